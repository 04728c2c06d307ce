#include "search/support_tree.hpp"

namespace paretoeig {

SupportTree::SupportTree(const Reduction& reduction, const Coupling& coupling, const SignArgument& signs,
                         const Scope* scope)
    : reduction_(reduction),
      coupling_(coupling),
      signs_(signs),
      scope_(scope),
      all_(first_indices(reduction.indices())),
      lines_(reduction.lines()) {}

Family SupportTree::root() const { return coupling_.is_fine() ? Family{{}, all_} : Family{lines_, all_ - lines_}; }

SupportTree::Node SupportTree::node_of(Family family) const {
  Support neighbourhood = coupling_.is_fine() ? coupling_.neighbourhood(family.inside) : all_;
  return {std::move(family), std::move(neighbourhood)};
}

Support SupportTree::reachable(const Node& node) const {
  const auto& [inside, open] = node.family;
  if (inside.empty() || is_subset(open, node.neighbourhood)) return inside | open;
  Support reached = inside;
  for (Support added = open & node.neighbourhood; !added.empty();
       added = (open & coupling_.neighbourhood(added)) - reached)
    reached |= added;
  return reached;
}

// An index that is coupled with the part and does not join it is zero in the eigenvector. Of any other, nothing is
// known.
bool SupportTree::is_excluded(const Node& node) const {
  const auto& [inside, open] = node.family;
  if (inside.empty() && (open.empty() || scope_ == nullptr)) return open.empty();
  if (!reduction_.is_simplicial()) return false;
  const Support around = (all_ - node.neighbourhood) | inside | open;
  return signs_.excludes(reduction_.unknowns(inside - lines_), reduction_.unknowns(around), node.neighbourhood) ||
         (scope_ != nullptr && scope_->excludes(inside, reachable(node), around, node.neighbourhood));
}

void SupportTree::expand(Node node, std::vector<Node>& children, PowerSum* dropped) const {
  auto& [inside, open] = node.family;
  const int index = (inside.empty() ? open : open & node.neighbourhood).least();
  Node with = node;
  if (coupling_.is_fine()) {
    for (Support added = single(index); !added.empty(); added = (with.neighbourhood & lines_) - with.family.inside) {
      with.family.inside |= added;
      with.neighbourhood |= coupling_.neighbourhood(added);
    }
  } else {
    with.family.inside =
        reduction_.faces() ? reduction_.faces()->closure(inside | single(index)) : inside | single(index);
  }
  const bool fits = is_subset(with.family.inside - inside, open);
  with.family.open -= with.family.inside;
  open.erase(index);
  const bool keeps_without = !is_excluded(node);
  const bool keeps_with = fits && !is_excluded(with);
  if (dropped != nullptr) {
    const int half = open.size();
    if (!keeps_without) dropped->add(half);
    if (!keeps_without && inside.empty()) dropped->add(0, -1);
    if (!keeps_with || with.family.open != open) dropped->add(half);
    if (keeps_with && with.family.open != open) dropped->add(with.family.open.size(), -1);
  }
  if (keeps_without) children.push_back(std::move(node));
  if (keeps_with) children.push_back(std::move(with));
}

Support SupportTree::mendable_rows(const Node& leaf) const {
  const Support beyond = all_ - leaf.neighbourhood;
  Support rows;
  if (beyond.empty()) return rows;
  (leaf.neighbourhood - leaf.family.inside).for_each([&](int i) {
    for (int lambda_sign = -1; lambda_sign <= 1; ++lambda_sign) {
      if (signs_.has_term(i, leaf.family.inside, -1, lambda_sign) && signs_.has_term(i, beyond, 1, lambda_sign))
        rows.insert(i);
    }
  });
  return rows;
}

}  // namespace paretoeig
