/// Text has been through `decode_text`. Each throws InputError, with the place, on bad input.
#pragma once

#include "paretoeig/polynomial.hpp"
#include "problem/data/homogeneous_form.hpp"

namespace paretoeig {

struct NamedForm {
  HomogeneousForm form;
  std::vector<std::string> variables;
};

[[nodiscard]] NamedForm parse_named_form(std::string_view text, const PolynomialOptions& options);

/// Whether it is a polynomial of degree 2 or more, homogeneous or not, that is quick to expand.
[[nodiscard]] bool is_polynomial(std::string_view text);

/// The rows of a table whose headings are among these symbols.
[[nodiscard]] std::vector<ParameterRow> parse_parameters(std::string_view text, const std::vector<std::string>& symbols,
                                                         const ReadOptions& options);

}  // namespace paretoeig
