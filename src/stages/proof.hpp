#pragma once

#include <array>
#include <string_view>

namespace paretoeig {

/// The argument that has settled a support. docs/proof.md explains each, under the name that `work.methods` gives it.
enum class Proof {
  // These exclude supports, and find no root.
  signs,
  cutoff,
  structure,
  bounds,
  search,
  // These account for all the roots of one support that could be eigenpairs.
  gershgorin,
  clusters,
  two_scales,
  rank_one,
  perron,
  root_count,
  mixed_volume,
  subdivision,
  exact_algebra,
  root_separation,
  high_precision,
  low_rank,
  cells,
  components,
  checkpoint,  ///< It was saved by a release that named no methods.
};

inline constexpr auto proof_names = std::to_array<std::string_view>(
    {"signs",           "cutoff",         "structure", "bounds",     "search",       "gershgorin",  "clusters",
     "two_scales",      "rank_one",       "perron",    "root_count", "mixed_volume", "subdivision", "exact_algebra",
     "root_separation", "high_precision", "low_rank",  "cells",      "components",   "checkpoint"});

[[nodiscard]] constexpr bool is_exclusion(Proof proof) { return proof <= Proof::search; }
[[nodiscard]] constexpr std::string_view name_of(Proof proof) {
  return proof_names.at(static_cast<std::size_t>(proof));
}

}  // namespace paretoeig
