#include "formats/graph/edge_columns.hpp"

#include "formats/pasted/literal.hpp"
#include "paretoeig/error.hpp"

namespace paretoeig {
namespace {

/// Takes the text up to the first `end` outside quotes and brackets, and that too.
std::string_view take_until(std::string_view& text, char end) {
  char quote = '\0';
  int depth = 0;
  std::size_t length = 0;
  for (; length < text.size() && (quote != '\0' || depth > 0 || text[length] != end); ++length) {
    const char c = text[length];
    if (quote != '\0') {
      length += c == '\\' ? 1 : 0;
      quote = c == quote ? '\0' : quote;
    } else {
      quote = c == '\'' || c == '"' ? c : '\0';
      depth += c == '(' || c == '[' || c == '{' ? 1 : c == ')' || c == ']' || c == '}' ? -1 : 0;
    }
  }
  const std::string_view taken = text.substr(0, length);
  text.remove_prefix(std::min(length + 1, text.size()));
  return trimmed(taken);
}

}  // namespace

std::map<std::string_view, std::string_view> attributes_in(std::string_view text, const Line& line) {
  std::map<std::string_view, std::string_view> values;
  for (text = text.substr(1, text.size() - 2); !trimmed(text).empty();) {
    const std::string_view key = take_until(text, ':');
    const std::string_view value = take_until(text, ',');
    const bool is_string = key.size() > 1 && key.find_first_of("'\"") == 0 && key.back() == key[0];
    if (!is_string || value.empty() || !values.emplace(key.substr(1, key.size() - 2), value).second)
      line.fail("its attributes are not a dictionary such as {'weight': 2.5}");
  }
  return values;
}

Number attribute_number(std::string_view value, const Line& line) {
  if (value.find_first_of("('\"") == std::string_view::npos) return literal_number(line, value);
  try {
    Cursor cursor(value);
    const Array array = take_nested_lists(cursor);
    if (array.shape.empty() && cursor.rest().empty()) return array.entries->at(0);
  } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): the message below has the right line
  }
  line.fail("the weight '{:.40}' is not a number", value);
}

}  // namespace paretoeig
