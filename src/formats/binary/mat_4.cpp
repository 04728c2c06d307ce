/// Each variable is five integers (its type, rows, columns, whether it is complex, the length of its name), the name,
/// and the numbers by columns. The decimal digits of the type give the byte order, the kind of number and of matrix.
#include <array>
#include <bit>

#include "formats/binary/readers.hpp"

namespace paretoeig {
namespace {

/// A row for each entry, with its row, column and value, and a last row with the shape.
Array from_triples(const BinaryNumbers& table, std::size_t rows) {
  const Shape shape{static_cast<std::size_t>(table.index(rows - 1)),
                    static_cast<std::size_t>(table.index(2 * rows - 1))};
  std::vector<Placed> entries(rows - 1);
  for (std::size_t e = 0; e < entries.size(); ++e)
    entries[e] = {position_in(shape, table.index(e) - 1, table.index(rows + e) - 1), table[2 * rows + e]};
  return Array::listed(shape, std::move(entries), true);
}

}  // namespace

Variables parse_mat_4(const std::shared_ptr<const std::string>& bytes) {
  constexpr std::array<BinaryType, 6> number_types{{{'f', 8}, {'f', 4}, {'i', 4}, {'i', 2}, {'u', 2}, {'u', 1}}};
  enum Kind { full, text, sparse };
  std::string_view rest = *bytes;
  const auto take = [&](std::size_t count, std::size_t size) {
    if (count > rest.size() / size) fail_damaged_mat();
    return std::exchange(rest, rest.substr(count * size)).substr(0, count * size);
  };
  Variables variables;
  while (!rest.empty()) {
    const std::string_view head = take(5, 4);
    const bool big_endian = head[2] != 0 || head[3] != 0;
    const bool swapped = big_endian != (std::endian::native == std::endian::big);
    const auto field = [&](int place) {
      const std::optional<int> value = BinaryNumbers(head, {'i', 4, swapped})[place].to_index();
      if (!value) fail_damaged_mat();
      return static_cast<std::size_t>(*value);
    };
    const std::size_t kind = field(0) % 10;
    if (field(0) / 100 != (big_endian ? 10 : 0) || field(0) / 10 % 10 >= number_types.size() || kind > sparse)
      fail_damaged_mat();
    BinaryType type = number_types.at(field(0) / 10 % 10);
    type.swapped = swapped;
    const Shape shape{field(1), field(2)};
    const std::string_view padded = take(field(4), 1);
    const std::string name(padded.substr(0, padded.find('\0')));
    const bool two_parts = field(3) != 0 && kind != sparse;
    const BinaryNumbers numbers(take(shape[0] * shape[1], type.size), type);
    const auto imaginary =
        two_parts ? std::optional(BinaryNumbers(take(numbers.size(), type.size), type)) : std::nullopt;
    if (name.empty() || (kind == sparse && (shape[0] == 0 || shape[1] < 3))) fail_damaged_mat();
    if (kind == text) {
      variables.push_back(mat_object(name));
    } else if (two_parts || (kind == sparse && shape[1] > 3)) {
      variables.push_back(unusable_variable(name, holds_complex_numbers, true));
    } else {
      variables.push_back({name, [bytes, kind, shape, numbers] {
                             return kind == sparse ? from_triples(numbers, shape[0])
                                                   : Array::dense(shape, numbers.all(), Layout::columns);
                           }});
    }
    if (kind == full)
      variables.back().doubles = [bytes, shape, numbers, imaginary] {
        return Doubles::stored(shape, Layout::columns, numbers, imaginary);
      };
  }
  return variables;
}

}  // namespace paretoeig
