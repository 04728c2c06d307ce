#pragma once

#include <doctest/doctest.h>

#include <cstdlib>
#include <functional>
#include <string>

#include "arithmetic/random.hpp"

namespace paretoeig::test {

/// PARETOEIG_ROUNDS sets how many seeds each property sees, and PARETOEIG_FIRST_SEED where they start.
inline void for_each_seed(const std::function<void(Random&)>& property) {
  const auto setting = [](const char* name, std::uint64_t otherwise) {
    const char* text = std::getenv(name);
    return text != nullptr ? std::stoull(text) : otherwise;
  };
  const std::uint64_t first = setting("PARETOEIG_FIRST_SEED", 0);
  for (std::uint64_t seed = first; seed < first + setting("PARETOEIG_ROUNDS", 25); ++seed) {
    INFO("seed ", seed);
    Random random(seed);
    property(random);
  }
}

}  // namespace paretoeig::test
