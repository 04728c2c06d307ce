#include "text/spectrum_parts.hpp"

#include <fmt/core.h>

#include "text/format.hpp"

namespace paretoeig {

std::string eigenvector_json(const Eigenvector& vector) {
  const std::string weights =
      vector.weights.empty() ? "" : fmt::format(R"("weights": {}, )", json_numbers(vector.weights));
  return fmt::format(R"({{"support": [{}], "x": {}, "w": {}, {}"isolated": {}}})", shown_indices(vector.support, ", "),
                     json_numbers(vector.x), json_numbers(vector.w), weights, vector.isolated);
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
