#include "report/batch_report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "text/format.hpp"
#include "text/json_value.hpp"

namespace paretoeig {

std::string_view batch_headings(const BatchEntry<Spectrum>& /*entry*/) {
  return "line,status,value,kind,low,high,support,isolated,x,w,weights,error\n";
}

std::string_view batch_headings(const BatchEntry<Copositivity>& /*entry*/) {
  return "line,status,verdict,least_eigenvalue,witness,error\n";
}

std::string batch_csv(const BatchEntry<Spectrum>& entry, std::size_t line) {
  if (!entry.result) return fmt::format("{},error,,,,,,,,,,{}\n", line, csv_text(entry.error));
  const std::string start = fmt::format("{},{}", line, to_string(entry.result->status));
  std::string text;
  for (const auto& [value, enclosure, vectors] : entry.result->eigenvalues) {
    for (const Eigenvector& vector : vectors) {
      text += fmt::format("{},{},eigenvalue,{},{},{},{},{},{},\n", start, value,
                          enclosure ? fmt::format("{},{}", enclosure->low, enclosure->high) : ",",
                          shown_indices(vector.support, " "), vector.isolated, fmt::join(vector.x, " "),
                          fmt::join(vector.w, " "), fmt::join(vector.weights, " "));
    }
  }
  for (const auto& [low, high] : entry.result->intervals)
    text += fmt::format("{},,interval,{},{},,,,,,\n", start, low, high);
  return text.empty() ? start + ",,none,,,,,,,,\n" : text;
}

std::string batch_csv(const BatchEntry<Copositivity>& entry, std::size_t line) {
  if (!entry.result) return fmt::format("{},error,,,,{}\n", line, csv_text(entry.error));
  const Copositivity& result = *entry.result;
  return fmt::format("{},{},{},{},{},\n", line, to_string(result.status), to_string(result.verdict),
                     result.least_eigenvalue ? fmt::format("{}", *result.least_eigenvalue) : "",
                     fmt::join(result.witness, " "));
}

// A line break inside a string is escaped, so those that are left are layout.
std::string batch_json(const std::optional<std::string>& json, std::string_view error, std::size_t line) {
  if (!json) return fmt::format("{{\"line\": {}, \"status\": \"error\", \"error\": {}}}\n", line, json_string(error));
  std::string text = fmt::format("{{\"line\": {},", line);
  text.reserve(text.size() + json->size());
  for (std::size_t start = 1; (start = json->find_first_not_of(" \n", start)) != std::string::npos;) {
    const std::size_t end = json->find('\n', start);
    text.append(text.ends_with(',') ? " " : "").append(*json, start, end - start);
    start = end;
  }
  text += '\n';
  return text;
}

}  // namespace paretoeig
