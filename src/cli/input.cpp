#include "cli/input.hpp"

#include <charconv>

#include "io/file.hpp"
#include "io/problem_json.hpp"
#include "paretoeig/io.hpp"

namespace paretoeig::cli {
namespace {

TensorPart load_part(const std::string& source) {
  if (is_tensor_name(source)) return ShapelessTensor{source};
  return at_place(source, [&] {
    const JsonValue root = parse_json(read_bytes(source));
    return tensor_from_json(JsonPlace(root));
  });
}

void add_term(const std::string& term, Spelling& spelling) {
  int power = 0;
  const auto [rest, failure] = std::from_chars(term.data(), term.data() + term.size(), power);
  if (failure != std::errc() || *rest != '=')
    throw InputError("--term " + term + ": write P=FILE, with P a power of λ");
  if (!spelling.terms.emplace(power, load_part(rest + 1)).second) {
    throw InputError("--term " + term + ": that power is given twice");
  }
}

}  // namespace

Problem load_problem(const ProblemArguments& arguments) {
  const bool has_parts = arguments.a || arguments.b || arguments.c || arguments.form || !arguments.terms.empty();
  if (int{arguments.file.has_value()} + int{arguments.example.has_value()} + int{has_parts} != 1) {
    throw InputError("give one problem: a PROBLEM file, --example 1|2|3, or its parts (--A, --B, --C, --form, --term)");
  }
  if (arguments.example) return example_problem(*arguments.example);
  if (arguments.file) return read_problem(*arguments.file);
  Spelling spelling{
      .named = {}, .terms = {}, .form = arguments.form, .order = arguments.order, .dimension = arguments.dimension};
  if (arguments.a) spelling.named.emplace("A", load_part(*arguments.a));
  if (arguments.b) spelling.named.emplace("B", load_part(*arguments.b));
  if (arguments.c) spelling.named.emplace("C", load_part(*arguments.c));
  for (const std::string& term : arguments.terms) add_term(term, spelling);
  return spelling.to_problem();
}

}  // namespace paretoeig::cli
