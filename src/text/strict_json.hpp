#pragma once

#include <map>

#include "text/json_value.hpp"

namespace paretoeig {

/// The text as nlohmann is to see it: without comments and trailing commas, with [] for lists that were packed, and
/// with 0 for numbers too long for a double, which it would refuse.
class StrictJson {
 public:
  StrictJson(std::string_view original, JsonLists lists);

  [[nodiscard]] std::size_t original_offset(std::size_t offset) const;

  std::string text;
  std::map<std::size_t, JsonValue> set_aside;  ///< By the count of lists and numbers up to their stand-ins.

 private:
  void put(std::string_view stand_in, std::size_t original_end);

  std::map<std::size_t, std::size_t> offsets_{{0, 0}};
};

}  // namespace paretoeig
