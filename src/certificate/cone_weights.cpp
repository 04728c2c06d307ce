#include "certificate/cone_weights.hpp"

#include "certificate/proof_lines.hpp"
#include "problem/cone/cone.hpp"

namespace paretoeig {
namespace {

/// One equation for each component, which says that a combination of the vectors is zero. All have the same factor.
PolynomialMatrix combining(const std::vector<Generator>& vectors) {
  std::vector<std::vector<Rational>> entries;
  for (std::size_t i = 0; i < vectors[0].size(); ++i) {
    for (const Generator& vector : vectors) entries.push_back({vector[i]});
  }
  const PolynomialRow all = clear_denominators(entries);
  PolynomialMatrix rows;
  for (auto start = all.begin(); start != all.end(); start += std::ssize(vectors))
    rows.emplace_back(start, start + std::ssize(vectors));
  return rows;
}

std::vector<bool> mask_of(const Support& set, std::size_t size) {
  return mapped(members(first_indices(static_cast<int>(size))), [&](int j) { return set.contains(j); });
}

Alternative cancelling(const std::vector<Generator>& vectors, const Support& free) {
  Budget budget(HUGE_VAL);
  return solution_or_refutation(combining(vectors), {}, mask_of(free, vectors.size()), sign_of_constant, budget);
}

}  // namespace

// The unknowns' generators cannot cancel among themselves, so -x has a positive weight.
std::optional<ExactVector> unknowns_at(const RowsInUnknowns& rows, const ExactVector& x) {
  if (rows.generators.empty()) return x;
  std::vector<Generator> vectors = rows.generators;
  vectors.push_back(mapped(x, std::negate()));
  const Alternative found = cancelling(vectors, rows.whole.free);
  if (!found.is_feasible) return std::nullopt;
  ExactVector y = constants_of(found.vector);
  const Rational last = y.back();
  y.pop_back();
  return mapped(y, [&](const Rational& weight) { return weight / last; });
}

std::vector<double> unknowns_at(const RowsInUnknowns& rows, const Problem& problem, const Eigenvector& vector) {
  std::vector<double> y = rows.generators.empty() ? vector.x : std::vector<double>(rows.generators.size());
  for (const int given : rows.generators.empty() ? std::vector<int>() : vector.support) {
    const auto place = std::ranges::find(rows.origins, given);
    if (place != rows.origins.end()) {
      y[place - rows.origins.begin()] += vector.weights[given];
      continue;
    }
    const ExactVector own = unknowns_at(rows, problem.generators()[given]).value();
    for (std::size_t j = 0; j < y.size(); ++j) y[j] += vector.weights[given] * own[j].to_double();
  }
  double square = 0;
  for (const double component : vector.x) square += component * component;
  y.resize(rows.size(), std::sqrt(square));
  return y;
}

ExactVector normal_of(const RowsInUnknowns& rows) {
  return constants_of(negated(cancelling(rows.generators, rows.whole.free).vector));
}

std::optional<PolynomialRow> relation_of(const RowsInUnknowns& rows, const Support& any_sign) {
  Budget budget(HUGE_VAL);
  return nonzero_solution({combining(rows.generators)}, mask_of(any_sign, rows.generators.size()), sign_of_constant,
                          budget);
}

std::string cone_line(const RowsInUnknowns& rows, const Problem& problem) {
  const std::vector<Generator>& generators = problem.generators();
  if (generators.empty()) return "";
  const auto others = mapped(members(first_indices(problem.indices()) - set_of(rows.origins)),
                             [&](int j) { return unknowns_at(rows, generators[j]).value(); });
  ExactVector cycle(generators.size());
  if (!rows.whole.free.empty()) {
    const std::vector<int> in_lines = members(generators_in_lines(generators));
    Budget budget(HUGE_VAL);
    const ExactVector weights =
        constants_of(positive_solution({combining(mapped(in_lines, [&](int j) { return generators[j]; }))},
                                       static_cast<int>(in_lines.size()), sign_of_constant, budget)
                         .value());
    for (std::size_t place = 0; place < in_lines.size(); ++place) cycle[in_lines[place]] = weights[place];
  }
  return rule_line("cone", {spelled_indices(rows.origins), spelled_indices(members(rows.whole.free)), spelled(others),
                            spelled(cycle), spelled(normal_of(rows))});
}

}  // namespace paretoeig
