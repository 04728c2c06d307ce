/// Which variable of a file is meant.
#pragma once

#include <string>

#include "formats/arrays/array.hpp"
#include "host/words.hpp"

namespace paretoeig {

/// Of FILE[:VARIABLE].
struct SourceName {
  /// A file whose own name holds a colon is taken whole.
  explicit SourceName(const std::string& source);

  std::string file;
  std::string variable;
};

[[nodiscard]] std::string names_of(const Variables& variables);
/// Null for none.
[[nodiscard]] const Variable* find_variable(const Variables& variables, std::string_view name);
/// By its name, or NAME{k} for a cell. Without a name, the only array. A, B and C count as arrays even if they
/// cannot be read.
[[nodiscard]] Variable choose(const Variables& variables, const std::string& name);

/// Runs `action`, and puts the variable's name, if it has one, before the message of any InputError.
template <class Action>
auto at_variable(const Variable& variable, Action action) {
  return variable.name.empty() ? action() : at_place(variable.name, action);
}

}  // namespace paretoeig
