#include <fmt/format.h>

#include <algorithm>

#include "formats/binary/readers.hpp"

namespace paretoeig {
namespace {

const Archive::Member* array_named(const Archive& archive, std::string_view name) {
  return archive.find(fmt::format("{}.npy", name));
}

std::string npy_bytes(const Archive& archive, const Archive::Member& member) {
  std::string bytes;
  archive.read(member, [&](std::string_view piece) {
    if (bytes.empty() && piece.size() < member.size) {
      parse_npy_header(piece, member.size);
      bytes.reserve(member.size);
    }
    bytes += piece;
  });
  return bytes;
}

/// A member's numbers as they are stored.
struct StoredMember : BinaryNumbers {
  std::shared_ptr<const std::string> bytes;
  Layout layout;

  /// Where (row, column) of a matrix with this many rows is.
  [[nodiscard]] std::size_t place(std::size_t row, std::size_t column, std::size_t rows) const {
    return layout == Layout::rows ? row * (size() / rows) + column : column * rows + row;
  }
};

StoredMember stored_member(const Archive& archive, std::string_view name) {
  if (array_named(archive, name) == nullptr) reject("the member '{}' is missing", name);
  const auto bytes = std::make_shared<const std::string>(npy_bytes(archive, *array_named(archive, name)));
  const NpyHeader header = parse_npy_header(*bytes, bytes->size());
  return {{std::string_view(*bytes).substr(header.data_start), header.type}, bytes, header.layout};
}

void require_sound(bool holds) {
  if (!holds) throw InputError("the sparse array is damaged");
}

Array from_coordinates(const Archive& archive, const Shape& shape) {
  const StoredMember values = stored_member(archive, "data");
  const bool joined = array_named(archive, "coords") != nullptr;
  const StoredMember first = stored_member(archive, joined ? "coords" : "row");
  const StoredMember second = joined ? first : stored_member(archive, "col");
  require_sound(joined ? first.size() == values.size() * shape.size()
                       : shape.size() == 2 && first.size() == values.size() && second.size() == values.size());
  std::vector<Placed> entries(checked_size({values.size()}));
  std::vector<int> index(shape.size());
  for (std::size_t e = 0; e < entries.size(); ++e) {
    for (std::size_t i = 0; i < index.size(); ++i)
      index[i] = joined ? first.index(first.place(i, e, index.size())) : (i == 0 ? first : second).index(e);
    entries[e] = {position_in(shape, index), values[e]};
  }
  return Array::listed(shape, std::move(entries), true);
}

/// Row d of the data holds the diagonal offsets[d], each entry in its own column.
Array from_diagonals(const Archive& archive, const Shape& shape) {
  const StoredMember values = stored_member(archive, "data");
  const StoredMember offsets = stored_member(archive, "offsets");
  const std::size_t count = offsets.size();
  require_sound(shape.size() == 2 && (count == 0 ? values.size() : values.size() % count) == 0);
  std::vector<Placed> entries;
  for (std::size_t d = 0; d < count; ++d) {
    const Number offset = offsets[d];
    const std::optional<int> size = (offset.sign() < 0 ? -offset : offset).to_index();
    require_sound(size.has_value());
    for (int column = 0; std::cmp_less(column, std::min(values.size() / count, shape[1])); ++column) {
      const int row = column - offset.sign() * *size;
      if (row >= 0 && std::cmp_less(row, shape[0]))
        entries.push_back({position_in(shape, row, column), values[values.place(d, column, count)]});
    }
  }
  return Array::listed(shape, std::move(entries), true);
}

bool is_scipy_sparse(const Archive& archive) {
  return array_named(archive, "format") != nullptr && array_named(archive, "shape") != nullptr &&
         array_named(archive, "data") != nullptr && array_named(archive, "A") == nullptr;
}

Array scipy_sparse(const Archive& archive) {
  std::string format = npy_bytes(archive, *array_named(archive, "format"));  // bytes or UTF-32, after the header's line
  format.erase(0, format.rfind('\n') + 1);
  std::erase(format, '\0');
  const StoredMember lengths = stored_member(archive, "shape");
  Shape shape(checked_size({lengths.size()}));
  for (std::size_t i = 0; i < shape.size(); ++i) shape[i] = lengths.index(i);
  if (format == "coo") return from_coordinates(archive, shape);
  if (format == "dia") return from_diagonals(archive, shape);
  if (format != "csr" && format != "csc")
    reject("SciPy's sparse format '{}' is not read; save X.tocsr()", format.substr(0, 10));
  return from_compressed(shape, stored_member(archive, "indptr"), stored_member(archive, "indices"),
                         stored_member(archive, "data"), format == "csr" ? Layout::rows : Layout::columns);
}

}  // namespace

Variables read_npz(const std::shared_ptr<const Archive>& archive) {
  const bool sparse = is_scipy_sparse(*archive);
  Variables variables;
  for (const Archive::Member& member : archive->members()) {
    const std::string name = member.name.substr(0, member.name.rfind('.'));
    if (sparse && is_one_of(name, "format shape data indptr indices row col coords offsets _is_array")) continue;
    variables.push_back({name,
                         [archive, &member] { return parse_npy(npy_bytes(*archive, member)); },
                         member.name.ends_with(".npy"),
                         {},
                         [archive, &member] { return parse_npy_doubles(npy_bytes(*archive, member)); }});
  }
  if (sparse) variables.push_back(variable_of(variables.empty() ? "" : "A", scipy_sparse(*archive)));
  return variables;
}

}  // namespace paretoeig
