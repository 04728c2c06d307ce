#include "simd/instruction_set.hpp"

#include "host/mapped.hpp"
#include "paretoeig/error.hpp"

namespace paretoeig {
namespace {

std::string name_of(InstructionSet set) {
  if (set != InstructionSet::baseline) return set == InstructionSet::avx2 ? "AVX2" : "AVX-512";
#ifdef __aarch64__
  return "NEON";
#else
  return "portable";
#endif
}

std::vector<InstructionSet> detect() {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") && __builtin_cpu_supports("bmi2")) {
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&
        __builtin_cpu_supports("avx512bw")) {
      return {InstructionSet::avx512, InstructionSet::avx2, InstructionSet::baseline};
    }
    return {InstructionSet::avx2, InstructionSet::baseline};
  }
#endif
  return {InstructionSet::baseline};
}

InstructionSet& chosen() {
  static InstructionSet set = detect().front();
  return set;
}

}  // namespace

InstructionSet chosen_instruction_set() { return chosen(); }

std::string instruction_set() { return name_of(chosen()); }

std::vector<std::string> available_instruction_sets() { return mapped(detect(), name_of); }

void use_instruction_set(const std::string& name) {
  std::string names;
  for (const InstructionSet set : detect()) {
    if (name_of(set) == name) {
      chosen() = set;
      return;
    }
    names += (names.empty() ? "" : ", ") + name_of(set);
  }
  throw InputError("the instruction set '" + name + "' is not available; there are: " + names);
}

}  // namespace paretoeig
