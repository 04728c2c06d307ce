/// While z stays within 1/4 of the start, |x_j| ≤ 2 in its unit, and |λ| ≤ g = 1 + |λ at the start|. Each equation is
/// weighted so that Σ g^p |t_pj| over its terms is at most 1. Then K = 4 (d + 1)² bounds both the norm of J and its
/// Lipschitz constant.
#include "certify/existence/krawczyk_double_double.hpp"

#include <algorithm>
#include <bit>

namespace paretoeig {
namespace {

/// Of g^d, so that nothing overflows; and of a unit, so that underflow is negligible even in a weighted equation.
constexpr double largest_growth = 1e12;
constexpr double least_unit = 0x1p-400;

/// A large matrix repeats a block mostly at the next support of that size, so each size has one slot. Small ones come
/// in batches, which share many blocks in any order, so those are spread over more slots: about 20 MB at most.
constexpr int largest_in_batches = 10;
constexpr int slot_bits = 12;

std::size_t slot_of(std::span<const double> entries) {
  std::uint64_t hash = 0;
  for (const double entry : entries)
    hash = (std::rotl(hash, 23) ^ std::bit_cast<std::uint64_t>(entry)) * 0x9E3779B97F4A7C15;
  return hash >> (64 - slot_bits);
}

/// Above a positive normal number, by a factor of at most 2.
double power_of_two_above(double size) {
  constexpr std::uint64_t exponent_bits = std::uint64_t{0x7FF} << 52;
  return 2 * std::bit_cast<double>(std::bit_cast<std::uint64_t>(size) & exponent_bits);
}

}  // namespace

/// Also chooses the weights. An equation without terms gets NaN.
void DoubleDoubleRoot::form_jacobian() {
  const double lambda = lambda_.high;
  newton_.inverse.start(k_);
  weights_.resize(k_);
  for (int i = 0; i < k_; ++i) {
    double* target = newton_.inverse.row(i);
    double size = 0;
    double slope = 0;
    for (int p = matrix_->degree; p >= 0; --p) {
      const double* source = matrix_->row(p, indices_[i]);
      double product = 0;
      size *= std::abs(lambda) + 1;
      for (int j = 0; j < k_; ++j) {
        const double entry = source[indices_[j]];
        target[j] = target[j] * lambda + entry * units_[j];
        size += std::abs(entry) * units_[j];
        product += entry * powers_[j].high;
      }
      if (p > 0) slope = slope * lambda + p * product;
    }
    target[fixed_] = slope;
    weights_[i] = 1 / power_of_two_above(size);
    for (int j = 0; j < k_; ++j) target[j] *= weights_[i];
  }
}

void DoubleDoubleRoot::form_powers() {
  for (std::size_t place = k_; place < powers_.size(); ++place) powers_[place] = powers_[place - k_] * lambda_;
}

/// The compensated dot product of Ogita, Rump and Oishi. For m terms, the corrections add up to at most (m + 3) u times
/// the sum of the moduli, and each meets at most m + 3 roundings; the products and the data err by less than 16 u².
std::optional<DoubleDouble> DoubleDoubleRoot::row(int i) const {
  double sum = 0;
  double correction = 0;
  double size = 0;
  double spread = 0;
  int terms = 0;
  const DoubleDouble* factor = powers_.data();
  for (int p = 0; p <= matrix_->degree; ++p, factor += k_) {
    const double* entries = matrix_->row(p, i);
    const double* rests = &matrix_->rests[entries - matrix_->entries.data()];
    for (int j = 0; j < k_; ++j) {
      const double entry = entries[indices_[j]];
      if (entry == 0) continue;
      const double product = entry * factor[j].high;
      const DoubleDouble total = DoubleDouble::sum(sum, product);
      sum = total.high;
      correction += total.low + ((std::abs(entry) == 1 ? 0 : std::fma(entry, factor[j].high, -product)) +
                                 (entry * factor[j].low + rests[indices_[j]] * factor[j].high));
      size += std::abs(product);
      spread += std::abs(entry) * factor[j].radius;
      ++terms;
    }
  }
  if (terms == 0) return std::nullopt;
  DoubleDouble value = DoubleDouble::sum(sum, correction);
  const double roundings = (terms + 3.0) * (terms + 3.0) + 16;
  value.radius = 1.01 * (spread + roundings * unit_roundoff * unit_roundoff * size) + terms * DoubleDouble::underflow;
  return value;
}

void DoubleDoubleRoot::bind(const MatrixPolynomial& matrix, const Support& support) {
  matrix_ = &matrix;
  indices_.clear();
  support.for_each([&](int index) { indices_.push_back(index); });
  k_ = static_cast<int>(indices_.size());
}

bool DoubleDoubleRoot::recall(const MatrixPolynomial& matrix, const Support& support) {
  if (matrix.rests.empty()) return false;
  bind(matrix, support);
  entries_.resize(3 * static_cast<std::size_t>(matrix.degree + 1) * k_ * k_);
  double* next = entries_.data();
  double place = 0;
  for (int p = 0; p <= matrix.degree; ++p) {
    for (const int i : indices_) {
      const double* row = matrix.row(p, i);
      const double* rests = &matrix.rests[row - matrix.entries.data()];
      for (const int j : indices_) {
        next[0] = ++place, next[1] = row[j], next[2] = rests[j];
        next += row[j] != 0 ? 3 : 0;
      }
    }
  }
  used_ = next - entries_.data();
  const bool is_small = matrix.size <= largest_in_batches && matrix.degree == 1;
  slot_ = is_small ? slot_of({entries_.data(), next}) : k_;
  if (slot_ >= memories_.size()) return false;
  const Memory& memory = memories_[slot_];
  const auto count = static_cast<std::size_t>(matrix.degree + 1) * k_;
  if (memory.size != k_ || memory.powers.size() != count ||
      !std::equal(entries_.data(), next, memory.entries.begin(), memory.entries.end()))
    return false;
  lambda_ = memory.lambda;
  powers_ = memory.powers;
  return true;
}

void DoubleDoubleRoot::remember() {
  constexpr std::ptrdiff_t most_remembered = 3000;
  if (used_ > most_remembered) return;
  if (slot_ >= memories_.size()) memories_.resize(slot_ + 1);
  Memory& memory = memories_[slot_];
  memory.size = k_;
  memory.entries.assign(entries_.begin(), entries_.begin() + used_);
  memory.lambda = lambda_;
  memory.powers = powers_;
}

bool DoubleDoubleRoot::prove(const MatrixPolynomial& matrix, const Support& support, double lambda,
                             std::span<const double> x, bool graded) {
  if (matrix.rests.empty()) return false;
  bind(matrix, support);
  const auto is_smaller = [](double a, double b) { return std::abs(a) < std::abs(b); };
  fixed_ = static_cast<int>(std::max_element(x.begin(), x.end(), is_smaller) - x.begin());
  lambda_ = {lambda};
  powers_.resize(static_cast<std::size_t>(matrix.degree + 1) * k_);
  for (int j = 0; j < k_; ++j) powers_[j] = {x[j] / x[fixed_]};
  if (!(std::pow(std::abs(lambda) + 1, matrix.degree) < largest_growth)) return false;
  units_.assign(k_, 1);
  for (int j = 0; graded && j < k_; ++j) {
    if (j != fixed_) units_[j] = power_of_two_above(std::max(least_unit, std::abs(powers_[j].high)));
  }
  form_jacobian();

  const auto unknown = [&](int j) -> DoubleDouble& { return j == fixed_ ? lambda_ : powers_[j]; };
  const std::optional<double> radius = newton_.prove(
      k_,
      {.reach = 0.25,
       .largest = std::abs(lambda) + 2,
       .growth = 4.0 * (matrix.degree + 1) * (matrix.degree + 1),
       .roundings = 2 * (2 * k_ + 2 * matrix.degree + 8) * unit_roundoff},
      [&](std::span<DoubleDouble> values) {
        form_powers();
        for (int i = 0; i < k_; ++i) values[i] = row(indices_[i]).value_or(DoubleDouble()).times(weights_[i]);
      },
      [&](int j, double change) { unknown(j) = (unknown(j) + DoubleDouble{change * units_[j]}).centre(); });
  if (!radius) return false;
  for (int j = 0; j < k_; ++j) unknown(j).radius = *radius * units_[j] + DoubleDouble::underflow;
  form_powers();
  return true;
}

}  // namespace paretoeig
