#include "cli/commands.hpp"

#include <iostream>

#include "admm/model.hpp"
#include "cli/input.hpp"
#include "cli/output.hpp"
#include "cli/terminal.hpp"
#include "paretoeig/error.hpp"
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

AdmmOptions admm_options(const Arguments& arguments, int default_starts) {
  AdmmOptions options = arguments.admm;
  options.starts = arguments.starts.value_or(default_starts);
  options.seed = arguments.solve.seed;
  options.threads = arguments.solve.threads;
  return options;
}

ExitStatus run_solve(const Arguments& arguments, Ranks& ranks) {
  const Problem problem = load_problem(arguments.problem, arguments.read);
  if (arguments.cross_check) require_model(problem);
  const Spectrum spectrum =
      watched(arguments.solve, [&](const auto& options) { return ranks.solve(problem, options); });
  const ExitStatus status = spectrum.status == Status::incomplete ? incomplete : done;
  if (!arguments.cross_check) {
    report(spectrum, arguments.output);
    return status;
  }
  const CrossCheck check = watched(admm_options(arguments, 100),
                                   [&](const auto& options) { return cross_check(problem, spectrum, options); });
  report(check, arguments.output);
  for (const std::string& contradiction : check.contradictions) {
    std::cerr << "paretoeig: ERROR: " << contradiction << ". Please report this problem.\n";
  }
  return !check.contradictions.empty() ? wrong_result : check.admm.stopped ? incomplete : status;
}

ExitStatus run_admm(const Arguments& arguments) {
  const Problem problem = load_problem(arguments.problem, arguments.read);
  AdmmOptions settings = admm_options(arguments, 1);
  if (const std::optional<int> example = arguments.problem.example) {  // the paper's own weights
    settings.gamma1 = settings.gamma1.value_or(example == 1 ? 200 : 1000);
    settings.gamma2 = settings.gamma2.value_or(example == 1 ? 10 : 50);
  }
  const AdmmResult result = watched(settings, [&](const auto& options) { return admm(problem, options); });
  for (const std::string& warning : result.warnings) warn(warning);
  report(result, arguments.output);
  return result.stopped ? incomplete : done;
}

ExitStatus run_validate(const Arguments& arguments) {
  if (!arguments.claims) throw InputError("validate needs a problem and a file of claims");
  const Problem problem = load_problem(arguments.problem, arguments.read);
  const std::vector<Claim> claims = read_claims(*arguments.claims, problem.dimension(), arguments.read);
  ValidateOptions settings = arguments.validate;
  if (arguments.spectrum) settings.spectrum = read_spectrum(*arguments.spectrum);
  const Validation validation = watched(arguments.solve, [&](const auto& options) {
    settings.solve = options;
    return validate(problem, claims, settings);
  });
  report(validation, arguments.output);
  if (validation.count(ClaimVerdict::invalid) > 0 || (arguments.require_all && validation.share_found() < 1))
    return wrong_result;
  const bool wanted_spectrum = validation.spectrum || arguments.require_all;
  return validation.count(ClaimVerdict::unchecked) > 0 || (wanted_spectrum && !validation.completeness_checked())
             ? incomplete
             : done;
}

ExitStatus run_copositive(const Arguments& arguments) {
  const Tensor tensor = read_tensor(arguments.tensor, arguments.read);
  const Copositivity result =
      watched(arguments.solve, [&](const auto& options) { return copositive(tensor, options); });
  report(result, arguments.output);
  return result.status == Status::incomplete ? incomplete : done;
}

}  // namespace

ExitStatus run_command(Arguments arguments, Ranks& ranks) {
  check_writable(arguments.output.file);
  check_writable(arguments.output.plot);
  if (const std::string& plot = arguments.output.plot;
      plot.ends_with(".png") || plot.ends_with(".pdf") || plot.ends_with(".jpg")) {
    throw InputError(plot + ": plots are SVG, so name the file .svg");
  }
  if (!arguments.instruction_set.empty()) use_instruction_set(arguments.instruction_set);
  arguments.read.warn = arguments.solve.warn = warn;
  if (arguments.command == "solve") return run_solve(arguments, ranks);
  if (arguments.command == "admm") return run_admm(arguments);
  if (arguments.command == "validate") return run_validate(arguments);
  if (arguments.command == "copositive") return run_copositive(arguments);
  if (arguments.command == "info") {
    report(info(load_problem(arguments.problem, arguments.read)), arguments.output);
  } else {
    const Generated generated = generate(arguments.generate);
    deliver(to_json(generated.problem, generated.note), arguments.output);
  }
  return done;
}

}  // namespace paretoeig::cli
