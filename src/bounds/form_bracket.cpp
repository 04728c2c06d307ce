#include "bounds/form_bracket.hpp"

#include <utility>

namespace paretoeig {
namespace {

constexpr int steps_between_checks = 20;
/// Of the way from the best value down to the bound that is wanted. The level is first aimed so far down, as the
/// remainder has a cost.
constexpr double first_depth = 0.7;
/// Of the solver's work, what descent may take besides.
constexpr double descent_share = 0.15;
/// The first, and those whose forms are multiplied once and twice.
constexpr int most_relaxations = 3;
/// For proving that g is positive, where the inequality of the means is not enough.
constexpr double positivity_work = 2e9;

/// A c > 0 with g ≥ c Σ |x_i|^m on the cone, or else a number that is not positive.
double margin_of(const HomogeneousForm& g, const Support& free) {
  const HomogeneousForm powers = HomogeneousForm::sum_of_powers(g.degree, g.size);
  const std::optional<SumOfSquares> plain = SumOfSquares::of(g, powers, free);
  const double margin = plain ? plain->margin(0) : 0;
  // Σ x_i^m is Σ |x_i|^m if the degree is even, or no unknown is free.
  if (margin > 0 || !plain || (g.degree % 2 == 1 && !free.empty())) return margin;
  const std::unique_ptr<FormBracket> bracket = FormBracket::of(g, powers, free);
  if (!bracket) return 0;
  bracket->tighten([&] { return bracket->value() > bracket->noise() ? bracket->value() / 2 : -HUGE_VAL; },
                   positivity_work);
  return bracket->low();
}

}  // namespace

struct FormBracket::Relaxation {
  Relaxation(SumOfSquares own, std::vector<GramBlock> own_blocks)
      : blocks(std::move(own_blocks)), checker(std::move(own)), solver(checker, blocks) {}

  std::vector<GramBlock> blocks;
  SumOfSquares checker;
  SquaresRelaxation solver;
  std::vector<double> levels;  // after each round
  double depth = first_depth;
  double bound = -HUGE_VAL;  // of the last round
};

FormBracket::FormBracket(HomogeneousForm f, HomogeneousForm g, Support free, Eigen::VectorXd units, SumOfSquares plain,
                         double margin_of_g)
    : f_(std::move(f)),
      g_(std::move(g)),
      free_(std::move(free)),
      squares_{std::move(units)},
      plain_(std::move(plain)),
      margin_of_g_(margin_of_g),
      descent_(plain_, f_.size, free_),
      low_(lower_value(0, plain_.margin(0), margin_of_g)) {}

std::unique_ptr<FormBracket> FormBracket::of(const HomogeneousForm& f, const HomogeneousForm& g, const Support& free) {
  // Powers of two bring the diagonal of g near 1.
  Eigen::VectorXd units(g.size);
  for (int i = 0; i < g.size; ++i) {
    const double diagonal = g.diagonal(i).to_double();
    if (!(diagonal > 0 && std::isnormal(diagonal))) return nullptr;
    units[i] = std::exp2(-std::round(std::log2(diagonal) / g.degree));
  }
  const std::vector<Rational> factors(units.begin(), units.end());
  HomogeneousForm own_f = units.isOnes(0) ? f : f.scaled(factors);
  HomogeneousForm own_g = g.scaled(factors);
  std::optional<SumOfSquares> plain = SumOfSquares::of(own_f, own_g, free);
  const double margin = plain ? margin_of(own_g, free) : 0;
  if (!(margin > 0)) return nullptr;
  return std::unique_ptr<FormBracket>(
      new FormBracket(std::move(own_f), std::move(own_g), free, units, std::move(*plain), margin));
}

void FormBracket::descend_from(const Eigen::VectorXd& start, const Visit& visit) {
  const Eigen::VectorXd x = descent_.from(start, descent_work_).cwiseMax(-1).cwiseMin(1);
  const double value = descent_.value_at(x);
  if (visit) visit(x.cwiseProduct(squares_.units), value);
  const double high = value < value_ ? plain_.upper_value(x) : HUGE_VAL;
  if (!(high < high_)) return;
  point_ = x;
  value_ = value;
  high_ = high;
}

// The first start is the centre of the cone. The others have fewer and fewer large components.
void FormBracket::descend(int starts, const Visit& visit) {
  for (const int last = starts_ + starts; starts_ < last; ++starts_) {
    Eigen::VectorXd start = Eigen::VectorXd::Ones(f_.size);
    for (int i = 0; i < f_.size && starts_ > 0; ++i) {
      start[i] = std::pow(random_.uniform(), 1 + starts_ % 6);
      if (free_.contains(i) && random_.integer(0, 1) == 0) start[i] = -start[i];
    }
    descend_from(start, visit);
  }
}

// At one minimiser, the moments of x_j^(m-1) x_i are a multiple of x. The heavier x_j^m is, the likelier is j.
Eigen::VectorXd FormBracket::start_from_moments() {
  const Eigen::VectorXd moments = relaxation_->solver.moments();
  const std::vector<Tensor::Index>& monomials = relaxation_->checker.monomials();
  int chosen = 0;
  double heaviest = 0;
  for (Eigen::Index number = 0; const Tensor::Index& monomial : monomials) {
    const double moment = moments[number++];
    if (monomial.front() != monomial.back()) continue;
    if (const double weight = moment * random_.uniform(); weight > heaviest) heaviest = weight, chosen = monomial[0];
  }
  Eigen::VectorXd start = Eigen::VectorXd::Zero(f_.size);
  for (Eigen::Index number = 0; const Tensor::Index& monomial : monomials) {
    if (std::ranges::count(monomial, chosen) + 1 >= std::ssize(monomial))
      start[monomial.front() != chosen ? monomial.front() : monomial.back()] = moments[number];
    ++number;
  }
  return start;
}

// The multiplier p is positive on the cone, and p Σ |x_i|^m is at least the sum of the higher powers. So the margin of
// g holds for p·g too.
bool FormBracket::relax() {
  if (relaxations_ == most_relaxations) return false;
  HomogeneousForm f = f_;
  HomogeneousForm g = g_;
  const HomogeneousForm multiplier = HomogeneousForm::sum_of_powers(free_.empty() ? 1 : 2, f_.size);
  for (int times = 0; times < relaxations_; ++times) f = f * multiplier, g = g * multiplier;
  const std::optional<std::vector<GramBlock>> blocks = gram_blocks(f, g, free_);
  std::optional<SumOfSquares> checker = blocks ? SumOfSquares::of(f, g, free_, *blocks) : std::nullopt;
  relaxations_ = checker ? relaxations_ + 1 : most_relaxations;
  if (!checker) return false;
  work_ += 300 * static_cast<double>(checker->places().size());
  relaxation_ = std::make_shared<Relaxation>(std::move(*checker), *blocks);
  return true;
}

bool FormBracket::take_round(double wanted) {
  auto& [blocks, checker, solver, levels, depth, bound] = *relaxation_;
  const double aim = value_ - depth * (value_ - wanted);
  solver.advance(steps_between_checks, aim);
  work_ += (steps_between_checks + 1) * solver.step_work();
  const double level = levels.emplace_back(solver.level());
  std::vector<Eigen::MatrixXd> factors = solver.factors();
  const double before = std::exchange(bound, lower_value(level, checker.margin(level, factors), margin_of_g_));
  if (bound > low_) {
    low_ = bound;
    squares_.factors = std::move(factors);
    if (squares_.blocks.empty() || squares_.multiplications != relaxations_ - 1) squares_.blocks = blocks;
    squares_.multiplications = relaxations_ - 1;
  }
  // Under an aim just below the optimum, the solver drifts for long with a remainder in proportion to the depth.
  if (level == aim && std::abs(bound - before) < 0.02 * (value_ - bound)) depth /= 2;
  for (int start = 0; start < 4 && descent_work_ < descent_share * work_; ++start)
    start == 0 ? descend_from(start_from_moments()) : descend(1);
  // It has come to rest if the level has hardly moved in the second half of its rounds, and the bound is near it.
  const double little = 0.05 * (value_ - level);
  const bool rests =
      levels.size() >= 8 && std::abs(level - levels[levels.size() / 2]) < little && level - low_ < little;
  return std::isfinite(level) && !rests;
}

void FormBracket::tighten(const std::function<double()>& wanted, double work) {
  if (starts_ == 0) descend(4);
  while (std::isfinite(value_) && noise() > 0) {
    // No rounded bound reaches the value itself, as a relative gap about zero would have it.
    const double asked = wanted();
    const double reachable = value_ - asked < noise() ? value_ - 1e3 * noise() : asked;
    if (low_ >= reachable || work_ >= work || (!relaxation_ && !relax())) return;
    if (!take_round(reachable)) relaxation_.reset();
  }
}

Support FormBracket::rising() const {
  const Eigen::VectorXd slopes = descent_.slopes_at(point_, value_);
  Support rising;
  for (int i = 0; i < f_.size; ++i) {
    if (point_[i] == 0 && !free_.contains(i) && slopes[i] > noise()) rising.insert(i);
  }
  return rising;
}

}  // namespace paretoeig
