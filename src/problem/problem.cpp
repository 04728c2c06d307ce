#include "paretoeig/problem.hpp"

#include <fmt/format.h>

#include <boost/crc.hpp>

#include "algebra/flint.hpp"
#include "host/words.hpp"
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

Problem Problem::z_pencil(Form form, const Tensor& a) {
  Problem problem = pencil(form, a, Tensor::zero(a.order(), a.dimension()));
  problem.z_sign_ = form == Form::lambda_b_minus_a ? 1 : -1;
  return problem;
}

Problem Problem::with_cone(std::vector<Generator> generators) const {
  bool spans_something = false;
  for (std::size_t j = 0; j < generators.size(); ++j) {
    if (std::ssize(generators[j]) != dimension()) {
      throw InputError(
          fmt::format("generator {} of {} has {} components, but the dimension is {}; each row is one generator", j + 1,
                      generators.size(), generators[j].size(), dimension()));
    }
    for (const Rational& component : generators[j]) spans_something = spans_something || !component.is_zero();
  }
  if (!spans_something) throw InputError("the cone has no generator that is not zero");
  if (std::ssize(generators) > limits::dimension) {
    throw InputError(fmt::format("the cone has more generators than the limit of {}", limits::dimension));
  }
  Problem problem = *this;
  problem.generators_ = std::move(generators);
  return problem;
}

Problem Problem::negated() const {
  Problem problem = *this;
  for (auto& [power, tensor] : problem.terms_) tensor = -tensor;
  problem.z_sign_ = -z_sign_;
  if (form_ == Form::lambda_b_minus_a) problem.form_ = Form::a_minus_lambda_b;
  if (form_ == Form::a_minus_lambda_b) problem.form_ = Form::lambda_b_minus_a;
  return problem;
}

Problem Problem::transposed() const {
  Problem problem = *this;
  for (auto& [power, tensor] : problem.terms_) tensor = tensor.transposed();
  return problem;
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
  const std::string z = z_sign_ == 0 ? "" : fmt::format(", with B x^{} = ‖x‖^{} x", order() - 1, order() - 2);
  if (generators_.empty()) return fmt::format("0 ≤ x ⊥ {} ≥ 0{}", w, z);
  return fmt::format("K ∋ x ⊥ {} ∈ K*{}, on the cone K of {}", w, z, counted(generators_.size(), "generator"));
}

Rational Problem::bound() const {
  const int n = indices();
  Rational power = order();
  fmpq_pow_si(raw(power), raw(power), n - 1);
  return power * degree() * n;
}

std::string Problem::fingerprint() const {
  boost::crc_optimal<64, 0x42F0E1EBA9EA3693, ~0ULL, ~0ULL, true, true> crc;  // CRC-64/XZ
  fmt::memory_buffer text;
  const auto add = [&](std::string_view piece) { crc.process_bytes(piece.data(), piece.size()); };
  const auto add_integer = [&](auto integer) {
    const fmt::format_int digits(integer);
    add({digits.data(), digits.size()});
  };
  const auto add_part = [&](const fmpz* part) {
    if (!COEFF_IS_MPZ(*part)) return add_integer(*part);
    text.resize(fmpz_sizeinbase(part, 10) + 2);
    add(fmpz_get_str(text.data(), 10, part));
  };
  const auto add_exact = [&](const Rational& value) {
    add_part(fmpq_numref(raw(value)));
    if (!value.is_integer()) {
      add("/");
      add_part(fmpq_denref(raw(value)));
    }
    add(";");
  };
  add(fmt::format("{} {};", order(), dimension()));
  for (const auto& [power, tensor] : terms_) {
    const std::string start = fmt::format("{} ", power);
    tensor.for_each_nonzero([&](std::uint64_t position, const Rational& value) {
      add(start);
      add_integer(position);
      add(" ");
      add_exact(value);
    });
  }
  if (z_sign_ != 0) add(fmt::format("Z {};", z_sign_));
  for (const Generator& generator : generators_) {
    for (const Rational& component : generator) {
      add("K ");
      add_exact(component);
    }
  }
  return fmt::format("{:016x}", crc.checksum());
}

}  // namespace paretoeig
