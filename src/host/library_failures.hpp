/// FLINT and GMP end the process when they run out of memory, and FLINT also on an error of its own. Hooks make them
/// throw instead: std::bad_alloc, or LibraryFailure. Whatever the failed call was writing is void, and its temporaries
/// are lost.
#pragma once

#include <new>
#include <stdexcept>

namespace paretoeig {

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
