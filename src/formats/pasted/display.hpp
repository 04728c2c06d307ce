/// An array as MATLAB, Octave, Julia and SciPy display it: rows of numbers, in pages and in blocks of columns.
#pragma once

#include <optional>

#include "formats/pasted/pages.hpp"

namespace paretoeig {

/// Whether it tells the type and the size, as "2×2 Matrix{Int64}:" and "3×3 int32 matrix" do.
[[nodiscard]] bool is_display_header(std::string_view text);
/// Whether it is "1.0e+03 *" or "10^3 ×".
[[nodiscard]] bool is_common_factor(std::string_view text);
/// What is between the brackets of a row such as "[ 1  2]" or "⎡1  2⎤".
[[nodiscard]] std::optional<std::string_view> bracketed_row(std::string_view text);

class Display {
 public:
  explicit Display(const Line& start) : start_(start) {}

  void declare(Shape shape) { declared_ = std::move(shape); }
  /// The indices are from 1.
  void begin_page(const Line& line, const std::vector<int>& place);
  void add_page(const Line& line, const std::vector<int>& place, const Array& matrix);
  /// A header, a factor, the start of a block of columns, a row, or an entry of a sparse matrix.
  void add(const Line& line);

  /// Whether nothing but the size has come.
  [[nodiscard]] bool is_empty() const { return pages_.empty() && !sparse_count_; }
  [[nodiscard]] bool lists_entries() const { return sparse_count_.has_value(); }
  /// Whether it has numbers with the four decimals of `format short`.
  [[nodiscard]] bool is_rounded() const { return rounded_; }
  [[nodiscard]] Array finish() &&;

 private:
  void add_header(const Line& line);
  void add_factor(const Line& line);
  void add_entry(const Line& line);

  Line start_;
  Shape declared_;
  Pages pages_;
  std::vector<int> place_;
  Number factor_ = Number::parse("1");
  std::size_t row_ = 0;
  std::optional<std::size_t> sparse_count_;
  int index_base_ = 1;
  std::vector<Placed> entries_;
  bool rounded_ = false;
  std::vector<std::string_view> words_;
};

}  // namespace paretoeig
