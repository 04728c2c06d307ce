/// Parts of a saved spectrum, which checkpoints share.
#pragma once

#include "paretoeig/spectrum.hpp"
#include "text/json_value.hpp"

namespace paretoeig {

inline constexpr std::string_view spectrum_format = "paretoeig-spectrum/1";

void append_json(std::string& text, const Eigenvector& vector);

/// Sets one of the counts of `Work`, and what it leaves over.
void set_count(const Rational& count, std::uint64_t& word, Rational& more);

template <class Read>
auto read_list(const JsonPlace& list, Read read) {
  std::vector<decltype(read(list))> items;
  items.reserve(list.size());
  for (std::size_t i = 0; i < list.size(); ++i) items.push_back(read(list[i]));
  return items;
}

[[nodiscard]] std::vector<int> read_support(const JsonPlace& place);
[[nodiscard]] Eigenvector read_eigenvector(const JsonPlace& place);
[[nodiscard]] Status read_status(const JsonPlace& place);

}  // namespace paretoeig
