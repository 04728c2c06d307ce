/// Which proof is tried when, for a form of degree 3 or more. Descent tells which may succeed: a negative value is a
/// witness, a positive least value calls for squares, and subdivision also serves for a least value of zero.
#include "bounds/form_bracket.hpp"
#include "copositive/cutting_points.hpp"
#include "copositive/quick.hpp"

namespace paretoeig {
namespace {

/// The methods take turns, with this much work each, as any may be the cheapest by far.
constexpr std::array turns_of_work{2e6, 3e7, 5e8, 1e10};
constexpr std::size_t most_zeros = 24;

class SignFinder {
 public:
  SignFinder(const HomogeneousForm& form, const Support& free, Wanted wanted)
      : form_(form), free_(free), wanted_(wanted) {}

  std::optional<LeastSign> find(double most_work) {
    for (int i = 0; i < form_.size && !found_; ++i) {
      const int sign = form_.diagonal(i).sign();
      const bool turns = sign > 0 && form_.degree % 2 == 1 && free_.contains(i);
      if (sign > 0 && !turns) continue;
      if (sign == 0 && wanted_ == Wanted::verdict) continue;
      found_ = {turns ? -1 : sign, ExactVector(form_.size)};
      found_->point[i] = turns ? -1 : 1;
    }
    if (!found_) found_ = sign_by_means(form_, free_);
    if (!found_) make_bracket();
    for (const double work : turns_of_work) {
      if (!found_ && work <= std::max(most_work, turns_of_work[2])) take_turn(work);
    }
    if (!found_ && most_work > 2 * turns_of_work.back()) take_turn(most_work);
    return found_;
  }

 private:
  /// The quotient is by the form's own pure powers, so that the units of the unknowns do not matter. At an odd degree
  /// that is no norm where an unknown is free, so descent keeps to a few orthants.
  void make_bracket() {
    Rational largest;
    for (const auto& [monomial, coefficient] : form_.coefficients)
      largest = std::max({largest, coefficient, -coefficient});
    HomogeneousForm powers = HomogeneousForm::sum_of_powers(form_.degree, form_.size);
    for (auto& [monomial, coefficient] : powers.coefficients)
      coefficient = form_.diagonal(monomial[0]).is_zero() ? largest : form_.diagonal(monomial[0]);
    bracket_ = FormBracket::of(form_, powers, free_);
    Random random(0);
    for (int orthant = 0; orthant < 8 && !bracket_ && !free_.empty() && !found_; ++orthant) {
      ExactVector signs(form_.size, 1);
      free_.for_each([&](int i) { signs[i] = random.integer(0, 1) == 0 ? -1 : 1; });
      const std::unique_ptr<FormBracket> own = FormBracket::of(form_.scaled(signs), powers, {});
      if (!own) return;
      own->descend(4, [&](Eigen::VectorXd x, double value) {
        for (int i = 0; i < form_.size; ++i) x[i] *= signs[i].sign();
        if (value < own->noise()) examine(x, value < -own->noise());
      });
    }
  }

  /// Looks for a negative value near x, or else for a rational zero.
  void examine(const Eigen::VectorXd& x, bool seems_negative) {
    if (found_ || (zeros_.size() >= most_zeros && !seems_negative)) return;
    for (ExactVector& point : roundings_of(std::span(x.data(), x.size()))) {
      const int sign = std::ranges::count(zeros_, point) > 0 ? 0 : form_.at(point).sign();
      if (sign < 0 || (sign == 0 && wanted_ == Wanted::strictness)) return void(found_ = {sign, std::move(point)});
      if (sign > 0 || seems_negative) continue;
      if (std::ranges::count(zeros_, point) == 0) zeros_.push_back(std::move(point));
      return;
    }
  }

  [[nodiscard]] bool seems_positive() const {
    return bracket_ && zeros_.empty() && bracket_->value() > bracket_->noise();
  }

  void take_turn(double work) {
    const auto visit = [&](const Eigen::VectorXd& x, double value) {
      if (value < bracket_->noise()) examine(x, value < -bracket_->noise());
    };
    for (int start = 0; start < starts_ && bracket_ && !found_; ++start) bracket_->descend(1, visit);
    starts_ *= 3;
    if (!found_ && seems_positive()) {
      bracket_->tighten([&] { return seems_positive() && bracket_->low() <= 0 ? bracket_->value() / 4 : -HUGE_VAL; },
                        work);
      bracket_->low() > 0 ? void(found_ = LeastSign{1}) : visit(bracket_->point(), bracket_->value());
    }
    if (!found_ && !zeros_.empty()) found_ = sign_by_means(form_, free_, zeros_);
    subdivide(0, at_barycentres(), true, work);
    subdivide(1, at_sums_of_pairs(), true, work);
    if (zeros_.size() > std::exchange(zeros_tried_, zeros_.size())) given_up_[2] = false;
    if (!seems_positive()) subdivide(2, at_rational_zeros(zeros_), false, work);
  }

  void subdivide(int rule, const ChoosePoint& choose, bool uses_symmetry, double work) {
    if (found_ || given_up_.at(rule)) return;
    const auto ended = within_budget(
        work, [&](Budget& budget) { return sign_by_subdivision(form_, free_, choose, uses_symmetry, budget); });
    given_up_.at(rule) = ended.has_value();
    found_ = ended.value_or(std::nullopt);
  }

  const HomogeneousForm& form_;
  const Support& free_;
  Wanted wanted_;
  std::unique_ptr<FormBracket> bracket_;
  int starts_ = 4;
  std::vector<ExactVector> zeros_;
  std::size_t zeros_tried_ = 0;
  std::array<bool, 3> given_up_{};  // by the rule of subdivision
  std::optional<LeastSign> found_;
};

}  // namespace

std::optional<LeastSign> least_sign_of_form(const HomogeneousForm& form, const Support& free, Wanted wanted,
                                            double most_seconds) {
  return SignFinder(form, free, wanted).find(1e9 * most_seconds);
}

}  // namespace paretoeig
