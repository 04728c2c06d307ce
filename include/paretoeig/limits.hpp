#pragma once

#include <cstddef>

/// What the library accepts. Input past a limit is refused with an InputError that names it.
namespace paretoeig::limits {

inline constexpr int order = 32;
inline constexpr int degree = 64;
inline constexpr int dimension = 100'000;
/// Dimension (or number of generators) up to which the supports can be counted in a word.
inline constexpr int enumerated_dimension = 62;
/// Dimension (or number of generators) that `solve` takes.
inline constexpr int solved_dimension = 65'000;
/// Dimension (or number of generators) for which a certificate is written.
inline constexpr int certificate_dimension = 2'000;
/// `solve` wants `force` or a time limit for a job that has more roots than this, and is also expected to take more
/// seconds on one thread than that.
inline constexpr double unforced_roots = 1e9;
inline constexpr double unforced_seconds = 4 * 3600;

inline constexpr std::size_t file_bytes = std::size_t{256} << 20;
/// Stored entries of one array.
inline constexpr std::size_t entries = std::size_t{1} << 25;
inline constexpr int nesting = 48;
/// For expanding a polynomial: products of two terms, beyond a few for each symbol in its text; and the bits of a
/// coefficient.
inline constexpr std::size_t term_products = std::size_t{1} << 21;
inline constexpr std::size_t coefficient_bits = std::size_t{1} << 16;
/// Characters of one number.
inline constexpr std::size_t digits = 1000;
/// For Rational::parse, a non-zero number lies between 10^-exponent and 10^exponent in size. Files may use the whole
/// range of doubles.
inline constexpr int exponent = 300;

}  // namespace paretoeig::limits
