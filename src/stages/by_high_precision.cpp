/// All roots are known, but some sign is open and exact algebra is too costly.
#include "stages/stage.hpp"

namespace paretoeig {

StageResult by_high_precision(Attempt& attempt, Effort /*effort*/) {
  constexpr slong last_bits = 4096;  // what cannot be told from zero here is taken for zero
  if (!attempt.decide_candidates(last_bits)) {
    attempt.leave(Status::numerical,
                  "a sign or a component is zero to 700 digits, and too costly to prove exactly zero");
  }
  return StageResult::settled;
}

}  // namespace paretoeig
