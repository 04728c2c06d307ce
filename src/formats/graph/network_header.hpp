#pragma once

#include <string_view>

namespace paretoeig {

/// What the comments at the top of a list of edges say, in the files of KONECT and SNAP.
struct NetworkHeader {
  enum class Source { none, konect, snap };

  /// Throws InputError for a kind of network that is not understood.
  [[nodiscard]] static NetworkHeader in(std::string_view text);

  Source source = Source::none;
  bool directed = false;
  bool bipartite = false;  ///< Then each side is numbered from 1.
  int edges = 0;           ///< Each count is 0 if it is not given.
  int first_side = 0;      ///< These two are of vertices.
  int second_side = 0;
};

}  // namespace paretoeig
