/// Enclosures cannot prove two values equal. For matrices determinants can; for tensors, a symmetry or one exact value.
#include "solve/assemble/cluster.hpp"

#include <algorithm>
#include <list>
#include <set>
#include <unordered_map>

#include "certify/equality/determinants.hpp"
#include "host/team.hpp"
#include "stages/found_root.hpp"
#include "stages/support_solver.hpp"

namespace paretoeig {
namespace {

using Member = Cluster::Member;
using RootsOf = std::unordered_map<const Finding*, const Polynomial*>;

/// Proves the members equal, or else narrows their enclosures and goes on with those that still overlap. Values that
/// are all exact are narrowed until distinct ones are apart. Without polynomials only the exact values are, and far
/// enough to be compared with the others.
void equate_or_part(Cluster joint, const RootsOf& polynomial_of, slong bits, std::vector<Cluster>& clusters) {
  const bool has_polynomials = !polynomial_of.empty();
  const auto polynomial = [&](const Member& member) { return polynomial_of.at(member.finding); };
  const auto is_exact = [](const Member& member) { return member.finding->exact.has_value(); };
  joint.are_equal =
      joint.is_one_value() || (has_polynomials && share_their_root(mapped(joint.members, polynomial), joint.value));
  const bool gives_up =
      bits > (has_polynomials ? 4 : 1) * comparison_bits && !std::ranges::all_of(joint.members, is_exact);
  const auto narrow_all = [&] {
    for (const Member& member : joint.members) {
      if (is_exact(member)) {
        member.finding->lambda = member.finding->exact->enclosure(bits);
      } else if (has_polynomials) {
        narrow_root(member.finding->lambda, *polynomial(member), bits);
      }
    }
  };
  if (joint.are_equal || gives_up || !unless_stopped(narrow_all)) return clusters.push_back(std::move(joint));
  for (Cluster& finer : overlapping(joint.members)) equate_or_part(std::move(finer), polynomial_of, 2 * bits, clusters);
}

Support basis_of(const BlockJobs& block_jobs, const Member& member) {
  return block_jobs[member.outcome->block_job].job->reduction.face_basis(member.outcome->support).basis;
}

FoundRoot root_of(const BlockJobs& block_jobs, const Member& member) {
  return {*block_jobs[member.outcome->block_job].job, member.outcome->support, *member.finding};
}

/// Matrices that are renumberings of each other have one determinant, so it need not be computed if it is known to have
/// only one root among the values. A mirror image is such a one, and so is a pattern that is shifted along a beam.
bool are_images(const BlockJobs& block_jobs, const Cluster& joint) {
  const Member& first = joint.members[0];
  const auto has_its_size = [&, size = basis_of(block_jobs, first).size()](const Member& member) {
    return basis_of(block_jobs, member).size() == size;
  };
  if (!(2 * mag_get_d(arb_radref(joint.value)) < first.finding->apart) ||
      !std::ranges::all_of(joint.members, has_its_size))
    return false;
  const FoundRoot own = root_of(block_jobs, first);
  return std::all_of(joint.members.begin() + 1, joint.members.end(),
                     [&](const Member& member) { return root_of(block_jobs, member).is_renumbering_of(own); });
}

std::vector<Cluster> by_determinants(const BlockJobs& block_jobs, const std::map<int, Determinants>& determinants,
                                     const Cluster& joint) {
  if (are_images(block_jobs, joint)) return {{joint.members, joint.value, true}};
  std::map<int, std::vector<Member>> by_job;
  RootsOf polynomial_of(joint.members.size());
  for (const Member& member : joint.members) {
    if (member.finding->exact) {
      polynomial_of.emplace(member.finding, &member.finding->exact->minimal_polynomial());
    } else {
      by_job[member.outcome->block_job].push_back(member);
    }
  }
  std::list<std::vector<Polynomial>> polynomials;
  for (const auto& [block_job, own] : by_job) {
    const std::vector<Support> bases = mapped(own, [&](const Member& member) { return basis_of(block_jobs, member); });
    const std::vector<std::size_t> places = determinants.at(block_job).add(bases, polynomials.emplace_back());
    for (std::size_t i = 0; i < own.size(); ++i) polynomial_of.emplace(own[i].finding, &polynomials.back()[places[i]]);
  }
  std::vector<Cluster> clusters;
  equate_or_part(joint, polynomial_of, 2 * base_precision, clusters);
  return clusters;
}

/// The value of a member, by exact algebra on its support.
std::optional<RealAlgebraic> exact_value(const Job& job, const Member& member) {
  Outcome outcome = solve_support(job, member.outcome->support, Goal::exact_values);
  if (outcome.status != Status::certified || outcome.lambda_varies) return std::nullopt;
  std::vector<Finding>& again = outcome.findings;
  std::erase_if(again, [&](const Finding& other) { return arb_overlaps(other.lambda, member.finding->lambda) == 0; });
  const bool is_clear = std::ranges::all_of(again, [&](const Finding& other) { return other.exact == again[0].exact; });
  return is_clear && !again.empty() ? again[0].exact : std::nullopt;
}

/// Members that are renumberings of each other form a class. The smallest class is solved exactly, unless some value is
/// exact already, and the others are only tested against it.
Cluster by_roots(const BlockJobs& block_jobs, Cluster joint) {
  std::ranges::stable_sort(joint.members, {}, [](const Member& member) { return member.outcome->support.size(); });
  std::vector<RealAlgebraic> values;
  std::list<std::pair<FoundRoot, std::vector<Member>>> classes;
  for (const Member& member : joint.members) {
    if (const std::optional<RealAlgebraic>& exact = member.finding->exact) {
      if (std::ranges::count(values, *exact) == 0) values.push_back(*exact);
      continue;
    }
    FoundRoot root = root_of(block_jobs, member);
    auto same = std::ranges::find_if(classes, [&](auto& known) { return known.first.is_image_of(root); });
    if (same == classes.end()) same = classes.emplace(same, std::move(root), std::vector<Member>());
    same->second.push_back(member);
  }
  joint.are_equal = values.empty() && classes.size() == 1;
  for (auto own = classes.begin(); own != classes.end() && !joint.are_equal; ++own) {
    const auto known =
        std::ranges::find_if(values, [&](const RealAlgebraic& value) { return own->first.has_value(value); });
    const Member& first = own->second[0];
    const bool may_solve = values.empty() && first.outcome->status == Status::certified;
    const std::optional<RealAlgebraic> value = known != values.end() ? *known
                                               : may_solve
                                                   ? exact_value(*block_jobs[first.outcome->block_job].job, first)
                                                   : std::nullopt;
    if (!value && values.empty()) break;
    if (values.empty()) values.push_back(*value);
    for (const Member& member : own->second) member.finding->exact = value;
  }
  return joint;
}

/// Returns what takes the place of some of the clusters. Their findings may become narrower, or exact.
std::map<const Cluster*, std::vector<Cluster>> prove_equal_values(const BlockJobs& block_jobs,
                                                                  const std::vector<Cluster>& joints, int threads,
                                                                  Monitor& monitor) {
  if (!block_jobs[0].job->prune) return {};
  const bool is_matrix = block_jobs[0].job->reduction.order() == 2;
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
      if (!is_matrix) continue;
      for (const auto& [outcome, finding] : joint.members)
        determinants.try_emplace(outcome->block_job, block_jobs[outcome->block_job].job->reduction.system());
    }
  });
  if (!prepared || doubtful.empty()) return {};
  for_each_on_team(doubtful.size(), threads, monitor, [&](std::size_t i) {
    settled.at(doubtful[i]) = is_matrix ? by_determinants(block_jobs, determinants, *doubtful[i])
                                        : std::vector{by_roots(block_jobs, *doubtful[i])};
  });
  std::erase_if(settled, [](const auto& entry) { return entry.second.empty(); });
  return settled;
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
      equate_or_part(std::move(finer), {}, comparison_bits, clusters);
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
