#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "host/environment.hpp"
#include "host/stop.hpp"
#include "host/words.hpp"
#include "paretoeig/report.hpp"
#include "report/spectrum_report.hpp"
#include "text/format.hpp"
#include "text/json_value.hpp"
#include "text/spectrum_parts.hpp"

namespace paretoeig {
namespace {

/// The table shows this many eigenvectors of one value, and this many open supports; JSON has them all.
constexpr std::size_t most_shown = 8;
constexpr std::size_t most_named_components = 64;

/// No less than their JSON takes. A text that never moves is never in memory twice.
std::size_t json_room(const std::vector<Eigenvalue>& eigenvalues) {
  constexpr std::size_t frame = 150;
  std::size_t room = frame * eigenvalues.size();
  for (const Eigenvalue& eigenvalue : eigenvalues) {
    for (const Eigenvector& vector : eigenvalue.eigenvectors) {
      room += frame + 8 * vector.support.size();
      for (const std::vector<double>* numbers : {&vector.x, &vector.w, &vector.weights}) {
        for (const double number : *numbers) room += 2 + (number == 0 ? 1 : longest_json_number);
      }
    }
  }
  return room;
}

void append_eigenvalues(std::string& text, const std::vector<Eigenvalue>& eigenvalues) {
  const char* opening = "[\n    ";
  for (const auto& [value, enclosure, vectors] : eigenvalues) {
    append_json(text.append(std::exchange(opening, ",\n    ")).append(R"({"value": )"), value);
    text += R"(, "enclosure": )";
    if (enclosure) append_json(text, std::array{enclosure->low, enclosure->high});
    text += enclosure ? ", \"eigenvectors\": [\n      " : "null, \"eigenvectors\": [\n      ";
    const char* separator = "";
    for (const Eigenvector& vector : vectors) append_json(text.append(std::exchange(separator, ",\n      ")), vector);
    text += "]}";
  }
  text += eigenvalues.empty() ? "[]" : "\n  ]";
}

std::string to_json(const Unresolved& entry) {
  std::string more = entry.open.empty() ? "" : fmt::format(R"(, "open": [{}])", shown_indices(entry.open, ", "));
  if (entry.range) more += fmt::format(R"(, "range": {})", json_interval(*entry.range));
  return fmt::format(R"({{"support": [{}], "reason": {}{}}})", shown_indices(entry.support, ", "),
                     json_string(entry.reason), more);
}

std::string shown_support(const std::vector<int>& support, const std::vector<std::string>& names) {
  if (names.empty()) return fmt::format("{{{}}}", shown_indices(support, ","));
  std::vector<std::string_view> shown;
  shown.reserve(support.size());
  for (const int index : support) shown.emplace_back(names.at(index));
  return fmt::format("{{{}}}", fmt::join(shown, ","));
}

std::string to_line(const Unresolved& entry, const std::vector<std::string>& names) {
  std::string text = "  " + shown_support(entry.support, names);
  if (!entry.open.empty()) text += fmt::format(" with any of {} more", entry.open.size());
  if (entry.range) text += fmt::format(", λ from {:.6g} to {:.6g}", entry.range->low, entry.range->high);
  return fmt::format("{}: {}\n", text, entry.reason);
}

/// In full, unless it would fill lines.
std::string shown_total(const Rational& count) {
  const std::string digits = count.to_string();
  return digits.size() <= 100 ? digits
                              : fmt::format("about {}.{}e{}", digits[0], digits.substr(1, 2), digits.size() - 1);
}

std::string eigenvalue_table(const Spectrum& spectrum) {
  if (spectrum.eigenvalues.empty()) return "";
  std::vector<std::vector<std::string>> rows{{"#", " λ", "support", "x"}};
  for (std::size_t i = 0; i < spectrum.eigenvalues.size(); ++i) {
    const auto& [value, enclosure, vectors] = spectrum.eigenvalues[i];
    for (std::size_t v = 0; v < std::min(vectors.size(), most_shown); ++v) {
      rows.push_back({v > 0 ? "" : std::to_string(i + 1), v > 0 ? "" : fmt::format("{: .16g}", value),
                      shown_support(vectors[v].support, spectrum.names),
                      shown_vector(vectors[v].x) + (vectors[v].isolated ? "" : "  one of a continuum")});
    }
    if (vectors.size() > most_shown)
      rows.push_back({"", "", "", fmt::format("and {} more", vectors.size() - most_shown)});
  }
  return aligned(rows) + '\n';
}

/// What a certified answer rules out.
std::string others_in_words(const Spectrum& spectrum) {
  const Question& asked = spectrum.asked;
  const std::string place = asked.between ? " in " + in_words(*asked.between) : "";
  const std::size_t count = asked.smallest.value_or(asked.largest.value_or(0));
  if (count == 0 || spectrum.eigenvalues.size() + spectrum.intervals.size() < count) return "other" + place;
  return fmt::format("other{} {} the {}", place, asked.smallest ? "below" : "above", asked.smallest ? "last" : "first");
}

std::string count_in_words(const Spectrum& spectrum) {
  const bool has_ranges = !spectrum.intervals.empty();
  const std::string count = has_ranges ? fmt::format("{} and {}", counted(spectrum.intervals.size(), "range"),
                                                     counted(spectrum.eigenvalues.size(), "further eigenvalue"))
                                       : counted(spectrum.eigenvalues.size(), "eigenvalue");
  if (!spectrum.asked.takes_all_values()) return count + ".";
  return has_ranges
             ? fmt::format("{}; the bound of {} holds for finite spectra only.", count, shown_total(spectrum.bound))
             : fmt::format("{}, against a bound of {}.", count, shown_total(spectrum.bound));
}

std::string in_plain_words(const Spectrum& spectrum) {
  const Status status = spectrum.status;
  if (status == Status::certified) {
    return fmt::format("Certified: it is proved that each value listed is an eigenvalue, and that there is no {}.",
                       others_in_words(spectrum));
  }
  if (status == Status::numerical)
    return "Numerical: every support was dealt with, but these rest on a tolerance, not on a proof:";
  return "Incomplete: eigenvalues may be missing, because these supports are open:";
}

}  // namespace

std::string heading_of(const Spectrum& spectrum) {
  return spectrum.asked.is_whole() ? spectrum.equation
                                   : fmt::format("{}: {}", spectrum.equation, in_words(spectrum.asked));
}

std::string spectrum_json(const Spectrum& spectrum, std::string_view more) {
  const Environment environment;
  std::vector<std::string> intervals;
  std::vector<std::string> unresolved;
  for (const Interval& interval : spectrum.intervals) intervals.push_back(json_interval(interval));
  unresolved.reserve(spectrum.unresolved.size());
  for (const Unresolved& entry : spectrum.unresolved) unresolved.push_back(to_json(entry));
  const Work& work = spectrum.work;
  std::string about = spectrum.asked.is_whole() ? "" : fmt::format("\n  \"asked\": {},", to_json(spectrum.asked));
  if (!spectrum.names.empty()) about += fmt::format("\n  \"names\": {},", json_strings(spectrum.names));
  std::string text =
      fmt::format(R"({{
  "format": "{}",
  "equation": {},
  "fingerprint": {},{}
  "status": "{}",
  "bound": {},
  "eigenvalues": )",
                  spectrum.asked.is_whole() ? spectrum_format : answer_format, json_string(spectrum.equation),
                  json_string(spectrum.fingerprint), about, to_string(spectrum.status), spectrum.bound.to_string());
  const std::string ending =
      fmt::format(R"(,
  "intervals": {},
  "unresolved": {},{}
  "work": {{"supports": {}, "excluded": {}, "roots": {}, "seconds": {:.6f}, "threads": {}, "seed": {}, "instruction_set": {}{}}}
}}
)",
                  json_lines(intervals), json_lines(unresolved), more, (work.more_supports + work.supports).to_string(),
                  (work.more_excluded + work.excluded).to_string(), work.roots, work.seconds, work.threads, work.seed,
                  json_string(work.instruction_set), work.nodes > 0 ? fmt::format(R"(, "nodes": {})", work.nodes) : "");
  text.reserve(text.size() + json_room(spectrum.eigenvalues) + ending.size() + 8);
  append_eigenvalues(text, spectrum.eigenvalues);
  text += ending;
  return text;
}

std::string to_json(const Spectrum& spectrum) { return spectrum_json(spectrum, ""); }

std::string to_table(const Spectrum& spectrum) {
  const Environment environment;
  std::string text = fmt::format("Problem: {}\n", spectrum.equation);
  if (!spectrum.asked.is_whole()) text += fmt::format("Asked: {}.\n", in_words(spectrum.asked));
  if (!spectrum.names.empty() && spectrum.names.size() <= most_named_components)
    text += fmt::format("The components of x are those of {}.\n", fmt::join(spectrum.names, ", "));
  text += '\n' + eigenvalue_table(spectrum);
  for (const auto& [low, high] : spectrum.intervals) {
    text += fmt::format("Every λ in {}{:.16g}, {:.16g}{} is an eigenvalue.\n", std::isinf(low) ? '(' : '[', low, high,
                        std::isinf(high) ? ')' : ']');
  }
  text += fmt::format("{}\n{}\n", count_in_words(spectrum), in_plain_words(spectrum));
  for (std::size_t i = 0; i < std::min(spectrum.unresolved.size(), most_shown); ++i) {
    text += to_line(spectrum.unresolved[i], spectrum.names);
  }
  if (spectrum.unresolved.size() > most_shown) {
    const auto stopped = [](const Unresolved& entry) { return entry.reason.starts_with(stopped_reason); };
    const auto hidden = spectrum.unresolved.begin() + most_shown;
    const bool untold = std::none_of(spectrum.unresolved.begin(), hidden, stopped) &&
                        std::any_of(hidden, spectrum.unresolved.end(), stopped);
    text += untold ? "  and more, which --json lists; the run was stopped\n" : "  and more, which --json lists\n";
  }
  const Work& work = spectrum.work;
  return text + fmt::format("Work: {} support{} ({} excluded), {}, {}{} on {} with {}.\n",
                            shown_total(work.more_supports + work.supports), work.supports == 1 ? "" : "s",
                            shown_total(work.more_excluded + work.excluded), counted(work.roots, "root"),
                            work.nodes > 0 ? counted(work.nodes, "node") + ", " : "", duration_in_words(work.seconds),
                            counted(work.threads, "thread"), work.instruction_set);
}

std::string to_csv(const Spectrum& spectrum) {
  const Environment environment;
  const Eigenvector first = spectrum.eigenvalues.empty() ? Eigenvector() : spectrum.eigenvalues[0].eigenvectors.at(0);
  const std::size_t n = first.x.size();
  const std::size_t p = first.weights.size();
  std::string text = fmt::format("value{}{}{},kind,low,high,support,isolated,status,equation\n", csv_headings("x", n),
                                 csv_headings("w", n), csv_headings("weight", p));
  const std::string ending = fmt::format("{},{}\n", to_string(spectrum.status), csv_text(heading_of(spectrum)));
  for (const auto& [value, enclosure, vectors] : spectrum.eigenvalues) {
    for (const Eigenvector& vector : vectors) {
      text += fmt::format("{}{}{}{},eigenvalue,{},{},{},{}", value, csv_numbers(vector.x, n), csv_numbers(vector.w, n),
                          csv_numbers(vector.weights, p),
                          enclosure ? fmt::format("{},{}", enclosure->low, enclosure->high) : ",",
                          shown_indices(vector.support, " "), vector.isolated, ending);
    }
  }
  for (const auto& [low, high] : spectrum.intervals) {
    text += fmt::format("{},interval,{},{},,,{}", csv_numbers({}, 2 * n + p), low, high, ending);
  }
  if (spectrum.eigenvalues.empty() && spectrum.intervals.empty()) text += ",none,,,,," + ending;
  return text;
}

}  // namespace paretoeig
