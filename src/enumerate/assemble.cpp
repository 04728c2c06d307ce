#include "enumerate/assemble.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "certify/ties.hpp"
#include "enumerate/merge.hpp"
#include "host/team.hpp"
#include "stages/support_solver.hpp"

namespace paretoeig {
namespace {

void weaken(Outcome& outcome, Status status, std::string_view reason) {
  if (status <= outcome.status) return;
  outcome.status = status;
  outcome.reason = reason;
}

/// Enclosures cannot prove two values equal, but for matrices determinants often can.
void prove_ties(const Job& job, std::vector<Cluster>& clusters, int threads, Monitor& monitor) {
  std::vector<Cluster*> doubtful;
  for (Cluster& joint : clusters) {
    if (job.prune && job.reduction.order() == 2 && !joint.is_one_value()) doubtful.push_back(&joint);
  }
  std::optional<Determinants> determinants;
  if (doubtful.empty() || !unless_stopped([&] { determinants.emplace(job.reduction.system()); })) return;
  for_each_on_team(doubtful.size(), threads, monitor, [&](std::size_t i) {
    std::vector<Polynomial> polynomials;
    std::vector<Support> supports;
    for (const auto& [outcome, finding] : doubtful[i]->members) {
      if (!finding->proved) return;
      finding->exact ? polynomials.push_back(finding->exact->minimal_polynomial())
                     : supports.push_back(outcome->support);
    }
    determinants->add(supports, polynomials);
    doubtful[i]->tied = share_their_root(std::move(polynomials), doubtful[i]->value);
  });
}

/// Where values are not proved equal, their supports are solved again, exactly.
std::vector<Cluster> distinct_values(const Job& job, std::vector<Outcome>& outcomes, int threads, Monitor& monitor) {
  const auto clusters = [&] {
    const Obedience obedience(monitor, Obedience::When::after_grace);
    return cluster(outcomes, [&](std::vector<Cluster>& joints) { prove_ties(job, joints, threads, monitor); });
  };
  std::vector<Cluster> values = clusters();
  std::set<Outcome*> doubtful;
  for (const Cluster& joint : values) {
    if (joint.is_one_value()) continue;
    for (const auto& [outcome, finding] : joint.members) {
      if (!finding->exact && outcome->status == Status::certified) doubtful.insert(outcome);
    }
  }
  if (doubtful.empty()) return values;
  const std::vector<Outcome*> list(doubtful.begin(), doubtful.end());
  for_each_on_team(list.size(), threads, monitor, [&](std::size_t i) {
    Outcome again = solve_support(job, list[i]->support, Goal::exact_values);
    if (again.status == Status::certified) *list[i] = std::move(again);
  });
  return clusters();
}

/// For each gap around the values, whether it is proved to consist of eigenvalues.
///
/// The eigenvalues on a support and its subsets are a closed set, and an end of a range in that set is a local extremum
/// of λ on one of them, so it is one of the values. Hence one sample decides a whole gap, provided that none of those
/// subsets is `open`. What else is open does not matter.
std::vector<bool> filled_gaps(const Job& job, std::vector<Outcome>& outcomes, const std::vector<Cluster>& values,
                              const std::vector<Support>& open) {
  std::vector<bool> filled(values.size() + 1);
  for (Outcome& outcome : outcomes) {
    if (!outcome.lambda_varies) continue;
    if (std::any_of(open.begin(), open.end(), [&](const Support& part) { return is_subset(part, outcome.support); })) {
      weaken(outcome, Status::incomplete,
             "ranges of eigenvalues may lie here; their ends depend on unfinished supports");
      continue;
    }
    const auto sample_gaps = [&] {
      for (std::size_t gap = 0; gap < filled.size(); ++gap) {
        if (filled[gap]) continue;
        throw_if_stopped();
        const Rational sample = rational_between(gap > 0 ? &values[gap - 1].value : nullptr,
                                                 gap < values.size() ? &values[gap].value : nullptr);
        const Verdict verdict = has_eigenvector_at(job, outcome.support, sample);
        filled[gap] = verdict == Verdict::yes;
        if (verdict == Verdict::unproved) {
          weaken(outcome, Status::incomplete, fmt::format("the range around {} is undecided", sample.to_double()));
        }
      }
    };
    if (!unless_stopped(sample_gaps)) {
      weaken(outcome, Status::incomplete, fmt::format("{} before its ranges were decided", stopped_reason));
    }
  }
  return filled;
}

void list_values(const std::vector<Cluster>& values, const std::vector<bool>& filled, bool stopped,
                 Spectrum& spectrum) {
  spectrum.eigenvalues.reserve(values.size());
  if (filled[0]) spectrum.intervals.push_back({-HUGE_VAL, HUGE_VAL});
  for (std::size_t i = 0; i < values.size(); ++i) {
    Eigenvalue eigenvalue = to_eigenvalue(values[i]);
    const bool representable = std::isnormal(eigenvalue.value) || arb_contains_zero(values[i].value) != 0;
    const bool one_value = values[i].is_one_value();
    for (const auto& member : values[i].members) {
      if (!representable) weaken(*member.outcome, Status::incomplete, "an eigenvalue lies beyond the range of doubles");
      if (!one_value && stopped) {
        weaken(*member.outcome, Status::incomplete,
               fmt::format("{} before an eigenvalue was compared with another that is very near", stopped_reason));
      } else if (!one_value) {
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

void mark_stopped(Spectrum& spectrum, std::string_view when) {
  spectrum.status = Status::incomplete;
  const auto says_so = [](const Unresolved& entry) { return entry.reason.starts_with(stopped_reason); };
  if (std::any_of(spectrum.unresolved.begin(), spectrum.unresolved.end(), says_so)) return;
  spectrum.unresolved.push_back({{}, fmt::format("{} {}", stopped_reason, when)});
}

void assemble(const Job& job, std::vector<Outcome> outcomes, const Unfinished& unfinished, int threads,
              Monitor& monitor, Spectrum& spectrum) {
  std::sort(outcomes.begin(), outcomes.end(), [](const Outcome& a, const Outcome& b) {
    return std::tie(a.support, a.status) < std::tie(b.support, b.status);
  });
  const auto same = [](const Outcome& a, const Outcome& b) { return a.support == b.support; };
  outcomes.erase(std::unique(outcomes.begin(), outcomes.end(), same), outcomes.end());
  const std::vector<Cluster> values = distinct_values(job, outcomes, threads, monitor);
  const bool complete = unfinished.entries.empty() &&
                        std::none_of(outcomes.begin(), outcomes.end(),
                                     [](const Outcome& outcome) { return outcome.status == Status::incomplete; });
  // A result that is numerical anyway may rest its ranges on numerical supports. An incomplete one lists what is
  // proved.
  std::vector<Support> open = unfinished.cores;
  for (const Outcome& outcome : outcomes) {
    if (!complete && outcome.status != Status::certified) open.push_back(outcome.support);
  }
  const Obedience obedience(monitor, Obedience::When::after_grace);
  const std::vector<bool> filled = filled_gaps(job, outcomes, values, open);
  list_values(values, filled, monitor.was_stopped(), spectrum);

  spectrum.status = complete ? Status::certified : Status::incomplete;
  for (const Outcome& outcome : outcomes) {
    if (outcome.status == Status::certified) continue;
    spectrum.status = std::max(spectrum.status, outcome.status);
    spectrum.unresolved.push_back({members(outcome.support), outcome.reason});
  }
  spectrum.unresolved.insert(spectrum.unresolved.end(), unfinished.entries.begin(), unfinished.entries.end());
  if (monitor.was_stopped()) mark_stopped(spectrum, "while its results were put together");
}

}  // namespace paretoeig
