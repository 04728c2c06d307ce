#include <fmt/core.h>

#include "formats/readers.hpp"
#include "paretoeig/error.hpp"
#include "paretoeig/limits.hpp"

namespace paretoeig {
namespace {

class ListReader {
 public:
  [[nodiscard]] bool finished() const { return open_.empty() && !shape_.empty(); }

  void open(const Line& line) {
    if (!values_.empty() && open_.size() == shape_.size()) line.fail("a list stands where a number should");
    if (std::ssize(open_) >= limits::nesting)
      line.fail(fmt::format("brackets are nested deeper than the limit of {}", limits::nesting));
    if (!open_.empty()) ++open_.back();
    open_.push_back(0);
    shape_.resize(std::max(shape_.size(), open_.size()));
  }

  void close(const Line& line) {
    if (open_.empty() || open_.back() == 0) line.fail("a list is empty");
    std::size_t& length = shape_[open_.size() - 1];
    if (length != 0 && length != open_.back())
      line.fail(fmt::format("a list has {} items, but those before it have {}", open_.back(), length));
    length = open_.back();
    open_.pop_back();
  }

  void number(const Line& line, std::string_view word) {
    if (open_.empty() || open_.size() != shape_.size()) line.fail("a number stands where a list should");
    if (values_.size() >= limits::entries) line.fail(fmt::format("more numbers than the limit of {}", limits::entries));
    ++open_.back();
    values_.push_back(line.rational(word));
  }

  Array result() { return Array::dense(shape_, std::move(values_), Layout::rows); }

 private:
  Shape shape_;
  Shape open_;  // the items so far of each open list
  std::vector<Rational> values_;
};

}  // namespace

Array parse_nested_lists(std::string_view text) {
  constexpr std::string_view separators = " \t,\"'";
  ListReader reader;
  for (const Line& line : lines_of(text.substr(std::min(text.find('['), text.size())), "#")) {
    std::string_view rest = line.text;
    while (!rest.empty() && !reader.finished()) {
      const std::size_t length = std::max<std::size_t>(1, std::min({rest.find_first_of(" \t,\"'[]"), rest.size()}));
      if (rest[0] == '[') {
        reader.open(line);
      } else if (rest[0] == ']') {
        reader.close(line);
      } else if (separators.find(rest[0]) == std::string_view::npos) {
        reader.number(line, rest.substr(0, length));
      }
      rest.remove_prefix(length);
    }
    if (rest.find_first_not_of(" );") != std::string_view::npos &&
        !(rest.starts_with(", dtype=") && rest.ends_with(')'))) {
      line.fail(fmt::format("'{}' follows the last bracket", rest.substr(0, 40)));
    }
  }
  if (!reader.finished()) throw InputError("a bracket is never closed; the file may be cut short");
  return reader.result();
}

}  // namespace paretoeig
