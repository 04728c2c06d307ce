#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string>

#include "arithmetic/number.hpp"
#include "host/words.hpp"
#include "problem/data/cutoff.hpp"

namespace paretoeig {
namespace {

std::optional<Rational> parse_end(std::string_view text, char infinite_sign) {
  text.remove_prefix(std::min(text.find_first_not_of(" ["), text.size()));
  text = text.substr(0, text.find_last_not_of(" ]") + 1);
  std::string word(text.substr(text.starts_with('-') || text.starts_with('+') ? 1 : 0));
  for (char& c : word) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c | ' ') : c;
  if (word != "inf" && word != "infinity" && word != "∞") return Number::parse(text).to_rational();
  if ((text.starts_with('-') ? '-' : '+') == infinite_sign) return std::nullopt;
  throw InputError("only the low end can be -inf, and only the high end inf");
}

}  // namespace

Window parse_window(std::string_view text) {
  return at_place(fmt::format("the interval '{:.60}'", text), [&] {
    if (std::count(text.begin(), text.end(), ',') != 1) throw InputError("write LOW,HIGH, as in 0.5,2 or -inf,0");
    const std::size_t comma = text.find(',');
    return Window{parse_end(text.substr(0, comma), '-'), parse_end(text.substr(comma + 1), '+')};
  });
}

void check_question(const Question& question) {
  if (question.smallest && question.largest) throw InputError("ask for the smallest or for the largest, not for both");
  if (const int count = question.smallest.value_or(question.largest.value_or(1)); count < 1) {
    throw InputError(fmt::format("the number of {} eigenvalues is {}, but must be at least 1",
                                 question.smallest ? "smallest" : "largest", count));
  }
  if (question.allows_gap() && !question.takes_one_end())
    throw InputError("a gap is for one eigenvalue: ask for the smallest 1, or for the largest 1");
  for (const std::optional<double>& gap : {question.gap, question.abs_gap}) {
    if (gap && !(*gap > 0 && std::isfinite(*gap)))
      throw InputError(fmt::format("the gap is {}, but must be positive and finite", *gap));
  }
  if (const auto [low, high] = question.between.value_or(Window()); low && high && *low > *high)
    throw InputError(fmt::format("the interval is empty: its low end, {}, is above its high end, {}", low->to_double(),
                                 high->to_double()));
}

}  // namespace paretoeig
