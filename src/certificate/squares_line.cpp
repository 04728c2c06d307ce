#include "certificate/squares_line.hpp"

#include <Eigen/Cholesky>

#include "certificate/proof_lines.hpp"

namespace paretoeig {
namespace {

/// weight · x^factor ‖Rᵀz‖², where R has integers, and each of its rows may end early.
struct ExactSquare {
  Rational weight;
  GramBlock block;
  std::vector<std::vector<Rational>> rows;
};

bool is_settled_by_means(const SignGoal& goal, const Coefficients& remainder) {
  std::vector<Rational> left(goal.form.size);
  for (const auto& [monomial, coefficient] : remainder) {
    const bool may_be_negative = coefficient.sign() < 0 || !is_nonnegative_on_cone(monomial, goal.free);
    if (!may_be_negative && monomial.front() != monomial.back()) continue;
    for (const int i : monomial) left[i] += may_be_negative && coefficient.sign() > 0 ? -coefficient : coefficient;
  }
  return std::ranges::min(left).sign() >= (goal.is_strict ? 1 : 0);
}

std::optional<std::string> squares_line(const SignGoal& goal, const std::vector<ExactSquare>& squares) {
  Coefficients remainder = goal.form.coefficients;
  for (const auto& [weight, block, rows] : squares) {
    for (std::size_t i = 0; i < rows.size(); ++i) {
      throw_if_stopped();
      for (std::size_t j = 0; j <= i; ++j) {
        Rational gram;
        for (std::size_t k = 0; k < std::min(rows[i].size(), rows[j].size()); ++k)
          fmpz_addmul(fmpq_numref(raw(gram)), fmpq_numref(raw(rows[i][k])), fmpq_numref(raw(rows[j][k])));
        add_term(remainder, product_of(block.factor, product_of(block.monomials[i], block.monomials[j])),
                 gram * weight * (j < i ? -2 : -1));
      }
    }
  }
  if (!is_settled_by_means(goal, remainder)) return std::nullopt;
  Rational largest;
  for (const auto& [monomial, coefficient] : goal.form.coefficients)
    largest = std::max({largest, coefficient, -coefficient});
  const auto shown = [&](const Tensor::Index& monomial) {
    return spelled_indices(goal.numbers.empty() ? monomial : mapped(monomial, [&](int i) { return goal.numbers[i]; }));
  };
  const auto block_of = [&](const ExactSquare& square) {
    return fmt::format("[{},{},[{}],{}]", spelled(square.weight / largest), shown(square.block.factor),
                       fmt::join(mapped(square.block.monomials, shown), ","), spelled(square.rows));
  };
  return rule_line("squares", mapped(squares, block_of));
}

/// A single term is left to the remainder, where it costs nothing.
std::vector<ExactSquare> rounded_squares(const Squares& squares, int bits) {
  std::vector<ExactSquare> exact;
  for (std::size_t place = 0; place < squares.blocks.size(); ++place) {
    const Eigen::MatrixXd& r = squares.factors[place];
    if (r.rows() == 1 || r.isZero(0)) continue;
    const int shift = bits - std::ilogb(r.cwiseAbs().maxCoeff());
    ExactSquare& square = exact.emplace_back(ExactSquare{times_power_of_two(1, -2 * shift), squares.blocks[place], {}});
    for (Eigen::Index i = 0; i < r.rows(); ++i) {
      std::vector<Rational>& row = square.rows.emplace_back();
      for (const double entry : r.row(i)) row.emplace_back(std::round(std::ldexp(entry, shift)));
      while (!row.empty() && row.back().is_zero()) row.pop_back();
    }
  }
  return exact;
}

}  // namespace

bool SignGoal::is_plain() const {
  const auto is_nonnegative = [&](const auto& term) {
    return term.second.sign() > 0 && is_nonnegative_on_cone(term.first, free);
  };
  return std::ranges::all_of(form.coefficients, is_nonnegative) &&
         !(is_strict && first_indices(form.size).any_of([&](int i) { return form.diagonal(i).is_zero(); }));
}

std::optional<std::string> lines_of_squares(SignGoal goal, const Squares& squares) {
  std::string lines;
  if (!squares.units.isOnes(0) && !goal.is_plain()) {
    const std::vector<Rational> factors(squares.units.begin(), squares.units.end());
    lines += rule_line("scale", {spelled(factors)});
    goal.form = goal.form.scaled(factors);
  }
  for (int times = 0; times < squares.multiplications && !goal.is_plain(); ++times) {
    lines += rule_line("multiply");
    goal.form = goal.form * HomogeneousForm::sum_of_powers(goal.free.empty() ? 1 : 2, goal.form.size);
  }
  if (goal.is_plain()) return lines;
  for (const int bits : {16, 32, 60}) {
    if (const std::optional<std::string> line = squares_line(goal, rounded_squares(squares, bits)))
      return lines + *line;
  }
  return std::nullopt;
}

std::optional<Squares> squares_within(const Eigen::MatrixXd& matrix) {
  Squares squares{Eigen::VectorXd::Ones(matrix.rows()), 0, {{}}};
  const bool is_even = matrix.diagonal().maxCoeff() < 16 * matrix.diagonal().minCoeff();
  std::vector<int> present;
  for (int i = 0; i < matrix.rows(); ++i) {
    if (!(matrix(i, i) > 0)) continue;
    present.push_back(i);
    squares.units[i] = is_even ? 1 : std::ldexp(1, -std::ilogb(matrix(i, i)) / 2);
    squares.blocks[0].monomials.push_back({i});
  }
  if (present.empty() || !matrix.allFinite()) return std::nullopt;
  const Eigen::MatrixXd even =
      (squares.units.asDiagonal() * matrix * squares.units.asDiagonal()).eval()(present, present);
  for (int bits = 4; bits < 54; bits += 2) {
    throw_if_stopped();
    Eigen::MatrixXd less = even;
    less.diagonal() *= 1 - std::ldexp(1, -bits);
    if (const Eigen::LLT<Eigen::MatrixXd> factor(less); factor.info() == Eigen::Success)
      return squares.factors = {factor.matrixL()}, squares;
  }
  return std::nullopt;
}

// With f = a x_j² + x_j·l + the rest, the square is (2a x_j + l)² / 4a.
std::optional<std::string> lines_of_elimination(const SignGoal& goal) {
  std::vector<ExactSquare> squares;
  for (Coefficients rest = goal.form.coefficients; !rest.empty();) {
    const auto [first, pivot] = *rest.begin();
    if (first[0] != first[1] || pivot.sign() < 0) return std::nullopt;
    Coefficients linear;
    Rational content;
    for (auto term = rest.begin(); term != rest.end() && term->first[0] == first[0]; ++term) {
      linear[{term->first[1]}] = term->second * (term == rest.begin() ? 2 : 1);
      fmpq_gcd(raw(content), raw(content), raw(term->second));
    }
    ExactSquare& square = squares.emplace_back(ExactSquare{content * content / (pivot * 4), {}, {}});
    for (const auto& [monomial, coefficient] : linear) {
      square.block.monomials.push_back(monomial);
      square.rows.push_back({coefficient / content});
    }
    for (const auto& [monomial, coefficient] : product_of(linear, linear))
      add_term(rest, monomial, coefficient / (pivot * -4));
  }
  return squares_line(goal, squares);
}

}  // namespace paretoeig
