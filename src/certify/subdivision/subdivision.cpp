#include "certify/subdivision/subdivision.hpp"

#include <algorithm>
#include <cmath>

#include "certify/subdivision/bernstein.hpp"

namespace paretoeig {
namespace {

/// Coefficients of one cell; the stack holds a few hundred cells.
constexpr double largest_cell = 1e5;
/// Below this, rounding hides the rows' variation over a cell.
constexpr double smallest_cell = 0x1p-42;
/// Newton's method is first tried in cells of this size, and again each time that they have shrunk by `retry_ratio`.
constexpr double first_trial_size = 0x1p-12;
constexpr double retry_ratio = 0x1p-6;
constexpr int most_failed_trials = 12;

enum class Next { drop, split, stop };

std::vector<Points::Coordinate> centre_of(const Cell& cell) {
  const Eigen::VectorXd x = cell.vertices.rowwise().mean();
  std::vector<Points::Coordinate> point(x.begin(), x.end());
  const double t = (cell.t[0] + cell.t[1]) / 2;
  point.insert(point.end(), {1 - t, cell.sign * t});
  return point;
}

/// Depth first. `visit(cell, size)` decides on each cell that is not separated. False if the walk did not finish.
template <class Visit>
bool walk(const Subproblem& subproblem, Budget& budget, Visit visit) {
  const double cell_size = BernsteinBasis::cell_size(subproblem);
  if (cell_size > largest_cell) throw OutOfBudget();
  BernsteinBasis basis(subproblem);
  std::vector<Cell> stack{basis.whole(subproblem, -1), basis.whole(subproblem, 1)};
  while (!stack.empty()) {
    budget.spend((cell_size + 200) * (10 + 4 * subproblem.size()));
    Cell& cell = stack.back();
    const Cell::Edge edge = cell.longest_edge();
    const Next next = has_farkas_certificate(cell.coefficients, subproblem.size(), cell.error)
                          ? Next::drop
                          : visit(cell, edge.length);
    if (next == Next::stop) return false;
    next == Next::split ? stack.push_back(basis.split(cell, edge)) : stack.pop_back();
  }
  return true;
}

/// An upper bound on the distance, in the root's chart, from its centre to the points of a cell. A chart maps the cell
/// to a convex set, so the corners suffice.
double farthest_distance(const BallRoot& root, const Cell& cell) {
  const auto [fixed, inverted] = root.centre.chart;
  double farthest = 0;
  const auto include = [&](double numerator, double denominator, int j) {
    const double z = midpoint(acb_realref(root.centre.z[j]));
    const double distance = denominator > 0 ? std::abs(numerator / denominator - z) : HUGE_VAL;
    farthest = std::max(farthest, 1.01 * distance + (8 + 3 * cell.halvings) * unit_roundoff * (std::abs(z) + distance));
  };
  for (const double t : cell.t)
    inverted ? include(cell.sign * (1 - t), t, fixed) : include(cell.sign * t, 1 - t, fixed);
  for (int vertex = 0; vertex < cell.vertices.cols(); ++vertex) {
    for (int j = 0; j < cell.vertices.rows(); ++j) {
      if (j != fixed) include(cell.vertices(j, vertex), cell.vertices(fixed, vertex), j);
    }
  }
  return farthest;
}

class RootSearch {
 public:
  RootSearch(const Subproblem& subproblem, Budget& budget)
      : equations_(subproblem.equations, base_precision),
        trial_cost_(5e3 * (100 + BernsteinBasis::cell_size(subproblem))),
        budget_(budget) {}

  Next visit(const Cell& cell, double size) {
    double nearest = HUGE_VAL;
    for (const BallRoot& root : roots) {
      const double distance = farthest_distance(root, cell);
      if (distance < 0.99 * mag_get_d(root.exclusion)) return Next::drop;
      nearest = std::min(nearest, distance);
    }
    if (size > first_trial_size) trial_size_ = first_trial_size;
    if (size <= trial_size_ && nearest > size / retry_ratio) {
      if (try_newton(cell)) return Next::split;
      trial_size_ = size * retry_ratio;
      ++failed_trials_;
    }
    return size < smallest_cell || failed_trials_ > most_failed_trials + 4 * std::ssize(roots) ? Next::stop
                                                                                               : Next::split;
  }

  std::vector<BallRoot> roots;

 private:
  /// True if it leads to a new root.
  bool try_newton(const Cell& cell) {
    budget_.spend(trial_cost_);
    std::vector<Points::Coordinate> centre = centre_of(cell);
    const Chart chart = normalise(centre);
    std::optional<BallRoot> root = refine(equations_, ChartPoint::from(centre, chart));
    if (!root) return false;
    const ChartPoint box = root->box();
    const auto may_be_same = [&](const BallRoot& known) {
      const ChartPoint other = known.box().in_chart(chart, base_precision);
      return std::equal(box.z.begin(), box.z.end(), other.z.begin(), [](const ComplexBall& a, const ComplexBall& b) {
        return acb_is_finite(b) != 0 && acb_overlaps(a, b) != 0;  // an infinite box: the root is off this chart
      });
    };
    if (std::any_of(roots.begin(), roots.end(), may_be_same)) return false;
    roots.push_back(std::move(*root));
    return true;
  }

  BallRows equations_;
  double trial_cost_;
  Budget& budget_;
  double trial_size_ = first_trial_size;
  int failed_trials_ = 0;
};

}  // namespace

std::optional<std::vector<BallRoot>> subdivide(const Subproblem& subproblem, Budget& budget) {
  RootSearch search(subproblem, budget);
  const auto visit = [&](const Cell& cell, double size) { return search.visit(cell, size); };
  return walk(subproblem, budget, visit) ? std::optional(std::move(search.roots)) : std::nullopt;
}

Points cover_solutions(const Subproblem& subproblem, double size, Budget& budget) {
  Points centres(subproblem.size());
  walk(subproblem, budget, [&](const Cell& cell, double cell_size) {
    if (cell_size > size) return Next::split;
    centres.push_back(centre_of(cell));
    budget.spend(1e5);  // for the work that each centre will cause
    return Next::drop;
  });
  return centres;
}

}  // namespace paretoeig
