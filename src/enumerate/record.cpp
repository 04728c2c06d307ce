#include "enumerate/record.hpp"

#include <fmt/format.h>

#include "text/spectrum_parts.hpp"

namespace paretoeig {
namespace {

/// The ball as Arb dumps it, and an algebraic number as its minimal polynomial and its rank among the real roots.
std::string finding_json(const Finding& finding) {
  const std::string exact =
      finding.exact
          ? fmt::format(R"(, "polynomial": "{}", "rank": {})",
                        take_string(fmpz_poly_get_str(finding.exact->minimal_polynomial())), finding.exact->rank())
          : "";
  return fmt::format(R"({{"ball": "{}"{}, "strict": {}, "proved": {}, "vector": {}}})",
                     take_string(arb_dump_str(finding.lambda)), exact, finding.strict, finding.proved,
                     eigenvector_json(finding.vector));
}

std::string outcome_json(const Outcome& outcome) {
  std::vector<std::string> findings(outcome.findings.size());
  std::transform(outcome.findings.begin(), outcome.findings.end(), findings.begin(), finding_json);
  return fmt::format(R"({{"support": {}, "status": "{}", "reason": {}, "varies": {}, "findings": [{}]}})",
                     outcome.support, to_string(outcome.status), json_string(outcome.reason), outcome.lambda_varies,
                     fmt::join(findings, ", "));
}

Finding read_finding(const JsonPlace& place) {
  Finding finding{.lambda = {},
                  .vector = read_eigenvector(place.at("vector")),
                  .strict = place.at("strict").count(),
                  .proved = place.at("proved").boolean()};
  if (arb_load_str(finding.lambda, place.at("ball").string().c_str()) != 0) place.fail("its ball is damaged");
  if (!place.has("polynomial")) return finding;
  Factor minimal;
  if (fmpz_poly_set_str(minimal.polynomial, place.at("polynomial").string().c_str()) != 0)
    place.fail("its polynomial is damaged");
  finding.exact = RealAlgebraic::roots_of(minimal).at(place.at("rank").count());
  return finding;
}

Outcome read_outcome(const JsonPlace& place) {
  return {.support = place.at("support").count(),
          .status = read_status(place.at("status")),
          .reason = place.at("reason").string(),
          .findings = read_list(place.at("findings"), read_finding),
          .lambda_varies = place.at("varies").boolean()};
}

}  // namespace

std::string to_line(const Record& record) {
  const auto& [block, tally, revision] = record;
  std::vector<std::string> outcomes(tally.outcomes.size());
  std::transform(tally.outcomes.begin(), tally.outcomes.end(), outcomes.begin(), outcome_json);
  return fmt::format(
      R"({{"first": {}, "free": {}, "supports": {}, "excluded": {}, "roots": {}, "interrupted": {}, "outcomes": [{}], "revision": {}}})",
      block.first, block.free, tally.supports, tally.excluded, tally.roots, tally.interrupted,
      fmt::join(outcomes, ", "), revision);
}

Record parse_record(std::string_view line) {
  const JsonValue value = parse_json(line);
  const JsonPlace root(value);
  return {{root.at("first").count(), root.at("free").integer()},
          {root.at("supports").count(), root.at("excluded").count(), root.at("roots").count(),
           read_list(root.at("outcomes"), read_outcome), root.at("interrupted").boolean()},
          root.has("revision") ? root.at("revision").integer() : 1};
}

}  // namespace paretoeig
