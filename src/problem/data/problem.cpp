#include "paretoeig/problem.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/crc.hpp>

#include "arithmetic/flint.hpp"
#include "host/words.hpp"
#include "paretoeig/error.hpp"
#include "paretoeig/limits.hpp"
#include "problem/data/entries.hpp"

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

/// Ascending indices from 0, as "1, 3, 5-9".
std::string runs_of(const std::vector<int>& indices) {
  std::string text;
  for (std::size_t first = 0, last = 0; first < indices.size(); first = ++last) {
    while (last + 1 < indices.size() && indices[last + 1] == indices[last] + 1) ++last;
    text += fmt::format("{}{}", first > 0 ? ", " : "", indices[first] + 1);
    if (last > first) text += fmt::format("-{}", indices[last] + 1);
  }
  return text;
}

constexpr const char* free_with_cone =
    "free variables do not go with a cone; in the cone, give a free direction and its negative as generators";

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
  if (!free_.empty()) throw InputError(free_with_cone);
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

Problem Problem::with_free(std::vector<int> variables) const {
  if (!variables.empty() && !generators_.empty()) throw InputError(free_with_cone);
  for (const int variable : variables) {
    if (variable >= 0 && variable < dimension()) continue;
    throw InputError(
        fmt::format("variable {} is to be free, but the variables run from 1 to {}", variable + 1L, dimension()));
  }
  std::sort(variables.begin(), variables.end());
  variables.erase(std::unique(variables.begin(), variables.end()), variables.end());
  Problem problem = *this;
  problem.free_ = std::move(variables);
  return problem;
}

Problem Problem::with_names(std::vector<std::string> names) const {
  if (!names.empty() && std::ssize(names) != dimension())
    throw InputError(fmt::format("there are {} names, but the dimension is {}", names.size(), dimension()));
  Problem problem = *this;
  problem.names_ = std::move(names);
  return problem;
}

Problem Problem::with_how_read(std::string line) const {
  Problem problem = *this;
  problem.how_read_ = std::move(line);
  return problem;
}

Problem Problem::free_as_cone() const {
  Problem problem = *this;
  if (free_.empty()) return problem;
  constexpr std::size_t most = 4 * limits::entries;
  if (const std::size_t entries = (dimension() + free_.size()) * dimension(); entries > most)
    throw InputError(
        fmt::format("as a cone, these free variables need {} numbers, past the limit of {}", entries, most));
  problem.free_.clear();
  for (int i = 0; i < dimension(); ++i) problem.generators_.emplace_back(dimension())[i] = 1;
  for (const int i : free_) problem.generators_.emplace_back(dimension())[i] = -1;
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
  if (!free_.empty()) {
    return fmt::format("0 ≤ x ⊥ w = {} ≥ 0{}, but x_i is free and w_i = 0 for i = {}", w, z, runs_of(free_));
  }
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
  const auto add = [&](std::string_view part) { crc.process_bytes(part.data(), part.size()); };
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
    // A symmetric tensor with more entries than any file can list is known by the terms of its rows.
    const bool is_folded = tensor.entries().first.are_by_monomials() && tensor.nonzero_count() > limits::entries;
    const std::string start = fmt::format("{}{} ", is_folded ? "S" : "", power);
    (is_folded ? folded(tensor) : tensor).for_each_nonzero([&](std::uint64_t position, const Rational& value) {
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
  for (const int variable : free_) add(fmt::format("F {};", variable));
  return fmt::format("{:016x}", crc.checksum());
}

}  // namespace paretoeig
