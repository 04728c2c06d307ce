#pragma once

#include <functional>
#include <optional>
#include <string>

namespace paretoeig {

enum class Layout {
  rows,     ///< Last index fastest.
  columns,  ///< First index fastest.
};

/// Settles what a file leaves ambiguous. A reader that needs one of these says so; it does not guess.
struct ReadOptions {
  std::optional<char> decimal{};  ///< '.' or ','.
  std::optional<bool> header{};   ///< Whether a first row of numbers only labels the columns.
  std::optional<int> order{};
  std::optional<int> dimension{};
  std::optional<int> index_base{};    ///< Of lists of coordinates: 0 or 1.
  std::optional<Layout> layout{};     ///< Of Tensor Toolbox's `matrix`.
  std::optional<bool> coordinates{};  ///< Whether a table is a list of coordinates or a matrix.
  /// Told of whatever a reader leaves out, and of lost digits.
  std::function<void(const std::string&)> warn = [](const std::string&) {};
  bool directed = false;    ///< Whether a graph's edge i j is the entry (i, j) alone.
  bool undirected = false;  ///< Whether it is also the entry (j, i), even if the file says that it is directed.
  std::optional<std::string> weight{};  ///< The column of a graph's weights: its heading, its number from 1, or "none".
  std::optional<bool> symmetric{};      ///< Whether one triangle of a matrix stands for a symmetric one.
  std::optional<bool> comments{};       ///< Whether #, % or // in the name of a vertex starts a comment.
  /// Told of each file's format, and of each choice in reading it.
  std::function<void(const std::string&)> note = [](const std::string&) {};
};

}  // namespace paretoeig
