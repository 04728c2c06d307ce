#pragma once

#include <cfenv>
#include <new>
#include <stdexcept>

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

// FLINT and GMP end the process when they run out of memory, and FLINT also on an error of its own. Hooks make them
// throw instead: std::bad_alloc, or LibraryFailure. Whatever the failed call was writing is void, and its temporaries
// are lost.

struct LibraryFailure : std::runtime_error {
  LibraryFailure() : std::runtime_error("the FLINT library has failed with an internal error") {}
};

/// Sets the hooks for the whole process, the first time. A host that has given GMP its own allocator keeps it.
void hook_library_failures();

/// Must follow a failure on this thread, after what it left void is destroyed and before anything more is computed.
void recover_from_library_failure();

/// For a destructor. FLINT may allocate in order to cache what is cleared; if that fails, the rest is leaked.
template <class Clear>
void clear_or_leak(Clear clear) noexcept {
  try {
    clear();
  } catch (const std::bad_alloc&) {  // NOLINT(bugprone-empty-catch)
  }
}

}  // namespace paretoeig
