#include "certify/existence/krawczyk_large.hpp"

#include "host/stop.hpp"

namespace paretoeig {

// Only the first rows hold data. On a cone, each of those has one term that is none: the -v of w(x) - v.
Eigen::VectorXd change_by_nearby_data(const PlainRows& rows, const PlainPoint& centre, const Spread& spread) {
  const int n = rows.dimension();
  Eigen::VectorXd sizes = Eigen::VectorXd::Zero(rows.size());
  sizes.head(n) = 1.01 * (spread.size + spread.linear + spread.higher).head(n);
  if (rows.has_cone()) sizes.head(n) -= centre.segment(n, n).cwiseAbs();
  return data_rounding * sizes;
}

// γ covers the roundings in an entry of J, in a product with Y, and in any of the sums of positive terms that make the
// bounds. So the computed Y J is off by less than γ |Y| times the linear part of the spread.
NewtonImage newton_image(const PlainRows& rows, const Equations& equations, const PlainPoint& centre,
                         std::span<const PlainPoint> radii, const Factored& factors, Data data) {
  constexpr Eigen::Index at_a_time = 128;
  const auto k = std::ssize(equations.rows);
  const auto boxes = std::ssize(radii);
  const double gamma = 2 * (rows.roundings() + static_cast<double>(k) + 16) * unit_roundoff;
  const std::vector<DoubleDouble> all_values = rows.values(centre);
  Eigen::VectorXd values(k);
  Eigen::MatrixXd inner(k, boxes);
  Eigen::MatrixXd bounds(k, boxes + 1);  // what |Y| multiplies: for each box, and then for the step
  for (Eigen::Index r = 0; r < k; ++r) {
    const DoubleDouble& value = all_values[equations.rows[r]];
    values[r] = value.high;
    bounds(r, boxes) = value.radius + gamma * std::abs(value.high);
  }
  for (Eigen::Index box = 0; box < boxes; ++box) {
    const Spread all = rows.spread(centre, radii[box]);
    PlainPoint outer = radii[box];
    inner.col(box) = outer(equations.columns);
    outer(equations.columns).setZero();
    const PlainPoint by_others =
        (outer.array() == 0).all() ? PlainPoint::Zero(rows.size()) : rows.spread(centre, outer).linear;
    bounds.col(box) = (all.higher + gamma * all.linear + by_others)(equations.rows);
    if (data == Data::nearby) bounds.col(box) += change_by_nearby_data(rows, centre, all)(equations.rows);
  }
  const Jacobian jacobian(rows, equations, centre);
  NewtonImage image{Eigen::VectorXd(k), Eigen::VectorXd(k), Eigen::MatrixXd(k, boxes)};
  for (Eigen::Index first = 0; first < k; first += at_a_time) {
    throw_if_stopped();
    const Eigen::Index count = std::min(at_a_time, k - first);
    Eigen::MatrixXd y = factors.inverse_rows(first, count);
    Eigen::MatrixXd defect =
        jacobian.is_dense() ? Eigen::MatrixXd(jacobian.dense.transpose() * y) : jacobian.sparse.transpose() * y;
    defect.middleRows(first, count).diagonal().array() -= 1;
    image.step.segment(first, count) = y.transpose() * values;
    y = y.cwiseAbs();
    defect = defect.cwiseAbs().array() + DoubleDouble::underflow;
    const Eigen::MatrixXd products = (1 + 2 * gamma) * (y.transpose() * bounds).array() + DoubleDouble::underflow;
    image.remainder.middleRows(first, count) =
        products.leftCols(boxes) + (1 + 2 * gamma) * (defect.transpose() * inner);
    image.rounding.segment(first, count) = products.col(boxes);
  }
  return image;
}

RowRanges::RowRanges(const PlainRows& rows, const PlainPoint& box_centre, const PlainPoint& radii, Data data)
    : centre(rows.size()) {
  Spread spread = rows.spread(box_centre, radii);
  radius = spread.linear + spread.higher;
  if (data == Data::nearby) radius += change_by_nearby_data(rows, box_centre, spread);
  size = std::move(spread.size);
  for (int row = 0; const DoubleDouble& value : rows.values(box_centre)) {
    centre[row] = value.high;
    radius[row++] += value.radius + std::abs(value.low);
  }
  radius *= 1 + 2 * (rows.roundings() + 16) * unit_roundoff;
}

}  // namespace paretoeig
