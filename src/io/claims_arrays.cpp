#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "host/environment.hpp"
#include "host/words.hpp"
#include "io/choice.hpp"
#include "io/claims.hpp"

namespace paretoeig {
namespace {

double resolution_at(const Doubles& array, std::size_t place) {
  return array.resolutions.empty() ? 0 : array.resolutions[place];
}

Claim claim_at(const Doubles& array, std::size_t place) {
  Claim claim;
  set_value(claim, array.values[place], resolution_at(array, place));
  return claim;
}

bool is_list(const Doubles& array) { return array.rows() <= 1 || array.columns() <= 1; }

bool is_diagonal(const Doubles& array) {
  const std::size_t n = array.rows();
  bool diagonal = n == array.columns();
  for (std::size_t place = 0; diagonal && place < array.values.size(); ++place)
    diagonal = place % (n + 1) == 0 || array.values[place] == 0.0;
  return diagonal;
}

/// As every general eigensolver leaves its vectors, to the four decimals that MATLAB shows.
bool has_unit_length(const Claim& claim) {
  double sum = 0;
  for (const double component : claim.x) sum += component * component;
  return std::abs(sum - 1) < 1e-3;
}

/// The only one that has a usual name, or else one of the letters that eig's callers use.
const Variable* variable_named(const Variables& variables, bool (*is_usual)(std::string_view),
                               std::string_view letters) {
  std::vector<const Variable*> found;
  for (const bool by_letter : {false, true}) {
    if (!found.empty()) break;
    for (const Variable& variable : variables) {
      const bool is_letter =
          variable.name.size() == 1 && letters.find(lowercase(variable.name)) != std::string_view::npos;
      if (by_letter ? is_letter : is_usual(variable.name)) found.push_back(&variable);
    }
  }
  if (found.size() > 1) {
    reject("both {} and {} may be meant; name the variables with --values FILE:VARIABLE --vectors FILE:VARIABLE",
           found[0]->name, found[1]->name);
  }
  return found.empty() ? nullptr : found[0];
}

}  // namespace

std::vector<Claim> claims_from_columns(const Doubles& values, const Doubles* vectors, int dimension) {
  if (!is_list(values) && !is_diagonal(values))
    reject("the values are {}, but must be a list or a diagonal matrix", shown_shape(values.shape));
  std::vector<Claim> claims;
  for (std::size_t place = 0; place < values.values.size(); place += is_list(values) ? 1 : values.rows() + 1)
    claims.push_back(claim_at(values, place));
  if (vectors == nullptr) return claims;
  const auto n = static_cast<std::size_t>(dimension);
  const bool by_columns = vectors->rows() == n && vectors->columns() == claims.size();
  if (!by_columns && (vectors->columns() != n || vectors->rows() != claims.size())) {
    reject("the vectors are {}, but {} in dimension {} need {}x{}", shown_shape(vectors->shape),
           counted(claims.size(), "value"), n, n, claims.size());
  }
  for (std::size_t k = 0; k < claims.size(); ++k) {
    for (std::size_t i = 0; i < n; ++i) {
      const std::size_t place = by_columns ? vectors->place(i, k) : vectors->place(k, i);
      add_component(claims[k], vectors->values[place], resolution_at(*vectors, place));
    }
    claims[k].either_sign = has_unit_length(claims[k]);
  }
  return claims;
}

std::vector<Claim> claims_from_rows(const Doubles& rows, int dimension, const ReadOptions& options) {
  const auto whole = static_cast<std::size_t>(dimension) + 1;
  if (rows.shape.size() == 1 && rows.values.size() == whole)
    call_host(options.warn,
              fmt::format("its {} numbers are taken for values; λ and then x would be a table of one row", whole));
  if (rows.columns() != whole && (is_list(rows) || is_diagonal(rows)))
    return claims_from_columns(rows, nullptr, dimension);
  if (rows.columns() != whole) {
    reject(
        "its shape is {}, but a row is λ alone, or λ and the {} components of x; vectors in columns are for --vectors",
        shown_shape(rows.shape), dimension);
  }
  std::vector<Claim> claims;
  for (std::size_t row = 0; row < rows.rows(); ++row) {
    Claim& claim = claims.emplace_back(claim_at(rows, rows.place(row, 0)));
    for (std::size_t column = 1; column < whole; ++column)
      add_component(claim, rows.values[rows.place(row, column)], resolution_at(rows, rows.place(row, column)));
  }
  return claims;
}

std::vector<Claim> claims_from_variables(const Variables& variables, int dimension, const ReadOptions& options) {
  const auto load = [](const Variable& variable) {
    return at_variable(variable, [&] { return Doubles::of(variable); });
  };
  const Variable* values = variable_named(
      variables, [](std::string_view name) { return names_values(name) || is_one_of(name, "evals vals ev"); }, "ldew");
  const Variable* vectors = variable_named(variables, names_vectors, "vu");
  if (values == nullptr && variables.size() == 1 && vectors == nullptr)
    return claims_from_rows(load(variables[0]), dimension, options);
  const Variable* rows = variable_named(
      variables, [](std::string_view name) { return name == "claims" || name == "eigenpairs"; }, "");
  if (values == nullptr && rows != nullptr) return claims_from_rows(load(*rows), dimension, options);
  if (values == nullptr) {
    reject("no variable is named like lambda ({}); name them with --values FILE:VARIABLE --vectors FILE:VARIABLE",
           names_of(variables));
  }
  options.note(vectors != nullptr ? fmt::format("λ from {} and x from {}", values->name, vectors->name)
                                  : "λ from " + values->name);
  const Doubles list = load(*values);
  if (vectors != nullptr) {
    const Doubles columns = load(*vectors);
    return claims_from_columns(list, &columns, dimension);
  }
  // A vector under another name must not go unchecked without a word.
  if (std::ranges::any_of(variables, [&](const Variable& other) {
        return &other != values && other.numeric && !is_part_name(other.name);
      })) {
    call_host(
        options.warn,
        fmt::format("none of its variables ({}) is named like x, so the values are judged alone; --vectors names one",
                    names_of(variables)));
  }
  return is_list(list) || is_diagonal(list) ? claims_from_columns(list, nullptr, dimension)
                                            : claims_from_rows(list, dimension, options);
}

}  // namespace paretoeig
