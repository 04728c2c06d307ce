/// `p edge N M`, and then edges `e I J` or arcs `a I J`, with perhaps a weight.
/// The format `tw` has no letter before an edge.

#include "formats/graph/graph.hpp"
#include "paretoeig/error.hpp"

namespace paretoeig {
namespace {

using Words = std::vector<std::string_view>;

/// The next line that is no comment.
std::optional<Line> next_statement(Lines& lines) {
  std::optional<Line> line = lines.next();
  while (line && (line->text[0] == 'c' || line->text[0] == '#' || line->text[0] == '%')) line = lines.next();
  return line;
}

}  // namespace

bool is_dimacs(std::string_view text) {
  Lines lines(text);
  const std::string_view first = next_statement(lines).value_or(Line()).text;
  const Words words = first.size() < 1000 ? words_of(first) : Words();
  return words.size() == 4 && words[0] == "p" && is_one_of(lowercase(words[1]), "edge edges col sp tw clq max min asn");
}

Graph parse_dimacs(std::string_view text, const ReadOptions& options) {
  Lines lines(text);
  const Line head = next_statement(lines).value();
  Words words = words_of(head.text);
  const int size = head.count(words[2]);
  const std::int64_t stated = head.count(words[3]);
  const bool has_arcs = lowercase(words[1]) == "sp";
  if (is_one_of(words[1], "max min asn"))
    head.fail("this is a flow problem of DIMACS, which is not read; list its arcs as edges, with --directed");
  if (options.weight && options.weight != "none")
    throw InputError("DIMACS has no columns, so --weight can only be none");
  const int base = options.index_base.value_or(1);
  options.note("DIMACS");
  EdgeSet edges;
  bool has_weights = false;
  std::int64_t count = 0;
  bool has_vertex_lines = false;
  while (const std::optional<Line> line = next_statement(lines)) {
    split_words(line->text, words);
    if (words[0] == "n" || words[0] == "v") {
      has_vertex_lines = true;
      continue;
    }
    const bool directed = is_directed(words[0] == "a" || (has_arcs && words[0] != "e"), options);
    if (words[0] == "e" || words[0] == "a") words.erase(words.begin());
    if (words.size() < 2 || words.size() > 3 || !is_plain_count(words[0]))
      line->fail("an edge is e I J, with perhaps a weight");
    const auto vertex = [&](std::string_view word) {
      const int number = line->count(word);
      if (number >= base && number - base < size) return number - base;
      line->fail("the vertices run from {} to {}, so there is no {}{}", base, size - 1 + base, number,
                 number == 0 ? "; if they start at 0, give --index-base 0" : "");
    };
    const Number weight = words.size() == 3 ? line->value(words[2]) : Number::of_integer(1);
    has_weights = has_weights || words.size() == 3;
    edges.add(vertex(words[0]), vertex(words[1]), directed, options.weight ? Number::of_integer(1) : weight, *line);
    ++count;
  }
  check_edge_count(stated, count, "", options);
  if (has_vertex_lines) options.warn("its lines about single vertices are not used");
  if (has_weights) options.note(options.weight ? "weights left out" : "with weights");
  return edges.graph({.size = static_cast<std::size_t>(size), .base = base}, {"--index-base", "--weight"}, options);
}

}  // namespace paretoeig
