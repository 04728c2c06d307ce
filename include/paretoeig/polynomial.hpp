/// Problems from homogeneous polynomials, as SymPy, Mathematica, MATLAB and Macaulay2 print them.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "paretoeig/problem.hpp"
#include "paretoeig/read_options.hpp"

namespace paretoeig {

using Parameters = std::map<std::string, Rational>;

struct PolynomialOptions {
  /// In their order. By default, all symbols that are no parameters, in the natural order of their names.
  std::vector<std::string> variables{};
  Parameters parameters{};  ///< The values of the other symbols.
};

/// A - λI with the symmetric A for which A x^m is the polynomial, and with the names of its variables. Coefficients are
/// exact. Throws InputError, with the place, unless it is homogeneous of degree 2 or more, and within the limits.
[[nodiscard]] Problem parse_polynomial(std::string_view text, const PolynomialOptions& options = {});
[[nodiscard]] Problem read_polynomial(const std::filesystem::path& file, const PolynomialOptions& options = {});

struct ParameterRow {
  std::size_t line = 0;  ///< In its file, from 1.
  Parameters values{};
  std::string error{};  ///< Why the row cannot be used, if it cannot.
};

/// From a table or a workbook (FILE:SHEET), whose headings are symbols of the polynomial. It warns of other columns.
[[nodiscard]] std::vector<ParameterRow> read_parameters(const std::string& source, std::string_view polynomial,
                                                        const ReadOptions& options = {});

}  // namespace paretoeig
