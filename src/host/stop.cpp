#include "host/stop.hpp"

#include <utility>

#include "host/monitor.hpp"

namespace paretoeig {
namespace {

thread_local const Obedience* innermost = nullptr;

}  // namespace

Obedience::Obedience(Monitor& monitor, When when)
    : monitor_(monitor), when_(when), outer_(std::exchange(innermost, this)) {}

Obedience::~Obedience() { innermost = outer_; }

Monitor* Obedience::monitor() { return innermost != nullptr ? &innermost->monitor_ : nullptr; }

bool Obedience::must_stop() {
  if (innermost == nullptr) return false;
  return innermost->when_ == When::at_once ? innermost->monitor_.should_stop() : innermost->monitor_.is_past_grace();
}

}  // namespace paretoeig
