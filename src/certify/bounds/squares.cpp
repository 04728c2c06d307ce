#include "certify/bounds/squares.hpp"

#include <algorithm>
#include <cmath>

#include "arithmetic/roundoff.hpp"
#include "host/stop.hpp"

namespace paretoeig {
namespace {

/// Of coefficients, levels and the entries of factors, so that nothing overflows. All that underflow can take from one
/// sum then stays below the second number.
constexpr double largest_number = 1e70;
constexpr double lost_to_underflow = 1e-200;

/// A bound on the error of a result of so many roundings, whose terms have this size in all. It has room for its own.
double error_after(double roundings, double size) {
  return 1.1 * (roundings + 4) * unit_roundoff * size + lost_to_underflow;
}

}  // namespace

bool is_nonnegative_on_cone(const Tensor::Index& monomial, const Support& free) {
  return std::ranges::none_of(monomial,
                              [&](int i) { return free.contains(i) && std::ranges::count(monomial, i) % 2 == 1; });
}

std::optional<SumOfSquares> SumOfSquares::of(const HomogeneousForm& f, const HomogeneousForm& g, const Support& free,
                                             const std::vector<GramBlock>& blocks) {
  SumOfSquares sum;
  sum.degree_ = f.degree;
  sum.size_ = f.size;
  sum.free_ = free;
  std::map<Tensor::Index, int> numbers;
  const auto number_of = [&](Tensor::Index monomial) {
    std::ranges::sort(monomial);
    const auto [entry, is_new] = numbers.try_emplace(std::move(monomial), numbers.size());
    if (is_new) sum.monomials_.push_back(entry->first);
    return entry->second;
  };
  for (const auto& [factor, monomials] : blocks) {
    if (std::ranges::any_of(factor, [&](int i) { return i < 0 || free.contains(i); })) return std::nullopt;
    sum.orders_.push_back(std::ssize(monomials));
    for (const Tensor::Index& column : monomials) {
      if (monomials.size() > 16) throw_if_stopped();
      const Tensor::Index start = product_of(factor, column);
      for (const Tensor::Index& row : monomials) sum.places_.push_back(number_of(product_of(start, row)));
    }
  }
  for (const HomogeneousForm* form : {&f, &g}) {
    for (const auto& [monomial, coefficient] : form->coefficients) number_of(monomial);
  }
  for (const Tensor::Index& monomial : sum.monomials_) {
    if (std::ssize(monomial) != f.degree || monomial.front() < 0 || monomial.back() >= f.size) return std::nullopt;
    sum.is_nonnegative_.push_back(is_nonnegative_on_cone(monomial, free));
  }
  for (const auto& [form, rounded] : {std::pair(&f, &sum.f_), std::pair(&g, &sum.g_)}) {
    rounded->setZero(std::ssize(numbers));
    for (const auto& [monomial, coefficient] : form->coefficients)
      (*rounded)[numbers[monomial]] = coefficient.to_double();
    if (!(rounded->array().abs() < largest_number).all()) return std::nullopt;
  }
  return sum;
}

double SumOfSquares::margin(double level, const std::vector<Eigen::MatrixXd>& factors) const {
  if (!(std::abs(level) < largest_number) || factors.size() != orders_.size()) return -HUGE_VAL;
  Eigen::ArrayXd remainder = f_ - level * g_;
  Eigen::ArrayXd sizes = f_.array().abs() + (level * g_).array().abs();
  Eigen::ArrayXd roundings = Eigen::ArrayXd::Constant(f_.size(), 4);
  Eigen::Index widest = 0;
  auto place = places_.begin();
  for (std::size_t block = 0; block < factors.size(); ++block) {
    const Eigen::MatrixXd& r = factors[block];
    if (r.rows() != orders_[block] || !(r.array().abs() < largest_number).all()) return -HUGE_VAL;
    widest = std::max(widest, r.cols());
    const Eigen::MatrixXd gram = r * r.transpose();
    // By Cauchy and Schwarz, the product of two rows' lengths is at least the sum of the moduli of their products.
    const Eigen::ArrayXd lengths = (gram.diagonal().array() + lost_to_underflow).sqrt();
    for (Eigen::Index j = 0; j < r.rows(); ++j) {
      for (Eigen::Index i = 0; i < r.rows(); ++i, ++place) {
        remainder[*place] -= gram(i, j);
        sizes[*place] += lengths[i] * lengths[j];
        roundings[*place] += 1;
      }
    }
  }
  // What each pure power has, and what it is charged. The charges are sums of positive numbers.
  Eigen::ArrayXd credits = Eigen::ArrayXd::Zero(size_);
  Eigen::ArrayXd charges = Eigen::ArrayXd::Zero(size_);
  for (Eigen::Index number = 0; number < f_.size(); ++number) {
    const Tensor::Index& monomial = monomials_[number];
    const double error = error_after(roundings[number] + static_cast<double>(widest), sizes[number]);
    const double least = (is_nonnegative_[number] ? remainder[number] : -std::abs(remainder[number])) - error;
    if (least > 0 && monomial.front() == monomial.back()) credits[monomial.front()] = least;
    for (const int i : monomial) charges[i] += std::max(-least, 0.0) / degree_;
  }
  const double additions = static_cast<double>(f_.size()) * degree_;
  double least = HUGE_VAL;
  for (int i = 0; i < size_; ++i)
    least = std::min(least, credits[i] - charges[i] - error_after(additions, charges[i]) - error_after(0, credits[i]));
  return least;
}

double SumOfSquares::upper_value(const Eigen::VectorXd& x) const {
  if (x.size() != size_ || !(x.array().abs() <= 1).all() ||
      (first_indices(size_) - free_).any_of([&](int i) { return x[i] < 0; }))
    return HUGE_VAL;
  Eigen::VectorXd powers = Eigen::VectorXd::Ones(f_.size());
  for (Eigen::Index number = 0; number < powers.size(); ++number) {
    for (const int i : monomials_[number]) powers[number] *= x[i];
  }
  const auto error_of = [&](const Eigen::VectorXd& form) {
    return error_after(static_cast<double>(form.count() + degree_ + 4), form.cwiseAbs().dot(powers.cwiseAbs()));
  };
  const double above = f_.dot(powers) + error_of(f_);
  const double below = g_.dot(powers);
  if (!(below > 2 * error_of(g_))) return HUGE_VAL;
  const double value = std::max(above / (below - error_of(g_)), above / (below + error_of(g_)));
  return value + error_after(0, std::abs(value));
}

double lower_value(double level, double margin, double margin_of_g) {
  const double cost = std::max(-margin, 0.0) / margin_of_g;
  const double value = level - cost - error_after(0, std::abs(level) + cost);
  return margin_of_g > 0 && !std::isnan(value) ? value : -HUGE_VAL;
}

}  // namespace paretoeig
