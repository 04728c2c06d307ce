#pragma once

#include <map>
#include <mutex>
#include <optional>

#include "problem/data/solution.hpp"

namespace paretoeig {

/// The eigenpairs of supports that larger ones have asked for. It only spares solving them again. Threads may share it.
class KnownPairs {
 public:
  struct Pair {
    Ball lambda;
    Support strict;  ///< The rows that are positive. The other tested ones vanish.
  };

  [[nodiscard]] std::optional<std::vector<Pair>> on(const Support& support) const {
    const std::scoped_lock lock(mutex_);
    const auto known = pairs_.find(support);
    return known != pairs_.end() ? std::optional(known->second) : std::nullopt;
  }

  void add(const Support& support, const std::vector<Pair>& pairs) {
    const std::scoped_lock lock(mutex_);
    if (pairs_.size() == most_supports) pairs_.clear();
    pairs_.try_emplace(support, pairs);
  }

 private:
  static constexpr std::size_t most_supports = 100'000;

  mutable std::mutex mutex_;
  std::map<Support, std::vector<Pair>> pairs_;
};

}  // namespace paretoeig
