#include "formats/pasted/pages.hpp"

#include <algorithm>

namespace paretoeig {

Page Page::of(const Line& start, const Array& matrix) {
  if (matrix.shape.size() != 2) start.fail("a page is a matrix, but this is {}", shown_shape(matrix.shape));
  Page page{start};
  std::size_t place = 0;
  for (Number& number : matrix.values()) page.add(place++ / matrix.shape[1], std::move(number));
  return page;
}

Array assembled(Pages pages) {
  const Page& first = pages.begin()->second;
  if (first.rows.empty()) first.start.fail("no numbers follow");
  Shape shape{first.rows.size(), first.rows[0].size()};
  shape.resize(2 + pages.begin()->first.size());
  for (const auto& [place, page] : pages) {
    const auto fits = [&](const auto& row) { return row.size() == shape[1]; };
    if (place.size() + 2 != shape.size() || page.rows.size() != shape[0] ||
        !std::all_of(page.rows.begin(), page.rows.end(), fits)) {
      page.start.fail("its rows or pages are ragged: expected {} rows of {} numbers", shape[0], shape[1]);
    }
    for (std::size_t i = 0; i < place.size(); ++i) {
      if (place[i] < 1) page.start.fail("pages are counted from 1");
      shape[2 + i] = std::max<std::size_t>(shape[2 + i], place[i]);
    }
  }
  if (pages.size() * shape[0] * shape[1] != checked_size(shape))
    first.start.fail("pages of the {} array are missing", shown_shape(shape));
  std::vector<Number> values;
  values.reserve(checked_size(shape));
  for (std::size_t i = 0; i < shape[0]; ++i) {
    for (std::size_t j = 0; j < shape[1]; ++j) {
      for (auto& [place, page] : pages) values.push_back(std::move(page.rows[i][j]));
    }
  }
  return Array::dense(shape, std::move(values), Layout::rows);
}

}  // namespace paretoeig
