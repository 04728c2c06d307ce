#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>
#include "problem/data/entries.hpp"
#include "text/text.hpp"

namespace paretoeig {

// Long lists of numbers in JSON, read apart from the rest. As values of their own they would take 100 bytes a number.

struct PackedLists {
  std::vector<std::size_t> shape;
  std::shared_ptr<const Entries> entries;
};

/// At an opening bracket: takes lists in lists, if they are regular and hold only numbers. Otherwise it returns nothing
/// and leaves the faults to the general parser. `text` moves on as far as it was read, in either case.
[[nodiscard]] std::optional<PackedLists> take_packed_lists(std::string_view& text);

/// A JSON value whose numbers are kept as they were typed.
struct JsonValue {
  enum class Kind { null, boolean, number, string, array, object, packed };

  Kind kind = Kind::null;
  std::string text{};                          ///< Of a number, a string or a boolean.
  std::vector<JsonValue> items{};              ///< Of an array; of an object, its keys and values in turn.
  std::shared_ptr<const PackedLists> lists{};  ///< If it is packed.
};

/// Whether long regular lists of numbers become one value of the kind `packed`.
enum class JsonLists { plain, packed };

/// Comments, a comma before a closing bracket and a word processor's quotes are allowed. A key given twice, and nesting
/// past the limit, are not.
[[nodiscard]] JsonValue parse_json(std::string_view text, JsonLists lists = JsonLists::plain);

/// Whether the first character after any comments is one of `openers`.
[[nodiscard]] bool looks_like_json(std::string_view text, std::string_view openers = "{[");

/// The text as a JSON string.
[[nodiscard]] std::string json_string(std::string_view text);

/// A value with the way to it, so that an error can name the place, as in A[2][3]. The parent must outlive it.
class JsonPlace {
 public:
  using Kind = JsonValue::Kind;

  explicit JsonPlace(const JsonValue& root) : value_(&root) {}

  [[nodiscard]] bool is(Kind kind) const { return value_->kind == kind; }
  [[nodiscard]] const JsonValue& value() const { return *value_; }
  [[noreturn]] void fail(std::string_view cause) const;
  template <class First, class... More>
  [[noreturn]] void fail(fmt::format_string<First, More...> cause, First&& first, More&&... more) const {
    fail(fmt::format(cause, std::forward<First>(first), std::forward<More>(more)...));
  }

  /// Each of these fails if the value is of another kind.
  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] JsonPlace operator[](std::size_t index) const;
  [[nodiscard]] std::vector<std::string_view> keys() const;
  [[nodiscard]] bool has(std::string_view key) const;
  [[nodiscard]] JsonPlace at(std::string_view key) const;
  /// Fails on any other key.
  void allow_only(const std::vector<std::string_view>& allowed) const;
  [[nodiscard]] const std::string& string() const;
  [[nodiscard]] bool boolean() const;
  /// A number, or a string that holds one, such as "4/3".
  [[nodiscard]] Number number() const;
  [[nodiscard]] Rational rational() const { return number().to_rational(); }
  [[nodiscard]] int integer() const;
  [[nodiscard]] std::uint64_t count() const;
  /// The nearest double; "inf" and "-inf" are allowed.
  [[nodiscard]] double real() const;
  [[nodiscard]] std::vector<double> reals() const;

 private:
  JsonPlace(const JsonValue& value, const JsonPlace& parent) : value_(&value), parent_(&parent) {}
  void require(Kind kind) const;
  [[nodiscard]] std::string path() const;

  const JsonValue* value_;
  const JsonPlace* parent_ = nullptr;
};

}  // namespace paretoeig
