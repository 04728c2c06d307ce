#include "problem/reduction/near_low_rank.hpp"

#include <numeric>

#include "arithmetic/power_sum.hpp"
#include "problem/reduction/z_normalisation.hpp"

namespace paretoeig {
namespace {

using Vectors = std::vector<std::vector<double>>;

/// Relative to the first pivot: what is below this is taken for rounding. Data typed to ten digits still have a
/// cluster.
constexpr double largest_noise = 1e-9;

/// Gaussian elimination with complete pivoting.
NearLowRank::Dependence dependence_of(Vectors vectors) {
  const int k = static_cast<int>(vectors.size());
  NearLowRank::Dependence found{first_indices(k), Vectors(k, std::vector<double>(k))};
  for (int i = 0; i < k; ++i) found.combinations[i][i] = 1;
  const Vectors identity = found.combinations;
  for (double first = 0, last = 0; !found.dependent.empty();) {
    std::pair<int, std::size_t> pivot(found.dependent.least(), 0);
    const auto size = [&] { return std::abs(vectors[pivot.first][pivot.second]); };
    found.dependent.for_each([&](int i) {
      for (std::size_t j = 0; j < vectors[i].size(); ++j)
        pivot = std::abs(vectors[i][j]) > size() ? std::pair(i, j) : pivot;
    });
    first = std::max(first, size());
    if (last > 0) found.drop = size() / last;
    last = size();
    if (size() <= largest_noise * first) break;
    found.dependent.erase(pivot.first);
    found.dependent.for_each([&](int i) {
      const double factor = vectors[i][pivot.second] / vectors[pivot.first][pivot.second];
      for (Vectors* rows : {&vectors, &found.combinations}) {
        for (std::size_t j = 0; j < (*rows)[i].size(); ++j) (*rows)[i][j] -= factor * (*rows)[pivot.first][j];
      }
    });
    found.combinations[pivot.first] = identity[pivot.first];
  }
  return found;
}

/// Vectors whose entries are named by keys.
template <class Key>
Vectors in_common_places(const std::map<Key, std::vector<double>>& columns, int count) {
  Vectors vectors(count, {0});
  for (const auto& [key, column] : columns) {
    for (int i = 0; i < count; ++i) vectors[i].push_back(column[i]);
  }
  return vectors;
}

/// The binary exponent of the largest term of a row that has λ, or has none.
std::optional<int> largest_exponent(const Row& row, bool with_lambda) {
  std::optional<int> largest;
  for (const Term& term : row) {
    if ((term.power > 0) == with_lambda) largest = std::max(largest.value_or(INT_MIN), term.exponent);
  }
  return largest;
}

/// Puts linear forms for the unknowns, exactly.
class Substitution {
 public:
  explicit Substitution(std::vector<RowSum> forms) : forms_(std::move(forms)) { images_[{}] = {{{Monomial(), 0}, 1}}; }

  void add(const Row& row, const Rational& factor, RowSum& sum) {
    for (const Term& term : row) {
      const Rational coefficient = factor * *term.exact * power_of_two(term.shift);
      for (const auto& [key, value] : image_of(term.monomial))
        fmpq_addmul(raw(sum[{key.first, term.power}]), raw(coefficient), raw(value));
    }
  }

 private:
  const RowSum& image_of(const Monomial& monomial) {
    if (const auto known = images_.find(monomial); known != images_.end()) return known->second;
    RowSum image = product_of(image_of(monomial.over(*monomial.begin())), forms_[*monomial.begin()]);
    return images_[monomial] = std::move(image);
  }

  std::vector<RowSum> forms_;
  std::map<Monomial, RowSum> images_;
};

}  // namespace

std::optional<NearLowRank> NearLowRank::of(const Subproblem& scaled) {
  const int k = scaled.size();
  std::map<Monomial, std::vector<double>> coefficients;
  for (int i = 0; i < k; ++i) {
    for (const Term& term : scaled.equations[i]) {
      if (term.power == 0) coefficients.try_emplace(term.monomial, k).first->second[i] = term.rounded();
    }
  }
  Dependence rows = dependence_of(in_common_places(coefficients, k));
  if (rows.dependent.empty() || rows.dependent.size() == k) return std::nullopt;
  std::map<std::pair<int, Monomial>, std::vector<double>> slopes;
  for (const auto& [monomial, column] : coefficients) {
    for (int i = 0; i < k; ++i) {
      monomial.for_each_unknown([&, &own = monomial, value = column[i]](int j) {
        slopes.try_emplace({i, own.over(j)}, k).first->second[j] = value * own.exponent(j);
      });
    }
  }
  return NearLowRank(scaled, std::move(rows), dependence_of(in_common_places(slopes, k)));
}

Vectors NearLowRank::forms() const {
  const int k = scaled_->size();
  return mapped(members(has_small_forms() ? first_indices(k) - unknowns_.dependent : Support()), [&](int own) {
    std::vector<double> form(k);
    form[own] = 1;
    unknowns_.dependent.for_each([&](int j) { form[j] = -unknowns_.combinations[j][own]; });
    return form;
  });
}

std::optional<Subproblem> NearLowRank::at_own_scale() const {
  const int k = scaled_->size();
  std::vector<RowSum> facets(k);
  for (int j = 0; j < k; ++j) {
    for (int i = 0; i < k; ++i) {
      if (unknowns_.combinations[j][i] != 0) facets[i][{Monomial().times(j), 0}] = unknowns_.combinations[j][i];
    }
  }
  Substitution substitution(facets);
  std::vector<RowSum> sums(k);
  for (int i = 0; i < k; ++i) {
    for (int l = 0; l < k; ++l) {
      if (rows_.combinations[i][l] != 0) substitution.add(scaled_->equations[l], rows_.combinations[i][l], sums[i]);
    }
  }
  for (const Row& row : scaled_->inequalities) substitution.add(row, 1, sums.emplace_back());
  sums.insert(sums.end(), facets.begin(), facets.end());
  const auto system = std::make_shared<const System>(sums);
  const std::vector<Row>& rows = system->rows();
  Subproblem own{{rows.begin(), rows.begin() + k},
                 {rows.begin() + k, rows.end()},
                 scaled_->outside,
                 first_indices(k),
                 {system},
                 scaled_->lambda_shift,
                 std::vector<int>(k)};
  own.outside.resize(own.inequalities.size(), Subproblem::facet);

  std::optional<int> noise;
  std::optional<int> lambda;
  rows_.dependent.for_each([&](int i) {
    noise = std::max(noise, largest_exponent(rows[i], false));
    lambda = std::max(lambda, largest_exponent(rows[i], true));
  });
  if (!noise || !lambda) return std::nullopt;
  std::vector<int> shifts(k + 1);
  for (int j = 0; j < k && has_small_forms(); ++j)
    shifts[j] = unknowns_.dependent.contains(j) ? 0 : *noise / std::max(1, degree_in_x(rows[0]));
  shifts[k] = *noise - *lambda;
  return rescaled(std::move(own), shifts);
}

std::vector<double> NearLowRank::unit_form(std::span<const double> form, const Subproblem& own) const {
  std::vector<double> image;
  image.reserve(own.size());
  for (int j = 0; j < own.size(); ++j) {
    image.push_back(std::ldexp(std::inner_product(form.begin(), form.end(), unknowns_.combinations[j].begin(), 0.0),
                               own.unknown_shifts[j]));
  }
  const double length = std::sqrt(std::inner_product(image.begin(), image.end(), image.begin(), 0.0));
  return mapped(image, [&](double coefficient) { return coefficient / length; });
}

std::vector<Ball> NearLowRank::unknowns_at(const std::vector<Ball>& y) const {
  slong bits = base_precision;
  for (const Ball& component : y) bits = std::max(bits, arb_bits(component));
  std::vector<Ball> x(y.size());
  for (std::size_t i = 0; i < x.size(); ++i) {
    for (std::size_t j = 0; j < y.size(); ++j)
      arb_addmul(x[i], y[j], to_ball(unknowns_.combinations[j][i], bits), bits);
    arb_mul_2exp_si(x[i], x[i], scaled_->unknown_shifts[i]);
  }
  return x;
}

}  // namespace paretoeig
