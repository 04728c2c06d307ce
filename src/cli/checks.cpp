#include "cli/commands.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <filesystem>

#include "cli/output.hpp"
#include "host/descriptor.hpp"
#include "io/choice.hpp"
#include "paretoeig/error.hpp"

namespace paretoeig::cli {
namespace {

namespace fs = std::filesystem;

void check_writable(const std::string& file) {
  const fs::path path = fs::absolute(file);
  if (is_directory(path)) throw InputError(file + ": cannot be written: it is a folder");
  if (access((exists(path) ? path : path.parent_path()).c_str(), W_OK) != 0) {
    throw InputError(file + ": cannot be written: " + last_system_error());
  }
}

/// Under any of its names. Devices and pipes lose nothing by being shared.
bool is_same_file(const fs::path& a, const fs::path& b) {
  std::error_code ignored;
  if (fs::exists(a, ignored)) return fs::is_regular_file(a, ignored) && fs::equivalent(a, b, ignored);
  return fs::weakly_canonical(fs::absolute(a), ignored) == fs::weakly_canonical(fs::absolute(b), ignored);
}

}  // namespace

std::vector<std::string> problem_files(const Arguments& arguments) {
  const ProblemArguments& problem = arguments.problem;
  std::vector<std::string> files;
  for (const auto& source : {problem.file, problem.graph, problem.hypergraph, problem.a, problem.b, problem.c,
                             problem.cone, problem.polynomial, problem.parameters}) {
    if (source) files.push_back(SourceName(*source).file);
  }
  for (const std::string& term : problem.terms) files.push_back(SourceName(term.substr(term.find('=') + 1)).file);
  if (!arguments.tensor.empty()) files.push_back(SourceName(arguments.tensor).file);
  return files;
}

void check_outputs(const Arguments& arguments) {
  const OutputArguments& output = arguments.output;
  if (output.plot.ends_with(".png") || output.plot.ends_with(".pdf") || output.plot.ends_with(".jpg")) {
    throw InputError(output.plot + ": plots are SVG, so name the file .svg");
  }
  if (output.plot == "-" && is_standard_output(output.file)) {
    throw InputError("--plot - and the result would both go to standard output; give the result a file with --output");
  }
  if (arguments.solve.checkpoint == "-") throw InputError("a checkpoint must be a file, so it cannot be -");
  if (output.certificate == "-" || (output.certificate.empty() && arguments.given.contains("--certificate")))
    throw InputError("a certificate must be a file, so give it a name other than -");
  std::vector<std::pair<std::string, std::string>> taken;
  std::vector<std::string> inputs = problem_files(arguments);
  for (const auto& file : {arguments.claims, arguments.values, arguments.vectors, arguments.spectrum})
    inputs.push_back(SourceName(file.value_or("")).file);
  for (const std::string& file : inputs) {
    if (!file.empty()) taken.emplace_back("an input", file == "-" ? "/dev/stdin" : file);
  }
  for (const auto& [option, file] :
       {std::pair("--checkpoint", arguments.solve.checkpoint), std::pair("--output", output.file),
        std::pair("--plot", output.plot), std::pair("--certificate", output.certificate)}) {
    if (is_standard_output(file)) continue;
    check_writable(file);
    for (const auto& [use, other] : taken) {
      std::error_code ignored;
      if (is_same_file(file, other) && (use != "an input" || fs::exists(other, ignored)))
        reject("{} {}: that file is also {}, and would be overwritten", option, file, use);
    }
    taken.emplace_back(std::string("the file of ") + option, file);
  }
}

void warn_unused(const Arguments& arguments, std::initializer_list<const char*> options, std::string_view why) {
  for (const char* option : options) {
    if (arguments.given.contains(option)) warn(fmt::format("{} has no effect {}", option, why));
  }
}

}  // namespace paretoeig::cli
