#pragma once

#include "problem/cone/faces.hpp"
#include "problem/data/homogeneous_form.hpp"

namespace paretoeig {

/// A problem's cone in unknowns that are non-negative or free, and give x = 0 only if they all vanish: the weights of
/// its extreme rays, and the coordinates in a basis of its lines. They are the first unknowns of a Reduction with these
/// faces.
struct ConeUnknowns {
  /// Nothing if the cone has too many facets.
  [[nodiscard]] static std::optional<ConeUnknowns> of(const Problem& problem);

  [[nodiscard]] HomogeneousForm in_unknowns(const HomogeneousForm& form) const {
    return generators.empty() ? form : form.in_generators(generators);
  }

  std::vector<Generator> generators{};  ///< It is empty if the unknowns are the variables.
  Support free{};
  std::optional<Faces> faces{};  ///< Only a cone with dependent generators has them.
};

}  // namespace paretoeig
