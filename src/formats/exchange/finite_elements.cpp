/// The lists of entries that CalculiX and Abaqus write. Neither has a header, and of a symmetric matrix both write one
/// triangle.
#include <fmt/format.h>

#include <algorithm>

#include "formats/arrays/coordinates.hpp"
#include "formats/exchange/readers.hpp"
#include "formats/table/readers.hpp"
#include "paretoeig/error.hpp"
#include "paretoeig/limits.hpp"

namespace paretoeig {
namespace {

/// The next line that is no comment.
std::optional<Line> next_abaqus_line(Lines& lines) {
  std::optional<Line> line = lines.next();
  while (line && line->text.starts_with("**")) line = lines.next();
  return line;
}

/// Abaqus gives negative numbers to the nodes that it makes itself.
std::optional<Freedom> freedom_in(std::string_view node, std::string_view freedom) {
  const std::optional<int> first = whole_number<int>(node);
  const std::optional<int> second = whole_number<int>(freedom);
  return first && second > 0 ? std::optional(Freedom(*first, *second)) : std::nullopt;
}

struct AbaqusEntry {
  Freedom row;
  Freedom column;
  Number value;
};

std::vector<AbaqusEntry> abaqus_entries(std::string_view text) {
  std::vector<AbaqusEntry> entries;
  std::vector<std::string_view> words;
  for (Lines lines(text); const std::optional<Line> line = next_abaqus_line(lines);) {
    split_words(line->text, words, ',');
    const bool has_five = words.size() == 5 && std::ranges::count(line->text, ',') == 4;
    const std::optional<Freedom> row = has_five ? freedom_in(words[0], words[1]) : std::nullopt;
    const std::optional<Freedom> column = has_five ? freedom_in(words[2], words[3]) : std::nullopt;
    if (!row || !column)
      line->fail("an entry of Abaqus is a node, a freedom, a node, a freedom and a value, with commas");
    if (entries.size() == limits::entries) line->fail("more entries than the limit of {}", limits::entries);
    entries.push_back({*row, *column, line->value(words[4])});
  }
  return entries;
}

/// 1 if no entry is listed on both sides of the diagonal, and 0 if the list is of the whole matrix.
int abaqus_mirror(const std::vector<Placed>& entries, std::size_t n, const ReadOptions& options) {
  std::vector<std::uint64_t> positions = mapped(entries, &Placed::position);
  std::ranges::sort(positions);
  const auto has_partner = [&](std::uint64_t position) {
    return position / n != position % n && std::ranges::binary_search(positions, position % n * n + position / n);
  };
  return options.symmetric != false && std::ranges::none_of(positions, has_partner) ? 1 : 0;
}

/// The last number of a list that was cut short may have lost its exponent.
void require_last_line(std::string_view text) {
  const std::string_view last = text.substr(text.rfind('\n') + 1);
  const std::size_t exponent = last.find_last_of("eE");
  const bool is_whole = trimmed(last).empty() || (exponent != std::string_view::npos && last.size() - exponent > 3);
  if (!is_whole && text.substr(0, text.find('\n')).find("e+") != std::string_view::npos)
    throw InputError("its last line has no end, so it seems cut short");
}

}  // namespace

Contents parse_calculix(std::string_view text, const ReadOptions& options) {
  require_last_line(text);
  const std::optional<CoordinateList> list = CoordinateList::in(text);
  if (!list || list->largest.size() != 2 || list->with_zero || !list->declared.empty())
    throw InputError("by its name it is a matrix of CalculiX, but not every line is a row, a column and a value");
  const std::size_t n = std::ranges::max(list->largest);
  const bool mirrors = list->above != list->below && options.symmetric != false;
  Array array = mirrored({n, n}, entries_in(list->lines, {n, n}, 1), mirrors ? 1 : 0, options);
  array.shape_is_guess = true;
  return contents_of(std::move(array), {"--symmetric"});
}

bool is_abaqus(std::string_view extension, std::string_view text) {
  Lines lines(text);
  const std::string_view first = next_abaqus_line(lines).value_or(Line()).text;
  if (first.size() > 200 || std::ranges::count(first, ',') != 4) return false;
  const std::vector<std::string_view> cells = words_of(first, ", \t");
  if (cells.size() != 5 || !freedom_in(cells[0], cells[1]) || !freedom_in(cells[2], cells[3])) return false;
  // Its own spacing, as in "1,1, 1,1,  2.0e+00", sets it apart from a row of a table.
  return extension == ".mtx" ||
         first.starts_with(fmt::format("{},{}, {},{}, ", cells[0], cells[1], cells[2], cells[3]));
}

Contents parse_abaqus(std::string_view text, const ReadOptions& options) {
  require_last_line(text);
  std::vector<AbaqusEntry> given = abaqus_entries(text);
  if (given.size() == 5 && text.find_first_of("eE") == std::string_view::npos)
    throw InputError(
        "this may be a 5x5 table, or five entries of Abaqus; give --read-as matrix, or write the entries' values with "
        "exponents, as Abaqus does");
  std::vector<Freedom> freedoms;
  for (const AbaqusEntry& entry : given) freedoms.insert(freedoms.end(), {entry.row, entry.column});
  std::ranges::sort(freedoms);
  freedoms.erase(std::unique(freedoms.begin(), freedoms.end()), freedoms.end());
  freedoms.shrink_to_fit();
  const std::size_t n = freedoms.size();
  if (n == 0) throw InputError("holds no numbers");
  const auto place = [&](const Freedom& freedom) {
    return std::ranges::lower_bound(freedoms, freedom) - freedoms.begin();
  };
  const Number fixed = Number::parse("1e36");
  if (std::ranges::count(given, fixed, &AbaqusEntry::value) > 0)
    options.warn("an entry of 1e36 is how Abaqus marks a fixed freedom; it is used as it stands");
  std::vector<Placed> entries = mapped(std::exchange(given, {}), [&](AbaqusEntry& entry) {
    return Placed{place(entry.row) * n + place(entry.column), std::move(entry.value)};
  });
  options.note("variables by node and then by freedom");
  const int mirror = abaqus_mirror(entries, n, options);
  Array array = mirrored({n, n}, std::move(entries), mirror, options);
  array.freedoms = std::move(freedoms);
  return contents_of(std::move(array), {"--symmetric"});
}

}  // namespace paretoeig
