#include "solve/assemble/assemble.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "solve/assemble/cluster.hpp"
#include "solve/assemble/selection.hpp"
#include "solve/assemble/unions.hpp"
#include "solve/tasks/visit.hpp"
#include "stages/support_solver.hpp"

namespace paretoeig {
namespace {

/// With one outcome for each support.
void put_in_order(std::vector<Outcome>& outcomes) {
  const auto comes_before = [](const Outcome& a, const Outcome& b) {
    return std::tie(a.block_job, a.support, a.status) < std::tie(b.block_job, b.support, b.status);
  };
  if (!std::is_sorted(outcomes.begin(), outcomes.end(), comes_before))
    std::sort(outcomes.begin(), outcomes.end(), comes_before);
  const auto same = [](const Outcome& a, const Outcome& b) {
    return a.block_job == b.block_job && a.support == b.support;
  };
  outcomes.erase(std::unique(outcomes.begin(), outcomes.end(), same), outcomes.end());
}

/// For each gap around the values, whether it is proved to consist of eigenvalues.
///
/// The eigenvalues on a support and its subsets are a closed set, and an end of a range in that set is a local extremum
/// of λ on one of them, so it is one of the values. Hence one sample decides a whole gap, provided that none of those
/// subsets is `open`. What else is open does not matter.
std::vector<bool> filled_gaps(const BlockJobs& block_jobs, std::vector<Outcome>& outcomes,
                              const std::vector<Cluster>& values, const Selection& selection,
                              std::map<int, std::vector<Support>> open) {
  std::vector<bool> filled(values.size() + 1);
  for (Outcome& outcome : outcomes) {
    if (!outcome.lambda_varies) continue;
    if (std::ranges::any_of(open[outcome.block_job],
                            [&](const Support& part) { return is_subset(part, outcome.support); })) {
      outcome.weaken(Status::incomplete,
                     "ranges of eigenvalues may lie here; their ends depend on unfinished supports");
      continue;
    }
    const auto sample_gaps = [&] {
      for (std::size_t gap = 0; gap < filled.size(); ++gap) {
        if (filled[gap] || !selection.knows_gap(static_cast<int>(gap))) continue;
        throw_if_stopped();
        const Rational sample = rational_between(gap > 0 ? &values[gap - 1].value : nullptr,
                                                 gap < values.size() ? &values[gap].value : nullptr);
        const Verdict verdict = has_eigenvector_at(*block_jobs[outcome.block_job].job, outcome.support, sample);
        filled[gap] = verdict == Verdict::yes;
        if (verdict == Verdict::unproved) {
          outcome.weaken(Status::incomplete, fmt::format("the range around {} is undecided", sample.to_double()));
        }
      }
    };
    if (!unless_stopped(sample_gaps)) {
      outcome.weaken(Status::incomplete, fmt::format("{} before its ranges were decided", stopped_reason));
    }
  }
  return filled;
}

/// For each job whose leaves may need each other. The outcomes are sorted.
std::map<int, Unions> add_unions(const BlockJobs& block_jobs, std::vector<Outcome>& outcomes, Unfinished& unfinished,
                                 Monitor& monitor) {
  const CancellationScope cancellation(monitor);
  std::map<int, Unions> unions;
  std::vector<Outcome> added;
  auto next = outcomes.begin();
  for (int place = 0; place < std::ssize(block_jobs); ++place) {
    const auto first =
        std::exchange(next, std::find_if(next, outcomes.end(), [&](const Outcome& o) { return o.block_job != place; }));
    const std::span<const Outcome> leaves(first, next);
    const bool is_whole = !unfinished.cores.contains(place);
    if (is_whole && std::ranges::all_of(leaves, [](const Outcome& leaf) { return leaf.loose_values.empty(); }))
      continue;
    const std::size_t before = added.size();
    const auto combine = [&] {
      unions.try_emplace(place, *block_jobs[place].job, leaves).first->second.add_least(added);
    };
    if (block_jobs[place].plan.route == Route::tree && !(is_whole && unless_stopped(combine))) {
      unfinished.cores[place].emplace_back();
      unions.erase(place);
    }
    for (std::size_t i = before; i < added.size(); ++i) added[i].block_job = place;
  }
  outcomes.insert(outcomes.end(), std::move_iterator(added.begin()), std::move_iterator(added.end()));
  return unions;
}

void check_isolation(const Cluster& value, std::map<int, Unions>& unions) {
  for (const Cluster::Member& member : value.members) {
    const auto own = unions.find(member.outcome->block_job);
    if (own == unions.end() || !member.finding->vector.isolated) continue;
    Verdict verdict = Verdict::unproved;
    unless_stopped([&] { verdict = own->second.has_neighbour(member.outcome->support, *member.finding); });
    member.finding->vector.isolated = verdict != Verdict::yes;
    if (verdict == Verdict::unproved)
      member.outcome->weaken(Status::incomplete, "it is undecided whether an eigenvector is isolated");
  }
}

bool is_representable(const Cluster& value) {
  return std::isnormal(midpoint(value.value)) || arb_contains_zero(value.value) != 0;
}

void weaken_if_doubtful(const Cluster& value, bool stopped) {
  const bool representable = is_representable(value);
  const bool is_clear = value.members.empty() || (!value.is_near_an_end && value.is_one_value());
  for (const auto& member : value.members) {
    if (!representable) member.outcome->weaken(Status::incomplete, "an eigenvalue lies beyond the range of doubles");
    if (is_clear) continue;
    if (stopped) {
      member.outcome->weaken(
          Status::incomplete,
          fmt::format("{} before an eigenvalue was compared with another that is very near", stopped_reason));
    } else {
      member.outcome->weaken(Status::numerical,
                             value.is_near_an_end
                                 ? "an eigenvalue was taken for an end of the interval that it is not proved to equal"
                                 : "an eigenvalue was merged with another that it is not proved to equal");
    }
  }
}

void list_items(const BlockJobs& block_jobs, std::vector<Cluster>& values, const std::vector<Item>& items,
                std::map<int, Unions>& unions, SparseSpectrum& spectrum) {
  const auto end_at = [&](int place) {
    if (place < 0 || place == std::ssize(values)) return place < 0 ? -HUGE_VAL : HUGE_VAL;
    return midpoint(values[place].members.empty() ? values[place].value : best_finding(values[place]).lambda);
  };
  spectrum.outline.eigenvalues.reserve(items.size());
  spectrum.eigenvectors.reserve(items.size());
  for (const auto& [first, last, is_range] : items) {
    if (is_range) {
      spectrum.outline.intervals.push_back({end_at(first), end_at(last)});
    } else if (Cluster& value = values[first]; is_representable(value)) {
      spectrum.outline.asked.values_only ? keep_witness(block_jobs, value) : keep_least(block_jobs, value);
      check_isolation(value, unions);
      list_eigenvalue(block_jobs, value, spectrum);
    }
  }
}

/// Whether a support was reached before the cutoff left it out depends on the threads, so it is left out now.
void drop_unneeded(const BlockJobs& block_jobs, std::vector<Outcome>& outcomes) {
  std::erase_if(outcomes, [&](const Outcome& outcome) {
    const Job& job = *block_jobs[outcome.block_job].job;
    return job.scope && job.reduction.order() > 2 && (outcome.status != Status::certified || outcome.lambda_varies) &&
           exclusion_of(job, outcome.support, outcome.support);
  });
}

}  // namespace

void mark_stopped(Spectrum& spectrum, std::string_view when) {
  spectrum.status = Status::incomplete;
  const auto says_so = [](const Unresolved& entry) { return entry.reason.starts_with(stopped_reason); };
  if (std::any_of(spectrum.unresolved.begin(), spectrum.unresolved.end(), says_so)) return;
  spectrum.unresolved.push_back({{}, fmt::format("{} {}", stopped_reason, when)});
}

bool assemble(const BlockJobs& block_jobs, std::vector<Outcome> outcomes, Unfinished unfinished, int threads,
              Monitor& monitor, SparseSpectrum& result) {
  Spectrum& spectrum = result.outline;
  drop_unneeded(block_jobs, outcomes);
  put_in_order(outcomes);
  std::map<int, Unions> unions = add_unions(block_jobs, outcomes, unfinished, monitor);
  if (!unions.empty()) put_in_order(outcomes);
  const Cutoff* cutoff = block_jobs[0].job->cutoff();
  Selection selection(spectrum.asked, cutoff != nullptr ? cutoff->window() : Interval{-HUGE_VAL, HUGE_VAL});
  selection.add_marks(outcomes);
  std::vector<Cluster> values = distinct_values(block_jobs, outcomes, threads, monitor);
  selection.find_marks(values, outcomes.back());
  const bool complete = unfinished.entries.empty() &&
                        std::none_of(outcomes.begin(), outcomes.end(),
                                     [](const Outcome& outcome) { return outcome.status == Status::incomplete; });
  // A result that is numerical anyway may rest its ranges on numerical supports. An incomplete one lists what is
  // proved.
  std::map<int, std::vector<Support>>& open = unfinished.cores;
  for (const Outcome& outcome : outcomes) {
    if (!complete && outcome.status != Status::certified) open[outcome.block_job].push_back(outcome.support);
  }
  const CancellationScope cancellation(monitor, CancellationScope::When::after_grace);
  const std::vector<bool> filled = filled_gaps(block_jobs, outcomes, values, selection, std::move(open));
  const std::vector<Item> items = selection.items(values, filled);
  for (int place = 0; place < std::ssize(values); ++place) {
    if (selection.rests_on(place)) weaken_if_doubtful(values[place], monitor.was_stopped());
  }
  list_items(block_jobs, values, items, unions, result);

  spectrum.status = complete ? Status::certified : Status::incomplete;
  for (const Outcome& outcome : outcomes) {
    if (outcome.status == Status::certified) continue;
    spectrum.status = std::max(spectrum.status, outcome.status);
    spectrum.unresolved.push_back({block_jobs[outcome.block_job].shown(outcome.support),
                                   outcome.reason.empty() ? "no method has settled it" : outcome.reason});
  }
  spectrum.unresolved.insert(spectrum.unresolved.end(), unfinished.entries.begin(), unfinished.entries.end());
  if (monitor.was_stopped()) mark_stopped(spectrum, "while its results were put together");
  // Under a gap the end of a range may have been left out. Whether the rest is wide enough is for the bracket to show.
  if (cutoff != nullptr && cutoff->allows_gap()) return std::ranges::none_of(outcomes, &Outcome::lambda_varies);
  return selection.is_wide_enough();
}

}  // namespace paretoeig
