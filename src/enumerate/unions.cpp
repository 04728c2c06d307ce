#include "enumerate/unions.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "host/stop.hpp"
#include "stages/support_solver.hpp"

namespace paretoeig {
namespace {

bool overlap(const Interval& a, const Interval& b) { return a.low <= b.high && b.low <= a.high; }

bool is_whole_line(const Interval& range) { return range.low == -HUGE_VAL && range.high == HUGE_VAL; }

/// For a support that has a part whose values lie in `range` and its `rivals`: whether it has the one in `range`.
bool has_value(const Outcome& outcome, const Interval& range, const std::vector<Interval>& rivals) {
  return !is_whole_line(range) && std::ranges::any_of(outcome.findings, [&](const Finding& finding) {
    const Interval found = finding.range();
    return overlap(found, range) &&
           std::ranges::none_of(rivals, [&](const Interval& rival) { return overlap(found, rival); });
  });
}

bool may_have_sign(const Interval& range, int sign) {
  return sign < 0 ? range.low < 0 : sign > 0 ? range.high > 0 : overlap(range, {0, 0});
}

}  // namespace

Unions::Unions(const Job& job, std::span<const Outcome> leaves) : job_(job) {
  for (const Outcome& leaf : leaves) {
    throw_if_stopped();
    const Support reach = job.coupling.reach(leaf.support);
    for (std::size_t i = 0; i < leaf.findings.size() && leaf.loose_values.empty(); ++i)
      parts_.push_back({leaf.support, reach, leaf.findings[i].range(), true});
    for (std::ptrdiff_t i = 0; const Interval& range : leaf.loose_values) {
      std::vector<Interval> rivals = leaf.loose_values;
      rivals.erase(rivals.begin() + i++);
      const bool passes = has_value(leaf, range, rivals);
      (is_whole_line(range) ? singular_parts_ : parts_)
          .push_back({leaf.support, reach, range, passes, std::move(rivals)});
    }
  }
  std::ranges::stable_sort(parts_, {}, [](const Part& part) { return part.range.low; });
  for (const Part& part : parts_) widest_ = std::max(widest_, 2 * (part.range.high - part.range.low));
}

std::vector<const Unions::Part*> Unions::pool_at(const Interval& range) const {
  std::vector<const Part*> pool;
  if (!is_whole_line(range)) {
    const double least = std::nextafter(range.low - widest_, -HUGE_VAL);
    auto part = std::ranges::partition_point(parts_, [&](const Part& other) { return other.range.low < least; });
    for (; part != parts_.end() && part->range.low <= range.high; ++part) {
      if (overlap(part->range, range)) pool.push_back(&*part);
    }
  }
  for (const Part& part : singular_parts_) pool.push_back(&part);
  return pool;
}

const Outcome& Unions::solved(const Support& support) {
  if (const auto known = solved_.find(support); known != solved_.end()) return known->second;
  return solved_.emplace(support, solve_support(job_, support, Goal::exact_values)).first->second;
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
    // Where one row must be mended, it is enough to try the parts that may mend it.
    Support rows;
    const bool must_fail = (job_.coupling.reach(set) - set).any_of([&](int row) {
      if (has_term(row, set, -1, growth.range)) rows.insert(row);
      if (!must_be_negative(row, set, growth.range)) return false;
      rows = single(row);
      return true;
    });
    if (!must_fail && growth.passes(set)) {
      any = true;
      continue;
    }
    for (const Part* part : growth.pool) {
      const auto may_mend = [&](int row) { return has_term(row, part->support, 1, growth.range); };
      if (!meet(part->reach, rows) || !is_subset(part->reach & set, part->support & growth.absorbable)) continue;
      if (rows.any_of(may_mend) && seen.insert(set | part->support).second) unions.push_back(set | part->support);
    }
  }
  return any;
}

// A union of singular parts alone may pass at some λ and fail at others, so it never counts as large enough.
void Unions::add_least(std::vector<Outcome>& outcomes) {
  for (const std::vector<Part>* parts : {&parts_, &singular_parts_}) {
    for (const Part& seed : *parts) {
      if (seed.passes) continue;
      Growth growth{pool_at(seed.range), seed.range};
      std::erase_if(growth.pool, [](const Part* part) { return part->passes; });
      growth.passes = [&](const Support& set) {
        return set != seed.support && has_value(solved(set), seed.range, seed.rivals);
      };
      grow({seed.support}, growth);
    }
  }
  for (const auto& [support, outcome] : solved_) {
    if (outcome.says_something()) outcomes.push_back(outcome);
  }
}

// Such a union is the support, some of its parts grown larger, and further parts. It has none of the positive rows.
Verdict Unions::has_neighbour(const Support& support, const Finding& finding) {
  Growth growth{
      .pool = pool_at(finding.range()), .range = finding.range(), .absorbable = support, .ends_with_first = true};
  std::erase_if(growth.pool, [&](const Part* part) {
    return meet(part->support, finding.strict) || is_subset(part->support, support) ||
           !is_subset(part->reach & support, part->support);
  });
  const auto passes = [](const Part* part) { return part->passes; };
  if (std::ranges::all_of(growth.pool, passes) && job_.coupling.parts(support).size() == 1) return Verdict::no;
  bool proved = true;
  const auto is_same_value = [&](const Finding& other) {
    if (arb_overlaps(other.lambda, finding.lambda) == 0) return false;
    return std::ranges::any_of(solved(support).findings, [&](const Finding& own) {
      if (arb_overlaps(own.lambda, finding.lambda) == 0 || own.vector.x != finding.vector.x) return false;
      proved = proved && own.exact && other.exact;
      return own.exact == other.exact;
    });
  };
  growth.passes = [&](const Support& set) {
    const Outcome& outcome = solved(set);
    proved = proved && outcome.status == Status::certified;
    return std::ranges::any_of(outcome.findings, is_same_value);
  };
  std::vector<Support> unions;
  for (const Part* part : growth.pool) unions.push_back(support | part->support);
  const bool found = grow(std::move(unions), growth);
  return !proved ? Verdict::unproved : found ? Verdict::yes : Verdict::no;
}

}  // namespace paretoeig
