#include "enumerate/assemble.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "enumerate/merge.hpp"
#include "host/team.hpp"
#include "stages/support_solver.hpp"

namespace paretoeig {
namespace {

/// Supports that were never reached are named one by one up to this many.
constexpr Support most_named = 1024;

void weaken(Outcome& outcome, Status status, std::string_view reason) {
  if (status <= outcome.status) return;
  outcome.status = status;
  outcome.reason = reason;
}

/// Enclosures cannot prove two values equal. The supports concerned are solved again, exactly.
void settle_coincidences(const Job& job, std::vector<Outcome>& outcomes, int threads, Monitor& monitor) {
  std::set<Outcome*> doubtful;
  for (const Cluster& joint : cluster(outcomes)) {
    if (joint.is_one_value()) continue;
    for (const auto& [outcome, finding] : joint.members) {
      if (!finding->exact && outcome->status == Status::certified) doubtful.insert(outcome);
    }
  }
  const std::vector<Outcome*> list(doubtful.begin(), doubtful.end());
  for_each_on_team(list.size(), threads, monitor, [&](std::size_t i) {
    Outcome again = solve_support(job, list[i]->support, Goal::exact_values);
    if (again.status == Status::certified) *list[i] = std::move(again);
  });
}

/// For each gap around the values, whether it consists of eigenvalues.
///
/// The spectrum is closed, and an end of a range in it is a local extremum of λ on some support, so it is one of the
/// values. Hence one sample decides a whole gap, provided that no support has been left open.
std::vector<bool> filled_gaps(const Job& job, std::vector<Outcome>& outcomes, const std::vector<Cluster>& values,
                              bool values_complete) {
  std::vector<bool> filled(values.size() + 1);
  for (Outcome& outcome : outcomes) {
    if (!outcome.lambda_varies) continue;
    if (!values_complete) {
      weaken(outcome, Status::incomplete,
             "ranges of eigenvalues may lie here; their ends depend on unfinished supports");
      continue;
    }
    for (std::size_t gap = 0; gap < filled.size(); ++gap) {
      if (filled[gap]) continue;
      const Rational sample = rational_between(gap > 0 ? &values[gap - 1].value : nullptr,
                                               gap < values.size() ? &values[gap].value : nullptr);
      const Verdict verdict = has_eigenvector_at(job, outcome.support, sample);
      filled[gap] = verdict == Verdict::yes;
      if (verdict == Verdict::unproved) {
        weaken(outcome, Status::incomplete, fmt::format("the range around {} is undecided", sample.to_double()));
      }
    }
  }
  return filled;
}

void list_values(const std::vector<Cluster>& values, const std::vector<bool>& filled, Spectrum& spectrum) {
  if (filled[0]) spectrum.intervals.push_back({-HUGE_VAL, HUGE_VAL});
  for (std::size_t i = 0; i < values.size(); ++i) {
    Eigenvalue eigenvalue = to_eigenvalue(values[i]);
    const bool representable = std::isnormal(eigenvalue.value) || arb_contains_zero(values[i].value) != 0;
    const bool one_value = values[i].is_one_value();
    for (const auto& member : values[i].members) {
      if (!representable) weaken(*member.outcome, Status::incomplete, "an eigenvalue lies beyond the range of doubles");
      if (!one_value) {
        weaken(*member.outcome, Status::numerical,
               "an eigenvalue was merged with another that it is not proved to equal");
      }
    }
    if (filled[i] && filled[i + 1]) continue;
    if (filled[i]) {
      spectrum.intervals.back().high = eigenvalue.value;
    } else if (filled[i + 1]) {
      spectrum.intervals.push_back({eigenvalue.value, HUGE_VAL});
    } else if (representable) {
      spectrum.eigenvalues.push_back(std::move(eigenvalue));
    }
  }
}

}  // namespace

void assemble(const Job& job, std::vector<Outcome> outcomes, Support unvisited, int threads, Monitor& monitor,
              Spectrum& spectrum) {
  std::sort(outcomes.begin(), outcomes.end(), [](const Outcome& a, const Outcome& b) { return a.support < b.support; });
  settle_coincidences(job, outcomes, threads, monitor);
  const Support end = single(job.reduction.indices());
  const bool complete = unvisited == end && std::none_of(outcomes.begin(), outcomes.end(), [](const Outcome& outcome) {
                          return outcome.status == Status::incomplete;
                        });
  const std::vector<Cluster> values = cluster(outcomes);
  list_values(values, filled_gaps(job, outcomes, values, complete), spectrum);

  spectrum.status = complete ? Status::certified : Status::incomplete;
  for (const Outcome& outcome : outcomes) {
    if (outcome.status == Status::certified) continue;
    spectrum.status = std::max(spectrum.status, outcome.status);
    spectrum.unresolved.push_back({members(outcome.support), outcome.reason});
  }
  Support next = std::max<Support>(unvisited, 1);
  for (const Support last = std::min(end, next + most_named); next < last; ++next) {
    spectrum.unresolved.push_back({members(next), std::string(stopped_reason)});
  }
  if (next < end)
    spectrum.unresolved.push_back({{}, fmt::format("{} before {} more supports", stopped_reason, end - next)});
}

}  // namespace paretoeig
