/// All roots are known, but some sign is open and exact algebra is too costly.
#include "stages/stage.hpp"

namespace paretoeig {

Retry by_high_precision(Attempt& attempt, Effort /*effort*/) {
  constexpr slong last_bits = 4096;  // what cannot be told from zero here is taken for zero
  attempt.decide_candidates(last_bits);
  if (!attempt.is_proved()) {
    attempt.leave(Status::numerical,
                  "a sign or a component is zero to 700 digits, and too costly to prove exactly zero");
  }
  return Retry::no;
}

}  // namespace paretoeig
