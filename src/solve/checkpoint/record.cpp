#include "solve/checkpoint/checkpoint.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "text/format.hpp"
#include "text/spectrum_parts.hpp"

namespace paretoeig {
namespace {

/// The number that the set spells, or past one word the list of its indices, from 1.
std::string set_json(const Support& set) {
  return set.words() == 1 ? std::to_string(set.word(0)) : fmt::format("[{}]", shown_indices(members(set), ","));
}

Support read_set(const JsonPlace& place) {
  if (!place.is(JsonValue::Kind::array)) return place.count();
  Support set;
  for (const int index : read_support(place)) {
    if (index < 0 || index > limits::solved_dimension) place.fail("is not a set of indices");
    set.insert(index);
  }
  return set;
}

/// The members of an object.
std::string task_json(const Task& task) {
  if (const auto* block = std::get_if<Block>(&task))
    return fmt::format(R"("first": {}, "free": {})", set_json(block->first), block->free);
  const auto* region = std::get_if<Region>(&task);
  const Family family = family_of(task);
  if (std::holds_alternative<Bounded>(task))
    return fmt::format(R"("held": {}, "undecided": {})", set_json(family.inside), set_json(family.open));
  std::string text = fmt::format(R"("inside": {}, "open": {})", set_json(family.inside), set_json(family.open));
  if (std::holds_alternative<Branch>(task)) return text + R"(, "branch": true)";
  if (region == nullptr) return text;
  const auto [sign, shift, level, index] = region->range;
  return text + fmt::format(R"(, "range": [{}, {}, {}, {}])", sign, shift, level, index);
}

Task read_task(const JsonPlace& place) {
  if (place.has("first")) return Block{read_set(place.at("first")), place.at("free").integer()};
  if (place.has("held")) return Bounded{{read_set(place.at("held")), read_set(place.at("undecided"))}};
  Family family{read_set(place.at("inside")), read_set(place.at("open"))};
  if (place.has("branch")) return Branch{std::move(family)};
  if (!place.has("range")) return family;
  const JsonPlace range = place.at("range");
  return Region{std::move(family), {range[0].integer(), range[1].integer(), range[2].integer(), range[3].count()}};
}

/// The ball as Arb dumps it, and an algebraic number as its minimal polynomial and its rank among the real roots.
std::string finding_json(const Finding& finding) {
  const std::string exact =
      finding.exact
          ? fmt::format(R"(, "polynomial": "{}", "rank": {})",
                        take_string(fmpz_poly_get_str(finding.exact->minimal_polynomial())), finding.exact->rank())
          : "";
  std::string vector;
  append_json(vector, finding.vector);
  return fmt::format(R"({{"ball": "{}"{}, "strict": {}, "proved": {}, "vector": {}{}}})",
                     take_string(arb_dump_str(finding.lambda)), exact, set_json(finding.strict), finding.proved, vector,
                     finding.mirrors ? R"(, "mirrors": true)" : "");
}

std::string outcome_json(const Outcome& outcome) {
  const std::vector<std::string> loose = mapped(outcome.loose_values, json_interval);
  return fmt::format(R"({{"support": {}, "status": "{}", "reason": {}, "varies": {}, "findings": [{}]{}}})",
                     set_json(outcome.support), to_string(outcome.status), json_string(outcome.reason),
                     outcome.lambda_varies, fmt::join(mapped(outcome.findings, finding_json), ", "),
                     loose.empty() ? "" : fmt::format(R"(, "loose": [{}])", fmt::join(loose, ", ")));
}

Finding read_finding(const JsonPlace& place) {
  Finding finding{.lambda = {},
                  .vector = SparseEigenvector::of(read_eigenvector(place.at("vector"))),
                  .strict = read_set(place.at("strict")),
                  .proved = place.at("proved").boolean(),
                  .mirrors = place.has("mirrors")};
  if (arb_load_str(finding.lambda, place.at("ball").string().c_str()) != 0) place.fail("its ball is damaged");
  if (!place.has("polynomial")) return finding;
  Factor minimal;
  if (fmpz_poly_set_str(minimal.polynomial, place.at("polynomial").string().c_str()) != 0)
    place.fail("its polynomial is damaged");
  finding.exact = RealAlgebraic::roots_of(minimal).at(place.at("rank").count());
  return finding;
}

bool leaves_more(const Task& task) {
  return !std::holds_alternative<Block>(task) && !std::holds_alternative<Family>(task);
}

Interval read_range(const JsonPlace& ends) { return {ends[0].real(), ends[1].real()}; }

Outcome read_outcome(const JsonPlace& place) {
  return {.support = read_set(place.at("support")),
          .status = read_status(place.at("status")),
          .reason = place.at("reason").string(),
          .findings = read_list(place.at("findings"), read_finding),
          .lambda_varies = place.at("varies").boolean(),
          .loose_values = place.has("loose") ? read_list(place.at("loose"), read_range) : std::vector<Interval>()};
}

/// A release that named no methods saved only finished tasks. So all that its record does not leave open is settled.
Record with_unnamed_methods(Record record) {
  Tally& tally = record.tally;
  tally.settled[Proof::checkpoint] =
      tally.supports - tally.excluded - std::ranges::count(tally.outcomes, Status::numerical, &Outcome::status);
  Rational excluded = size_of(record.task) - tally.accounted_for();
  for (const Task& task : record.more) excluded -= std::holds_alternative<Family>(task) ? 0 : size_of(task);
  tally.settled[leaves_more(record.task) ? Proof::structure : Proof::signs] = excluded;
  return record;
}

}  // namespace

std::string to_line(const Record& record) {
  const Tally& tally = record.tally;
  std::string further;
  if (leaves_more(record.task)) {
    const auto more = mapped(record.more, [](const Task& task) { return "{" + task_json(task) + "}"; });
    further =
        fmt::format(R"(, "nodes": {}, "work": {:.0f}, "more": [{}])", record.nodes, record.work, fmt::join(more, ", "));
  }
  std::vector<std::string> methods;
  for (const auto& [proof, count] : tally.settled)
    methods.push_back(fmt::format(R"("{}": "{}")", name_of(proof), count.to_string()));
  further += fmt::format(R"(, "methods": {{{}}})", fmt::join(methods, ", "));
  if (record.within) further += R"(, "within": )" + json_interval(*record.within);
  if (record.diagonal_block != 0) further += fmt::format(R"(, "piece": {})", record.diagonal_block);
  return fmt::format(
      R"({{{}, "supports": {}, "excluded": {}, "roots": {}, "interrupted": {}, "outcomes": [{}]{}, "revision": {}}})",
      task_json(record.task), tally.supports.to_string(), tally.excluded.to_string(), tally.roots, tally.interrupted,
      fmt::join(mapped(tally.outcomes, outcome_json), ", "), further, record.revision);
}

Record parse_record(std::string_view line) {
  const JsonValue value = parse_json(line);
  const JsonPlace root(value);
  Record record{.task = read_task(root),
                .tally = {root.at("supports").count(), root.at("excluded").count(), root.at("roots").count(),
                          read_list(root.at("outcomes"), read_outcome), root.at("interrupted").boolean()},
                .revision = root.has("revision") ? root.at("revision").integer() : 1,
                .diagonal_block = root.has("piece") ? root.at("piece").integer() : 0,
                .within = root.has("within") ? std::optional(read_range(root.at("within"))) : std::nullopt};
  if (leaves_more(record.task)) {
    record.more = read_list(root.at("more"), read_task);
    record.nodes = root.at("nodes").count();
    record.work = root.at("work").real();
  }
  if (!root.has("methods")) return with_unnamed_methods(std::move(record));
  for (std::size_t proof = 0; proof < proof_names.size(); ++proof) {
    if (root.at("methods").has(proof_names.at(proof)))
      record.tally.settled[static_cast<Proof>(proof)] = root.at("methods").at(proof_names.at(proof)).rational();
  }
  return record;
}

int least_format(const Record& record) {
  if (record.diagonal_block != 0 || std::holds_alternative<Branch>(record.task)) return 3;
  const auto is_narrow = [](const Outcome& outcome) {
    return std::all_of(outcome.findings.begin(), outcome.findings.end(),
                       [](const Finding& finding) { return finding.strict.words() == 1; });
  };
  const auto* block = std::get_if<Block>(&record.task);
  const bool fits_first = block != nullptr && block->first.words() == 1 &&
                          std::all_of(record.tally.outcomes.begin(), record.tally.outcomes.end(), is_narrow);
  return fits_first ? 1 : 2;
}

}  // namespace paretoeig
