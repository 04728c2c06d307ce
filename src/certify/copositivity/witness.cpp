#include "certify/copositivity/witness.hpp"

#include <algorithm>
#include <cmath>

#include "algebra/facets.hpp"
#include "problem/data/entries.hpp"
#include "problem/data/float_tensor.hpp"

namespace paretoeig {
namespace {

/// T x^(m-1).
ExactVector gradient_at(const Tensor& tensor, const ExactVector& x) {
  ExactVector rows(x.size());
  std::size_t count = 0;
  folded(tensor).for_each_nonzero([&](std::uint64_t position, const Rational& value) {
    if (++count % 4096 == 0) throw_if_stopped();
    if (x[position % x.size()].is_zero()) return;
    Rational product = value;
    for (int place = 1; place < tensor.order(); ++place, position /= x.size()) product *= x[position % x.size()];
    rows[position] += product;
  });
  return rows;
}

}  // namespace

Rational form_at(const Tensor& tensor, const ExactVector& x) { return dot(x, gradient_at(tensor, x)); }

void Witness::offer(ExactVector x) {
  const auto is_negative_number = [](const Rational& number) { return number.sign() < 0; };
  if (is_negative() || std::ranges::any_of(x, is_negative_number) || std::ranges::all_of(x, &Rational::is_zero)) return;
  const ExactVector rows = gradient_at(tensor_, x);
  const int sign = dot(x, rows).sign();
  if (sign < sign_) x_ = x, sign_ = sign;
  const auto falling = std::ranges::find_if(rows, is_negative_number);
  if (sign != 0 || falling == rows.end()) return;
  // At x + t e_j the value is 2t (T x)_j + t² T_jj.
  const int j = static_cast<int>(falling - rows.begin());
  const Rational diagonal = tensor_.at({j, j});
  x[j] += diagonal.sign() > 0 ? -*falling / diagonal : 1;
  offer(std::move(x));
}

void Witness::offer_rounded(std::span<const double> x) {
  const double largest = largest_modulus(x);
  if (!std::isnormal(largest)) return;
  for (const double steps : {12.0, 1e3, 1e8, 0.0}) {
    ExactVector rounded;
    for (const double component : x)
      rounded.emplace_back(steps > 0 ? std::round(component / largest * steps) : component);
    offer(std::move(rounded));
  }
}

}  // namespace paretoeig
