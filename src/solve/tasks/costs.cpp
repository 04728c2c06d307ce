#include "solve/tasks/costs.hpp"

#include <algorithm>
#include <cmath>

#include "problem/rows/monomial_table.hpp"
#include "search/support_tree.hpp"
#include "solve/tasks/visit.hpp"
#include "stages/stage.hpp"

namespace paretoeig {
namespace {

constexpr int samples = 24;

/// What it takes to hold a family against the cutoff.
double scope_seconds(const Job& job) {
  double terms = 0;
  for (const Row& row : job.reduction.system().rows()) terms += static_cast<double>(row.size());
  return job.cutoff() == nullptr ? 0 : 2e-7 + 2e-9 * terms;
}

struct Sample {
  Support support;
  double weight = 0;  // the supports that it stands for; 0 if it was excluded
  double nodes = 0;   // the families on the way, times those that they stand for
};

/// Takes the indices in the enumeration's order. Where signs allow both ways, the costlier is the likelier.
Sample random_support(const Job& job, Random& random) {
  const double chance = 1 - 1.0 / job.reduction.order();
  Sample sample{.support = {}, .weight = 1};
  Support possible = first_indices(job.reduction.indices());
  for (int index = job.reduction.indices() - 1; index >= 0; --index) {
    throw_if_stopped();
    const bool without = !exclusion_of(job, sample.support, possible - single(index));
    const bool with = !exclusion_of(job, sample.support | single(index), possible);
    sample.nodes += sample.weight;
    if (!with && !without) return {.support = {}, .nodes = sample.nodes};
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

Visit try_visit(const Job& job, const FaceBasis& face_basis) {
  const Problem& problem = job.reduction.problem();
  const int k = face_basis.basis.size();
  if (problem.order() != 2) {
    if (job.prune && job.coupling.components_by_equations(face_basis.basis).size() > 1) return {1e-5};
    const bool one_root = job.prune && perron_half_lines(restrict_to(job.reduction.system(), face_basis));
    return {one_root ? solving_seconds(problem, k) / 5 : counting_seconds(problem, std::min(k, problem.indices()))};
  }
  if (std::vector<Finding> found;
      job.is_metzler_on(face_basis.basis, face_basis.free) && add_perron_finding(job, face_basis, found))
    return {double_double_seconds(problem, k), !found.empty()};
  if (std::vector<Finding> found; job.has_one_root() && add_only_finding(job, face_basis, found))
    return {double_double_seconds(problem, k), !found.empty()};
  const std::vector<Screened> left = screen_batch(job, std::span(&face_basis.basis, 1), std::span(&face_basis, 1));
  if (left.empty()) return {counting_seconds(problem, k)};
  if (left[0].roots && job.prune) return {counting_seconds(problem, k) + double_double_seconds(problem, k), true};
  return {solving_seconds(problem, k), left[0].roots.has_value(), true};
}

/// At most `count` of the items, each with a chance in proportion to its weight. Their weights keep the sum.
template <class Item>
void thin_out(std::vector<std::pair<Item, double>>& items, std::size_t count, Random& random) {
  if (items.size() <= count) return;
  double step = 0;
  for (const auto& [item, weight] : items) step += weight / static_cast<double>(count);
  std::vector<std::pair<Item, double>> kept;
  double place = random.uniform();
  for (auto& [item, weight] : items) {
    const double hits = std::floor(place += weight / step);
    place -= hits;
    if (hits > 0) kept.emplace_back(std::move(item), hits * step);
  }
  items = std::move(kept);
}

/// Some leaves, each with the seconds that it stands for. Returns the seconds of walking the tree.
double sample_leaves(const Job& job, Random& random, std::vector<std::pair<Support, double>>& leaves) {
  constexpr double beyond_any_run = 1e40;
  const SupportTree tree(job.reduction, job.coupling, job.signs, job.scope.get());
  const int n = job.reduction.indices();
  const double node_seconds = 2e-7 + (job.reduction.is_simplicial() ? 2e-9 : 5e-8) * n + scope_seconds(job);
  std::vector<std::pair<SupportTree::Node, double>> level{{tree.node_of(tree.root()), 1}};
  std::vector<SupportTree::Node> children;
  double seconds = 0;
  while (!level.empty() && seconds < beyond_any_run) {
    std::vector<std::pair<SupportTree::Node, double>> next;
    for (std::size_t i = 0; i < level.size(); ++i) {
      throw_if_stopped();
      auto [node, weight] = std::move(level[i]);
      seconds += weight * node_seconds;
      if (node.is_leaf()) {
        leaves.emplace_back(node.family.inside, weight * leaf_seconds(job, node.family.inside.size()));
        continue;
      }
      children.clear();
      tree.expand(std::move(node), children);
      // A node that is still empty stands for too much to be left to chance.
      for (SupportTree::Node& child : children)
        (child.family.inside.empty() ? level : next).emplace_back(std::move(child), weight);
    }
    thin_out(next, std::clamp(8192 / n, 8, 96), random);
    level = std::move(next);
  }
  return seconds;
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

double double_double_seconds(const Problem& problem, double k) {
  return 4e-6 + 4e-8 * k * problem.indices() * problem.degree() + 1.5e-9 * k * k * k;
}

double solving_seconds(const Problem& problem, double k) {
  const double terms = count_monomials(static_cast<int>(std::lround(k)), problem.order() - 1) * problem.indices();
  return 1e-4 + 1e-6 * terms * (problem.degree() + 1) + (problem.order() == 2 ? 8 * counting_seconds(problem, k) : 0);
}

double mixed_seconds(const Problem& problem, double k, double free) {
  const double pairs = problem.degree() * k * std::exp2(free - problem.indices());  // each sign has an even chance
  return 8 * counting_seconds(problem, k) + pairs * double_double_seconds(problem, k);
}

double leaf_seconds(const Job& job, int size) {
  const Problem& problem = job.reduction.problem();
  const int lines = job.reduction.lines().size();
  const int k = std::min(size - (problem.order() == 2 ? 0 : lines / 2), problem.dimension());
  const double basis_seconds = job.reduction.is_simplicial() ? 0 : 5e-5;
  if (problem.order() != 2) return basis_seconds + 1e-4 + counting_seconds(problem, k);
  return basis_seconds + (lines > 0 ? mixed_seconds(problem, k, lines)
                                    : counting_seconds(problem, k) + double_double_seconds(problem, k));
}

Enumeration sample_tree(const Job& job) {
  constexpr int largest_tried = 200;
  Random random(0);
  std::vector<std::pair<Support, double>> leaves;
  Enumeration total{sample_leaves(job, random, leaves)};
  thin_out(leaves, samples, random);
  for (const auto& [leaf, seconds] : leaves) {
    const bool is_tried =
        leaf.size() <= largest_tried && job.reduction.is_simplicial() && !meet(leaf, job.reduction.lines());
    const double expected = leaf_seconds(job, leaf.size());
    const Visit visit = is_tried ? try_visit(job, job.reduction.face_basis(leaf)) : Visit{expected};
    total.seconds += seconds * visit.seconds / expected;
    if (visit.has_pair) total.unavoidable_seconds += seconds * visit.seconds / expected;
  }
  return total;
}

Enumeration sample_enumeration(const Job& job) {
  Random random(0);
  Enumeration total;
  int visited = 0;
  std::optional<Support> last;
  Visit visit;
  for (int number = 0; number < samples; ++number) {
    const Sample sample = random_support(job, random);
    total.seconds += sample.nodes * scope_seconds(job) / samples;
    if (sample.weight == 0) continue;
    if (sample.support != std::exchange(last, sample.support))
      visit = try_visit(job, job.reduction.face_basis(sample.support));
    total.seconds += sample.weight * visit.seconds / samples;
    if (visit.has_pair) total.unavoidable_seconds += sample.weight * visit.seconds / samples;
    total.open_share += visit.is_slow ? 1 : 0;
    ++visited;
  }
  total.open_share /= std::max(visited, 1);
  return total;
}

double share_of_work(const Job& job, const Block& block) {
  const double growth = 1.4 * (job.reduction.order() - 1);  // of a support's cost with each index
  return std::exp(std::log(growth) * block.first.size() + std::log1p(growth) * (block.free - job.reduction.indices()));
}

}  // namespace paretoeig
