#pragma once

#include "problem/reduction/reduction.hpp"

namespace paretoeig {

/// Which indices are coupled. For a matrix problem in independent vectors, those are the pairs that an entry links, in
/// either direction. Otherwise they are all the pairs within a diagonal block (diagonal_blocks.hpp).
///
/// Either way, the sum of two eigenvectors of one value whose supports are neither coupled nor overlap is an
/// eigenvector.
///
/// A tensor's term links its row with its unknowns only where all of those are present, so its links depend on the set.
class Coupling {
 public:
  /// The reduction must outlive it, and stay in place.
  explicit Coupling(const Reduction& reduction);

  /// Whether it follows the entries.
  [[nodiscard]] bool is_fine() const { return fine_; }
  [[nodiscard]] bool is_complete() const { return complete_; }
  /// The index, and those coupled with it.
  [[nodiscard]] const Support& neighbourhood(int index) const { return neighbourhoods_[index]; }
  [[nodiscard]] Support neighbourhood(const Support& set) const;
  /// The connected components of a set. For a tensor, an outside row that may be negative also connects all that it
  /// holds: then the set's eigenvectors are just the sums of those of its components that share a value.
  [[nodiscard]] std::vector<Support> components(Support set) const;
  /// For a tensor: the components by the set's own equations alone.
  [[nodiscard]] std::vector<Support> components_by_equations(const Support& set) const {
    return linked_components(set, false);
  }
  /// Whether no component of their union meets both.
  [[nodiscard]] bool are_apart(const Support& a, const Support& b) const;
  /// Whether some set may have several components.
  [[nodiscard]] bool may_split() const { return !complete_ || system_ != nullptr; }

 private:
  [[nodiscard]] std::vector<Support> linked_components(const Support& set, bool by_all_rows) const;

  const System* system_ = nullptr;  // of a tensor that is sparse, and on an orthant
  bool fine_;
  bool complete_ = true;
  std::vector<Support> neighbourhoods_;
};

}  // namespace paretoeig
