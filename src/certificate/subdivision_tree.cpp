/// A tensor's support is cut into cells, each a simplex times an interval of λ, until each has a Farkas vector or lies
/// in the box about a root. This is done in doubles, with margins that the checker's exact arithmetic cannot eat up.
#include <climits>

#include "certificate/tree.hpp"
#include "problem/data/lambda_range.hpp"
#include "problem/rows/monomial_table.hpp"
#include "problem/rows/subproblem.hpp"
#include "proposals/factored.hpp"

namespace paretoeig {
namespace {

/// Near a singular root the cells never end.
constexpr double smallest_cell = 0x1p-36;
/// Coefficients of all the cells of one support, and of one cell.
constexpr double most_subdivided_coefficients = 3e8;
constexpr double most_cell_coefficients = 2e5;
constexpr double most_support_cells = 4e5;
constexpr double farkas_margin = 1e-12;

/// In the scaled unknowns, with |λ| = unit · t/(1 - t). The rows are forms in the weights of the vertices, and in those
/// of the two ends of t. Each product of such weights is a *point*.
struct SimplexCell {
  Eigen::MatrixXd values;  // for each point and each row
  Eigen::MatrixXd sizes;   // what they would be if nothing had cancelled
  Eigen::MatrixXd vertices;
  std::vector<int> exponents;  // the checker's vertex is larger by this power of two
  std::array<Rational, 2> t;   // at the lower and at the upper end of λ
};

class Subdivider {
 public:
  Subdivider(const RowsInUnknowns& rows, const TreeNode& node, const std::vector<RootBox>& boxes)
      : rows_(rows),
        node_(node),
        boxes_(boxes),
        unknowns_(members(node.branch.signed_ones)),
        k_(static_cast<int>(unknowns_.size())),
        side_(std::is_lt(node.span.low <=> ExtendedReal(0.0)) ? -1 : 1),
        scaled_(balanced(restrict_to(rows.system, node.branch.signed_ones))),
        used_(scaled_.equations),
        row_numbers_(unknowns_) {
    used_.insert(used_.end(), scaled_.inequalities.begin(), scaled_.inequalities.end());
    row_numbers_.insert(row_numbers_.end(), scaled_.outside.begin(), scaled_.outside.end());
    for (const Row& row : used_) degree_ = std::max(degree_, degree_in_lambda(row));
  }

  /// False if it is given up.
  bool settles() {
    if (count_monomials(k_, rows_.order - 1) * (degree_ + 1) * std::ssize(used_) > most_cell_coefficients) return false;
    for (const Tensor::Index& monomial : monomials_of_degree(k_, rows_.order - 1)) {
      for (int power = 0; power <= degree_; ++power) {
        std::vector<int> exponents(k_);
        for (const int j : monomial) ++exponents[j];
        exponents.insert(exponents.end(), {degree_ - power, power});
        numbers_.emplace(exponents, points_.size());
        points_.push_back(std::move(exponents));
      }
    }
    const SimplexCell first = first_cell();
    cells_left_ = std::min(most_support_cells, most_subdivided_coefficients / static_cast<double>(first.values.size()));
    return settles(first);
  }

  std::string lines;
  std::vector<double> unsettled;  // a point of the cell at which it was given up, with its λ

 private:
  [[nodiscard]] Rational parameter_of(const ExtendedReal& end) const {
    if (!end.finite) return 1;
    const Rational size = times_power_of_two(as_rational(end).value() * side_, -scaled_.lambda_shift);
    return size / (size + 1);
  }
  [[nodiscard]] Rational lambda_at(const Rational& t) const {
    return times_power_of_two(t / (1 - t) * side_, scaled_.lambda_shift);
  }

  [[nodiscard]] SimplexCell first_cell() const {
    const Eigen::MatrixXd zero = Eigen::MatrixXd::Zero(std::ssize(points_), std::ssize(used_));
    SimplexCell cell{zero,
                     zero,
                     Eigen::MatrixXd::Identity(k_, k_),
                     mapped(scaled_.unknown_shifts, std::negate()),
                     {parameter_of(node_.span.low), parameter_of(node_.span.high)}};
    std::vector<std::vector<double>> blends(degree_ + 1, std::vector<double>(degree_ + 1, 1));  // of t^p (1 - t)^(d-p)
    for (int p = 0; p <= degree_; ++p) {
      for (int factor = 0; factor < degree_; ++factor) {
        const auto at = [&](int end) { return (factor < p ? cell.t.at(end) : 1 - cell.t.at(end)).to_double(); };
        multiply_by_linear(std::span(blends[p]).first(factor + 2), at(0), at(1));
      }
    }
    for (int i = 0; i < std::ssize(used_); ++i) {
      for (const Term& term : used_[i]) {
        double coefficient = std::abs(term.rounded()) * term.sign_for(side_);
        std::vector<int> exponents(k_ + 2);
        for (const int j : term.monomial) ++exponents[j], coefficient *= sign_of(j);
        exponents[k_] = degree_;
        for (int point = numbers_.at(exponents); const double blend : blends[term.power]) {
          cell.values(point, i) += coefficient * blend;
          cell.sizes(point++, i) += blend > 0 ? std::abs(coefficient * blend) + 1e-280 : 0;
        }
      }
    }
    return cell;
  }

  [[nodiscard]] int sign_of(int j) const { return node_.branch.flipped.contains(unknowns_[j]) ? -1 : 1; }
  [[nodiscard]] std::vector<double> unscaled(const Eigen::VectorXd& x) const {
    std::vector<double> own(k_);
    for (int j = 0; j < k_; ++j) own[j] = std::ldexp(x[j] * sign_of(j), scaled_.unknown_shifts[j]);
    return own;
  }

  bool settles(const SimplexCell& cell) {
    throw_if_stopped();
    if (is_in_box(cell) || has_farkas(cell)) return true;
    std::array<int, 2> edge{k_, k_ + 1};
    double longest = std::abs((cell.t[1] - cell.t[0]).to_double()) * (degree_ + 1.0) / (rows_.order - 1);
    for (int b = 1; b < k_; ++b) {
      for (int a = 0; a < b; ++a) {
        const double length = (cell.vertices.col(a) - cell.vertices.col(b)).norm();
        if (length > longest) longest = length, edge = {a, b};
      }
    }
    const auto [a, b] = edge;
    const Rational middle = (cell.t[0] + cell.t[1]) / 2;
    if (longest < smallest_cell || --cells_left_ < 0) {
      unsettled = unscaled(cell.vertices.rowwise().mean());
      unsettled.push_back(lambda_at(middle).to_double());
      return false;
    }
    if (a == k_) {
      lines += rule_line("split", {spelled(lambda_at(middle))});
      return settles(halved(cell, b, a)) && settles(halved(cell, a, b));
    }
    std::vector<Rational> weights(k_);
    for (const int j : edge)
      weights[j] = times_power_of_two(1, std::max(cell.exponents[a], cell.exponents[b]) - cell.exponents[j]);
    lines += rule_line("cut", {spelled(weights)});
    return settles(halved(cell, a, b)) && settles(halved(cell, b, a));
  }

  /// With the middle of two vertices, or of the two ends of t, in place of the first.
  SimplexCell halved(const SimplexCell& cell, int moved, int kept) {
    SimplexCell half = cell;
    half.values.setZero();
    half.sizes.setZero();
    for (const auto& [from, to, factor] : halving(moved, kept)) {
      half.values.row(to) += factor * cell.values.row(from);
      half.sizes.row(to) += factor * cell.sizes.row(from);
    }
    if (moved >= k_) return half.t.at(moved - k_) = (cell.t[0] + cell.t[1]) / 2, half;
    half.vertices.col(moved) = (cell.vertices.col(moved) + cell.vertices.col(kept)) / 2;
    half.exponents[moved] = 1 + std::max(cell.exponents[moved], cell.exponents[kept]);
    return half;
  }

  /// Puts s/2 for the weight s of the moved vertex, and adds as much to that of the kept one.
  const std::vector<std::tuple<int, int, double>>& halving(int moved, int kept) {
    std::vector<std::tuple<int, int, double>>& steps = halvings_[{moved, kept}];
    for (int from = steps.empty() ? 0 : INT_MAX; from < std::ssize(points_); ++from) {
      std::vector<int> exponents = points_[from];
      double factor = std::ldexp(1, -exponents[moved]);
      for (int taken = 1; exponents[kept] >= 0; factor *= exponents[kept]-- / (2.0 * taken++), ++exponents[moved])
        steps.emplace_back(from, numbers_.at(exponents), factor);
    }
    return steps;
  }

  bool is_in_box(const SimplexCell& cell) {
    for (std::size_t number = 0; number < boxes_.size(); ++number) {
      const RootBox& box = boxes_[number];
      if (box.support != node_.branch.signed_ones) continue;
      int sides = 0;
      for (int j = 0; j < k_ && std::abs(sides) == j; ++j) sides += box.side_of(unscaled(cell.vertices.col(j)));
      const auto holds = [&](const Rational& t) { return t != 1 && box.holds(k_, lambda_at(t).to_double()); };
      if (std::abs(sides) == k_ && std::ranges::all_of(cell.t, holds))
        return lines += rule_line("root", {std::to_string(number + 1)}), true;
    }
    return false;
  }

  /// Only a pure power needs a negative coefficient, and only at an end of λ that is finite.
  [[nodiscard]] bool is_farkas(const SimplexCell& cell, const Eigen::VectorXd& u) const {
    for (int point = 0; point < cell.values.rows(); ++point) {
      const double size = cell.sizes.row(point).dot(u.cwiseAbs());
      if (cell.values.row(point).dot(u) < -farkas_margin * size) continue;
      const std::vector<int>& exponents = points_[point];
      const bool is_pure = *std::max_element(exponents.begin(), exponents.begin() + k_) == rows_.order - 1;
      const auto is_at_end = [&](int end) { return exponents[k_ + end] == degree_ && cell.t.at(end) != 1; };
      if (size != 0 || (is_pure && (is_at_end(0) || is_at_end(1)))) return false;
    }
    return true;
  }

  bool has_farkas(const SimplexCell& cell) {
    const Eigen::Index count = cell.values.cols();
    for (Eigen::Index i = 0; i < count + k_; ++i) {
      const Eigen::VectorXd u = Eigen::VectorXd::Unit(count, i % count) * (i < count ? 1 : -1);
      if (is_farkas(cell, u)) return write(u), true;
    }
    Eigen::MatrixXd points = cell.values;
    Eigen::Index kept = 0;
    for (Eigen::Index point = 0; point < points.rows(); ++point) {
      if (const double size = cell.sizes.row(point).sum(); size > 0) points.row(kept++) = cell.values.row(point) / size;
    }
    Eigen::VectorXd u = -separating_direction(points.topRows(kept), k_, 10 * farkas_margin);
    u.tail(count - k_) = u.tail(count - k_).cwiseMax(0);
    u /= u.cwiseAbs().maxCoeff();
    for (const double steps : {99.0, 99999.0, 1e15}) {
      if (const Eigen::VectorXd rounded = (u * steps).array().round(); u.allFinite() && is_farkas(cell, rounded))
        return write(rounded), true;
    }
    return false;
  }

  void write(const Eigen::VectorXd& scaled) {
    std::vector<int> shifts(used_.size());
    for (std::size_t i = 0; i < used_.size(); ++i) {
      if (used_[i].empty()) continue;
      const Term& term = used_[i].front();
      shifts[i] = term.shift - term.power * scaled_.lambda_shift;
      for (const int j : term.monomial) shifts[i] -= scaled_.unknown_shifts[j];
    }
    std::vector<Rational> u(rows_.size());
    for (int i = 0; i < scaled.size(); ++i)
      u[row_numbers_[i]] = times_power_of_two(scaled[i], shifts[i] - std::ranges::min(shifts));
    lines += rule_line("farkas", {spelled(u)});
  }

  const RowsInUnknowns& rows_;
  const TreeNode& node_;
  const std::vector<RootBox>& boxes_;
  std::vector<int> unknowns_;
  int k_;
  int side_;  // the sign of λ
  Subproblem scaled_;
  std::vector<Row> used_;  // the tight rows first
  std::vector<int> row_numbers_;
  int degree_ = 1;
  std::vector<std::vector<int>> points_;  // by their exponents
  std::map<std::vector<int>, int> numbers_;
  std::map<std::pair<int, int>, std::vector<std::tuple<int, int, double>>> halvings_;
  double cells_left_ = 0;
};

}  // namespace

// The lines are held back, as a subdivision that fails anywhere is worth no more than one assumption.
void CertificateTree::subdivide(const TreeNode& node) {
  std::optional<std::string> lines;
  std::optional<RootBox> root;
  if (!out_.works_out([&] {
        Subdivider subdivider(rows_.rows(), node, listed_.boxes);
        if (subdivider.settles()) lines = std::move(subdivider.lines);
        if (!subdivider.unsettled.empty())
          root = RootBox::near(rows_.rows(), node.branch.signed_ones, subdivider.unsettled);
      }))
    return;
  out_.advance(node.share);
  if (lines) return out_.write(*lines);
  if (root && node.span.holds(ExtendedReal(root->value.low)) && node.span.holds(ExtendedReal(root->value.high)))
    return report_unlisted(root->value);
  out_.assume("subdivision does not settle this support");
}

}  // namespace paretoeig
