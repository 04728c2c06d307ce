#include <fmt/format.h>

#include "host/environment.hpp"
#include "host/words.hpp"
#include "paretoeig/report.hpp"
#include "text/format.hpp"
#include "text/json_value.hpp"

namespace paretoeig {
namespace {

std::string_view outcome_name(std::size_t number) { return to_string(static_cast<AdmmOutcome>(number)); }

std::string single_run(const AdmmRun& run) {
  const std::string text =
      fmt::format("Outcome: {} after {}.\n", to_string(run.outcome), counted(run.iterations, "iteration"));
  if (run.outcome != AdmmOutcome::converged) return text + "No eigenpair was found; try another start, or other γ.\n";
  return text + fmt::format("λ = {:.10g}\nx = {}\nw = {}\nRelative residual {:.1e}{}.\n", run.value,
                            shown_vector(run.x), shown_vector(run.w), run.residual,
                            run.verified ? "" : ", too large for an eigenpair");
}

std::string many_runs(const AdmmResult& result) {
  std::vector<std::vector<std::string>> shares{{"outcome", "runs", "share", "95% confidence"}};
  for (std::size_t i = 0; i < result.shares.size(); ++i) {
    const auto& [count, share, confidence] = result.shares.at(i);
    shares.push_back({std::string(outcome_name(i)), std::to_string(count), fmt::format("{:.1f}%", 100 * share),
                      fmt::format("{:.1f}% to {:.1f}%", 100 * confidence.low, 100 * confidence.high)});
  }
  std::vector<std::vector<std::string>> values{{"λ reached", "runs"}};
  for (const auto& [value, count] : result.reached)
    values.push_back({fmt::format("{:.6g}", value), std::to_string(count)});
  return aligned(shares) + '\n' + (result.reached.empty() ? "No eigenvalue was reached.\n" : aligned(values));
}

}  // namespace

std::string to_table(const AdmmResult& result) {
  const Environment environment;
  return fmt::format("Problem: {}\n{}ADMM with γ1 = {:.4g}, γ2 = {:.4g}, β = {:.4g}\n\n{}{}", result.equation,
                     read_line(result.read), result.gamma1, result.gamma2, result.beta,
                     result.runs.size() == 1 ? single_run(result.runs[0]) : many_runs(result),
                     result.stopped ? "Stopped early: unfinished runs are left out.\n" : "");
}

std::string to_json(const AdmmResult& result) {
  const Environment environment;
  const auto run_json = [](const AdmmRun& run) {
    return fmt::format(R"({{"outcome": "{}", "iterations": {}, "value": {}, "x": {}, "w": {}, "residual": {}, )"
                       R"("verified": {}}})",
                       to_string(run.outcome), run.iterations, json_number(run.value), json_numbers(run.x),
                       json_numbers(run.w), json_number(run.residual), run.verified);
  };
  std::vector<std::string> shares;
  for (std::size_t i = 0; i < result.shares.size(); ++i) {
    const auto& [count, share, confidence] = result.shares.at(i);
    shares.push_back(fmt::format(R"({{"outcome": "{}", "count": {}, "share": {}, "confidence": {}}})", outcome_name(i),
                                 count, share, json_interval(confidence)));
  }
  const auto reached_json = [](const auto& one) {
    return fmt::format(R"({{"value": {}, "count": {}}})", one.value, one.count);
  };
  return json_object({{"format", R"("paretoeig-admm/1")"},
                      {"equation", json_string(result.equation)},
                      {"gamma1", json_number(result.gamma1)},
                      {"gamma2", json_number(result.gamma2)},
                      {"beta", json_number(result.beta)},
                      {"runs", json_lines(mapped(result.runs, run_json))},
                      {"shares", json_lines(shares)},
                      {"reached", json_lines(mapped(result.reached, reached_json))},
                      {"stopped", fmt::format("{}", result.stopped)},
                      {"warnings", json_strings(result.warnings)}},
                     result.read);
}

std::string to_csv(const AdmmResult& result) {
  const Environment environment;
  const std::size_t n = result.runs.empty() ? 0 : result.runs[0].x.size();
  std::string text = fmt::format("value{}{},outcome,iterations,residual,verified,equation\n", csv_headings("x", n),
                                 csv_headings("w", n));
  for (const AdmmRun& run : result.runs) {
    text += fmt::format("{}{}{},{},{},{},{},{}\n", run.value, csv_numbers(run.x, n), csv_numbers(run.w, n),
                        to_string(run.outcome), run.iterations, run.residual, run.verified, csv_text(result.equation));
  }
  return text;
}

}  // namespace paretoeig
