#include "io/claims.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "formats/readers.hpp"
#include "host/environment.hpp"
#include "io/choice.hpp"
#include "io/file.hpp"

namespace paretoeig {
namespace {

bool is_among_words(std::string_view name, std::string_view words) {
  std::string plain = lowercase(name);
  std::erase_if(plain, [](char c) { return c == '_' || c == ' '; });
  const std::vector<std::string_view> all = words_of(words);
  return std::ranges::count(all, plain) > 0 ||
         (plain.size() > 1 && plain.ends_with('s') && std::ranges::count(all, plain.substr(0, plain.size() - 1)) > 0);
}

std::optional<JsonValue> json_in(const std::string& text) {
  if (looks_like_json(text, "{")) return parse_json(text);
  if (!looks_like_json(text, "[") || text.find('{') == std::string::npos) return std::nullopt;
  return parse_json(text);
}

std::vector<Claim> any_claims(const std::string& file, const std::string& variable, std::string bytes, int dimension,
                              const ReadOptions& options) {
  if (is_binary_format(file, bytes) || !variable.empty()) {
    const Variables variables = read_contents(file, std::move(bytes), false, options).variables;
    return claims_from_variables(variable.empty() ? variables : Variables{choose(variables, variable)}, dimension,
                                 options);
  }
  std::string text = plain_text(std::move(bytes));
  if (const std::optional<JsonValue> root = json_in(text)) return claims_from_json(JsonPlace(*root), dimension);
  if (const std::optional<Doubles> list = doubles_from_list(text)) return claims_from_rows(*list, dimension, options);
  if (std::optional<std::vector<Claim>> claims = claims_from_printout(text, dimension, options))
    return std::move(*claims);
  if (is_plain_table(text)) return claims_from_table(std::move(text), dimension, options);
  return claims_from_variables(read_contents("", std::move(text), false, options).variables, dimension, options);
}

std::vector<Claim> not_empty(std::vector<Claim> claims) {
  if (claims.empty())
    throw InputError(
        "no claim was found in it. A claim is λ, or λ and then x, in a row; or a line such as lambda = 0.68");
  return claims;
}

/// Without a variable's name, the one that has a usual name will do.
Doubles read_doubles(const std::string& source, bool (*is_wanted)(std::string_view), const ReadOptions& given) {
  const SourceName name(source);
  return at_place(name.file, [&] {
    const ReadOptions options = warning_at(name.file, given);
    std::string bytes = read_bytes(name.file);
    if (!is_binary_format(name.file, bytes)) {
      bytes = plain_text(std::move(bytes));
      if (std::optional<Doubles> list = name.variable.empty() ? doubles_from_list(bytes) : std::nullopt)
        return std::move(*list);
      if (name.variable.empty() && is_plain_table(bytes)) return doubles_from_table(std::move(bytes), options);
    }
    const Variables variables = read_contents(name.file, std::move(bytes), false, options).variables;
    const auto has_name = [&](const Variable& variable) { return is_wanted(variable.name); };
    const bool is_clear = name.variable.empty() && std::ranges::count_if(variables, has_name) == 1;
    return Doubles::of(is_clear ? *std::ranges::find_if(variables, has_name) : choose(variables, name.variable));
  });
}

}  // namespace

bool names_values(std::string_view name) {
  return is_among_words(
      name, "value lambda λ eigenvalue eigval eigvalue lam lamb lamda lmbda lmb lbd eig lambdamin lambdamax lambdaopt");
}

bool names_vectors(std::string_view name) {
  return is_among_words(name, "x vector eigenvector eigvec eigvector evec vec");
}

void set_value(Claim& claim, std::complex<double> value, double resolution) {
  claim.value = value.real();
  claim.imaginary = value.imag();
  claim.value_resolution = resolution;
}

// Writers drop trailing zeros, so the component with the most digits shows the precision of the vector.
void add_component(Claim& claim, std::complex<double> component, double resolution) {
  claim.x.push_back(std::isnan(component.imag()) ? NAN : component.real());
  claim.x_imaginary = std::max(claim.x_imaginary, std::abs(component.imag()));
  if (resolution > 0)
    claim.x_resolution = claim.x_resolution > 0 ? std::min(claim.x_resolution, resolution) : resolution;
}

void add_range(double low, double high, std::vector<Claim>& claims) {
  const double from = std::isfinite(low) ? low : std::isfinite(high) ? high - 2 * std::abs(high) - 2 : -1;
  const double to = std::isfinite(high) ? high : from + 2 * std::abs(from) + 2;
  for (const double value : {low, from / 2 + to / 2, high}) {
    if (std::isfinite(value)) claims.push_back({value});
  }
}

std::vector<Claim> parse_claims(std::string_view bytes, int dimension, const ReadOptions& options,
                                const std::string& file) {
  return not_empty(any_claims(file, "", std::string(bytes), dimension, options));
}

std::vector<Claim> read_claims(const std::filesystem::path& file, int dimension, const ReadOptions& options) {
  const Environment environment;
  const SourceName name(file.string());
  return at_place(name.file, [&] {
    return not_empty(
        any_claims(name.file, name.variable, read_bytes(name.file), dimension, warning_at(name.file, options)));
  });
}

std::vector<Claim> read_claim_columns(const std::string& values, const std::string& vectors, int dimension,
                                      const ReadOptions& options) {
  const Environment environment;
  const Doubles list = read_doubles(values, names_values, options);
  const std::optional<Doubles> columns =
      vectors.empty() ? std::nullopt : std::optional(read_doubles(vectors, names_vectors, options));
  return at_place(values,
                  [&] { return not_empty(claims_from_columns(list, columns ? &*columns : nullptr, dimension)); });
}

}  // namespace paretoeig
