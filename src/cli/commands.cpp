#include "cli/commands.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iostream>

#include "admm/model.hpp"
#include "certificate/size_limit.hpp"
#include "cli/input.hpp"
#include "cli/output.hpp"
#include "host/words.hpp"
#include "paretoeig/certificate.hpp"
#include "paretoeig/error.hpp"
#include "simd/instruction_set.hpp"
#include "solve/assemble/assemble.hpp"
#include "text/format.hpp"

namespace paretoeig::cli {
namespace {

template <class Result>
const std::string& how_read(const Result& result) {
  return result.read;
}
const std::string& how_read(const SparseSpectrum& spectrum) { return spectrum.outline.work.read; }
const std::string& how_read(const CrossCheck& check) { return check.validation.spectrum.value().work.read; }

class Command {
 public:
  Command(const Arguments& arguments, Ranks& ranks)
      : arguments_(arguments), ranks_(ranks), terminal_(arguments.solve.time_limit) {}

  ExitStatus solve() {
    Spectrum nothing;
    mark_stopped(nothing, "while its input was read");
    nothing.asked = arguments_.solve.question;
    nothing.work.instruction_set = instruction_set();
    const Problem problem = read_problem_or(nothing);
    if (arguments_.cross_check) require_model(problem);
    if (wants_certificate()) check_size_for_certificate(problem);
    // It lasts until the process ends, which frees a million vectors at once.
    static SparseSpectrum* kept = nullptr;
    SparseSpectrum& spectrum =
        *(kept = new SparseSpectrum(ranks_.solve(problem, terminal_.watching(arguments_.solve))));
    if (!arguments_.cross_check) {
      const ExitStatus status = finish(spectrum, spectrum.outline.status == Status::incomplete);
      return wants_certificate() ? certify(problem, std::move(spectrum).dense(), status) : status;
    }
    const CrossCheck check = cross_check(problem, std::move(spectrum).dense(), terminal_.watching(admm_options(100)));
    const ExitStatus status = finish(check, check.validation.spectrum->status == Status::incomplete);
    for (const std::string& contradiction : check.contradictions) {
      std::cerr << "paretoeig: ERROR: " << contradiction << ". Please report this problem.\n";
    }
    if (!check.contradictions.empty()) return wrong_result;
    return wants_certificate() ? certify(problem, check.validation.spectrum.value(), status) : status;
  }

  ExitStatus admm() {
    if (!arguments_.admm.start.empty())
      warn_unused(arguments_, {"--seed", "--threads"}, "on one run from a given start");
    AdmmResult nothing;
    nothing.stopped = true;
    const Problem problem = read_problem_or(nothing);
    AdmmOptions options = admm_options(1);
    if (const std::optional<int> example = arguments_.problem.example) {  // the paper's own weights
      options.gamma1 = options.gamma1.value_or(example == 1 ? 200 : 1000);
      options.gamma2 = options.gamma2.value_or(example == 1 ? 10 : 50);
    }
    const AdmmResult result = paretoeig::admm(problem, terminal_.watching(options));
    terminal_.clear_bar();
    for (const std::string& warning : result.warnings) warn(warning);
    return finish(result, result.stopped);
  }

  ExitStatus validate() {
    if (arguments_.claims.has_value() == arguments_.values.has_value())
      throw InputError("validate needs a problem and a file of claims, or --values in place of that file");
    Validation nothing;
    nothing.stopped = true;
    const Problem problem = read_problem_or(nothing);
    std::vector<Claim> claims;
    ValidateOptions options = arguments_.validate;
    const Account account;
    read_or(nothing, [&] {
      const ReadOptions read =
          account.listening_to(arguments_.problem.has_edges() ? beside_graph(arguments_.read) : arguments_.read);
      claims = arguments_.claims
                   ? read_claims(*arguments_.claims, problem.dimension(), read)
                   : read_claim_columns(*arguments_.values, arguments_.vectors.value_or(""), problem.dimension(), read);
      if (arguments_.spectrum) options.spectrum = read_answer(*arguments_.spectrum);
    });
    options.solve = terminal_.watching(arguments_.solve);
    Validation validation = paretoeig::validate(problem, claims, options);
    validation.read += (validation.read.empty() ? "" : ", ") + account.line();
    terminal_.clear_bar();
    const bool has_vectors = std::ranges::none_of(claims, [](const Claim& claim) { return claim.x.empty(); });
    if (arguments_.spectrum || !validation.spectrum) {
      const char* why = "where the problem is not solved";
      warn_unused(arguments_, {"--checkpoint"}, why);
      if (has_vectors)
        warn_unused(arguments_, {"--force", "--no-prune", "--method", "--seed", "--instruction-set"}, why);
      if (!options.enumerate)
        warn_unused(arguments_, {"--between", "--smallest", "--largest", "--gap", "--abs-gap"}, why);
    }
    const bool wanted_spectrum = validation.spectrum || arguments_.require_all;
    const ExitStatus status = finish(validation, validation.stopped || validation.count(ClaimVerdict::unchecked) > 0 ||
                                                     (wanted_spectrum && !validation.completeness_checked()));
    const bool wrong =
        validation.count(ClaimVerdict::invalid) > 0 || (arguments_.require_all && validation.share_found() < 1);
    return wrong && !validation.stopped ? wrong_result : status;
  }

  ExitStatus copositive() {
    std::optional<Problem> form;
    read_or(Copositivity(), [&] { form = load_form(arguments_); });
    if (wants_certificate()) check_size_for_certificate(*form);
    const Copositivity result = copositive_form(*form, arguments_.verdict_only, terminal_.watching(arguments_.solve));
    const ExitStatus status = finish(result, result.status == Status::incomplete);
    if (!wants_certificate()) return status;
    if (result.verdict != Copositive::unknown) return certify(*form, result, status);
    warn("there is no verdict, so no certificate is written");
    return status;
  }

  ExitStatus batch() { return run_batch(arguments_, terminal_); }

  ExitStatus info() {
    ProblemInfo nothing;
    nothing.stopped = true;
    const Problem problem = read_problem_or(nothing);
    const ProblemInfo facts = paretoeig::info(problem, terminal_.watching(InfoOptions()));
    return finish(facts, facts.stopped);
  }

 private:
  [[nodiscard]] bool wants_certificate() const { return !arguments_.output.certificate.empty(); }

  /// It comes after the answer has been delivered, with this status, so that the answer is never lost.
  template <class Answer>
  ExitStatus certify(const Problem& problem, const Answer& answer, ExitStatus status) {
    const std::string& file = arguments_.output.certificate;
    try {
      const CertificateSummary summary = write_certificate(file, problem, answer, terminal_.watching(arguments_.solve));
      terminal_.clear_bar();
      if (summary.assumed > 0)
        warn(fmt::format("{}: {}the certificate has {}; paretoeig-check lists what is assumed", file,
                         summary.stopped ? "the run was stopped, so " : "", counted(summary.assumed, "assumption")));
      return summary.stopped ? incomplete : status;
    } catch (const WrongAnswer& error) {
      terminal_.clear_bar();
      std::cerr << "paretoeig: ERROR: the answer is WRONG: " << error.what()
                << ". No certificate is written. Please report this problem.\n";
      return wrong_result;
    }
  }

  /// If the command is stopped meanwhile, `nothing` is its result.
  template <class Result>
  void read_or(const Result& nothing, const std::function<void()>& read) {
    terminal_.while_reading(read, [&] {
      warn("the run was stopped while its input was read");
      report(nothing, arguments_.output);
    });
  }

  template <class Result>
  Problem read_problem_or(const Result& nothing) {
    std::optional<Problem> problem;
    read_or(nothing, [&] {
      problem = load_problem(arguments_.problem, arguments_.read);
      if (arguments_.command == "solve") check_ranks(arguments_, &*problem, ranks_);
    });
    return std::move(*problem);
  }

  template <class Result>
  ExitStatus finish(const Result& result, bool is_incomplete) {
    terminal_.clear_bar();
    // CSV has no place for that line, so it goes beside it if it tells of more than formats.
    if (format_of(arguments_.output) == Format::csv && how_read(result).find("; ") != std::string::npos)
      std::cerr << read_line(how_read(result));
    const bool is_whole = report(result, arguments_.output, [&] { return terminal_.should_stop(); });
    return is_incomplete || !is_whole ? incomplete : done;
  }

  [[nodiscard]] AdmmOptions admm_options(int default_starts) const {
    AdmmOptions options = arguments_.admm;
    options.starts = arguments_.starts.value_or(default_starts);
    options.seed = arguments_.solve.seed;
    options.threads = arguments_.solve.threads;
    return options;
  }

  const Arguments& arguments_;
  Ranks& ranks_;
  Terminal terminal_;
};

ExitStatus run_generate(const Arguments& arguments) {
  const std::string& family = arguments.generate.family;
  const Generated generated = generate(arguments.generate);
  const std::string why = "on the family " + family;
  const bool fixed = family == "horn" || family.starts_with("example");
  if (fixed) warn_unused(arguments, {"--order", "--dimension"}, why);
  if (fixed || family == "many") warn_unused(arguments, {"--seed"}, why);
  if (family != "sparse") warn_unused(arguments, {"--density"}, why);
  deliver(to_json(generated.problem, generated.note), arguments.output.file);
  return done;
}

/// With one problem a line, as --batch reads them.
ExitStatus convert_each_row(const Arguments& arguments) {
  BatchInput rows(arguments, [] { return false; });
  std::string text;
  while (const std::optional<Problem> problem = rows.next()) {
    std::string line = to_json(*problem, problem->how_read());
    std::erase(line, '\n');
    text += line + '\n';
  }
  deliver(text, arguments.output.file);
  return done;
}

ExitStatus run_convert(const Arguments& arguments) {
  if (arguments.problem.parameters) return convert_each_row(arguments);
  std::string note;
  const Problem problem = load_problem(arguments.problem, arguments.read, &note);
  std::cerr << read_line(problem.how_read());
  deliver(to_json(problem, note), arguments.output.file);
  return done;
}

}  // namespace

ExitStatus run_command(Arguments arguments, Ranks& ranks) {
  if (arguments.time_limit_each && !arguments.batch)
    throw InputError("--time-limit-each requires --batch or --parameters");
  check_outputs(arguments);
  if (!arguments.instruction_set.empty()) use_instruction_set(arguments.instruction_set);
  arguments.read.warn = arguments.solve.warn = warn;
  if (arguments.command != "solve" || arguments.batch) check_ranks(arguments, nullptr, ranks);
  if (arguments.command == "generate") return run_generate(arguments);
  if (arguments.command == "convert") return run_convert(arguments);
  Command command(arguments, ranks);
  if (arguments.batch) return command.batch();
  if (arguments.command == "solve") return command.solve();
  if (arguments.command == "admm") return command.admm();
  if (arguments.command == "validate") return command.validate();
  return arguments.command == "copositive" ? command.copositive() : command.info();
}

}  // namespace paretoeig::cli
