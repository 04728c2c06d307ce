/// The supports that a problem's structure leaves, as the leaves of a tree. A node is a family, and is cut in two by
/// one of its open indices; the child that takes the index also takes what must come with it.
///
/// Where the coupling is fine, the leaves are the connected sets that hold every free index coupled with them. They are
/// the parts of which all other supports are made (solve/assemble/unions.hpp). Otherwise the leaves are the faces of
/// the cone, or all supports.
#pragma once

#include "arithmetic/power_sum.hpp"
#include "certify/exclusion/scope.hpp"

namespace paretoeig {

class SupportTree {
 public:
  struct Node {
    Family family;
    Support neighbourhood;  ///< The indices that may be the next to join, if they are open.

    [[nodiscard]] bool is_leaf() const { return !family.inside.empty() && !meet(family.open, neighbourhood); }
  };

  /// All must outlive it.
  SupportTree(const Reduction& reduction, const Coupling& coupling, const SignArgument& signs,
              const Scope* scope = nullptr);

  [[nodiscard]] Family root() const;
  [[nodiscard]] Node node_of(Family family) const;
  /// Adds the children of a node that is no leaf, unless none of a child's leaves is part of the support of an
  /// eigenvector that is wanted. Checkpoints rely on which leaves a node has. `dropped` counts the supports that no
  /// child has.
  void expand(Node node, std::vector<Node>& children, PowerSum* dropped = nullptr) const;

  /// For a leaf: the rows outside it that may be negative on it, and may be positive on indices beyond its
  /// neighbourhood.
  [[nodiscard]] Support mendable_rows(const Node& leaf) const;

  [[nodiscard]] bool is_excluded(const Node& node) const;

 private:
  /// The indices that the node's leaves can have.
  [[nodiscard]] Support reachable(const Node& node) const;

  const Reduction& reduction_;
  const Coupling& coupling_;
  const SignArgument& signs_;
  const Scope* scope_;
  Support all_;
  Support lines_;
};

}  // namespace paretoeig
