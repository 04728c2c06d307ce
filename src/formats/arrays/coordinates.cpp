#include "formats/arrays/coordinates.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "paretoeig/limits.hpp"

namespace paretoeig {
namespace {

using Words = std::vector<std::string_view>;

/// Whether the first `count` words are plain digits, whose values go into `values`.
bool are_counts(const Words& words, std::size_t count, Shape& values) {
  values.resize(count);
  for (std::size_t i = 0; i < count; ++i) {
    values[i] = whole_number<std::size_t>(words[i]).value_or(SIZE_MAX);
    if (values[i] > 2'000'000'000) return false;
  }
  return true;
}

/// A first line with the order and perhaps the number of entries, and a line of lengths; or the lengths alone.
void take_sizes(CoordinateList& list) {
  Lines lines = list.lines;
  std::array<Lines, 3> after{lines, lines, lines};
  std::array<Words, 3> words;
  std::array<Line, 3> starts;
  for (std::size_t i = 0; i < words.size(); ++i) {
    starts.at(i) = lines.next().value_or(Line());
    split_words(starts.at(i).text, words.at(i), list.separator);
    after.at(i) = lines;
  }
  Shape first;
  Shape second;
  if (!are_counts(words[0], words[0].size(), first) || first.empty()) return;
  if (first.size() <= 2 && are_counts(words[1], words[1].size(), second) && second.size() == first[0] &&
      words[2].size() == first[0] + 1) {
    list.lines = after[1];
    list.declared = second;
    list.states_order = true;
    if (first.size() == 2) list.declared_count = Line{starts[0].number, words[0][1]};
  } else if (words[1].size() == first.size() + 1) {
    list.lines = after[0];
    list.declared = first;
  }
}

}  // namespace

Shape lengths_in(const Line& line) {
  return mapped(words_of(line.text), [&](std::string_view word) -> std::size_t { return line.count(word); });
}

std::vector<Number> numbers_in(Lines lines) {
  std::vector<Number> numbers;
  for (Words words; const std::optional<Line> line = lines.next();) {
    split_words(line->text, words);
    if (numbers.size() + words.size() > limits::entries)
      line->fail("more numbers than the limit of {}", limits::entries);
    for (const std::string_view word : words) numbers.push_back(line->value(word));
  }
  return numbers;
}

std::optional<int> evident_base(Lines entries, const Shape& shape) {
  bool reaches_end = trimmed(entries.rest()).empty();
  for (Words words; const std::optional<Line> line = entries.next();) {
    split_words(line->text, words);
    for (std::size_t place = 0; place < std::min(shape.size(), words.size()); ++place) {
      const int index = line->count(words[place]);
      if (index == 0) return 0;
      reaches_end = reaches_end || static_cast<std::size_t>(index) >= shape[place];
    }
  }
  return reaches_end ? std::optional(1) : std::nullopt;
}

std::vector<Placed> entries_in(Lines lines, const Shape& shape, int base, EntryStyle style) {
  std::vector<Placed> entries;
  const std::size_t most = std::count(lines.rest().begin(), lines.rest().end(), '\n') + 1;
  entries.reserve(std::min(most, limits::entries));
  std::vector<int> index(shape.size());
  for (Words words; const std::optional<Line> line = lines.next();) {
    split_words(line->text, words, style.separator);
    if (words.size() != shape.size() + (style.pattern ? 0 : 1)) {
      line->fail("expected {} indices{}, but found {} numbers", shape.size(), style.pattern ? "" : " and a value",
                 words.size());
    }
    if (entries.size() == limits::entries) line->fail("more entries than the limit of {}", limits::entries);
    for (std::size_t place = 0; place < index.size(); ++place) index[place] = line->count(words[place]) - base;
    if (style.has_base_option && std::ranges::count(index, -1) > 0)
      line->fail("has the index 0, but these indices start at 1; give --index-base 0 if they start at 0");
    entries.push_back({position_in(shape, index), style.pattern ? Number::of_integer(1) : line->value(words.back())});
  }
  return entries;
}

std::optional<CoordinateList> CoordinateList::in(std::string_view text, char separator) {
  CoordinateList list{Lines(text, "#%"), separator};
  take_sizes(list);
  Words words;
  Shape index;
  Shape first;
  for (Lines lines = list.lines; const std::optional<Line> line = lines.next(); ++list.count) {
    split_words(line->text, words, separator);
    if (words.size() < 3 || std::ssize(words) > limits::order + 1 || !are_counts(words, words.size() - 1, index))
      return std::nullopt;
    if (list.count == 0) list.largest = index;
    if (list.count == 0 && !are_counts(words, words.size(), first)) first.clear();
    if (index.size() != list.largest.size() || words.back().find(',') != std::string_view::npos) return std::nullopt;
    for (std::size_t place = 0; place < index.size(); ++place) {
      list.largest[place] = std::max(list.largest[place], index[place]);
      if (index[place] == 0 && !list.with_zero) list.with_zero = line;
    }
    if (index.size() == 2)
      (index[0] < index[1] ? list.above : index[0] > index[1] ? list.below : list.on_diagonal) = true;
  }
  if (list.count == 0) return std::nullopt;
  list.first_may_be_sizes = list.declared.empty() && list.count > 1 && !first.empty() &&
                            first.back() == list.count - 1 &&
                            std::equal(list.largest.begin(), list.largest.end(), first.begin());
  return list;
}

Array CoordinateList::read(const ReadOptions& options) const {
  if (with_zero && options.index_base != 0)
    with_zero->fail("has the index 0, but FROSTT's indices start at 1; give --index-base 0 if these start at 0");
  if (declared_count && std::cmp_not_equal(declared_count->count(declared_count->text), count))
    declared_count->fail("declares {} entries, but there are {}", declared_count->text, count);
  const int base = options.index_base.value_or(1);
  if (first_may_be_sizes && !options.header) {
    Lines(lines).next()->fail(
        "may be an entry, or the lengths and the number of entries; give --read-as coordinates, and --header no or "
        "--header yes");
  }
  Shape shape = declared;
  const bool guess = shape.empty();
  for (std::size_t place = 0; guess && place < largest.size(); ++place) shape.push_back(largest[place] + 1 - base);
  Array array = Array::listed(shape, entries_in(lines, shape, base, {separator}));
  array.shape_is_guess = guess;
  options.note(fmt::format("indices from {}{}", base, guess ? ", with no stored shape" : ""));
  return array;
}

}  // namespace paretoeig
