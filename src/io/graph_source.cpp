#include "io/sources.hpp"

namespace paretoeig {
namespace {

/// The options for a graph's vertices and rows are not those of an array's reader.
ReadOptions for_arrays(ReadOptions options) {
  options.dimension.reset();
  options.coordinates.reset();
  return options;
}

Variable chosen_in(const SourceName& name, const Contents& contents, const ReadOptions& options) {
  if (contents.json)
    throw InputError(
        "is a JSON object, and no graph; a problem file is given without --graph, and NetworkX's write_edgelist "
        "converts a graph");
  const Variable* named_a = name.variable.empty() ? find_variable(contents.variables, "A") : nullptr;
  Variable variable = named_a != nullptr ? *named_a : choose(contents.variables, name.variable);
  if (!variable.name.empty()) options.note(variable.name + " taken");
  return variable;
}

Graph graph_in_contents(const SourceName& name, const Contents& contents, bool may_list_edges,
                        const ReadOptions& options) {
  const Variable variable = chosen_in(name, contents, options);
  Graph graph = at_variable(variable, [&] {
    return variable.sheet ? parse_graph_text(*variable.sheet, options)
                          : graph_of_array(variable.load(), may_list_edges, options);
  });
  if (!variable.sheet) graph.heeded.insert(contents.heeded.begin(), contents.heeded.end());
  return graph;
}

/// Names may look like code, so text is taken for that only if it can be read as an array.
bool is_pasted_array(const SourceName& name, const std::string& text, ReadOptions options) {
  if (is_dimacs(text) || is_graph6(Lines(text, "#%").next().value_or(Line()).text) || !is_pasted(text)) return false;
  options.warn = options.note = [](const std::string& /*text*/) {};
  try {
    const Contents contents = read_contents("", text, false, for_arrays(options));
    return contents.variables.size() > 1 || chosen_in(name, contents, options).load().shape.size() == 2;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

Graph graph_in(const SourceName& name, std::string bytes, const ReadOptions& options) {
  if (is_binary_format(name.file, bytes))
    return graph_in_contents(name, read_contents(name.file, std::move(bytes), false, for_arrays(options)), true,
                             options);
  std::string text = plain_text(std::move(bytes));
  const bool is_marked = is_marked_format(name.file, text) && !is_graph6(Lines(text).next().value_or(Line()).text);
  if (!is_marked && name.variable.empty() && !is_pasted_array(name, text, options))
    return parse_graph_text(text, options);
  const bool may_list_edges = !is_marked || is_octave_text(text);
  return graph_in_contents(name, read_contents(is_marked ? name.file : "", std::move(text), false, for_arrays(options)),
                           may_list_edges, options);
}

Graph hypergraph_in(const SourceName& name, std::string bytes, const ReadOptions& options) {
  if (!is_binary_format(name.file, bytes) && name.variable.empty())
    return parse_hyperedges(plain_text(std::move(bytes)), options);
  const Variable variable =
      chosen_in(name, read_contents(name.file, std::move(bytes), false, for_arrays(options)), options);
  if (variable.sheet) return parse_hyperedges(*variable.sheet, options);
  ReadOptions plain = options;
  plain.header = false;
  return parse_hyperedges(text_of_rows(variable.load()), plain);
}

}  // namespace paretoeig
