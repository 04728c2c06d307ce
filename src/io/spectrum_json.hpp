/// Parts of a saved spectrum, which checkpoints share.
#pragma once

#include "io/json_value.hpp"
#include "paretoeig/spectrum.hpp"

namespace paretoeig {

template <class Read>
auto read_list(const JsonPlace& list, Read read) {
  std::vector<decltype(read(list))> items;
  items.reserve(list.size());
  for (std::size_t i = 0; i < list.size(); ++i) items.push_back(read(list[i]));
  return items;
}

[[nodiscard]] Eigenvector read_eigenvector(const JsonPlace& place);
[[nodiscard]] Status read_status(const JsonPlace& place);

}  // namespace paretoeig
