#include "certify/exclusion/scope.hpp"

#include <cmath>

namespace paretoeig {
namespace {

/// Whether some row may have terms of both signs apart from its diagonal term.
bool has_mixed_rows(const Support& all, const SignArgument& signs) {
  return all.any_of([&](int i) {
    const Support others = all - single(i);
    return std::ranges::any_of(std::array{-1, 0, 1}, [&](int lambda_sign) {
      return signs.has_term(i, others, 1, lambda_sign) && signs.has_term(i, others, -1, lambda_sign);
    });
  });
}

}  // namespace

Scope::Scope(const Reduction& reduction, const Coupling& coupling, const SignArgument& signs,
             std::shared_ptr<Cutoff> cutoff, bool values_only)
    : reduction_(reduction),
      cutoff_(std::move(cutoff)),
      all_(first_indices(reduction.system().size())),
      lines_(reduction.lines()),
      has_mixed_rows_(has_mixed_rows(all_, signs)) {
  // Parts that mend each other's rows may need two images of one part.
  const bool may_need_unions = coupling.is_fine() && !coupling.is_complete() && has_mixed_rows_;
  if (values_only && reduction.is_direct() && lines_.empty() && !may_need_unions)
    twins_.emplace(reduction.system(), reduction.indices());
}

std::shared_ptr<const WindowArgument> Scope::argument() const {
  const std::lock_guard lock(mutex_);
  const Interval window = cutoff_->wanted();
  if (!argument_ || argument_->window() != window)
    argument_ = std::make_shared<WindowArgument>(reduction_.system(), lines_, window);
  return argument_;
}

bool Scope::excludes(const Support& inside, const Support& possible, const Support& around, const Support& rows) const {
  if (twins_ && twins_->are_out_of_order(inside, possible)) return true;
  if (!cutoff_ || cutoff_->window() == Interval{-HUGE_VAL, HUGE_VAL}) return false;
  if (reduction_.faces() && !reduction_.is_simplicial()) return false;
  // A matrix's support is cheap, and with mixed signs a comparison seldom succeeds. So it is tried on few families.
  const int open = possible.size() - inside.size();
  const bool compares =
      reduction_.order() > 2 || !has_mixed_rows_ || (open >= 3 && open % (1 + reduction_.indices() / 32) == 0);
  return argument()->excludes(reduction_.unknowns(inside - lines_), reduction_.unknowns(possible | lines_),
                              reduction_.unknowns(around | lines_), rows, compares);
}

}  // namespace paretoeig
