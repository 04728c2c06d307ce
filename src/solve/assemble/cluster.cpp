#include "solve/assemble/cluster.hpp"

#include <algorithm>

namespace paretoeig {

bool Cluster::is_one_value() const {
  const auto mirrors = [&](int a, int b) {
    return members[a].outcome == members[b].outcome && members[a].finding + 1 == members[b].finding &&
           members[b].finding->mirrors;
  };
  if (members.size() == 2 && (mirrors(0, 1) || mirrors(1, 0))) return true;
  return are_equal || members.size() == 1 || std::all_of(members.begin(), members.end(), [&](const Member& member) {
           return member.finding->exact && member.finding->exact == members[0].finding->exact;
         });
}

std::vector<Cluster> overlapping(const std::vector<Cluster::Member>& members) {
  // The nearest doubles settle most comparisons, and are at hand. Many equal values have the very same centre.
  auto sorted = mapped(members, [](const auto& member) { return std::pair(midpoint(member.finding->lambda), member); });
  std::stable_sort(sorted.begin(), sorted.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
  const auto by_centre = [](const auto& a, const auto& b) {
    return arf_cmp(arb_midref(a.second.finding->lambda), arb_midref(b.second.finding->lambda)) < 0;
  };
  for (auto first = sorted.begin(), last = first; first != sorted.end(); first = last) {
    last = std::find_if(first + 1, sorted.end(), [&](const auto& other) { return other.first != first->first; });
    if (!std::is_sorted(first, last, by_centre)) std::sort(first, last, by_centre);
  }
  std::vector<Cluster> clusters;
  for (const auto& [value, member] : sorted) {
    if (!clusters.empty() && arb_equal(clusters.back().members.back().finding->lambda, member.finding->lambda) != 0) {
      clusters.back().members.push_back(member);
      continue;
    }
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

}  // namespace paretoeig
