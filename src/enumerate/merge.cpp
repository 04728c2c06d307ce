#include "enumerate/merge.hpp"

#include <algorithm>
#include <set>

#include "certify/ties.hpp"
#include "host/stop.hpp"
#include "host/team.hpp"
#include "stages/support_solver.hpp"

namespace paretoeig {
namespace {

using Member = Cluster::Member;

bool is_exact(const Member& member) { return member.finding->exact.has_value(); }

/// The connected components of the union of the enclosures.
std::vector<Cluster> overlapping(const std::vector<Member>& members) {
  // The nearest doubles settle most comparisons, and are at hand.
  std::vector<std::pair<double, Member>> sorted;
  sorted.reserve(members.size());
  for (const Member& member : members) sorted.emplace_back(midpoint(member.finding->lambda), member);
  std::sort(sorted.begin(), sorted.end(), [](const auto& a, const auto& b) {
    if (a.first != b.first) return a.first < b.first;
    return arf_cmp(arb_midref(a.second.finding->lambda), arb_midref(b.second.finding->lambda)) < 0;
  });
  std::vector<Cluster> clusters;
  for (const auto& [value, member] : sorted) {
    clusters.push_back({{member}, member.finding->lambda});
    while (clusters.size() > 1 && arb_overlaps(clusters.back().value, clusters.end()[-2].value) != 0) {
      const Cluster last = std::move(clusters.back());
      clusters.pop_back();
      Cluster& joined = clusters.back();
      joined.members.insert(joined.members.end(), last.members.begin(), last.members.end());
      if (arb_contains(joined.value, last.value) != 0) continue;
      const slong bits = 64 + std::max({base_precision, arb_bits(joined.value), arb_bits(last.value)});
      arb_union(joined.value, joined.value, last.value, bits);
    }
  }
  return clusters;
}

/// Narrows exact values until distinct ones are apart, and far enough to be compared with those that are not exact.
void part(Cluster joint, slong bits, std::vector<Cluster>& clusters) {
  const bool all_exact = std::all_of(joint.members.begin(), joint.members.end(), is_exact);
  if (joint.is_one_value() || (!all_exact && bits > comparison_bits)) return clusters.push_back(std::move(joint));
  const auto narrow_all = [&] {
    for (const Member& member : joint.members) {
      if (is_exact(member)) member.finding->lambda = member.finding->exact->enclosure(bits);
    }
  };
  if (!unless_stopped(narrow_all)) return clusters.push_back(std::move(joint));
  for (Cluster& finer : overlapping(joint.members)) part(std::move(finer), 2 * bits, clusters);
}

/// Enclosures cannot prove two values equal, but for matrices determinants often can.
void prove_ties(const Portions& portions, std::vector<Cluster>& clusters, int threads, Monitor& monitor) {
  if (!portions[0].job->prune || portions[0].job->reduction.order() != 2) return;
  std::vector<Cluster*> doubtful;
  std::map<int, Determinants> determinants;
  const bool prepared = unless_stopped([&] {
    for (Cluster& joint : clusters) {
      if (joint.is_one_value()) continue;
      doubtful.push_back(&joint);
      for (const auto& [outcome, finding] : joint.members)
        determinants.try_emplace(outcome->portion, portions[outcome->portion].job->reduction.system());
    }
  });
  if (!prepared || doubtful.empty()) return;
  for_each_on_team(doubtful.size(), threads, monitor, [&](std::size_t i) {
    std::vector<Polynomial> polynomials;
    std::map<int, std::vector<Support>> bases;
    for (const auto& [outcome, finding] : doubtful[i]->members) {
      if (!finding->proved) return;
      if (finding->exact) {
        polynomials.push_back(finding->exact->minimal_polynomial());
      } else {
        bases[outcome->portion].push_back(portions[outcome->portion].job->reduction.frame(outcome->support).basis);
      }
    }
    for (const auto& [portion, supports] : bases) determinants.at(portion).add(supports, polynomials);
    doubtful[i]->tied = share_their_root(std::move(polynomials), doubtful[i]->value);
  });
}

std::vector<Cluster> cluster(const Portions& portions, std::vector<Outcome>& outcomes, int threads, Monitor& monitor) {
  const Obedience obedience(monitor, Obedience::When::after_grace);
  std::vector<Member> members;
  for (Outcome& outcome : outcomes) {
    for (Finding& finding : outcome.findings) members.push_back({&outcome, &finding});
  }
  std::vector<Cluster> joints = overlapping(members);
  prove_ties(portions, joints, threads, monitor);
  std::vector<Cluster> clusters;
  clusters.reserve(joints.size());
  for (Cluster& joint : joints) part(std::move(joint), comparison_bits, clusters);
  return clusters;
}

}  // namespace

bool Cluster::is_one_value() const {
  const auto mirrors = [&](int a, int b) {
    return members[a].outcome == members[b].outcome && members[a].finding + 1 == members[b].finding &&
           members[b].finding->mirrors;
  };
  if (members.size() == 2 && (mirrors(0, 1) || mirrors(1, 0))) return true;
  return tied || members.size() == 1 || std::all_of(members.begin(), members.end(), [&](const Member& member) {
           return is_exact(member) && member.finding->exact == members[0].finding->exact;
         });
}

std::vector<Cluster> distinct_values(const Portions& portions, std::vector<Outcome>& outcomes, int threads,
                                     Monitor& monitor) {
  std::vector<Cluster> values = cluster(portions, outcomes, threads, monitor);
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
    Outcome again = solve_support(*portions[list[i]->portion].job, list[i]->support, Goal::exact_values);
    if (again.status == Status::certified) list[i]->findings = std::move(again.findings);
  });
  return cluster(portions, outcomes, threads, monitor);
}

}  // namespace paretoeig
