#pragma once

#include <map>
#include <optional>
#include <string>
#include <variant>

#include "formats/arrays/array.hpp"
#include "paretoeig/problem.hpp"
#include "text/json_value.hpp"

namespace paretoeig {

/// Makes a tensor whose shape follows from the other parts of the problem.
struct ShapelessTensor {
  std::string name{};             ///< "I", "-I", "0" or "Z"; empty for a list of entries.
  std::optional<Tensor> least{};  ///< Of a list of entries: the tensor of the least dimension that holds them.
  std::string
      uneven_extent{};  ///< Set if the entries do not fill a square, so that the dimension must come from elsewhere.
  /// What the indices of `least` stand for, if it is a finite-element matrix. The problem has those of all its parts.
  std::vector<Freedom> freedoms{};
};
using TensorPart = std::variant<ShapelessTensor, Tensor>;

[[nodiscard]] bool is_tensor_name(std::string_view text);
/// "lB-A" or "A-lB". Throws InputError for other text.
[[nodiscard]] Form parse_form(const std::string& form);
[[nodiscard]] std::string name_of_pencil(Form form);

/// The parts of a problem as a user gives them, in a file or on the command line.
struct Spelling {
  std::map<std::string, TensorPart> named{};  ///< A, B and C.
  std::map<int, TensorPart> terms{};
  std::optional<std::string> form{};
  std::optional<int> order{};
  std::optional<int> dimension{};
  std::optional<std::vector<Generator>> cone{};
  std::vector<int> free{};  ///< From 0.
  std::vector<std::string> names{};

  /// Takes in more parts. One that is given twice is an error.
  void add(Spelling more);
  [[nodiscard]] Tensor tensor(const std::string& name) const;
  /// Checks that the parts are one of the three spellings, and that their shapes agree.
  [[nodiscard]] Problem to_problem() const;
};

inline constexpr std::string_view problem_format = "paretoeig-problem/1";

/// With an `order` above 2, here or in the file, a tensor may also be given unfolded.
[[nodiscard]] Spelling spelling_from_json(const JsonPlace& root, std::optional<int> order = {});
[[nodiscard]] std::vector<Generator> cone_from_json(const JsonPlace& place);
[[nodiscard]] TensorPart tensor_from_json(const JsonPlace& place, std::optional<int> order);

}  // namespace paretoeig
