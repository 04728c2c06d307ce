/// Adjacency matrices, and how they are told from lists of edges.

#include <algorithm>

#include "formats/graph/edge_table.hpp"
#include "formats/graph/graph.hpp"
#include "formats/table/readers.hpp"
#include "formats/table/table.hpp"
#include "paretoeig/error.hpp"

namespace paretoeig {
namespace {

bool is_square_matrix(const Array& array) {
  return array.shape.size() == 2 && is_square(array.shape) && array.shape[0] > 0;
}

/// Symmetric with no loop, or of zeros and ones.
bool looks_like_adjacency(const Array& matrix) {
  const std::size_t n = matrix.shape[0];
  const auto is_one = [](std::uint64_t /*position*/, const Number& value) { return value.to_index() == 1; };
  const auto is_no_loop = [&](std::uint64_t position, const Number& /*value*/) { return position % (n + 1) != 0; };
  return matrix.entries->all_of(is_one) ||
         (matrix.to_tensor().is_symmetric() && (n > 3 || matrix.entries->all_of(is_no_loop)));
}

bool starts_with_vertices(const Array& rows) {
  const std::size_t width = rows.shape[1];
  return width >= 2 && rows.entries->all_of([&](std::uint64_t position, const Number& value) {
    return position % width >= 2 || value.to_index().has_value();
  });
}

[[noreturn]] void ask_if_matrix() {
  throw InputError(
      "this may be an adjacency matrix or a list of edges; give --read-as matrix or --read-as coordinates");
}

Graph graph_of_matrix(const Array& given, Vertices vertices, const ReadOptions& options) {
  const Array matrix = given.shape_is_guess ? given.in_square() : given;
  if (!is_square_matrix(matrix))
    reject("its shape is {}, but an adjacency matrix is square", shown_shape(matrix.shape));
  if (options.weight && options.weight != "none")
    throw InputError("an adjacency matrix has no column of weights for --weight");
  const std::size_t n = vertices.size = matrix.shape[0];
  const bool is_weighted = !options.weight;
  bool has_direction = false;
  EdgeSet edges;
  matrix.entries->for_each([&](std::uint64_t position, const Number& value) {
    const Number& opposite = matrix.entries->at(position % n * n + position / n);
    const bool directed = is_directed(false, options);
    has_direction = has_direction || opposite.sign() == 0;
    if (!directed && position / n > position % n && (is_weighted ? opposite == value : opposite.sign() != 0)) return;
    edges.add(static_cast<int>(position / n), static_cast<int>(position % n), directed,
              is_weighted ? value : Number::of_integer(1), {});
  });
  options.note(is_weighted ? "an adjacency matrix" : "an adjacency matrix, without its weights");
  if (has_direction && !options.directed && !options.undirected)
    options.warn("the matrix is not symmetric, so each entry is mirrored; if edges have a direction, give --directed");
  return edges.graph(std::move(vertices), {"--weight"}, options);
}

/// The headings, if they are the labels of the rows too.
std::vector<std::string> names_of_table(const Table& table) {
  std::vector<std::string> labels(table.labels.begin(), table.labels.end());
  if (labels == table.headings) return counts_from(1, labels) ? std::vector<std::string>() : labels;
  std::vector<std::string> headings = table.headings;
  std::ranges::sort(labels);
  std::ranges::sort(headings);
  if (labels == headings) throw InputError("its rows and its columns name the vertices in different orders");
  return {};
}

/// Nothing unless the table is square, or one triangle, and no list of edges.
std::optional<Graph> graph_of_table(std::string_view text, const ReadOptions& options) {
  ReadOptions plain = options;
  plain.dimension.reset();
  plain.coordinates = false;
  ReadOptions quiet = plain;
  quiet.warn = quiet.note = [](const std::string& /*text*/) {};
  if (!options.coordinates) {
    // Only a table that has about as many rows as its widest has cells is worth a try.
    std::ptrdiff_t rows = 0;
    std::ptrdiff_t cells = 0;
    for (Lines lines(text, "#%"); const std::optional<Line> line = lines.next(); ++rows)
      cells = std::max(cells, 1 + std::ranges::count_if(line->text, [](char c) {
                                return std::string_view(",;|\t ").find(c) != std::string_view::npos;
                              }));
    if (rows > 2 * cells + 20 || (options.weight && options.weight != "none")) return std::nullopt;
    if (options.header != false && NetworkHeader::in(text).source == NetworkHeader::Source::konect) return std::nullopt;
    Table table;
    std::optional<Array> matrix;
    try {
      table = parse_table(text, quiet);
      matrix = parse_numbers(text, TableUse::named_csv, quiet).variables.at(0).load();
    } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): it comes again below, unless these are edges
    }
    if (!table.labelled_rows || !std::ranges::equal(table.labels, table.headings)) {
      if (!matrix || names_ends({table.headings.begin(), table.headings.end()})) return std::nullopt;
      const bool is_small = matrix->shape[0] <= 3;
      if (!looks_like_adjacency(*matrix)) {
        if (is_small || options.weight) return std::nullopt;
        if (starts_with_vertices(*matrix) && !is_triangle(table)) ask_if_matrix();
      } else if (is_small && (!table.labelled_rows || table.headings.empty())) {
        if (matrix->shape[0] == 1 || table.labelled_rows) return std::nullopt;
        ask_if_matrix();
      }
    }
  }
  const Contents contents = parse_numbers(text, TableUse::tensor, plain);
  Graph graph =
      graph_of_matrix(contents.variables.at(0).load(), {.names = names_of_table(parse_table(text, quiet))}, options);
  graph.heeded.insert(contents.heeded.begin(), contents.heeded.end());
  return graph;
}

}  // namespace

std::string text_of_rows(const Array& array) {
  if (array.shape.size() != 2) reject("its shape is {}, but each edge must be a row", shown_shape(array.shape));
  std::string text;
  for (std::size_t place = 0; const Number& number : array.values())
    text += number.to_rational().to_string() + (++place % array.shape[1] == 0 ? '\n' : ' ');
  return text;
}

Graph graph_of_array(const Array& array, bool may_list_edges, const ReadOptions& options) {
  const bool may_be_edges = may_list_edges && array.shape.size() == 2 && options.coordinates != false &&
                            starts_with_vertices(array) && (array.shape[1] <= 3 || options.coordinates == true);
  if (!may_be_edges) return graph_of_matrix(array, {}, options);
  if (is_square_matrix(array) && !options.coordinates) {
    if (looks_like_adjacency(array)) return graph_of_matrix(array, {}, options);
    ask_if_matrix();
  }
  ReadOptions plain = options;
  plain.header = false;
  plain.decimal = '.';
  Graph graph = parse_edge_list(text_of_rows(array), plain);
  graph.heeded = {"--index-base", "--read-as", "--weight"};
  return graph;
}

Graph parse_graph_text(std::string_view text, const ReadOptions& options) {
  if (is_dimacs(text)) return parse_dimacs(text, options);
  Lines lines(text, "#%");
  const std::optional<Line> first = lines.next();
  const std::optional<Line> second = lines.next();
  if (first && is_graph6(first->text) && (!second || is_graph6(second->text)) && options.coordinates != false) {
    if (second && (!first->text.ends_with("<<") || lines.next()))
      throw InputError("holds several graphs, one a line; give --batch to solve them all");
    return parse_graph6(second.value_or(*first).text, options);
  }
  std::optional<Graph> graph = options.coordinates != true ? graph_of_table(text, options) : std::nullopt;
  return graph ? std::move(*graph) : parse_edge_list(text, options);
}

}  // namespace paretoeig
