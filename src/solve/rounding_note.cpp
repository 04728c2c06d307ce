#include "solve/rounding_note.hpp"

#include <fmt/format.h>

#include "algebra/facets.hpp"
#include "problem/reduction/near_low_rank.hpp"
#include "stages/proof.hpp"

namespace paretoeig {
namespace {

/// Past these, looking would take longer than many a run.
constexpr int largest_examined = 60;
constexpr std::size_t most_examined_entries = 200'000;

/// Of the terms without λ, where they are far closer to it than ill-conditioned data are by nature.
std::optional<int> rank_but_for_rounding(const System& system) {
  const Subproblem whole = balanced(restrict_to(system, first_indices(system.size())));
  const std::optional<NearLowRank> near = NearLowRank::of(whole);
  if (!near || near->rows().drop > 1e-9) return std::nullopt;
  std::map<Monomial, std::vector<Rational>> columns;
  for (int i = 0; i < system.size(); ++i) {
    for (const Term& term : system.rows()[i]) {
      if (term.power == 0) columns.try_emplace(term.monomial, system.size()).first->second[i] = *term.exact;
    }
  }
  RationalRows rows = mapped(columns, [](const auto& column) { return column.second; });
  const int rank = system.size() - near->rows().dependent.size();
  return std::ssize(reduce_rows(rows)) > rank ? std::optional(rank) : std::nullopt;
}

bool has_nearly_equal_coefficients(const System& system) {
  std::vector<double> sizes;
  for (const Row& row : system.rows()) {
    for (const Term& term : row) sizes.push_back(std::abs(term.rounded()));
  }
  std::ranges::sort(sizes);
  return std::ranges::adjacent_find(sizes, [](double a, double b) { return a < b && b - a < 1e-14 * b; }) !=
         sizes.end();
}

}  // namespace

std::string rounding_note(const Problem& problem, const Spectrum& spectrum) {
  const auto was_used = [&](Proof proof) { return spectrum.work.methods.contains(std::string(name_of(proof))); };
  const bool was_hard =
      spectrum.status != Status::certified ||
      std::ranges::any_of(std::array{Proof::clusters, Proof::two_scales, Proof::subdivision, Proof::high_precision},
                          was_used);
  const auto is_small = [](const auto& term) { return term.second.nonzero_count() <= most_examined_entries; };
  if (!was_hard || problem.dimension() > largest_examined || !std::ranges::all_of(problem.terms(), is_small)) return "";
  const System system(fold(problem));
  if (const std::optional<int> rank = rank_but_for_rounding(system)) {
    return fmt::format(
        "The terms without λ have rank {} but for their rounding. That makes the problem hard, and any eigenvalue "
        "at the scale of the rounding belongs to these very numbers, not to their formula.",
        *rank);
  }
  if (!was_used(Proof::clusters) || !has_nearly_equal_coefficients(system)) return "";
  return "Some entries are equal but for their rounding. That makes the problem hard, and eigenvalues that differ only "
         "in "
         "their last digits may be one eigenvalue of the formula.";
}

}  // namespace paretoeig
