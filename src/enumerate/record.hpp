#pragma once

#include <string>
#include <string_view>

#include "enumerate/schedule.hpp"

namespace paretoeig {

/// The work on one block, as checkpoints store it and ranks send it. Nothing is rounded.
struct Record {
  Block block;
  Tally tally;
  int revision = 2;  ///< The `numerical` outcomes of revision 1 may be points of a curve, or rest on too few digits.
};

/// One line of JSON, without a line break.
[[nodiscard]] std::string to_line(const Record& record);
/// Throws InputError if the line is no record.
[[nodiscard]] Record parse_record(std::string_view line);

}  // namespace paretoeig
