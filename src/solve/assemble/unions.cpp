#include "solve/assemble/unions.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "search/support_tree.hpp"
#include "stages/support_solver.hpp"

namespace paretoeig {
namespace {

bool is_whole_line(const Interval& range) { return range.low == -HUGE_VAL && range.high == HUGE_VAL; }

/// For a leaf whose values lie in `range` and its `rivals`: whether the one in `range` is an eigenvalue there.
bool has_value(const Outcome& outcome, const Interval& range, const std::vector<Interval>& rivals) {
  return !is_whole_line(range) && std::ranges::any_of(outcome.findings, [&](const Finding& finding) {
    const Interval found = finding.range();
    return overlap(found, range) &&
           std::ranges::none_of(rivals, [&](const Interval& rival) { return overlap(found, rival); });
  });
}

Ball ball_of(const Interval& range) {
  Ball low;
  Ball high;
  arb_set_d(low, range.low);
  arb_set_d(high, range.high);
  arb_union(low, low, high, base_precision);
  return low;
}

bool may_have_sign(const Interval& range, int sign) {
  return sign < 0 ? range.low < 0 : sign > 0 ? range.high > 0 : overlap(range, {0, 0});
}

}  // namespace

Unions::Unions(const Job& job, std::span<const Outcome> leaves) : job_(job) {
  for (const Outcome& leaf : leaves) {
    throw_if_stopped();
    const Support neighbourhood = job.coupling.neighbourhood(leaf.support);
    for (std::size_t i = 0; i < leaf.findings.size() && leaf.loose_values.empty(); ++i)
      components_.push_back({leaf.support, neighbourhood, leaf.findings[i].range(), true});
    for (std::ptrdiff_t i = 0; const Interval& range : leaf.loose_values) {
      std::vector<Interval> rivals = leaf.loose_values;
      rivals.erase(rivals.begin() + i++);
      const bool passes = has_value(leaf, range, rivals);
      (is_whole_line(range) ? singular_components_ : components_)
          .push_back({leaf.support, neighbourhood, range, passes});
    }
  }
  std::ranges::stable_sort(components_, {}, [](const Component& component) { return component.range.low; });
  for (const Component& component : components_)
    widest_ = std::max(widest_, 2 * (component.range.high - component.range.low));
}

std::vector<const Unions::Component*> Unions::pool_at(const Interval& range) const {
  std::vector<const Component*> pool;
  if (!is_whole_line(range)) {
    const double least = std::nextafter(range.low - widest_, -HUGE_VAL);
    auto component =
        std::ranges::partition_point(components_, [&](const Component& other) { return other.range.low < least; });
    for (; component != components_.end() && component->range.low <= range.high; ++component) {
      if (overlap(component->range, range)) pool.push_back(&*component);
    }
  }
  for (const Component& component : singular_components_) pool.push_back(&component);
  return pool;
}

std::optional<std::vector<RealAlgebraic>> Unions::values_in(const Support& leaf, const Ball& ball) {
  if (!relaxed_.contains(leaf)) {
    const SupportTree tree(job_.reduction, job_.coupling, job_.signs);
    relaxed_.emplace(leaf, solve_support(job_, leaf, Goal::exact_values, {}, tree.mendable_rows(tree.node_of({leaf}))));
  }
  if (relaxed_.at(leaf).status != Status::certified) return std::nullopt;
  std::vector<RealAlgebraic> values;
  for (const Finding& finding : relaxed_.at(leaf).findings) {
    if (!finding.exact) return std::nullopt;
    if (arb_overlaps(finding.exact->enclosure(arb_bits(ball) + 64), ball) != 0 &&
        std::ranges::count(values, *finding.exact) == 0)
      values.push_back(*finding.exact);
  }
  return values;
}

bool Unions::passes_at(const Support& set, const RealAlgebraic& lambda) {
  auto& [outcome, tried] = solved_[set];
  if (std::ranges::find(tried, lambda) == tried.end()) {
    Outcome own = solve_support_at(job_, set, lambda);
    if (tried.empty()) outcome = {set, own.status, own.reason, own.proof};
    outcome.weaken(own.status, own.reason);
    std::ranges::move(own.findings, std::back_inserter(outcome.findings));
    tried.push_back(lambda);
  }
  return std::ranges::any_of(outcome.findings, [&](const Finding& finding) { return finding.exact == lambda; });
}

bool Unions::has_term(int row, const Support& set, int sign, const Interval& range) const {
  return std::ranges::any_of(std::array{-1, 0, 1}, [&](int lambda_sign) {
    return may_have_sign(range, lambda_sign) && job_.signs.has_term(row, set, sign, lambda_sign);
  });
}

bool Unions::must_be_negative(int row, const Support& set, const Interval& range) const {
  return !has_term(row, set, 1, range) && std::ranges::all_of(std::array{-1, 0, 1}, [&](int lambda_sign) {
    return !may_have_sign(range, lambda_sign) || job_.signs.has_term(row, set, -1, lambda_sign);
  });
}

bool Unions::grow(std::vector<Support> unions, const Growth& growth) {
  std::set<Support> seen(unions.begin(), unions.end());
  bool any = false;
  while (!unions.empty() && !(any && growth.ends_with_first)) {
    throw_if_stopped();
    const Support set = std::move(unions.back());
    unions.pop_back();
    // Where one row must be mended, it is enough to try the components that may mend it.
    Support rows;
    const bool must_fail = (job_.coupling.neighbourhood(set) - set).any_of([&](int row) {
      if (has_term(row, set, -1, growth.range)) rows.insert(row);
      if (!must_be_negative(row, set, growth.range)) return false;
      rows = single(row);
      return true;
    });
    if (!must_fail && growth.passes(set)) {
      any = true;
      continue;
    }
    for (const Component* component : growth.pool) {
      const auto may_mend = [&](int row) { return has_term(row, component->support, 1, growth.range); };
      if (!meet(component->neighbourhood, rows) ||
          !is_subset(component->neighbourhood & set, component->support & growth.absorbable))
        continue;
      if (rows.any_of(may_mend) && seen.insert(set | component->support).second)
        unions.push_back(set | component->support);
    }
  }
  return any;
}

// A union of singular components alone may pass at some λ and fail at others, so it never counts as large enough.
void Unions::add_least(std::vector<Outcome>& outcomes) {
  std::map<Support, Outcome> whole;
  for (const std::vector<Component>* components : {&components_, &singular_components_}) {
    for (const Component& seed : *components) {
      if (seed.passes || !job_.may_need(seed.range)) continue;
      Growth growth{pool_at(seed.range), seed.range};
      std::erase_if(growth.pool, [](const Component* component) { return component->passes; });
      growth.passes = [&](const Support& set) {
        if (set == seed.support) return false;
        const auto values = components == &components_ ? values_in(seed.support, ball_of(seed.range)) : std::nullopt;
        if (values)
          return std::ranges::count_if(*values, [&](const auto& value) { return !passes_at(set, value); }) == 0;
        if (!whole.contains(set)) whole.emplace(set, solve_support(job_, set, Goal::exact_values));
        return false;
      };
      grow({seed.support}, growth);
    }
  }
  for (auto& [support, work] : solved_) whole.try_emplace(support, std::move(work.first));
  solved_.clear();
  for (auto& [support, outcome] : whole) {
    if (outcome.says_something()) outcomes.push_back(std::move(outcome));
  }
}

// Such a union is the support, some of its components grown larger, and further components. It has none of the positive
// rows.
Verdict Unions::has_neighbour(const Support& support, const Finding& finding) {
  Growth growth{
      .pool = pool_at(finding.range()), .range = finding.range(), .absorbable = support, .ends_with_first = true};
  std::erase_if(growth.pool, [&](const Component* component) {
    return meet(component->support, finding.strict) || is_subset(component->support, support) ||
           !is_subset(component->neighbourhood & support, component->support);
  });
  const auto passes = [](const Component* component) { return component->passes; };
  if (std::ranges::all_of(growth.pool, passes) && job_.coupling.components(support).size() == 1) return Verdict::no;
  bool proved = true;
  growth.passes = [&](const Support& set) {
    const auto values = finding.exact ? std::vector{*finding.exact} : values_in(support, finding.lambda);
    if (proved = proved && values && values->size() == 1; !proved) return true;
    const Outcome outcome = solve_support_at(job_, set, values->front());
    proved = outcome.status == Status::certified;
    return std::ranges::any_of(outcome.findings, [](const Finding& other) { return !other.vector.isolated; });
  };
  const bool found = grow(mapped(growth.pool, [&](const Component* one) { return support | one->support; }), growth);
  return !proved ? Verdict::unproved : found ? Verdict::yes : Verdict::no;
}

}  // namespace paretoeig
