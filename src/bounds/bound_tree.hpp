/// Branch and bound for the least eigenvalue, on the arguments of certify/bounds/quotient.hpp.
///
/// A node is a family of supports. It is dropped only if the lower bound on all its indices reaches the target, or if
/// A - μB is indefinite on the indices that it must hold, for each μ from that bound to the target. Where one of these
/// drops half of a node, the index is fixed with no branching.
#pragma once

#include <functional>
#include <memory>

#include "arithmetic/power_sum.hpp"
#include "certify/bounds/quotient.hpp"

namespace paretoeig {

/// What the relaxation has proposed for a node, or for one above it. It only saves work.
struct Relaxed {
  Eigen::MatrixXd x;
  Eigen::MatrixXd n;
  double penalty = 1;
};

struct BoundTree {
  /// The values are those of μ.
  struct Guide {
    /// Eigenvalues above it are not wanted. It may fall at any time.
    std::function<double()> target;
    /// Takes a local minimum, and may lower the target.
    std::function<void(const Eigen::VectorXd&, double)> offer;
    /// Takes a number such that no eigenvalue of the family is at or below it.
    std::function<void(double)> take_bound = [](double) {};
  };

  /// Each eigenvector that is wanted has a support that is among the `leaves`, or in a family of the `rest`.
  struct Expansion {
    std::vector<Support> leaves{};
    std::vector<Family> rest{};
    PowerSum dropped{};  ///< Sets of indices, the empty one too.
    std::uint64_t nodes = 0;
    double work = 0;
    std::shared_ptr<const Relaxed> first{};  ///< Of the first node.
  };

  /// Finishes the family's own node, and goes on until about this much work is spent.
  [[nodiscard]] Expansion expand(const Family& family, const Guide& guide, double work) const;

  Quotient quotient;
  /// Whether only the minimisers of the quotient are wanted. Without that, a node has little to close it.
  bool wants_minimisers = false;
  std::shared_ptr<const Relaxed> start{};  ///< It may be null.
};

}  // namespace paretoeig
