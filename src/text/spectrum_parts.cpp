#include "text/spectrum_parts.hpp"

#include <fmt/core.h>

#include "algebra/flint.hpp"
#include "text/format.hpp"

namespace paretoeig {

void append_json(std::string& text, const Eigenvector& vector) {
  text.append(R"({"support": [)").append(shown_indices(vector.support, ", "));
  append_json(text.append(R"(], "x": )"), vector.x);
  append_json(text.append(R"(, "w": )"), vector.w);
  if (!vector.weights.empty()) append_json(text.append(R"(, "weights": )"), vector.weights);
  text += vector.isolated ? R"(, "isolated": true})" : R"(, "isolated": false})";
}

void set_count(const Rational& count, std::uint64_t& word, Rational& more) {
  word = count < UINT64_MAX ? fmpz_get_ui(fmpq_numref(raw(count))) : UINT64_MAX;
  more = count - word;
}

std::vector<int> read_support(const JsonPlace& place) {
  return read_list(place, [](const JsonPlace& index) { return index.integer() - 1; });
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
