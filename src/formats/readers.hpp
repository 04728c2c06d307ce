/// One reader a format. Text has been through `decode_text`. All throw InputError, with the place, on bad input.
#pragma once

#include <filesystem>

#include "formats/binary/readers.hpp"
#include "formats/exchange/readers.hpp"
#include "formats/pasted/readers.hpp"
#include "formats/table/readers.hpp"

namespace paretoeig {

/// Knows a file by its content, and only then by its name. `bytes` are the file's. Its first note is the format.
[[nodiscard]] Contents read_contents(const std::filesystem::path& file, std::string bytes, bool for_cone,
                                     const ReadOptions& options);

[[nodiscard]] bool is_binary_format(const std::filesystem::path& file, std::string_view bytes);
/// Whether text is in a format that programs write and know by a mark, such as Matrix Market.
[[nodiscard]] bool is_marked_format(const std::filesystem::path& file, std::string_view text);
/// Whether it is code, or what code prints.
[[nodiscard]] bool is_pasted(std::string_view text);
/// Whether it is neither.
[[nodiscard]] inline bool is_plain_table(std::string_view text) {
  return !is_marked_format("", text) && !is_pasted(text);
}
/// Of a text file, which may be compressed.
[[nodiscard]] std::string plain_text(std::string bytes);

}  // namespace paretoeig
