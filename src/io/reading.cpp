/// The public functions that read one thing from one file.
#include "host/environment.hpp"
#include "io/file.hpp"
#include "io/sources.hpp"

namespace paretoeig {
namespace {

Problem adjacency_problem(Spelling spelling) {
  spelling.form = name_of_pencil(Form::a_minus_lambda_b);
  return spelling.to_problem();
}

Problem from_file(GraphReader read, const std::string& file, const ReadOptions& options) {
  const Environment environment;
  Sources sources(options);
  const Problem problem = adjacency_problem(sources.graph(read, file));
  return problem.with_how_read(sources.how_read());
}

Problem from_text(GraphReader read, std::string_view text, const ReadOptions& options) {
  const Environment environment;
  const Account account;
  ReadOptions reporting = reporting_at("the text", account.listening_to(options));
  reporting.warn = [&](const std::string& message) {
    call_host(options.warn, message);
    reporting.note(message);
  };
  const Problem problem = adjacency_problem(spelling_of(read(SourceName(""), std::string(text), reporting)));
  return problem.with_how_read(account.line());
}

}  // namespace

Problem read_problem(const std::filesystem::path& file, std::optional<Form> form, const ReadOptions& options) {
  const Environment environment;
  const bool pencil = form == Form::lambda_b_minus_a || form == Form::a_minus_lambda_b;
  Sources sources(options);
  Spelling spelling = sources.spelling(file, pencil ? std::optional(name_of_pencil(*form)) : std::nullopt);
  Problem problem = at_place(file.string(), [&] {
    spelling.add({.order = options.order, .dimension = options.dimension});
    return spelling.to_problem();
  });
  // Every problem is a polynomial, and the paper's form is also one with the powers 0, 1 and m.
  const bool has_papers_powers = problem.terms().size() == 3 && problem.terms().contains(0) &&
                                 problem.terms().contains(1) && problem.degree() == problem.order();
  if (form == Form::higher_degree && !has_papers_powers)
    throw InputError(file.string() + ": the form λ^m A + λB + C was asked for, but it holds " + problem.equation());
  if (form && !pencil && form != problem.form())
    call_host(options.warn,
              file.string() + ": the form that was asked for has no effect; it holds " + problem.equation());
  sources.warn_of_unused();
  return problem.with_how_read(sources.how_read());
}

Problem read_graph(const std::filesystem::path& file, const ReadOptions& options) {
  return from_file(graph_in, file, options);
}

Problem read_hypergraph(const std::filesystem::path& file, const ReadOptions& options) {
  return from_file(hypergraph_in, file, options);
}

Problem parse_graph(std::string_view text, const ReadOptions& options) { return from_text(graph_in, text, options); }

Problem parse_hypergraph(std::string_view text, const ReadOptions& options) {
  return from_text(hypergraph_in, text, options);
}

Tensor read_tensor(const std::string& source, const ReadOptions& options) {
  const Environment environment;
  Sources sources(options);
  Spelling spelling{.order = options.order, .dimension = options.dimension};
  spelling.named.emplace("the tensor", sources.part(source));
  Tensor tensor = at_place(source, [&] { return spelling.tensor("the tensor"); });
  sources.warn_of_unused();
  return tensor;
}

Problem read_form(Sources& sources, const std::string& source, const ReadOptions& options) {
  Spelling spelling = sources.tensor_on_cone(source);
  spelling.add({.order = options.order, .dimension = options.dimension});
  return at_place(source, [&] {
    const Problem form =
        Problem::polynomial({{0, spelling.tensor("A")}}).with_free(spelling.free).with_names(spelling.names);
    return spelling.cone ? at_place("cone", [&] { return form.with_cone(*spelling.cone); }) : form;
  });
}

std::vector<Generator> read_cone(const std::string& source, const ReadOptions& options) {
  const Environment environment;
  Sources sources(options);
  std::vector<Generator> generators = sources.cone(source, options.dimension);
  sources.warn_of_unused();
  return generators;
}

}  // namespace paretoeig
