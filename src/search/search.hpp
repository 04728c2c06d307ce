/// Which supports of a matrix problem need a visit, by branch and bound over x_i = 0, w_i = 0 and ranges of λ.
///
/// At each node the simplex method looks for y_k ≥ 0, standing for b_k x, with Σ M_k y_k ≥ 0 and the node's zeros. If
/// it finds none, it proposes a vector to the checker of certify/exclusion/farkas.hpp, and only the checker drops
/// the node. So whatever goes wrong here costs time, and never an eigenvalue.
#pragma once

#include <array>
#include <functional>
#include <memory>
#include <vector>

#include "arithmetic/random.hpp"
#include "problem/data/cutoff.hpp"
#include "problem/layouts/control_net.hpp"

namespace paretoeig {

/// The eigenpairs whose support is in the family and whose λ is in the range.
struct Region {
  Family family;
  LambdaRange range;

  auto operator<=>(const Region&) const = default;  // NOLINT(modernize-use-nullptr): the 0 is the compiler's
};

/// The *measure* of a region is the number of its sets, times its share of the line in the parameter t. It is 2 to this
/// power. The measures of the regions that a search closes and leaves must add up to that of the whole.
[[nodiscard]] inline int measure_exponent(int open_indices, const LambdaRange& range) {
  return open_indices - range.level - 1;
}

/// Work is counted, in units of about a nanosecond, so that the course of a search does not depend on the machine's
/// load.
struct SearchSettings {
  bool single_precision = true;
  /// What it costs to visit a support, by its size. Where the search of a small family has cost more than visiting all
  /// of it, the family is handed back whole.
  std::vector<double> visit_costs{};
  /// True only if it is proved that no support that holds all of its first argument, and nothing but its second, needs
  /// a visit. It may be empty.
  std::function<bool(const Support&, const Support&)> rules_out{};
  /// These indices are decided first. While their generators can cancel, the programme is feasible at every λ.
  Support cancelling{};
  /// Of some of those: true only if no support that holds them all needs a visit.
  std::function<bool(const Support&)> are_dependent{};
  /// If there is one, eigenvalues outside it may be lost, and those at its near end are looked for first.
  const Cutoff* cutoff = nullptr;
  /// For `begin` and `fork`: a node is dropped only by a Farkas vector, which is kept.
  bool keeps_vectors = false;
};

/// Every eigenpair of the region that was searched is in one of `visits`, or in one of `rest`.
struct SearchResult {
  std::vector<Family> visits{};
  std::vector<Region> rest{};
  std::uint64_t nodes = 0;
  std::uint64_t failures = 0;  ///< Linear programmes that stalled, or whose vector the checker refused.
  double work = 0;
  Rational closed = 0;  ///< The measure of the nodes that a checker has dropped, or that are among `visits`.
};

/// An unbiased estimate of what searching a region would come to, from one random path through its tree (Knuth).
struct Probe {
  double work = 0;
  double visits = 0;
  int visit_size = 0;
  double own_work = 0;
};

/// One step of the search, for a caller that walks the tree itself.
struct Fork {
  /// The first child has x = 0 at this index, and the second w = 0. If it is negative, they have the lower and the
  /// upper half of the values of λ.
  int index = -1;
  /// For each child, the Farkas vector that drops it. It is empty if there is none.
  std::array<std::vector<double>, 2> vectors{};
};

/// Keeps the tableaux of one thread.
class Searcher {
 public:
  /// Both arguments must outlive it.
  [[nodiscard]] static std::unique_ptr<Searcher> make(const ControlNet& net, const SearchSettings& settings);
  virtual ~Searcher() = default;

  /// Goes on until the region is done or about this much work is spent.
  [[nodiscard]] virtual SearchResult search(const Region& region, double work) = 0;
  /// If it would take more than `work`, it stops there and gives too little.
  [[nodiscard]] virtual Probe probe(const Region& region, Random& random, double work) = 0;

  /// Makes a region the node of depth 0, and returns the Farkas vector that drops it, if there is one.
  [[nodiscard]] virtual std::vector<double> begin(const Region& region) = 0;
  /// Branches at the node of this depth, which has survived. Its first child is then the node of the next depth, and
  /// the second has taken its own place. With no open index, λ is split.
  [[nodiscard]] virtual Fork fork(std::size_t depth) = 0;
};

}  // namespace paretoeig
