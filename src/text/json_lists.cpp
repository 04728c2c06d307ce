#include "text/json_value.hpp"

#include <algorithm>

#include "paretoeig/error.hpp"
#include "paretoeig/limits.hpp"
#include "text/text.hpp"

namespace paretoeig {
namespace {

class ListPacker {
 public:
  explicit ListPacker(std::string_view& text) : text_(text) {}

  std::optional<PackedLists> read() {
    if (!list(0)) return std::nullopt;
    return PackedLists{shape_, Entries::dense(std::move(values_))};
  }

 private:
  bool take(char wanted) {
    while (!text_.empty() && (text_[0] == ' ' || text_[0] == '\n' || text_[0] == '\t' || text_[0] == '\r'))
      text_.remove_prefix(1);
    if (!text_.starts_with(wanted)) return false;
    text_.remove_prefix(1);
    return true;
  }

  bool list(std::size_t depth) {
    if (depth >= limits::order || (!values_.empty() && depth >= shape_.size()) || !take('[')) return false;
    shape_.resize(std::max(shape_.size(), depth + 1));
    std::size_t count = 0;
    for (bool comma = true; !take(']'); comma = take(','), ++count) {
      if (!comma || !(text_.starts_with('[') ? list(depth + 1) : depth + 1 == shape_.size() && number())) return false;
    }
    if (count == 0 || (shape_[depth] != 0 && shape_[depth] != count)) return false;
    shape_[depth] = count;
    return true;
  }

  bool number() {
    const bool quoted = take('"');
    const auto is_part = [&](char c) {
      return is_digit(c) || c == '.' || c == '-' || c == '+' || c == 'e' || c == 'E' || (quoted && c == '/');
    };
    const std::string_view word(text_.begin(), std::find_if_not(text_.begin(), text_.end(), is_part));
    text_.remove_prefix(word.size());
    if (word.empty() || (quoted && !take('"'))) return false;
    if (values_.size() == values_.capacity() && values_.size() >= 1 << 20)  // no more copies, each of which doubles it
      values_.reserve(values_.size() + 1 + std::count(text_.begin(), text_.end(), ','));
    try {
      values_.push_back(Number::parse_in_full(word));
    } catch (const InputError&) {
      return false;
    }
    return true;
  }

  std::string_view& text_;
  std::vector<std::size_t> shape_;
  std::vector<Number> values_;
};

}  // namespace

std::optional<PackedLists> take_packed_lists(std::string_view& text) { return ListPacker(text).read(); }

}  // namespace paretoeig
