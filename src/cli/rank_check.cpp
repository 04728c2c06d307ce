#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>

#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "cli/output.hpp"
#include "io/spelling.hpp"
#include "paretoeig/error.hpp"
#include "text/spectrum_parts.hpp"

namespace paretoeig::cli {
namespace {

/// The command and the words that name its input.
std::string input_words(const Arguments& arguments) {
  const ProblemArguments& problem = arguments.problem;
  std::string words = arguments.command;
  const auto add = [&](std::string_view option, const auto& value) {
    if (value) words += fmt::format(" {}{}", option, *value);
  };
  add("", problem.file);
  add("--example ", problem.example);
  add(arguments.read.directed     ? "--directed --graph "
      : arguments.read.undirected ? "--undirected --graph "
                                  : "--graph ",
      problem.graph);
  add("--hypergraph ", problem.hypergraph);
  add("--polynomial ", problem.polynomial);
  add("--variables ", problem.variables);
  add("--A ", problem.a);
  add("--B ", problem.b);
  add("--C ", problem.c);
  add("--form ", problem.form);
  add("--cone ", problem.cone);
  add("--free ", problem.free);
  for (const std::string& term : problem.terms) words += " --term " + term;
  add("", arguments.claims);
  return arguments.tensor.empty() ? words : words + " " + arguments.tensor;
}

/// The options of `solve` that rank 0 decides for all.
std::string shared_options(const Arguments& arguments) {
  const SolveOptions& options = arguments.solve;
  return fmt::format("{} {} {} {} {} {} {}", to_json(options.question), options.seed, options.prune,
                     static_cast<int>(options.method), options.time_limit.value_or(0), options.checkpoint,
                     arguments.output.file);
}

/// Empty where this rank has no such files, as on a machine that does not share rank 0's disk.
std::string own_fingerprint(const Arguments& arguments) {
  const std::vector<std::string> files = problem_files(arguments);
  const auto at_hand = [](const std::string& file) {
    std::error_code ignored;
    return is_tensor_name(file) || std::filesystem::is_regular_file(file, ignored);
  };
  if (arguments.command != "solve" || arguments.batch || !std::all_of(files.begin(), files.end(), at_hand)) return "";
  try {
    return load_problem(arguments.problem, arguments.read).fingerprint();
  } catch (const InputError&) {
    return "refused";
  }
}

}  // namespace

void serve_rank_zero(int count, const char* const* words, Ranks& ranks) {
  const auto parsed = parse_arguments(count, words, true);
  const Arguments* arguments = std::get_if<Arguments>(&parsed);
  if (count == 1 || (arguments != nullptr && input_words(*arguments) == "solve")) {  // a helper, with no problem named
    return ranks.serve({}, arguments != nullptr ? arguments->solve.threads : 0);
  }
  if (arguments == nullptr)
    return ranks.serve({.words = fmt::format("{}", fmt::join(words + 1, words + count, " "))}, 0);
  ranks.serve({input_words(*arguments), own_fingerprint(*arguments), shared_options(*arguments)},
              arguments->solve.threads);
}

void check_ranks(const Arguments& arguments, const Problem* problem, Ranks& ranks) {
  const std::vector<RankStart>& others = ranks.others();
  if (others.empty()) return;
  const RankStart own{input_words(arguments), problem != nullptr ? problem->fingerprint() : "",
                      shared_options(arguments)};
  bool other_options = false;
  for (std::size_t i = 0; i < others.size(); ++i) {
    const auto& [words, fingerprint, options] = others[i];
    if (words.empty()) continue;
    if (fingerprint.empty() ? words != own.words : fingerprint != own.fingerprint) {
      reject("the ranks were started on different problems: rank 0 on '{}', and rank {} on '{}'{}", own.words, i + 1,
             words, words == own.words ? ", whose files differ there" : "");
    }
    other_options = other_options || options != own.options;
  }
  if (other_options) warn("the ranks were given different options; but for --threads, rank 0's hold for all");
  if (problem == nullptr)
    warn("only solve is spread over ranks, and not its batches, so rank 0 runs this command alone");
}

}  // namespace paretoeig::cli
