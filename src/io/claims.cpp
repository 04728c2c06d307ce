#include "io/claims.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "formats/readers.hpp"
#include "host/environment.hpp"
#include "io/account.hpp"
#include "io/choice.hpp"
#include "io/file.hpp"

namespace paretoeig {
namespace {

bool is_among_words(std::string_view name, std::string_view words) {
  std::string plain = lowercase(name);
  std::erase_if(plain, [](char c) { return c == '_' || c == ' '; });
  return is_one_of(plain, words) || (plain.ends_with('s') && is_one_of(plain.substr(0, plain.size() - 1), words));
}

std::optional<JsonValue> json_in(const std::string& text) {
  if (looks_like_json(text, "{")) return parse_json(text);
  if (!looks_like_json(text, "[") || text.find('{') == std::string::npos) return std::nullopt;
  return parse_json(text);
}

/// The readers of arrays know only real numbers. So a display with complex ones is read twice: with their real parts,
/// and with the sums of both parts.
Variables variables_of_text(const std::string& file, const std::string& text, const ReadOptions& options) {
  std::array<std::string, 2> texts;
  const char* done = text.data();
  if (!is_marked_format(file, text)) {
    for_each_complex(text, [&](const TypedNumber& number, std::string_view written) {
      for (std::string& own : texts) own.append(done, written.data());
      texts[0] += number.real_part;
      texts[1] += number.value.imag() == 0 ? std::string(number.real_part)
                                           : fmt::format("{}", number.value.real() + number.value.imag());
      done = written.end();
    });
  }
  if (done == text.data()) return read_contents(file, text, false, options).variables;
  Variables variables = read_contents(file, texts[0] + done, false, options).variables;
  const Variables sums = read_contents(file, texts[1] + done, false, {}).variables;
  if (sums.size() != variables.size()) throw InputError("its complex numbers cannot be read");
  for (std::size_t i = 0; i < variables.size(); ++i) {
    variables[i].doubles = [real = variables[i], sum = sums[i]] {
      Doubles doubles = Doubles::of(real);
      const Doubles more = Doubles::of(sum);
      if (more.shape != doubles.shape) throw InputError("its complex numbers cannot be read");
      for (std::size_t k = 0; k < doubles.values.size(); ++k)
        doubles.values[k].imag((more.values[k] - doubles.values[k]).real());
      return doubles;
    };
  }
  return variables;
}

/// Whether it is a table once its complex numbers are real.
bool is_table_of_claims(std::string text) {
  for_each_complex(text, [&](const TypedNumber& /*number*/, std::string_view written) {
    std::fill_n(text.begin() + (written.data() - text.data()), written.size(), '1');
  });
  return is_plain_table(text);
}

std::vector<Claim> any_claims(const std::string& file, const std::string& variable, std::string bytes, int dimension,
                              const ReadOptions& options) {
  const bool is_binary = is_binary_format(file, bytes);
  if (is_binary || !variable.empty()) {
    Variables variables = is_binary ? read_contents(file, std::move(bytes), false, options).variables
                                    : variables_of_text(file, plain_text(std::move(bytes)), options);
    if (!variable.empty()) variables = {choose(variables, variable)};
    if (variables.size() == 1 && variables[0].sheet) return claims_from_table(*variables[0].sheet, dimension, options);
    for (Variable& sheet : variables) {
      if (sheet.sheet) sheet.doubles = [text = sheet.sheet, options] { return doubles_from_table(*text, options); };
    }
    return claims_from_variables(variables, dimension, options);
  }
  std::string text = plain_text(std::move(bytes));
  const auto as = [&](const char* format, std::vector<Claim> claims) {
    options.note(format);
    return claims;
  };
  if (const std::optional<JsonValue> root = json_in(text))
    return as("JSON", claims_from_json(JsonPlace(*root), dimension));
  if (const std::optional<Doubles> list = doubles_from_list(text))
    return as("a list", claims_from_rows(*list, dimension, options));
  if (std::optional<std::vector<Claim>> claims = claims_from_printout(text, dimension, options))
    return as("a solver's output", std::move(*claims));
  if (is_table_of_claims(text)) return claims_from_table(std::move(text), dimension, options);
  return claims_from_variables(variables_of_text("", text, options), dimension, options);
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
    const ReadOptions options = reporting_at(name.file, given);
    std::string bytes = read_bytes(name.file);
    const bool is_binary = is_binary_format(name.file, bytes);
    if (!is_binary) {
      bytes = plain_text(std::move(bytes));
      if (std::optional<Doubles> list = name.variable.empty() ? doubles_from_list(bytes) : std::nullopt)
        return options.note("a list"), std::move(*list);
      if (name.variable.empty() && is_table_of_claims(bytes)) return doubles_from_table(std::move(bytes), options);
    }
    const Variables variables = is_binary ? read_contents(name.file, std::move(bytes), false, options).variables
                                          : variables_of_text("", bytes, options);
    const auto has_name = [&](const Variable& variable) { return is_wanted(variable.name); };
    const bool is_clear = name.variable.empty() && std::ranges::count_if(variables, has_name) == 1;
    const Variable chosen = is_clear ? *std::ranges::find_if(variables, has_name) : choose(variables, name.variable);
    return chosen.sheet ? doubles_from_table(*chosen.sheet, options) : Doubles::of(chosen);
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
        any_claims(name.file, name.variable, read_bytes(name.file), dimension, reporting_at(name.file, options)));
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
