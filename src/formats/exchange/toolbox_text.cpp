/// A word for the kind, the order, the lengths, for `sptensor` the number of entries, and then the numbers.
#include <fmt/format.h>

#include "formats/arrays/coordinates.hpp"
#include "formats/exchange/readers.hpp"
#include "paretoeig/error.hpp"

namespace paretoeig {

Array parse_toolbox_text(std::string_view text, const ReadOptions& options) {
  Lines lines(text, "#%");
  const auto next = [&] {
    const std::optional<Line> line = lines.next();
    if (!line) throw InputError("is cut short before its numbers");
    return *line;
  };
  const std::string_view kind = next().text;
  if (kind == "ktensor") throw InputError("holds a ktensor; export full(X) instead");
  const Line order = next();
  const Line lengths = next();
  const Shape shape = lengths_in(lengths);
  if (std::ssize(shape) != order.count(order.text)) lengths.fail("expected {} lengths", order.text);
  if (kind == "sptensor") {
    const Line count = next();
    // MATLAB starts at 1, and pyttb may start at 0 without saying so.
    const std::optional<int> base = options.index_base ? options.index_base : evident_base(lines, shape);
    if (!base) reject("in this {} tensor the indices may start at 0 or at 1; give --index-base", shown_shape(shape));
    options.note(fmt::format("indices from {}", *base));
    std::vector<Placed> entries = entries_in(lines, shape, *base);
    if (std::ssize(entries) != count.count(count.text))
      count.fail("the entries are not as many as declared; the file may be cut short");
    return Array::listed(shape, std::move(entries));
  }
  static_cast<void>(checked_size(shape));
  if (kind != "tensor" && options.layout) options.note(options.layout == Layout::rows ? "by rows" : "by columns");
  return Array::in_open_layout(shape, numbers_in(lines), kind == "tensor" ? Layout::columns : options.layout,
                               "'matrix' goes by columns if MATLAB wrote it and by rows if pyttb did");
}

}  // namespace paretoeig
