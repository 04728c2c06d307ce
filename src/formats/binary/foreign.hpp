/// Formats that are not read. Each is known only so that the message can name it, and say how to convert it.
#pragma once

#include <string_view>

#include "formats/binary/archive.hpp"

namespace paretoeig {

/// Each throws InputError for such a format.
void refuse_foreign_bytes(std::string_view bytes);
void refuse_foreign_text(std::string_view text);
[[noreturn]] void refuse_foreign_archive(const Archive& archive);

}  // namespace paretoeig
