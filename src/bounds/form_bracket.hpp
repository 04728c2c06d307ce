/// A proved bracket about the least value of f/g on a cone, for two forms of one degree. Sums of squares give the lower
/// end, and descent the upper one. The proofs are those of certify/bounds/squares.hpp.
#pragma once

#include <functional>
#include <memory>

#include "arithmetic/random.hpp"
#include "bounds/form_descent.hpp"
#include "bounds/squares_relaxation.hpp"

namespace paretoeig {

/// The terms x^T ‖Rᵀz‖² for a form in unknowns that are smaller by `units`. It was first multiplied so many times by
/// Σ x_i, or where an unknown is free by Σ x_i².
struct Squares {
  Eigen::VectorXd units;
  int multiplications = 0;
  std::vector<GramBlock> blocks{};
  std::vector<Eigen::MatrixXd> factors{};
};

class FormBracket {
 public:
  /// Null unless g is proved positive on the cone, and the coefficients suit doubles.
  [[nodiscard]] static std::unique_ptr<FormBracket> of(const HomogeneousForm& f, const HomogeneousForm& g,
                                                       const Support& free);

  using Visit = std::function<void(const Eigen::VectorXd&, double)>;

  /// Descends from so many more points. `visit` is told of each local minimum and its value.
  void descend(int starts, const Visit& visit = {});
  /// Raises the lower end to `wanted()`, unless that takes more than about so many nanoseconds in all, or the
  /// relaxations cannot reach it. It asks after each round of the solver. A later call goes on where this one stopped.
  void tighten(const std::function<double()>& wanted, double work);

  /// The least value is not below it. It may be -∞.
  [[nodiscard]] double low() const { return low_; }
  /// What proves that bound. The form is f - L·g, for an L at or above it.
  [[nodiscard]] const Squares& squares() const { return squares_; }
  /// The quotient at `point` is not above it. It is infinite until there is a point.
  [[nodiscard]] double high() const { return high_; }
  /// The best that descent has reached, and about its value.
  [[nodiscard]] Eigen::VectorXd point() const { return point_.cwiseProduct(squares_.units); }
  [[nodiscard]] double value() const { return value_; }
  /// Values that differ by less are the same but for rounding.
  [[nodiscard]] double noise() const { return 1e-13 * plain_.f().cwiseAbs().maxCoeff(); }
  /// The unknowns that are zero at that point, and in which the quotient clearly rises.
  [[nodiscard]] Support rising() const;

 private:
  /// The relaxation of f and g times one more form, which leaves their quotient as it is.
  struct Relaxation;

  FormBracket(HomogeneousForm f, HomogeneousForm g, Support free, Eigen::VectorXd units, SumOfSquares plain,
              double margin_of_g);
  [[nodiscard]] Eigen::VectorXd start_from_moments();
  void descend_from(const Eigen::VectorXd& start, const Visit& visit = {});
  /// Makes the first relaxation, or one of a higher degree. False if there is none.
  bool relax();
  /// Some steps of the solver, and a check. False if it has come to rest short of the upper end.
  bool take_round(double wanted);

  HomogeneousForm f_;  // these two are in unknowns that are smaller by the units of `squares_`
  HomogeneousForm g_;
  Support free_;
  Squares squares_;
  SumOfSquares plain_;  // with no squares
  double margin_of_g_;
  FormDescent descent_;
  std::shared_ptr<Relaxation> relaxation_;
  int relaxations_ = 0;
  Random random_{0};
  int starts_ = 0;
  double low_;
  double high_ = HUGE_VAL;
  double value_ = HUGE_VAL;
  Eigen::VectorXd point_;
  double work_ = 0;
  double descent_work_ = 0;
};

}  // namespace paretoeig
