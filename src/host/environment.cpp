#include "host/environment.hpp"

#include <flint/flint.h>

namespace paretoeig {

Environment::Environment() {
  release_flint_with_thread();
  std::fegetenv(&callers_);
  std::fesetenv(FE_DFL_ENV);
}

Environment::~Environment() { std::fesetenv(&callers_); }

// Numbers that outlive the thread stay valid: FLINT frees a block of them only when the last is cleared.
void release_flint_with_thread() {
  struct Release {
    ~Release() { flint_cleanup(); }
  };
  thread_local const Release release;
}

}  // namespace paretoeig
