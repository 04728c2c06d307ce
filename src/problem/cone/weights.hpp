/// The weights that a spectrum shows for a point of a cone: those on the one face of the cone's triangulation
/// (cone.hpp) that holds it. They are found from the point's midpoint, and no proof rests on them. Of parallel lines'
/// generators, others may be kept than there.
#pragma once

#include "arithmetic/ball.hpp"
#include "problem/cone/faces.hpp"

namespace paretoeig {

class Weigher {
 public:
  Weigher(const std::vector<Generator>& generators, const Faces& faces);

  /// From signed multiples of the same generators to non-negative ones. `in_simplex` says that they are those of a face
  /// whose rays are independent.
  [[nodiscard]] std::vector<Ball> weights(const std::vector<Generator>& generators, std::vector<Ball> multiples,
                                          bool in_simplex, slong bits) const;

 private:
  [[nodiscard]] std::vector<Ball> lowest_weights(const std::vector<Generator>& generators,
                                                 const std::vector<Ball>& multiples, slong bits) const;

  std::vector<int> kept_;
  /// For a generator of the lines' basis: one that is a negative multiple of it, and the first over the second.
  std::map<int, std::pair<int, Rational>> opposites_;
  bool simplices_are_kept_ = true;  // as faces of the triangulation
};

}  // namespace paretoeig
