/// Tasks and records as checkpoints store them and ranks send them: one line of JSON each, without a line break.
#pragma once

#include <string>
#include <string_view>

#include "paretoeig/error.hpp"
#include "solve/tasks/task.hpp"

namespace paretoeig {

[[nodiscard]] std::string to_line(const Record& record);
/// Throws InputError if the line is no record.
[[nodiscard]] Record parse_record(std::string_view line);

/// The first format of checkpoints that can hold it. Format 1 has blocks, and no set past one word. Format 2 adds the
/// search and larger sets, and format 3 adds diagonal blocks and branches.
[[nodiscard]] int least_format(const Record& record);
/// That of a narrower question, whatever its records.
inline constexpr int question_checkpoint_format = 4;

[[noreturn]] inline void throw_foreign_record() {
  throw InputError("the checkpoint has a record that is no part of this problem");
}

}  // namespace paretoeig
