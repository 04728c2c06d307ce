#include "host/environment.hpp"

#include <flint/flint.h>

namespace paretoeig {

Environment::Environment() {
  prepare_flint();
  recover_from_library_failure();
  std::fegetenv(&callers_);
  std::fesetenv(FE_DFL_ENV);
}

Environment::~Environment() {
  recover_from_library_failure();
  std::fesetenv(&callers_);
}

// Numbers that outlive the thread stay valid: FLINT frees a block of them only when the last is cleared.
void prepare_flint() {
  struct Release {
    Release() { hook_library_failures(); }
    ~Release() { flint_cleanup(); }
  };
  thread_local const Release release;
}

}  // namespace paretoeig
