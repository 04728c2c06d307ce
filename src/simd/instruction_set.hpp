#pragma once

#include <string>
#include <vector>

namespace paretoeig {

/// The instruction set on which the kernels run: the best that this processor has, unless another was chosen.
[[nodiscard]] std::string instruction_set();

/// Those that this build and this processor share, best first.
[[nodiscard]] std::vector<std::string> available_instruction_sets();

/// Makes all later work use one of `available_instruction_sets()`. No kernel may be running.
void use_instruction_set(const std::string& name);

}  // namespace paretoeig
