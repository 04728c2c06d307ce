#include "search/search.hpp"

#include "arithmetic/power_sum.hpp"
#include "certify/exclusion/farkas.hpp"
#include "host/stop.hpp"
#include "simd/instruction_set.hpp"
#include "simd/targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "search/search.cpp"
#include <hwy/foreach_target.h>

#include <set>
#include <utility>

#include "search/brancher-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace paretoeig::HWY_NAMESPACE {
namespace {

/// The nodes of one thread's path may take this much memory. A deeper node is handed back as a region.
constexpr double most_stack_bytes = 2.5e8;
/// A family is weighed against visiting all of it when it has come down to 8, 4 and 0 open indices.
constexpr int most_weighed = 8;
constexpr int weighed_step = 4;

template <class T>
class Walker final : public Searcher {
 public:
  Walker(const ControlNet& net, const SearchSettings& settings)
      : net_(net),
        settings_(settings),
        brancher_(net, settings),
        most_nodes_(static_cast<std::size_t>(
            std::max(2.0, most_stack_bytes / sizeof(T) / net.stride() / net.size() / (net.degree() + 1)))) {}

  SearchResult search(const Region& region, double work) override {
    result_ = {};
    visited_.clear();
    brancher_.closed.clear();
    branched_ = false;
    const SearchResult before = brancher_.counts();
    pause_ = before.work + work;
    if (brancher_.start(node(0), region)) explore(0, most_weighed, HUGE_VAL);
    result_.visits.assign(visited_.begin(), visited_.end());
    result_.nodes = brancher_.counts().nodes - before.nodes;
    result_.failures = brancher_.counts().failures - before.failures;
    result_.work = brancher_.counts().work - before.work;
    PowerSum closed;
    for (const int exponent : brancher_.closed) closed.add(exponent);
    result_.closed = closed.value();
    return std::move(result_);
  }

  Probe probe(const Region& region, Random& random, double work) override {
    const double start = brancher_.counts().work;
    brancher_.closed.clear();
    Probe probe;
    double siblings = 1;  // the nodes that the one at hand stands for
    double counted = start;
    // A path that is cut short counts only the top of the tree. So each fork earns it more work, until the estimate is
    // weeks.
    const auto goes_on = [&] { return counted - start < work * (probe.work < 1e15 ? 4 + 2 * std::log2(siblings) : 1); };
    for (bool alive = brancher_.start(node(0), region); alive && goes_on();) {
      const Step step = brancher_.next_step(node(0));
      const Survivors survivors = step.is_leaf() ? Survivors() : brancher_.branch(node(0), step, node(1));
      probe.work += siblings * (brancher_.counts().work - counted);
      counted = brancher_.counts().work;
      if (step.is_leaf()) probe.visits = siblings, probe.visit_size = node(0).inside.size();
      // A support is visited once, however many ranges reach it.
      if (survivors.first && survivors.second && (node(0).open > 0 || !step.splits_lambda)) siblings *= 2;
      if (survivors.first && (!survivors.second || random.uniform() < 0.5)) std::swap(nodes_[0], nodes_[1]);
      alive = survivors.first || survivors.second;
    }
    probe.work += brancher_.counts().work - counted;
    probe.own_work = brancher_.counts().work - start;
    return probe;
  }

  std::vector<double> begin(const Region& region) override {
    brancher_.start(node(0), region);
    return std::exchange(node(0).farkas, {});
  }

  Fork fork(std::size_t depth) override {
    brancher_.closed.clear();
    const Step step = node(depth).open > 0 ? brancher_.next_step(node(depth)) : Step{.splits_lambda = true};
    Node<T>& spare = node(depth + 1);
    brancher_.branch(node(depth), step, spare);
    if (step.splits_lambda && spare.range.sign < 0) std::swap(nodes_[depth], nodes_[depth + 1]);
    return {step.splits_lambda ? -1 : step.index,
            {std::exchange(node(depth + 1).farkas, {}), std::exchange(node(depth).farkas, {})}};
  }

 private:
  Node<T>& node(std::size_t depth) {
    if (depth == nodes_.size()) nodes_.push_back(std::make_unique<Node<T>>(net_));
    return *nodes_[depth];
  }

  static Family family_of(const Node<T>& node) { return {node.inside, node.possible - node.inside}; }

  /// It takes the place of the families that lie within it.
  void visit(const Family& family) {
    if (!family.open.empty()) std::erase_if(visited_, [&](const Family& other) { return family.holds(other); });
    visited_.insert(family);
  }

  /// Goes through the subtree of a node that has survived. A child that survives alone takes its parent's place, so the
  /// depth counts only real forks. Returns false if the work passes `deadline`.
  bool explore(std::size_t depth, int weighed, double deadline) {
    while (true) {
      Node<T>& here = node(depth);
      if (brancher_.counts().work > deadline) return false;
      if (weighed == most_weighed && (brancher_.counts().work > pause_ || depth + 1 >= most_nodes_) && branched_) {
        result_.rest.push_back({family_of(here), here.range});
        return true;
      }
      if (here.open <= weighed) return explore_or_hand_back(depth, deadline);
      const Step step = brancher_.next_step(here);
      if (step.is_leaf()) return visit(family_of(here)), brancher_.close(here), true;
      const Survivors survivors = brancher_.branch(here, step, node(depth + 1));
      branched_ = true;
      if (survivors.first && survivors.second && !explore(depth + 1, weighed, deadline)) return false;
      if (!survivors.first && !survivors.second) return true;
      if (!survivors.second) std::swap(nodes_[depth], nodes_[depth + 1]);
    }
  }

  /// Searching gets as much work as visiting the whole family would take, so the two together take at most twice the
  /// less.
  bool explore_or_hand_back(std::size_t depth, double deadline) {
    const Node<T>& here = node(depth);
    const Family family = family_of(here);
    if (visited_.contains(family)) return brancher_.close(here), true;
    const int exponent = measure_exponent(here.open, here.range);
    const std::size_t closed_before = brancher_.closed.size();
    const double cost = std::ldexp(settings_.visit_costs[here.inside.size() + here.open / 2], here.open);
    const double own_deadline = brancher_.counts().work + cost;
    if (explore(depth, (here.open + weighed_step - 1) / weighed_step * weighed_step - weighed_step,
                std::min(deadline, own_deadline)))
      return true;
    if (brancher_.counts().work > deadline) return false;
    visit(family);
    brancher_.closed.resize(closed_before);
    brancher_.closed.push_back(exponent);
    return true;
  }

  const ControlNet& net_;
  const SearchSettings& settings_;
  Brancher<T> brancher_;
  std::size_t most_nodes_;
  std::vector<std::unique_ptr<Node<T>>> nodes_;  // by depth
  SearchResult result_;
  std::set<Family> visited_;
  double pause_ = 0;
  bool branched_ = false;  // so that every search makes progress, however little work it is given
};

}  // namespace

std::unique_ptr<Searcher> make_searcher(const ControlNet& net, const SearchSettings& settings) {
  if (settings.single_precision) return std::make_unique<Walker<float>>(net, settings);
  return std::make_unique<Walker<double>>(net, settings);
}

}  // namespace paretoeig::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace paretoeig {

std::unique_ptr<Searcher> Searcher::make(const ControlNet& net, const SearchSettings& settings) {
  return PARETOEIG_DISPATCH(make_searcher)(net, settings);
}

}  // namespace paretoeig
#endif
