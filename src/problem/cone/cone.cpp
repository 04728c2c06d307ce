#include "problem/cone/cone.hpp"

#include <map>

#include "algebra/facets.hpp"
#include "arithmetic/random.hpp"

#include "problem/data/homogeneous_form.hpp"

namespace paretoeig {
namespace {

PolynomialRow integer_row(const Generator& generator) {
  return clear_denominators(mapped(generator, [](const Rational& component) { return std::vector{component}; }));
}

/// By a vector of any signs. If the generators are lifted, its last component must be positive.
bool is_solvable(LinearConditions conditions, std::size_t dimension, bool lifted = false) {
  std::vector<bool> is_free(dimension, true);
  if (lifted) is_free.push_back(false);
  Budget unlimited(HUGE_VAL);
  return nonzero_solution(std::move(conditions), is_free, sign_of_constant, unlimited).has_value();
}

}  // namespace

Tensor in_generators(const Tensor& tensor, const std::vector<Generator>& generators) {
  if (tensor.order() > 2 && tensor.is_symmetric())
    return HomogeneousForm::of(tensor).in_generators(generators).tensor();
  std::map<Tensor::Index, Rational> entries;
  tensor.for_each_nonzero(
      [&](std::uint64_t position, const Rational& value) { entries.emplace(tensor.index_of(position), value); });
  std::vector<std::vector<int>> users(tensor.dimension());  // the generators that are not zero at each variable
  for (int j = 0; j < std::ssize(generators); ++j) {
    for (int i = 0; i < tensor.dimension(); ++i) {
      if (!generators[j][i].is_zero()) users[i].push_back(j);
    }
  }
  for (int place = 0; place < tensor.order(); ++place) {
    std::map<Tensor::Index, Rational> contracted;
    for (const auto& [index, value] : entries) {
      throw_if_stopped();
      Tensor::Index target = index;
      for (const int j : users[index[place]]) {
        target[place] = j;
        contracted[target] += value * generators[j][index[place]];
      }
    }
    entries = std::move(contracted);
  }
  auto list = mapped(entries, [](const auto& entry) { return Tensor::Entry{entry.first, entry.second}; });
  return Tensor::sparse(tensor.order(), static_cast<int>(generators.size()), std::move(list));
}

Rational height_of(const Generator& generator, int number) {
  Rational height;
  for (const Rational& component : generator) height += component * component.sign();
  return height * Random(number).integer(1 << 20, 1 << 21);
}

bool are_independent(std::vector<Generator> generators) {
  const std::size_t count = generators.size();
  return count == 0 || (count <= generators[0].size() && reduce_rows(generators).size() == count);
}

bool is_pointed(const std::vector<Generator>& generators) {
  return is_solvable({.positive = mapped(generators, integer_row)}, generators[0].size());
}

Support generators_in_lines(const std::vector<Generator>& generators) {
  const PolynomialMatrix rows = mapped(generators, integer_row);
  Support found;
  for (int j = is_pointed(generators) ? 0 : static_cast<int>(rows.size()); j-- > 0;) {
    if (!is_solvable({.nonnegative = rows, .positive = {rows[j]}}, rows[j].size())) found.insert(j);
  }
  return found;
}

Triangulation::Triangulation(const std::vector<Generator>& generators)
    : generators_(generators), kept_(first_indices(static_cast<int>(generators.size()))) {
  if (is_independent(kept_)) return;
  const PolynomialMatrix rows = mapped(generators, integer_row);
  // By Farkas' lemma a generator is needed if some v is negative on it and on no other. The earlier ones are kept.
  for (int j = static_cast<int>(rows.size()) - 1; j >= 0; --j) {
    const PolynomialMatrix others = mapped(members(kept_ - single(j)), [&](int other) { return rows[other]; });
    if (!is_solvable({.nonnegative = others, .positive = {negated(rows[j])}}, rows[j].size())) kept_.erase(j);
  }
  independent_ = is_independent(kept_);
  for (int j = 0; Generator generator : generators) {
    generator.push_back(height_of(generator, j++));
    lifted_.push_back(integer_row(generator));
  }
}

bool Triangulation::is_independent(const Support& set) const {
  return are_independent(mapped(members(set), [&](int j) { return generators_[j]; }));
}

// The least Σ height_j y_j with Gᵀy = x and y ≥ 0 is reached on independent generators, and by duality some v and t > 0
// then have g_j·v + height_j t = 0 on them, and ≥ 0 on the others. Those sets are the faces.
bool Triangulation::is_face(const Support& support) const {
  if (!is_subset(support, kept_)) return false;
  if (independent_) return true;
  if (!is_independent(support)) return false;
  LinearConditions conditions;
  kept_.for_each(
      [&](int j) { (support.contains(j) ? conditions.zero : conditions.nonnegative).push_back(lifted_[j]); });
  return is_solvable(std::move(conditions), generators_[0].size(), true);
}

Support Triangulation::implied_by(const Support& face) const {
  Support implied = first_indices(static_cast<int>(generators_.size())) - kept_;
  for (const int j : members(independent_ || !is_independent(face) ? Support() : kept_ - face)) {
    if (!is_independent(face | single(j))) implied.insert(j);
  }
  return implied;
}

}  // namespace paretoeig
