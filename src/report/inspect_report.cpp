#include <fmt/format.h>

#include <fmt/ranges.h>

#include "host/environment.hpp"
#include "host/stop.hpp"
#include "host/words.hpp"
#include "paretoeig/report.hpp"
#include "text/format.hpp"
#include "text/json_value.hpp"
#include "text/spectrum_parts.hpp"

namespace paretoeig {
namespace {

std::string answer(std::optional<bool> fact) { return !fact ? "not decided" : *fact ? "yes" : "no"; }
std::string json_answer(std::optional<bool> fact) { return !fact ? "null" : *fact ? "true" : "false"; }

std::vector<std::vector<std::string>> rows_of(const ProblemInfo& facts) {
  std::vector<std::vector<std::string>> rows{{"Problem", facts.equation},
                                             {"Order", std::to_string(facts.order)},
                                             {"Dimension", std::to_string(facts.dimension)},
                                             {"Degree in λ", std::to_string(facts.degree)}};
  if (facts.generators > 0) rows.push_back({"Cone", counted(facts.generators, "generator")});
  if (facts.free_variables > 0) rows.push_back({"Free", counted(facts.free_variables, "variable")});
  for (const ProblemInfo::Part& part : facts.parts) {
    rows.push_back({part.name, fmt::format("{}, {}", counted(part.nonzeros, "non-zero"),
                                           part.symmetric ? "symmetric" : "not symmetric")});
  }
  rows.push_back({"Regular", answer(facts.regular)});
  rows.push_back({"Bound", shown_count(facts.bound, 15) + " eigenvalues, if they are finitely many"});
  rows.push_back({"Supports", shown_count(facts.supports, 15)});
  rows.push_back(
      {"Expected work", std::isnan(facts.estimated_seconds) ? "not estimated"
                        : std::isfinite(facts.estimated_seconds)
                            ? fmt::format("about {} on one thread", duration_in_words(facts.estimated_seconds))
                            : "beyond any computer"});
  if (!facts.read.empty()) rows.push_back({"Read", facts.read});
  if (facts.stopped) rows.push_back({"Incomplete", std::string(stopped_reason)});
  return rows;
}

/// By the variables' names, and exactly if that is short.
std::string named_witness(const Copositivity& result) {
  constexpr std::size_t longest_exact = 12;
  const auto is_short = [](const Rational& number) { return number.to_string().size() <= longest_exact; };
  const bool is_exact =
      result.exact_value && !result.least_eigenvalue && std::ranges::all_of(result.exact_witness, is_short);
  const bool is_long = std::ssize(result.witness) > longest_shown_vector;
  std::vector<std::string> values;
  for (std::size_t i = 0; i < result.witness.size(); ++i) {
    if (is_long && result.witness[i] == 0) continue;
    values.push_back(
        fmt::format("{} = {}", i < result.names.size() ? result.names[i] : fmt::format("x{}", i + 1),
                    is_exact ? result.exact_witness.at(i).to_string() : fmt::format("{:.6g}", result.witness[i])));
  }
  const std::string value = !is_exact                       ? fmt::format("{:.10g}", result.witness_value)
                            : is_short(*result.exact_value) ? result.exact_value->to_string()
                                                            : fmt::format("{:.10g}", result.exact_value->to_double());
  return fmt::format("Witness: the form is {} at {}{}\n", value, fmt::join(values, ", "),
                     is_long ? ", and any others 0" : "");
}

}  // namespace

std::string to_table(const Copositivity& result) {
  const Environment environment;
  constexpr std::array verdicts{"Strictly copositive", "Copositive, but not strictly", "Not copositive", "Not decided"};
  constexpr std::array when_free{"Positive definite", "Positive semidefinite, but not definite",
                                 "Not positive semidefinite", "Not decided"};
  const std::string problem = result.all_free ? "the sign of T x^m for all real x"
                              : result.generators == 0
                                  ? "0 ≤ x ⊥ (T - λ I) x^(m-1) ≥ 0"
                                  : "the sign of T x^m on the cone of " + counted(result.generators, "generator");
  std::string text = fmt::format("Problem: {}{}\n{}\n{} ({}).\n", problem,
                                 result.symmetrized ? ", with T symmetrised" : "", read_line(result.read),
                                 (result.all_free ? when_free : verdicts).at(static_cast<std::size_t>(result.verdict)),
                                 to_string(result.status));
  if (result.least_eigenvalue) text += fmt::format("Least eigenvalue found: {:.16g}\n", *result.least_eigenvalue);
  if (result.bracket && result.bracket->high > std::nextafter(std::nextafter(result.bracket->low, HUGE_VAL), HUGE_VAL))
    text += bracket_in_words({.smallest = 1}, *result.bracket) + '\n';
  if (result.witness.empty()) return text;
  if (result.all_free || !result.names.empty()) return text + named_witness(result);
  return text +
         fmt::format("Witness: x = {}, where T x^m = {:.10g}\n", shown_vector(result.witness), result.witness_value);
}

std::string to_json(const Copositivity& result) {
  const Environment environment;
  const bool known = result.verdict != Copositive::unknown;
  const std::vector<std::string> exact = mapped(result.exact_witness, &Rational::to_string);
  JsonMembers members{{"format", R"("paretoeig-copositive/1")"},
                      {"verdict", json_string(to_string(result.verdict))},
                      {"copositive", known ? json_answer(result.verdict != Copositive::no) : "null"},
                      {"status", json_string(to_string(result.status))},
                      {"generators", result.generators > 0 ? std::to_string(result.generators) : "null"},
                      {"symmetrized", json_answer(result.symmetrized)},
                      {"least_eigenvalue", json_number(result.least_eigenvalue.value_or(NAN))},
                      {"witness", json_numbers(result.witness)},
                      {"witness_value", json_number(result.witness.empty() ? NAN : result.witness_value)},
                      {"exact_witness", exact.empty() ? "null" : json_strings(exact)},
                      {"bracket", json_interval(result.bracket)}};
  if (!result.names.empty()) members.emplace_back("names", json_strings(result.names));
  return json_object(std::move(members), result.read);
}

std::string to_csv(const Copositivity& result) {
  const Environment environment;
  return fmt::format("verdict,status,least_eigenvalue{}\n{},{},{}{}\n", csv_headings("x", result.witness.size()),
                     to_string(result.verdict), to_string(result.status), result.least_eigenvalue.value_or(NAN),
                     csv_numbers(result.witness, result.witness.size()));
}

std::string to_table(const ProblemInfo& facts) {
  const Environment environment;
  std::string text = aligned(rows_of(facts)) + "\nWhich of the paper's results apply:\n";
  for (const auto& [statement, applies, reason] : facts.results)
    text += fmt::format("  {}: {}\n    ({})\n", statement, answer(applies), reason);
  return text;
}

std::string to_json(const ProblemInfo& facts) {
  const Environment environment;
  const auto parts = mapped(facts.parts, [](const ProblemInfo::Part& part) {
    return fmt::format(R"({{"name": "{}", "power": {}, "nonzeros": {}, "symmetric": {}}})", part.name, part.power,
                       part.nonzeros, part.symmetric);
  });
  const auto results = mapped(facts.results, [](const ProblemInfo::Result& result) {
    return fmt::format(R"({{"statement": {}, "applies": {}, "reason": {}}})", json_string(result.statement),
                       json_answer(result.applies), json_string(result.reason));
  });
  return json_object({{"format", R"("paretoeig-info/1")"},
                      {"equation", json_string(facts.equation)},
                      {"order", std::to_string(facts.order)},
                      {"dimension", std::to_string(facts.dimension)},
                      {"degree", std::to_string(facts.degree)},
                      {"generators", facts.generators > 0 ? std::to_string(facts.generators) : "null"},
                      {"free_variables", std::to_string(facts.free_variables)},
                      {"parts", json_lines(parts)},
                      {"regular", json_answer(facts.regular)},
                      {"bound", facts.bound.to_string()},
                      {"supports", facts.supports.to_string()},
                      {"estimated_seconds", json_number(facts.estimated_seconds)},
                      {"results", json_lines(results)},
                      {"status", facts.stopped ? R"("incomplete")" : R"("complete")"}},
                     facts.read);
}

std::string to_csv(const ProblemInfo& facts) {
  const Environment environment;
  std::string text = "fact,value\n";
  for (const auto& row : rows_of(facts)) text += fmt::format("{},{}\n", csv_text(row[0]), csv_text(row[1]));
  for (const auto& result : facts.results)
    text += fmt::format("{},{}\n", csv_text(result.statement), answer(result.applies));
  return text;
}

}  // namespace paretoeig
