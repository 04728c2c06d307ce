#include "cli/input.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/polynomial/tokens.hpp"
#include "io/file.hpp"

namespace paretoeig::cli {
namespace {

constexpr const char* tensor_is_required = "TENSOR is required, or --polynomial in its place";

void add_term(const std::string& term, Sources& sources, Spelling& spelling) {
  const std::size_t equals = term.find('=');
  const std::optional<int> power = whole_number<int>(term.substr(0, equals));
  if (!power || equals == std::string::npos) reject("--term {}: write P=FILE, with P a power of λ", term);
  if (!spelling.terms.emplace(*power, sources.part(term.substr(equals + 1))).second)
    reject("--term {}: that power is given twice", term);
}

Problem example_of_shape(int number, const ReadOptions& options) {
  Problem problem = example_problem(number);
  const auto require = [&](std::string_view what, std::optional<int> stated, int actual) {
    if (stated && stated != actual) reject("example {0} has {1} {2}, but --{1} is {3}", number, what, actual, *stated);
  };
  require("order", options.order, problem.order());
  require("dimension", options.dimension, problem.dimension());
  return problem;
}

/// Those that options give, and their words for a message.
Spelling parts_of(const ProblemArguments& arguments, const ReadOptions& options, Sources& sources, std::string& files) {
  Spelling parts{
      .form = arguments.file ? std::nullopt : arguments.form, .order = options.order, .dimension = options.dimension};
  for (const auto& [name, source] :
       {std::pair("A", arguments.a), std::pair("B", arguments.b), std::pair("C", arguments.c)}) {
    if (!source) continue;
    parts.named.emplace(name, sources.part(*source));
    files += (files.empty() ? "--" : " --") + std::string(name) + " " + *source;
  }
  for (const std::string& term : arguments.terms) add_term(term, sources, parts);
  return parts;
}

PolynomialOptions polynomial_options(const ProblemArguments& arguments, Parameters parameters = {}) {
  return {arguments.variables ? items_between_commas(*arguments.variables) : std::vector<std::string>(),
          std::move(parameters)};
}

/// Outside a batch.
Spelling one_polynomial(const ProblemArguments& arguments, const Sources& sources) {
  const PolynomialText text = PolynomialText::of(*arguments.polynomial);
  const std::vector<ParameterRow> rows =
      arguments.parameters ? sources.parameters(*arguments.parameters, text) : std::vector<ParameterRow>(1);
  if (rows.size() != 1)
    reject("{}: has {} of parameters, but this command takes one; solve, copositive and convert take any number",
           *arguments.parameters, counted(rows.size(), "row"));
  if (!rows[0].error.empty()) throw InputError(rows[0].error);
  return sources.polynomial(text, polynomial_options(arguments, rows[0].values));
}

/// `spelled` is the graph or the polynomial of a batch's line.
Problem on_orthant_or_own_cone(const ProblemArguments& arguments, const ReadOptions& options, Sources& sources,
                               std::optional<Spelling> spelled) {
  const bool has_parts = arguments.a || arguments.b || arguments.c || arguments.form || !arguments.terms.empty();
  const int wholes = (arguments.file ? 1 : 0) + (arguments.has_edges() || arguments.polynomial ? 1 : 0);
  if (arguments.example ? wholes > 0 || has_parts : wholes > 1 || (wholes == 0 && !has_parts)) {
    throw InputError(
        "give one problem: a PROBLEM file, --graph FILE, --hypergraph FILE, --polynomial TEXT, --example 1|2|3, or its "
        "parts (--A, --B, "
        "--C, --form, --term)");
  }
  if (arguments.example) return example_of_shape(*arguments.example, options);
  std::string files;
  Spelling parts = parts_of(arguments, options, sources, files);
  if (wholes == 0) return files.empty() ? parts.to_problem() : at_place(files, [&] { return parts.to_problem(); });
  Spelling whole = spelled                ? std::move(*spelled)
                   : arguments.polynomial ? one_polynomial(arguments, sources)
                   : arguments.graph      ? sources.graph(graph_in, *arguments.graph)
                   : arguments.hypergraph ? sources.graph(hypergraph_in, *arguments.hypergraph)
                                          : sources.spelling(*arguments.file, arguments.form);
  if (!arguments.file && !arguments.form && !arguments.c) whole.form = name_of_pencil(Form::a_minus_lambda_b);
  return at_place(arguments.file.value_or(arguments.graph.value_or(arguments.hypergraph.value_or("the polynomial"))),
                  [&] {
                    whole.add(std::move(parts));
                    return whole.to_problem();
                  });
}

/// `list` is the text of --free.
Problem with_free(const Problem& problem, const std::string& list) {
  return at_place("--free " + list.substr(0, 60), [&] {
    if (!problem.free_variables().empty()) throw InputError("the problem has free variables of its own");
    const auto number = [&](std::string_view text, int least) {
      const int value = whole_number<int>(trimmed(text)).value_or(0);
      if (value < least)
        reject("write variables from 1, and rising ranges of them, as in 1,3,5-9; or {}all",
               problem.names().empty() ? "" : "their names; or ");
      static_cast<void>(problem.with_free({value - 1}));  // refuses a huge range before it is listed
      return value;
    };
    std::vector<int> variables;
    for (std::string item : items_between_commas(list)) {
      const std::string symbol = symbol_named(item);
      const auto named = std::ranges::find(problem.names(), symbol.empty() ? item : symbol);
      if (item.find_first_not_of("0123456789- ") != std::string::npos && named != problem.names().end())
        item = std::to_string(named - problem.names().begin() + 1);
      if (item == "all") item = fmt::format("1-{}", problem.dimension());
      const std::size_t dash = item.find('-');
      const int first = number(item.substr(0, dash), 1);
      const int last = dash == std::string::npos ? first : number(item.substr(dash + 1), first);
      for (int variable = first; variable <= last; ++variable) variables.push_back(variable - 1);
    }
    return problem.with_free(std::move(variables));
  });
}

Problem constrained(Problem problem, const ProblemArguments& arguments, Sources& sources) {
  if (arguments.cone) {
    if (!problem.generators().empty()) throw InputError("the problem has a cone of its own, so --cone cannot be given");
    std::vector<Generator> generators = sources.cone(*arguments.cone, problem.dimension());
    problem = at_place(*arguments.cone, [&] { return problem.with_cone(std::move(generators)); });
  }
  return arguments.free ? with_free(problem, *arguments.free) : problem;
}

Problem form_of(const std::string& source, const Arguments& arguments, Sources& sources) {
  Problem form = read_form(sources, source, arguments.read);
  if (!form.generators().empty() && arguments.problem.free)
    throw InputError("the problem has a cone of its own, so --free cannot be given");
  return constrained(std::move(form), arguments.problem, sources);
}

std::string batch_file(const Arguments& arguments) {
  const ProblemArguments& problem = arguments.problem;
  if (problem.polynomial) return *problem.polynomial;
  if (arguments.command == "copositive")
    return arguments.tensor.empty() ? throw InputError(tensor_is_required) : arguments.tensor;
  if (problem.file.has_value() == problem.graph.has_value())
    throw InputError("--batch takes one file: a PROBLEM with one problem a line, or --graph with one graph a line");
  return problem.file.value_or(problem.graph.value_or(""));
}

}  // namespace

Problem load_problem(const ProblemArguments& arguments, const ReadOptions& options, std::string* note) {
  Sources sources(options, arguments.has_edges());
  Problem problem = constrained(on_orthant_or_own_cone(arguments, options, sources, {}), arguments, sources);
  using Options = std::set<std::string_view>;
  sources.warn_of_unused(arguments.table_follows || arguments.parameters ? Options{"--decimal", "--header"} : Options(),
                         arguments.form);
  if (note != nullptr) *note = sources.note();
  return problem.with_how_read(sources.how_read());
}

Problem load_form(const Arguments& arguments) {
  if (arguments.problem.polynomial) return load_problem(arguments.problem, arguments.read);
  if (arguments.tensor.empty()) throw InputError(tensor_is_required);
  Sources sources(arguments.read);
  Problem form = form_of(arguments.tensor, arguments, sources);
  sources.warn_of_unused();
  return form.with_how_read(sources.how_read());
}

BatchInput::BatchInput(const Arguments& arguments, std::function<bool()> should_stop)
    : arguments_(arguments), shared_(arguments.read, arguments.problem.graph.has_value()) {
  const ProblemArguments& problem = arguments.problem;
  std::string files;
  static_cast<void>(parts_of(problem, arguments.read, shared_, files));
  if (problem.form) static_cast<void>(parse_form(*problem.form));
  if (problem.cone) static_cast<void>(shared_.cone(*problem.cone, arguments.read.dimension));
  if (problem.graph) {
    shared_.expect_graph6();
    shared_.warn_of_unused();
  }
  if (!problem.parameters) {
    lines_.emplace(batch_file(arguments), std::move(should_stop));
    return;
  }
  polynomial_ = PolynomialText::of(problem.polynomial.value_or(""));
  rows_ = shared_.parameters(*problem.parameters, polynomial_);
}

std::optional<Problem> BatchInput::next() {
  const std::optional<std::string> line = lines_ ? lines_->next() : std::nullopt;
  if (!line && (lines_ || is_through())) return std::nullopt;
  const ParameterRow row = lines_ ? ParameterRow() : rows_[taken_++];
  if (!row.error.empty()) throw InputError(row.error);
  const std::string name = fmt::format("line {}", number());
  Sources sources = shared_.for_line(arguments_.read);
  ProblemArguments own = arguments_.problem;
  std::optional<Spelling> spelled;
  if (own.polynomial) {
    spelled = sources.polynomial(line ? PolynomialText{name, *line} : polynomial_, polynomial_options(own, row.values));
  } else if (own.graph) {
    spelled = sources.graph6(own.graph.emplace(name), *line);
  } else if (line->find_first_of("[{") == std::string::npos) {
    reject(
        "{}: is neither a problem in JSON nor an array in brackets; graphs are for --graph, and polynomials for "
        "--polynomial",
        name);
  } else {
    sources.hold(own.file.emplace(name), *line);
  }
  Problem problem =
      arguments_.command == "copositive" && !own.polynomial
          ? form_of(name, arguments_, sources)
          : constrained(on_orthant_or_own_cone(own, arguments_.read, sources, std::move(spelled)), own, sources);
  if (!own.graph && !own.polynomial) sources.warn_of_unused({}, own.form);
  return problem.with_how_read(sources.how_read());
}

}  // namespace paretoeig::cli
