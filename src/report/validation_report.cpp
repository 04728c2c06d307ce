#include <fmt/format.h>
#include <fmt/ranges.h>

#include "host/environment.hpp"
#include "host/words.hpp"
#include "paretoeig/report.hpp"
#include "report/spectrum_report.hpp"
#include "text/format.hpp"
#include "text/json_value.hpp"
#include "text/spectrum_parts.hpp"

namespace paretoeig {
namespace {

std::string listed(const Validation& validation) {
  constexpr std::size_t most = 30;
  std::vector<std::string> items;
  for (const auto& [low, high] : validation.missed_intervals)
    items.push_back(fmt::format("[{:.10g}, {:.10g}]", low, high));
  for (const double value : validation.missed) items.push_back(fmt::format("{:.7g}", value));
  if (const std::size_t count = items.size(); count > most) {
    items.resize(most);
    items.push_back(fmt::format("and {} more, which --json lists", count - most));
  }
  return wrapped(fmt::format("{}", fmt::join(items, ", ")));
}

std::string coverage(const Validation& validation, std::string_view found, std::string_view missed) {
  if (validation.stopped) return "Incomplete: the run was stopped before all were judged.\n";
  if (!validation.spectrum)
    return "Completeness was not checked: the problem was not enumerated, so each claim was judged by itself.\n";
  const Spectrum& spectrum = *validation.spectrum;
  const std::size_t known = spectrum.eigenvalues.size() + spectrum.intervals.size();
  const std::size_t absent = validation.missed.size() + validation.missed_intervals.size();
  const bool is_whole = spectrum.asked.takes_all_values();
  std::string text = is_whole ? "" : fmt::format("Asked: {}.\n", in_words(spectrum.asked));
  text += known == 0 ? (validation.completeness_checked() ? "There is no eigenvalue to find" : "No eigenvalue is known")
                     : fmt::format("{} {} of {}{} ({:.0f}%)", found, known - absent, counted(known, "eigenvalue"),
                                   spectrum.intervals.empty() ? "" : " and ranges", 100 * validation.share_found());
  text += fmt::format("; the {} is {}.\n", is_whole ? "spectrum" : "answer", to_string(spectrum.status));
  if (absent > 0) text += fmt::format("{} {}:\n{}", missed, absent, listed(validation));
  return text +
         (validation.completeness_checked() ? "" : "Completeness was not checked: there may be more eigenvalues.\n");
}

}  // namespace

std::string to_table(const Validation& validation) {
  const Environment environment;
  std::vector<std::vector<std::string>> rows{{"#", " λ", "verdict", "proved", " refined", "digits", "reason"}};
  for (const Validation::Judgement& claim : validation.claims) {
    rows.push_back({std::to_string(rows.size()), fmt::format("{: .10g}", claim.value),
                    std::string(to_string(claim.verdict)), claim.proved ? "yes" : "no",
                    claim.refined ? fmt::format("{: .16g}", *claim.refined) : "",
                    claim.digits ? std::to_string(*claim.digits) : "", claim.reason});
  }
  const std::size_t unchecked = validation.count(ClaimVerdict::unchecked);
  std::string text = fmt::format(
      "Problem: {}\n{}\n{}\n{} at tolerance {:g}: {} valid, {} duplicate, {} invalid{}.\n{}", validation.equation,
      read_line(validation.read), aligned(rows), counted(validation.claims.size(), "claim"), validation.tolerance,
      validation.count(ClaimVerdict::valid), validation.count(ClaimVerdict::duplicate),
      validation.count(ClaimVerdict::invalid), unchecked > 0 ? fmt::format(", {} unchecked", unchecked) : "",
      coverage(validation, "Found", "Missed"));
  if (validation.bracket) text += bracket_in_words(validation.asked, *validation.bracket) + '\n';
  if (const std::optional<Interval>& excess = validation.excess; excess && excess->low > 0) {
    text += fmt::format("The best valid claim is {} it by at least {:.6g}, and at most {:.6g}.\n",
                        validation.asked.smallest ? "above" : "below", excess->low, excess->high);
  }
  for (const std::string& hint : validation.hints) text += fmt::format("Hint: {}\n", hint);
  return validation.advice.empty() ? text : text + wrapped(validation.advice);
}

std::string to_json(const Validation& validation) {
  const Environment environment;
  const auto claims = mapped(validation.claims, [](const Validation::Judgement& claim) {
    return fmt::format(
        R"({{"value": {}, "verdict": "{}", "reason": {}, "nearest": {}, "proved": {}, "enclosure": {}, "refined": {}, "digits": {}}})",
        json_number(claim.value), to_string(claim.verdict), json_string(claim.reason),
        json_number(claim.nearest.value_or(NAN)), claim.proved, json_interval(claim.enclosure),
        json_number(claim.refined.value_or(NAN)), claim.digits ? std::to_string(*claim.digits) : "null");
  });
  const bool is_whole = !validation.spectrum || validation.spectrum->asked.is_whole();
  return json_object({{"format", R"("paretoeig-validation/1")"},
                      {"equation", json_string(validation.equation)},
                      {"tolerance", json_number(validation.tolerance)},
                      {"status", validation.stopped    ? R"("incomplete")"
                                 : validation.spectrum ? json_string(to_string(validation.spectrum->status))
                                                       : "null"},
                      {"completeness_checked", fmt::format("{}", validation.completeness_checked())},
                      {"claims", json_lines(claims)},
                      {"missed", json_numbers(validation.missed)},
                      {"missed_intervals", json_lines(mapped(validation.missed_intervals, json_interval))},
                      {"share_found", json_number(validation.spectrum ? validation.share_found() : NAN)},
                      {"hints", json_strings(validation.hints)},
                      {"asked", is_whole ? "null" : to_json(validation.spectrum->asked)},
                      {"bracket", json_interval(validation.bracket)},
                      {"excess", json_interval(validation.excess)},
                      {"advice", validation.advice.empty() ? "null" : json_string(validation.advice)}},
                     validation.read);
}

std::string to_csv(const Validation& validation) {
  const Environment environment;
  const std::string equation = csv_text(validation.equation);
  std::string text = "claim,value,verdict,reason,equation,proved,low,high,refined,digits\n";
  for (std::size_t i = 0; i < validation.claims.size(); ++i) {
    const Validation::Judgement& claim = validation.claims[i];
    text += fmt::format("{},{},{},{},{},{},{},{}\n", i + 1, claim.value, to_string(claim.verdict),
                        csv_text(claim.reason), equation, claim.proved,
                        claim.enclosure ? fmt::format("{},{}", claim.enclosure->low, claim.enclosure->high) : ",",
                        claim.refined ? fmt::format("{},{}", *claim.refined, claim.digits.value_or(0)) : ",");
  }
  for (const double value : validation.missed) text += fmt::format(",{},missed,,{},,,,,\n", value, equation);
  for (const auto& [low, high] : validation.missed_intervals) {
    text += fmt::format(",,missed,the range from {} to {},{},,,,,\n", low, high, equation);
  }
  return text;
}

std::string to_table(const CrossCheck& check) {
  const Environment environment;
  std::string text =
      fmt::format("{}\nCross-check: {} of {} of the ADMM converged to an eigenpair.\n{}",
                  to_table(check.validation.spectrum.value()), check.validation.claims.size(),
                  counted(check.admm.runs.size(), "run"), coverage(check.validation, "They reached", "Never reached"));
  if (check.maximum) {
    text += fmt::format(
        "λ_max^(m-1) = {:.12g}; the optimisation model has {:.12g} there, and at most {:.12g} at the runs.\n",
        check.maximum->from_spectrum, check.maximum->at_eigenvector, check.maximum->best_of_runs);
  }
  for (const std::string& contradiction : check.contradictions) text += fmt::format("ERROR: {}.\n", contradiction);
  return text + (check.contradictions.empty() && !check.validation.claims.empty() && !check.validation.stopped
                     ? "The two methods agree.\n"
                     : "");
}

std::string to_json(const CrossCheck& check) {
  const Environment environment;
  const std::string maximum =
      check.maximum ? fmt::format(R"({{"from_spectrum": {}, "at_eigenvector": {}, "best_of_runs": {}, "agrees": {}}})",
                                  json_number(check.maximum->from_spectrum), json_number(check.maximum->at_eigenvector),
                                  json_number(check.maximum->best_of_runs), check.maximum->agrees)
                    : "null";
  const std::vector<double> reached = mapped(check.admm.reached, &AdmmResult::Reached::value);
  const std::string more = fmt::format(
      "\n  \"cross_check\": {{\"runs\": {}, \"converged\": {}, \"reached\": {}, \"never_reached\": {}, "
      "\"maximum\": {}, \"contradictions\": {}}},",
      check.admm.runs.size(), check.validation.claims.size(), json_numbers(reached),
      json_numbers(check.validation.missed), maximum, json_strings(check.contradictions));
  return text_of(
      [&](Outlet& outlet) { write_json(SparseSpectrum::of(check.validation.spectrum.value()), outlet, more); });
}

std::string to_csv(const CrossCheck& check) { return to_csv(check.validation); }

}  // namespace paretoeig
