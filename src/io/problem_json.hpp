#pragma once

#include "io/spelling.hpp"
#include "text/json_value.hpp"

namespace paretoeig {

inline constexpr std::string_view problem_format = "paretoeig-problem/1";

/// With an `order` above 2, here or in the file, a tensor may also be given unfolded.
[[nodiscard]] Spelling spelling_from_json(const JsonPlace& root, std::optional<int> order = {});
[[nodiscard]] std::vector<Generator> cone_from_json(const JsonPlace& place);
[[nodiscard]] TensorPart tensor_from_json(const JsonPlace& place, std::optional<int> order);

}  // namespace paretoeig
