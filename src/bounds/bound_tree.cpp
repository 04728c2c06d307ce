#include "bounds/bound_tree.hpp"

#include <Eigen/Cholesky>
#include <Eigen/LU>
#include <numeric>

#include "arithmetic/random.hpp"
#include "bounds/finders.hpp"
#include "host/stop.hpp"

namespace paretoeig {
namespace {

/// A family with so few open indices is cheaper to visit than to bound.
constexpr int most_visited_open = 1;
constexpr int steps_in_a_round = 20;
constexpr int most_first_rounds = 400;
constexpr int most_later_rounds = 40;
/// Of the values' scale: the distances below a value at which a bound is looked for.
constexpr double nearest_bound = 1e-14;
constexpr double furthest_bound = 1e8;

struct BoundNode {
  Family family;
  std::shared_ptr<const Relaxed> relaxed;
  double low = -HUGE_VAL;  // proved with relaxed->n, on the family's indices or on more
  Support solved_on{};     // the indices of that relaxation

  [[nodiscard]] Support possible() const { return family.inside | family.open; }
};

/// The work on one task.
class BoundWalker {
 public:
  BoundWalker(const BoundTree& tree, const BoundTree::Guide& guide)
      : tree_(tree),
        quotient_(tree.quotient),
        guide_(guide),
        all_(first_indices(quotient_.size())),
        scale_(quotient_.a().cwiseAbs().maxCoeff() / quotient_.b().cwiseAbs().maxCoeff() + 1e-60) {}

  BoundTree::Expansion walk(const Family& family, double work) {
    const Eigen::MatrixXd zero = Eigen::MatrixXd::Zero(quotient_.size(), quotient_.size());
    std::vector<BoundNode> nodes{{family, tree_.start ? tree_.start : std::make_shared<Relaxed>(Relaxed{zero, zero})}};
    for (; !nodes.empty() && (result_.nodes == 0 || result_.work < work); ++result_.nodes) {
      BoundNode node = std::move(nodes.back());
      nodes.pop_back();
      const bool survives = tighten(node);
      if (result_.nodes == 0) result_.first = node.relaxed;
      survives ? branch(std::move(node), nodes) : result_.dropped.add(node.family.open.size());
    }
    for (BoundNode& node : nodes) result_.rest.push_back(std::move(node.family));
    return std::move(result_);
  }

 private:
  /// False if the node is proved empty.
  bool tighten(BoundNode& node) {
    if (!meet(node.possible(), all_)) return false;
    if (node.solved_on.empty() && !tree_.start) relax(node);
    raise(node, node.relaxed);
    while (fix_indices(node)) {
      if (node.family.open.size() <= most_visited_open || node.solved_on == node.possible()) return true;
      relax(node);
    }
    return false;
  }

  /// The index that the relaxation leans on most. The child that holds it is soon indefinite, or is the best support.
  void branch(BoundNode node, std::vector<BoundNode>& nodes) {
    if (node.family.open.empty()) return result_.leaves.push_back(node.family.inside);
    const int index = std::ranges::max(members(node.family.open), {},
                                       [&](int i) { return node.relaxed->x(i, i) * std::abs(quotient_.b()(i, i)); });
    node.family.open.erase(index);
    BoundNode with = node;
    with.family.inside.insert(index);
    for (BoundNode* child : {&node, &with}) {
      if (!child->family.open.empty()) {
        nodes.push_back(std::move(*child));
      } else {
        child->family.inside.empty() ? result_.dropped.add(0) : result_.leaves.push_back(child->family.inside);
      }
    }
  }

  bool is_above(double bound, const Support& possible, const Eigen::MatrixXd& n) {
    throw_if_stopped();
    const std::vector<int> indices = members(possible & all_);
    result_.work += 1000 + std::pow(indices.size(), 2) * (10 + 0.06 * static_cast<double>(indices.size()));
    return quotient_.is_above(bound, indices, n);
  }

  /// The greatest bound that N proves, by bisection of its distance below `top`. Nothing unless it is well above `low`.
  std::optional<double> best_bound(const Support& possible, const Eigen::MatrixXd& n, double low, double top) {
    double near = nearest_bound * std::max(scale_, std::abs(top));
    double far = std::min(0.9 * (top - low), furthest_bound * scale_);
    // Where B is singular, a bound that is far too low drowns A in its rounding.
    for (int tries = std::isinf(low) ? 2 : 0; !(far > near && is_above(top - far, possible, n)); far /= 1e4) {
      if (tries-- == 0) return std::nullopt;
    }
    if (std::isfinite(low) && !is_above(top - far / 2, possible, n)) near = far / 2;
    while (far > 1.1 * near) {
      const double middle = std::sqrt(near * far);
      (is_above(top - middle, possible, n) ? far : near) = middle;
    }
    return top - far;
  }

  /// Keeps the proposal if it proves a better bound.
  void raise(BoundNode& node, std::shared_ptr<const Relaxed> relaxed) {
    const Support possible = node.possible();
    const double target = guide_.target();
    const bool closes = is_above(target, possible, relaxed->n);
    // What counts is the distance to the target. Past that, the first node still gives the bracket its best end.
    const double top = (closes || std::isinf(target)) && std::isfinite(ceiling_) ? ceiling_
                       : std::isfinite(target)                                   ? target
                                                                                 : 0;
    double low = closes ? target : node.low;
    // The sign of the least eigenvalue is often the question.
    if (low <= 0 && top > 0 && result_.nodes == 0 && is_above(1e-9 * top, possible, relaxed->n)) low = 1e-9 * top;
    if (!closes || result_.nodes == 0) low = best_bound(possible, relaxed->n, low, top).value_or(low);
    if (!(low > node.low)) return;
    node.low = low;
    node.relaxed = std::move(relaxed);
    // Where a half was dropped, there may be eigenvalues above the target. A minimiser is never dropped below it.
    if (result_.nodes == 0) guide_.take_bound(result_.dropped.value().is_zero() ? low : std::min(low, target));
  }

  /// Drops the halves of the node that are proved empty. False if all of it is.
  bool fix_indices(BoundNode& node) {
    for (std::optional<Family> before; before != node.family;) {
      before = node.family;
      if (node.low >= guide_.target() || !meet(node.possible(), all_)) return false;
      if (std::isinf(node.low) || std::isinf(guide_.target())) break;
      hold_needed(node);
      if (tree_.wants_minimisers && !drop_indefinite(node)) return false;
    }
    return true;
  }

  /// A matrix with one negative eigenvalue is definite without index i just if entry (i, i) of its inverse is negative.
  void hold_needed(BoundNode& node) {
    const double target = guide_.target();
    const std::vector<int> indices = members(node.possible() & all_);
    const Eigen::MatrixXd matrix = (quotient_.a() - target * quotient_.b() - node.relaxed->n)(indices, indices);
    const Eigen::VectorXd inverse = matrix.partialPivLu().inverse().diagonal();
    result_.work += 0.6 * std::pow(indices.size(), 3);
    for (int place = 0, failures = 0; place < inverse.size() && failures < 2; ++place) {
      const int i = indices[place];
      if (!node.family.open.contains(i) || !(inverse[place] < 0 || std::isnan(inverse[place]))) continue;
      if (!is_above(target, node.possible() - single(i), node.relaxed->n)) {
        ++failures;
        continue;
      }
      node.family.open.erase(i);
      node.family.inside.insert(i);
      result_.dropped.add(node.family.open.size());
    }
  }

  /// Grows a Cholesky factor over the indices inside. A pivot that is not positive comes with a negative direction.
  bool drop_indefinite(BoundNode& node) {
    const Eigen::MatrixXd matrix = quotient_.a() - node.low * quotient_.b();
    const std::vector<int> inside = members(node.family.inside & all_);
    Eigen::MatrixXd factor(inside.size(), inside.size());
    std::vector<int> taken;
    Eigen::VectorXd row;
    const auto is_indefinite_with = [&](int i) {
      const auto k = std::ssize(taken);
      result_.work += 300 + 2 * std::pow(k, 2);
      const auto lower = factor.topLeftCorner(k, k).triangularView<Eigen::Lower>();
      row.resize(k + 1);
      row.head(k) = lower.solve(Eigen::VectorXd(matrix(taken, i)));
      row[k] = std::sqrt(matrix(i, i) - row.head(k).squaredNorm());
      if (row[k] > 0) return false;
      Eigen::VectorXd z(k + 1);
      z << -lower.transpose().solve(row.head(k)), 1;
      std::vector<int> indices = taken;
      indices.push_back(i);
      return quotient_.is_negative_at(indices, z, node.low, std::max(node.low, guide_.target()));
    };
    for (const int i : inside) {
      if (is_indefinite_with(i)) return false;
      if (!(row[row.size() - 1] > 0)) continue;
      factor.row(row.size() - 1).head(row.size()) = row.transpose();
      taken.push_back(i);
    }
    for (const int i : members(node.family.open)) {
      if (!is_indefinite_with(i)) continue;
      node.family.open.erase(i);
      result_.dropped.add(node.family.open.size());
    }
    return true;
  }

  PlainQuotient part_on(const std::vector<int>& indices) {
    PlainQuotient part{quotient_.a()(indices, indices), quotient_.b()(indices, indices),
                       Eigen::VectorXd(indices.size())};
    for (int place = 0; const int i : indices) part.is_signed[place++] = quotient_.free().contains(i) ? 0 : 1;
    // The least eigenvalue of the pencil, from a point above it.
    double top = std::min(guide_.target(), ceiling_);
    for (Eigen::Index i = 0; i < part.a.rows(); ++i)
      top = part.b(i, i) > 0 ? std::min(top, part.a(i, i) / part.b(i, i)) : top;
    const Eigen::MatrixXd zero = Eigen::MatrixXd::Zero(quotient_.size(), quotient_.size());
    std::optional<double> least;
    for (int pass = 0; pass < 3 && std::isfinite(top); ++pass) {
      least = best_bound(set_of(indices), zero, -HUGE_VAL, top);
      if (!least) break;
      top = top + 0.89 * (*least - top);
    }
    if (least) part.shift = *least - std::max(0.1 * std::abs(*least), 1e-7 * scale_);
    return part;
  }

  /// Returns the best of some local minima and `best`, on the indices of the part.
  Eigen::VectorXd descend(const PlainQuotient& part, const Descent& descent, const std::vector<int>& indices,
                          const Eigen::VectorXd& start, Eigen::VectorXd best) {
    Eigen::VectorXd x = descent.from(start, result_.work);
    const double value = part.at(x);
    if (!(value < part.at(best))) return best;
    if (value < ceiling_) {
      ceiling_ = value;
      Eigen::VectorXd whole = Eigen::VectorXd::Zero(quotient_.size());
      whole(indices) = x;
      guide_.offer(whole, value);
    }
    return x;
  }

  /// A column of X, by the weight of its diagonal entry, or where X is not known yet a unit vector.
  Eigen::VectorXd random_start(const Eigen::MatrixXd& x, const PlainQuotient& part) {
    const Eigen::VectorXd weights = x.diagonal().cwiseAbs().cwiseProduct(part.is_signed);
    Eigen::Index i = random_.integer(0, static_cast<int>(x.rows()) - 1);
    if (!(weights.sum() > 0)) return Eigen::VectorXd::Unit(x.rows(), i);
    i = 0;
    for (double left = random_.uniform() * weights.sum(); i + 1 < x.rows() && (left -= weights[i]) > 0;) ++i;
    if (random_.integer(0, 1) == 0) return x.col(i);
    // X mixes all the minimisers. Random signs favour one of them.
    const Eigen::VectorXd mixed =
        x * Eigen::VectorXd::NullaryExpr(x.rows(), [&] { return random_.uniform() - 0.5; }).eval();
    return mixed[i] > 0 ? mixed : Eigen::VectorXd(-mixed);
  }

  /// Runs the relaxation on the node's indices, and descents from its X, for as long as that is of use.
  void relax(BoundNode& node) {
    node.solved_on = node.possible();
    const std::vector<int> indices = members(node.solved_on & all_);
    const PlainQuotient part = part_on(indices);
    const Descent descent(part);
    Eigen::MatrixXd x = node.relaxed->x(indices, indices);
    Eigen::VectorXd best = Eigen::VectorXd::Zero(x.rows());
    const auto propose = [&](const Eigen::MatrixXd& n, double penalty) {
      const auto relaxed = std::make_shared<Relaxed>(*node.relaxed);
      relaxed->x(indices, indices) = x;
      relaxed->n(indices, indices) = n.cwiseMax(0);
      relaxed->penalty = penalty;
      raise(node, relaxed);
      if (!std::isfinite(part.at(best)) || node.low >= guide_.target()) return;
      const auto fitted = std::make_shared<Relaxed>(*relaxed);
      fitted->n(indices, indices) = fitted_to(best, part, n.cwiseMax(0));
      raise(node, fitted);
    };
    if (x.isZero(0)) {
      best = descend(part, descent, indices, part.is_signed, best);
      for (int start = 0; start < 3; ++start) best = descend(part, descent, indices, random_start(x, part), best);
      if (!std::isfinite(part.at(best))) return;
      x = best * best.transpose();
      raise(node, node.relaxed);
      Eigen::MatrixXd excess =
          (part.a - part.at(best) * part.b).cwiseProduct(part.is_signed * part.is_signed.transpose());
      excess.diagonal().setZero();
      propose(excess, 1);
      if (!may_gain(node) || !fix_indices(node) || node.family.open.size() <= most_visited_open) return;
      x.setZero();  // from one minimiser, the relaxation is slow to take in the others
    }
    if (!may_gain(node)) return;
    DoublyNonnegative relaxation(part, x, node.relaxed->n(indices, indices),
                                 std::isfinite(node.low) ? node.low : std::min(ceiling_, guide_.target()),
                                 node.relaxed->penalty);
    std::vector<double> lows;
    double fixed_at = node.low;
    double descent_work = 0;
    for (int round = 1;
         round <= (result_.nodes == 0 && !tree_.start ? most_first_rounds : most_later_rounds) && may_gain(node);
         ++round) {
      relaxation.advance(steps_in_a_round);
      result_.work += steps_in_a_round * relaxation.step_work();
      x = relaxation.x();
      if (!x.allFinite()) return;
      if (descent_work < 0.2 * round * steps_in_a_round * relaxation.step_work()) {
        const double before = result_.work;
        best = descend(part, descent, indices, random_start(x, part), best);
        descent_work += result_.work - before;
      }
      propose(relaxation.n(), relaxation.penalty());
      const double target = guide_.target();
      if (target - node.low < (target - fixed_at) / 4) {
        fixed_at = node.low;
        if (!fix_indices(node) || node.family.open.size() <= most_visited_open) return;
      }
      // It has converged if the second half of its rounds gained little, and X has about the value of the bound.
      lows.push_back(node.low);
      const double reach = x.cwiseProduct(part.a).sum() / x.cwiseProduct(part.b).sum() - node.low;
      const double share = (target - node.low) * (result_.nodes == 0 ? 0.05 : 0.3);
      if (round >= (result_.nodes == 0 ? 8 : 2) && node.low - lows[round / 2 - 1] < share &&
          (std::abs(reach) < share || round >= 100))
        break;
    }
    const auto last = std::make_shared<Relaxed>(*node.relaxed);
    last->x(indices, indices) = x;
    node.relaxed = last;
  }

  /// No bound gets past a point of the cone, or nearer to it than the rounding allows.
  [[nodiscard]] bool may_gain(const BoundNode& node) const {
    const double target = guide_.target();
    const double noise = 1e-13 * quotient_.size() * (scale_ + std::abs(ceiling_ < HUGE_VAL ? ceiling_ : 0));
    return std::isfinite(target) && target - node.low > noise &&
           (tree_.wants_minimisers || ceiling_ > target - 1e3 * noise);
  }

  const BoundTree& tree_;
  const Quotient& quotient_;
  const BoundTree::Guide& guide_;
  Support all_;
  double scale_;
  double ceiling_ = HUGE_VAL;  // the least quotient that descent has reached
  Random random_{0};
  BoundTree::Expansion result_;
};

}  // namespace

BoundTree::Expansion BoundTree::expand(const Family& family, const Guide& guide, double work) const {
  return BoundWalker(*this, guide).walk(family, work);
}

}  // namespace paretoeig
