/// The homotopy of Huber and Sturmfels. A term c x^a becomes (c e^-σ + g (1 - e^-σ)) e^(-σ h) x^a, for a random g and
/// its height h above a mixed cell. At a large σ only the cell's binomials are left, and σ = 0 is the target. Paths are
/// followed in log x against log σ, where neither tiny coordinates nor a path that leaves the torus is any trouble:
/// that is a straight line.
#include "roots/polyhedral.hpp"

#include "arithmetic/flint.hpp"

#include <flint/fmpz_mat.h>

#include <Eigen/LU>
#include <algorithm>
#include <numbers>
#include <numeric>

#include "host/team.hpp"

namespace paretoeig {
namespace {

using Eigen::VectorXcd;

/// Of log σ: below it, rounding hides the path's drift.
constexpr double last_time = -20;
/// A path that is this slow, late enough, is as good as at its root.
constexpr double resting_speed = 1e-4;
constexpr int most_windings = 8;

/// The direction that a path's speed is a fraction of.
LatticePoint direction_of(const Eigen::VectorXd& speed) {
  for (int winding = 1; winding <= most_windings; ++winding) {
    const Eigen::VectorXd rounded = (winding * speed).array().round();
    if ((winding * speed - rounded).cwiseAbs().maxCoeff() > 0.1 || rounded.isZero(0)) continue;
    LatticePoint direction(rounded.begin(), rounded.end());
    const int divisor = std::accumulate(direction.begin(), direction.end(), 0, std::gcd<int, int>);
    for (int& entry : direction) entry /= divisor;
    return direction;
  }
  return {};
}

struct Summand {
  std::vector<std::pair<int, int>> factors;  // coordinates and their exponents
  double target;
  std::complex<double> start;
  double height = 0;
};
using Summands = std::vector<std::vector<Summand>>;

class CellTracker {
 public:
  CellTracker(Summands rows, const PointSets& sets, const MixedCells& cells, const MixedCells::Cell& cell, int care)
      : k_(static_cast<int>(rows.size())),
        rows_(std::move(rows)),
        tolerance_(0.03 * std::pow(0.1, care)),
        edges_(k_, k_),
        base_(k_),
        jacobian_(k_, k_),
        sides_(k_, 2),
        phases_(k_) {
    Eigen::VectorXd drops(k_);
    for (int i = 0; i < k_; ++i) {
      const auto [a, b] = cell[i];
      for (int j = 0; j < k_; ++j) edges_(i, j) = sets[i][b][j] - sets[i][a][j];
      drops(i) = static_cast<double>(cells.heights[i][a] - cells.heights[i][b]);
      base_(i) = std::log(-rows_[i][a].start / rows_[i][b].start);
    }
    inverse_ = edges_.inverse();
    const Eigen::VectorXd normal = inverse_ * drops;
    for (int i = 0; i < k_; ++i) {
      for (int p = 0; p < std::ssize(rows_[i]); ++p) {
        if (p == cell[i][0] || p == cell[i][1]) continue;
        auto height = static_cast<double>(cells.heights[i][p] - cells.heights[i][cell[i][0]]);
        for (int j = 0; j < k_; ++j) height += (sets[i][p][j] - sets[i][cell[i][0]][j]) * normal(j);
        rows_[i][p].height = height / MixedCells::largest_height;
        least_height_ = std::min(least_height_, rows_[i][p].height);
      }
    }
  }

  /// The binomials' roots differ by 2πi times the cosets of the edges' lattice, which the diagonal of its Hermite form
  /// spans.
  std::vector<ToricEnd> run() {
    Scoped<fmpz_mat_struct> lattice(fmpz_mat_init, fmpz_mat_clear, k_, k_);
    Scoped<fmpz_mat_struct> hermite(fmpz_mat_init, fmpz_mat_clear, k_, k_);
    for (int i = 0; i < k_ * k_; ++i) fmpz_set_d(fmpz_mat_entry(lattice, i / k_, i % k_), edges_(i % k_, i / k_));
    fmpz_mat_hnf(hermite, lattice);
    std::vector<ToricEnd> ends;
    for (slong number = 0;; ++number) {
      throw_if_stopped();
      VectorXcd right = base_;
      slong rest = number;
      for (int i = 0; i < k_; ++i) {
        const slong size = fmpz_get_si(fmpz_mat_entry(hermite, i, i));
        right(i) += std::complex<double>(0, 2 * std::numbers::pi * static_cast<double>(rest % size));
        rest /= size;
      }
      if (rest > 0) return ends;
      if (std::optional<ToricEnd> end = follow(inverse_.cast<std::complex<double>>().lazyProduct(right)))
        ends.push_back(std::move(*end));
    }
  }

 private:
  /// One Newton step, whose length is returned. It also finds the path's speed there.
  double correct(VectorXcd& z, double time) {
    const double sigma = std::exp(time);
    const double share = -std::expm1(-sigma);
    for (int j = 0; j < k_; ++j) phases_(j) = std::polar(1.0, z(j).imag());
    jacobian_.setZero();
    sides_.setZero();
    for (int i = 0; i < k_; ++i) {
      sizes_.clear();
      for (const Summand& summand : rows_[i]) {
        double& size = sizes_.emplace_back(-sigma * summand.height);
        for (const auto& [j, exponent] : summand.factors) size += exponent * z(j).real();
      }
      const double largest = *std::max_element(sizes_.begin(), sizes_.end());
      for (auto size = sizes_.begin(); const Summand& summand : rows_[i]) {
        const double level = *size++ - largest;
        if (level < -45) continue;
        std::complex<double> monomial = std::exp(level);
        for (const auto& [j, exponent] : summand.factors) {
          for (int count = 0; count < exponent; ++count) monomial *= phases_(j);
        }
        const std::complex<double> change = (summand.start - summand.target) * monomial;
        const std::complex<double> value = summand.target * monomial + share * change;
        sides_(i, 0) += value;
        sides_(i, 1) -= sigma * ((1 - share) * change - summand.height * value);
        for (const auto& [j, exponent] : summand.factors) jacobian_(i, j) += static_cast<double>(exponent) * value;
      }
    }
    eliminate();
    z -= sides_.col(0);
    return sides_.col(0).norm();
  }

  /// Eigen's own takes several times as long at this size.
  void eliminate() {
    for (int p = 0; p < k_; ++p) {
      int best = p;
      for (int i = p + 1; i < k_; ++i) best = std::norm(jacobian_(i, p)) > std::norm(jacobian_(best, p)) ? i : best;
      jacobian_.row(p).swap(jacobian_.row(best));
      sides_.row(p).swap(sides_.row(best));
      const std::complex<double> scale = std::conj(jacobian_(p, p)) / std::norm(jacobian_(p, p));
      for (int j = p + 1; j < k_; ++j) jacobian_(p, j) *= scale;
      sides_.row(p) *= scale;
      for (int i = 0; i < k_; ++i) {
        if (i == p) continue;
        for (int j = p + 1; j < k_; ++j) jacobian_(i, j) -= jacobian_(i, p) * jacobian_(p, j);
        sides_.row(i) -= jacobian_(i, p) * sides_.row(p);
      }
    }
  }

  std::optional<ToricEnd> follow(VectorXcd z) {
    constexpr int most_steps = 3000;
    double time = std::log(20 / least_height_);
    correct(z, time);
    VectorXcd speed = sides_.col(1);
    VectorXcd second = VectorXcd::Zero(k_);  // Taylor coefficients of the cubic through the last two points
    VectorXcd third = second;
    VectorXcd trial = z;
    double step = 0.3;
    for (int steps = 0; steps < most_steps && step > 1e-9 && time > last_time; ++steps) {
      trial = z - step * (speed - step * (second - step * third));
      const double first = correct(trial, time - step);
      const double next = correct(trial, time - step);
      const double strain = std::max(first / tolerance_, next / (first * tolerance_ + 1e-6));
      if (strain < 3) {
        second = (z - trial) / step;
        third = (speed + sides_.col(1) - 2 * second) / (step * step);
        second = (second - sides_.col(1)) / step - step * third;
        speed = sides_.col(1);
        z = trial;
        time -= step;
        if (time < -6 && speed.norm() < resting_speed) break;
      }
      step = std::min(1.0, step * (strain < 3 ? std::pow(std::max(strain, 0.1), -0.25) : 0.4));
    }
    if (time > -6) return std::nullopt;
    const LatticePoint direction = direction_of(speed.real());
    for (int polish = 0; polish < 3 && direction.empty(); ++polish) correct(z, -HUGE_VAL);
    return z.allFinite() ? std::optional(ToricEnd{{z.begin(), z.end()}, direction}) : std::nullopt;
  }

  int k_;
  Summands rows_;
  double tolerance_;
  double least_height_ = 1;
  Eigen::MatrixXd edges_;
  Eigen::MatrixXd inverse_;
  VectorXcd base_;
  Eigen::MatrixXcd jacobian_;
  Eigen::MatrixX2cd sides_;  // H and -∂H/∂(log σ); then the Newton step and the speed
  VectorXcd phases_;
  std::vector<double> sizes_;
};

}  // namespace

std::vector<ToricEnd> polyhedral_ends(const std::vector<Row>& equations, const MixedCells& cells, Random& random,
                                      int care) {
  const PointSets sets = exponents_of(equations);
  Summands rows(sets.size());
  for (std::size_t i = 0; i < sets.size(); ++i) {
    for (std::size_t p = 0; p < sets[i].size(); ++p) {
      Summand& summand = rows[i].emplace_back(
          Summand{{}, equations[i][p].rounded(), std::polar(0.5, 2 * std::numbers::pi * random.uniform())});
      for (int j = 0; j < std::ssize(sets); ++j) {
        if (sets[i][p][j] > 0) summand.factors.emplace_back(j, sets[i][p][j]);
      }
    }
  }
  std::vector<std::vector<ToricEnd>> by_cell(cells.cells.size());
  for_each_with_help(by_cell.size(),
                     [&](std::size_t c) { by_cell[c] = CellTracker(rows, sets, cells, cells.cells[c], care).run(); });
  std::vector<ToricEnd> ends;
  for (std::vector<ToricEnd>& own : by_cell) std::ranges::move(own, std::back_inserter(ends));
  return ends;
}

}  // namespace paretoeig
