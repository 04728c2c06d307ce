/// One edge a line: its vertices, by number or by name, and perhaps a weight among further columns.
#include <fmt/format.h>

#include <algorithm>

#include "formats/graph/edge_columns.hpp"
#include "formats/graph/graph.hpp"
#include "host/words.hpp"
#include "paretoeig/error.hpp"
#include "paretoeig/limits.hpp"

namespace paretoeig {
namespace {

/// KONECT numbers each side from 1. The second side comes after the first, and its names have a prime.
Vertices two_sides(const EdgeTable& table, const EdgeColumns& columns, const NetworkHeader& header, int& first_side) {
  std::array sizes{header.first_side, header.second_side};
  for (const EdgeTable::Row& row : table.rows) {
    for (const std::size_t side : {0, 1}) {
      const int number = vertex_number(row.cells[columns.ends()[side]]).value_or(0);
      if (number < 1) row.line.fail("the vertices of each side are numbers from 1");
      sizes.at(side) = std::max(sizes.at(side), number);
    }
  }
  first_side = sizes[0];
  Vertices vertices{static_cast<std::size_t>(sizes[0]) + sizes[1]};
  for (int i = 1; vertices.size <= limits::dimension && std::cmp_less_equal(i, vertices.size); ++i)
    vertices.names.push_back(i <= first_side ? std::to_string(i) : fmt::format("{}'", i - first_side));
  if (vertices.size > limits::dimension) vertices.complete({});  // fails
  return vertices;
}

Vertices numbered(const EdgeTable& table, const EdgeColumns& columns, std::size_t least_size,
                  VertexNumbering& numbering, const ReadOptions& options) {
  for (const EdgeTable::Row& row : table.rows) {
    for (const std::size_t column : columns.ends()) numbering.add(row.cells[column], row.line);
  }
  return numbering.settle(std::max(least_size, table.stated_size), options);
}

std::set<std::string_view> heeded_by_edges() {
  return {"--comments", "--decimal", "--header", "--index-base", "--read-as", "--weight"};
}

}  // namespace

Graph parse_edge_list(std::string_view text, const ReadOptions& options) {
  using Source = NetworkHeader::Source;
  const NetworkHeader header = options.header != false ? NetworkHeader::in(text) : NetworkHeader();
  options.note(header.source == Source::konect ? "KONECT's list of edges"
               : header.source == Source::snap ? "SNAP's list of edges"
                                               : "a list of edges");
  ReadOptions of_table = options;
  if (header.source == Source::konect) of_table.header = false;
  const EdgeTable table(text, false, of_table);
  const EdgeColumns columns(table, false, header.source == Source::konect, options);
  if (header.edges > 0)
    check_edge_count(header.edges, std::ssize(table.rows), " With --header no, that line is a comment", options);
  VertexNumbering numbering;
  int first_side = 0;
  if (header.bipartite) options.note("bipartite, with a prime on the second side");
  Vertices vertices = header.bipartite ? two_sides(table, columns, header, first_side)
                                       : numbered(table, columns, header.first_side, numbering, options);
  const auto place = [&](const EdgeTable::Row& row, int end) {
    const std::string_view cell = row.cells[columns.ends()[end]];
    return header.bipartite ? vertex_number(cell).value_or(0) - 1 + end * first_side : numbering.place(cell);
  };
  EdgeSet edges;
  for (const EdgeTable::Row& row : table.rows) {
    const bool directed = is_directed(columns.says_directed(row).value_or(header.directed), options);
    edges.add(place(row, 0), place(row, 1), directed, columns.weight_of(row), row.line);
  }
  if (header.source == Source::snap && header.directed && !options.directed && !options.undirected &&
      !edges.is_symmetric())
    throw InputError(
        "it says that it is directed, but SNAP puts that line on undirected data too; give --directed or --undirected");
  return edges.graph(std::move(vertices), heeded_by_edges(), options);
}

Graph parse_hyperedges(std::string_view text, const ReadOptions& options) {
  if (options.directed) throw InputError("the edges of a hypergraph have no direction, so leave out --directed");
  options.note("a hypergraph's edges");
  const EdgeTable table(text, true, options);
  const EdgeColumns columns(table, true, false, options);
  VertexNumbering numbering;
  Vertices vertices = numbered(table, columns, 0, numbering, options);
  vertices.complete(options.dimension);
  const auto order = static_cast<int>(columns.ends().size());
  static_cast<void>(Tensor::zero(order, static_cast<int>(vertices.size)));  // fails past the limits
  Rational share = 1;
  for (int factor = 2; factor < order; ++factor) share /= factor;
  std::map<Tensor::Index, std::pair<Rational, int>> edges;  // each with its entry and its line
  for (const EdgeTable::Row& row : table.rows) {
    Tensor::Index index =
        mapped(columns.ends(), [&](std::size_t column) { return numbering.place(row.cells[column]); });
    std::ranges::sort(index);
    if (std::ranges::adjacent_find(index) != index.end())
      row.line.fail("has a vertex twice; if a column holds weights, name it with --weight");
    const Rational entry = columns.weight_of(row).to_rational() * share;
    const auto known = edges.try_emplace(std::move(index), entry, row.line.number).first;
    if (known->second.first != entry) row.line.fail("this edge has another weight in line {}", known->second.second);
  }
  options.note(fmt::format("{} vertices in each", order));
  if (edges.size() < table.rows.size())
    options.note(counted(table.rows.size() - edges.size(), "repeated edge") + " counted once");
  auto entries = mapped(edges, [](const auto& edge) { return Tensor::Entry{edge.first, edge.second.first}; });
  return {Tensor::sparse(order, static_cast<int>(vertices.size), std::move(entries), true), std::move(vertices.names),
          heeded_by_edges()};
}

}  // namespace paretoeig
