#include "formats/graph/graph.hpp"

#include <fmt/format.h>

#include "formats/table/readers.hpp"
#include "host/words.hpp"
#include "paretoeig/error.hpp"
#include "paretoeig/limits.hpp"

namespace paretoeig {

void Vertices::complete(std::optional<int> dimension) {
  if (dimension && std::cmp_less(*dimension, size))
    reject("the graph has {} vertices, but --dimension is {}", size, *dimension);
  size = dimension ? *dimension : size;
  if (size == 0) throw InputError("the graph has no vertex");
  if (size > limits::dimension) reject("the graph has {} vertices, past the limit of {}", size, limits::dimension);
  const bool has_own_names = !names.empty();
  while ((has_own_names || base != 1) && names.size() < size)
    names.push_back(has_own_names ? fmt::format("({})", names.size() + 1) : std::to_string(names.size() + base));
}

bool is_directed(bool file_says_so, const ReadOptions& options) {
  if (options.directed && options.undirected) throw InputError("--directed and --undirected do not go together");
  return options.directed || (file_says_so && !options.undirected);
}

void check_edge_count(std::int64_t announced, std::int64_t count, std::string_view advice, const ReadOptions& options) {
  if (count < announced && 2 * count != announced)
    reject("it announces {} edges, but has {}; is it cut short?{}", announced, count, advice);
  if (count != announced && count != 2 * announced)
    options.warn(fmt::format("it announces {} edges, but has {}", announced, count));
}

void EdgeSet::add(int from, int to, bool directed, const Number& weight, const Line& line) {
  ++(directed ? directed_ : undirected_);
  for (int way = 0; way < (directed || from == to ? 1 : 2); ++way) {
    auto& row = rows_[way == 0 ? from : to];
    const std::size_t before = row.size();
    const auto known = row.try_emplace(row.end(), way == 0 ? to : from, weight, line.number);
    const bool is_new = row.size() > before;
    repeats_ += !is_new && way == 0 ? 1 : 0;
    if (is_new || known->second.first == weight) continue;
    const std::string_view advice = directed ? "" : "; if edges have a direction, give --directed";
    if (line.number == 0) reject("the matrix is not symmetric{}", advice);
    line.fail("this edge has another weight in line {}{}; if those are no weights, give --weight none",
              known->second.second, advice);
  }
}

bool EdgeSet::is_symmetric() const {
  for (const auto& [from, row] : rows_) {
    for (const auto& [to, edge] : row) {
      const auto back = rows_.find(to);
      if (back == rows_.end() || !back->second.contains(from) || back->second.at(from).first != edge.first)
        return false;
    }
  }
  return true;
}

Graph EdgeSet::graph(Vertices vertices, std::set<std::string_view> heeded, const ReadOptions& options) const {
  vertices.complete(options.dimension);
  options.note(directed_ == 0 ? "undirected" : undirected_ == 0 ? "directed" : "with directed and undirected edges");
  if (repeats_ > 0) options.note(counted(repeats_, "repeated edge") + " counted once");
  const Shape shape{vertices.size, vertices.size};
  std::vector<Placed> entries;
  entries.reserve(directed_ + 2 * undirected_);
  for (const auto& [from, row] : rows_) {
    for (const auto& [to, edge] : row) entries.push_back({position_in(shape, from, to), edge.first});
  }
  return {Array::listed(shape, std::move(entries)).to_tensor(), std::move(vertices.names), std::move(heeded)};
}

void refuse_graph_file(std::string_view extension, std::string_view text, const ReadOptions& options) {
  const bool marked = text.starts_with(">>graph6<<") || text.starts_with(">>digraph6<<") ||
                      text.starts_with(">>sparse6<<") || is_dimacs(text);
  if (marked || is_one_of(extension, ".g6 .d6 .s6 .graph6"))
    throw InputError("is a graph, which is for --graph, and not an array");
  if (is_one_of(extension, ".edges .edge .edgelist .el") && !options.header && !options.coordinates)
    reject("by its name it lists edges. {}", edges_advice);
}

}  // namespace paretoeig
