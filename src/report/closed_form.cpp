#include "report/closed_form.hpp"

#include <fmt/format.h>

#include "arithmetic/flint.hpp"

namespace paretoeig {
namespace {

constexpr std::size_t longest_shown_polynomial = 60;
/// Squares of larger numbers may stay under the root.
constexpr int largest_tried_divisor = 10'000;

/// "1" is left out before a symbol.
std::string multiple_of(const Rational& size, const std::string& symbol) {
  return size == 1 && !symbol.empty() ? symbol : size.to_string() + symbol;
}

/// The roots of a λ² + b λ + c are (-b ± factor·√radicand) / 2a.
std::string quadratic_root(const std::vector<Rational>& p, bool is_lower) {
  Rational radicand = p[1] * p[1] - p[0] * p[2] * 4;
  Rational factor = 1;
  for (int k = 2; k < largest_tried_divisor && radicand >= k * k; ++k) {
    for (; (radicand / (k * k)).is_integer(); factor *= k) radicand /= k * k;
  }
  Rational common = p[2] * 2;
  for (const Rational& part : {p[1], factor}) fmpq_gcd(raw(common), raw(common), raw(part));
  const std::string root = multiple_of(factor / common, "√" + radicand.to_string());
  std::string sum = p[1].is_zero() ? (is_lower ? "-" : "") + root
                                   : fmt::format("{} {} {}", (-p[1] / common).to_string(), is_lower ? '-' : '+', root);
  const Rational denominator = p[2] * 2 / common;
  if (denominator == 1) return sum;
  return (p[1].is_zero() ? sum : "(" + sum + ")") + "/" + denominator.to_string();
}

}  // namespace

std::string closed_form(const ExactValue& value) {
  const std::vector<Rational>& p = value.minimal_polynomial;
  if (p.size() == 2) return (-p[0]).to_string() + (p[1] == 1 ? "" : "/" + p[1].to_string());
  if (p.size() == 3) return quadratic_root(p, value.root_index == 1);
  std::string text;
  for (std::size_t power = p.size(); power-- > 0;) {
    if (p[power].is_zero()) continue;
    if (!text.empty()) text += p[power].sign() < 0 ? " - " : " + ";
    text += multiple_of(p[power] * p[power].sign(), power > 1 ? fmt::format("λ^{}", power) : power == 1 ? "λ" : "");
  }
  if (text.size() > longest_shown_polynomial) text = fmt::format("a polynomial of degree {}", p.size() - 1);
  return fmt::format("root {} of {}", value.root_index, text);
}

}  // namespace paretoeig
