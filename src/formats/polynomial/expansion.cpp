/// The grammar of a polynomial, and its expansion. Two factors side by side are a product, as in Mathematica, and
/// products and quotients are taken from the left.
#include <fmt/ranges.h>

#include <set>

#include "arithmetic/flint.hpp"
#include "formats/polynomial/readers.hpp"
#include "formats/polynomial/tokens.hpp"
#include "paretoeig/limits.hpp"
#include "text/text.hpp"

namespace paretoeig {
namespace {

/// Horner's form nests once for each degree and each variable.
constexpr int most_open_brackets = 4 * limits::nesting;
constexpr std::string_view function_names =
    "sin cos tan sinh cosh tanh exp log ln sqrt abs conj real imag min max Sin Cos Tan Exp Log Sqrt Abs Min Max";
/// Each may be a variable too, if it is said to be.
constexpr std::string_view constant_names = "pi Pi π E I ii oo zoo nan NaN inf Inf Infinity Indeterminate";
constexpr std::string_view one_line_advice =
    "if exponents stand on a line of their own, print it with str, InputForm, char or toString";

struct Expanded {
  Coefficients terms{};
  int degree = 0;  ///< What it would be if nothing cancelled.

  [[nodiscard]] bool is_constant() const {
    return terms.empty() || (terms.size() == 1 && terms.begin()->first.empty());
  }
  [[nodiscard]] Rational constant() const { return terms.empty() ? 0 : terms.begin()->second; }
};

Expanded constant_term(const Rational& value) { return {value.is_zero() ? Coefficients() : Coefficients{{{}, value}}}; }

double bits_of(const Rational& value) { return static_cast<double>(fmpq_height_bits(raw(value))); }

class Expander {
 public:
  Expander(std::string_view text, const PolynomialOptions& options, double products)
      : text_(text),
        tokens_(polynomial_tokens(text)),
        products_left_(products + 8 * static_cast<double>(tokens_.size())) {
    const auto symbol = [](const std::string& given) {
      std::string name = symbol_named(given);
      if (name.empty()) reject("'{:.40}' is no name of a symbol", given);
      return name;
    };
    for (const auto& [name, value] : options.parameters) parameters_.emplace(symbol(name), value);
    are_listed_ = !options.variables.empty();
    for (const std::string& name : are_listed_ ? mapped(options.variables, symbol) : symbols_in(tokens_)) {
      if (parameters_.contains(name) && are_listed_) reject("{} is both a variable and a parameter", name);
      if (parameters_.contains(name)) continue;
      if (!numbers_.emplace(name, variables_.size()).second) reject("the variable {} is listed twice", name);
      variables_.push_back(name);
    }
  }

  Expanded whole() {
    if (next().kind == Kind::end) throw InputError("holds no polynomial");
    Expanded result = sum(0);
    if (next().kind != Kind::end)
      fail(next(), next().is(')') ? "this bracket was never opened" : "an operator is expected here");
    return result;
  }

  NamedForm form() {
    Expanded result = whole();
    std::map<std::size_t, std::pair<std::size_t, const Tensor::Index*>> by_degree;  // how many terms, and the first
    for (const auto& [monomial, coefficient] : result.terms)
      ++by_degree.try_emplace(monomial.size(), 0, &monomial).first->second.first;
    if (by_degree.size() > 1) {
      const auto count = [](const auto& entry) { return std::pair(entry.second.first, entry.first); };
      const auto& rare = *std::ranges::min_element(by_degree, {}, count);
      const auto& common = *std::ranges::max_element(by_degree, {}, count);
      fail_at(
          text_, first_of_degree_.at(rare.first),
          fmt::format("the polynomial is not homogeneous: the term in {} has degree {}, but that in {} has degree {}. "
                      "Give values to its parameters (--parameters), or make up the degree with one more variable",
                      shown(*rare.second.second), rare.first, shown(*common.second.second), common.first));
    }
    const int degree = by_degree.empty() ? result.degree : static_cast<int>(by_degree.begin()->first);
    if (degree < 2) reject("the polynomial has degree {}, but must have one from 2 to {}", degree, limits::order);
    return {{degree, static_cast<int>(variables_.size()), std::move(result.terms)}, variables_};
  }

 private:
  using Kind = PolynomialToken::Kind;

  [[nodiscard]] const PolynomialToken& next() const { return tokens_[place_]; }
  const PolynomialToken& take() { return tokens_[next().kind == Kind::end ? place_ : place_++]; }
  [[noreturn]] void fail(const PolynomialToken& token, std::string_view cause) const {
    fail_at(text_, token.offset, cause);
  }

  [[nodiscard]] std::string shown(const Tensor::Index& monomial) const {
    std::vector<std::string> factors;
    for (auto factor = monomial.begin(); factor != monomial.end();) {
      const auto power = std::count(factor, monomial.end(), *factor);
      factors.push_back(variables_[*factor] + (power > 1 ? fmt::format("^{}", power) : ""));
      factor += power;
    }
    return factors.empty() ? "1" : fmt::format("{}", fmt::join(factors, "*"));
  }

  void check_size(double bits, const PolynomialToken& token) const {
    if (bits > limits::coefficient_bits)
      fail(token, fmt::format("a coefficient is past the limit of {} bits", limits::coefficient_bits));
  }

  [[noreturn]] void fail_as_too_long(const PolynomialToken& token) const {
    fail(token, fmt::format("the expansion is past the limit of {} products of terms", limits::term_products));
  }

  Expanded times(const Expanded& a, const Expanded& b, const PolynomialToken& token) {
    std::array<double, 2> bits{};
    std::array<std::size_t, 2> degrees{};
    for (const int side : {0, 1}) {
      for (const auto& [monomial, coefficient] : (side == 0 ? a : b).terms) {
        bits.at(side) = std::max(bits.at(side), bits_of(coefficient));
        degrees.at(side) = std::max(degrees.at(side), monomial.size());
      }
    }
    check_size(bits[0] + bits[1], token);
    if (degrees[0] + degrees[1] > limits::order)
      fail(token, fmt::format("the degree is past the limit of {}", limits::order));
    products_left_ -=
        static_cast<double>(a.terms.size() * b.terms.size()) * (1 + std::pow((bits[0] + bits[1]) / 1024, 2));
    if (products_left_ < 0) fail_as_too_long(token);
    return {product_of(a.terms, b.terms), std::min(a.degree + b.degree, limits::order)};
  }

  Expanded raised(const Expanded& base, const Expanded& exponent, const PolynomialToken& token) {
    const Rational power = exponent.constant();
    if (!exponent.is_constant() || !power.is_integer()) fail(token, "the exponent is not a whole number");
    if (power.sign() < 0 && !base.is_constant()) fail(token, "a variable has a negative exponent");
    if (power.sign() < 0 && base.terms.empty()) fail(token, "this divides by zero");
    const double size = std::abs(power.to_double());
    if (base.is_constant()) {
      Rational value = base.constant();
      check_size(std::max(bits_of(value), 1.0) * size, token);
      fmpq_pow_si(raw(value), raw(value), static_cast<slong>(power.to_double()));
      return {constant_term(value).terms, static_cast<int>(std::min<double>(base.degree * size, limits::order))};
    }
    if (size > limits::order) fail(token, fmt::format("the degree is past the limit of {}", limits::order));
    if (size == 0) return constant_term(1);
    Expanded result = base;
    for (int done = 1; done < size; ++done) result = times(result, base, token);
    return result;
  }

  Expanded sum(int depth) {
    if (depth > most_open_brackets)
      fail(next(), fmt::format("more than the limit of {} brackets are open", most_open_brackets));
    Expanded result;
    do {
      const PolynomialToken& first = tokens_[place_ + (next().is('+') || next().is('-') ? 1 : 0)];
      const Expanded term = product(depth);
      if ((products_left_ -= static_cast<double>(term.terms.size()) / 4) < 0) fail_as_too_long(first);
      for (const auto& [monomial, coefficient] : term.terms) {
        add_term(result.terms, monomial, coefficient);
        if (const auto own = result.terms.find(monomial); own != result.terms.end())
          check_size(bits_of(own->second), first);
        if (depth == 0) first_of_degree_.try_emplace(monomial.size(), first.offset);
      }
      result.degree = std::max(result.degree, term.degree);
    } while (next().is('+') || next().is('-'));
    return result;
  }

  Expanded product(int depth) {
    Expanded result = signed_power(depth);
    for (;;) {
      const PolynomialToken& token = next();
      if (token.kind == Kind::number)
        fail(token, fmt::format("an operator is missing before the number; {}", one_line_advice));
      const bool is_beside = token.kind == Kind::name || token.is('(');
      if (is_beside && token.starts_line && depth == 0)
        fail(token,
             fmt::format("the line does not go on with an operator; give one polynomial, and {}", one_line_advice));
      if (!is_beside && !token.is('*') && !token.is('/')) return result;
      if (!is_beside) take();
      const Expanded factor = signed_power(depth);
      if (token.is('/') && !factor.is_constant())
        fail(token, "this divides by a variable; multiply out the denominators");
      result = times(result, token.is('/') ? raised(factor, constant_term(-1), token) : factor, token);
    }
  }

  /// Whether an odd number of the signs that come next are minus signs. Macaulay2 draws its fraction bars with those.
  bool take_signs() {
    bool is_negative = false;
    for (int count = 0; next().is('+') || next().is('-'); ++count) {
      if (count == 2) fail(next(), fmt::format("there are too many signs; {}", one_line_advice));
      is_negative = take().is('-') != is_negative;
    }
    return is_negative;
  }

  Expanded signed_power(int depth) {
    const PolynomialToken& first = next();
    const bool is_negative = take_signs();
    Expanded result = primary(depth);
    if (next().is('^')) {
      const PolynomialToken& mark = take();
      const Expanded sign = constant_term(take_signs() ? -1 : 1);
      result = raised(result, times(primary(depth), sign, mark), mark);
      if (next().is('^')) fail(next(), "programs differ on which of two powers comes first; write brackets");
    }
    return is_negative ? times(result, constant_term(-1), first) : result;
  }

  Expanded primary(int depth) {
    const PolynomialToken& token = take();
    if (token.kind == Kind::name) return symbol(token);
    if (token.kind == Kind::number) {
      check_letters_of(token);
      try {
        return constant_term(Number::parse(token.text).to_rational());
      } catch (const InputError& error) {
        fail(token, error.what());
      }
    }
    if (!token.is('(')) fail(token, "a number, a name or an opening bracket is expected here");
    Expanded inner = sum(depth + 1);
    if (next().kind == Kind::end) fail(token, "this bracket is never closed");
    if (!next().is(')')) fail(next(), "an operator or a closing bracket is expected here");
    take();
    return inner;
  }

  [[nodiscard]] bool is_declared(const std::string& name) const {
    return parameters_.contains(name) || (are_listed_ && numbers_.contains(name));
  }

  /// A letter at a number may belong to it, or be a symbol.
  void check_letters_of(const PolynomialToken& number) const {
    const std::string_view rest =
        text_.substr(std::min(text_.find_first_not_of("0123456789.", number.offset), text_.size()));
    const std::string letter(rest.substr(0, 1));
    if (number.text.find_first_of("+-") != std::string::npos && (numbers_.contains(letter) || is_declared(letter)))
      fail(number,
           fmt::format("the {0} may be the symbol, or belong to the number; write 2*{0} - 3, or 2*10^-3", letter));
    const std::string& name = next().text;
    if (next().kind != Kind::name || next().follows_blank || is_declared(name)) return;
    if (name == "i")
      fail(number, "the number may be imaginary; if i is a variable, write * before it, or list it in --variables");
    if (is_one_of(letter, "d D") && name.size() > 1 && is_digit(name[1]))
      fail(number, fmt::format("{0:.40} may be Fortran's exponent; write e for it, or * before a variable", name));
  }

  Expanded symbol(const PolynomialToken& token) {
    const std::string& name = token.text;
    const bool is_called = next().is('[') || (next().is('(') && !next().follows_blank);
    if (!is_declared(name) && (is_called || is_one_of(name, function_names)))
      fail(token,
           fmt::format("{0:.40} is an unknown function. A polynomial has none, and its coefficients are rational; for "
                       "a product, write {0:.40}*(...)",
                       name));
    if (const auto parameter = parameters_.find(name); parameter != parameters_.end())
      return constant_term(parameter->second);
    if (!is_declared(name) && (is_one_of(name, constant_names) || name.starts_with("S(")))
      fail(token,
           fmt::format("{} may be a constant. Coefficients must be rational numbers; if it is a variable, list it in "
                       "--variables",
                       name));
    const auto number = numbers_.find(name);
    if (number == numbers_.end())
      fail(token, fmt::format("{:.40} is neither among the variables nor a parameter", name));
    return {{{{number->second}, 1}}, 1};
  }

  std::string_view text_;
  std::vector<PolynomialToken> tokens_;
  double products_left_;
  std::size_t place_ = 0;
  Parameters parameters_;
  bool are_listed_ = false;
  std::vector<std::string> variables_;
  std::map<std::string, int> numbers_;
  std::map<std::size_t, std::size_t> first_of_degree_;  // the offset of the first summand that has such a term
};

}  // namespace

NamedForm parse_named_form(std::string_view text, const PolynomialOptions& options) {
  return Expander(text, options, limits::term_products).form();
}

bool is_polynomial(std::string_view text) {
  try {
    return Expander(text, {}, limits::term_products / 64.0).whole().degree >= 2;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace paretoeig
