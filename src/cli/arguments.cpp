#include "cli/arguments.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

namespace paretoeig::cli {
namespace {

void add_problem(CLI::App& command, ProblemArguments& problem) {
  const std::string group = "In place of PROBLEM";
  command.add_option("PROBLEM", problem.file, "A problem file, or - for standard input");
  command.add_option("--example", problem.example, "One of the paper's examples: 1, 2 or 3")->group(group);
  command.add_option("--A", problem.a, "FILE[:VARIABLE], or I, -I or 0")->group(group);
  command.add_option("--B", problem.b, "Likewise; I by default with --form")->group(group);
  command.add_option("--C", problem.c, "Likewise, for w = (λ^m A + λB + C) x^(m-1); write --C=-I")->group(group);
  command.add_option("--form", problem.form, "lB-A or A-lB, for w = (λB - A) x^(m-1) or its negative")->group(group);
  command.add_option("--term", problem.terms, "P=FILE, the tensor of λ^P; repeat it")
      ->allow_extra_args(false)
      ->group(group);
  command.add_option("--order", problem.order, "m, where no file shows it")->group(group);
  command.add_option("--dimension", problem.dimension, "n, where no file shows it")->group(group);
}

void add_output(CLI::App& command, OutputArguments& output) {
  CLI::Option* json = command.add_flag("--json", output.json, "Print JSON")->group("Output");
  command.add_flag("--csv", output.csv, "Print CSV")->excludes(json)->group("Output");
  command.add_option("-o,--output", output.file, "Write the result to this file; .json and .csv choose the format")
      ->group("Output");
}

void add_threads_and_seed(CLI::App& command, SolveOptions& options) {
  command.add_option("--threads", options.threads, "Threads to use (default: all)");
  command.add_option("--seed", options.seed, "Seed of the random choices (default: 0)")->check(CLI::NonNegativeNumber);
}

void add_enumeration(CLI::App& command, Arguments& arguments) {
  SolveOptions& options = arguments.solve;
  add_threads_and_seed(command, options);
  command.add_option("--time-limit", options.time_limit, "Seconds, after which what was found is printed");
  command.add_flag("--force", options.force, "Run a job of more than 10^9 roots");
  command.add_flag_callback(
      "--no-prune", [&options] { options.prune = false; }, "Visit every root: use no sign argument");
  command.add_option("--instruction-set", arguments.instruction_set, "Such as AVX2 or portable (default: the best)");
}

void add_solve(CLI::App& app, Arguments& arguments) {
  CLI::App& command = *app.add_subcommand("solve", "List every eigenvalue, and prove that none is missing");
  command.footer("Example:\n  paretoeig solve --example 2\n  paretoeig solve --A a.json --form lB-A --json");
  add_problem(command, arguments.problem);
  add_enumeration(command, arguments);
  add_output(command, arguments.output);
}

}  // namespace

std::variant<Arguments, ExitStatus> parse_arguments(int count, const char* const* words) {
  Arguments arguments;
  CLI::App app("Every Pareto eigenvalue of a tensor polynomial, with proof.", "paretoeig");
  app.set_version_flag("--version", "paretoeig " PARETOEIG_VERSION);
  app.footer("Exit status: 0 done, 1 a claim or a cross-check is wrong, 2 bad input or usage, 3 incomplete.");
  app.require_subcommand(0, 1);
  add_solve(app, arguments);
  try {
    app.parse(count, words);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? done : bad_input;
  }
  if (app.get_subcommands().empty()) {
    std::cerr << app.help();
    return bad_input;
  }
  arguments.command = app.get_subcommands().front()->get_name();
  return arguments;
}

}  // namespace paretoeig::cli
