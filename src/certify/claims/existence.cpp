#include "certify/claims/existence.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "certify/existence/krawczyk_large.hpp"
#include "problem/cone/cone.hpp"

namespace paretoeig {
namespace {

/// Of the boxes that are tried, in units. A point is rounded to 2^-53 of those.
constexpr double box_radius = 0x1p-46;
constexpr std::size_t most_in_exact_span = 100;
/// Each gains about 14 digits.
constexpr int most_narrowings = 24;

/// How far a root is from the centre less the step, if this box is proved to hold one.
std::optional<Eigen::VectorXd> error_in(const NewtonImage& image, const Eigen::VectorXd& radii, Eigen::Index box) {
  // A box `share` times as large maps into itself if the step takes up half of it, and the rest less than half.
  const double share =
      2.01 * ((image.step.cwiseAbs() + image.rounding).array() / radii.array()).maxCoeff<Eigen::PropagateNaN>();
  if (!(share <= 1) || !(image.remainder.col(box).array() < radii.array() / 2).all()) return std::nullopt;
  return (1.01 * (image.rounding + share * image.remainder.col(box))).array() + DoubleDouble::underflow;
}

/// The radii of a box about the centre that holds a root, which is within `error` of the centre less the step.
PlainPoint radii_about(const NewtonImage& image, const Eigen::VectorXd& error, const Equations& equations,
                       Eigen::Index places) {
  PlainPoint all = PlainPoint::Zero(places);
  all(equations.columns) = 1.01 * (image.step.cwiseAbs() + error);
  return all;
}

/// Heavy rows can make λ's unit far too large, and with it the bounds that its box gives. A box that holds the root
/// holds it in its image too, so the map is applied again while that gains, and the error in λ is above `enough`.
void narrow(Eigen::VectorXd& error, const NewtonImage& first, const Factored& factors, const PlainRows& rows,
            const Equations& equations, const PlainPoint& centre, Eigen::Index lambda, double enough) {
  for (int pass = 0;
       pass < most_narrowings && pass * factors.inverse_work() < most_inverse_work && error[lambda] > enough; ++pass) {
    const NewtonImage image = newton_image(
        rows, equations, centre, std::array{radii_about(first, error, equations, centre.size())}, factors, Data::given);
    const Eigen::ArrayXd less =
        1.01 * (image.rounding + image.remainder.col(0) + (image.step - first.step).cwiseAbs()).array() +
        DoubleDouble::underflow;
    const bool gains = less[lambda] < error[lambda] / 2;
    error = (less < error.array()).select(less, error);
    if (!gains) return;
  }
}

/// The row of a generator in the span of the tight ones vanishes with theirs.
bool is_implied(const Target& target, const Tight& tight, const std::vector<Generator>& generators, int row) {
  std::vector<Generator> face;
  for (std::size_t j = 0; j < generators.size(); ++j) {
    if (tight[target.rows.first_weight() + j]) face.push_back(generators[j]);
  }
  if (generators.empty() || face.size() > most_in_exact_span || !are_independent(face)) return false;
  face.push_back(generators[row - target.rows.first_weight()]);
  return !are_independent(std::move(face));
}

/// Empty if every point of the box has the right signs.
std::string sign_doubt(const Target& target, const Refined& refined, const PlainPoint& radii,
                       const std::vector<Generator>& generators) {
  const PlainRows& rows = target.rows;
  const RowRanges ranges(rows, refined.point, radii);
  for (int i = 0; i < rows.size(); ++i) {
    if (rows.is_free(i)) continue;
    if (refined.tight[i]
            ? refined.point[i] > radii[i]
            : ranges.is_positive(i) || ranges.vanishes(i) || is_implied(target, refined.tight, generators, i))
      continue;
    return rows.has_cone()
               ? fmt::format(
                     "strict complementarity fails at generator {}, whose weight and whose product with w are both "
                     "zero to rounding",
                     i - rows.first_weight() + 1)
               : fmt::format("strict complementarity fails: x{0} and w{0} are both zero to rounding", i + 1);
  }
  return "";
}

}  // namespace

std::optional<NearPair> prove_pair(const Target& target, const Refined& refined,
                                   const std::vector<Generator>& generators) {
  const PlainRows& rows = target.rows;
  const PlainPoint& centre = refined.point;
  const Equations equations = target.equations(refined.tight);
  // Graded units suit components that range widely, and even ones a small component that comes from cancellation.
  std::array<PlainPoint, 2> boxes;
  for (const bool graded : {false, true}) {
    PlainPoint& radii = boxes.at(graded ? 1 : 0) = PlainPoint::Zero(centre.size());
    radii(equations.columns) =
        box_radius * target.units(centre, refined.tight, graded).cwiseMax(centre.cwiseAbs())(equations.columns);
  }
  const std::optional<Factored> factors =
      Factored::of(Jacobian(rows, equations, centre), target.pivot_units(centre, refined.tight)(equations.columns));
  NearPair pair = target.pair_at(centre, std::string(too_large_doubt));
  if (!factors || factors->inverse_work() > most_inverse_work) return pair;
  const NewtonImage image = newton_image(rows, equations, centre, boxes, *factors, Data::given);
  const auto lambda = std::ranges::find(equations.columns, rows.size()) - equations.columns.begin();
  std::optional<Eigen::VectorXd> errors;
  for (Eigen::Index box = 0; box < 2 && !pair.doubt.empty(); ++box) {
    std::optional<Eigen::VectorXd> own = error_in(image, boxes.at(box)(equations.columns), box);
    if (!own) continue;
    narrow(*own, image, *factors, rows, equations, centre, lambda,
           unit_roundoff * std::max(std::abs(centre[rows.size()]), target.tolerance.in_value));
    pair.doubt = sign_doubt(target, refined, radii_about(image, *own, equations, centre.size()), generators);
    errors = std::move(own);
  }
  if (!errors || !((*errors)[lambda] <= target.tolerance.in_value + 8 * DoubleDouble::underflow)) return std::nullopt;
  const double step = image.step[lambda];
  const double error = (*errors)[lambda];
  const auto end = [&](double sign) {
    const auto outwards = [&](double value) { return std::nextafter(value, sign * HUGE_VAL); };
    return outwards(centre[rows.size()] + outwards(sign * error - step));
  };
  if (pair.doubt.empty()) pair.enclosure = Interval{end(-1), end(1)};
  pair.value = centre[rows.size()] - step;
  if (std::abs(pair.value) <= error) pair.value = 0;
  pair.error = {
      std::max(pair.value - end(-1), end(1) - pair.value),
      2 * radii_about(image, *errors, equations, centre.size()).head(rows.dimension()).maxCoeff() + 4 * unit_roundoff};
  return pair;
}

}  // namespace paretoeig
