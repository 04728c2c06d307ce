#include <fmt/core.h>
#include <minizip/unzip.h>

#include <algorithm>
#include <array>
#include <map>
#include <memory>

#include "formats/readers.hpp"
#include "paretoeig/error.hpp"
#include "paretoeig/limits.hpp"

namespace paretoeig {
namespace {

class Archive {
 public:
  explicit Archive(const std::filesystem::path& file) : zip_(unzOpen64(file.c_str()), unzClose) {
    if (!zip_) throw InputError("the .npz archive is damaged or cut short");
    for (int state = unzGoToFirstFile(zip_.get()); state == UNZ_OK; state = unzGoToNextFile(zip_.get())) {
      std::array<char, 256> name{};
      unz_file_info64 facts{};
      if (unzGetCurrentFileInfo64(zip_.get(), &facts, name.data(), name.size() - 1, nullptr, 0, nullptr, 0) != UNZ_OK)
        break;
      const std::string member = name.data();
      if (member.ends_with(".npy")) sizes[member.substr(0, member.size() - 4)] = facts.uncompressed_size;
    }
    if (sizes.empty()) throw InputError("is a zip archive with no .npy array; from a spreadsheet, save CSV");
  }

  [[nodiscard]] std::string bytes_of(const std::string& name) const {
    if (!sizes.contains(name)) throw InputError(fmt::format("the member '{}' is missing", name));
    if (sizes.at(name) > limits::file_bytes)
      throw InputError(fmt::format("expands past the limit of {} MiB", limits::file_bytes >> 20));
    std::string bytes;
    std::array<char, 1 << 16> buffer{};
    int count =
        unzLocateFile(zip_.get(), (name + ".npy").c_str(), 1) == UNZ_OK && unzOpenCurrentFile(zip_.get()) == UNZ_OK
            ? 1
            : -1;
    while (count > 0 && bytes.size() <= sizes.at(name) &&
           (count = unzReadCurrentFile(zip_.get(), buffer.data(), buffer.size())) > 0) {
      bytes.append(buffer.data(), count);
      if (bytes.size() == buffer.size()) check_npy_size(bytes, sizes.at(name));
    }
    if (unzCloseCurrentFile(zip_.get()) != UNZ_OK || count != 0 || bytes.size() != sizes.at(name))
      throw InputError("is damaged in the archive");
    return bytes;
  }

  [[nodiscard]] std::vector<Rational> numbers(const std::string& name) const {
    return parse_npy(bytes_of(name)).values;
  }

  std::map<std::string, std::uint64_t> sizes;

 private:
  std::unique_ptr<void, int (*)(void*)> zip_;
};

Array from_coordinates(const Archive& archive, const Shape& shape) {
  const std::vector<Rational> values = archive.numbers("data");
  std::vector<Rational> coordinates = archive.numbers(archive.sizes.contains("coords") ? "coords" : "row");
  if (!archive.sizes.contains("coords")) {
    for (Rational& column : archive.numbers("col")) coordinates.push_back(std::move(column));
  }
  if (coordinates.size() != values.size() * shape.size()) throw InputError("the sparse array is damaged");
  std::vector<Tensor::Entry> entries(values.size());
  for (std::size_t e = 0; e < values.size(); ++e) {
    for (std::size_t place = e; place < coordinates.size(); place += values.size())
      entries[e].index.push_back(to_index(coordinates[place]));
    entries[e].value = values[e];
  }
  return Array::from_entries(shape, std::move(entries), true);
}

/// Row d of the data holds the diagonal offsets[d], each entry in its own column.
Array from_diagonals(const Archive& archive, const Shape& shape) {
  const std::vector<Rational> values = archive.numbers("data");
  const std::vector<Rational> offsets = archive.numbers("offsets");
  if (shape.size() != 2 || (offsets.empty() ? values.size() : values.size() % offsets.size()) != 0)
    throw InputError("the sparse array is damaged");
  std::vector<Tensor::Entry> entries;
  for (std::size_t place = 0; place < values.size(); ++place) {
    const std::size_t length = values.size() / offsets.size();
    const std::size_t column = place % length;
    const Rational row = Rational(column) - offsets[place / length];
    if (row >= 0 && row < shape[0] && column < shape[1])
      entries.push_back({{to_index(row), static_cast<int>(column)}, values[place]});
  }
  return Array::from_entries(shape, std::move(entries), true);
}

Array scipy_sparse(const Archive& archive) {
  std::string format = archive.bytes_of("format");  // bytes or UTF-32, after the header's line
  format.erase(0, format.rfind('\n') + 1);
  std::erase(format, '\0');
  Shape shape;
  for (const Rational& length : archive.numbers("shape")) shape.push_back(to_index(length));
  if (format == "coo") return from_coordinates(archive, shape);
  if (format == "dia") return from_diagonals(archive, shape);
  if (format != "csr" && format != "csc") {
    throw InputError(fmt::format("SciPy's sparse format '{}' is not read; save X.tocsr()", format.substr(0, 10)));
  }
  return from_compressed(shape, archive.numbers("indptr"), archive.numbers("indices"), archive.numbers("data"),
                         format == "csr" ? Layout::rows : Layout::columns);
}

}  // namespace

Variables read_npz(const std::filesystem::path& file) {
  const auto archive = std::make_shared<Archive>(file);
  if (archive->sizes.contains("format") && archive->sizes.contains("shape") && archive->sizes.contains("data")) {
    return {variable_of("", scipy_sparse(*archive))};
  }
  Variables variables;
  for (const auto& member : archive->sizes) {
    variables.push_back({member.first, [archive, name = member.first] { return parse_npy(archive->bytes_of(name)); }});
  }
  return variables;
}

}  // namespace paretoeig
