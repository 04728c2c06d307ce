/// A word for the kind, the order, the lengths, for `sptensor` the number of entries, and then the numbers.
#include <fmt/core.h>

#include <algorithm>

#include "formats/readers.hpp"
#include "paretoeig/error.hpp"

namespace paretoeig {
namespace {

/// MATLAB starts at 1, and pyttb may start at 0 without saying so. An index of 0, or one equal to a length, tells.
int index_base(const std::vector<Tensor::Entry>& as_written, const Shape& shape) {
  bool reaches_end = as_written.empty();
  for (const Tensor::Entry& entry : as_written) {
    for (std::size_t place = 0; place < shape.size(); ++place) {
      if (entry.index[place] == 0) return 0;
      reaches_end = reaches_end || static_cast<std::size_t>(entry.index[place]) >= shape[place];
    }
  }
  if (reaches_end) return 1;
  throw InputError(
      fmt::format("in this {} tensor the indices may start at 0 or at 1; give --index-base", shown_shape(shape)));
}

Array sparse_tensor(const std::vector<Line>& lines, const Shape& shape, const ReadOptions& options) {
  if (lines.size() < 4 || lines.size() - 4 != static_cast<std::size_t>(lines[3].count(lines[3].text))) {
    lines.back().fail("the entries are not as many as declared; the file may be cut short");
  }
  std::vector<Tensor::Entry> entries;
  for (std::size_t i = 4; i < lines.size(); ++i) entries.push_back(parse_entry(lines[i], shape.size(), 0));
  const int base = options.index_base ? *options.index_base : index_base(entries, shape);
  for (Tensor::Entry& entry : entries) {
    for (int& index : entry.index) index -= base;
  }
  return Array::from_entries(shape, std::move(entries));
}

}  // namespace

Tensor::Entry parse_entry(const Line& line, std::size_t order, int base) {
  const std::vector<std::string_view> words = words_of(line.text);
  if (words.size() != order + 1)
    line.fail(fmt::format("expected {} indices and a value, but found {} numbers", order, words.size()));
  Tensor::Entry entry{{}, line.rational(words.back())};
  for (std::size_t place = 0; place < order; ++place) entry.index.push_back(line.count(words[place]) - base);
  return entry;
}

Array parse_toolbox_text(std::string_view text, const ReadOptions& options) {
  const std::vector<Line> lines = lines_of(text, "#%");
  if (lines.size() < 3) throw InputError("is cut short before its shape");
  if (lines[0].text == "ktensor") throw InputError("holds a ktensor; export full(X) instead");
  Shape shape;
  for (const std::string_view word : words_of(lines[2].text)) shape.push_back(lines[2].count(word));
  if (std::ssize(shape) != lines[1].count(lines[1].text))
    lines[2].fail(fmt::format("expected {} lengths", lines[1].text));
  if (lines[0].text == "sptensor") return sparse_tensor(lines, shape, options);
  static_cast<void>(checked_size(shape));
  std::vector<Rational> values;
  for (std::size_t i = 3; i < lines.size(); ++i) {
    for (const std::string_view word : words_of(lines[i].text)) values.push_back(lines[i].rational(word));
  }
  if (lines[0].text == "tensor") return Array::dense(shape, std::move(values), Layout::columns);
  Array array = Array::dense(shape, values, options.layout.value_or(Layout::columns));
  if (!options.layout && array.values != values) {
    throw InputError(
        fmt::format("this {} 'matrix' goes by columns if MATLAB wrote it and by rows if pyttb did; give "
                    "--layout columns or --layout rows",
                    shown_shape(shape)));
  }
  return array;
}

}  // namespace paretoeig
