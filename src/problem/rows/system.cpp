#include "problem/rows/system.hpp"

#include "arithmetic/flint.hpp"
#include "host/stop.hpp"
#include "problem/data/entries.hpp"

namespace paretoeig {

bool has_image(const Row& row, const Term& term, const Monomial& image, int sign) {
  const auto key_of = [](const Term& other) { return std::tie(other.monomial, other.power); };
  const auto found = std::ranges::lower_bound(row, std::tie(image, term.power), {}, key_of);
  return found != row.end() && found->monomial == image && found->power == term.power &&
         (sign > 0 ? *found->exact == *term.exact : *found->exact == -*term.exact);
}

const Term* diagonal_lead(const Row& row, int i) {
  const auto has_lambda = [](const Term& term) { return term.power > 0; };
  const auto lead = std::find_if(row.begin(), row.end(), has_lambda);
  const bool fits =
      std::count_if(lead, row.end(), has_lambda) == 1 && lead->power == 1 && lead->monomial.is_power_of(i);
  return fits ? &*lead : nullptr;
}

int degree_in_lambda(const Row& row) {
  int degree = 0;
  for (const Term& term : row) degree = std::max(degree, term.power);
  return degree;
}

System::System(const std::vector<RowSum>& rows) {
  Scoped<arf_struct> nearest(arf_init, arf_clear);
  Scoped<arf_struct> rest(arf_init, arf_clear);
  Integer exponent;
  for (const RowSum& sum : rows) {
    throw_if_stopped();
    Row& row = rows_.emplace_back();
    for (const auto& [key, coefficient] : sum) {
      if (coefficient.is_zero()) continue;
      const bool is_exact = arf_set_fmpq(nearest, raw(coefficient), 53, ARF_RND_NEAR) == 0;
      if (!is_exact) {
        arf_set_fmpq(rest, raw(coefficient), 128, ARF_RND_NEAR);
        arf_sub(rest, rest, nearest, 53, ARF_RND_NEAR);
      }
      arf_frexp(nearest, exponent, nearest);
      if (!is_exact) arf_mul_2exp_si(rest, rest, -fmpz_get_si(exponent));
      row.push_back({.monomial = key.first,
                     .power = key.second,
                     .exact = &coefficients_.emplace_back(coefficient),
                     .mantissa = arf_get_d(nearest, ARF_RND_NEAR),
                     .exponent = static_cast<int>(fmpz_get_si(exponent)),
                     .rest = is_exact ? 0 : arf_get_d(rest, ARF_RND_NEAR)});
    }
  }
}

std::vector<RowSum> fold(const Problem& problem) {
  std::vector<RowSum> rows(problem.dimension());
  for (const auto& [power, tensor] : problem.terms()) {
    folded(tensor).for_each_nonzero(
        [&, &tensor = tensor, power = power](std::uint64_t position, const Rational& value) {
          const Tensor::Index index = tensor.index_of(position);
          Monomial monomial;
          for (std::size_t place = 1; place < index.size(); ++place) monomial = monomial.times(index[place]);
          rows[index[0]][{monomial, power}] += value;
        });
  }
  return rows;
}

}  // namespace paretoeig
