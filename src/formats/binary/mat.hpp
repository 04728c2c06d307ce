/// MATLAB's binary files. Each reader lists every variable, also those that it cannot read.
#pragma once

#include <filesystem>
#include <memory>
#include <string>

#include "formats/binary/binary.hpp"
#include "paretoeig/error.hpp"

namespace paretoeig {

/// From version 5 on, text that ends in two bytes of version and two of byte order.
inline constexpr std::size_t mat_header_bytes = 128;

[[noreturn]] inline void fail_damaged_mat() { throw InputError("the MAT file is damaged or cut short"); }

[[nodiscard]] inline Variable mat_object(std::string name) {
  return unusable_variable(std::move(name),
                           "is an object, a struct, a function or text, not an array of numbers; for a Tensor Toolbox "
                           "tensor X, save double(X)");
}

[[nodiscard]] Variables parse_mat_4(const std::shared_ptr<const std::string>& bytes);
/// Version 7 is version 5 with each variable compressed.
[[nodiscard]] Variables parse_mat_5(const std::shared_ptr<const std::string>& bytes);
/// Version 7.3 is HDF5. `layout` is for arrays that lack MATLAB's marks, and `asks_layout` is set if there is one.
[[nodiscard]] Variables read_mat_73(const std::filesystem::path& file, std::optional<Layout> layout, bool& asks_layout);

}  // namespace paretoeig
