#include "problem/layouts/plain_rows.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "problem/data/entries.hpp"

namespace paretoeig {
namespace {

constexpr std::pair<double, double> plus_one{1, 0};
constexpr std::pair<double, double> minus_one{-1, 0};

}  // namespace

void PlainRows::Block::set(std::size_t term, std::pair<double, double> coefficient) {
  high.resize(std::max(high.size(), term + 1));
  if (coefficient.second != 0 || !low.empty()) low.resize(high.size());
  high[term] = coefficient.first;
  if (!low.empty()) low[term] = coefficient.second;
}

template <class Fill>
void PlainRows::add_block(int power, int degree, Fill fill) {
  Block& block = blocks_.emplace_back(Block{power, degree, {0}});
  for (int row = 0; row < size_; ++row) {
    fill(row, [&](std::pair<double, double> coefficient, const std::vector<int>& factors) {
      block.set(block.high.size(), coefficient);
      block.factors.insert(block.factors.end(), factors.begin(), factors.end());
    });
    block.starts.push_back(block.high.size());
  }
}

PlainRows::PlainRows(const Problem& problem, bool transposed)
    : dimension_(problem.dimension()),
      order_(problem.order()),
      degree_(problem.degree()),
      size_(problem.generators().empty() ? dimension_ : 2 * dimension_ + problem.indices()) {
  if (problem.z_sign() != 0 && order_ > 2) norm_ = size_++;
  free_.resize(size_);
  for (const int i : problem.free_variables()) free_[i] = true;
  for (const auto& [power, tensor] : problem.terms()) add_tensor(power, tensor, transposed);
  if (problem.z_sign() != 0) add_norm(problem.z_sign());
  if (!problem.generators().empty()) add_cone(problem.generators());
  for (int row = 0; row < size_; ++row) roundings_ = std::max(roundings_, static_cast<double>(terms_in(row)));
  roundings_ = order_ * roundings_ + 4 * (order_ + problem.degree() + 4);
  for (const Block& block : blocks_) {
    for (const double coefficient : block.high) largest_ = std::max(largest_, std::abs(coefficient));
  }
}

void PlainRows::add_tensor(int power, const Tensor& tensor, bool transposed) {
  transposed = transposed && !tensor.entries().first.are_by_monomials();
  Block& block = blocks_.emplace_back(Block{power, order_ - 1, std::vector<std::size_t>(size_ + 1)});
  std::uint64_t slice = 1;
  for (int place = 1; place < order_; ++place) slice *= dimension_;
  const auto row_of = [&](std::uint64_t position) { return transposed ? position % dimension_ : position / slice; };
  const Tensor terms = folded(tensor);
  const auto [entries, negated] = terms.entries();
  entries.for_each([&](std::uint64_t position, const Number& /*value*/) { ++block.starts[row_of(position) + 1]; });
  std::partial_sum(block.starts.begin(), block.starts.end(), block.starts.begin());
  block.high.resize(block.starts.back());
  block.factors.resize(block.starts.back() * block.degree);
  std::vector<std::size_t> next = block.starts;
  entries.for_each([&, flips = negated](std::uint64_t position, const Number& value) {
    const std::size_t term = next[row_of(position)]++;
    block.set(term, flips ? (-value).to_pair() : value.to_pair());
    position /= transposed ? dimension_ : 1;
    for (int place = 0; place < block.degree; ++place, position /= dimension_)
      block.factors[term * block.degree + place] = static_cast<int>(position % dimension_);
  });
}

void PlainRows::add_norm(int sign) {
  add_block(1, order_ - 1, [&](int row, auto add) {
    std::vector<int> factors(order_ - 2, norm_);
    factors.push_back(row);
    if (row < dimension_) add(sign > 0 ? plus_one : minus_one, factors);
  });
  add_block(0, 2, [&](int row, auto add) {
    for (int i = 0; row == norm_ && i < dimension_; ++i) add(minus_one, {i, i});
    if (row == norm_) add(plus_one, {norm_, norm_});
  });
}

void PlainRows::add_cone(const std::vector<Generator>& generators) {
  const int n = dimension_;
  const int count = static_cast<int>(generators.size());
  generators_.resize(count, n);
  Eigen::MatrixXd rests(count, n);
  for (int j = 0; j < count; ++j) {
    throw_if_stopped();
    Rational largest;
    for (const Rational& component : generators[j]) largest = std::max({largest, component, -component});
    const Rational scale = std::isnormal(largest.to_double()) ? std::ldexp(1.0, -std::ilogb(largest.to_double())) : 1;
    for (int i = 0; i < n; ++i) std::tie(generators_(j, i), rests(j, i)) = Number(generators[j][i] * scale).to_pair();
  }
  std::fill_n(free_.begin(), first_weight(), true);
  add_block(0, 1, [&](int row, auto add) {
    if (row < 2 * n) add(row < n ? minus_one : plus_one, {row < n ? row + n : row - n});
    for (int j = 0; row >= n && row < 2 * n && j < count; ++j) {
      if (!generators[j][row - n].is_zero()) add({-generators_(j, row - n), -rests(j, row - n)}, {2 * n + j});
    }
    for (int i = 0, j = row - 2 * n; j >= 0 && j < count && i < n; ++i) {
      if (!generators[j][i].is_zero()) add({generators_(j, i), rests(j, i)}, {n + i});
    }
  });
}

std::size_t PlainRows::terms_in(int row) const {
  std::size_t count = 0;
  for (const Block& block : blocks_) count += block.starts[row + 1] - block.starts[row];
  return count;
}

std::vector<DoubleDouble> PlainRows::values(const PlainPoint& point) const {
  std::vector<DoubleDouble> rows(size_);
  for (const Block& block : blocks_) {
    for (int row = 0; row < size_ && (block.power == 0 || point[size_] != 0); ++row) {
      if (row % 16 == 0) throw_if_stopped();
      DoubleDouble sum;
      for (std::size_t term = block.starts[row]; term < block.starts[row + 1]; ++term) {
        const std::span factors(&block.factors[term * block.degree], block.degree);
        if (std::ranges::any_of(factors, [&](int j) { return point[j] == 0; })) continue;
        const double low = block.low.empty() ? 0 : block.low[term];
        DoubleDouble product{block.high[term], low, std::abs(low) * 0x1p-52 + DoubleDouble::underflow};
        for (const int j : factors) product = product * DoubleDouble{point[j]};
        sum = sum + product;
      }
      if (sum.radius == 0) continue;
      for (int p = 0; p < block.power; ++p) sum = sum * DoubleDouble{point[size_]};
      rows[row] = rows[row] + sum;
    }
  }
  return rows;
}

Spread PlainRows::spread(const PlainPoint& centre, const PlainPoint& radii) const {
  const PlainPoint sizes = centre.cwiseAbs();
  const PlainPoint extent = sizes + radii;
  // Whatever underflows, here or in a slope, is then multiplied by less than this.
  const double floor =
      DoubleDouble::underflow * largest_ * std::pow(std::max(1.0, extent.head(size_).maxCoeff()), order_);
  Spread rows{PlainPoint::Zero(size_), PlainPoint::Zero(size_), PlainPoint::Zero(size_)};
  using Parts = std::array<double, 3>;
  const auto times = [&](const Parts& parts, int j) {
    return Parts{parts[0] * sizes[j], parts[1] * sizes[j] + parts[0] * radii[j],
                 parts[2] * extent[j] + parts[1] * radii[j]};
  };
  for (const Block& block : blocks_) {
    for (int row = 0; row < size_ && (block.power == 0 || extent[size_] != 0); ++row) {
      if (row % 64 == 0) throw_if_stopped();
      Parts sum{};
      bool any = false;
      for (std::size_t term = block.starts[row]; term < block.starts[row + 1]; ++term) {
        Parts product{std::abs(block.high[term])};
        bool lives = true;
        for (const int j : std::span(&block.factors[term * block.degree], block.degree)) {
          product = times(product, j);
          lives = lives && extent[j] != 0;
        }
        any = any || lives;
        for (int part = 0; part < 3; ++part) sum[part] += product[part];
      }
      if (!any) continue;
      for (int p = 0; p < block.power; ++p) sum = times(sum, size_);
      rows.size[row] += sum[0];
      rows.linear[row] += sum[1];
      rows.higher[row] += sum[2] + floor * std::pow(std::max(1.0, extent[size_]), block.power);
    }
  }
  return rows;
}

}  // namespace paretoeig
