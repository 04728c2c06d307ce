/// The parts of a statement, in whichever of the languages.
#pragma once

#include <optional>
#include <string>

#include "formats/arrays/array.hpp"
#include "formats/pasted/cursor.hpp"

namespace paretoeig {

/// Takes ">>", "julia>", "In [3]:", "Out[3]=" and their like. Returns whether what follows was typed.
bool take_prompt(Cursor& cursor);

/// NAME, or NAME(:,:,k) with the indices of a page, for which the name may be empty.
struct Assignee {
  std::string name;
  std::vector<int> page{};
};
/// Takes the assignee and the =, :=, <- or : after it. Nothing if this is no assignment; fails on one of another kind.
[[nodiscard]] std::optional<Assignee> take_assignee(Cursor& cursor);
/// Whether the line assigns what is or may start an array, or passes one to a call. "n = 3" over a table is only its
/// title.
[[nodiscard]] bool assigns_array(std::string_view text);

/// A literal or one number, with which the statement must end.
[[nodiscard]] Array take_value(Cursor& cursor, const ReadOptions& options);
/// Any other value. Fails if it assigns in turn.
std::string_view skip_unread_value(Cursor& cursor);
/// Of "zeros(2, 2, 2)"; empty unless it has three or more plain lengths.
[[nodiscard]] Shape lengths_of_zeros(std::string_view expression);

/// The NAME of "NAME", "NAME:" and "print(NAME)"; empty for other text.
[[nodiscard]] std::string name_shown_by(std::string_view text);
/// Whether it is `import`, `format` or the like; `at_start`, also `clear`. Fails on `if`, `for` and their like.
[[nodiscard]] bool is_idle_command(const Line& line, bool at_start);
[[nodiscard]] bool starts_with_number(std::string_view text);
/// Fails if a line that would be left out as a title holds an array.
void check_skipped_statement(const Line& line);

}  // namespace paretoeig
