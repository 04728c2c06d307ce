#pragma once

#include <cstdint>
#include <random>

namespace paretoeig {

/// Random numbers that are the same on every platform, which the standard distributions are not. Each unit of work
/// has a stream of its own, so that results do not depend on the order in which threads take them.
class Random {
 public:
  explicit Random(std::uint64_t seed, std::uint64_t stream = 0) : engine_(std::mt19937_64(seed)() ^ stream) {}

  /// In the open interval (0, 1).
  double uniform() { return (static_cast<double>(engine_() >> 12) + 0.5) * 0x1p-52; }
  /// From `low` to `high`, both included.
  int integer(int low, int high) { return low + static_cast<int>(uniform() * (high - low + 1)); }

 private:
  std::mt19937_64 engine_;
};

}  // namespace paretoeig
