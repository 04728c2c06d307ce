/// Pieces of JSON, CSV and tables that all reports share.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "problem/data/sparse_spectrum.hpp"

namespace paretoeig {

/// The shortest text that reads back as this double; "inf" and "-inf" in quotes, and null for NaN.
[[nodiscard]] std::string json_number(double value);
/// A decimal, or a fraction in quotes.
[[nodiscard]] std::string json_exact(const Rational& value);
[[nodiscard]] std::string json_numbers(std::span<const double> values);
/// The same, at the end of a long text.
void append_json(std::string& text, double value);
void append_json(std::string& text, std::span<const double> values);
void append_json(std::string& text, const SparseVector& values);
/// All components, with the separator between them.
void append_numbers(std::string& text, const SparseVector& values, std::string_view separator);
inline constexpr std::size_t longest_json_number = 24;
/// Null for none.
[[nodiscard]] std::string json_interval(const std::optional<Interval>& interval);
[[nodiscard]] std::string json_strings(const std::vector<std::string>& texts);
/// Keys, with values that are JSON already.
using JsonMembers = std::vector<std::pair<std::string, std::string>>;
/// With a last member "read", unless that is empty.
[[nodiscard]] std::string json_object(JsonMembers members, std::string_view read = "");
/// The line of a table that says how the problem was read, if it was.
[[nodiscard]] std::string read_line(std::string_view read);
/// Items that are JSON already, one a line.
[[nodiscard]] std::string json_lines(const std::vector<std::string>& items);

/// In full up to so many digits, and past that as "about 1.23e456".
[[nodiscard]] std::string shown_count(const Rational& count, std::size_t most_digits = 100);
/// Indices from 0 as they are shown, from 1.
[[nodiscard]] std::string shown_indices(std::span<const int> indices, std::string_view separator);
/// A table shows a longer vector by its non-zeros.
inline constexpr int longest_shown_vector = 64;
/// To six digits, for tables: "(0.5, 0, 0.5)", or if it is long "(1: 0.5, 3: 0.5)", with any names for the indices.
[[nodiscard]] std::string shown_vector(const SparseVector& values, const std::vector<std::string>& names = {});

/// "[0.5, inf)", and "the 3 largest eigenvalues in [0.5, inf)".
[[nodiscard]] std::string in_words(const Window& window);
[[nodiscard]] std::string in_words(const Question& question);
[[nodiscard]] std::string bracket_in_words(const Question& question, const Interval& bracket);

/// A cell of text, quoted and marked so that a spreadsheet does not take it for a formula.
[[nodiscard]] std::string csv_text(std::string_view text);
/// ",x1,x2,...".
[[nodiscard]] std::string csv_headings(std::string_view name, std::size_t count);
/// ",0.5,0.25,...", or empty cells if there are no values.
[[nodiscard]] std::string csv_numbers(std::span<const double> values, std::size_t count);

/// Indented, and broken at spaces into lines that fit a terminal.
[[nodiscard]] std::string wrapped(std::string_view text);

/// The widths of a table's columns. A very long cell pushes on the rest of its own row alone.
class Columns {
 public:
  void fit(const std::vector<std::string>& row);
  /// Of a row that has been fitted, but perhaps for its last cell.
  [[nodiscard]] std::string line(const std::vector<std::string>& row) const;

 private:
  std::vector<std::size_t> widths_;
};

/// Rows of cells in aligned columns.
[[nodiscard]] std::string aligned(const std::vector<std::vector<std::string>>& rows);

}  // namespace paretoeig
