#pragma once

#include <map>
#include <optional>
#include <string>
#include <variant>

#include "paretoeig/problem.hpp"

namespace paretoeig {

/// Makes a tensor whose shape follows from the other parts of the problem.
struct ShapelessTensor {
  std::string name{};                    ///< "I", "-I", "0" or "Z"; empty for a list of entries.
  std::vector<Tensor::Entry> entries{};  ///< Not empty, if there is no name.
  bool symmetric = false;
};
using TensorPart = std::variant<ShapelessTensor, Tensor>;

[[nodiscard]] bool is_tensor_name(std::string_view text);

/// The parts of a problem as a user gives them, in a file or on the command line.
struct Spelling {
  std::map<std::string, TensorPart> named;  ///< A, B and C.
  std::map<int, TensorPart> terms;
  std::optional<std::string> form;
  std::optional<int> order;
  std::optional<int> dimension;

  /// Checks that the parts are one of the three spellings, and that their shapes agree.
  [[nodiscard]] Problem to_problem() const;
};

}  // namespace paretoeig
