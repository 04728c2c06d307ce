#include "report/spectrum_report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "text/format.hpp"
#include "text/json_value.hpp"

namespace paretoeig {

std::string_view batch_headings(const BatchEntry<SparseSpectrum>& /*entry*/) {
  return "line,status,value,kind,low,high,support,isolated,x,w,weights,error\n";
}

std::string_view batch_headings(const BatchEntry<Copositivity>& /*entry*/) {
  return "line,status,verdict,least_eigenvalue,witness,error\n";
}

void write_batch_csv(const BatchEntry<SparseSpectrum>& entry, std::size_t line, Outlet& outlet) {
  if (!entry.result) return void(outlet.text() += fmt::format("{},error,,,,,,,,,,{}\n", line, csv_text(entry.error)));
  const Spectrum& spectrum = entry.result->outline;
  const std::string start = fmt::format("{},{}", line, to_string(spectrum.status));
  for (std::size_t i = 0; i < spectrum.eigenvalues.size(); ++i) {
    const std::optional<Interval>& enclosure = spectrum.eigenvalues[i].enclosure;
    for (const SparseEigenvector& vector : entry.result->eigenvectors[i]) {
      if (!outlet.admits(vector)) break;
      std::string& text = outlet.text();
      text += fmt::format("{},{},eigenvalue,{},{},{}", start, spectrum.eigenvalues[i].value,
                          enclosure ? fmt::format("{},{}", enclosure->low, enclosure->high) : ",",
                          shown_indices(vector.support, " "), vector.isolated);
      for (const SparseVector* numbers : {&vector.x, &vector.w, &vector.weights})
        append_numbers(text.append(","), *numbers, " ");
      text += ",\n";
    }
  }
  for (const auto& [low, high] : spectrum.intervals)
    outlet.text() += fmt::format("{},,interval,{},{},,,,,,\n", start, low, high);
  if (spectrum.eigenvalues.empty() && spectrum.intervals.empty()) outlet.text() += start + ",,none,,,,,,,,\n";
  if (outlet.was_cut()) outlet.text() += fmt::format("{},incomplete,,stopped,,,,,,,,\n", line);
}

void write_batch_csv(const BatchEntry<Copositivity>& entry, std::size_t line, Outlet& outlet) {
  if (!entry.result) return void(outlet.text() += fmt::format("{},error,,,,{}\n", line, csv_text(entry.error)));
  const Copositivity& result = *entry.result;
  outlet.text() += fmt::format("{},{},{},{},{},\n", line, to_string(result.status), to_string(result.verdict),
                               result.least_eigenvalue ? fmt::format("{}", *result.least_eigenvalue) : "",
                               fmt::join(result.witness, " "));
}

std::string batch_error_json(std::string_view error, std::size_t line) {
  return fmt::format("{{\"line\": {}, \"status\": \"error\", \"error\": {}}}\n", line, json_string(error));
}

// A line break inside a string is escaped, so those that are left are layout. So are the blanks that follow one.
Outlet::Write on_one_line(Outlet::Write write, std::size_t line) {
  return [write = std::move(write), line, last = '\0', in_layout = false](std::string_view json) mutable {
    std::string text;
    if (last == '\0' && !json.empty()) {
      text = fmt::format("{{\"line\": {},", line);
      json.remove_prefix(1);
      last = ',';
    }
    while (!json.empty()) {
      if (json[0] == '\n' || (in_layout && json[0] == ' ')) {
        in_layout = true;
        json.remove_prefix(1);
        continue;
      }
      const std::string_view part = json.substr(0, json.find('\n'));
      text.append(in_layout && last == ',' ? " " : "").append(part).append(in_layout && part == "}" ? "\n" : "");
      in_layout = false;
      last = part.back();
      json.remove_prefix(part.size());
    }
    write(text);
  };
}

}  // namespace paretoeig
