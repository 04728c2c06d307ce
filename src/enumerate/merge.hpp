/// Findings into distinct eigenvalues. Values are merged when they are equal, not when they are near.
#pragma once

#include <functional>
#include <vector>

#include "stages/outcome.hpp"

namespace paretoeig {

/// The findings of one value.
struct Cluster {
  struct Member {
    Outcome* outcome;
    Finding* finding;
  };
  std::vector<Member> members;
  Ball value;         ///< Holds the members' values, and is apart from every other cluster's.
  bool tied = false;  ///< Determinants have proved the members equal.

  /// Whether all members are proved to have the same value.
  [[nodiscard]] bool is_one_value() const;
};

/// Ascending. Findings whose enclosures overlap are parted if they are exact, and otherwise stay together. So
/// they do if the run is stopped. `prove_ties` sees the clusters before any is parted.
[[nodiscard]] std::vector<Cluster> cluster(std::vector<Outcome>& outcomes,
                                           const std::function<void(std::vector<Cluster>&)>& prove_ties);

/// The eigenvectors are moved out of the findings.
[[nodiscard]] Eigenvalue to_eigenvalue(const Cluster& cluster);

}  // namespace paretoeig
