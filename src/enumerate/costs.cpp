#include "enumerate/costs.hpp"

#include <cmath>

#include "certify/perron.hpp"
#include "enumerate/visit.hpp"
#include "host/stop.hpp"
#include "problem/monomial_table.hpp"
#include "problem/random.hpp"
#include "stages/quick_finding.hpp"

namespace paretoeig {
namespace {

constexpr int samples = 24;

struct Sample {
  Support support;
  double weight = 0;  // the supports that it stands for; 0 if signs excluded it
};

/// Takes the indices in the enumeration's order. Where signs allow both ways, the costlier is the likelier.
Sample random_support(const Job& job, Random& random) {
  const double chance = 1 - 1.0 / job.reduction.order();
  Sample sample{.support = {}, .weight = 1};
  Support possible = first_indices(job.reduction.indices());
  for (int index = job.reduction.indices() - 1; index >= 0; --index) {
    throw_if_stopped();
    const bool without = !signs_exclude(job, sample.support, possible - single(index));
    const bool with = !signs_exclude(job, sample.support | single(index), possible);
    if (!with && !without) return {};
    // So long as the support is empty, signs say little, and nearly all the supports lie the other way.
    const double odds = sample.support.empty() ? 0.9 : chance;
    const bool taken = with && (!without || random.uniform() < odds);
    if (with && without) sample.weight /= taken ? odds : 1 - odds;
    taken ? sample.support.insert(index) : possible.erase(index);
  }
  return sample.support.empty() ? Sample() : sample;
}

struct Visit {
  double seconds = 0;
  bool has_pair = false;  // it seems so, for a matrix
  bool is_slow = false;
};

Visit try_visit(const Job& job, const Support& support) {
  const Problem& problem = job.reduction.problem();
  const int k = support.size();
  if (problem.order() != 2) {
    const bool one_root = job.prune && has_one_positive_root(job.reduction.subproblem(support));
    return {one_root ? solving_seconds(problem, k) : counting_seconds(problem, k)};
  }
  if (std::vector<Finding> found; job.has_quick_perron_root(support) && add_perron_finding(job, support, found))
    return {quick_seconds(problem, k), !found.empty()};
  const std::vector<Screened> left = screen_batch(job, std::span(&support, 1));
  if (left.empty()) return {counting_seconds(problem, k)};
  if (left[0].roots && job.prune) return {counting_seconds(problem, k) + quick_seconds(problem, k), true};
  return {solving_seconds(problem, k), left[0].roots.has_value(), true};
}

}  // namespace

double root_seconds(const Problem& problem, double k) {
  if (problem.order() == 2) return problem.degree() * k * (3e-8 + 1.2e-9 * problem.degree() * k);
  const double terms = count_monomials(static_cast<int>(std::lround(k)), problem.order() - 2);
  return 1e-8 * k * k * (terms * static_cast<double>(problem.terms().size()) + 2 * k);
}

double counting_seconds(const Problem& problem, double k) {
  return 4e-7 + problem.degree() * k * std::pow(problem.order() - 1, k - 1) * root_seconds(problem, k);
}

double quick_seconds(const Problem& problem, double k) {
  return 4e-6 + 4e-8 * k * problem.indices() * problem.degree() + 1.5e-9 * k * k * k;
}

double solving_seconds(const Problem& problem, double k) {
  const double terms = count_monomials(static_cast<int>(std::lround(k)), problem.order() - 1) * problem.indices();
  return 1e-4 + 1e-6 * terms * (problem.degree() + 1) + (problem.order() == 2 ? 8 * counting_seconds(problem, k) : 0);
}

Enumeration sample_enumeration(const Job& job) {
  Random random(0);
  Enumeration total;
  int visited = 0;
  std::optional<Support> last;
  Visit visit;
  for (int number = 0; number < samples; ++number) {
    const Sample sample = random_support(job, random);
    if (sample.weight == 0) continue;
    if (sample.support != std::exchange(last, sample.support)) visit = try_visit(job, sample.support);
    total.seconds += sample.weight * visit.seconds / samples;
    if (visit.has_pair) total.unavoidable_seconds += sample.weight * visit.seconds / samples;
    total.open_share += visit.is_slow ? 1 : 0;
    ++visited;
  }
  total.open_share /= std::max(visited, 1);
  return total;
}

}  // namespace paretoeig
