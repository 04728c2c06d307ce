/// The part of a certificate which proves that there is no other eigenvalue. Where a rule leaves nodes, they are worked
/// out here as the checker works them out, and their proofs follow in its order.
#pragma once

#include "certificate/proof_lines.hpp"
#include "certificate/root_box.hpp"
#include "exact_values/linear_rows.hpp"

namespace paretoeig {

struct TreeNode {
  IndexBranch branch;
  RealSpan span;
  double share = 0;  ///< Of the whole work.

  /// One of two children.
  [[nodiscard]] TreeNode half(IndexBranch own) const { return {std::move(own), span, share / 2}; }
  [[nodiscard]] TreeNode half(ExtendedReal low, ExtendedReal high) const {
    return {branch, {std::move(low), std::move(high)}, share / 2};
  }
};

/// What the lines before the tree have established.
struct Witnessed {
  std::vector<RealSpan> spans{};  ///< Each eigenvalue in them is listed. They ascend.
  std::vector<RootBox> boxes{};
  /// The values that have no exact witness. One that the tree meets in them is no sign of a wrong answer.
  std::vector<Interval> inexact{};
  bool is_certified = true;
};

class CertificateTree {
 public:
  /// They must outlive it.
  CertificateTree(LinearRows& rows, const Witnessed& listed, ProofLines& out)
      : rows_(rows), listed_(listed), out_(out) {}

  /// Throws WrongAnswer if it proves an eigenvalue that should have been listed.
  void prove(const TreeNode& node);

 private:
  struct Walk;

  [[nodiscard]] bool is_needless(const TreeNode& node) const;
  void split_index(const TreeNode& node, int index);
  void split_sign(const TreeNode& node);
  void split_span(const TreeNode& node, const ExtendedReal& middle);
  void report_unlisted(const Interval& value);

  // In linear_tree.cpp, for linear rows.
  void prove_linear(const TreeNode& node);
  void prove_at_point(const TreeNode& node);
  void prove_at_roots(const TreeNode& node, const std::vector<RealAlgebraic>& roots);
  void sweep(TreeNode node);
  void take_farkas(const TreeNode& node, const PolynomialRow& u);
  void write_farkas(const PolynomialRow& u);
  [[nodiscard]] PolynomialRow combination(const IndexBranch& branch, const PolynomialRow& u) const;
  [[nodiscard]] std::optional<PolynomialRow> guessed_farkas(const IndexBranch& branch,
                                                            const RealAlgebraic& value) const;

  // In search_tree.cpp, for a matrix with many open indices. The span lies on one side of 0.
  void search(const TreeNode& node);

  // In subdivision_tree.cpp, for a tensor's support of several unknowns, and such a span.
  void subdivide(const TreeNode& node);

  LinearRows& rows_;
  const Witnessed& listed_;
  ProofLines& out_;
};

}  // namespace paretoeig
