#include "io/problem_json.hpp"

#include <fmt/core.h>

#include <charconv>

#include "host/environment.hpp"
#include "io/examples.hpp"
#include "io/file.hpp"
#include "paretoeig/io.hpp"
#include "paretoeig/limits.hpp"

namespace paretoeig {
namespace {

using Kind = JsonValue::Kind;

void collect(const JsonPlace& place, int depth, std::size_t dimension, std::vector<Rational>& values) {
  if (depth == 0) return values.push_back(place.rational());
  if (place.size() != dimension) {
    place.fail(
        fmt::format("has {} items, but the tensor must be square, with {} in every list", place.size(), dimension));
  }
  for (std::size_t i = 0; i < dimension; ++i) collect(place[i], depth - 1, dimension, values);
}

Tensor from_nested_lists(const JsonPlace& place) {
  int order = 0;
  for (const JsonValue* value = &place.value(); value->kind == Kind::array; value = value->items.data(), ++order) {
    if (value->items.empty()) place.fail("has an empty list");
  }
  std::vector<Rational> values;
  collect(place, order, place.size(), values);
  try {
    return Tensor::dense(order, static_cast<int>(place.size()), std::move(values));
  } catch (const InputError& error) {
    place.fail(error.what());
  }
}

ShapelessTensor from_entries(const JsonPlace& place) {
  place.allow_only({"entries", "symmetric"});
  ShapelessTensor tensor{.symmetric = place.has("symmetric") && place.at("symmetric").boolean()};
  const JsonPlace entries = place.at("entries");
  for (std::size_t e = 0; e < entries.size(); ++e) {
    const JsonPlace entry = entries[e];
    if (entry.size() < 3 || entry.size() != entries[0].size()) {
      entry.fail(
          fmt::format("has {} items, but each entry needs the same two or more indices and a value", entry.size()));
    }
    Tensor::Index index;
    for (std::size_t i = 0; i + 1 < entry.size(); ++i) {
      index.push_back(entry[i].integer() - 1);
      if (index.back() < 0) entry[i].fail("indices start at 1");
    }
    tensor.entries.push_back({std::move(index), entry[entry.size() - 1].rational()});
  }
  if (tensor.entries.empty()) tensor.name = "0";
  return tensor;
}

}  // namespace

TensorPart tensor_from_json(const JsonPlace& place) {
  if (place.is(Kind::array)) return from_nested_lists(place);
  if (place.is(Kind::object)) return from_entries(place);
  if (place.is(Kind::string) && is_tensor_name(place.string())) return ShapelessTensor{place.string()};
  place.fail(R"(a tensor is nested lists, "I", "-I", "0" or {"entries": ...})");
}

std::vector<Generator> cone_from_json(const JsonPlace& place) {
  place.allow_only({"generators"});
  const JsonPlace rows = place.at("generators");
  std::vector<Generator> generators(rows.size());
  for (std::size_t j = 0; j < rows.size(); ++j) {
    const JsonPlace row = rows[j];
    for (std::size_t i = 0; i < row.size(); ++i) generators[j].push_back(row[i].rational());
  }
  return generators;
}

Spelling spelling_from_json(const JsonPlace& root) {
  if (root.has("format") && root.at("format").string() != problem_format) {
    root.at("format").fail(
        fmt::format("is '{:.40}', but a problem's is '{}'", root.at("format").string(), problem_format));
  }
  root.allow_only({"A", "B", "C", "form", "terms", "cone", "order", "dimension", "note", "format"});
  Spelling spelling;
  for (const char* name : {"A", "B", "C"}) {
    if (root.has(name)) spelling.named.emplace(name, tensor_from_json(root.at(name)));
  }
  if (root.has("form")) spelling.form = root.at("form").string();
  if (root.has("cone")) spelling.cone = cone_from_json(root.at("cone"));
  if (root.has("order")) spelling.order = root.at("order").integer();
  if (root.has("dimension")) spelling.dimension = root.at("dimension").integer();
  if (root.has("terms")) {
    const JsonPlace terms = root.at("terms");
    if (terms.keys().empty()) terms.fail("is empty");
    for (const std::string_view key : terms.keys()) {
      int power = -1;
      if (std::from_chars(key.begin(), key.end(), power).ptr != key.end() || power < 0 || power > limits::degree) {
        terms.fail(fmt::format("the key '{:.40}' is not a power of λ from 0 to the limit of {}", key, limits::degree));
      }
      if (!spelling.terms.emplace(power, tensor_from_json(terms.at(key))).second) {
        terms.fail(fmt::format("the power {} is given twice", power));
      }
    }
  }
  return spelling;
}

Problem parse_problem(std::string_view json) {
  const Environment environment;
  const JsonValue root = parse_json(json);
  return spelling_from_json(JsonPlace(root)).to_problem();
}

Problem example_problem(int number) {
  if (number < 1 || number > std::ssize(example_texts)) {
    throw InputError(fmt::format("there is no example {}; they are 1, 2 and 3", number));
  }
  return parse_problem(example_texts.at(number - 1));
}

}  // namespace paretoeig
