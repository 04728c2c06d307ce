#include "cli/commands.hpp"

#include "cli/input.hpp"
#include "cli/output.hpp"
#include "cli/terminal.hpp"
#include "paretoeig/io.hpp"
#include "simd/instruction_set.hpp"

namespace paretoeig::cli {
namespace {

/// Runs `work(options)` with a progress bar and Ctrl-C.
template <class Options, class Work>
auto watched(Options options, Work work) {
  Terminal terminal;
  options.progress = terminal.callback();
  return work(options);
}

ExitStatus run_solve(const Arguments& arguments) {
  const Problem problem = load_problem(arguments.problem);
  const Spectrum spectrum = watched(arguments.solve, [&](const auto& options) { return solve(problem, options); });
  report(spectrum, arguments.output);
  return spectrum.status == Status::incomplete ? incomplete : done;
}

}  // namespace

ExitStatus run_command(const Arguments& arguments) {
  check_writable(arguments.output.file);
  if (!arguments.instruction_set.empty()) use_instruction_set(arguments.instruction_set);
  return run_solve(arguments);
}

}  // namespace paretoeig::cli
