#include "certify/exact/variety.hpp"

#include <algorithm>
#include <set>

#include "algebra/groebner.hpp"
#include "algebra/real_zeros.hpp"

namespace paretoeig {
namespace {

using Polynomials = std::vector<MultiPolynomial>;

/// Weights are tried until φ is not constant on V. The first are all 1; almost any will do.
constexpr int weight_attempts = 4;

/// False if the terms have one sign and even powers of λ, and one of them has none.
bool may_vanish(const MultiPolynomial& p) {
  bool has_constant_term = false;
  for (slong term = 0; term < p.length(); ++term) {
    const ulong power = p.exponents(term)[p.ring().size() - 1];
    if (power % 2 == 1 || p.coefficient(term).sign() != p.coefficient(0).sign()) return true;
    has_constant_term = has_constant_term || power == 0;
  }
  return !has_constant_term;
}

Polynomials joined(Polynomials polynomials, const Polynomials& more) {
  polynomials.insert(polynomials.end(), more.begin(), more.end());
  return polynomials;
}

/// The gradient of log φ, times L = Σ x_j and the product of the unknowns.
Polynomials barrier_gradient(const Ring& ring, int attempt) {
  const int count = ring.size() - 1;
  const auto weight = [&](int j) { return 1 + attempt * (j + 1) * (j + attempt); };
  MultiPolynomial sum(ring, 1);
  int total_weight = weight(count);
  for (int j = 0; j < count; ++j) {
    sum = sum + MultiPolynomial::variable(ring, j);
    total_weight += weight(j);
  }
  Polynomials gradient;
  for (int j = 0; j < count; ++j) {
    Exponents all = ring.no_exponents();
    std::fill_n(all.begin(), count, 1);
    Exponents others = all;
    others[j] = 0;
    gradient.push_back(MultiPolynomial(ring, weight(j), others) * sum - MultiPolynomial(ring, total_weight, all));
  }
  gradient.emplace_back(ring);
  return gradient;
}

class Explorer {
 public:
  Explorer(const Subproblem& subproblem, const Ring& ring, Budget& budget)
      : ring_(ring), outside_(subproblem.outside), budget_(budget) {
    for (const Row& row : subproblem.inequalities) inequalities_.push_back(to_polynomial(row, ring));
  }

  /// Replaces each of `more` in turn by its factors that can vanish, and explores every choice together with `given`.
  void branch(const Polynomials& given, Polynomials more) {
    if (more.empty()) return explore(groebner_basis(given, budget_));
    const MultiPolynomial next = more.back();
    more.pop_back();
    if (next.is_zero()) return branch(given, more);
    for (const MultiPolynomial& part : next.factors(budget_)) {
      if (may_vanish(part)) branch(joined(given, {part}), more);
    }
  }

  [[nodiscard]] Solutions solutions() const {
    Solutions result{.points = {}, .lambda_varies = lambda_varies_};
    for (const Found& found : found_) {
      Solution solution{
          .lambda = {}, .exact = found.point.last, .x = std::vector<Ball>(ring_.size()), .strict = found.strict};
      solution.sharpen = [point = found.point](Solution& own, slong bits) {
        own.lambda = point.last.enclosure(bits);
        for (int j = 0; j + 1 < std::ssize(own.x); ++j) own.x[j] = point.coordinate(j, bits);
        arb_one(own.x.back());
      };
      solution.sharpen(solution, base_precision);
      solution.isolated = std::none_of(continua_.begin(), continua_.end(),
                                       [&](const Basis& continuum) { return lies_on(continuum, found.point); });
      result.points.push_back(std::move(solution));
    }
    return result;
  }

 private:
  struct Found {
    AlgebraicPoint point;
    Support strict;
  };

  static bool lies_on(const Basis& basis, const AlgebraicPoint& point) {
    return std::all_of(basis.begin(), basis.end(), [&](const MultiPolynomial& p) { return point.sign_of(p) == 0; });
  }

  void explore(const Basis& basis) {
    if (!std::all_of(basis.begin(), basis.end(), may_vanish)) return;
    std::string key;
    for (const MultiPolynomial& p : basis) key += p.to_string() + ";";
    if (!seen_.insert(std::move(key)).second) return;
    if (is_zero_dimensional(basis)) return list_points(basis);
    if (is_flat_and_settled(basis)) return;
    for (const MultiPolynomial& p : basis) {
      if (const Polynomials parts = p.factors(budget_); parts.size() > 1 || parts[0] != p) return branch(basis, {p});
    }
    Polynomials regular;  // known to vanish on no component
    for (int j = 0; j + 1 < ring_.size(); ++j) {
      if (splits(basis, MultiPolynomial::variable(ring_, j), regular)) return;
    }
    TangentSpace tangents(basis, ring_, budget_);
    while (const std::optional<MultiPolynomial> pivot = tangents.next_pivot()) {
      for (const MultiPolynomial& part : pivot->factors(budget_)) {
        if (splits(basis, part, regular)) return;
      }
    }
    for (const MultiPolynomial& pivot : regular) branch(basis, {pivot});
    for (const MultiPolynomial& inequality : inequalities_) {
      if (!inequality.reduced(basis, budget_).is_zero()) branch(basis, {inequality});
    }
    explore_critical_points(basis, tangents, regular);
  }

  /// On a linear space on which λ and the inequalities are constant, one linear programme finds a point of the
  /// continuum.
  bool is_flat_and_settled(const Basis& basis) {
    const int last = ring_.size() - 1;
    const auto is_constant = [&](const MultiPolynomial& p) { return p.reduced(basis, budget_).is_constant(); };
    if (!std::ranges::all_of(basis, [](const MultiPolynomial& p) { return p.degree() == 1; }) ||
        !is_constant(MultiPolynomial::variable(ring_, last)) || !std::ranges::all_of(inequalities_, is_constant)) {
      return false;
    }
    LinearConditions conditions;  // the last unknown, which is 1 in this chart, takes the place of λ
    Polynomials point_ideal;
    for (const MultiPolynomial& p : basis) {
      std::vector<std::vector<Rational>> entries(ring_.size());
      for (slong term = 0; term < p.length(); ++term) {
        const Exponents exponents = p.exponents(term);
        entries[std::min<std::ptrdiff_t>(std::ranges::find(exponents, 1) - exponents.begin(), last)] = {
            p.coefficient(term)};
      }
      p.exponents(0)[last] == 1 ? point_ideal.push_back(p) : conditions.zero.push_back(clear_denominators(entries));
    }
    const std::optional<PolynomialRow> x = positive_solution(conditions, ring_.size(), sign_of_constant, budget_);
    if (!x) return true;
    for (int j = 0; j < last; ++j) {
      Rational value;
      fmpq_set_fmpz_frac(raw(value), (*x)[j]->coeffs, x->back()->coeffs);
      point_ideal.push_back(MultiPolynomial::variable(ring_, j) - MultiPolynomial(ring_, value));
    }
    list_points(groebner_basis(point_ideal, budget_));
    continua_.push_back(basis);
    return true;
  }

  /// If p, which is not in the ideal, vanishes on a component, explores the two parts and returns true.
  bool splits(const Basis& basis, const MultiPolynomial& p, Polynomials& regular) {
    if (std::find(regular.begin(), regular.end(), p) != regular.end()) return false;
    const Basis rest = saturate(basis, p, budget_);
    if (rest == basis) {
      regular.push_back(p);
      return false;
    }
    explore(rest);
    branch(basis, {p});
    return true;
  }

  void explore_critical_points(const Basis& basis, const TangentSpace& tangents, const Polynomials& pivots) {
    Polynomials lambda_gradient(ring_.size() - 1, MultiPolynomial(ring_));
    lambda_gradient.emplace_back(ring_, 1);
    if (const Polynomials conditions = tangents.critical_conditions(lambda_gradient); !conditions.empty()) {
      lambda_varies_ = true;
      return impose(basis, conditions, pivots);
    }
    // One choice of weights finds the values. A second may be needed for a point that shows the continuum.
    int imposed = 0;
    for (int attempt = 0; attempt < weight_attempts && imposed < 2; ++attempt) {
      const Polynomials conditions = tangents.critical_conditions(barrier_gradient(ring_, attempt));
      if (conditions.empty()) continue;
      impose(basis, conditions, pivots);
      ++imposed;
      const auto on_it = [&](const Found& found) { return lies_on(basis, found.point); };
      const auto shows_it = [&](const Found& found) {
        return on_it(found) && starts_continuum(basis, tangents.codimension(), found);
      };
      if (std::none_of(found_.begin(), found_.end(), on_it)) return;
      if (std::any_of(found_.begin(), found_.end(), shows_it)) return continua_.push_back(basis);
    }
    if (imposed == 0) throw OutOfBudget();
  }

  /// Whether V is smooth at the point, with a tangent direction in which every tight inequality grows.
  bool starts_continuum(const Basis& basis, int codimension, const Found& found) {
    const SignAt sign = [&](const Polynomial& p) { return found.point.theta.sign_of(p); };
    const auto slope = [&](const MultiPolynomial& p) {  // a direction is a difference of two positive vectors
      PolynomialRow row = found.point.gradient_of(p);
      for (Polynomial& entry : negated(row)) row.push_back(std::move(entry));
      return row;
    };
    LinearConditions direction;
    for (const MultiPolynomial& p : basis) direction.zero.push_back(slope(p));
    for (std::size_t i = 0; i < inequalities_.size(); ++i) {
      if (found.strict.contains(outside_[i]) || inequalities_[i].reduced(basis, budget_).is_zero()) continue;
      direction.positive.push_back(slope(inequalities_[i]));
    }
    return rank(direction.zero, sign) == codimension &&
           (direction.positive.empty() || positive_solution(direction, 2 * ring_.size(), sign, budget_));
  }

  void impose(const Basis& basis, const Polynomials& conditions, const Polynomials& pivots) {
    // Where a pivot vanishes has been explored, so those factors can go. What is left is still not in the ideal.
    Polynomials generators = basis;
    for (const MultiPolynomial& condition : conditions) {
      MultiPolynomial product(ring_, 1);
      for (const MultiPolynomial& part : condition.factors(budget_)) {
        if (may_vanish(part) && std::find(pivots.begin(), pivots.end(), part) == pivots.end()) product = product * part;
      }
      generators.push_back(product);
    }
    explore(groebner_basis(generators, budget_));
  }

  /// Several branches may lead to one point. The same λ, and x to 300 digits, is taken for that.
  [[nodiscard]] bool coincide(const AlgebraicPoint& a, const AlgebraicPoint& b) const {
    if (a.last != b.last) return false;
    for (const slong bits : {64, 1024}) {
      for (int j = 0; j + 1 < ring_.size(); ++j) {
        if (arb_overlaps(a.coordinate(j, bits), b.coordinate(j, bits)) == 0) return false;
      }
    }
    return true;
  }

  void list_points(const Basis& basis) {
    const auto earlier = std::ssize(found_);
    for (AlgebraicPoint& point : positive_zeros(basis, budget_)) {
      Support strict;
      bool feasible = true;
      for (std::size_t i = 0; i < inequalities_.size() && feasible; ++i) {
        const int sign = point.sign_of(inequalities_[i]);
        feasible = sign >= 0;
        if (sign > 0) strict.insert(outside_[i]);
      }
      const auto same = [&](const Found& known) { return coincide(known.point, point); };
      if (feasible && std::none_of(found_.begin(), found_.begin() + earlier, same))
        found_.push_back({std::move(point), strict});
    }
  }

  const Ring& ring_;
  const std::vector<int>& outside_;
  Budget& budget_;
  Polynomials inequalities_;
  std::set<std::string> seen_;
  std::vector<Found> found_;
  std::vector<Basis> continua_;
  bool lambda_varies_ = false;
};

}  // namespace

MultiPolynomial to_polynomial(const Row& row, const Ring& ring) {
  const int last = ring.size() - 1;
  MultiPolynomial sum(ring);
  for (const Term& term : row) {
    Exponents exponents = ring.no_exponents();
    for (const int unknown : term.monomial) ++exponents[unknown];
    exponents[last] = term.power;
    sum = sum + MultiPolynomial(ring, *term.exact, exponents);
  }
  return sum;
}

Solutions solve_variety(const Subproblem& subproblem, Budget& budget, const std::optional<Rational>& lambda) {
  const Ring ring(subproblem.size());
  Polynomials equations = mapped(subproblem.equations, [&](const Row& row) { return to_polynomial(row, ring); });
  if (lambda) equations.push_back(MultiPolynomial::variable(ring, ring.size() - 1) - MultiPolynomial(ring, *lambda));
  Explorer explorer(subproblem, ring, budget);
  explorer.branch({}, equations);
  return explorer.solutions();
}

}  // namespace paretoeig
