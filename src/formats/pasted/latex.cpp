/// Matrices in LaTeX. Between them only names and decoration may stand, so that no factor or transpose is lost.

#include <algorithm>
#include <array>

#include "formats/pasted/cursor.hpp"
#include "formats/pasted/pages.hpp"
#include "formats/pasted/readers.hpp"

namespace paretoeig {
namespace {

/// Takes any of these commands, with the space between them.
void skip_commands(Cursor& cursor, std::initializer_list<std::string_view> commands) {
  const auto take = [&](std::string_view command) { return cursor.take(command); };
  do {
    cursor.skip_space();
  } while (std::ranges::any_of(commands, take) ||
           std::ranges::any_of(std::array{"\\,", "\\;", "\\!", "\\ ", "~", "\\qquad", "\\quad"}, take));
}

void skip_decoration(Cursor& cursor) {
  skip_commands(cursor, {"$",
                         "\\[",
                         "\\]",
                         "\\(",
                         "\\)",
                         "\\left[",
                         "\\right]",
                         "\\left(",
                         "\\right)",
                         "\\displaystyle",
                         "\\begin{equation}",
                         "\\end{equation}",
                         "\\begin{equation*}",
                         "\\end{equation*}",
                         "\\begin{align*}",
                         "\\end{align*}",
                         "\\begin{align}",
                         "\\end{align}",
                         "\\\\",
                         "&",
                         ",",
                         "."});
}

/// "A =" or "\mathbf{A} =". Empty for none.
std::string take_latex_name(Cursor& cursor) {
  Cursor after = cursor;
  const bool styled = std::ranges::any_of(std::array{"\\mathbf{", "\\mathcal{", "\\boldsymbol{", "\\bm{"},
                                          [&](const char* style) { return after.take(style); });
  const std::string_view name = after.take_name();
  if (styled) after.expect("}");
  after.take("&");
  if (name.empty() || (!after.take("=") && !after.take(":="))) return "";
  cursor = after;
  return std::string(name);
}

std::string take_digits(Cursor& cursor) {
  cursor.skip_blanks();
  const std::string_view digits = cursor.rest().substr(0, cursor.rest().find_first_not_of("0123456789.+-/eE"));
  cursor.advance(digits.size());
  return std::string(digits);
}

/// In braces, or one digit.
std::string take_argument(Cursor& cursor) {
  if (!cursor.take("{")) {
    const std::string_view digit = cursor.rest().substr(0, 1);
    cursor.advance(1);
    return std::string(digit);
  }
  std::string digits = take_digits(cursor);
  cursor.expect("}");
  return digits;
}

/// -1.5, -\frac{1}{2} or 1.5 \times 10^{-3}.
Number take_cell(Cursor& cursor) {
  const Line line = cursor.here();
  skip_commands(cursor, {"\\phantom{-}", "\\hphantom{-}"});
  const bool negative = cursor.take("-");
  Number number;
  if (cursor.take("\\frac") || cursor.take("\\dfrac") || cursor.take("\\tfrac")) {
    const std::string above = take_argument(cursor);
    number = line.value(above + "/" + take_argument(cursor));
  } else {
    const std::string digits = take_digits(cursor);
    const bool dots = cursor.rest().substr(0, 6).find("dots") != std::string_view::npos;
    number = line.value(!digits.empty() ? digits : dots ? "..." : cursor.line().text);
  }
  if (cursor.take("\\times") || cursor.take("\\cdot ")) {
    cursor.expect("10^");
    number = number * line.value("1e" + take_argument(cursor));
  }
  return negative ? -number : number;
}

Array take_environment(Cursor& cursor) {
  Page page{cursor.here()};
  cursor.expect("\\begin{");
  const std::string name(cursor.rest().substr(0, cursor.rest().find('}')));
  if (!is_one_of(name, "bmatrix pmatrix Bmatrix matrix smallmatrix array bmatrix*"))
    page.start.fail("the environment '{}' is not read", name.substr(0, 40));
  cursor.advance(name.size() + 1);
  const auto skip_group = [&](const char* opener, char closer) {
    if (cursor.take(opener)) cursor.advance(std::min(cursor.rest().find(closer), cursor.rest().size()) + 1);
  };
  skip_group("[", ']');
  if (name == "array") skip_group("{", '}');
  for (std::size_t row = 0; skip_commands(cursor, {"\\hline"}), !cursor.take("\\end{" + name + "}"); ++row) {
    do {
      page.add(row, take_cell(cursor));
      skip_commands(cursor, {});
    } while (cursor.take("&"));
    if (!cursor.rest().starts_with("\\end{")) cursor.expect("\\\\");
    skip_group("[", ']');
  }
  Pages pages;
  pages.emplace(std::vector<int>(), std::move(page));
  return assembled(std::move(pages));
}

}  // namespace

bool is_latex(std::string_view text) {
  Lines lines(text.substr(0, 1 << 16), "%#");
  while (const std::optional<Line> line = lines.next()) {
    if (line->text.find("\\begin{") != std::string_view::npos) return true;
  }
  return false;
}

Variables parse_latex(std::string_view text) {
  Variables variables;
  Cursor cursor(text);
  while (skip_decoration(cursor), !cursor.rest().empty()) {
    std::string name = take_latex_name(cursor);
    if (!variables.empty() && (name.empty() || variables[0].name.empty())) {  // a product, or a power
      cursor.here().fail("'{}' after the matrix is not evaluated; write the numbers out",
                         cursor.line().text.substr(0, 40));
    }
    skip_decoration(cursor);
    variables.push_back(variable_of(std::move(name), take_environment(cursor)));
  }
  return variables;
}

}  // namespace paretoeig
