#include "text/strict_json.hpp"

#include "paretoeig/limits.hpp"
#include "text/text.hpp"

namespace paretoeig {
namespace {

/// Shorter lists stay as they are, so that a message can name the place of an item.
constexpr std::size_t shortest_packed = 1 << 14;

std::size_t token_length(std::string_view rest) {
  std::size_t length = 1;
  if (rest.starts_with("/*")) {
    length = std::min(rest.find("*/", 2), rest.size()) + 2;
  } else if (rest[0] == '#' || rest.starts_with("//")) {
    length = rest.find('\n');
  } else if (rest[0] == '"') {
    while (length < rest.size() && rest[length] != '"') length += rest[length] == '\\' ? 2 : 1;
    ++length;
  } else if (is_digit(rest[0]) || rest[0] == '-') {
    length = rest.find_first_not_of("0123456789.eE+-");
  }
  return std::min(length, rest.size());
}

}  // namespace

StrictJson::StrictJson(std::string_view original, JsonLists lists) {
  std::size_t count = 0;
  std::size_t comma = std::string::npos;
  std::size_t unpackable = lists == JsonLists::packed ? 0 : original.size();  // up to here
  for (std::size_t i = 0, length = 1; i < original.size(); i += length) {
    const std::string_view rest = original.substr(i);
    const char c = rest[0];
    length = token_length(rest);
    const bool comment = c == '#' || (c == '/' && length > 1);
    if (comment || c == ' ' || c == '\n' || c == '\t' || c == '\r') {
      comment ? put(" ", i + length) : text.push_back(c);
      continue;
    }
    if ((c == ']' || c == '}') && comma != std::string::npos) text[comma] = ' ';
    comma = c == ',' ? text.size() : std::string::npos;
    const bool number = is_digit(c) || c == '-';
    if (c == '[' || number) ++count;
    if (c == '[' && i >= unpackable) {
      std::string_view after = rest;
      std::optional<PackedLists> packed = take_packed_lists(after);
      unpackable = original.size() - after.size();
      if (packed && unpackable - i >= shortest_packed) {
        length = unpackable - i;
        set_aside[count] = {.kind = JsonValue::Kind::packed,
                            .lists = std::make_shared<PackedLists>(std::move(*packed))};
        put("[]", i + length);
        continue;
      }
    }
    if (number && length > limits::exponent) {
      set_aside[count] = {JsonValue::Kind::number, std::string(rest.substr(0, length))};
      put("0", i + length);
    } else {
      text.append(rest.substr(0, length));
    }
  }
}

std::size_t StrictJson::original_offset(std::size_t offset) const {
  const auto& [here, there] = *std::prev(offsets_.upper_bound(offset));
  return there + offset - here;
}

void StrictJson::put(std::string_view stand_in, std::size_t original_end) {
  offsets_[text.append(stand_in).size()] = original_end;
}

}  // namespace paretoeig
