/// From files in any format to the parts of a problem.
#pragma once

#include "io/spelling.hpp"
#include "paretoeig/io.hpp"

namespace paretoeig {

/// `source` is I, -I, 0, Z, or FILE[:VARIABLE]. Of a problem file in JSON, the variables are A, B and C.
[[nodiscard]] TensorPart read_part(const std::string& source, const ReadOptions& options);

/// A problem file in JSON; a file with the variables A and perhaps B and C; or one array, which is then A.
[[nodiscard]] Spelling read_spelling(const std::filesystem::path& file, const ReadOptions& options);

struct TensorOnCone {
  Tensor tensor;
  std::vector<Generator> generators;  ///< Empty for the orthant.
};

/// For `copositive`. Of a problem file, in any format, it takes A and the cone, and warns of the rest.
[[nodiscard]] TensorOnCone read_tensor_on_cone(const std::string& source, const ReadOptions& options);

}  // namespace paretoeig
