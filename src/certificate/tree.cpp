#include "certificate/tree.hpp"

namespace paretoeig {
namespace {

/// Up to so many open indices, a determinant for each support makes a shorter proof than the search, which also needs
/// each sign of each free unknown.
constexpr int most_enumerated = 5;
constexpr int most_enumerated_with_free = 10;

}  // namespace

bool CertificateTree::is_needless(const TreeNode& node) const {
  if (node.branch.unknowns().empty()) return true;
  if (!node.span.is_point()) return false;
  const auto after = std::ranges::upper_bound(listed_.spans, node.span.low, {}, &RealSpan::low);
  return after != listed_.spans.begin() && after[-1].holds(node.span.low);
}

void CertificateTree::prove(const TreeNode& node) {
  if (is_needless(node)) return out_.advance(node.share);
  if (!out_.works_out([] {})) return;
  const IndexBranch& branch = node.branch;
  const int open = branch.open().size();
  const bool is_matrix = rows_.rows().order == 2;
  if (is_matrix &&
      (node.span.is_point() || open <= (branch.free.empty() ? most_enumerated : most_enumerated_with_free)))
    return prove_linear(node);
  if (!branch.free.empty()) return split_sign(node);
  if (!is_matrix && open > 0) return split_index(node, branch.open().least());
  if (branch.signed_ones.size() == 1) return prove_linear(node);
  const ExtendedReal zero(0.0);
  if (node.span.holds(zero) && node.span.low != zero && node.span.high != zero) return split_span(node, zero);
  is_matrix ? search(node) : subdivide(node);
}

void CertificateTree::split_index(const TreeNode& node, int index) {
  out_.write(rule_line("index", {std::to_string(index + 1)}));
  prove(node.half(node.branch.with_zeros(single(index))));
  prove(node.half(node.branch.with_tight(single(index))));
}

void CertificateTree::split_sign(const TreeNode& node) {
  out_.write(rule_line("sign", {std::to_string(node.branch.free.least() + 1)}));
  for (const int sign : {1, -1}) prove(node.half(node.branch.with_sign(sign)));
}

void CertificateTree::split_span(const TreeNode& node, const ExtendedReal& middle) {
  out_.write(rule_line("split", {spelled(middle)}));
  prove(node.half(node.span.low, middle));
  prove(node.half(middle, node.span.high));
}

void CertificateTree::report_unlisted(const Interval& value) {
  const auto is_near = [&](const Interval& own) {
    const double room = 1e-9 * (1 + std::min(std::abs(own.low), std::abs(own.high)));
    return !(value.low > own.high + room || value.high < own.low - room);
  };
  if (listed_.is_certified && std::ranges::none_of(listed_.inexact, is_near))
    throw WrongAnswer(fmt::format("it lacks an eigenvalue at {}", value.low));
  out_.assume("an eigenvalue here is not proved to be one that is listed");
}

}  // namespace paretoeig
