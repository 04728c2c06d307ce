#include "formats/graph.hpp"

#include <fmt/format.h>

#include "formats/readers.hpp"
#include "host/environment.hpp"
#include "paretoeig/error.hpp"
#include "paretoeig/limits.hpp"

namespace paretoeig {
namespace {

Graph graph_of(const Array& matrix, const ReadOptions& options) {
  if (matrix.shape.size() != 2 || !is_square(matrix.shape)) throw InputError(not_square(matrix.shape));
  const std::size_t size = matrix.shape[0];
  EdgeSet edges(options.directed);
  std::set<std::uint64_t> unmatched;  // the mirror images of entries
  matrix.to_tensor().for_each_nonzero([&](std::uint64_t position, const Rational& weight) {
    const std::uint64_t mirror = position % size * size + position / size;
    if (unmatched.erase(position) == 0 && mirror != position) unmatched.insert(mirror);
    edges.add(static_cast<int>(position / size), static_cast<int>(position % size), Number(weight), {});
  });
  if (!options.directed && !unmatched.empty()) {
    call_host(
        options.warn,
        std::string(
            "the matrix is not symmetric, so each entry is mirrored; if edges have a direction, give --directed"));
  }
  return edges.graph(size, options.dimension);
}

Graph heeding(Graph graph, std::set<std::string_view> options) {
  graph.heeded = std::move(options);
  return graph;
}

}  // namespace

void EdgeSet::add(int from, int to, const Number& weight, const Line& line) {
  const auto [known, is_new] =
      edges_.try_emplace(directed_ || from <= to ? std::pair(from, to) : std::pair(to, from), weight, line.number);
  if (is_new || known->second.first == weight) return;
  const std::string_view advice = directed_ ? "" : "; if edges have a direction, give --directed";
  if (line.number == 0) throw InputError(fmt::format("the matrix is not symmetric{}", advice));
  line.fail(fmt::format("this edge has another weight in line {}{}", known->second.second, advice));
}

Graph EdgeSet::graph(std::size_t size, std::optional<int> dimension, std::vector<std::string> names, int base) const {
  if (dimension && std::cmp_less(*dimension, size))
    throw InputError(fmt::format("the graph has {} vertices, but --dimension is {}", size, *dimension));
  size = dimension ? *dimension : size;
  if (size == 0) throw InputError("the graph has no vertex");
  if (size > limits::dimension)
    throw InputError(fmt::format("the graph has {} vertices, past the limit of {}", size, limits::dimension));
  const bool has_own_names = !names.empty();
  while ((has_own_names || base != 1) && names.size() < size)
    names.push_back(has_own_names ? fmt::format("({})", names.size() + 1) : std::to_string(names.size() + base));
  const Shape shape{size, size};
  std::vector<Placed> entries;
  for (const auto& [ends, edge] : edges_) {
    entries.push_back({position_in(shape, ends.first, ends.second), edge.first});
    if (!directed_ && ends.first != ends.second)
      entries.push_back({position_in(shape, ends.second, ends.first), edge.first});
  }
  return {Array::listed(shape, std::move(entries)), std::move(names)};
}

Graph parse_any_graph(std::string_view text, const ReadOptions& options) {
  if (is_matrix_market(text)) return graph_of(parse_matrix_market(text), options);
  if (options.coordinates == false) {
    ReadOptions plain = options;
    plain.dimension.reset();
    const Contents contents = parse_numbers(text, TableUse::tensor, plain);
    return heeding(graph_of(contents.variables.at(0).load(), options), contents.heeded);
  }
  if (is_dimacs(text)) return heeding(parse_dimacs(text, options), {"--index-base"});
  Lines lines(text, "#%");
  const std::optional<Line> first = lines.next();
  if (!first) throw InputError("holds no graph");
  const std::optional<Line> second = lines.next();
  if (!is_graph6(first->text) || (second && !is_graph6(second->text)))
    return heeding(parse_edge_list(text, options), {"--decimal", "--header", "--index-base", "--read-as"});
  if (second && (!first->text.ends_with("<<") || lines.next()))
    throw InputError("holds several graphs, one a line; give --batch to solve them all");
  return heeding(parse_graph6(second.value_or(*first).text, options), heeded_by_graph6());
}

}  // namespace paretoeig
