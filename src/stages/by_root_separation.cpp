/// All roots are known, and some sign is an exact tie.
#include "stages/stage.hpp"

namespace paretoeig {

Retry by_root_gap(Attempt& attempt, Effort effort) {
  const double work = attempt.job().budgets.root_gap / (effort == Effort::full ? 1 : 20);
  attempt.decide_candidates(tie_bits, work);
  return Retry::yes;
}

}  // namespace paretoeig
