#include "certify/claims/pseudospectrum.hpp"

#include <cmath>

#include "arithmetic/roundoff.hpp"

#include "problem/data/entries.hpp"

namespace paretoeig {
namespace {

/// An edge this short is not halved again. The bounds of a cell err by about the square of its edges in x.
constexpr double shortest_edge_in_x = 0x1p-24;
constexpr double shortest_edge_in_lambda = 0x1p-12;

Problem problem_of_moduli(const Problem& problem) {
  const auto modulus = [](const Rational& value) { return value.sign() < 0 ? -value : value; };
  std::map<int, Tensor> terms;
  for (const auto& [power, tensor] : problem.terms()) {
    std::vector<Tensor::Entry> entries;
    const Tensor rows = folded(tensor);  // the entries that it adds up have one sign
    for (const auto& [position, value] : rows.nonzeros()) entries.push_back({rows.index_of(position), modulus(value)});
    terms.emplace(power, Tensor::sparse(tensor.order(), tensor.dimension(), entries));
  }
  std::vector<Generator> generators = problem.free_as_cone().generators();
  for (Generator& generator : generators) std::ranges::transform(generator, generator.begin(), modulus);
  const Problem moduli = problem.z_sign() != 0 ? Problem::z_pencil(Form::a_minus_lambda_b, terms.at(0))
                                               : Problem::polynomial(std::move(terms));
  return generators.empty() ? moduli : moduli.with_cone(std::move(generators));
}

}  // namespace

bool Pseudospectrum::is_within_reach(const Problem& problem) {
  const int unknowns = problem.indices() + static_cast<int>(problem.free_variables().size()) + 1;
  return unknowns * count_monomials(std::max(unknowns, problem.dimension()), problem.order() - 1) <= 1e5;
}

Pseudospectrum::Pseudospectrum(const Problem& problem)
    : given_(problem), moduli_(problem_of_moduli(problem)), basis_(given_.system().size(), problem.order() - 1, 1) {}

std::optional<std::vector<double>> Pseudospectrum::obstacle(const Interval& values, std::span<const Family> families,
                                                            Budget& budget) {
  const int k = given_.system().size();
  const double size = std::max(std::abs(values.low), std::abs(values.high));
  const double share = data_rounding + basis_.rounding() + 2 * limits::degree * unit_roundoff;
  const auto at_an_end = [&](const Term& term, int end) {
    return term.rounded() * std::pow(end == 0 ? values.low : values.high, term.power);
  };
  // The last summand covers underflow, in a coefficient and in a power.
  const auto error = [&](const Term& term, int /*end*/) {
    const double chord = term.power * (term.power - 1) / 8.0 * std::pow((values.high - values.low) / size, 2);
    const double modulus = std::abs(term.rounded());
    const double power = std::pow(size, term.power);
    return 1.01 * modulus * power * (share + chord) + 1e-300 * (1 + modulus + power);
  };
  coefficients_.resize(k, std::ssize(basis_.columns_on(first_indices(k))));
  errors_.resizeLike(coefficients_);
  for (int i = 0; i < k; ++i) {
    coefficients_.row(i) = basis_.coefficients_of(given_.system().rows()[i], at_an_end);
    errors_.row(i) = basis_.coefficients_of(moduli_.system().rows()[i], error);
  }
  if (!coefficients_.allFinite() || !errors_.allFinite()) throw OutOfBudget();
  const std::vector<Generator>& generators = given_.problem().generators();
  for (const Family& family : families) {
    const std::optional<Eigen::VectorXd> y = explore(family, budget);
    if (!y) continue;
    if (generators.empty()) return std::vector(y->begin(), y->begin() + given_.indices());
    std::vector<double> x(generators[0].size());
    for (int j = 0; j < given_.indices(); ++j) {
      for (std::size_t i = 0; i < x.size(); ++i) x[i] += (*y)[j] * generators[j][i].to_double();
    }
    return x;
  }
  return std::nullopt;
}

bool Pseudospectrum::is_empty(const Cell& cell, int equations, const Support& face, Budget& budget) const {
  const Eigen::MatrixXd columns = cell.coefficients(Eigen::indexing::all, basis_.columns_on(face));
  budget.spend(static_cast<double>((cell.coefficients.size() + 200) * (10 + 4 * columns.rows())));
  return has_farkas_certificate(columns, equations, cell.error);
}

// Each x of a cone is a positive combination of independent generators, so other supports are not needed.
std::optional<Eigen::VectorXd> Pseudospectrum::explore(const Family& family, Budget& budget) {
  if (family.inside.empty() && family.open.empty()) return std::nullopt;
  std::vector<Generator> spanning;
  if (!given_.is_simplicial())
    family.inside.for_each([&](int j) { spanning.push_back(given_.problem().generators()[j]); });
  if (!spanning.empty() && !are_independent(std::move(spanning))) return std::nullopt;

  // The equations come first, and each row is in units of its largest error on the face.
  const int k = given_.system().size();
  const Support tight = given_.unknowns(family.inside);
  const Support face = tight | family.open;
  std::vector<int> rows = members(tight);
  std::ranges::copy(members(first_indices(k) - tight), std::back_inserter(rows));
  const std::vector<int> columns = basis_.columns_on(face);
  Cell cell{.vertices = Eigen::MatrixXd::Identity(k, k),
            .coefficients = Eigen::MatrixXd::Zero(k, errors_.cols()),
            .error = 1.01};
  for (int place = 0; place < k; ++place) {
    const double unit = std::max(errors_(rows[place], columns).maxCoeff(), 1e-300);
    cell.coefficients(place, columns) = coefficients_(rows[place], columns) / unit;
    if (!face.contains(place)) cell.vertices.col(place).setConstant(NAN);
  }
  if (family.open.empty()) return halve(std::move(cell), face, budget);
  if (is_empty(cell, tight.size(), face, budget)) return std::nullopt;
  const Support index = single(family.open.least());
  const std::optional<Eigen::VectorXd> found = explore({family.inside | index, family.open - index}, budget);
  return found ? found : explore({family.inside, family.open - index}, budget);
}

std::optional<Eigen::VectorXd> Pseudospectrum::halve(Cell cell, const Support& face, Budget& budget) {
  const bool in_lambda = given_.order() == 2 || face.size() == 1;
  if (!in_lambda) cell.t = {0, 0};
  for (std::vector<Cell> stack{std::move(cell)}; !stack.empty();) {
    Cell& top = stack.back();
    if (is_empty(top, face.size(), face, budget)) {
      stack.pop_back();
      continue;
    }
    const Cell::Edge edge = in_lambda ? Cell::Edge{top.t[1] - top.t[0], -1, -1} : top.longest_edge();
    if (edge.length < (in_lambda ? shortest_edge_in_lambda : shortest_edge_in_x))
      return top.vertices(Eigen::indexing::all, members(face)).rowwise().mean();
    stack.push_back(basis_.split(top, edge));
  }
  return std::nullopt;
}

}  // namespace paretoeig
