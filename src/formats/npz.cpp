#include <fmt/format.h>
#include <minizip/unzip.h>

#include <algorithm>
#include <array>
#include <memory>

#include "formats/readers.hpp"
#include "paretoeig/error.hpp"

namespace paretoeig {
namespace {

class Archive {
 public:
  struct Member {
    std::string name;  ///< Without its extension.
    bool is_array;
    std::uint64_t size;
    unz64_file_pos place;
  };

  explicit Archive(const std::filesystem::path& file) : zip_(unzOpen64(file.c_str()), unzClose) {
    int state = zip_ ? unzGoToFirstFile(zip_.get()) : UNZ_BADZIPFILE;
    for (std::string name(1 << 16, '\0'); state == UNZ_OK; state = unzGoToNextFile(zip_.get())) {
      unz_file_info64 facts{};
      unz64_file_pos place{};
      if (unzGetCurrentFileInfo64(zip_.get(), &facts, name.data(), name.size() - 1, nullptr, 0, nullptr, 0) != UNZ_OK ||
          unzGetFilePos64(zip_.get(), &place) != UNZ_OK) {
        break;
      }
      const std::string whole = name.substr(0, facts.size_filename);
      if (whole.ends_with('/') || whole.starts_with("__MACOSX/")) continue;
      members.push_back({whole.substr(0, whole.rfind('.')), whole.ends_with(".npy"), facts.uncompressed_size, place});
    }
    if (state != UNZ_END_OF_LIST_OF_FILE) throw InputError("the .npz archive is damaged or cut short");
    if (std::none_of(members.begin(), members.end(), [](const Member& member) { return member.is_array; }))
      throw InputError("is a zip archive with no .npy array; from a spreadsheet, save CSV");
  }

  [[nodiscard]] const Member* find(std::string_view name) const {
    const auto found = std::find_if(members.begin(), members.end(), [&](const Member& m) { return m.name == name; });
    return found == members.end() ? nullptr : &*found;
  }

  [[nodiscard]] std::string bytes_of(const Member& member) const {
    check_expanded_size(member.size);
    std::string bytes;
    std::array<char, 1 << 16> buffer{};
    int count =
        unzGoToFilePos64(zip_.get(), &member.place) == UNZ_OK && unzOpenCurrentFile(zip_.get()) == UNZ_OK ? 1 : -1;
    while (count > 0 && bytes.size() <= member.size &&
           (count = unzReadCurrentFile(zip_.get(), buffer.data(), buffer.size())) > 0) {
      bytes.append(buffer.data(), count);
      if (bytes.size() != buffer.size()) continue;
      parse_npy_header(bytes, member.size);
      bytes.reserve(member.size);
    }
    if (unzCloseCurrentFile(zip_.get()) != UNZ_OK || count != 0 || bytes.size() != member.size)
      throw InputError("is damaged in the archive");
    return bytes;
  }

  std::vector<Member> members;

 private:
  std::unique_ptr<void, int (*)(void*)> zip_;
};

/// A member's numbers as they are stored.
class StoredMember {
 public:
  StoredMember(const Archive& archive, std::string_view name) {
    if (archive.find(name) == nullptr) throw InputError(fmt::format("the member '{}' is missing", name));
    bytes_ = archive.bytes_of(*archive.find(name));
    header_ = parse_npy_header(bytes_, bytes_.size());
    numbers_.emplace(std::string_view(bytes_).substr(header_.data_start), header_.type);
  }
  StoredMember(const StoredMember&) = delete;
  StoredMember& operator=(const StoredMember&) = delete;

  const BinaryNumbers& operator*() const { return *numbers_; }
  const BinaryNumbers* operator->() const { return &*numbers_; }
  /// Where (row, column) of a matrix with this many rows is.
  [[nodiscard]] std::size_t place(std::size_t row, std::size_t column, std::size_t rows) const {
    return header_.layout == Layout::rows ? row * (numbers_->size() / rows) + column : column * rows + row;
  }

 private:
  std::string bytes_;
  NpyHeader header_{};
  std::optional<BinaryNumbers> numbers_;
};

void require_sound(bool holds) {
  if (!holds) throw InputError("the sparse array is damaged");
}

Array from_coordinates(const Archive& archive, const Shape& shape) {
  const StoredMember values(archive, "data");
  const bool joined = archive.find("coords") != nullptr;
  const StoredMember first(archive, joined ? "coords" : "row");
  std::optional<StoredMember> columns;
  if (!joined) columns.emplace(archive, "col");
  require_sound(joined ? first->size() == values->size() * shape.size()
                       : shape.size() == 2 && first->size() == values->size() && (*columns)->size() == values->size());
  std::vector<Placed> entries(checked_size({values->size()}));
  std::vector<int> index(shape.size());
  for (std::size_t e = 0; e < entries.size(); ++e) {
    for (std::size_t i = 0; i < index.size(); ++i)
      index[i] = joined ? first->index(first.place(i, e, index.size())) : (i == 0 ? first : *columns)->index(e);
    entries[e] = {position_in(shape, index), (*values)[e]};
  }
  return Array::listed(shape, std::move(entries), true);
}

/// Row d of the data holds the diagonal offsets[d], each entry in its own column.
Array from_diagonals(const Archive& archive, const Shape& shape) {
  const StoredMember values(archive, "data");
  const StoredMember offsets(archive, "offsets");
  const std::size_t count = offsets->size();
  require_sound(shape.size() == 2 && (count == 0 ? values->size() : values->size() % count) == 0);
  std::vector<Placed> entries;
  for (std::size_t d = 0; d < count; ++d) {
    const Number offset = (*offsets)[d];
    const std::optional<int> size = (offset.sign() < 0 ? -offset : offset).to_index();
    require_sound(size.has_value());
    for (int column = 0; std::cmp_less(column, std::min(values->size() / count, shape[1])); ++column) {
      const int row = column - offset.sign() * *size;
      if (row >= 0 && std::cmp_less(row, shape[0]))
        entries.push_back({position_in(shape, row, column), (*values)[values.place(d, column, count)]});
    }
  }
  return Array::listed(shape, std::move(entries), true);
}

bool is_scipy_sparse(const Archive& archive) {
  return archive.find("format") != nullptr && archive.find("shape") != nullptr && archive.find("data") != nullptr &&
         archive.find("A") == nullptr;
}

Array scipy_sparse(const Archive& archive) {
  std::string format = archive.bytes_of(*archive.find("format"));  // bytes or UTF-32, after the header's line
  format.erase(0, format.rfind('\n') + 1);
  std::erase(format, '\0');
  const StoredMember lengths(archive, "shape");
  Shape shape(checked_size({lengths->size()}));
  for (std::size_t i = 0; i < shape.size(); ++i) shape[i] = lengths->index(i);
  if (format == "coo") return from_coordinates(archive, shape);
  if (format == "dia") return from_diagonals(archive, shape);
  if (format != "csr" && format != "csc") {
    throw InputError(fmt::format("SciPy's sparse format '{}' is not read; save X.tocsr()", format.substr(0, 10)));
  }
  return from_compressed(shape, *StoredMember(archive, "indptr"), *StoredMember(archive, "indices"),
                         *StoredMember(archive, "data"), format == "csr" ? Layout::rows : Layout::columns);
}

}  // namespace

Variables read_npz(const std::filesystem::path& file) {
  const auto archive = std::make_shared<const Archive>(file);
  constexpr std::array sparse_members{"format", "shape", "data",   "indptr",  "indices",
                                      "row",    "col",   "coords", "offsets", "_is_array"};
  const bool sparse = is_scipy_sparse(*archive);
  Variables variables;
  for (const Archive::Member& member : archive->members) {
    if (sparse && std::find(sparse_members.begin(), sparse_members.end(), member.name) != sparse_members.end())
      continue;
    variables.push_back({member.name,
                         [archive, &member] { return parse_npy(archive->bytes_of(member)); },
                         member.is_array,
                         {},
                         [archive, &member] { return parse_npy_doubles(archive->bytes_of(member)); }});
  }
  if (sparse) variables.push_back(variable_of(variables.empty() ? "" : "A", scipy_sparse(*archive)));
  return variables;
}

}  // namespace paretoeig
