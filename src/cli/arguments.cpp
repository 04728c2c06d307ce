#include "cli/arguments.hpp"

#include <CLI/CLI.hpp>
#include <sstream>

#include "cli/output.hpp"

namespace paretoeig::cli {
namespace {

/// An option that takes one of two words.
template <class T>
void add_choice(CLI::App& command, const std::string& name, std::optional<T>& target,
                const std::array<std::pair<std::string, T>, 2>& choices, const std::string& help) {
  const auto store = [&target, choices](const std::string& word) {
    target = choices[word == choices[0].first ? 0 : 1].second;
  };
  command.add_option_function<std::string>(name, store, help)
      ->check(CLI::IsMember(std::vector{choices[0].first, choices[1].first}))
      ->group("For ambiguous files");
}

void add_reading(CLI::App& command, ReadOptions& read) {
  command.add_option("--order", read.order, "m, where no file shows it")->group("For ambiguous files");
  command.add_option("--dimension", read.dimension, "n, where no file shows it; it adds isolated vertices to a graph")
      ->group("For ambiguous files");
  add_choice<int>(command, "--index-base", read.index_base, {{{"0", 0}, {"1", 1}}},
                  "Where listed coordinates or vertices start");
  add_choice<Layout>(command, "--layout", read.layout, {{{"rows", Layout::rows}, {"columns", Layout::columns}}},
                     "Of Tensor Toolbox's 'matrix', or of an unmarked array in a MAT file of version 7.3");
  add_choice<bool>(command, "--read-as", read.coordinates, {{{"matrix", false}, {"coordinates", true}}},
                   "What a table is");
  add_choice<char>(command, "--decimal", read.decimal, {{{"point", '.'}, {"comma", ','}}}, "A table's decimal mark");
  add_choice<bool>(command, "--header", read.header, {{{"yes", true}, {"no", false}}},
                   "Whether a first row of numbers is a heading");
  add_choice<bool>(command, "--symmetric", read.symmetric, {{{"yes", true}, {"no", false}}},
                   "Whether one triangle stands for a symmetric matrix");
}

void add_polynomial(CLI::App& command, ProblemArguments& problem) {
  command.add_option("--polynomial", problem.polynomial,
                     "TEXT or FILE: a homogeneous polynomial, for A x^m in the form A-lB");
  command.add_option("--variables", problem.variables, "h,s: its variables in their order (default: by their names)")
      ->needs("--polynomial");
  command
      .add_option("--parameters", problem.parameters,
                  "A table whose headings are its other symbols: a batch, with one problem a row")
      ->needs("--polynomial");
}

CLI::App& add_problem_command(CLI::App& app, Arguments& arguments, const std::string& name, const std::string& help,
                              const std::string& example) {
  CLI::App& command = *app.add_subcommand(name, help)->footer("Example:\n  paretoeig " + name + " " + example);
  ProblemArguments& problem = arguments.problem;
  ReadOptions& read = arguments.read;
  command.add_option("PROBLEM", problem.file, "JSON (- for standard input), or a .mat or .npz with A, B and perhaps C");
  const std::string usual_group = command.option_defaults()->get_group();
  command.option_defaults()->group("In place of PROBLEM, or to complete it");
  command.add_option("--example", problem.example, "One of the paper's examples: 1, 2 or 3");
  command.add_option("--A", problem.a, "FILE[:VARIABLE], or I, -I or 0");
  command.add_option("--graph", problem.graph, "graph6, DIMACS, a list of edges or an adjacency matrix: the form A-lB")
      ->excludes("--A", "--example");
  command.add_flag("--directed", read.directed, "An edge i j of --graph is the entry (i, j) alone")->needs("--graph");
  command.add_flag("--undirected", read.undirected, "It is (j, i) too, even if the file says otherwise")
      ->needs("--graph")
      ->excludes("--directed");
  command
      .add_option("--hypergraph", problem.hypergraph,
                  "One edge of m vertices a line: the form A-lB with its adjacency tensor")
      ->excludes("--A", "--example", "--graph");
  add_polynomial(command, problem);
  command.get_option("--polynomial")->excludes("--A", "--example", "--graph", "--hypergraph");
  command.add_option("--weight", read.weight, "The column of the edges' weights, by its heading or number; or none");
  command.add_option("--B", problem.b, "Likewise; with --form, I by default, and Z for Z-eigenvalues");
  command.add_option("--C", problem.c, "Likewise, for w = (λ^m A + λB + C) x^(m-1); write --C=-I");
  command.add_option("--form", problem.form, "lB-A or A-lB, for w = (λB - A) x^(m-1) or its negative");
  command.add_option("--term", problem.terms, "P=FILE, the tensor of λ^P; repeat it")->allow_extra_args(false);
  command.add_option("--cone", problem.cone, "FILE[:VARIABLE] with one generator a row");
  command.add_option("--free", problem.free, "1,3,5-9, names or all: these x_i have any sign, and their w_i are zero");
  command.option_defaults()->group(usual_group);
  add_reading(command, read);
  add_choice<bool>(command, "--comments", read.comments, {{{"yes", true}, {"no", false}}},
                   "Whether #, % or // in the name of a vertex starts a comment");
  return command;
}

void add_plot(CLI::App& command, OutputArguments& output) {
  command.add_option("--plot", output.plot, "Draw the result in this SVG file")->group("Output");
}

void add_output(CLI::App& command, OutputArguments& output) {
  CLI::Option* json = command.add_flag("--json", output.json, "Print JSON")->group("Output");
  command.add_flag("--csv", output.csv, "Print CSV")->excludes(json)->group("Output");
  command
      .add_option("-o,--output", output.file,
                  "Write the result to this file (- for standard output); .json and .csv choose the format")
      ->group("Output");
}

/// CLI11 would read 010 as an octal number.
void read_integers_as_decimal(CLI::App& command) {
  const auto without_leading_zeros = [](std::string text) {
    const std::size_t start = std::min(text.find_first_not_of(" \t+-"), text.size());
    std::size_t end = start;
    while (text[end] == '0' && std::isdigit(static_cast<unsigned char>(text[end + 1])) != 0) ++end;
    return text.erase(start, end - start);
  };
  for (CLI::Option* option : command.get_options()) {
    const std::string type = option->get_type_name();
    if (type.starts_with("INT") || type.starts_with("UINT")) option->transform(without_leading_zeros);
  }
}

void add_seed(CLI::App& command, std::uint64_t& seed) {
  const auto fault = [](const std::string& text) -> std::string {
    errno = 0;
    char* end = nullptr;
    static_cast<void>(std::strtoull(text.c_str(), &end, 0));
    const bool fits = errno == 0 && *end == '\0' && text.find('-') == std::string::npos;
    return fits ? "" : "the seed is " + text + ", but must be a whole number from 0 to 2^64 - 1";
  };
  command.add_option("--seed", seed, "Seed of the random choices (default: 0)")->check(fault);
}

void add_threads_and_seed(CLI::App& command, SolveOptions& options) {
  command.add_option("--threads", options.threads, "Threads to use (default: all)");
  add_seed(command, options.seed);
}

void add_time_limit(CLI::App& command, SolveOptions& options) {
  command.add_option("--time-limit", options.time_limit, "Seconds, after which what was found is printed");
}

void add_enumeration(CLI::App& command, Arguments& arguments) {
  SolveOptions& options = arguments.solve;
  add_threads_and_seed(command, options);
  add_time_limit(command, options);
  command.add_option("--checkpoint", options.checkpoint, "Save finished work in this file; the same command resumes");
  command.add_flag("--force", options.force, "Run a job that is expected to take many hours");
  command
      .add_option_function<std::string>(
          "--method", [&options](const std::string& name) { options.method = parse_method(name); },
          "Which supports to visit: search is branch and bound, for matrices (default: auto)")
      ->check(CLI::IsMember({"auto", "search", "enumerate"}));
  command.add_flag_callback(
      "--no-prune", [&options] { options.prune = false; }, "Visit every root of every subset, with no shortcut");
  command.add_option("--instruction-set", arguments.instruction_set, "Such as AVX2 or portable (default: the best)");
}

void add_question(CLI::App& command, Question& question) {
  const std::string group = "Narrower questions";
  command
      .add_option_function<std::string>(
          "--between", [&question](const std::string& text) { question.between = parse_window(text); },
          "LOW,HIGH: only this closed interval; write --between=-inf,0")
      ->group(group);
  CLI::Option* smallest = command.add_option("--smallest", question.smallest, "K: only the K smallest")->group(group);
  command.add_option("--largest", question.largest, "K: only the K largest")->excludes(smallest)->group(group);
  command.add_option("--gap", question.gap, "G: with K = 1, a proved bracket of this relative width will do")
      ->group(group);
  command.add_option("--abs-gap", question.abs_gap, "G: the same for an absolute width")->group(group);
}

void add_batch(CLI::App& command, Arguments& arguments) {
  command.add_flag("--batch", arguments.batch, "The file has one problem, graph or polynomial a line")
      ->excludes("--checkpoint")
      ->group("Batches");
  command.add_option("--time-limit-each", arguments.time_limit_each, "Seconds for each line")->group("Batches");
}

void add_certificate(CLI::App& command, OutputArguments& output) {
  command
      .add_option("--certificate", output.certificate,
                  "Prove the answer again in this file, for paretoeig-check; .gz gzips it")
      ->excludes("--batch", "--parameters")
      ->group("Output");
}

void add_solve(CLI::App& app, Arguments& arguments) {
  CLI::App& command = add_problem_command(
      app, arguments, "solve", "List every eigenvalue, and prove that none is missing", "--A a.mat --form lB-A --json");
  add_enumeration(command, arguments);
  add_question(command, arguments.solve.question);
  command.add_flag("--values-only", arguments.solve.question.values_only, "One eigenvector for each value")
      ->group("Narrower questions");
  CLI::Option* check =
      command.add_flag("--cross-check", arguments.cross_check, "Match the ADMM's results with the spectrum");
  check->excludes("--between", "--smallest", "--largest", "--values-only", "--gap", "--abs-gap");
  command.add_option("--starts", arguments.starts, "Runs of the cross-check (default: 100)")->needs(check);
  add_batch(command, arguments);
  add_output(command, arguments.output);
  add_plot(command, arguments.output);
  command
      .add_flag("--exact", arguments.solve.exact, "Give each eigenvalue of a matrix problem by its minimal polynomial")
      ->group("Output");
  add_certificate(command, arguments.output);
  command.get_option("--batch")->excludes("--cross-check", "--plot", "--example", "--A", "--hypergraph");
}

void add_admm(CLI::App& app, Arguments& arguments) {
  CLI::App& command = add_problem_command(app, arguments, "admm", "Run the paper's local method, for C = -I",
                                          "--example 1 --starts 100 --plot admm.svg");
  AdmmOptions& options = arguments.admm;
  CLI::Option* start =
      command.add_option("--start", options.start, "u1,u2,...")->delimiter(',')->allow_extra_args(false);
  command.add_option("--starts", arguments.starts, "The number of random starts (default: 1)")->excludes(start);
  command.add_option("--gamma1", options.gamma1, "The proximal weight of u (default: from the data)");
  command.add_option("--gamma2", options.gamma2, "The proximal weight of v (default: from the data)");
  command.add_option("--beta", options.beta, "The penalty (default: 1 if a γ is given, else from the data)");
  command.add_option("--tol", options.tolerance, "Of the stopping rule (default: 1e-6)");
  command.add_option("--max-iter", options.max_iterations, "The most iterations (default: 20000)");
  add_threads_and_seed(command, arguments.solve);
  add_time_limit(command, arguments.solve);
  add_output(command, arguments.output);
  add_plot(command, arguments.output);
}

void add_validate(CLI::App& app, Arguments& arguments) {
  CLI::App& command = add_problem_command(app, arguments, "validate", "Judge another solver's output",
                                          "problem.json claims.csv --tol 1e-4");
  command.add_option("CLAIMS", arguments.claims,
                     "One claim a row, λ alone or λ then x; printed lines; an array file; or JSON");
  CLI::Option* values = command.add_option("--values", arguments.values, "FILE[:VARIABLE], in place of CLAIMS");
  command.add_option("--vectors", arguments.vectors, "FILE[:VARIABLE] with one vector a column, as eig gives them")
      ->needs(values);
  command.add_option("--tol", arguments.validate.tolerance, "How far a claim may be from an eigenpair (default: 1e-6)");
  command.add_flag("--require-all", arguments.require_all, "Exit with 1 if an eigenvalue was missed");
  CLI::Option* saved = command.add_option("--spectrum", arguments.spectrum, "Use this saved output of solve --json");
  command
      .add_flag_callback(
          "--no-enumerate", [&] { arguments.validate.enumerate = false; },
          "Judge each claim by itself, without the spectrum")
      ->excludes(saved);
  add_enumeration(command, arguments);
  add_question(command, arguments.solve.question);
  add_output(command, arguments.output);
  add_plot(command, arguments.output);
}

void add_info(CLI::App& app, Arguments& arguments) {
  CLI::App& command = add_problem_command(
      app, arguments, "info", "Show shape, symmetry, the bound, the work and the theorems that apply", "--example 2");
  add_time_limit(command, arguments.solve);
  add_output(command, arguments.output);
}

void add_convert(CLI::App& app, Arguments& arguments) {
  CLI::App& command =
      add_problem_command(app, arguments, "convert", "Print the problem as it was read, as a problem file",
                          "--A job.sti --B job.mas --form A-lB -o problem.json");
  command.add_flag("--json", arguments.output.json, "A problem is always JSON")->group("Output");
  command.add_option("-o,--output", arguments.output.file, "Write the problem to this file")->group("Output");
}

void add_copositive(CLI::App& app, Arguments& arguments) {
  CLI::App& command = *app.add_subcommand("copositive", "Decide whether T x^m ≥ 0 for all x ≥ 0, with a witness");
  command.footer("Example:\n  paretoeig generate horn | paretoeig copositive -");
  command.add_option("TENSOR", arguments.tensor, "FILE[:VARIABLE]; of a problem file, A and the cone");
  add_polynomial(command, arguments.problem);
  command.get_option("--polynomial")->excludes("TENSOR");
  command.add_option("--cone", arguments.problem.cone, "FILE[:VARIABLE] with one generator a row, in place of x ≥ 0");
  command.add_option("--free", arguments.problem.free, "1,3,5-9, names or all: these x_i have any sign")
      ->excludes("--cone");
  command.add_flag("--verdict-only", arguments.verdict_only,
                   "Stop once the verdict is proved, without the least eigenvalue");
  add_reading(command, arguments.read);
  add_enumeration(command, arguments);
  add_batch(command, arguments);
  add_output(command, arguments.output);
  add_certificate(command, arguments.output);
}

void add_generate(CLI::App& app, Arguments& arguments) {
  CLI::App& command = *app.add_subcommand("generate", "Write a seeded test problem");
  command.footer("Example:\n  paretoeig generate planted --order 3 --dimension 5 --seed 7 -o problem.json");
  GenerateOptions& options = arguments.generate;
  command.add_option("FAMILY,--family", options.family,
                     "uniform, normal (default), symmetric, sparse, many, planted, horn, or example1 to example3");
  command.add_option("-m,--order", options.order, "m (default: 3)");
  command.add_option("-n,--dimension", options.dimension, "n (default: 4)");
  add_seed(command, options.seed);
  command.add_option("--density", options.density, "For sparse: the share of non-zero entries (default: 0.2)");
  command.add_flag("--json", arguments.output.json, "A problem is always JSON")->group("Output");
  command.add_option("-o,--output", arguments.output.file, "Write the problem to this file")->group("Output");
}

}  // namespace

std::variant<Arguments, ExitStatus> parse_arguments(int count, const char* const* words, bool quiet) {
  Arguments arguments;
  CLI::App app("Every Pareto eigenvalue of a tensor polynomial, with proof.", "paretoeig");
  app.set_version_flag("--version", "paretoeig " PARETOEIG_VERSION);
  app.footer("Exit status: 0 done, 1 a claim or an answer is wrong, 2 bad input or usage, 3 incomplete.");
  app.require_subcommand(0, 1);
  add_solve(app, arguments);
  add_admm(app, arguments);
  add_validate(app, arguments);
  add_info(app, arguments);
  add_copositive(app, arguments);
  add_generate(app, arguments);
  add_convert(app, arguments);
  for (CLI::App* command : app.get_subcommands({})) read_integers_as_decimal(*command);
  try {
    app.parse(count, words);
  } catch (const CLI::ParseError& error) {
    std::ostringstream help;
    if (quiet) return done;
    if (app.exit(error, help) != 0) return bad_input;
    deliver(help.str(), "-");
    return done;
  }
  if (app.get_subcommands().empty()) {
    if (!quiet) std::cerr << app.help();
    return bad_input;
  }
  arguments.command = app.get_subcommands().front()->get_name();
  for (const CLI::Option* option : app.get_subcommands().front()->get_options()) {
    if (option->count() > 0) arguments.given.insert(option->get_name());
  }
  if (arguments.problem.parameters && (arguments.command == "solve" || arguments.command == "copositive"))
    arguments.batch = true;
  // With --example or parts, the one file named is the claims.
  if (arguments.command == "validate" && !arguments.claims && !arguments.values)
    std::swap(arguments.claims, arguments.problem.file);
  arguments.problem.table_follows = arguments.values || (arguments.claims && !arguments.claims->ends_with(".json"));
  return arguments;
}

}  // namespace paretoeig::cli
