#include "io/choice.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>

namespace paretoeig {

SourceName::SourceName(const std::string& source) : file(source) {
  const std::size_t colon = source.rfind(':');
  std::error_code ignored;
  if (colon == std::string::npos || std::filesystem::exists(source, ignored)) return;
  file = source.substr(0, colon);
  variable = source.substr(colon + 1);
}

std::string names_of(const Variables& variables) {
  return fmt::format("{}", fmt::join(mapped(variables, &Variable::name), ", "));
}

const Variable* find_variable(const Variables& variables, std::string_view name) {
  const auto found =
      std::find_if(variables.begin(), variables.end(), [&](const Variable& v) { return v.name == name; });
  return found == variables.end() ? nullptr : &*found;
}

Variable choose(const Variables& variables, const std::string& name) {
  if (variables.empty()) throw InputError("holds no variable");
  if (name.empty()) {
    const auto wanted = [&](const Variable& v) { return v.numeric || is_part_name(v.name) || variables.size() == 1; };
    if (std::count_if(variables.begin(), variables.end(), wanted) == 1)
      return *std::find_if(variables.begin(), variables.end(), wanted);
    reject("holds several variables ({}); choose one with FILE:VARIABLE", names_of(variables));
  }
  if (const Variable* named = find_variable(variables, name)) return *named;
  const Variable* whole = find_variable(variables, name.substr(0, name.find('{')));
  if (whole == nullptr || !whole->cells) {
    reject("has no variable '{}'; it holds {}", name,
           variables[0].name.empty() ? "one array without a name" : names_of(variables));
  }
  Variables cells = at_place(whole->name, whole->cells);
  for (std::size_t k = 0; k < cells.size(); ++k) cells[k].name = fmt::format("{}{{{}}}", whole->name, k + 1);
  if (const Variable* cell = find_variable(cells, name)) return *cell;
  reject("has no cell '{}'; {} has {}, counted from 1", name, whole->name, cells.size());
}

}  // namespace paretoeig
