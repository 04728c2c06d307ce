#pragma once

#include "io/spelling.hpp"
#include "paretoeig/polynomial.hpp"

namespace paretoeig {

/// A polynomial that is still to be expanded.
struct PolynomialText {
  /// From the polynomial itself, or from the file of that name; "-" is standard input.
  [[nodiscard]] static PolynomialText of(const std::string& source);

  /// Its symmetric tensor as A, and the names of its variables. `read` is told of how it was read.
  [[nodiscard]] Spelling spelled(const PolynomialOptions& options, const ReadOptions& read) const;

  std::string name;  ///< For messages.
  std::string text;
};

}  // namespace paretoeig
