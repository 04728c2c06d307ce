#include "problem/reduction/condensation.hpp"

#include "problem/data/support.hpp"
#include "problem/data/terms.hpp"

namespace paretoeig {
namespace {

/// S has entries of about as many words as variables are eliminated. Finding it then takes a few seconds at most.
constexpr double most_condensing_work = 2e10;

}  // namespace

std::optional<Condensation> Condensation::of(const Problem& problem) {
  if (problem.order() != 2 || problem.z_sign() != 0 || problem.free_variables().empty()) return std::nullopt;
  const int n = problem.dimension();
  Support rows = set_of(problem.free_variables());
  for (const auto& [power, tensor] : problem.terms()) {
    if (power > 0)
      tensor.for_each_double(
          [&](std::uint64_t position, double /*value*/) { rows.erase(static_cast<int>(position / n)); });
  }
  const std::vector<int> eliminated = members(rows);
  const std::vector<int> kept = members(first_indices(n) - rows);
  const std::size_t f = eliminated.size();
  const std::size_t k = kept.size();
  if (f == 0 || k == 0 || std::pow(f, 2) * (std::pow(f, 2) + 20 * std::pow(k, 2)) > most_condensing_work)
    return std::nullopt;

  const Tensor constant = term_of(problem, 0);
  RationalRows slopes = mapped(eliminated, [&](int i) {
    std::vector<Rational> row = mapped(eliminated, [&](int j) { return constant.at({i, j}); });
    for (const int j : kept) row.push_back(-constant.at({i, j}));
    return row;
  });
  const std::vector<int> pivots = reduce_rows(slopes);
  if (pivots.size() < f || pivots.back() >= std::ssize(eliminated)) return std::nullopt;
  for (std::vector<Rational>& row : slopes) row.erase(row.begin(), row.begin() + std::ssize(eliminated));

  const RationalRows columns = transposed(slopes);
  std::map<int, Tensor> terms;
  for (const auto& [power, own] : problem.terms()) {
    std::vector<Rational> entries;
    for (const int i : kept) {
      throw_if_stopped();
      const std::vector<Rational> row = mapped(eliminated, [&, &tensor = own](int j) { return tensor.at({i, j}); });
      for (std::size_t j = 0; j < k; ++j) entries.push_back(own.at({i, kept[j]}) + dot(row, columns[j]));
    }
    terms.emplace(power, Tensor::dense(2, static_cast<int>(k), std::move(entries)));
  }
  std::vector<int> free;
  for (int j = 0; j < std::ssize(kept); ++j) {
    if (std::ranges::binary_search(problem.free_variables(), kept[j])) free.push_back(j);
  }
  return Condensation{Problem::polynomial(std::move(terms)).with_free(std::move(free)), kept, eliminated,
                      std::move(slopes)};
}

std::vector<Ball> Condensation::expanded(const std::vector<Ball>& x, slong bits) const {
  std::vector<Ball> whole(whole_dimension());
  for (std::size_t j = 0; j < kept.size(); ++j) {
    whole[kept[j]] = x[j];
    for (std::size_t i = 0; i < eliminated.size() && arb_is_zero(x[j]) == 0; ++i)
      arb_addmul(whole[eliminated[i]], x[j], to_ball(slopes[i][j], bits), bits);
  }
  return whole;
}

}  // namespace paretoeig
