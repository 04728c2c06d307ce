/// The library for Python. Results cross as the program's own JSON, table and picture, so the two cannot drift apart.
#include <pybind11/complex.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "certificate/size_limit.hpp"
#include "formats/binary/binary.hpp"
#include "formats/polynomial/tokens.hpp"
#include "host/environment.hpp"
#include "host/monitor.hpp"
#include "host/team.hpp"
#include "host/words.hpp"
#include "io/claims.hpp"
#include "io/file.hpp"
#include "io/sources.hpp"
#include "paretoeig/certificate.hpp"
#include "paretoeig/generate.hpp"
#include "paretoeig/report.hpp"
#include "problem/data/cutoff.hpp"
#include "python/watch.hpp"
#include "text/format.hpp"

namespace paretoeig {
namespace {

namespace py = pybind11;

using Part = std::variant<std::string, Array>;
using Pair = std::pair<double, std::vector<double>>;

/// A result's texts by their names, each made when it is asked for. The "background" is, in JSON, what a picture needs
/// beyond the result's own: a validation's spectrum, or the ADMM's errors.
struct Rendering {
  std::map<std::string, std::function<std::string()>> texts;
};

template <class Result>
Rendering rendering_of(Result own) {
  const auto result = std::make_shared<const Result>(std::move(own));
  const auto svg = [result]() -> std::string {
    if constexpr (requires { to_svg(*result); }) return to_svg(*result);
    return "";
  };
  const auto background = [result]() -> std::string {
    if constexpr (std::is_same_v<Result, Validation>) return result->spectrum ? to_json(*result->spectrum) : "null";
    if constexpr (std::is_same_v<Result, AdmmResult>)
      return json_numbers(mapped(result->history, [](const auto& step) { return step.error; }));
    return "null";
  };
  return {{{"json", [result] { return to_json(*result); }},
           {"table", [result] { return to_table(*result); }},
           {"csv", [result] { return to_csv(*result); }},
           {"svg", svg},
           {"background", background}}};
}

/// Native doubles, or exact numbers as text.
std::vector<Number> numbers_of(const py::object& values) {
  const Environment environment;
  if (py::isinstance<py::bytes>(values)) return BinaryNumbers(values.cast<std::string_view>(), {}).all();
  std::vector<Number> numbers;
  for (const py::handle value : values) {
    numbers.push_back(py::isinstance<py::float_>(value) ? Number::of_double(value.cast<double>())
                                                        : Number::parse(value.cast<std::string>()));
  }
  return numbers;
}

Array sparse_array(const Shape& shape, const std::vector<Tensor::Index>& indices, const py::object& values) {
  std::vector<Number> numbers = numbers_of(values);
  std::vector<Placed> entries(numbers.size());
  for (std::size_t e = 0; e < entries.size(); ++e)
    entries[e] = {position_in(shape, indices.at(e)), std::move(numbers[e])};
  return Array::listed(shape, std::move(entries), true);
}

TensorPart part_of(const std::string& name, const Part& part, std::optional<int> order) {
  return at_place(name, [&]() -> TensorPart {
    if (const auto* array = std::get_if<Array>(&part)) return array->to_tensor(order);
    if (!is_tensor_name(std::get<std::string>(part))) throw InputError(R"(a tensor's name is "I", "-I", "0" or "Z")");
    return ShapelessTensor{std::get<std::string>(part)};
  });
}

Problem make_problem(const std::map<std::string, Part>& named, const std::map<int, Part>& terms,
                     std::optional<std::string> form, const std::optional<Array>& cone, std::optional<int> order,
                     std::optional<int> dimension, const std::optional<Problem>& graph) {
  const Environment environment;
  Spelling spelling{.form = std::move(form), .order = order, .dimension = dimension};
  for (const auto& [name, part] : named) spelling.named.emplace(name, part_of(name, part, order));
  if (graph && !spelling.named.emplace("A", graph->terms().at(0)).second)
    throw InputError("give either A, or a graph or a polynomial");
  if (graph) spelling.names = graph->names();
  if (graph && !spelling.form && !named.contains("C")) spelling.form = name_of_pencil(graph->form());
  for (const auto& [power, part] : terms)
    spelling.terms.emplace(power, part_of("term " + std::to_string(power), part, order));
  if (cone) spelling.cone = at_place("cone", [&] { return cone->to_rows(); });
  return spelling.to_problem().with_how_read(graph ? graph->how_read() : "");
}

template <class Options>
Options watched(Options options, Watch& watch) {
  if constexpr (requires { options.progress; }) options.progress = watch.progress();
  if constexpr (requires { options.warn; }) options.warn = watch.warn();
  return options;
}

/// The answer that `find` gives, after its certificate has been written if that has a name. They share the time limit.
template <class Find>
Rendering certified(const std::string& file, const Problem& problem, SolveOptions options, Find find) {
  if (file.empty()) return rendering_of(find(options));
  check_size_for_certificate(problem);
  static_cast<void>(Replacement(file));  // a long run should not end at a file that cannot be written
  const Monitor clock(std::nullopt, {});
  auto answer = find(options);
  if (options.time_limit) options.time_limit = std::max(*options.time_limit - clock.seconds(), 1e-9);
  if constexpr (requires { answer.verdict; }) {
    if (answer.verdict == Copositive::unknown)
      return options.warn("there is no verdict, so no certificate is written"), rendering_of(answer);
  }
  if (const std::uint64_t assumed = write_certificate(file, problem, answer, options).assumed; assumed > 0)
    options.warn(fmt::format("{}: the certificate has {}; paretoeig-check lists what is assumed", file,
                             counted(assumed, "assumption")));
  return rendering_of(std::move(answer));
}

Problem problem_from_file(const std::string& file, const std::optional<std::string>& form, const ReadOptions& options,
                          Watch& watch) {
  return read_problem(file, form ? std::optional(parse_form(*form)) : std::nullopt, watched(options, watch));
}

Problem graph_from_file(const std::string& file, bool is_hypergraph, const ReadOptions& options, Watch& watch) {
  return (is_hypergraph ? read_hypergraph : read_graph)(file, watched(options, watch));
}

/// Its entries are those of its edges, whose indices are from 0. With `symmetric`, each stands at every permutation.
Problem graph_from_edges(int order, int dimension, std::vector<Tensor::Index> indices, const py::object& weights,
                         bool symmetric) {
  const std::vector<Number> numbers = numbers_of(weights);
  std::vector<Tensor::Entry> entries(indices.size());
  for (std::size_t e = 0; e < entries.size(); ++e) entries[e] = {std::move(indices[e]), numbers.at(e).to_rational()};
  return Problem::pencil(Form::a_minus_lambda_b, Tensor::sparse(order, dimension, std::move(entries), symmetric),
                         Tensor::identity(order, dimension));
}

Problem problem_from_polynomial(const std::string& source, std::vector<std::string> variables,
                                const std::vector<std::string>& symbols, const py::object& values) {
  PolynomialOptions options{std::move(variables)};
  for (std::size_t place = 0; const Number& value : numbers_of(values))
    options.parameters.emplace(symbols.at(place++), value.to_rational());
  const py::gil_scoped_release released;
  return parse_polynomial(source, options);
}

/// For each row its line, its values as exact text, and any error.
auto parameters_from_file(const std::string& file, const std::string& polynomial, Watch& watch) {
  return mapped(read_parameters(file, polynomial, {.warn = watch.warn()}), [](const ParameterRow& row) {
    std::map<std::string, std::string> values;
    for (const auto& [symbol, value] : row.values) values.emplace(symbol, value.to_string());
    return std::tuple(row.line, values, row.error);
  });
}

Problem problem_from_line(const std::string& line, const std::optional<std::string>& form) {
  const Environment environment;
  Sources sources({});
  const bool is_graph = is_graph6(trimmed(line));
  if (!is_graph) sources.hold("the line", line);
  Spelling spelling = is_graph ? spelling_of(parse_graph6(trimmed(line), {})) : sources.spelling("the line", form);
  if (is_graph) spelling.form = form.value_or(name_of_pencil(Form::a_minus_lambda_b));
  return spelling.to_problem();
}

Problem form_from_line(const std::string& line) {
  const Environment environment;
  Sources sources({});
  sources.hold("the line", line);
  return read_form(sources, "the line", {});
}

void ask(SolveOptions& options, const std::optional<std::string>& between, std::optional<int> smallest,
         std::optional<int> largest, bool values_only, std::optional<double> gap, std::optional<double> abs_gap) {
  const Environment environment;
  options.question = {
      between ? std::optional(parse_window(*between)) : std::nullopt, smallest, largest, values_only, gap, abs_gap};
  check_question(options.question);
}

using Complexes = std::vector<std::complex<double>>;

Claim claim_of(std::complex<double> value, const Complexes& x) {
  Claim claim;
  set_value(claim, value, 0);
  for (const std::complex<double> component : x) add_component(claim, component, 0);
  return claim;
}

void bind_claims(py::module_& module) {
  py::class_<Claim>(module, "Claim").def(py::init(&claim_of));
  module.def("claims_from_columns", [](const Shape& shape, const Complexes& values, const Shape& vectors_shape,
                                       const Complexes& vectors, int dimension) {
    const Doubles columns{vectors_shape, vectors};
    return claims_from_columns({shape, values}, &columns, dimension);
  });
  module.def("names_values", &names_values);
  module.def("names_vectors", &names_vectors);
}

void bind_types(py::module_& module) {
  py::class_<Watch>(module, "Watch")
      .def(py::init())
      .def("stop", &Watch::stop)
      .def("latest", &Watch::latest)
      .def("warnings", &Watch::warnings);
  py::class_<Rendering>(module, "Rendering").def("__getitem__", [](const Rendering& result, const std::string& name) {
    return result.texts.at(name)();
  });
  py::class_<Array>(module, "Array")
      .def(py::init([](const Shape& shape, const py::object& values) {
        return Array::dense(shape, numbers_of(values), Layout::rows);
      }))
      .def(py::init(&sparse_array));
  py::class_<ReadOptions>(module, "ReadOptions")
      .def(py::init())
      .def_readwrite("decimal", &ReadOptions::decimal)
      .def_readwrite("header", &ReadOptions::header)
      .def_readwrite("order", &ReadOptions::order)
      .def_readwrite("dimension", &ReadOptions::dimension)
      .def_readwrite("index_base", &ReadOptions::index_base)
      .def_readwrite("coordinates", &ReadOptions::coordinates)
      .def_readwrite("directed", &ReadOptions::directed)
      .def_readwrite("undirected", &ReadOptions::undirected)
      .def_readwrite("weight", &ReadOptions::weight)
      .def_readwrite("symmetric", &ReadOptions::symmetric)
      .def_readwrite("comments", &ReadOptions::comments)
      .def("by_rows", [](ReadOptions& options, bool rows) { options.layout = rows ? Layout::rows : Layout::columns; });
  py::class_<Problem>(module, "Problem")
      .def(py::init(&make_problem))
      .def_static("parse", &parse_problem)
      .def_static("read", &problem_from_file, py::call_guard<py::gil_scoped_release>())
      .def_static("read_graph", &graph_from_file, py::call_guard<py::gil_scoped_release>())
      .def_static("from_edges", &graph_from_edges)
      .def_static("from_polynomial", &problem_from_polynomial)
      .def_static("parse_line", &problem_from_line)
      .def_static("parse_form", &form_from_line)
      .def_static("example", &example_problem)
      .def("to_json", [](const Problem& problem, const std::string& note) { return to_json(problem, note); })
      .def("with_free", &Problem::with_free)
      .def("with_names", &Problem::with_names)
      .def_property_readonly("how_read", &Problem::how_read)
      .def_property_readonly("names", &Problem::names)
      .def_property_readonly("free", &Problem::free_variables)
      .def_property_readonly("order", &Problem::order)
      .def_property_readonly("dimension", &Problem::dimension)
      .def_property_readonly("equation", &Problem::equation)
      .def_property_readonly("fingerprint", &Problem::fingerprint);
  py::class_<SolveOptions>(module, "SolveOptions")
      .def(py::init<int, std::uint64_t, std::optional<double>, bool, bool, std::string>())
      .def_readwrite("exact", &SolveOptions::exact)
      .def("ask", &ask)
      .def("choose", [](SolveOptions& options, const std::string& method) { options.method = parse_method(method); });
  py::class_<AdmmOptions>(module, "AdmmOptions")
      .def(py::init<std::vector<double>, int, std::optional<double>, std::optional<double>, std::optional<double>,
                    double, int, std::uint64_t, int>())
      .def_readwrite("time_limit", &AdmmOptions::time_limit);
}

void bind_commands(py::module_& module) {
  const auto without_gil = [&](const char* name, auto function) {
    module.def(name, function, py::call_guard<py::gil_scoped_release>());
  };
  without_gil("solve",
              [](const Problem& problem, const SolveOptions& options, const std::string& certificate, Watch& watch) {
                return certified(certificate, problem, watched(options, watch),
                                 [&](const SolveOptions& own) { return solve(problem, own); });
              });
  without_gil("admm", [](const Problem& problem, const AdmmOptions& options, Watch& watch) {
    return rendering_of(admm(problem, watched(options, watch)));
  });
  without_gil("validate", [](const Problem& problem, const std::vector<Claim>& claims, double tolerance,
                             const std::optional<std::string>& spectrum, bool enumerate, const SolveOptions& options,
                             Watch& watch) {
    std::optional<Spectrum> saved = spectrum ? std::optional(parse_answer(*spectrum)) : std::nullopt;
    return rendering_of(validate(problem, claims, {tolerance, std::move(saved), enumerate, watched(options, watch)}));
  });
  without_gil("cross_check",
              [](const Problem& problem, const std::string& json, const AdmmOptions& options, Watch& watch) {
                return rendering_of(cross_check(problem, parse_spectrum(json), watched(options, watch)));
              });
  without_gil("copositive", [](const Problem& form, bool verdict_only, const SolveOptions& options,
                               const std::string& certificate, Watch& watch) {
    return certified(certificate, form, watched(options, watch),
                     [&](const SolveOptions& own) { return copositive_form(form, verdict_only, own); });
  });
  without_gil("info", [](const Problem& problem, std::optional<double> time_limit, Watch& watch) {
    return rendering_of(info(problem, {time_limit, watch.progress()}));
  });
  without_gil("generate", [](const std::string& family, int order, int dimension, std::uint64_t seed, double density) {
    Generated made = generate({family, order, dimension, seed, density});
    return std::tuple(std::move(made.problem), made.note,
                      made.planted ? std::optional(Pair(made.planted->value, made.planted->x)) : std::nullopt);
  });
  without_gil("read_claims", [](const std::string& file, int dimension, Watch& watch) {
    return read_claims(file, dimension, {.warn = watch.warn()});
  });
  without_gil("read_parameters", &parameters_from_file);
  without_gil("polynomial_text", [](const std::string& source) { return PolynomialText::of(source).text; });
  without_gil("symbols_in", [](const std::string& text) { return symbols_in(polynomial_tokens(text)); });
  without_gil("read_spectrum", [](const std::string& file) { return rendering_of(read_spectrum(file)); });
  without_gil("read_answer", [](const std::string& file) { return rendering_of(read_answer(file)); });
  module.def("parse_answer", [](const std::string& json) { return rendering_of(parse_answer(json)); });
  module.def("write_file", [](const std::string& file, const std::string& content) { write_file(file, content); });
  module.def("thread_count", &thread_count);
}

}  // namespace
}  // namespace paretoeig

PYBIND11_MODULE(_core, module) {
  module.attr("version") = PARETOEIG_VERSION;
  paretoeig::bind_types(module);
  paretoeig::bind_claims(module);
  paretoeig::bind_commands(module);
}
