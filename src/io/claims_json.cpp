#include <algorithm>
#include <cmath>

#include "io/claims.hpp"

namespace paretoeig {
namespace {

Claim claim_from_json(const JsonPlace& value, const std::optional<JsonPlace>& vector, int dimension) {
  const auto number = [](const JsonPlace& place) { return place.is(JsonValue::Kind::null) ? NAN : place.real(); };
  Claim claim{.value = number(value), .value_resolution = resolution_of(value.value().text)};
  if (!vector || vector->is(JsonValue::Kind::null)) return claim;
  if (vector->size() != static_cast<std::size_t>(dimension))
    vector->fail("has {} components, but the dimension is {}", vector->size(), dimension);
  for (int i = 0; i < dimension; ++i)
    add_component(claim, number((*vector)[i]), resolution_of((*vector)[i].value().text));
  return claim;
}

void add_claims(const JsonPlace& item, int dimension, std::vector<Claim>& claims) {
  if (!item.is(JsonValue::Kind::object)) return claims.push_back(claim_from_json(item, {}, dimension));
  const std::string outcome = item.has("outcome") ? item.at("outcome").string() : "";
  if (outcome == "zero" || outcome == "diverged") return;
  if (item.has("eigenvectors")) {
    const JsonPlace vectors = item.at("eigenvectors");
    if (vectors.size() == 0) claims.push_back(claim_from_json(item.at("value"), {}, dimension));
    for (std::size_t v = 0; v < vectors.size(); ++v) {
      const JsonPlace vector = vectors[v];
      claims.push_back(claim_from_json(item.at("value"), vector.at("x"), dimension));
    }
    return;
  }
  const char* key = item.has("value")        ? "value"
                    : item.has("lambda")     ? "lambda"
                    : item.has("eigenvalue") ? "eigenvalue"
                                             : "value";
  if (std::ranges::count_if(item.keys(), names_values) > 1) item.fail("has several keys that may be λ");
  if (!item.has("x")) item.allow_only({key, "x", "note"});  // a vector under another key must not go unchecked
  claims.push_back(
      claim_from_json(item.at(key), item.has("x") ? std::optional(item.at("x")) : std::nullopt, dimension));
}

}  // namespace

std::vector<Claim> claims_from_json(const JsonPlace& root, int dimension) {
  const auto claims_in = [&](const JsonPlace& list) {
    std::vector<Claim> claims;
    for (std::size_t i = 0; i < list.size(); ++i) add_claims(list[i], dimension, claims);
    return claims;
  };
  if (root.is(JsonValue::Kind::array)) return claims_in(root);
  for (const char* key : {"value", "lambda", "eigenvalue"}) {
    std::vector<Claim> one;
    if (root.has(key) && !root.at(key).is(JsonValue::Kind::array)) return add_claims(root, dimension, one), one;
  }
  for (const std::string_view key : root.keys()) {
    if (names_vectors(key) || key == "V")
      root.at(key).fail(R"(put each vector beside its value: {"eigenpairs": [{"value": ..., "x": ...}]})");
  }
  for (const char* key : {"eigenpairs", "eigenvalues", "runs"}) {
    if (!root.has(key)) continue;
    std::vector<Claim> claims = claims_in(root.at(key));
    if (!root.has("intervals")) return claims;
    const JsonPlace ranges = root.at("intervals");
    for (std::size_t i = 0; i < ranges.size(); ++i) add_range(ranges[i][0].real(), ranges[i][1].real(), claims);
    return claims;
  }
  root.fail(R"(claims need the key "eigenpairs", or the output of solve or admm)");
}

}  // namespace paretoeig
