#include "paretoeig/problem.hpp"

#include <fmt/format.h>

#include <boost/crc.hpp>

#include "algebra/flint.hpp"
#include "paretoeig/error.hpp"
#include "paretoeig/limits.hpp"

namespace paretoeig {
namespace {

void require_same_shape(const Tensor& first, std::string_view first_name, const Tensor& other, std::string_view name) {
  if (first.order() == other.order() && first.dimension() == other.dimension()) return;
  throw InputError(fmt::format("{} has order {} and dimension {}, but {} has order {} and dimension {}", name,
                               other.order(), other.dimension(), first_name, first.order(), first.dimension()));
}

std::string power_of_lambda(int power) {
  if (power == 0) return "";
  return power == 1 ? "λ " : fmt::format("λ^{} ", power);
}

}  // namespace

Problem::Problem(Form form, std::map<int, Tensor> terms) : form_(form), terms_(std::move(terms)) {}

Problem Problem::higher_degree(Tensor a, Tensor b, Tensor c) {
  require_same_shape(a, "A", b, "B");
  require_same_shape(a, "A", c, "C");
  std::map<int, Tensor> terms;
  const int order = a.order();
  terms.emplace(order, std::move(a));
  terms.emplace(1, std::move(b));
  terms.emplace(0, std::move(c));
  return {Form::higher_degree, std::move(terms)};
}

Problem Problem::pencil(Form form, const Tensor& a, const Tensor& b) {
  require_same_shape(a, "A", b, "B");
  if (form == Form::lambda_b_minus_a) return {form, {{1, b}, {0, -a}}};
  if (form == Form::a_minus_lambda_b) return {form, {{1, -b}, {0, a}}};
  throw InputError("the form of a pencil is lB-A or A-lB");
}

Problem Problem::polynomial(std::map<int, Tensor> terms) {
  if (terms.empty()) throw InputError("there are no terms");
  for (const auto& [power, tensor] : terms) {
    if (power < 0 || power > limits::degree) {
      throw InputError(fmt::format("a power of λ is {}, but must be from 0 to {}", power, limits::degree));
    }
    require_same_shape(terms.begin()->second, fmt::format("term {}", terms.begin()->first), tensor,
                       fmt::format("term {}", power));
  }
  return {Form::polynomial, std::move(terms)};
}

std::string Problem::equation() const {
  std::string sum;
  switch (form_) {
    case Form::higher_degree:
      sum = power_of_lambda(order()) + "A + λ B + C";
      break;
    case Form::lambda_b_minus_a:
      sum = "λ B - A";
      break;
    case Form::a_minus_lambda_b:
      sum = "A - λ B";
      break;
    case Form::polynomial:
      for (auto term = terms_.rbegin(); term != terms_.rend(); ++term) {
        sum += fmt::format("{}{}T{}", sum.empty() ? "" : " + ", power_of_lambda(term->first), term->first);
      }
  }
  const std::string w = fmt::format("({}) {}", sum, order() == 2 ? "x" : fmt::format("x^{}", order() - 1));
  return fmt::format("0 ≤ x ⊥ {} ≥ 0", w);
}

Rational Problem::bound() const {
  const int n = dimension();
  Rational power = order();
  fmpq_pow_si(raw(power), raw(power), n - 1);
  return power * degree() * n;
}

std::string Problem::fingerprint() const {
  boost::crc_optimal<64, 0x42F0E1EBA9EA3693, ~0ULL, ~0ULL, true, true> crc;  // CRC-64/XZ
  const auto add = [&](const std::string& text) { crc.process_bytes(text.data(), text.size()); };
  const auto exact = [](const Rational& value) { return take_string(fmpq_get_str(nullptr, 10, raw(value))); };
  add(fmt::format("{} {};", order(), dimension()));
  for (const auto& [power, tensor] : terms_) {
    for (const auto& [position, value] : tensor.nonzeros())
      add(fmt::format("{} {} {};", power, position, exact(value)));
  }
  return fmt::format("{:016x}", crc.checksum());
}

}  // namespace paretoeig
