/// Long lists of numbers in JSON, read apart from the rest. As values of their own they would take 100 bytes a number.
#pragma once

#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "problem/data/entries.hpp"

namespace paretoeig {

struct PackedLists {
  std::vector<std::size_t> shape;
  std::shared_ptr<const Entries> entries;
};

/// At an opening bracket: takes lists in lists, if they are regular and hold only numbers. Otherwise it returns nothing
/// and leaves the faults to the general parser. `text` moves on as far as it was read, in either case.
[[nodiscard]] std::optional<PackedLists> take_packed_lists(std::string_view& text);

}  // namespace paretoeig
