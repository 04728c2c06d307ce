/// KONECT starts with "% sym|asym|bip KIND", and perhaps "% EDGES VERTICES VERTICES". SNAP has "# Directed graph ..."
/// and "# Nodes: N Edges: M".
#include "formats/graph/graph.hpp"

#include <algorithm>

#include "text/text.hpp"

namespace paretoeig {
namespace {

void check_konect_kind(const Line& line, std::string_view kind) {
  if (is_one_of(kind, "unweighted positive posweighted signed multisigned weighted multiweighted multiposweighted"))
    return;
  line.fail("KONECT's kind '{:.40}' is not read{}; with --header no, this line is a comment", kind,
            kind == "dynamic" ? ", as its lines add and remove edges" : "");
}

}  // namespace

NetworkHeader NetworkHeader::in(std::string_view text) {
  NetworkHeader header;
  for (Lines lines(text); const std::optional<Line> line = lines.next();) {
    const char marker = line->text[0];
    if (marker != '%' && marker != '#') break;
    const std::string lower = lowercase(line->text.substr(1, 200));
    const std::vector<std::string_view> words = words_of(lower, " \t,;:%#");
    if (words.empty()) continue;
    const bool is_first = header.source == Source::none;
    if (is_first && marker == '%' && words.size() <= 2 && is_one_of(words[0], "sym asym bip")) {
      if (words.size() == 2) check_konect_kind(*line, words[1]);
      header = {Source::konect, words[0] == "asym", words[0] == "bip"};
    } else if (header.source == Source::konect && header.edges == 0 && words.size() <= 3 &&
               std::ranges::all_of(words, is_plain_count)) {
      header.edges = line->count(words[0]);
      if (words.size() > 1) header.first_side = line->count(words[1]);
      if (words.size() > 2) header.second_side = line->count(words[2]);
    } else if (is_first && words.size() > 1 && (words[0] == "directed" || words[0] == "undirected")) {
      header = {Source::snap, words[0] == "directed"};
    } else if (header.source == Source::snap && words.size() == 4 && words[0] == "nodes" && words[2] == "edges" &&
               is_plain_count(words[3])) {
      header.edges = line->count(words[3]);
    }
  }
  return header;
}

}  // namespace paretoeig
