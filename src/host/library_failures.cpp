#include "host/environment.hpp"

#include <gmp.h>

#include <flint/flint.h>
#include <flint/fmpz.h>

#include <cstdlib>
#include <exception>

// GMP exports it, but declares it in no installed header.
extern "C" void* __gmp_default_allocate(std::size_t);  // NOLINT(bugprone-reserved-identifier,cert-dcl*,*-naming)

namespace paretoeig {
namespace {

// To grow a number, GMP may free its limbs before it asks for new ones. A failure then leaves the number with a stale
// address, which must not be freed again.
thread_local void* last_freed = nullptr;
thread_local void* stale = nullptr;
thread_local bool has_failed = false;

void* unless_null(void* block) {
  if (block != nullptr) return block;
  if (!has_failed) stale = last_freed;
  has_failed = true;
  _fmpz_cleanup();  // the failure may have come halfway through a change of FLINT's cache of numbers
  throw std::bad_alloc();
}

void* allocate_limbs(std::size_t size) {
  void* block = unless_null(std::malloc(size));
  last_freed = nullptr;
  return block;
}

void* reallocate_limbs(void* block, std::size_t old_size, std::size_t size) {
  if (block == stale && size <= old_size) return block;  // FLINT shrinks a number as it clears it
  return unless_null(std::realloc(block, size));
}

void free_limbs(void* block, std::size_t /*size*/) {
  if (block != stale) std::free(last_freed = block);
}

// FLINT makes this attribute a part of the type.
__attribute__((noreturn)) void throw_library_failure() { throw LibraryFailure(); }
__attribute__((noreturn)) void abort_as_before() { std::abort(); }

struct FlintAllocator {
  void* (*allocate)(std::size_t) = nullptr;
  void* (*allocate_zeros)(std::size_t, std::size_t) = nullptr;
  void* (*reallocate)(void*, std::size_t) = nullptr;
  void (*release)(void*) = nullptr;
} flints;

/// They are taken off again, as this code may be unloaded while the libraries stay.
class Hooks {
 public:
  Hooks() {
    void* (*gmps)(std::size_t) = nullptr;
    mp_get_memory_functions(&gmps, nullptr, nullptr);
    has_gmp_ = gmps == __gmp_default_allocate;
    if (has_gmp_) mp_set_memory_functions(allocate_limbs, reallocate_limbs, free_limbs);
    __flint_get_memory_functions(&flints.allocate, &flints.allocate_zeros, &flints.reallocate, &flints.release);
    __flint_set_memory_functions(
        [](std::size_t size) { return unless_null(flints.allocate(size)); },
        [](std::size_t count, std::size_t size) { return unless_null(flints.allocate_zeros(count, size)); },
        [](void* block, std::size_t size) { return unless_null(flints.reallocate(block, size)); }, flints.release);
    flint_set_abort(throw_library_failure);
  }
  Hooks(Hooks&&) = delete;
  ~Hooks() {
    if (has_gmp_) mp_set_memory_functions(nullptr, nullptr, nullptr);
    __flint_set_memory_functions(flints.allocate, flints.allocate_zeros, flints.reallocate, flints.release);
    flint_set_abort(abort_as_before);
  }

 private:
  bool has_gmp_ = false;
};

}  // namespace

void hook_library_failures() { static const Hooks hooks; }

void recover_from_library_failure() {
  if (!has_failed) return;
  _fmpz_cleanup();  // the number with the stale address may be in the cache by now
  if (std::uncaught_exceptions() > 0) return;
  has_failed = false;
  stale = nullptr;
}

}  // namespace paretoeig
