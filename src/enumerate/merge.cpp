#include "enumerate/merge.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>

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

using RootsOf = std::unordered_map<const Finding*, const Polynomial*>;

/// Proves the members equal, or else narrows their enclosures and goes on with those that still overlap.
void tie_or_part(Cluster joint, const RootsOf& polynomial_of, slong bits, std::vector<Cluster>& clusters) {
  std::vector<const Polynomial*> polynomials;
  for (const Member& member : joint.members) polynomials.push_back(polynomial_of.at(member.finding));
  joint.tied = joint.is_one_value() || share_their_root(std::move(polynomials), joint.value);
  if (joint.tied || bits > 4 * comparison_bits) return clusters.push_back(std::move(joint));
  for (const Member& member : joint.members) {
    Finding& finding = *member.finding;
    if (finding.exact) {
      finding.lambda = finding.exact->enclosure(bits);
    } else {
      narrow_root(finding.lambda, *polynomial_of.at(&finding), bits);
    }
  }
  for (Cluster& finer : overlapping(joint.members)) tie_or_part(std::move(finer), polynomial_of, 2 * bits, clusters);
}

std::vector<Cluster> by_determinants(const Portions& portions, const std::map<int, Determinants>& determinants,
                                     const Cluster& joint) {
  std::vector<Polynomial> polynomials;
  std::map<int, std::pair<std::vector<Support>, std::vector<const Finding*>>> by_portion;
  RootsOf polynomial_of(joint.members.size());
  for (const auto& [outcome, finding] : joint.members) {
    if (finding->exact) {
      polynomial_of.emplace(finding, &finding->exact->minimal_polynomial());
      continue;
    }
    by_portion[outcome->portion].first.push_back(
        portions[outcome->portion].job->reduction.frame(outcome->support).basis);
    by_portion[outcome->portion].second.push_back(finding);
  }
  std::vector<std::vector<std::size_t>> places;
  for (const auto& [portion, own] : by_portion) places.push_back(determinants.at(portion).add(own.first, polynomials));
  for (auto own_places = places.begin(); const auto& [portion, own] : by_portion) {
    for (std::size_t i = 0; i < own.second.size(); ++i)
      polynomial_of.emplace(own.second[i], &polynomials[(*own_places)[i]]);
    ++own_places;
  }
  std::vector<Cluster> clusters;
  tie_or_part(joint, polynomial_of, 2 * base_precision, clusters);
  return clusters;
}

/// Enclosures cannot prove two values equal, but for matrices determinants can. Returns what takes the place of some
/// of the clusters.
std::map<const Cluster*, std::vector<Cluster>> settle_ties(const Portions& portions, const std::vector<Cluster>& joints,
                                                           int threads, Monitor& monitor) {
  if (!portions[0].job->prune || portions[0].job->reduction.order() != 2) return {};
  std::map<const Cluster*, std::vector<Cluster>> settled;
  std::vector<const Cluster*> doubtful;
  std::map<int, Determinants> determinants;
  const bool prepared = unless_stopped([&] {
    for (const Cluster& joint : joints) {
      if (joint.is_one_value() ||
          !std::ranges::all_of(joint.members, [](const Member& m) { return m.finding->proved; }))
        continue;
      doubtful.push_back(&joint);
      settled.try_emplace(&joint);
      for (const auto& [outcome, finding] : joint.members)
        determinants.try_emplace(outcome->portion, portions[outcome->portion].job->reduction.system());
    }
  });
  if (!prepared || doubtful.empty()) return {};
  for_each_on_team(doubtful.size(), threads, monitor, [&](std::size_t i) {
    settled.at(doubtful[i]) = by_determinants(portions, determinants, *doubtful[i]);
  });
  std::erase_if(settled, [](const auto& entry) { return entry.second.empty(); });
  return settled;
}

std::vector<Cluster> cluster(const Portions& portions, std::vector<Outcome>& outcomes, int threads, Monitor& monitor) {
  const Obedience obedience(monitor, Obedience::When::after_grace);
  std::vector<Member> members;
  for (Outcome& outcome : outcomes) {
    for (Finding& finding : outcome.findings) members.push_back({&outcome, &finding});
  }
  std::vector<Cluster> joints = overlapping(members);
  auto settled = settle_ties(portions, joints, threads, monitor);
  std::vector<Cluster> clusters;
  clusters.reserve(joints.size());
  for (Cluster& joint : joints) {
    const auto own = settled.find(&joint);
    for (Cluster& finer : own != settled.end() ? std::span(own->second) : std::span(&joint, 1))
      part(std::move(finer), comparison_bits, clusters);
  }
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
