/// Parts of a saved spectrum, which checkpoints share.
#pragma once

#include "problem/data/sparse_spectrum.hpp"
#include "text/json_value.hpp"

namespace paretoeig {

inline constexpr std::string_view spectrum_format = "paretoeig-spectrum/1";
/// For a narrower question.
inline constexpr std::string_view answer_format = "paretoeig-answer/1";

/// One line, and the same for equal questions.
[[nodiscard]] std::string to_json(const Question& question);
[[nodiscard]] Question read_question(const JsonPlace& place);

void append_json(std::string& text, const SparseEigenvector& vector);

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
[[nodiscard]] std::vector<std::string> read_names(const JsonPlace& place);
[[nodiscard]] Eigenvector read_eigenvector(const JsonPlace& place);
[[nodiscard]] Status read_status(const JsonPlace& place);

}  // namespace paretoeig
