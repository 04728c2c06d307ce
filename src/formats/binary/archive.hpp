#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

namespace paretoeig {

/// A zip file, as NumPy and spreadsheets write them. Whatever fails throws InputError.
class Archive {
 public:
  struct Member {
    std::string name;
    std::uint64_t size = 0;
    std::uint64_t offset = 0;  ///< This and the next are its place in the directory.
    std::uint64_t number = 0;
  };

  explicit Archive(const std::filesystem::path& file);

  /// Without folders.
  [[nodiscard]] const std::vector<Member>& members() const { return members_; }
  /// Null for none.
  [[nodiscard]] const Member* find(const std::string& name) const;
  /// Hands the member to `take` in pieces of 64 KiB, so that it can be checked before it is all expanded.
  void read(const Member& member, const std::function<void(std::string_view)>& take) const;

 private:
  std::unique_ptr<void, int (*)(void*)> zip_;
  std::vector<Member> members_;
  std::map<std::string, std::size_t> places_;
};

}  // namespace paretoeig
