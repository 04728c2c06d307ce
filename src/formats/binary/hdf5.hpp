/// The little of HDF5 that MAT files need. The library is loaded on first use: it would triple the start-up time.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "formats/binary/binary.hpp"

namespace paretoeig {

/// A group or a dataset, which keeps its file open. Whatever fails throws InputError.
class Hdf5Object {
 public:
  /// Numbers widened to eight bytes each.
  struct Data {
    std::string bytes;
    BinaryType type;
    [[nodiscard]] BinaryNumbers numbers() const { return {bytes, type}; }
  };
  enum class Holds { members, numbers, pairs, references, other };

  [[nodiscard]] static Hdf5Object root_of(const std::filesystem::path& file);

  [[nodiscard]] Holds holds() const;
  [[nodiscard]] bool has_attribute(const char* name) const;
  [[nodiscard]] std::string text_attribute(const char* name) const;
  [[nodiscard]] std::uint64_t count_attribute(const char* name) const;

  /// Of a group.
  [[nodiscard]] std::vector<std::string> names() const;
  [[nodiscard]] Hdf5Object member(const std::string& name) const;

  /// Of a dataset, whose last index runs fastest.
  [[nodiscard]] Shape shape() const;
  [[nodiscard]] Data data() const;
  /// The members `real` and `imag` of each element in turn.
  [[nodiscard]] Data pairs() const;
  [[nodiscard]] std::vector<Hdf5Object> referred() const;

 private:
  /// Takes over an identifier of any kind.
  explicit Hdf5Object(std::int64_t id);

  /// Of a dataset: all its elements, as this type.
  void read(std::int64_t type, void* target) const;
  void require_filters() const;

  std::shared_ptr<const std::int64_t> id_;
};

}  // namespace paretoeig
