#include "solve/plan/plan.hpp"

#include <algorithm>
#include <cmath>

#include "problem/rows/monomial_table.hpp"
#include "solve/tasks/costs.hpp"
#include "solve/tasks/visit.hpp"

namespace paretoeig {
namespace {

/// Estimates of a search are rough, so it must promise to be this many times quicker.
constexpr double search_margin = 1.5;
/// Samples of all supports often miss the disconnected ones that are slow, so a tree may seem this much slower.
constexpr double tree_margin = 2;
/// Past this size they may miss so much that the tree is taken anyway.
constexpr int most_trusted = 12;
/// A matrix of this size is solved in less time than a choice would take.
constexpr int most_unplanned = 7;
/// With a larger share of failed programmes, the search is done in double precision.
constexpr double most_failures = 0.08;
/// Probes get this share of the work that they estimate, but no more than that many nanoseconds.
constexpr double probing_share = 0.01;
constexpr double most_probing = 1e9;
/// Past this many products for the reduction, the plan is made without the job.
constexpr double most_planned_entries = 3e6;

Region half_line(const SearchJob& search, int sign) {
  return {{{}, first_indices(search.net.size())}, search.net.half_line(sign)};
}

/// An enumeration that takes less is not worth the time to look for something better. Among few supports, a search
/// has little to spare.
double least_seconds_for_search(int n) { return n <= 8 ? 0.1 : 3e-3; }

/// It grows as a problem with a narrow tree does, such as one whose entries are mostly positive.
double pilot_work(int n) { return std::min(2e5 + 2 * std::pow(n, 4), most_probing / 2); }

/// Short enough to share out evenly and to lose little in a stop; long enough to keep a checkpoint small.
double quantum_for(double seconds) { return std::clamp(seconds / 400, 1e-3, 1.0) * 1e9; }

/// Searches a little. Chooses the precision, and keeps the records if that was all. The seconds are
/// those of the visits that it found.
void try_pilot(const Job& job, SearchJob& search, Plan& plan) {
  for (const bool single : {true, false}) {
    search.settings.single_precision = plan.single_precision = single;
    const std::unique_ptr<Searcher> searcher = Searcher::make(search.net, search.settings);
    plan.pilot.clear();
    plan.seconds = 0;
    double failures = 0;
    double nodes = 0;
    for (const int sign : {-1, 1}) {
      const SearchResult result = searcher->search(half_line(search, sign), pilot_work(search.net.size()));
      failures += static_cast<double>(result.failures);
      nodes += static_cast<double>(result.nodes);
      for (const Family& family : result.visits) {
        const double supports = std::max(1.0, std::ldexp(plan.open_share, family.open.size()));
        plan.seconds +=
            supports * solving_seconds(job.reduction.problem(), family.inside.size() + family.open.size() / 2.0);
      }
      if (result.rest.empty()) plan.pilot.push_back(record_of(half_line(search, sign), result));
    }
    if (failures <= most_failures * nodes + 5) return;
  }
}

double probed_seconds(const Job& job, const SearchJob& search, double enumeration_seconds) {
  const std::unique_ptr<Searcher> searcher = Searcher::make(search.net, search.settings);
  Random random(0);
  double sum = 0;
  double spent = 0;
  int count = 0;
  const auto wanted = [&] {
    const double share = probing_share * std::min(sum / count, enumeration_seconds) * 1e9;
    return std::clamp(share, pilot_work(search.net.size()), most_probing);
  };
  for (; count < 8 ? spent < most_probing : spent < wanted(); ++count) {
    for (const int sign : {-1, 1}) {
      const Probe probe = searcher->probe(half_line(search, sign), random, most_probing / 4);
      sum += probe.work / 1e9 + probe.visits * solving_seconds(job.reduction.problem(), probe.visit_size);
      spent += probe.own_work + 1e3;
    }
  }
  return sum / count;
}

Plan plan_search(const Job& job, Method method, const Saved& saved, const Enumeration& enumeration,
                 double rival_seconds) {
  Plan plan{.route = saved.lambda_shift ? Route::search : Route::blocks,
            .lambda_shift = saved.lambda_shift.value_or(0),
            .open_share = enumeration.open_share,
            .patience = method == Method::search ? 8.0 : 1.0};
  SearchJob search(job, plan);
  plan.route = Route::search;
  plan.lambda_shift = search.net.half_line(1).shift;
  try_pilot(job, search, plan);
  if (plan.pilot.size() < 2) plan.seconds = std::max(plan.seconds, probed_seconds(job, search, rival_seconds));
  plan.seconds = std::max(plan.seconds, enumeration.unavoidable_seconds);
  plan.quantum = quantum_for(plan.seconds);
  return plan;
}

Problem leading_part(const Problem& problem, int size) {
  std::map<int, Tensor> terms;
  for (const auto& [power, tensor] : problem.terms()) {
    std::vector<Rational> entries;
    for (int i = 0; i < size; ++i) {
      for (int j = 0; j < size; ++j)
        entries.push_back(tensor.at({i, j}) + (power == 1 && i == j ? problem.z_sign() : 0));
    }
    terms.emplace(power, Tensor::dense(2, size, std::move(entries)));
  }
  return Problem::polynomial(std::move(terms));
}

}  // namespace

SearchJob::SearchJob(const Job& job, const Plan& plan)
    : net(job.reduction.system(), plan.route == Route::search ? std::optional(plan.lambda_shift) : std::nullopt),
      settings{.single_precision = plan.single_precision, .cutoff = job.cutoff()} {
  const Problem& problem = job.reduction.problem();
  for (int k = 0; k <= net.size(); ++k) {
    // A few supports fill no batch, and cost as much as one.
    settings.visit_costs.push_back(1e9 * plan.patience *
                                   (4 * counting_seconds(problem, k) + plan.open_share * solving_seconds(problem, k)));
  }
  // The generators of a face are independent.
  settings.cancelling = job.reduction.cancelling();
  settings.are_dependent = [&problem](const Support& some) {
    return !are_independent(mapped(members(some), [&](int j) { return problem.generators()[j]; }));
  };
  const bool may_be_dependent = problem.indices() > problem.dimension();
  const Twins* twins = job.scope && job.scope->twins() ? &*job.scope->twins() : nullptr;
  if (!may_be_dependent && !job.signs.has_thin_rows() && twins == nullptr) return;
  settings.rules_out = [&job, twins, most = problem.dimension()](const Support& inside, const Support& possible) {
    return inside.size() > most || (twins != nullptr && twins->are_out_of_order(inside, possible)) ||
           signs_exclude(job, inside, possible);
  };
}

Plan plan_tree(const Job& job) {
  const double seconds = sample_tree(job).seconds;
  return {Route::tree, seconds, quantum_for(seconds)};
}

Plan make_plan(const Job& job, Method method, const Saved& saved, bool by_coupling) {
  const bool must_search = method == Method::search || (saved.lambda_shift && method != Method::enumerate);
  const bool has_tree =
      by_coupling && job.prune && job.coupling.is_fine() && !job.coupling.is_complete() && method != Method::search;
  const int n = job.reduction.indices();
  if (n <= most_unplanned && job.reduction.order() == 2 && !must_search && saved.share_of_blocks == 0) {
    const double seconds = generic_seconds(job.reduction.problem());
    return {has_tree ? Route::tree : Route::blocks, seconds, quantum_for(seconds)};
  }
  Enumeration enumeration = sample_enumeration(job);
  Plan enumerate{.seconds = enumeration.seconds * std::max(0.0, 1 - saved.share_of_blocks)};
  if (has_tree && (saved.share_of_blocks == 0 || saved.has_branches || enumerate.seconds > good_enough_seconds)) {
    const Enumeration parts = sample_tree(job);
    const bool trusts_blocks = n <= most_trusted || saved.share_of_blocks > 0;
    if (saved.has_branches || !trusts_blocks || parts.seconds < tree_margin * enumerate.seconds) {
      enumerate = {Route::tree, parts.seconds, quantum_for(parts.seconds)};
      enumeration.unavoidable_seconds = parts.unavoidable_seconds;
      if (saved.has_branches || (!must_search && parts.seconds * 1e9 < 8 * pilot_work(n))) return enumerate;
    }
  }
  if (method == Method::enumerate || !job.prune || job.reduction.order() != 2) return enumerate;
  if (!must_search && search_margin * enumeration.unavoidable_seconds >= enumerate.seconds) return enumerate;
  if (!must_search && enumerate.seconds < least_seconds_for_search(n)) return enumerate;
  const Plan search = plan_search(job, method, saved, enumeration, enumerate.seconds);
  return must_search || search_margin * search.seconds < enumerate.seconds ? search : enumerate;
}

std::optional<Plan> plan_without_job(const Problem& problem, Method method, bool prune) {
  const auto free = static_cast<double>(problem.free_variables().size());
  const double n = problem.indices() + free;
  double entries = 0;
  for (const auto& [power, tensor] : problem.terms()) {
    entries += problem.generators().empty() ? static_cast<double>(tensor.nonzero_count())
                                            : std::pow(n, problem.order()) * problem.dimension();
  }
  if (problem.z_sign() != 0) entries += count_monomials(problem.indices(), problem.order() - 2) * n;
  if (n <= largest_planned && entries <= most_planned_entries) return std::nullopt;
  const bool may_search = problem.order() == 2 && prune && method != Method::enumerate;
  if (problem.order() != 2 || !problem.generators().empty() || free > 0 || n <= largest_planned) {
    return Plan{may_search ? Route::search : Route::blocks, generic_seconds(problem) * std::pow(problem.order(), free),
                quantum_for(HUGE_VAL)};
  }
  constexpr int small = 64;
  std::array<Plan, 2> plans;
  for (const int times : {1, 2}) {
    const Problem part = leading_part(problem, times * small);
    Job job(part);
    job.prune = prune;
    plans.at(times - 1) = make_plan(job, method, {}, false);  // a leading part's coupling says little of the whole's
  }
  // Time that grows as n⁴ is 16 times as long at twice the size. What is beyond that is taken for exponential growth.
  const double excess = plans[1].seconds / plans[0].seconds / 16;
  Plan plan = plans[1];
  plan.seconds *= std::pow(n / (2 * small), plan.route == Route::search ? 4 : 3) *
                  (excess > 8 ? std::pow(excess, n / small - 2) : 1);
  plan.quantum = quantum_for(plan.seconds);
  plan.pilot.clear();
  return plan;
}

double generic_seconds(const Problem& problem) {
  const int m = problem.order();
  const double k = 1 + (problem.indices() - 1) * (m - 1.0) / m;  // the size of the support of a typical root
  return problem.bound().to_double() * root_seconds(problem, k);
}

}  // namespace paretoeig
