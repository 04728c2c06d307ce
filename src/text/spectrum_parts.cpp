#include "text/spectrum_parts.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "arithmetic/flint.hpp"
#include "text/format.hpp"

namespace paretoeig {

void append_json(std::string& text, const SparseEigenvector& vector) {
  text.append(R"({"support": [)").append(shown_indices(vector.support, ", "));
  append_json(text.append(R"(], "x": )"), vector.x);
  append_json(text.append(R"(, "w": )"), vector.w);
  if (!vector.weights.empty()) append_json(text.append(R"(, "weights": )"), vector.weights);
  text += vector.isolated ? R"(, "isolated": true})" : R"(, "isolated": false})";
}

std::string to_json(const Question& question) {
  std::vector<std::string> members;
  if (const std::optional<Window>& window = question.between) {
    members.push_back(fmt::format(R"("between": [{}, {}])", window->low ? json_exact(*window->low) : R"("-inf")",
                                  window->high ? json_exact(*window->high) : R"("inf")"));
  }
  if (question.smallest) members.push_back(fmt::format(R"("smallest": {})", *question.smallest));
  if (question.largest) members.push_back(fmt::format(R"("largest": {})", *question.largest));
  if (question.gap) members.push_back(R"("gap": )" + json_number(*question.gap));
  if (question.abs_gap) members.push_back(R"("abs_gap": )" + json_number(*question.abs_gap));
  if (question.values_only) members.emplace_back(R"("values_only": true)");
  return fmt::format("{{{}}}", fmt::join(members, ", "));
}

Question read_question(const JsonPlace& place) {
  place.allow_only({"between", "smallest", "largest", "values_only", "gap", "abs_gap"});
  Question question{.values_only = place.has("values_only") && place.at("values_only").boolean()};
  if (place.has("smallest")) question.smallest = place.at("smallest").integer();
  if (place.has("largest")) question.largest = place.at("largest").integer();
  if (place.has("gap")) question.gap = place.at("gap").real();
  if (place.has("abs_gap")) question.abs_gap = place.at("abs_gap").real();
  if (!place.has("between")) return question;
  const JsonPlace ends = place.at("between");
  const auto end = [](const JsonPlace& number, std::string_view infinite) {
    return number.value().text == infinite ? std::nullopt : std::optional(number.rational());
  };
  question.between = {end(ends[0], "-inf"), end(ends[1], "inf")};
  return question;
}

void set_count(const Rational& count, std::uint64_t& word, Rational& more) {
  word = count < UINT64_MAX ? fmpz_get_ui(fmpq_numref(raw(count))) : UINT64_MAX;
  more = count - word;
}

std::vector<int> read_support(const JsonPlace& place) {
  return read_list(place, [](const JsonPlace& index) { return index.integer() - 1; });
}

std::vector<std::string> read_names(const JsonPlace& place) {
  return read_list(place, [](const JsonPlace& name) { return name.string(); });
}

Eigenvector read_eigenvector(const JsonPlace& place) {
  return {.support = read_support(place.at("support")),
          .x = place.at("x").reals(),
          .w = place.at("w").reals(),
          .weights = place.has("weights") ? place.at("weights").reals() : std::vector<double>(),
          .isolated = place.at("isolated").boolean()};
}

Status read_status(const JsonPlace& place) {
  for (const Status status : {Status::certified, Status::numerical, Status::incomplete}) {
    if (place.string() == to_string(status)) return status;
  }
  place.fail("is not a status");
}

}  // namespace paretoeig
