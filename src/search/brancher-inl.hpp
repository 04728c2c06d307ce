/// From a node to its two children, which together hold all its eigenpairs. This is the only place that drops a node.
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

  /// Each node that has been dropped or handed on, by the exponent of its measure.
  std::vector<int> closed;

  void close(const Node<T>& node) { closed.push_back(measure_exponent(node.open, node.range)); }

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
    return survives(node, {Change::all});
  }

  Step next_step(Node<T>& node) {
    if (node.subinterval.t[1] - node.subinterval.t[0] > widest) return {.splits_lambda = true};
    if (!settings_.cancelling.empty() && meet(settings_.cancelling, node.possible - node.inside))
      return {.index = (settings_.cancelling & (node.possible - node.inside)).least()};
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
    spare.subinterval = node.subinterval;
    spare.solved = node.solved;
    if (!step.splits_lambda) {
      spare.states[step.index] = IndexState::zero;
      spare.possible.erase(step.index);
      node.states[step.index] = IndexState::tight;
      node.inside.insert(step.index);
      spare.open = --node.open;
      return {survives(spare, {Change::zero, step.index, &node}), survives(node, {Change::tight, step.index})};
    }
    if (node.solved) relaxation_.remember(node.tableau);
    const bool upper_first = settings_.cutoff != nullptr && settings_.cutoff->direction() == node.range.sign;
    spare.range = node.range.half(upper_first);
    node.range = node.range.half(!upper_first);
    return {survives(spare, {Change::range}), survives(node, {Change::range})};
  }

 private:
  using End = typename Relaxation<T>::End;
  /// On a wider range the programme is too weak to be worth branching.
  static constexpr double widest = 1.0 / 32;
  /// Narrower ranges are beyond what the precision can tell apart.
  static constexpr int deepest_split = sizeof(T) == 4 ? 16 : 24;

  /// What sets a node apart from its parent.
  struct Change {
    enum Kind { range = 1, zero = 2, tight = 4, all = 7 } kind;
    int index = -1;
    const Node<T>* parent = nullptr;  // if the node has yet to copy its tableau
  };

  /// A reason to drop a node. It is tried after the changes that can make it true.
  struct Rule {
    bool (Brancher::*proves_empty)(Node<T>&, const Change&);
    int changes;
  };

  bool survives(Node<T>& node, const Change& change) {
    static constexpr std::array rules{
        Rule{&Brancher::is_beyond_cutoff, Change::range}, Rule{&Brancher::is_ruled_out, Change::zero | Change::tight},
        Rule{&Brancher::cancels, Change::tight},          Rule{&Brancher::is_definite, Change::range | Change::zero},
        Rule{&Brancher::is_infeasible, Change::all},
    };
    for (const Rule& rule : rules) {
      if ((rule.changes & change.kind) != 0 && (this->*rule.proves_empty)(node, change)) return close(node), false;
    }
    return true;
  }

  /// It also cuts the node's range. A halving that would leave one half empty is done at once.
  bool is_beyond_cutoff(Node<T>& node, const Change& /*change*/) {
    node.subinterval = node.range;
    if (settings_.cutoff == nullptr) return false;
    if (!node.subinterval.cut_to(settings_.cutoff->wanted())) return true;
    while (node.range.level < deepest_split) {
      const double middle = node.range.half(false).t(true);
      if (node.subinterval.t[0] < middle && middle < node.subinterval.t[1]) break;
      node.range = node.range.half(node.subinterval.t[0] >= middle);
      close(node);  // for the other half, which is as large
    }
    return false;
  }

  bool is_ruled_out(Node<T>& node, const Change& /*change*/) {
    return node.possible.empty() || (settings_.rules_out && settings_.rules_out(node.inside, node.possible));
  }

  bool cancels(Node<T>& node, const Change& change) {
    return change.index >= 0 && settings_.cancelling.contains(change.index) &&
           settings_.are_dependent(node.inside & settings_.cancelling);
  }

  bool is_definite(Node<T>& node, const Change& change) {
    if (settings_.keeps_vectors) return false;
    if (change.kind == Change::zero && --node.zeros_to_wait > 0) return false;
    if (checker_.is_definite(node.subinterval, node.states)) return true;
    node.zeros_to_wait = checker_.shortfall() * 4 / 5;
    return false;
  }

  bool is_infeasible(Node<T>& node, const Change& change) {
    if (change.index < 0 || !node.solved)
      return is_refuted(node, relaxation_.restart(node, change.kind == Change::range && node.solved), true);
    if (change.parent != nullptr) node.tableau.copy(change.parent->tableau);
    return is_refuted(node, relaxation_.restrict(node, change.index), false);
  }

  /// A programme that has failed is tried once more without the rounding errors that it has gathered, if there are any.
  bool is_refuted(Node<T>& node, End end, bool is_fresh) {
    ++nodes_;
    node.solved = end == End::feasible;
    if (node.solved) return false;
    if (end == End::infeasible && checker_.is_certificate(node.subinterval, node.states, relaxation_.certificate())) {
      if (settings_.keeps_vectors)
        node.farkas.assign(relaxation_.certificate().begin(), relaxation_.certificate().end());
      return true;
    }
    ++failures_;
    if (is_fresh) return false;
    relaxation_.remember(node.tableau);
    return is_refuted(node, relaxation_.restart(node, true), true);
  }

  const SearchSettings& settings_;
  Relaxation<T> relaxation_;
  FarkasChecker checker_;
  std::uint64_t nodes_ = 0;
  std::uint64_t failures_ = 0;
};

}  // namespace paretoeig::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
