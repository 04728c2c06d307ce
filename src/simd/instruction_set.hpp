#pragma once

#include <string>
#include <vector>

namespace paretoeig {

/// The baseline is what the whole program is compiled for: plain x86-64, or NEON on AArch64.
enum class InstructionSet { baseline, avx2, avx512 };

/// The best that this processor has, unless another was chosen.
[[nodiscard]] InstructionSet chosen_instruction_set();
/// Its name.
[[nodiscard]] std::string instruction_set();

/// The names of those that this processor has, best first.
[[nodiscard]] std::vector<std::string> available_instruction_sets();

/// Makes all later work use one of `available_instruction_sets()`. No kernel may be running.
void use_instruction_set(const std::string& name);

/// A version that was not compiled is null.
template <class Kernel>
Kernel choose_kernel(Kernel baseline, std::type_identity_t<Kernel> avx2, std::type_identity_t<Kernel> avx512) {
  if (chosen_instruction_set() == InstructionSet::avx512 && avx512 != nullptr) return avx512;
  return chosen_instruction_set() != InstructionSet::baseline && avx2 != nullptr ? avx2 : baseline;
}

}  // namespace paretoeig

/// Highway's own dispatch lives in its shared library, which spends milliseconds timing the clock when it is loaded.
#define PARETOEIG_DISPATCH(kernel) \
  choose_kernel(&HWY_STATIC_DISPATCH(kernel), HWY_CHOOSE_AVX2(kernel), HWY_CHOOSE_AVX3(kernel))
