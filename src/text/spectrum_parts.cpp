#include "text/spectrum_parts.hpp"

#include <fmt/core.h>

#include "algebra/flint.hpp"
#include "text/format.hpp"

namespace paretoeig {

std::string eigenvector_json(const Eigenvector& vector) {
  const std::string weights =
      vector.weights.empty() ? "" : fmt::format(R"("weights": {}, )", json_numbers(vector.weights));
  return fmt::format(R"({{"support": [{}], "x": {}, "w": {}, {}"isolated": {}}})", shown_indices(vector.support, ", "),
                     json_numbers(vector.x), json_numbers(vector.w), weights, vector.isolated);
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
