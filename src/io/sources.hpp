/// From files in any format to the parts of a problem.
#pragma once

#include "io/spelling.hpp"
#include "paretoeig/io.hpp"

namespace paretoeig {

/// `source` is I, -I, 0, Z, or FILE[:VARIABLE]. Of a problem file in JSON, the variables are A, B and C.
[[nodiscard]] TensorPart read_part(const std::string& source, const ReadOptions& options);

/// A problem file in JSON; a file with the variables A and perhaps B and C; or one array, which is then A.
[[nodiscard]] Spelling read_spelling(const std::filesystem::path& file, const ReadOptions& options);

}  // namespace paretoeig
