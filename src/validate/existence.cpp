#include "validate/existence.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "certify/newton_box.hpp"
#include "problem/cone.hpp"
#include "roots/factored.hpp"

namespace paretoeig {
namespace {

/// Of the boxes that are tried, in units. A point is rounded to 2^-53 of those.
constexpr double box_radius = 0x1p-46;
/// For a move of fewer units, the first order is good enough. So it is for one within the tolerance, which excuses
/// nothing.
constexpr double linear_move = 0x1p-30;
/// Past these, a first-order sensitivity says little, so rounding excuses no more. The first is relative to λ's scale.
constexpr double most_noise_in_value = 0x1p-26;
constexpr double most_noise_in_x = 1e-4;
constexpr std::size_t most_in_exact_span = 100;
/// Each gains about 14 digits.
constexpr int most_narrowings = 24;
constexpr double negligible_share = 0x1p-10;

/// How far a root is from the centre less the step, if this box is proved to hold one.
std::optional<Eigen::VectorXd> error_in(const NewtonImage& image, const Eigen::VectorXd& radii, Eigen::Index box) {
  // A box `share` times as large maps into itself if the step takes up half of it, and the rest less than half.
  const double share =
      2.01 * ((image.step.cwiseAbs() + image.rounding).array() / radii.array()).maxCoeff<Eigen::PropagateNaN>();
  if (!(share <= 1) || !(image.reach.col(box).array() < radii.array() / 2).all()) return std::nullopt;
  return (1.01 * (image.rounding + share * image.reach.col(box))).array() + Twofold::underflow;
}

NewtonImage image_by(const Factored& factors, const PlainRows& rows, const Equations& equations,
                     const PlainPoint& centre, std::span<const PlainPoint> boxes) {
  return newton_image(rows, equations, centre, boxes,
                      [&](Eigen::Index first, Eigen::Index count) { return factors.inverse_rows(first, count); });
}

/// Lower bounds on the sensitivities. The true inverse is Y + (I - Y J) J^-1, so they are off by about the reach of a
/// box that has them for radii.
Eigen::VectorXd sure_sensitivity(const NewtonImage& image, const Eigen::VectorXd& radii, Eigen::Index box) {
  const double factor = 2 * (image.sensitivity.array() / radii.array()).maxCoeff<Eigen::PropagateNaN>();
  const Eigen::ArrayXd sure = image.sensitivity - factor * image.reach.col(box);
  return (sure > 0).select(sure, 0);
}

/// For each column of the equations: the root is within `error` of the centre less the step.
struct BoxedRoot {
  Eigen::VectorXd error;
  Eigen::VectorXd sensitivity;  ///< A lower bound.

  /// Whether its error there is negligible beside what rounding in the data could do.
  [[nodiscard]] bool is_narrow(Eigen::Index column) const {
    return error[column] <= negligible_share * data_rounding * sensitivity[column];
  }

  [[nodiscard]] PlainPoint radii(const NewtonImage& image, const Equations& equations, Eigen::Index places) const {
    PlainPoint all = PlainPoint::Zero(places);
    all(equations.columns) = 1.01 * (image.step.cwiseAbs() + error);
    return all;
  }
};

/// Heavy rows can make λ's unit far too large, and with it the bounds that its box gives. A box that holds the root
/// holds it in its image too, so the map is applied again while that gains.
void narrow(BoxedRoot& root, const NewtonImage& first, const Factored& factors, const PlainRows& rows,
            const Equations& equations, const PlainPoint& centre, Eigen::Index lambda) {
  PlainPoint sensitive = PlainPoint::Zero(centre.size());
  sensitive(equations.columns) = 0x1p-60 * first.sensitivity.cwiseMax(1e-200);
  for (int pass = 0; pass < most_narrowings && pass * factors.inverse_work() < most_inverse_work; ++pass) {
    const NewtonImage image =
        image_by(factors, rows, equations, centre, std::array{root.radii(first, equations, centre.size()), sensitive});
    const Eigen::ArrayXd error =
        1.01 * (image.rounding + image.reach.col(0) + (image.step - first.step).cwiseAbs()).array() +
        Twofold::underflow;
    const bool gains = error[lambda] < root.error[lambda] / 2;
    root.error = (error < root.error.array()).select(error, root.error);
    root.sensitivity = root.sensitivity.cwiseMax(sure_sensitivity(image, sensitive(equations.columns), 1));
    if (!gains || root.is_narrow(lambda)) return;
  }
}

/// Near a multiple root the terms of higher order take over, and a change δ of the data moves it by √δ. That shows in
/// a box as wide as the first-order move, whose image is wider still. That bound ignores all cancellation, hence the
/// slack.
void damp(Eigen::VectorXd& sensitivity, const Factored& factors, const PlainRows& rows, const Equations& equations,
          const PlainPoint& centre) {
  constexpr double slack = 1024;
  PlainPoint moves = PlainPoint::Zero(centre.size());
  moves(equations.columns) = data_rounding * sensitivity;
  const Eigen::ArrayXd growth =
      image_by(factors, rows, equations, centre, {&moves, 1}).reach.col(0).array() / moves(equations.columns).array();
  sensitivity = (growth > slack).select(sensitivity.array() / (growth / slack).sqrt(), sensitivity);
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
               ? fmt::format("a tie at generator {}, whose weight and whose product with w are both zero to rounding",
                             i - rows.first_weight() + 1)
               : fmt::format("a tie: x{0} and w{0} are both zero to rounding", i + 1);
  }
  return "";
}

}  // namespace

NearPair unproved_pair(const Target& target, const Refined& refined, std::string doubt) {
  const PlainPoint& point = refined.point;
  return {.value = point[target.rows.size()],
          .x = with_unit_maximum({point.begin(), point.begin() + target.rows.dimension()}),
          .noise = {data_rounding * target.scale_of_lambda(point, refined.tight).least, data_rounding},
          .doubt = std::move(doubt)};
}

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
  const std::unique_ptr<Factored> factors =
      Factored::of(Jacobian(rows, equations, centre), target.pivot_units(centre, refined.tight)(equations.columns));
  NearPair pair = unproved_pair(target, refined, std::string(too_large_doubt));
  if (!factors || factors->inverse_work() > most_inverse_work) return pair;
  const NewtonImage image = image_by(*factors, rows, equations, centre, boxes);
  const auto lambda = std::ranges::find(equations.columns, rows.size()) - equations.columns.begin();
  std::optional<BoxedRoot> root;
  for (Eigen::Index box = 0; box < 2 && !pair.doubt.empty(); ++box) {
    const std::optional<Eigen::VectorXd> error = error_in(image, boxes.at(box)(equations.columns), box);
    if (!error) continue;
    root = BoxedRoot{*error, sure_sensitivity(image, boxes[0](equations.columns), 0)
                                 .cwiseMax(sure_sensitivity(image, boxes[1](equations.columns), 1))};
    if (root->sensitivity[lambda] < image.sensitivity[lambda] / 2 || !root->is_narrow(lambda))
      narrow(*root, image, *factors, rows, equations, centre, lambda);
    pair.doubt = sign_doubt(target, refined, root->radii(image, equations, centre.size()), generators);
  }
  if (!root) return std::nullopt;
  const double linear_boxes = std::max(linear_move, target.allowance.in_x) / box_radius;
  if ((data_rounding * root->sensitivity.array() > linear_boxes * boxes[0](equations.columns).array()).any())
    damp(root->sensitivity, *factors, rows, equations, centre);
  const double step = image.step[lambda];
  const double error = root->error[lambda];
  pair.noise.in_value = std::min(data_rounding * root->sensitivity[lambda],
                                 most_noise_in_value * target.scale_of_lambda(centre, refined.tight).typical);
  if (!(error <= std::max(pair.noise.in_value, target.allowance.in_value) + 8 * Twofold::underflow))
    return std::nullopt;
  const auto end = [&](double sign) {
    const auto outwards = [&](double value) { return std::nextafter(value, sign * HUGE_VAL); };
    return outwards(centre[rows.size()] + outwards(sign * error - step));
  };
  if (pair.doubt.empty()) pair.enclosure = Interval{end(-1), end(1)};
  pair.value = centre[rows.size()] - step;
  if (std::abs(pair.value) <= error) pair.value = 0;
  pair.error = {std::max(pair.value - end(-1), end(1) - pair.value),
                2 * root->radii(image, equations, centre.size()).head(rows.dimension()).maxCoeff()};
  for (Eigen::Index column = 0; column < root->sensitivity.size(); ++column) {
    if (equations.columns[column] < rows.dimension())
      pair.noise.in_x = std::clamp(data_rounding * root->sensitivity[column], pair.noise.in_x, most_noise_in_x);
  }
  return pair;
}

}  // namespace paretoeig
