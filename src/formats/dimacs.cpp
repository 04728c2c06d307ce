/// `p edge N M`, and then `e I J` or `a I J` with perhaps a weight. The format `tw` has no letter before an edge.
#include <fmt/format.h>

#include <algorithm>

#include "formats/graph.hpp"
#include "host/environment.hpp"
#include "paretoeig/error.hpp"

namespace paretoeig {
namespace {

using Words = std::vector<std::string_view>;

/// The next line that is no comment.
std::optional<Line> next_statement(Lines& lines, Words& words) {
  for (std::optional<Line> line; (line = lines.next());) {
    if (line->text[0] == 'c' || line->text[0] == '#' || line->text[0] == '%') continue;
    split_words(line->text.substr(0, 1000), words);
    return line;
  }
  return std::nullopt;
}

}  // namespace

bool is_dimacs(std::string_view text) {
  constexpr std::array kinds{"edge", "edges", "col", "sp", "tw", "clq"};
  Lines lines(text);
  Words words;
  return next_statement(lines, words) && words.size() == 4 && words[0] == "p" &&
         std::ranges::count(kinds, lowercase(words[1]), [](const char* kind) { return std::string_view(kind); }) > 0;
}

Graph parse_dimacs(std::string_view text, const ReadOptions& options) {
  Lines lines(text);
  Words words;
  const Line head = next_statement(lines, words).value();
  const int size = head.count(words[2]);
  const std::int64_t stated = head.count(words[3]);
  const int base = options.index_base.value_or(1);
  EdgeSet edges(options.directed);
  std::int64_t count = 0;
  bool has_vertex_lines = false;
  while (const std::optional<Line> line = next_statement(lines, words)) {
    if (words[0] == "n" || words[0] == "v") {
      has_vertex_lines = true;
      continue;
    }
    if (words[0] == "e" || words[0] == "a") words.erase(words.begin());
    if (words.size() < 2 || words.size() > 3 || !is_plain_count(words[0]))
      line->fail("an edge is e I J, with perhaps a weight");
    const auto vertex = [&](std::string_view word) {
      const int number = line->count(word);
      if (number >= base && number - base < size) return number - base;
      line->fail(fmt::format("the vertices run from {} to {}, so there is no {}{}", base, size - 1 + base, number,
                             number == 0 ? "; if they start at 0, give --index-base 0" : ""));
    };
    edges.add(vertex(words[0]), vertex(words[1]), words.size() == 3 ? line->value(words[2]) : Number::of_integer(1),
              *line);
    ++count;
  }
  // Files differ on whether an edge counts once or twice.
  if (count < stated && 2 * count != stated)
    throw InputError(fmt::format("it announces {} edges, but has {}; is it cut short?", stated, count));
  if (count != stated && count != 2 * stated)
    call_host(options.warn, fmt::format("it announces {} edges, but has {}", stated, count));
  if (has_vertex_lines) call_host(options.warn, std::string("its lines about single vertices are not used"));
  return edges.graph(size, options.dimension, {}, base);
}

}  // namespace paretoeig
