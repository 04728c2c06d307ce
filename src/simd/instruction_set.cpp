#include "simd/instruction_set.hpp"

#include "simd/targets.hpp"

#include <fmt/format.h>
#include <hwy/targets.h>

#include "paretoeig/error.hpp"

namespace paretoeig {
namespace {

std::string name_of(std::int64_t target) {
  if (target == HWY_AVX3) return "AVX-512";
  if (target == HWY_SCALAR || target == HWY_EMU128) return "portable";
  return hwy::TargetName(target);
}

/// Asking Highway is slow in a virtual machine, so it is asked once.
const std::vector<std::int64_t>& targets() {
  static const std::vector<std::int64_t> all = hwy::SupportedAndGeneratedTargets();
  return all;
}

std::int64_t& chosen() {
  static std::int64_t target = targets().front();
  return target;
}

}  // namespace

std::string instruction_set() { return name_of(chosen()); }

std::vector<std::string> available_instruction_sets() {
  std::vector<std::string> names;
  for (const std::int64_t target : targets()) names.push_back(name_of(target));
  return names;
}

void use_instruction_set(const std::string& name) {
  for (const std::int64_t target : targets()) {
    if (name_of(target) != name) continue;
    chosen() = target;
    hwy::GetChosenTarget().Update(target);
    return;
  }
  throw InputError(fmt::format("the instruction set '{}' is not available; there are: {}", name,
                               fmt::join(available_instruction_sets(), ", ")));
}

}  // namespace paretoeig
