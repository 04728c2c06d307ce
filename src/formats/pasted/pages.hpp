/// An array as it is written for people: one matrix at a time.
#pragma once

#include <map>
#include <vector>

#include "formats/arrays/array.hpp"
#include "text/text.hpp"

namespace paretoeig {

/// One matrix: a whole variable, or its page at some trailing indices.
struct Page {
  Line start;
  std::vector<std::vector<Number>> rows{};

  /// At the end of this row.
  void add(std::size_t row, Number number) {
    if (row >= rows.size()) rows.resize(row + 1);
    rows[row].push_back(std::move(number));
  }
  [[nodiscard]] static Page of(const Line& start, const Array& matrix);
};
/// By their trailing indices, from 1.
using Pages = std::map<std::vector<int>, Page>;

/// Fails if the pages are ragged, or some are missing.
[[nodiscard]] Array assembled(Pages pages);

}  // namespace paretoeig
