#include "certify/claims/refutation.hpp"

#include <fmt/format.h>

#include <Eigen/QR>
#include <algorithm>
#include <cmath>

#include "certify/claims/existence.hpp"
#include "certify/existence/krawczyk_large.hpp"

namespace paretoeig {
namespace {

/// Far more than the roundings in the ends of a first box, relative to its width or to a sum's terms.
constexpr double box_margin = 1e-9;
/// Newton's map is applied this often at least, and then until it has taken this many nanoseconds.
constexpr int least_images = 2;
constexpr double most_refuting = 1e9;
constexpr int most_boxes = 200;
constexpr std::size_t most_open_supports = 6;

struct ClaimBox {
  PlainPoint low;
  PlainPoint high;
  Tight tight;  // the rows that vanish at each of its eigenpairs

  [[nodiscard]] PlainPoint centre() const { return low / 2 + high / 2; }
  [[nodiscard]] PlainPoint radii() const {
    return (1 + 4 * unit_roundoff) * (high - centre()).cwiseMax(centre() - low);
  }
  [[nodiscard]] bool is_empty() const { return (low.array() > high.array()).any(); }
  [[nodiscard]] bool is_open(int i) const { return !tight[i] && high[i] > 0; }

  /// A radius that is no number says nothing.
  void meet(int place, double middle, double radius) {
    radius = radius * (1 + 4 * unit_roundoff) + 4 * unit_roundoff * std::abs(middle);
    if (!std::isfinite(radius)) return;
    low[place] = std::max(low[place], middle - radius);
    high[place] = std::min(high[place], middle + radius);
  }
};

/// For any L, y = L x + (I - L Gᵀ) y. That bounds the weights if the generators are independent.
void bound_weights(const PlainRows& rows, const PlainPoint& centre, const PlainPoint& radii, ClaimBox& box) {
  const Eigen::MatrixXd& g = rows.generators();
  if (g.rows() > g.cols()) return;
  const Eigen::MatrixXd left = g.transpose().householderQr().solve(Eigen::MatrixXd::Identity(g.cols(), g.cols()));
  const double gamma = 4 * (static_cast<double>(g.cols()) + 8) * unit_roundoff;
  const PlainPoint defects =
      (Eigen::MatrixXd::Identity(g.rows(), g.rows()) - left * g.transpose()).cwiseAbs().rowwise().sum() +
      gamma * left.cwiseAbs() * (g.cwiseAbs().colwise().sum().transpose().array() + DoubleDouble::underflow).matrix();
  const double defect = defects.maxCoeff<Eigen::PropagateNaN>();
  if (!(defect < 0.25)) return;
  const PlainPoint middle = left * centre;
  const PlainPoint extent = left.cwiseAbs() * (radii + gamma * centre.cwiseAbs());
  const double rest = 2 * defect * (middle.cwiseAbs() + extent).maxCoeff();
  for (int j = 0; j < g.rows(); ++j) box.meet(rows.first_weight() + j, middle[j], (1 + gamma) * (extent[j] + rest));
}

/// An eigenvector within the tolerance is divided by its component at the claim's largest, which is from 1 - δ to 1.
ClaimBox first_box(const Target& target) {
  constexpr double unbounded = 1e100;
  const PlainRows& rows = target.rows;
  const int n = rows.dimension();
  const double delta = target.tolerance.in_x * (1 + box_margin) + 4 * unit_roundoff;
  const double least = std::max(1 - delta, unit_roundoff / 2);  // the tolerance is a double below 1
  ClaimBox box{PlainPoint::Zero(rows.size() + 1), PlainPoint::Zero(rows.size() + 1), Tight(rows.size())};
  for (int i = 0; i < n; ++i) {
    const double x = target.point[i];
    box.low[i] = i == target.largest ? x : std::min(x - delta, (x - delta) / least);
    box.high[i] = i == target.largest ? x : std::max(x + delta, (x + delta) / least);
  }
  box.low[rows.size()] = -HUGE_VAL, box.high[rows.size()] = HUGE_VAL;
  box.meet(rows.size(), target.point[rows.size()], target.tolerance.in_value);
  if (const int s = rows.norm(); s >= 0) {
    const double extent = box.radii().head(n).norm();
    box.low[s] = std::max(1.0, (box.centre().head(n).norm() - extent) * (1 - box_margin));
    box.high[s] = (box.centre().head(n).norm() + extent) * (1 + box_margin);
  }
  if (rows.has_cone()) {
    const PlainPoint centre = box.centre();
    const PlainPoint radii = box.radii();
    const RowRanges w(rows, centre, radii, Data::nearby);
    box.low.segment(n, n).setConstant(-HUGE_VAL);
    box.high.segment(n, n + rows.generators().rows()).setConstant(HUGE_VAL);
    for (int i = 0; i < n; ++i) box.meet(n + i, w.centre[i], w.radius[i]);
    bound_weights(rows, centre.head(n), radii.head(n), box);
    // Weights that nothing bounds make no row small, so the bound that stands for infinity proves nothing.
    for (int j = 0; j < rows.generators().rows(); ++j)
      box.high[2 * n + j] = std::isinf(box.high[2 * n + j]) ? unbounded : box.high[2 * n + j];
  }
  for (int i = 0; i < rows.size(); ++i) {
    if (!rows.is_free(i)) box.low[i] = std::max(box.low[i], 0.0);
    box.tight[i] = rows.is_free(i) || box.low[i] > 0;
  }
  return box;
}

bool has_unbounded_weights(const PlainRows& rows, const ClaimBox& box) {
  return rows.has_cone() && box.high[rows.first_weight()] >= 1e100;
}

/// The row that is most clearly wrong on the whole box, or -1.
int wrong_row(const PlainRows& rows, const ClaimBox& box, const RowRanges& ranges) {
  int worst = -1;
  for (int i = has_unbounded_weights(rows, box) ? rows.first_weight() : 0; i < rows.size(); ++i) {
    if (!ranges.is_negative(i) && !(box.tight[i] && ranges.is_positive(i))) continue;
    if (worst < 0 ||
        std::abs(ranges.centre[i]) / ranges.radius[i] > std::abs(ranges.centre[worst]) / ranges.radius[worst])
      worst = i;
  }
  return worst;
}

/// Returns a wrong row, or -1. Rows that are positive put their components to zero meanwhile.
int narrow_by_rows(const PlainRows& rows, ClaimBox& box) {
  constexpr int most_passes = 8;
  for (int pass = 0, changed = 1; changed > 0 && pass < most_passes; ++pass) {
    const RowRanges ranges(rows, box.centre(), box.radii(), Data::nearby);
    if (const int row = wrong_row(rows, box, ranges); row >= 0) return row;
    changed = 0;
    for (int i = 0; i < rows.size() && !has_unbounded_weights(rows, box); ++i) {
      if (box.is_open(i) && ranges.is_positive(i)) box.high[i] = 0, ++changed;
    }
  }
  return -1;
}

class Refuter {
 public:
  explicit Refuter(const Target& target) : target_(target), rows_(target.rows) {}

  bool is_empty(ClaimBox box) {
    if (++boxes_ > most_boxes || open_supports.size() >= most_open_supports) return false;
    for (bool shrinks = true;; shrinks = apply_newton(box)) {
      if (box.is_empty() || narrow_by_rows(rows_, box) >= 0) return true;
      if (!shrinks || has_unbounded_weights(rows_, box)) break;
    }
    const int index = has_unbounded_weights(rows_, box) || !may_factor() ? -1 : weightiest_open(box);
    if (index < 0) {
      if (std::ranges::count(open_supports, box.tight) == 0) open_supports.push_back(box.tight);
      return false;
    }
    ClaimBox zero = box;
    zero.high[index] = 0;
    box.tight[index] = true;
    const bool without = is_empty(std::move(zero));
    return is_empty(std::move(box)) && without;
  }

  std::vector<Tight> open_supports;

 private:
  [[nodiscard]] bool may_factor() const { return images_ < least_images || work_ < most_refuting; }

  /// Returns whether the box has shrunk much, and is still wider than rounding.
  bool apply_newton(ClaimBox& box) {
    if (!may_factor()) return false;
    const Equations equations = target_.equations(box.tight);
    const PlainPoint centre = box.centre();
    const PlainPoint radii = box.radii();
    const PlainPoint units = target_.units(centre, box.tight, true);
    const auto factors = Factored::of(Jacobian(rows_, equations, centre), units(equations.columns));
    const bool is_too_large = !factors || factors->inverse_work() > most_inverse_work;
    images_ += is_too_large ? least_images : 1;
    work_ += is_too_large ? most_refuting : factors->inverse_work() + 1e5;
    if (is_too_large) return false;
    const NewtonImage image = newton_image(rows_, equations, centre, {&radii, 1}, *factors, Data::nearby);
    bool shrinks = false;
    for (Eigen::Index column = 0; const int place : equations.columns) {
      const double rounding =
          image.rounding[column] + 2 * unit_roundoff * (std::abs(centre[place]) + std::abs(image.step[column]));
      box.meet(place, centre[place] - image.step[column], rounding + image.remainder(column, 0));
      shrinks = shrinks || (box.high[place] - box.low[place] < radii[place] / 4 &&
                            radii[place] > 1e-13 * std::max(units[place], std::abs(centre[place])) &&
                            radii[place] > 1e-30 * target_.tolerance.in_value);
      ++column;
    }
    return shrinks;
  }

  /// The open index that takes the largest share of the doubt about some row that matters; or -1.
  [[nodiscard]] int weightiest_open(const ClaimBox& box) const {
    const PlainPoint centre = box.centre();
    const PlainPoint radii = box.radii();
    const RowRanges ranges(rows_, centre, radii, Data::nearby);
    PlainPoint shares = PlainPoint::Zero(rows_.size());
    for (int row = 0; row < rows_.size(); ++row) {
      if (!box.tight[row] && ranges.centre[row] >= 0) continue;
      rows_.for_each_slope(row, centre, [&](int place, double slope) {
        if (place < rows_.size() && box.is_open(place))
          shares[place] = std::max(shares[place], std::abs(slope) * radii[place] / ranges.radius[row]);
      });
    }
    int index = -1;
    return shares.maxCoeff(&index) > 0 ? index : -1;
  }

  const Target& target_;
  const PlainRows& rows_;
  int boxes_ = 0;
  int images_ = 0;
  double work_ = 0;
};

}  // namespace

std::string row_fault(const Target& target) {
  const PlainRows& rows = target.rows;
  ClaimBox box = first_box(target);
  if (box.is_empty()) {
    if (rows.has_cone()) return target.outside_cone();
    int i = 0;
    (box.high - box.low).head(rows.dimension()).minCoeff(&i);
    return fmt::format("x{} = {:.3g} is negative", i + 1, target.point[i] * target.scale);
  }
  const int row = narrow_by_rows(rows, box);
  if (row < 0) return "";
  if (target.is_outside_cone()) return target.outside_cone();
  const double w = rows.values(target.point)[row].high * std::pow(target.scale, rows.order() - 1);
  if (rows.has_cone() && row < rows.first_weight()) return "x is not a sum of the generators that are orthogonal to w";
  if (const int j = row - rows.first_weight() + 1; rows.has_cone()) {
    return w < 0 ? fmt::format("generator {} fails the sign test: its product with w is negative", j)
                 : fmt::format("x·w is not zero: generator {} is in x, but its product with w is positive", j);
  }
  if (rows.is_free(row)) return fmt::format("row {0} is not zero although x{0} is free: w{0} = {1:.3g}", row + 1, w);
  return box.tight[row] ? fmt::format("row {0} is not zero although x{0} > 0: w{0} = {1:.3g}", row + 1, w)
                        : fmt::format("row {0} fails the sign test: w{0} = {1:.3g} is negative", row + 1, w);
}

Tight possible_support(const Target& target) {
  ClaimBox box = first_box(target);
  narrow_by_rows(target.rows, box);
  for (int i = 0; i < target.rows.size(); ++i) box.tight[i] = box.tight[i] || box.high[i] > 0;
  return box.tight;
}

Refutation refute(const Target& target) {
  Refuter refuter(target);
  const bool is_proved = refuter.is_empty(first_box(target));
  return {is_proved, std::move(refuter.open_supports)};
}

}  // namespace paretoeig
