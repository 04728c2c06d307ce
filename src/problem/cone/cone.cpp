#include "problem/cone/cone.hpp"

#include <map>

#include "algebra/facets.hpp"
#include "arithmetic/random.hpp"

namespace paretoeig {
namespace {

PolynomialRow integer_row(const Generator& generator) {
  return clear_denominators(mapped(generator, [](const Rational& component) { return std::vector{component}; }));
}

/// sign·g·v + height·t, in the positive unknowns (v⁺, v⁻, t), where v = v⁺ - v⁻ is free.
PolynomialRow free_row(const PolynomialRow& g, int sign, const Polynomial& height = {}) {
  PolynomialRow row(2 * g.size());
  for (std::size_t i = 0; i < row.size(); ++i)
    fmpz_poly_scalar_mul_si(row[i], g[i % g.size()], i < g.size() ? sign : -sign);
  row.push_back(height);
  return row;
}

bool is_solvable(const LinearConditions& conditions, std::size_t dimension) {
  Budget unlimited(HUGE_VAL);
  return positive_solution(conditions, 2 * static_cast<int>(dimension) + 1, sign_of_constant, unlimited).has_value();
}

int height_factor(int number) { return Random(number).integer(1 << 20, 1 << 21); }

/// As `height_of`, for a generator that is scaled to integers.
Polynomial scaled_height(const PolynomialRow& g, int number) {
  Polynomial height;
  for (const Polynomial& entry : g) fmpz_poly_scalar_addmul_si(height, entry, sign_of_constant(entry));
  fmpz_poly_scalar_mul_si(height, height, height_factor(number));
  return height;
}

}  // namespace

Tensor in_generators(const Tensor& tensor, const std::vector<Generator>& generators) {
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
  return height * height_factor(number);
}

bool are_independent(std::vector<Generator> generators) {
  const std::size_t count = generators.size();
  return count == 0 || (count <= generators[0].size() && reduce_rows(generators).size() == count);
}

bool is_pointed(const std::vector<Generator>& generators) {
  LinearConditions conditions;
  for (const Generator& generator : generators) conditions.positive.push_back(free_row(integer_row(generator), 1));
  return is_solvable(conditions, generators[0].size());
}

Support generators_in_lines(const std::vector<Generator>& generators) {
  const PolynomialMatrix rows = mapped(generators, integer_row);
  Support found;
  for (int j = is_pointed(generators) ? 0 : static_cast<int>(rows.size()); j-- > 0;) {
    const LinearConditions conditions{.nonnegative = mapped(rows, [](const auto& row) { return free_row(row, 1); }),
                                      .positive = {free_row(rows[j], 1)}};
    if (!is_solvable(conditions, rows[j].size())) found.insert(j);
  }
  return found;
}

Triangulation::Triangulation(const std::vector<Generator>& generators)
    : kept_(first_indices(static_cast<int>(generators.size()))) {
  for (const Generator& generator : generators) rows_.push_back(integer_row(generator));
  const bool all_independent = rank_of(kept_) == std::ssize(rows_);
  // By Farkas' lemma a generator is needed if some v is negative on it and on no other. The earlier ones are kept.
  for (int j = static_cast<int>(rows_.size()) - 1; j >= 0 && !all_independent; --j) {
    LinearConditions conditions{.positive = {free_row(rows_[j], -1)}};
    for (const int other : members(kept_ - single(j))) conditions.nonnegative.push_back(free_row(rows_[other], 1));
    if (!is_solvable(conditions, rows_[j].size())) kept_.erase(j);
  }
  independent_ = rank_of(kept_) == kept_.size();
}

int Triangulation::rank_of(const Support& set) const {
  PolynomialMatrix matrix;
  for (const int j : members(set)) matrix.push_back(rows_[j]);
  return rank(std::move(matrix), sign_of_constant);
}

// The least Σ height_j y_j with Gᵀy = x and y ≥ 0 is reached on independent generators, and by duality some v then has
// g_j·v = height_j on them and g_j·v ≤ height_j on the others. Those sets are the faces.
bool Triangulation::is_face(const Support& support) const {
  if (!is_subset(support, kept_)) return false;
  if (independent_) return true;
  if (support.size() > std::ssize(rows_[0]) || rank_of(support) < support.size()) return false;
  LinearConditions conditions;
  for (const int j : members(kept_)) {
    (support.contains(j) ? conditions.zero : conditions.nonnegative)
        .push_back(free_row(rows_[j], -1, scaled_height(rows_[j], j)));
  }
  return is_solvable(conditions, rows_[0].size());
}

Support Triangulation::implied_by(const Support& face) const {
  Support implied = first_indices(static_cast<int>(rows_.size())) - kept_;
  for (const int j : members(independent_ ? Support() : kept_ - face)) {
    if (rank_of(face | single(j)) == face.size()) implied.insert(j);
  }
  return implied;
}

}  // namespace paretoeig
