#include "solve/assemble/cluster.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace paretoeig {
namespace {

using Member = Cluster::Member;

/// A vector is not isolated if it solves the equations of a larger support that has a continuum at the same value. For
/// matrices, whose eigenvectors on a support are a convex set, that is to lie in the continuum's closure.
void mark_closures(const Cluster& cluster, std::span<const Member> marked) {
  std::vector<const Outcome*> continua;
  for (const auto& [outcome, finding] : cluster.members) {
    if (!finding->vector.isolated) continua.push_back(outcome);
  }
  for (const Member& member : marked) {
    const auto touches = [&](const Outcome* larger) {
      return larger != member.outcome && larger->block_job == member.outcome->block_job &&
             is_subset(member.outcome->support, larger->support) && !meet(larger->support, member.finding->strict);
    };
    bool& isolated = member.finding->vector.isolated;
    isolated = isolated && std::none_of(continua.begin(), continua.end(), touches);
  }
}

/// Nor is it if another eigenvector of its value can be added to it. Of the images of a support under twins, the last
/// is the furthest from one that takes the first.
void mark_sums(const BlockJobs& block_jobs, const Cluster& cluster, std::span<const Member> marked) {
  const int first = cluster.members[0].outcome->block_job;
  const bool in_one_job =
      std::ranges::all_of(cluster.members, [&](const auto& m) { return m.outcome->block_job == first; });
  for (const Member& member : marked) {
    const Job& job = *block_jobs[member.outcome->block_job].job;
    const Support& support = member.outcome->support;
    const auto is_apart = [&](const Member& other) {
      const Support& own = other.outcome->support;
      return job.coupling.are_apart(support,
                                    job.scope && job.scope->twins() ? job.scope->twins()->last_image(own) : own);
    };
    const auto has_room = [&] {
      return job.reduction.order() > 2 || job.coupling.neighbourhood(support).size() < job.reduction.indices();
    };
    bool& isolated = member.finding->vector.isolated;
    isolated = isolated && in_one_job &&
               !(job.coupling.may_split() && has_room() && std::ranges::any_of(cluster.members, is_apart));
  }
}

bool comes_first(const SparseEigenvector& a, const SparseEigenvector& b) {
  if (a.support.size() != b.support.size()) return a.support.size() < b.support.size();
  return std::tie(a.support, a.x, a.isolated, a.w) < std::tie(b.support, b.x, b.isolated, b.w);
}

}  // namespace

void keep_least(const BlockJobs& block_jobs, Cluster& cluster) {
  if (cluster.members.size() == 1) return;
  mark_closures(cluster, cluster.members);
  if (!cluster.is_one_value()) return;
  mark_sums(block_jobs, cluster, cluster.members);
  std::vector<Member> kept;
  for (const Member& member : cluster.members) {
    const Job& job = *block_jobs[member.outcome->block_job].job;
    const Support& support = member.outcome->support;
    const auto is_within = [&](const Member& other) {
      const Support& smaller = other.outcome->support;
      return other.outcome->block_job == member.outcome->block_job && smaller != support &&
             is_subset(smaller, support) && job.coupling.are_apart(smaller, support - smaller);
    };
    if (!job.coupling.may_split() || job.coupling.components(support).size() == 1 ||
        std::ranges::none_of(cluster.members, is_within))
      kept.push_back(member);
  }
  cluster.members = std::move(kept);
}

void keep_witness(const BlockJobs& block_jobs, Cluster& cluster) {
  const Member witness = *std::ranges::min_element(cluster.members, [&](const Member& a, const Member& b) {
    if (a.finding->proved != b.finding->proved) return a.finding->proved;
    if (a.outcome->block_job == b.outcome->block_job) return comes_first(a.finding->vector, b.finding->vector);
    const auto lifted = [&](const Member& member) {
      return SparseEigenvector{block_jobs[member.outcome->block_job].embedding->lifted(member.finding->vector.support)};
    };
    return comes_first(lifted(a), lifted(b));
  });
  mark_closures(cluster, {&witness, 1});
  if (cluster.is_one_value()) mark_sums(block_jobs, cluster, {&witness, 1});
  cluster.members = {witness};
}

const Finding& best_finding(const Cluster& cluster) {
  const Finding* best = cluster.members[0].finding;
  const auto quality = [](const Finding* f) { return std::pair(f->proved, arb_rel_accuracy_bits(f->lambda)); };
  for (const auto& [outcome, finding] : cluster.members) {
    const bool is_alike = finding->proved == best->proved && arb_equal(finding->lambda, best->lambda) != 0;
    if (!is_alike && quality(finding) > quality(best)) best = finding;
  }
  return *best;
}

void list_eigenvalue(const BlockJobs& block_jobs, const Cluster& cluster, SparseSpectrum& spectrum) {
  const Finding* best = &best_finding(cluster);
  Eigenvalue& eigenvalue = spectrum.outline.eigenvalues.emplace_back();
  eigenvalue.value = midpoint(best->lambda);
  if (best->proved) eigenvalue.enclosure = enclosure_of(best->lambda);
  std::vector<SparseEigenvector>& vectors = spectrum.eigenvectors.emplace_back();
  vectors.reserve(cluster.members.size());
  for (const auto& [outcome, finding] : cluster.members) {
    const std::optional<Embedding>& embedding = block_jobs[outcome->block_job].embedding;
    vectors.push_back(embedding ? embedding->lifted(finding->vector) : std::move(finding->vector));
  }
  std::sort(vectors.begin(), vectors.end(), comes_first);
  // Isolated eigenvectors that are proved to be distinct are listed even where they round alike.
  const bool distinct = std::ranges::all_of(cluster.members, [](const auto& member) { return member.finding->proved; });
  const auto same = [&](const SparseEigenvector& a, const SparseEigenvector& b) {
    return !(a.isolated && distinct) && a.support == b.support && a.x == b.x;
  };
  vectors.erase(std::unique(vectors.begin(), vectors.end(), same), vectors.end());
}

}  // namespace paretoeig
