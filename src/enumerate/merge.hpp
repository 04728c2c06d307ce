/// Findings into distinct eigenvalues. Values are merged when they are equal, not when they are near.
#pragma once

#include <vector>

#include "enumerate/portion.hpp"
#include "host/monitor.hpp"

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

/// Ascending. Where enclosures overlap and the values are not proved equal, their supports are solved again, exactly.
/// They stay together if that fails, or if the run is stopped.
[[nodiscard]] std::vector<Cluster> distinct_values(const Portions& portions, std::vector<Outcome>& outcomes,
                                                   int threads, Monitor& monitor);

}  // namespace paretoeig
