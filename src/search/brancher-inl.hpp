/// From a node to its two children, which together hold all its eigenpairs. This is the only place that drops a node.
#if defined(PARETOEIG_SEARCH_BRANCHER) == defined(HWY_TARGET_TOGGLE)
#ifdef PARETOEIG_SEARCH_BRANCHER
#undef PARETOEIG_SEARCH_BRANCHER
#else
#define PARETOEIG_SEARCH_BRANCHER
#endif

#include "search/relaxation-inl.hpp"
#include "search/search.hpp"

HWY_BEFORE_NAMESPACE();
namespace paretoeig::HWY_NAMESPACE {

struct Step {
  bool splits_lambda = false;
  int index = -1;  ///< Otherwise the index to branch on; negative at a support that needs a visit.

  [[nodiscard]] bool is_leaf() const { return !splits_lambda && index < 0; }
};

struct Survivors {
  bool first = false;
  bool second = false;
};

template <class T>
class Brancher {
 public:
  Brancher(const ControlNet& net, const SearchSettings& settings)
      : settings_(settings), relaxation_(net), checker_(net) {}

  /// The nodes, the failures and the work so far.
  [[nodiscard]] SearchResult counts() const {
    return {.nodes = nodes_, .failures = failures_, .work = relaxation_.work()};
  }

  /// Makes the node of a region, and returns whether it survives.
  bool start(Node<T>& node, const Region& region) {
    node.inside = region.family.inside;
    node.possible = region.family.inside | region.family.open;
    node.open = region.family.open.size();
    node.range = region.range;
    for (int i = 0; i < std::ssize(node.states); ++i) {
      node.states[i] = node.inside.contains(i)     ? IndexState::tight
                       : node.possible.contains(i) ? IndexState::open
                                                   : IndexState::zero;
    }
    return fits_horizon(node) && !is_ruled_out(node) && !is_definite(node) &&
           survives(node, relaxation_.restart(node, false), true);
  }

  Step next_step(Node<T>& node) {
    if (node.stretch.t[1] - node.stretch.t[0] > widest) return {.splits_lambda = true};
    const bool may_split = node.range.level < deepest_split;
    if (node.open == 0) return {.splits_lambda = may_split};
    if (!node.solved)
      return {.index = static_cast<int>(std::find(node.states.begin(), node.states.end(), IndexState::open) -
                                        node.states.begin())};
    const Choice choice = relaxation_.choose(node);
    return {may_split && choice.is_far, choice.index};
  }

  /// Puts the first child in `spare`, and the second in the node's own place.
  Survivors branch(Node<T>& node, Step step, Node<T>& spare) {
    spare.states = node.states;
    spare.inside = node.inside;
    spare.possible = node.possible;
    spare.open = node.open;
    spare.zeros_to_wait = node.zeros_to_wait;
    spare.range = node.range;
    spare.stretch = node.stretch;
    spare.solved = node.solved;
    if (!step.splits_lambda) return {with_zero(spare, node, step.index), with_tight(node, step.index)};
    const bool warm = node.solved;
    if (warm) relaxation_.remember(node.tableau);
    const bool upper_first = settings_.horizon != nullptr && settings_.horizon->direction() == node.range.sign;
    return {with_half(spare, upper_first, warm), with_half(node, !upper_first, warm)};
  }

 private:
  using End = typename Relaxation<T>::End;
  /// On a wider range the programme is too weak to be worth branching.
  static constexpr double widest = 1.0 / 32;
  /// Narrower ranges are beyond what the precision can tell apart.
  static constexpr int deepest_split = sizeof(T) == 4 ? 16 : 24;

  /// Cuts the node's range. A halving that would leave one half empty is done at once.
  bool fits_horizon(Node<T>& node) const {
    node.stretch = node.range;
    if (settings_.horizon == nullptr) return true;
    if (!node.stretch.cut_to(settings_.horizon->window())) return false;
    while (node.range.level < deepest_split) {
      const double middle = node.range.half(false).t(true);
      if (node.stretch.t[0] < middle && middle < node.stretch.t[1]) break;
      node.range = node.range.half(node.stretch.t[0] >= middle);
    }
    return true;
  }

  [[nodiscard]] bool is_ruled_out(const Node<T>& node) const {
    return node.possible.empty() || (settings_.rules_out && settings_.rules_out(node.inside, node.possible));
  }

  bool is_definite(Node<T>& node) {
    if (checker_.is_definite(node.stretch, node.states)) return true;
    node.zeros_to_wait = checker_.shortfall() * 4 / 5;
    return false;
  }

  bool with_zero(Node<T>& node, const Node<T>& parent, int index) {
    node.states[index] = IndexState::zero;
    node.possible.erase(index);
    --node.open;
    if (is_ruled_out(node) || (--node.zeros_to_wait <= 0 && is_definite(node))) return false;
    if (node.solved) node.tableau.copy(parent.tableau);
    return survives_with(node, index);
  }

  bool with_tight(Node<T>& node, int index) {
    node.states[index] = IndexState::tight;
    node.inside.insert(index);
    --node.open;
    return !is_ruled_out(node) && survives_with(node, index);
  }

  bool with_half(Node<T>& node, bool upper, bool warm) {
    node.range = node.range.half(upper);
    return fits_horizon(node) && !is_definite(node) && survives(node, relaxation_.restart(node, warm), true);
  }

  bool survives_with(Node<T>& node, int index) {
    return node.solved ? survives(node, relaxation_.restrict(node, index), false)
                       : survives(node, relaxation_.restart(node, false), true);
  }

  /// A programme that has failed is tried once more without the rounding errors that it has gathered, if there are any.
  bool survives(Node<T>& node, End end, bool is_fresh) {
    ++nodes_;
    node.solved = end == End::feasible;
    if (node.solved) return true;
    if (end == End::infeasible && checker_.separates(node.stretch, node.states, relaxation_.certificate()))
      return false;
    ++failures_;
    if (is_fresh) return true;
    relaxation_.remember(node.tableau);
    return survives(node, relaxation_.restart(node, true), true);
  }

  const SearchSettings& settings_;
  Relaxation<T> relaxation_;
  EmptinessChecker checker_;
  std::uint64_t nodes_ = 0;
  std::uint64_t failures_ = 0;
};

}  // namespace paretoeig::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
