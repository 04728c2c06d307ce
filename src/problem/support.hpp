#pragma once

#include <bit>
#include <cstdint>
#include <vector>

namespace paretoeig {

/// A set of indices, one bit each.
using Support = std::uint64_t;

constexpr Support single(int index) { return Support{1} << index; }
/// The indices 0 to count - 1.
constexpr Support first_indices(int count) { return single(count) - 1; }
constexpr bool contains(Support set, int index) { return (set & single(index)) != 0; }
constexpr bool is_subset(Support part, Support whole) { return (part & ~whole) == 0; }

inline std::vector<int> members(Support set) {
  std::vector<int> indices;
  for (; set != 0; set &= set - 1) indices.push_back(std::countr_zero(set));
  return indices;
}

}  // namespace paretoeig
