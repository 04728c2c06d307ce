#include "problem/layouts/control_net.hpp"

#include <algorithm>
#include <boost/math/special_functions/binomial.hpp>

#include "arithmetic/roundoff.hpp"
#include "host/stop.hpp"
#include "problem/rows/equilibration.hpp"

namespace paretoeig {

double raised_weight(int power, int degree, int d, int p) {
  using boost::math::binomial_coefficient;
  if (p < power || p > power + d - degree) return 0;
  return binomial_coefficient<double>(d - degree, p - power) / binomial_coefficient<double>(d, p);
}

ControlNet::ControlNet(const System& system, std::optional<int> lambda_shift)
    : size_(system.size()), stride_((size_ + 15) / 16 * 16), form_weights_(size_, 1) {
  for (const Row& row : system.rows()) degree_ = std::max(degree_, degree_in_lambda(row));
  const Equilibration shifts = equilibrate(system.rows(), lambda_shift);
  lambda_shift_ = shifts.lambda;
  entries_.resize(place(1, degree_, size_));
  for (int i = 0; i < size_; ++i) {
    throw_if_stopped();
    const Row& row = system.rows()[i];
    const int degree = degree_in_lambda(row);
    for (const Term& term : row) {
      const int j = *term.monomial.begin();
      const double entry = std::ldexp(term.mantissa, shifts.exponent_of(term, i));
      largest_ = std::max(largest_, std::abs(entry));
      for (int p = term.power; p <= term.power + degree_ - degree; ++p) {
        const double share = entry * raised_weight(term.power, degree, degree_, p);
        entries_[place(1, p, i) + j] += share;
        entries_[place(-1, p, i) + j] += term.power % 2 == 0 ? share : -share;
      }
    }
  }
  largest_ *= 1.001;  // the weights of one entry add up to at most 1, but for rounding
  std::vector<int> excess(size_);
  std::transform(shifts.columns.begin(), shifts.columns.end(), shifts.rows.begin(), excess.begin(), std::minus<>());
  const auto [least, most] = std::minmax_element(excess.begin(), excess.end());
  if (*most - *least > 4) return;  // the units were uneven, so the form as typed means nothing
  for (int i = 0; i < size_; ++i) form_weights_[i] = std::ldexp(1.0, excess[i] - *most);
}

// Weight p of row k is the coefficient of z^p in (1 - a + a z)^(d-k) (1 - b + b z)^k, for t from a to b.
void ControlNet::blend(const Subinterval& range, std::span<double> weights) const {
  for (int k = 0; k <= degree_; ++k) {
    const std::span row = weights.subspan(static_cast<std::size_t>(k) * (degree_ + 1));
    row[0] = 1;
    for (int factor = 0; factor < degree_; ++factor) {
      const double t = range.t[factor < k ? 1 : 0];
      multiply_by_linear(row.first(factor + 2), 1 - t, t);
    }
  }
}

// All weights are sums of positive terms. An entry of an N_p meets 1 + 3d + 1 + d roundings, and the mean 2d + d + 1
// more. Underflow adds far less than one rounding of `largest`.
double ControlNet::entry_error() const { return ((7 * degree_ + 8) * unit_roundoff + uncertainty) * largest_; }

}  // namespace paretoeig
