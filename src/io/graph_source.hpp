#pragma once

#include "formats/graph/graph.hpp"
#include "io/choice.hpp"

namespace paretoeig {

/// From the bytes of a file in any format of graphs or of arrays.
[[nodiscard]] Graph graph_in(const SourceName& name, std::string bytes, const ReadOptions& options);
/// From text, or from a sheet of a workbook.
[[nodiscard]] Graph hypergraph_in(const SourceName& name, std::string bytes, const ReadOptions& options);

}  // namespace paretoeig
