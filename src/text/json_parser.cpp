/// JSON through nlohmann's event interface, the only one that hands over the text of a number.
#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <set>

#include "paretoeig/limits.hpp"
#include "text/json_value.hpp"
#include "text/strict_json.hpp"
#include "text/text.hpp"

namespace paretoeig {
namespace {

using Kind = JsonValue::Kind;

class Builder {
 public:
  Builder(std::string_view text, StrictJson& strict) : text_(text), strict_(strict) {}

  bool null() { return add({}); }
  bool boolean(bool value) { return add({Kind::boolean, value ? "true" : "false"}); }
  bool number_integer(std::int64_t value) { return add(counted({Kind::number, std::to_string(value)})); }
  bool number_unsigned(std::uint64_t value) { return add(counted({Kind::number, std::to_string(value)})); }
  bool number_float(double /*rounded*/, std::string typed) {
    std::replace(typed.begin(), typed.end(), ',', '.');  // the lexer writes the locale's decimal mark
    return add(counted({Kind::number, std::move(typed)}));
  }
  bool string(std::string& value) { return add({Kind::string, std::move(value)}); }
  static bool binary(nlohmann::json::binary_t& /*value*/) { return false; }
  bool key(std::string& name) { return string(name); }
  bool start_array(std::size_t /*size*/) { return open(counted({Kind::array})); }
  bool start_object(std::size_t /*size*/) { return open({Kind::object}); }
  bool end_array() { return close(); }

  bool end_object() {
    std::set<std::string_view> keys;
    const std::vector<JsonValue>& items = open_.back().items;
    for (std::size_t i = 0; i < items.size(); i += 2) {
      if (!keys.insert(items[i].text).second)
        reject("the key {} is given twice", json_string(items[i].text.substr(0, 40)));
    }
    return close();
  }

  [[nodiscard]] bool parse_error(std::size_t position, const std::string& token,
                                 const nlohmann::json::exception& error) const {
    const std::size_t offset = std::min(strict_.original_offset(position - (position > 0 ? 1 : 0)), text_.size());
    const std::string_view before = text_.substr(0, offset);
    const std::string_view rest = text_.substr(offset);
    const std::string_view message = error.what();
    std::string cause(message.substr(message.find(" - ") == std::string_view::npos ? 0 : message.find(" - ") + 3));
    cause = "broken JSON: " + cause.substr(0, std::min(cause.find("; last read"), std::size_t{120}));
    if (error.id == 406) cause = fmt::format("'{:.40}' is beyond the limit of 1.8e308 in size", token);
    if (rest.starts_with("NaN") || rest.starts_with("Inf") || rest.starts_with("inf") ||
        (before.ends_with('n') && rest.starts_with("an"))) {
      cause = "NaN and infinity are not finite numbers";
    }
    reject("line {}, column {}: {}", std::count(before.begin(), before.end(), '\n') + 1, offset - before.rfind('\n'),
           cause);
  }

  JsonValue result() { return std::move(open_[0].items.at(0)); }

 private:
  /// A list or a number, or what it stands in for.
  JsonValue counted(JsonValue value) {
    const auto original = strict_.set_aside.find(++lists_and_numbers_);
    return std::move(original == strict_.set_aside.end() ? value : original->second);
  }
  bool add(JsonValue value) {
    if (++count_ > limits::entries) reject("more values than the limit of {}", limits::entries);
    open_.back().items.push_back(std::move(value));
    return true;
  }
  bool open(JsonValue value) {
    if (std::ssize(open_) > limits::nesting) reject("brackets are nested deeper than the limit of {}", limits::nesting);
    open_.push_back(std::move(value));
    return true;
  }
  bool close() {
    JsonValue value = std::move(open_.back());
    open_.pop_back();
    return add(std::move(value));
  }

  std::string_view text_;
  StrictJson& strict_;
  std::size_t lists_and_numbers_ = 0;
  std::vector<JsonValue> open_{1};
  std::size_t count_ = 0;
};

}  // namespace

bool looks_like_json(std::string_view text, std::string_view openers) {
  for (text = trimmed(text); text.starts_with('#') || text.starts_with("//") || text.starts_with("/*");) {
    const std::size_t end = text.starts_with("/*") ? text.find("*/", 2) : text.find('\n');
    text = end == std::string_view::npos ? "" : trimmed(text.substr(end + (text.starts_with("/*") ? 2 : 1)));
  }
  return !text.empty() && openers.find(text[0]) != std::string_view::npos;
}

JsonValue parse_json(std::string_view text, JsonLists lists) {
  if (const std::size_t nul = text.find('\0'); nul != std::string_view::npos) {  // the lexer would stop there quietly
    reject("byte {} is zero, so this is not JSON", nul + 1);
  }
  std::string requoted;
  if (text.find('"') == std::string_view::npos) {
    requoted = text;
    for (const char* quote : {"\u201C", "\u201D", "\u201E"}) replace_all(requoted, quote, "\"");
    text = requoted;
  }
  StrictJson strict(text, lists);
  Builder builder(text, strict);
  nlohmann::json::sax_parse(strict.text, &builder);
  return builder.result();
}

std::string json_string(std::string_view text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace paretoeig
