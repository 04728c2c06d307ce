#pragma once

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
  Ball value;                   ///< Holds the members' values, and is apart from every other cluster's.
  bool are_equal = false;       ///< The members are proved equal, though not all are exact.
  bool is_near_an_end = false;  ///< It is neither proved to equal an end of the question's interval, nor apart from it.

  /// Whether all members are proved to have the same value.
  [[nodiscard]] bool is_one_value() const;
};

/// The connected components of the union of the enclosures, ascending.
[[nodiscard]] std::vector<Cluster> overlapping(const std::vector<Cluster::Member>& members);

}  // namespace paretoeig
