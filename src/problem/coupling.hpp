#pragma once

#include "problem/reduction.hpp"

namespace paretoeig {

/// Which indices are coupled. For a matrix problem in independent vectors, those are the pairs that an entry links, in
/// either direction. Otherwise they are all the pairs within a piece (pieces.hpp).
///
/// Either way, the sum of two eigenvectors of one value whose supports are neither coupled nor overlap is an
/// eigenvector.
class Coupling {
 public:
  explicit Coupling(const Reduction& reduction);

  /// Whether it follows the entries.
  [[nodiscard]] bool is_fine() const { return fine_; }
  [[nodiscard]] bool is_complete() const { return complete_; }
  /// The index, and those coupled with it.
  [[nodiscard]] const Support& reach(int index) const { return reaches_[index]; }
  [[nodiscard]] Support reach(const Support& set) const;
  /// The connected parts of a set.
  [[nodiscard]] std::vector<Support> parts(Support set) const;

 private:
  bool fine_;
  bool complete_ = true;
  std::vector<Support> reaches_;
};

}  // namespace paretoeig
