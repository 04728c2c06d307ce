#include "certify/exact/linear.hpp"

#include <flint/fmpz_poly_mat.h>

#include <algorithm>
#include <memory>

namespace paretoeig {
namespace {

/// Each row times each of the vectors.
PolynomialMatrix products(const PolynomialMatrix& rows, const PolynomialMatrix& vectors) {
  return mapped(rows,
                [&](const PolynomialRow& row) { return mapped(vectors, [&](const auto& v) { return dot(row, v); }); });
}

/// At a rational λ: positive multiples of the rows with integers for entries, whose degrees cannot grow in pivoting.
PolynomialMatrix at_if_rational(PolynomialMatrix rows, const RealAlgebraic& lambda) {
  const Polynomial& minimal = lambda.minimal_polynomial();
  if (fmpz_poly_degree(minimal) > 1) return rows;
  Rational point;
  fmpq_set_fmpz_frac(raw(point), minimal->coeffs, minimal->coeffs + 1);
  point = -point;
  for (PolynomialRow& row : rows) {
    row = clear_denominators(mapped(row, [&](const Polynomial& entry) {
      std::vector<Rational> value(1);
      fmpz_poly_evaluate_fmpq(raw(value[0]), entry, raw(point));
      return value;
    }));
  }
  return rows;
}

SignAt signs_at(const RealAlgebraic& lambda) {
  return [&lambda](const Polynomial& p) { return lambda.sign_of(p); };
}

/// m x = determinant · b
struct PolynomialSystem {
  explicit PolynomialSystem(slong size)
      : m(fmpz_poly_mat_init, fmpz_poly_mat_clear, size, size),
        b(fmpz_poly_mat_init, fmpz_poly_mat_clear, size, 1),
        x(fmpz_poly_mat_init, fmpz_poly_mat_clear, size, 1) {}

  Scoped<fmpz_poly_mat_struct> m;
  Scoped<fmpz_poly_mat_struct> b;
  Scoped<fmpz_poly_mat_struct> x;
  Polynomial determinant;
};

class LinearSolver {
 public:
  LinearSolver(const Subproblem& subproblem, Budget& budget)
      : k_(subproblem.size()), conditions_{to_matrix(subproblem.equations, k_)}, budget_(budget) {
    for (int j = 0; j < k_; ++j) is_free_.push_back(subproblem.free.contains(j));
    for (std::size_t i = 0; PolynomialRow & row : to_matrix(subproblem.inequalities, k_)) {
      const int number = subproblem.outside[i++];
      (number == Subproblem::facet ? conditions_.positive : conditions_.nonnegative).push_back(std::move(row));
      if (number != Subproblem::facet) outside_.push_back(number);
    }
  }

  [[nodiscard]] std::optional<PolynomialRow> feasible_point(const SignAt& sign) {
    return nonzero_solution(conditions_, is_free_, sign, budget_);
  }

  Solutions solve_at(const RealAlgebraic& lambda) {
    try_eigenspace(lambda);
    return std::move(found_);
  }

  Solutions solve(bool may_deflate) {
    auto [determinant, column] = determinant_and_adjugate_column(false);
    const bool singular = fmpz_poly_is_zero(determinant);
    if (const std::optional<Polynomial> minor = singular && may_deflate ? deflated_determinant() : std::nullopt) {
      for (const RealAlgebraic& lambda : RealAlgebraic::roots_of(*minor)) try_eigenspace(lambda);
      return std::move(found_);
    }
    if (singular) std::tie(determinant, column) = determinant_and_adjugate_column(true);
    if (!fmpz_poly_is_zero(determinant)) column_ = std::move(column);
    if (singular) {
      bordered_ = std::move(determinant);
      sweep(nullptr, nullptr);
    } else {
      for (const RealAlgebraic& lambda : RealAlgebraic::roots_of(determinant)) try_value(lambda);
    }
    return std::move(found_);
  }

 private:
  /// ±det M and the same sign times adj(M) b, for a fixed b. Where det M is zero, a non-zero adj(M) b spans the kernel.
  /// With `bordered`, M + b cᵀ takes the place of M in the determinant, which leaves adj(M) b as it is.
  std::pair<Polynomial, PolynomialRow> determinant_and_adjugate_column(bool bordered) {
    const auto system = std::make_shared<PolynomialSystem>(k_);
    for (int i = 0; i < k_; ++i) {
      fmpz_poly_struct* b = fmpz_poly_mat_entry(system->b, i, 0);
      fmpz_poly_set_si(b, 1 + i * i);
      for (int j = 0; j < k_; ++j) {
        fmpz_poly_set(fmpz_poly_mat_entry(system->m, i, j), conditions_.zero[i][j]);
        if (bordered) fmpz_poly_scalar_addmul_si(fmpz_poly_mat_entry(system->m, i, j), b, 1 + j);
      }
    }
    run_abandonable(elimination_work(*system), [system] {
      if (fmpz_poly_mat_solve_fflu(system->x, system->determinant, system->m, system->b) == 0) system->determinant = {};
    });
    PolynomialRow column;
    for (int i = 0; i < k_; ++i) column.emplace_back(fmpz_poly_mat_entry(system->x, i, 0));
    return {system->determinant, std::move(column)};
  }

  /// For a singular M: a minor of the largest order that is not zero. Away from its roots M has that rank. If its
  /// coefficients together have no more, its kernel is there the one that they share. Nothing unless that is so, and no
  /// vector of that kernel is positive. Data of low rank are the usual case.
  std::optional<Polynomial> deflated_determinant() {
    const auto system = std::make_shared<PolynomialSystem>(k_);
    LinearConditions shared;
    for (int i = 0; i < k_; ++i) {
      const PolynomialRow& row = conditions_.zero[i];
      for (int j = 0; j < k_; ++j) fmpz_poly_set(fmpz_poly_mat_entry(system->m, i, j), row[j]);
      for (slong power = 0; std::ranges::any_of(row, [&](const Polynomial& p) { return p->length > power; }); ++power) {
        shared.zero.push_back(row);
        for (Polynomial& entry : shared.zero.back()) {
          fmpz_poly_shift_right(entry, entry, power);
          fmpz_poly_truncate(entry, 1);
        }
      }
    }
    const auto order = std::make_shared<slong>();
    run_abandonable(elimination_work(*system), [system, order] {
      *order = fmpz_poly_mat_fflu(system->m, system->determinant, nullptr, system->m, 0);
    });
    if (*order == 0 || rank(shared.zero, sign_of_constant) != *order ||
        nonzero_solution(shared, is_free_, sign_of_constant, budget_))
      return std::nullopt;
    return system->determinant;
  }

  /// It is spent at once.
  double elimination_work(const PolynomialSystem& system) {
    const slong bits = fmpz_poly_mat_max_length(system.m) * (8 + std::labs(fmpz_poly_mat_max_bits(system.m)));
    const double work = static_cast<double>(bits) * std::pow(k_, 5) / 8;
    budget_.spend(work);
    return work;
  }

  /// At a root of the determinant.
  void try_value(const RealAlgebraic& lambda) {
    if (std::ranges::all_of(column_, [&](const Polynomial& p) { return lambda.sign_of(p) == 0; }))
      return try_eigenspace(lambda);
    try_vector(lambda, column_);
    try_vector(lambda, negated(column_));
  }

  /// As `feasible_point`, where the adjugate's column spans the kernel for most λ. The answer holds as far as the signs
  /// that are asked of `kept` do, and one wrong sign is reason enough.
  bool is_column_feasible(const RealAlgebraic& sample, const SignAt& kept) {
    PolynomialRow forms = products({column_}, conditions_.positive)[0];
    for (int j = 0; j < k_; ++j) {
      if (!is_free_[j]) forms.push_back(column_[j]);
    }
    const std::size_t strict = forms.size();
    for (const PolynomialRow& row : conditions_.nonnegative) forms.push_back(dot(row, column_));
    bool feasible = false;
    for (const int orientation : {1, -1}) {
      const auto wrong =
          std::ranges::find_if(forms, [&](const Polynomial& p) { return sample.sign_of(p) == -orientation; });
      if (wrong != forms.end()) {
        kept(*wrong);
        continue;
      }
      bool passes = kept(bordered_) != 0;
      for (std::size_t i = 0; i < forms.size(); ++i) passes = (kept(forms[i]) != 0 || i >= strict) && passes;
      feasible = feasible || passes;
    }
    return feasible;
  }

  /// One that spans what the equations leave.
  void try_vector(const RealAlgebraic& lambda, const PolynomialRow& x) {
    for (int j = 0; j < k_; ++j) {
      if (!is_free_[j] && lambda.sign_of(x[j]) <= 0) return;
    }
    for (const PolynomialRow& row : conditions_.positive) {
      if (lambda.sign_of(dot(row, x)) <= 0) return;
    }
    for (const PolynomialRow& row : conditions_.nonnegative) {
      if (lambda.sign_of(dot(row, x)) < 0) return;
    }
    record(lambda, x, true);
  }

  /// In the coordinates of the kernel, the solutions are a convex cone. It is one ray, or one line, if the rows that
  /// vanish all over it leave one dimension.
  void try_eigenspace(const RealAlgebraic& lambda) {
    const PolynomialMatrix kernel = kernel_at(conditions_.zero, lambda.minimal_polynomial(), budget_);
    if (kernel.empty()) return;
    const SignAt sign = signs_at(lambda);
    const std::vector<bool> all_free(kernel.size(), true);
    LinearConditions within{.nonnegative = at_if_rational(products(conditions_.nonnegative, kernel), lambda),
                            .positive = products(conditions_.positive, kernel)};
    PolynomialMatrix components(k_);
    for (int j = 0; j < k_; ++j) {
      for (const PolynomialRow& vector : kernel) components[j].push_back(vector[j]);
      if (!is_free_[j]) within.positive.push_back(components[j]);
    }
    const std::optional<PolynomialRow> point = nonzero_solution(within, all_free, sign, budget_);
    if (!point) return;
    PolynomialMatrix vanishing;
    for (const PolynomialRow& row : within.nonnegative) {
      const auto is_zero = [&](const Polynomial& entry) { return sign(entry) == 0; };
      if (sign(dot(row, *point)) > 0 || std::ranges::all_of(row, is_zero)) continue;
      LinearConditions stricter = within;
      stricter.positive.push_back(row);
      if (!nonzero_solution(std::move(stricter), all_free, sign, budget_)) vanishing.push_back(row);
    }
    const bool isolated = rank(vanishing, sign) + 1 == std::ssize(kernel);
    const PolynomialRow x = products({*point}, components)[0];
    record(lambda, x, isolated);
    if (isolated) try_vector(lambda, negated(x));
  }

  /// Deals with every λ strictly between two ends (null for unbounded). The simplex method at a sample takes the same
  /// course as far as the nearest roots of the polynomials whose signs it asked for.
  void sweep(const RealAlgebraic* low, const RealAlgebraic* high) {
    const RealAlgebraic sample(rational_between(low, high));
    std::optional<RealAlgebraic> below;
    std::optional<RealAlgebraic> above;
    const auto recording_sign = [&](const Polynomial& p) {
      if (fmpz_poly_degree(p) < 1) return sample.sign_of(p);
      budget_.spend(1e4 * static_cast<double>(p->length));
      for (const RealAlgebraic& root : RealAlgebraic::roots_of(p)) {
        if ((low != nullptr && root <= *low) || (high != nullptr && root >= *high)) continue;
        if (root <= sample && (!below || root > *below)) below = root;
        if (root >= sample && (!above || root < *above)) above = root;
      }
      return sample.sign_of(p);
    };
    const bool feasible =
        column_.empty() ? feasible_point(recording_sign).has_value() : is_column_feasible(sample, recording_sign);
    const bool single_point = below && *below == sample;
    found_.lambda_varies = found_.lambda_varies || (feasible && !single_point);
    if (below) try_value(*below);
    if (above && !single_point) try_value(*above);
    if (below) sweep(low, &*below);
    if (above) sweep(&*above, high);
  }

  void record(const RealAlgebraic& lambda, const PolynomialRow& x, bool isolated) {
    Solution solution{.lambda = {}, .exact = lambda, .isolated = isolated};
    solution.sharpen = [x](Solution& own, slong bits) {
      own.lambda = own.exact.value().enclosure(bits);
      own.x.clear();
      for (const Polynomial& component : x) own.x.push_back(own.exact->value_of(component, bits));
    };
    solution.sharpen(solution, base_precision);
    for (std::size_t i = 0; i < outside_.size(); ++i) {
      if (lambda.sign_of(dot(conditions_.nonnegative[i], x)) > 0) solution.strict.insert(outside_[i]);
    }
    found_.points.push_back(std::move(solution));
  }

  int k_;
  std::vector<bool> is_free_;
  std::vector<int> outside_;  // of the rows that must not be negative
  LinearConditions conditions_;
  PolynomialRow column_;  // adj(M) b, or empty
  Polynomial bordered_;   // det(M + b cᵀ), if det M is zero for all λ
  Budget& budget_;
  Solutions found_;
};

}  // namespace

PolynomialMatrix to_matrix(const std::vector<Row>& rows, int unknowns) {
  PolynomialMatrix matrix;
  for (const Row& row : rows) {
    std::vector<std::vector<Rational>> entries(unknowns, std::vector<Rational>(degree_in_lambda(row) + 1));
    for (const Term& term : row)
      entries[term.monomial.degree() == 0 ? 0 : *term.monomial.begin()][term.power] = *term.exact;
    matrix.push_back(clear_denominators(entries));
  }
  return matrix;
}

bool is_linear(const Subproblem& subproblem) {
  const auto linear = [](const Row& row) { return degree_in_x(row) <= 1; };
  return std::all_of(subproblem.equations.begin(), subproblem.equations.end(), linear) &&
         std::all_of(subproblem.inequalities.begin(), subproblem.inequalities.end(), linear);
}

Solutions solve_linear(const Subproblem& subproblem, bool may_deflate, Budget& budget) {
  return LinearSolver(subproblem, budget).solve(may_deflate);
}

Solutions solve_linear_at(const Subproblem& subproblem, const RealAlgebraic& lambda, Budget& budget) {
  return LinearSolver(subproblem, budget).solve_at(lambda);
}

bool linear_has_solution_at(const Subproblem& subproblem, const Rational& lambda, Budget& budget) {
  return LinearSolver(subproblem, budget).feasible_point(signs_at(RealAlgebraic(lambda))).has_value();
}

}  // namespace paretoeig
