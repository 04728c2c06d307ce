/// Tasks and records as checkpoints store them and ranks send them: one line of JSON each, without a line break.
#pragma once

#include <string>
#include <string_view>

#include "enumerate/task.hpp"

namespace paretoeig {

[[nodiscard]] std::string to_line(const Record& record);
/// Throws InputError if the line is no record.
[[nodiscard]] Record parse_record(std::string_view line);

/// Whether the first format of checkpoints can hold it: a block, and no set past one word.
[[nodiscard]] bool fits_first_format(const Record& record);

}  // namespace paretoeig
