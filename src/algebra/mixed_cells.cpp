#include "algebra/mixed_cells.hpp"

#include <algorithm>
#include <boost/container_hash/hash.hpp>
#include <cmath>
#include <compare>
#include <numbers>
#include <numeric>
#include <random>
#include <unordered_set>

namespace paretoeig {
namespace {

using MixedCell = MixedCells::Cell;
__extension__ using Product = __int128;

/// Of a minor. Times a height and the sums below, it stays within 63 bits.
constexpr double largest_minor = 0x1p29;
constexpr int liftings = 4;

/// A point's height above a cell's plane at time τ is a positive multiple of start + τ · rate.
struct Slack {
  std::int64_t start = 0;
  std::int64_t rate = 0;

  /// Of two whose rates have one sign: whether it vanishes earlier, at the same time or later.
  [[nodiscard]] std::strong_ordering compare(const Slack& other) const {
    return Product{other.start} * rate <=> Product{start} * other.rate;
  }
};

class TropicalHomotopy {
 public:
  TropicalHomotopy(const PointSets& sets, const std::vector<int>& degrees, int seed)
      : k_(static_cast<int>(sets.size())),
        sets_(sets),
        given_(k_),
        heights_(k_),
        matrix_(k_, std::vector<std::int64_t>(k_ + 2)) {
    std::mt19937_64 random(seed);
    for (int i = 0; i < k_; ++i) {
      given_[i] = static_cast<int>(sets[i].size());
      for (int corner = 0; corner <= k_; ++corner) {
        LatticePoint& point = sets_[i].emplace_back(k_);
        if (corner < k_) point[corner] = degrees[i];
      }
      for (std::size_t p = 0; p < sets_[i].size(); ++p)
        heights_[i].push_back(static_cast<std::int64_t>(random() % MixedCells::largest_height) + 1);
      heights_[i][given_[i] + i] = heights_[i].back() = 0;
    }
  }

  /// The cells of the given points at the end, and the volume of all cells then.
  std::pair<MixedCells, std::uint64_t> run(Budget& budget) {
    std::pair<MixedCells, std::uint64_t> result{{heights_}, 0};
    std::vector<MixedCell> stack(1);
    double work = 3 * std::pow(k_, 3) + 300;
    for (int i = 0; i < k_; ++i) {
      stack[0].push_back({given_[i] + i, given_[i] + k_});
      work += 2.0 * k_ * static_cast<double>(sets_[i].size());
    }
    std::unordered_set<MixedCell, boost::hash<MixedCell>> seen{stack[0]};
    while (!stack.empty()) {
      budget.spend(work);
      const MixedCell cell = std::move(stack.back());
      stack.pop_back();
      const std::int64_t volume = solve(cell);
      if (volume == 0 || !find_exits(cell, volume)) continue;
      for (const auto& [i, entering] : exits_) {
        for (const int kept : cell[i]) {
          MixedCell next = cell;
          next[i] = {std::min(kept, entering), std::max(kept, entering)};
          if (seen.insert(next).second) stack.push_back(std::move(next));
        }
      }
      if (!exits_.empty()) continue;
      result.second += volume;
      if (!std::equal(cell.begin(), cell.end(), given_.begin(),
                      [](const auto& edge, int count) { return edge[1] < count; }))
        continue;
      result.first.cells.push_back(cell);
      result.first.volume += volume;
    }
    return result;
  }

 private:
  [[nodiscard]] int rate_of(int i, int p) const { return p >= given_[i] ? 1 : 0; }

  /// Fraction-free elimination. Returns the cell's volume, and leaves its normal, times that, in the last two columns.
  std::int64_t solve(const MixedCell& cell) {
    for (int i = 0; i < k_; ++i) {
      const auto [a, b] = cell[i];
      for (int j = 0; j < k_; ++j) matrix_[i][j] = sets_[i][b][j] - sets_[i][a][j];
      matrix_[i][k_] = heights_[i][a] - heights_[i][b];
      matrix_[i][k_ + 1] = rate_of(i, a) - rate_of(i, b);
    }
    std::int64_t last = 1;
    for (int p = 0; p < k_; ++p) {
      const auto top = std::find_if(matrix_.begin() + p, matrix_.end(), [&](const auto& row) { return row[p] != 0; });
      if (top == matrix_.end()) return 0;
      std::iter_swap(top, matrix_.begin() + p);
      const std::vector<std::int64_t>& pivot = matrix_[p];
      for (std::vector<std::int64_t>& row : matrix_) {
        if (&row == &pivot || (row[p] == 0 && pivot[p] == last)) continue;
        for (int j = p + 1; j < k_ + 2; ++j)
          row[j] = quotient(Product{row[j]} * pivot[p] - Product{row[p]} * pivot[j], last);
      }
      last = pivot[p];
    }
    for (int i = 0; i < k_ && last < 0; ++i) matrix_[i][k_] *= -1, matrix_[i][k_ + 1] *= -1;
    return std::abs(last);
  }

  static std::int64_t quotient(Product numerator, std::int64_t denominator) {
    const auto narrow = static_cast<std::int64_t>(numerator);
    return denominator == 1      ? narrow
           : narrow == numerator ? narrow / denominator
                                 : static_cast<std::int64_t>(numerator / denominator);
  }

  /// Whether all other points are above the cell at some time. Keeps those that end that time; none if it lasts for
  /// ever.
  bool find_exits(const MixedCell& cell, std::int64_t volume) {
    std::optional<Slack> entry;
    std::optional<Slack> exit;
    exits_.clear();
    for (int i = 0; i < k_; ++i) {
      const auto level = [&](int p) {
        Slack slack{volume * heights_[i][p], volume * rate_of(i, p)};
        for (int j = 0; j < k_; ++j)
          slack = {slack.start + sets_[i][p][j] * matrix_[j][k_], slack.rate + sets_[i][p][j] * matrix_[j][k_ + 1]};
        return slack;
      };
      const Slack base = level(cell[i][0]);
      for (int p = 0; p < std::ssize(sets_[i]); ++p) {
        if (p == cell[i][0] || p == cell[i][1]) continue;
        const Slack own = level(p);
        const Slack slack{own.start - base.start, own.rate - base.rate};
        if (slack.rate == 0 && slack.start <= 0) return false;
        if (slack.rate > 0 && (!entry || std::is_gt(slack.compare(*entry)))) entry = slack;
        if (slack.rate >= 0 || (exit && std::is_gt(slack.compare(*exit)))) continue;
        if (exit && std::is_lt(slack.compare(*exit))) exits_.clear();
        exit = slack;
        exits_.emplace_back(i, p);
      }
    }
    return !entry || !exit || std::is_lteq(entry->compare({-exit->start, -exit->rate}));
  }

  int k_;
  PointSets sets_;          // each with its corners, of which the origin is the last
  std::vector<int> given_;  // the numbers of points before the corners
  std::vector<std::vector<std::int64_t>> heights_;
  std::vector<std::vector<std::int64_t>> matrix_;
  std::vector<std::pair<int, int>> exits_;
};

}  // namespace

std::optional<MixedCells> mixed_cells(const PointSets& sets, Budget& budget) {
  std::vector<int> degrees;
  double hadamard = 1;
  std::uint64_t bezout = 1;
  for (const std::vector<LatticePoint>& set : sets) {
    int degree = 1;
    for (const LatticePoint& point : set) degree = std::max(degree, std::accumulate(point.begin(), point.end(), 0));
    degrees.push_back(degree);
    bezout *= degree;
    hadamard *= std::numbers::sqrt2 * degree;
    if (hadamard > largest_minor || degree * sets.size() > 128) return std::nullopt;
  }
  for (int seed = 0; seed < liftings; ++seed) {
    auto [cells, total] = TropicalHomotopy(sets, degrees, seed).run(budget);
    if (total == bezout) return std::move(cells);
  }
  return std::nullopt;
}

}  // namespace paretoeig
