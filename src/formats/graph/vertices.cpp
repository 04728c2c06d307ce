#include "formats/graph/graph.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <algorithm>

#include "formats/table/cells.hpp"
#include "paretoeig/error.hpp"
#include "paretoeig/limits.hpp"

namespace paretoeig {
namespace {

/// In Unicode's composed form, and perhaps with its case and its widths folded.
std::string normalised(std::string_view name, bool folded) {
  if (std::ranges::none_of(name, [](char c) { return (c & 0x80) != 0; }))
    return folded ? lowercase(name) : std::string(name);
  utf8proc_uint8_t* result = nullptr;
  const auto size = utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(name.data()), std::ssize(name), &result,
                                 static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE |
                                                                (folded ? UTF8PROC_CASEFOLD | UTF8PROC_COMPAT : 0)));
  const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> owner(result, std::free);
  if (size == UTF8PROC_ERROR_NOMEM) throw std::bad_alloc();
  return size < 0 ? std::string(name) : std::string(reinterpret_cast<const char*>(result), size);
}

/// The same for names that may be two spellings of one, as "New York" and "newyork." are.
std::string likeness(std::string_view name) {
  std::string key = normalised(name, true);
  std::erase(key, ' ');
  return key.erase(key.find_last_not_of('.') + 1);
}

}  // namespace

std::optional<int> vertex_number(std::string_view cell) {
  if (!looks_numeric(cell)) return std::nullopt;
  try {
    return Number::parse(cell).to_index();
  } catch (const InputError&) {
    return std::nullopt;
  }
}

void VertexNumbering::add(std::string_view cell, const Line& line) {
  if (!places_.try_emplace(cell, 0).second) return;
  if (cell.empty()) line.fail("the cell of a vertex is empty");
  const bool has_letter = std::ranges::any_of(cell, [](char c) { return is_name_character(c) || (c & 0x80) != 0; });
  const bool is_code = cell.find_first_of("[]{}") != std::string_view::npos || cell.starts_with('(') ||
                       cell.starts_with("np.") ||
                       (cell.ends_with(':') && is_plain_count(cell.substr(0, cell.size() - 1)));
  const bool is_cut = cell.starts_with('"') && std::ranges::count(cell, '"') == 1;
  if (!has_letter || is_code || is_cut || cell.size() > limits::digits ||
      (looks_numeric(cell) && !is_plain_count(cell) && !vertex_number(cell)))
    line.fail("'{:.40}' is no vertex: those are names, or whole numbers from 0 or 1", cell);
  cells_.push_back(cell);
}

Vertices VertexNumbering::settle(std::size_t least_size, const ReadOptions& options) {
  const auto is_place = [](std::string_view cell) {
    return vertex_number(cell).value_or(INT32_MAX) <= limits::dimension;
  };
  if (!std::ranges::all_of(cells_, is_place)) return by_names(options);
  const bool has_zero = std::ranges::any_of(cells_, [](std::string_view cell) { return vertex_number(cell) == 0; });
  Vertices vertices{.size = least_size, .base = options.index_base.value_or(has_zero ? 0 : 1)};
  if (has_zero && vertices.base == 1) throw InputError("it has a vertex 0, but --index-base is 1");
  for (auto& [cell, place] : places_) {
    place = vertex_number(cell).value_or(0) - vertices.base;
    vertices.size = std::max<std::size_t>(vertices.size, place + 1);
  }
  options.note(fmt::format("vertices from {}", vertices.base));
  return vertices;
}

Vertices VertexNumbering::by_names(const ReadOptions& options) {
  Vertices vertices;
  std::map<std::string, int> by_name;
  std::map<std::string, int> by_folded_name;
  bool has_warned = false;
  for (const std::string_view cell : cells_) {
    const auto [known, is_new] = by_name.try_emplace(normalised(cell, false), static_cast<int>(vertices.names.size()));
    places_.at(cell) = known->second;
    if (!is_new) continue;
    vertices.names.push_back(known->first);
    const auto [alike, is_unlike] = by_folded_name.try_emplace(likeness(cell), known->second);
    if (is_unlike || std::exchange(has_warned, true)) continue;
    options.warn(fmt::format("'{:.40}' and '{:.40}' differ only in case or in form, and are two vertices",
                             vertices.names[alike->second], known->first));
  }
  options.note(by_name.size() < cells_.size() ? "vertices by name, with Unicode spellings merged" : "vertices by name");
  const auto words = std::ranges::count_if(cells_, std::not_fn(looks_numeric));
  if (words > 0 && 3 * words <= std::ssize(cells_))
    options.warn(fmt::format("most vertices are numbers, but '{:.40}' is not, so all are taken for names",
                             *std::ranges::find_if_not(cells_, looks_numeric)));
  vertices.size = vertices.names.size();
  return vertices;
}

}  // namespace paretoeig
