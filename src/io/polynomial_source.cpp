#include "io/polynomial_source.hpp"

#include <fmt/ranges.h>

#include "formats/polynomial/readers.hpp"
#include "formats/polynomial/tokens.hpp"
#include "formats/readers.hpp"
#include "io/account.hpp"
#include "io/choice.hpp"
#include "io/file.hpp"

namespace paretoeig {
namespace {

PolynomialText text_of_file(const std::string& file) {
  return {file, at_place(file, [&] { return plain_text(read_bytes(file)); })};
}

Problem problem_of_polynomial(const PolynomialText& polynomial, const PolynomialOptions& options) {
  const Environment environment;
  const Account account;
  Spelling spelling = polynomial.spelled(options, account.listening_to({}));
  spelling.form = name_of_pencil(Form::a_minus_lambda_b);
  return spelling.to_problem().with_how_read(account.line());
}

}  // namespace

// Text without a sum, a product or a power has no degree of 2, so it is meant for a file's name.
PolynomialText PolynomialText::of(const std::string& source) {
  std::error_code ignored;
  const bool is_text = !std::filesystem::exists(source, ignored) &&
                       (source.empty() || source.find_first_of("+*^(") != std::string::npos || is_polynomial(source));
  return is_text ? PolynomialText{"the text", decode_text(source)} : text_of_file(source);
}

Spelling PolynomialText::spelled(const PolynomialOptions& options, const ReadOptions& read) const {
  constexpr std::size_t most_named_variables = 20;
  return at_place(name, [&] {
    auto [form, variables] = parse_named_form(text, options);
    const auto values =
        mapped(options.parameters, [](const auto& own) { return own.first + " = " + own.second.to_string(); });
    reporting_at(name, read)
        .note(fmt::format("a polynomial of degree {} in {}{}{}", form.degree,
                          variables.size() > most_named_variables ? counted(variables.size(), "variable")
                                                                  : fmt::format("{}", fmt::join(variables, ", ")),
                          values.empty() ? "" : ", with ", fmt::join(values, ", ")));
    return Spelling{.named = {{"A", form.tensor()}}, .names = std::move(variables)};
  });
}

Problem parse_polynomial(std::string_view text, const PolynomialOptions& options) {
  return problem_of_polynomial({"the text", decode_text(std::string(text))}, options);
}

Problem read_polynomial(const std::filesystem::path& file, const PolynomialOptions& options) {
  return problem_of_polynomial(text_of_file(file), options);
}

std::vector<ParameterRow> read_parameters(const std::string& source, std::string_view polynomial,
                                          const ReadOptions& options) {
  const Environment environment;
  const auto symbols =
      at_place("the polynomial", [&] { return symbols_in(polynomial_tokens(decode_text(std::string(polynomial)))); });
  const SourceName name(source);
  const ReadOptions reporting = reporting_at(name.file, options);
  std::vector<ParameterRow> rows = at_place(name.file, [&] {
    std::string bytes = read_bytes(name.file);
    if (!is_binary_format(name.file, bytes) && name.variable.empty())
      return parse_parameters(plain_text(std::move(bytes)), symbols, reporting);
    const Variable chosen =
        choose(read_contents(name.file, std::move(bytes), false, reporting).variables, name.variable);
    if (!chosen.sheet) throw InputError("has no headings; parameters come in a table of text, or in a workbook");
    return parse_parameters(*chosen.sheet, symbols, reporting);
  });
  for (ParameterRow& row : rows) row.error = row.error.empty() ? "" : name.file + ": " + row.error;
  return rows;
}

}  // namespace paretoeig
