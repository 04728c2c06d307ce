#include "formats/binary/archive.hpp"

#include <minizip/unzip.h>

#include <array>

#include "formats/binary/binary.hpp"
#include "paretoeig/error.hpp"

namespace paretoeig {

Archive::Archive(const std::filesystem::path& file) : zip_(unzOpen64(file.c_str()), unzClose) {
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
    places_.emplace(whole, members_.size());
    members_.push_back({whole, facts.uncompressed_size, place.pos_in_zip_directory, place.num_of_file});
  }
  if (state != UNZ_END_OF_LIST_OF_FILE) throw InputError("the zip archive is damaged or cut short");
}

const Archive::Member* Archive::find(const std::string& name) const {
  const auto found = places_.find(name);
  return found == places_.end() ? nullptr : &members_[found->second];
}

void Archive::read(const Member& member, const std::function<void(std::string_view)>& take) const {
  check_expanded_size(member.size);
  const unz64_file_pos place{member.offset, member.number};
  std::array<char, 1 << 16> buffer{};
  std::uint64_t size = 0;
  int count = unzGoToFilePos64(zip_.get(), &place) == UNZ_OK && unzOpenCurrentFile(zip_.get()) == UNZ_OK ? 1 : -1;
  while (count > 0 && size <= member.size &&
         (count = unzReadCurrentFile(zip_.get(), buffer.data(), buffer.size())) > 0) {
    size += count;
    take({buffer.data(), static_cast<std::size_t>(count)});
  }
  if (unzCloseCurrentFile(zip_.get()) != UNZ_OK || count != 0 || size != member.size)
    throw InputError("is damaged in the archive");
}

}  // namespace paretoeig
