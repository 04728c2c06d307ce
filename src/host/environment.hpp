#pragma once

#include <cfenv>

namespace paretoeig {

/// While it lives, this thread has the floating-point environment that the proofs assume: rounding to nearest, gradual
/// underflow and no traps. A host may have any other, as merely loading a library built with -ffast-math can set
/// flush-to-zero. The host's comes back at the end, with its exception flags as they were.
///
/// Every public function that computes with doubles makes one, and so does every worker thread.
class Environment {
 public:
  Environment();
  Environment(Environment&&) = delete;
  ~Environment();

 private:
  std::fenv_t callers_{};
};

/// Calls the host's code, which may change the environment, and then puts ours back.
template <class Callback, class Argument>
auto call_host(const Callback& callback, const Argument& argument) {
  const Environment kept;
  return callback(argument);
}

/// Makes FLINT throw where it would abort, and free its caches when this thread ends. It is cheap to repeat.
void prepare_flint();

}  // namespace paretoeig
