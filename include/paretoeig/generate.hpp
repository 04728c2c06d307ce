#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "paretoeig/validate.hpp"

namespace paretoeig {

struct GenerateOptions {
  /// uniform, normal, symmetric, sparse, many or planted; or, with their own shapes, horn and example1 to example3.
  std::string family = "normal";
  int order = 3;
  int dimension = 4;
  std::uint64_t seed = 0;
  double density = 0.2;  ///< For `sparse`: the chance that an entry is not zero.
};

struct Generated {
  Problem problem;
  std::string note;                ///< How it was made, and what is known of its spectrum.
  std::optional<Claim> planted{};  ///< An exact eigenpair.
};

/// The same options give the same problem on every platform.
[[nodiscard]] Generated generate(const GenerateOptions& options = {});

}  // namespace paretoeig
