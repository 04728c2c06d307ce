/// All roots are known, and some sign is exactly zero.
#include "stages/stage.hpp"

namespace paretoeig {

Retry by_root_separation(Attempt& attempt, Effort effort) {
  const double work = attempt.job().budgets.root_gap / (effort == Effort::full ? 1 : 20);
  attempt.decide_candidates(degenerate_sign_bits, work);
  return Retry::yes;
}

}  // namespace paretoeig
