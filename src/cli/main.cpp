#include <CLI/CLI.hpp>
#include <cstdio>

#include "cli/terminal.hpp"
#include "paretoeig/error.hpp"
#include "paretoeig/io.hpp"

int main(int argc, char** argv) {
  using namespace paretoeig;
  CLI::App app("Every Pareto eigenvalue of a tensor polynomial, with proof.");
  app.require_subcommand(1);
  std::string file;
  int example = 0;
  bool json = false;
  bool no_prune = false;
  SolveOptions options;
  CLI::App* command = app.add_subcommand("solve");
  command->add_option("PROBLEM", file);
  command->add_option("--example", example);
  command->add_flag("--json", json);
  command->add_flag("--force", options.force);
  command->add_flag("--no-prune", no_prune);
  command->add_option("--threads", options.threads);
  command->add_option("--seed", options.seed);
  command->add_option("--time-limit", options.time_limit);
  try {
    app.parse(argc, argv);
    options.prune = !no_prune;
    cli::Terminal terminal;
    options.progress = terminal.callback();
    const Spectrum spectrum = solve(example != 0 ? example_problem(example) : read_problem(file), options);
    std::fputs((json ? to_json(spectrum) : to_table(spectrum)).c_str(), stdout);
    return spectrum.status == Status::incomplete ? 3 : 0;
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : 2;
  } catch (const InputError& error) {
    std::fprintf(stderr, "paretoeig: %s\n", error.what());
    return 2;
  }
}
