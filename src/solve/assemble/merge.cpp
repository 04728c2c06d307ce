#include <algorithm>
#include <set>

#include "host/team.hpp"
#include "solve/assemble/cluster.hpp"
#include "stages/support_solver.hpp"

namespace paretoeig {
namespace {

using Member = Cluster::Member;

bool is_exact(const Member& member) { return member.finding->exact.has_value(); }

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

std::vector<Cluster> cluster(const BlockJobs& block_jobs, std::vector<Outcome>& outcomes, int threads,
                             Monitor& monitor) {
  const CancellationScope cancellation(monitor, CancellationScope::When::after_grace);
  std::vector<Member> members;
  for (Outcome& outcome : outcomes) {
    for (Finding& finding : outcome.findings) members.push_back({&outcome, &finding});
  }
  std::vector<Cluster> joints = overlapping(members);
  auto settled = prove_equal_values(block_jobs, joints, threads, monitor);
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

std::vector<Cluster> distinct_values(const BlockJobs& block_jobs, std::vector<Outcome>& outcomes, int threads,
                                     Monitor& monitor) {
  std::vector<Cluster> values = cluster(block_jobs, outcomes, threads, monitor);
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
    Outcome again = solve_support(*block_jobs[list[i]->block_job].job, list[i]->support, Goal::exact_values);
    if (again.status == Status::certified) list[i]->findings = std::move(again.findings);
  });
  return cluster(block_jobs, outcomes, threads, monitor);
}

}  // namespace paretoeig
