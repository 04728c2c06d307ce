#pragma once

#include <functional>
#include <vector>

namespace paretoeig {

/// What the function makes of each item, in their order.
template <class Items, class Function>
[[nodiscard]] auto mapped(Items&& items, Function function) {
  std::vector<std::remove_cvref_t<std::invoke_result_t<Function&, decltype(*std::begin(items))>>> results;
  results.reserve(std::size(items));
  for (auto&& item : items) results.push_back(std::invoke(function, item));
  return results;
}

}  // namespace paretoeig
