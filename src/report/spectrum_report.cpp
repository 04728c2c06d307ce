#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "host/environment.hpp"
#include "host/stop.hpp"
#include "host/words.hpp"
#include "paretoeig/report.hpp"
#include "report/closed_form.hpp"
#include "report/spectrum_report.hpp"
#include "text/format.hpp"
#include "text/json_value.hpp"
#include "text/spectrum_parts.hpp"

namespace paretoeig {
namespace {

/// The table shows this many eigenvectors of one value, and this many open supports; JSON has them all.
constexpr std::size_t most_shown = 8;

/// Null unless it is known.
const ExactValue* exact_value(const Spectrum& spectrum, std::size_t place) {
  return place < spectrum.exact_values.size() && spectrum.exact_values[place] ? &*spectrum.exact_values[place]
                                                                              : nullptr;
}

void write_eigenvalues(const SparseSpectrum& spectrum, Outlet& outlet) {
  std::size_t count = 0;
  for (; count < spectrum.eigenvectors.size(); ++count) {
    const std::vector<SparseEigenvector>& vectors = spectrum.eigenvectors[count];
    if (outlet.was_cut() || (!vectors.empty() && !outlet.admits(vectors[0]))) break;
    const std::optional<Interval>& enclosure = spectrum.outline.eigenvalues[count].enclosure;
    std::string& text = outlet.text();
    append_json(text.append(count == 0 ? "[\n    " : ",\n    ").append(R"({"value": )"),
                spectrum.outline.eigenvalues[count].value);
    if (const ExactValue* exact = exact_value(spectrum.outline, count)) {
      text += fmt::format(R"(, "minimal_polynomial": {}, "root_index": {})",
                          json_strings(mapped(exact->minimal_polynomial, &Rational::to_string)), exact->root_index);
    } else if (!spectrum.outline.exact_values.empty()) {
      text += R"(, "minimal_polynomial": null, "root_index": null)";
    }
    text += R"(, "enclosure": )";
    if (enclosure) append_json(text, std::array{enclosure->low, enclosure->high});
    text += enclosure ? ", \"eigenvectors\": [\n      " : "null, \"eigenvectors\": [\n      ";
    for (std::size_t v = 0; v < vectors.size() && (v == 0 || outlet.admits(vectors[v])); ++v)
      append_json(outlet.text().append(v == 0 ? "" : ",\n      "), vectors[v]);
    outlet.text() += "]}";
  }
  outlet.text() += count == 0 ? "[]" : "\n  ]";
}

std::string unresolved_json(const Unresolved& entry) {
  std::string more = entry.open.empty() ? "" : fmt::format(R"(, "open": [{}])", shown_indices(entry.open, ", "));
  if (entry.range) more += fmt::format(R"(, "range": {})", json_interval(*entry.range));
  return fmt::format(R"({{"support": [{}], "reason": {}{}}})", shown_indices(entry.support, ", "),
                     json_string(entry.reason), more);
}

std::string shown_support(const std::vector<int>& support, const std::vector<std::string>& names) {
  if (names.empty()) return fmt::format("{{{}}}", shown_indices(support, ","));
  return fmt::format("{{{}}}", fmt::join(mapped(support, [&](int index) { return names.at(index); }), ","));
}

std::string to_line(const Unresolved& entry, const std::vector<std::string>& names) {
  std::string text = "  " + shown_support(entry.support, names);
  if (!entry.open.empty()) text += fmt::format(" with any of {} more", entry.open.size());
  if (entry.range) text += fmt::format(", λ from {:.6g} to {:.6g}", entry.range->low, entry.range->high);
  return fmt::format("{}: {}\n", text, entry.reason);
}

/// The last column needs no width, so x is left out of the rows that are made to measure the others.
void for_each_row(const SparseSpectrum& spectrum, bool with_x,
                  const std::function<void(const std::vector<std::string>&)>& take) {
  const std::vector<std::string>& names = spectrum.outline.names;
  const auto visit = [&](std::vector<std::string> row, std::string exact = "") {
    if (!spectrum.outline.exact_values.empty()) row.insert(row.begin() + 2, std::move(exact));
    take(row);
  };
  visit({"#", " λ", "support", "x"}, "exactly");
  for (std::size_t i = 0; i < spectrum.eigenvectors.size(); ++i) {
    const std::vector<SparseEigenvector>& vectors = spectrum.eigenvectors[i];
    const ExactValue* exact = exact_value(spectrum.outline, i);
    for (std::size_t v = 0; v < std::min(vectors.size(), most_shown); ++v) {
      visit({v > 0 ? "" : std::to_string(i + 1),
             v > 0 ? "" : fmt::format("{: .16g}", spectrum.outline.eigenvalues[i].value),
             shown_support(vectors[v].support, names),
             with_x ? shown_vector(vectors[v].x, names) + (vectors[v].isolated ? "" : "  one of a continuum") : ""},
            v == 0 && exact != nullptr ? closed_form(*exact) : "");
    }
    if (vectors.size() > most_shown) visit({"", "", "", fmt::format("and {} more", vectors.size() - most_shown)});
  }
}

void write_rows(const SparseSpectrum& spectrum, Outlet& outlet) {
  if (spectrum.eigenvectors.empty()) return;
  Columns columns;
  for_each_row(spectrum, false, [&](const std::vector<std::string>& row) { columns.fit(row); });
  for_each_row(spectrum, true, [&](const std::vector<std::string>& row) { outlet.text() += columns.line(row); });
  outlet.text() += '\n';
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
             ? fmt::format("{}; the bound of {} holds for finite spectra only.", count, shown_count(spectrum.bound))
             : fmt::format("{}, against a bound of {}.", count, shown_count(spectrum.bound));
}

std::string in_plain_words(const Spectrum& spectrum) {
  const Status status = spectrum.status;
  if (status == Status::certified && spectrum.asked.allows_gap() && spectrum.bracket) {
    if (spectrum.eigenvalues.empty()) return "Certified: the bracket is proved.";
    return spectrum.eigenvalues[0].enclosure
               ? "Certified: the bracket is proved, and so is the eigenvalue that is listed."
               : "Certified: the bracket is proved. The eigenpair that is listed is numerical.";
  }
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

void write_json(const SparseSpectrum& sparse, Outlet& outlet, std::string_view more) {
  const Environment environment;
  const Spectrum& spectrum = sparse.outline;
  std::string about = spectrum.asked.is_whole() ? "" : fmt::format("\n  \"asked\": {},", to_json(spectrum.asked));
  if (spectrum.asked.takes_one_end()) about += fmt::format("\n  \"bracket\": {},", json_interval(spectrum.bracket));
  if (!spectrum.names.empty()) about += fmt::format("\n  \"names\": {},", json_strings(spectrum.names));
  // Where the list may be cut, the status is not known before its end.
  const bool may_cut = Outlet::may_cut(sparse);
  const auto status = [&] {
    return fmt::format("\n  \"status\": \"{}\",", to_string(outlet.was_cut() ? Status::incomplete : spectrum.status));
  };
  outlet.text() +=
      fmt::format(R"({{
  "format": "{}",
  "equation": {},
  "fingerprint": {},{}{}
  "bound": {},
  "eigenvalues": )",
                  spectrum.asked.is_whole() ? spectrum_format : answer_format, json_string(spectrum.equation),
                  json_string(spectrum.fingerprint), about, may_cut ? "" : status(), spectrum.bound.to_string());
  write_eigenvalues(sparse, outlet);
  std::vector<std::string> unresolved = mapped(spectrum.unresolved, unresolved_json);
  if (outlet.was_cut()) unresolved.push_back(unresolved_json({{}, std::string(cut_reason)}));
  const Work& work = spectrum.work;
  std::vector<std::string> methods;
  for (const auto& [name, count] : work.methods) methods.push_back(json_string(name) + ": " + count.to_string());
  outlet.text() +=
      fmt::format(R"(,{}
  "intervals": {},
  "unresolved": {},{}
  "work": {{"supports": {}, "excluded": {}, "roots": {}, "seconds": {:.6f}, "threads": {}, "seed": {}, "instruction_set": {}{}{}{}{}}}
}}
)",
                  may_cut ? status() : "", json_lines(mapped(spectrum.intervals, json_interval)),
                  json_lines(unresolved), more, (work.more_supports + work.supports).to_string(),
                  (work.more_excluded + work.excluded).to_string(), work.roots, work.seconds, work.threads, work.seed,
                  json_string(work.instruction_set), work.nodes > 0 ? fmt::format(R"(, "nodes": {})", work.nodes) : "",
                  methods.empty() ? "" : fmt::format(R"(, "methods": {{{}}})", fmt::join(methods, ", ")),
                  work.rounding.empty() ? "" : R"(, "rounding": )" + json_string(work.rounding),
                  work.read.empty() ? "" : R"(, "read": )" + json_string(work.read));
}

void write_table(const SparseSpectrum& sparse, Outlet& outlet) {
  const Environment environment;
  const Spectrum& spectrum = sparse.outline;
  std::string& text = outlet.text();
  text += fmt::format("Problem: {}\n{}", spectrum.equation, read_line(spectrum.work.read));
  if (!spectrum.asked.is_whole()) text += fmt::format("Asked: {}.\n", in_words(spectrum.asked));
  if (!spectrum.names.empty() && std::ssize(spectrum.names) <= longest_shown_vector)
    text += fmt::format("The components of x are those of {}.\n", fmt::join(spectrum.names, ", "));
  text += '\n';
  write_rows(sparse, outlet);
  for (const auto& [low, high] : spectrum.intervals) {
    text += fmt::format("Every λ in {}{:.16g}, {:.16g}{} is an eigenvalue.\n", std::isinf(low) ? '(' : '[', low, high,
                        std::isinf(high) ? ')' : ']');
  }
  text += count_in_words(spectrum) + '\n';
  if (spectrum.bracket && (spectrum.asked.allows_gap() || spectrum.status != Status::certified))
    text += bracket_in_words(spectrum.asked, *spectrum.bracket) + '\n';
  text += in_plain_words(spectrum) + '\n';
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
  if (!work.rounding.empty()) text += fmt::format("Note: {}\n", work.rounding);
  text += fmt::format("Work: {} support{} ({} excluded), {}, {}{} on {} with {}.\n",
                      shown_count(work.more_supports + work.supports), work.supports == 1 ? "" : "s",
                      shown_count(work.more_excluded + work.excluded), counted(work.roots, "root"),
                      work.nodes > 0 ? counted(work.nodes, "node") + ", " : "", duration_in_words(work.seconds),
                      counted(work.threads, "thread"), work.instruction_set);
}

void write_csv(const SparseSpectrum& sparse, Outlet& outlet) {
  const Environment environment;
  const Spectrum& spectrum = sparse.outline;
  const std::size_t n = sparse.eigenvectors.empty() ? 0 : sparse.eigenvectors[0].at(0).x.size();
  const std::size_t p = sparse.eigenvectors.empty() ? 0 : sparse.eigenvectors[0].at(0).weights.size();
  const bool has_exact = !spectrum.exact_values.empty();
  outlet.text() +=
      fmt::format("value{}{}{},kind,low,high,support,isolated,status,equation{}\n", csv_headings("x", n),
                  csv_headings("w", n), csv_headings("weight", p), has_exact ? ",minimal_polynomial,root_index" : "");
  const std::string heading = csv_text(heading_of(spectrum));
  const auto ending_with = [&](Status status, const ExactValue* exact) {
    const std::string more =
        exact == nullptr
            ? ",,"
            : fmt::format(R"(,"[{}]",{})", fmt::join(mapped(exact->minimal_polynomial, &Rational::to_string), ", "),
                          exact->root_index);
    return fmt::format("{},{}{}\n", to_string(status), heading, has_exact ? more : "");
  };
  const std::string ending = ending_with(spectrum.status, nullptr);
  for (std::size_t i = 0; i < sparse.eigenvectors.size(); ++i) {
    const std::optional<Interval>& enclosure = spectrum.eigenvalues[i].enclosure;
    for (const SparseEigenvector& vector : sparse.eigenvectors[i]) {
      if (!outlet.admits(vector)) break;
      std::string& text = outlet.text() += fmt::format("{}", spectrum.eigenvalues[i].value);
      for (const SparseVector* numbers : {&vector.x, &vector.w, &vector.weights}) {
        if (!numbers->empty()) append_numbers(text.append(","), *numbers, ",");
      }
      text += fmt::format(",eigenvalue,{},{},{},{}",
                          enclosure ? fmt::format("{},{}", enclosure->low, enclosure->high) : ",",
                          shown_indices(vector.support, " "), vector.isolated,
                          has_exact ? ending_with(spectrum.status, exact_value(spectrum, i)) : ending);
    }
  }
  const std::string blanks = csv_numbers({}, 2 * n + p);
  for (const auto& [low, high] : spectrum.intervals)
    outlet.text() += fmt::format("{},interval,{},{},,,{}", blanks, low, high, ending);
  if (spectrum.bracket && spectrum.asked.allows_gap())
    outlet.text() +=
        fmt::format("{},bracket,{},{},,,{}", blanks, spectrum.bracket->low, spectrum.bracket->high, ending);
  if (spectrum.eigenvalues.empty() && spectrum.intervals.empty()) outlet.text() += ",none,,,,," + ending;
  if (outlet.was_cut()) outlet.text() += blanks + ",stopped,,,,," + ending_with(Status::incomplete, nullptr);
}

std::string to_table(const Spectrum& spectrum) {
  return text_of([&](Outlet& outlet) { write_table(SparseSpectrum::of(spectrum), outlet); });
}

std::string to_json(const Spectrum& spectrum) {
  return text_of([&](Outlet& outlet) { write_json(SparseSpectrum::of(spectrum), outlet); });
}

std::string to_csv(const Spectrum& spectrum) {
  return text_of([&](Outlet& outlet) { write_csv(SparseSpectrum::of(spectrum), outlet); });
}

}  // namespace paretoeig
