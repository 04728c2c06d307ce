/// nauty's formats. Each character is 63 plus six bits. After the number of vertices, graph6 has the upper triangle by
/// columns; digraph6, marked &, the whole matrix by rows; and sparse6, marked :, a list of steps.

#include <algorithm>
#include <bit>

#include "formats/graph/graph.hpp"
#include "paretoeig/error.hpp"
#include "paretoeig/limits.hpp"

namespace paretoeig {
namespace {

class SixBits {
 public:
  explicit SixBits(std::string_view text) : text_(text) {}

  [[nodiscard]] std::uint64_t left() const { return 6 * text_.size() - used_; }

  std::uint64_t take(int count) {
    if (left() < static_cast<std::uint64_t>(count)) throw InputError("the graph is cut short");
    std::uint64_t value = 0;
    for (; count > 0; --count, ++used_) value = 2 * value + ((text_[used_ / 6] - 63) >> (5 - used_ % 6) & 1);
    return value;
  }

  int take_size() {
    const bool is_longest = text_.starts_with("~~");
    std::uint64_t size = take(is_longest ? 12 : 6);
    if (size >= 63) size = take(is_longest ? 36 : 18);
    if (size > limits::dimension) reject("the graph has {} vertices, past the limit of {}", size, limits::dimension);
    return static_cast<int>(size);
  }

 private:
  std::string_view text_;
  std::uint64_t used_ = 0;
};

std::string_view without_heading(std::string_view line) {
  for (const std::string_view heading : {">>graph6<<", ">>digraph6<<", ">>sparse6<<"}) {
    if (line.starts_with(heading)) line.remove_prefix(heading.size());
  }
  return line;
}

void read_matrix(SixBits& bits, int n, bool directed, const ReadOptions& options, EdgeSet& edges) {
  const std::uint64_t places = directed ? std::uint64_t{1} * n * n : std::uint64_t{1} * n * (n - 1) / 2;
  if (bits.left() != (places + 5) / 6 * 6) {
    reject("in {}, a graph of {} vertices takes {} characters after its size, but this has {}",
           directed ? "digraph6" : "graph6", n, (places + 5) / 6, bits.left() / 6);
  }
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < (directed ? n : i); ++j) {
      if (bits.take(1) != 0) edges.add(i, j, is_directed(directed, options), Number::of_integer(1), {});
    }
  }
}

/// A step's first bit moves on to the next vertex. Its number then names a neighbour, or a later vertex to move to.
/// The format names each edge once, so a repeat is a parallel edge.
void read_steps(SixBits& bits, int n, const ReadOptions& options, EdgeSet& edges) {
  std::map<std::pair<int, int>, int> counts;
  const auto width = static_cast<int>(std::bit_width(static_cast<unsigned>(std::max(n, 1) - 1)));
  for (int vertex = 0; bits.left() > static_cast<std::uint64_t>(width);) {
    vertex += static_cast<int>(bits.take(1));
    const auto other = static_cast<int>(bits.take(width));
    if (std::max(vertex, other) >= n) break;
    if (other <= vertex) ++counts[{other, vertex}];
    vertex = std::max(vertex, other);
  }
  if (std::ranges::any_of(counts, [](const auto& edge) { return edge.second > 1; }))
    options.note("parallel edges added up");
  for (const auto& [ends, count] : counts) edges.add(ends.first, ends.second, false, Number::of_integer(count), {});
}

}  // namespace

bool is_graph6(std::string_view line) {
  line = without_heading(line);
  if (line.starts_with('&') || line.starts_with(':')) line.remove_prefix(1);
  return std::ranges::all_of(line, [](char c) { return c >= '?' && c <= '~'; });
}

Graph parse_graph6(std::string_view line, const ReadOptions& options) {
  if (!is_graph6(line)) reject("'{:.40}' is not graph6, digraph6 or sparse6", line);
  line = without_heading(line);
  const bool directed = line.starts_with('&');
  const bool sparse = line.starts_with(':');
  if (options.directed && !directed) throw InputError("the edges of graph6 have no direction, so leave out --directed");
  SixBits bits(line.substr(directed || sparse ? 1 : 0));
  const int n = bits.take_size();
  options.note(directed ? "digraph6" : sparse ? "sparse6" : "graph6");
  EdgeSet edges;
  sparse ? read_steps(bits, n, options, edges) : read_matrix(bits, n, directed, options, edges);
  return edges.graph({.size = static_cast<std::size_t>(n), .base = options.index_base.value_or(1)}, heeded_by_graph6(),
                     options);
}

}  // namespace paretoeig
