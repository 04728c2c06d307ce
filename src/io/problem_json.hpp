#pragma once

#include "io/spelling.hpp"
#include "text/json_value.hpp"

namespace paretoeig {

inline constexpr std::string_view problem_format = "paretoeig-problem/1";

[[nodiscard]] Spelling spelling_from_json(const JsonPlace& root);
[[nodiscard]] std::vector<Generator> cone_from_json(const JsonPlace& place);
[[nodiscard]] TensorPart tensor_from_json(const JsonPlace& place);

}  // namespace paretoeig
