#include "copositive/quick.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <map>

namespace paretoeig {
namespace {

/// A part is held densely.
constexpr std::size_t largest_part = 3000;

struct FormStage {
  bool (*method)(Quadratic&, Budget&);
  double work;  // or 0 for all that the caller allows
  bool needs_zero_minor = false;
};

/// Cheapest first. Where minors vanish exactly, the search for eigenvalues is at its worst, so the exact search goes
/// on.
constexpr std::array form_stages{
    FormStage{by_pairs, 1},
    FormStage{by_definiteness, 1},
    FormStage{by_descent, 1e7},
    FormStage{by_semidefiniteness, 2e9},
    FormStage{by_cliques, 1e9},
    FormStage{by_critical_sets, 2e7},
    FormStage{by_descent, 2e8},
    FormStage{by_splitting, 5e8},
    FormStage{by_critical_sets, 2e8},
    FormStage{by_splitting, 1e10},
    FormStage{by_semidefiniteness, 0},
    FormStage{by_cliques, 0},
    FormStage{by_critical_sets, 0, true},
};

/// The sets that negative entries link. Between them all entries are non-negative, so each decides for itself.
std::vector<std::vector<int>> negative_parts(const Tensor& matrix) {
  const std::uint64_t n = matrix.dimension();
  boost::disjoint_sets_with_storage<> sets(n);
  matrix.for_each_nonzero([&](std::uint64_t position, const Rational& value) {
    if (value.sign() < 0) sets.union_set(position / n, position % n);
  });
  std::map<std::size_t, std::vector<int>> by_root;
  for (std::size_t i = 0; i < n; ++i) by_root[sets.find_set(i)].push_back(static_cast<int>(i));
  std::vector<std::vector<int>> parts;
  for (auto& [root, part] : by_root) {
    if (part.size() > 1) parts.push_back(std::move(part));
  }
  std::ranges::stable_sort(parts, {}, [](const std::vector<int>& part) { return part.size(); });
  return parts;
}

Quadratic form_on(const Tensor& matrix, const std::vector<int>& part, Witness& witness) {
  std::vector<Rational> entries;
  entries.reserve(part.size() * part.size());
  for (const int i : part) {
    throw_if_stopped();
    for (const int j : part) entries.push_back(matrix.at({i, j}));
  }
  return {part, entries, matrix.dimension(), witness};
}

}  // namespace

bool decide_quickly(const Tensor& tensor, Wanted wanted, double most_seconds, Witness& witness) {
  const auto is_settled = [&] { return wanted == Wanted::strictness ? witness.is_found() : witness.is_negative(); };
  const int n = tensor.dimension();
  const auto diagonal_sign = [&](int i) { return tensor.at({i, i}).sign(); };
  const auto offer_unit = [&](int i) {
    ExactVector unit(n);
    unit[i] = 1;
    witness.offer(std::move(unit));
  };
  for (int i = 0; i < n && !is_settled(); ++i) {
    if (diagonal_sign(i) < (witness.is_found() ? 0 : 1)) offer_unit(i);
  }
  if (is_settled() || !tensor.has_negative_entry()) return true;

  std::vector<Quadratic> open;
  bool all_held = true;
  for (const std::vector<int>& part : negative_parts(tensor)) {
    // Each row here has a negative entry, so a zero on the diagonal leads to a negative value.
    if (const auto zero = std::ranges::find(part, 0, diagonal_sign); zero != part.end())
      return offer_unit(*zero), is_settled();
    part.size() <= largest_part ? open.push_back(form_on(tensor, part, witness)) : void(all_held = false);
  }
  std::vector<bool> decided(open.size());
  for (const FormStage& stage : form_stages) {
    if (most_seconds == 0 && stage.work > 1e7) break;
    for (std::size_t part = 0; part < open.size(); ++part) {
      if (decided[part] || (stage.needs_zero_minor && !open[part].has_zero_minor)) continue;
      const auto method = [&](Budget& budget) { return stage.method(open[part], budget); };
      decided[part] = within_budget(stage.work > 0 ? stage.work : 1e9 * most_seconds, method).value_or(false);
      if (is_settled()) return true;
    }
  }
  return all_held && std::ranges::count(decided, false) == 0;
}

}  // namespace paretoeig
