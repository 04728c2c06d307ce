#include "io/sources.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/readers.hpp"
#include "host/environment.hpp"
#include "io/file.hpp"
#include "io/problem_json.hpp"

namespace paretoeig {
namespace {

namespace fs = std::filesystem;

/// A file's content: a JSON object, or arrays.
struct Content {
  Content(const fs::path& file, bool for_cone, const ReadOptions& options) {
    const std::string bytes = read_bytes(file);
    if (!is_binary_format(file, bytes)) {
      if (const std::string text = decode_text(bytes); looks_like_json(text, "{")) {
        json = parse_json(text);
        return;
      }
    }
    variables = read_variables(file, bytes, for_cone, warning_at(file.string(), options));
  }

  std::optional<JsonValue> json;
  Variables variables;
};

/// A file whose own name holds a colon is taken whole.
std::pair<std::string, std::string> file_and_variable(const std::string& source) {
  const std::size_t colon = source.rfind(':');
  std::error_code ignored;
  if (colon == std::string::npos || fs::exists(source, ignored)) return {source, ""};
  return {source.substr(0, colon), source.substr(colon + 1)};
}

std::string names_of(const Variables& variables) {
  std::vector<std::string_view> names(variables.size());
  std::transform(variables.begin(), variables.end(), names.begin(),
                 [](const Variable& v) { return std::string_view(v.name); });
  return fmt::format("{}", fmt::join(names, ", "));
}

const Variable& choose(const Variables& variables, const std::string& name) {
  if (variables.empty()) throw InputError("holds no variable");
  const auto wanted = [&](const Variable& v) {
    return name.empty() ? v.numeric || variables.size() == 1 : v.name == name;
  };
  if (std::count_if(variables.begin(), variables.end(), wanted) == 1)
    return *std::find_if(variables.begin(), variables.end(), wanted);
  if (name.empty())
    throw InputError(fmt::format("holds several variables ({}); choose one with FILE:VARIABLE", names_of(variables)));
  throw InputError(fmt::format("has no variable '{}'; it holds {}", name,
                               variables[0].name.empty() ? "one array without a name" : names_of(variables)));
}

template <class Use>
auto with_array(const Variable& variable, Use use) {
  const auto action = [&] { return use(variable.load()); };
  return variable.name.empty() ? action() : at_place(variable.name, action);
}

TensorPart part_of(const Variable& variable) {
  return with_array(variable, [](Array array) -> TensorPart {
    if (!array.shape_is_guess) return std::move(array).to_tensor();
    const bool square = std::count(array.shape.begin(), array.shape.end(), array.shape[0]) == std::ssize(array.shape);
    return ShapelessTensor{.entries = std::move(array.entries),
                           .uneven_extent = square ? "" : shown_shape(array.shape)};
  });
}

}  // namespace

TensorPart read_part(const std::string& source, const ReadOptions& options) {
  if (is_tensor_name(source)) return ShapelessTensor{source};
  const auto place = file_and_variable(source);
  return at_place(place.first, [&]() -> TensorPart {
    const auto& [file, name] = place;
    const Content content(file, false, options);
    if (!content.json) return part_of(choose(content.variables, name));
    const JsonPlace root(*content.json);
    if (name.empty() && root.has("entries")) return tensor_from_json(root);
    const Spelling spelling = spelling_from_json(root);
    const auto is_array = [](const auto& part) {
      return part.first != "A" && !(std::holds_alternative<ShapelessTensor>(part.second) &&
                                    !std::get<ShapelessTensor>(part.second).name.empty());
    };
    if (name.empty() && std::any_of(spelling.named.begin(), spelling.named.end(), is_array))
      root.fail("holds several tensors; choose one with FILE:A");
    const std::string key = name.empty() ? "A" : name;
    if (!spelling.named.contains(key)) root.fail(fmt::format("has no tensor '{}'", key));
    if (!spelling.dimension) return spelling.named.at(key);
    return spelling.tensor(key);
  });
}

Spelling read_spelling(const fs::path& file, const ReadOptions& options) {
  return at_place(file.string(), [&] {
    const Content content(file, false, options);
    if (content.json) return spelling_from_json(JsonPlace(*content.json));
    Spelling spelling;
    for (const Variable& variable : content.variables) {
      if (content.variables.size() == 1 || variable.name == "A" || variable.name == "B" || variable.name == "C") {
        spelling.named.emplace(content.variables.size() == 1 ? "A" : variable.name, part_of(variable));
      }
    }
    if (!spelling.named.contains("A")) {
      throw InputError(fmt::format("has no variable A, only ({}); name the parts, as in --A FILE:VARIABLE",
                                   names_of(content.variables)));
    }
    if (spelling.named.size() < content.variables.size()) {
      options.warn(fmt::format("{}: of its variables ({}), only A, B and C are read", file.string(),
                               names_of(content.variables)));
    }
    return spelling;
  });
}

Problem read_problem(const fs::path& file, std::optional<Form> form, const ReadOptions& options) {
  const Environment environment;
  Spelling spelling = read_spelling(file, options);
  return at_place(file.string(), [&] {
    Spelling more{.order = options.order, .dimension = options.dimension};
    if (form == Form::lambda_b_minus_a || form == Form::a_minus_lambda_b)
      more.form = form == Form::a_minus_lambda_b ? "A-lB" : "lB-A";
    spelling.add(std::move(more));
    return spelling.to_problem();
  });
}

Tensor read_tensor(const std::string& source, const ReadOptions& options) {
  const Environment environment;
  Spelling spelling{.order = options.order, .dimension = options.dimension};
  spelling.named.emplace("the tensor", read_part(source, options));
  return at_place(source, [&] { return spelling.tensor("the tensor"); });
}

TensorOnCone read_tensor_on_cone(const std::string& source, const ReadOptions& options) {
  return {read_tensor(source, options), {}};
}

std::vector<Generator> read_cone(const std::string& source, const ReadOptions& options) {
  const Environment environment;
  const auto place = file_and_variable(source);
  return at_place(place.first, [&] {
    const Content content(place.first, true, options);
    if (!content.json)
      return with_array(choose(content.variables, place.second), [](const Array& array) { return array.to_rows(); });
    const JsonPlace root(*content.json);
    return root.has("cone") ? cone_from_json(root.at("cone")) : cone_from_json(root);
  });
}

}  // namespace paretoeig
