#include "enumerate/merge.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "host/stop.hpp"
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

/// Whether a finding solves the equations of a larger support that has a continuum at the same value. For matrices,
/// whose eigenvectors on a support are a convex set, that is to lie in the continuum's closure.
bool touches_continuum(const Member& member, const std::vector<Support>& continua) {
  return std::any_of(continua.begin(), continua.end(), [&](const Support& support) {
    return support != member.outcome->support && is_subset(member.outcome->support, support) &&
           !meet(support, member.finding->strict);
  });
}

}  // namespace

bool Cluster::is_one_value() const {
  return tied || members.size() == 1 || std::all_of(members.begin(), members.end(), [&](const Member& member) {
           return is_exact(member) && member.finding->exact == members[0].finding->exact;
         });
}

std::vector<Cluster> cluster(std::vector<Outcome>& outcomes,
                             const std::function<void(std::vector<Cluster>&)>& prove_ties) {
  std::vector<Member> members;
  for (Outcome& outcome : outcomes) {
    for (Finding& finding : outcome.findings) members.push_back({&outcome, &finding});
  }
  std::vector<Cluster> clusters;
  std::vector<Cluster> joints = overlapping(members);
  prove_ties(joints);
  clusters.reserve(joints.size());
  for (Cluster& joint : joints) part(std::move(joint), comparison_bits, clusters);
  return clusters;
}

Eigenvalue to_eigenvalue(const Cluster& cluster) {
  const Finding* best = cluster.members[0].finding;
  const auto quality = [](const Finding* f) { return std::pair(f->proved, arb_rel_accuracy_bits(f->lambda)); };
  std::vector<Support> continua;
  for (const Member& member : cluster.members) {
    if (quality(member.finding) > quality(best)) best = member.finding;
    if (!member.finding->vector.isolated) continua.push_back(member.outcome->support);
  }
  Eigenvalue eigenvalue{.value = midpoint(best->lambda), .enclosure = {}, .eigenvectors = {}};
  // The ball is far narrower than a double's spacing. The neighbours enclose it, whichever method made it.
  if (best->proved && arb_is_zero(best->lambda) != 0) {
    eigenvalue.enclosure = Interval{0, 0};
  } else if (best->proved) {
    eigenvalue.enclosure = {std::nextafter(eigenvalue.value, -HUGE_VAL), std::nextafter(eigenvalue.value, HUGE_VAL)};
  }
  std::vector<Eigenvector>& vectors = eigenvalue.eigenvectors;
  vectors.reserve(cluster.members.size());
  for (const Member& member : cluster.members) {
    vectors.push_back(std::move(member.finding->vector));
    vectors.back().isolated = vectors.back().isolated && !touches_continuum(member, continua);
  }
  std::sort(vectors.begin(), vectors.end(), [](const Eigenvector& a, const Eigenvector& b) {
    if (a.support.size() != b.support.size()) return a.support.size() < b.support.size();
    return std::tie(a.support, a.x, a.isolated, a.w) < std::tie(b.support, b.x, b.isolated, b.w);
  });
  // Isolated eigenvectors that are proved to be distinct are listed even where they round alike.
  const bool distinct = std::all_of(cluster.members.begin(), cluster.members.end(),
                                    [](const Member& member) { return member.finding->proved; });
  const auto same = [&](const Eigenvector& a, const Eigenvector& b) {
    return !(a.isolated && distinct) && a.support == b.support && a.x == b.x;
  };
  vectors.erase(std::unique(vectors.begin(), vectors.end(), same), vectors.end());
  return eigenvalue;
}

}  // namespace paretoeig
