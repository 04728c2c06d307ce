#include "cli/input.hpp"

#include <charconv>

#include "io/file.hpp"
#include "io/sources.hpp"

namespace paretoeig::cli {
namespace {

void add_term(const std::string& term, const ReadOptions& options, Spelling& spelling) {
  int power = 0;
  const auto [rest, failure] = std::from_chars(term.data(), term.data() + term.size(), power);
  if (failure != std::errc() || *rest != '=')
    throw InputError("--term " + term + ": write P=FILE, with P a power of λ");
  if (!spelling.terms.emplace(power, read_part(rest + 1, options)).second) {
    throw InputError("--term " + term + ": that power is given twice");
  }
}

Problem on_orthant_or_own_cone(const ProblemArguments& arguments, const ReadOptions& options) {
  const bool has_parts = arguments.a || arguments.b || arguments.c || arguments.form || !arguments.terms.empty();
  if (arguments.example ? arguments.file || has_parts : !arguments.file && !has_parts) {
    throw InputError("give one problem: a PROBLEM file, --example 1|2|3, or its parts (--A, --B, --C, --form, --term)");
  }
  if (arguments.example) return example_problem(*arguments.example);
  Spelling parts{.form = arguments.form, .order = options.order, .dimension = options.dimension};
  std::string files;
  for (const auto& [name, source] :
       {std::pair("A", arguments.a), std::pair("B", arguments.b), std::pair("C", arguments.c)}) {
    if (!source) continue;
    parts.named.emplace(name, read_part(*source, options));
    files += (files.empty() ? "--" : " --") + std::string(name) + " " + *source;
  }
  for (const std::string& term : arguments.terms) add_term(term, options, parts);
  if (!arguments.file) return files.empty() ? parts.to_problem() : at_place(files, [&] { return parts.to_problem(); });
  Spelling whole = read_spelling(*arguments.file, options);
  return at_place(*arguments.file, [&] {
    whole.add(std::move(parts));
    return whole.to_problem();
  });
}

}  // namespace

Problem load_problem(const ProblemArguments& arguments, ReadOptions options) {
  Problem problem = on_orthant_or_own_cone(arguments, options);
  if (!arguments.cone) return problem;
  if (!problem.generators().empty()) throw InputError("the problem has a cone of its own, so --cone cannot be given");
  options.dimension = problem.dimension();
  std::vector<Generator> generators = read_cone(*arguments.cone, options);
  return at_place(*arguments.cone, [&] { return problem.with_cone(std::move(generators)); });
}

}  // namespace paretoeig::cli
