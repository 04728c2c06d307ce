#include "io/sources.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "io/file.hpp"

namespace paretoeig {
namespace {

/// Such as "I".
bool is_word(const TensorPart& part) {
  return std::holds_alternative<ShapelessTensor>(part) && !std::get<ShapelessTensor>(part).name.empty();
}

std::set<std::string> names_in(const Variables& variables) {
  std::set<std::string> names;
  for (const Variable& variable : variables) names.insert(variable.name);
  return names;
}

/// Of the options for ambiguous files.
std::set<std::string_view> given_in(const ReadOptions& options) {
  std::set<std::string_view> given;
  if (options.decimal.has_value()) given.insert("--decimal");
  if (options.header.has_value()) given.insert("--header");
  if (options.index_base.has_value()) given.insert("--index-base");
  if (options.layout.has_value()) given.insert("--layout");
  if (options.coordinates.has_value()) given.insert("--read-as");
  if (options.symmetric.has_value()) given.insert("--symmetric");
  if (options.weight.has_value()) given.insert("--weight");
  if (options.comments.has_value()) given.insert("--comments");
  return given;
}

}  // namespace

ReadOptions beside_graph(ReadOptions options) {
  options.header.reset();
  options.index_base.reset();
  options.coordinates.reset();
  return options;
}

const Spelling& Sources::File::spelled(std::optional<int> order) {
  if (!problem) problem = spelling_from_json(JsonPlace(*contents.json), order);
  return *problem;
}

void Sources::File::take(const Variable& variable) {
  taken.insert(variable.name);
  if (!variable.name.empty()) reporting.note(variable.name + " taken");
}

Sources::File& Sources::open(const std::string& name, const ReadOptions& options, bool for_cone) {
  // A table is read in another way for a cone, and so again.
  const auto known = files_.find(name);
  const bool again = known != files_.end() && for_cone && !known->second.is_cone &&
                     find_variable(known->second.contents.variables, "") != nullptr;
  if (known != files_.end() && !again) return known->second;
  const ReadOptions reporting = reporting_at(name, options);
  Contents contents = read_contents(name, read_bytes(name), for_cone, reporting);
  if (again) contents.heeded.merge(known->second.contents.heeded);
  return files_[name] = {.contents = std::move(contents), .reporting = reporting, .is_cone = for_cone};
}

Array Sources::settled(const Array& array, File& file) const {
  if (is_unfolding(array.shape, options_.order))
    file.reporting.note(fmt::format("unfolded from order {}", options_.order.value_or(0)));
  if (!is_triangle(array)) return array;
  file.contents.heeded.insert("--symmetric");
  return settled_triangle(array, file.reporting);
}

TensorPart Sources::part_of(const Variable& variable, File& file) const {
  file.take(variable);
  return at_variable(variable, [&]() -> TensorPart {
    const Array array = settled(variable.load(), file);
    if (!array.freedoms.empty()) return ShapelessTensor{.least = array.to_tensor(), .freedoms = array.freedoms};
    if (!array.shape_is_guess || is_unfolding(array.shape, options_.order)) return array.to_tensor(options_.order);
    return ShapelessTensor{.least = array.in_square().to_tensor(),
                           .uneven_extent = is_square(array.shape) ? "" : shown_shape(array.shape)};
  });
}

TensorPart Sources::part_of_json(File& file, const std::string& name) const {
  const JsonPlace root(*file.contents.json);
  if (name.empty() && root.has("entries")) return tensor_from_json(root, options_.order);
  const Spelling& whole = file.spelled(options_.order);
  const auto is_other_array = [](const auto& part) { return part.first != "A" && !is_word(part.second); };
  if (name.empty() && std::any_of(whole.named.begin(), whole.named.end(), is_other_array))
    root.fail("holds several tensors; choose one with FILE:A");
  const std::string key = name.empty() ? "A" : name;
  if (!whole.named.contains(key)) root.fail("has no tensor '{}'", key);
  if (whole.cone) file.passed_over.insert("cone");
  if (!whole.free.empty()) file.passed_over.insert("free");
  if (name.empty()) {
    for (const auto& [other, part] : whole.named) file.passed_over.insert(other);
  }
  if (whole.form) file.passed_over.insert("form");
  file.taken.insert(key);
  const TensorPart& part = whole.named.at(key);
  const bool z = is_word(part) && std::get<ShapelessTensor>(part).name == "Z";
  return z || (!whole.dimension && (!whole.order || is_word(part))) ? part : whole.tensor(key);
}

TensorPart Sources::part(const std::string& source) {
  if (is_tensor_name(source)) return ShapelessTensor{source};
  const SourceName name(source);
  return at_place(name.file, [&] {
    File& file = open(name.file, options_);
    if (file.contents.json) return part_of_json(file, name.variable);
    if (name.variable.empty()) file.passed_over = names_in(file.contents.variables);
    return part_of(choose(file.contents.variables, name.variable), file);
  });
}

Spelling Sources::terms_of(const Variable& cells, File& file, bool has_form) const {
  Spelling spelling;
  const Variables terms = at_place(cells.name, cells.cells);
  if (has_form && terms.size() < 3) {
    reject("{0} is a cell array of terms, which takes no form; for a pencil, give --A FILE:{0}{{1}} --B FILE:{0}{{2}}",
           cells.name);
  }
  for (int power = 0; power < std::ssize(terms); ++power) {
    at_place(fmt::format("{}{{{}}}", cells.name, power + 1), [&] {
      const Array array = terms[power].load();
      const bool empty = std::count(array.shape.begin(), array.shape.end(), 0) > 0;
      if (!empty) spelling.terms.emplace(power, settled(array, file).to_tensor(options_.order));
    });
  }
  if (spelling.terms.empty()) throw InputError(cells.name + ": its cells are all empty");
  file.reporting.warn(fmt::format("the cells of {} are read as the coefficients of λ^0 to λ^{}{}", cells.name,
                                  terms.size() - 1, has_form ? ", so the form (--form) has no effect" : ""));
  return spelling;
}

Spelling Sources::spelling(const std::string& source, const std::optional<std::string>& form) {
  const SourceName name(source);
  return at_place(name.file, [&] {
    File& file = open(name.file, options_);
    Spelling spelling;
    if (file.contents.json && name.variable.empty()) {
      spelling = file.spelled(options_.order);
      const JsonPlace root(*file.contents.json);
      if (root.has("note") && root.at("note").is(JsonValue::Kind::string)) note_ = root.at("note").string();
    } else if (file.contents.json) {
      spelling.named.emplace("A", part_of_json(file, name.variable));
    }
    if (file.contents.json) {
      spelling.add({.form = form});
      return spelling;
    }

    const Variables& variables = file.contents.variables;
    const auto is_cells = [](const Variable& v) { return v.cells != nullptr; };
    const auto is_part = [](const Variable& v) { return is_part_name(v.name); };
    std::optional<Variable> only;
    if (name.variable.empty()) file.passed_over = names_in(variables);
    if (!name.variable.empty() || variables.size() <= 1) {
      only = choose(variables, name.variable);
    } else if (std::ranges::count_if(variables, is_cells) == 1 && std::ranges::none_of(variables, is_part)) {
      only = *std::ranges::find_if(variables, is_cells);
    } else if (find_variable(variables, "A") == nullptr) {
      reject("has no variable A, only ({}); name the parts, as in --A FILE:VARIABLE", names_of(variables));
    }
    if (only) file.taken.insert(only->name);
    if (only && only->cells) {
      if (form) static_cast<void>(parse_form(*form));
      return terms_of(*only, file, form.has_value());
    }
    if (only) spelling.named.emplace("A", part_of(*only, file));
    if (only && name.variable.empty() && (lowercase(only->name) == "b" || lowercase(only->name) == "c"))
      file.reporting.warn(fmt::format("its only variable, {}, is taken as A", only->name));
    for (const Variable& variable : variables) {
      if (!only && is_part(variable)) spelling.named.emplace(variable.name, part_of(variable, file));
    }
    spelling.form = form;
    return spelling;
  });
}

Spelling Sources::tensor_on_cone(const std::string& source) {
  if (is_tensor_name(source)) return {.named = {{"A", part(source)}}};
  const SourceName name(source);
  File& file = *at_place(name.file, [&] { return &open(name.file, options_); });
  const bool is_problem = file.contents.json && !JsonPlace(*file.contents.json).has("entries");
  if (!is_problem) {
    const bool has_a = name.variable.empty() && find_variable(file.contents.variables, "A") != nullptr;
    if (has_a) file.passed_over = names_in(file.contents.variables);
    return {.named = {{"A", part(has_a ? name.file + ":A" : source)}}};
  }
  return at_place(name.file, [&] {
    const Spelling& whole = file.spelled(options_.order);
    const std::string key = name.variable.empty() ? "A" : name.variable;
    if (!whole.named.contains(key)) reject("has no tensor '{}'", key);
    for (const auto& [other, part] : whole.named) {
      const bool is_default = other == "B" && is_word(part) && std::get<ShapelessTensor>(part).name == "I";
      if (name.variable.empty() && other != key && !is_default) file.passed_over.insert(other);
    }
    Spelling shaped = whole;
    shaped.add({.order = options_.order, .dimension = options_.dimension});
    return Spelling{.named = {{"A", shaped.tensor(key)}}, .cone = whole.cone, .free = whole.free, .names = whole.names};
  });
}

Spelling spelling_of(Graph graph) { return {.named = {{"A", graph.adjacency}}, .names = std::move(graph.names)}; }

Spelling Sources::graph(GraphReader read, const std::string& source) {
  const SourceName name(source);
  return at_place(name.file, [&] {
    Graph graph = read(name, read_bytes(name.file), reporting_at(name.file, given_));
    heeded_by_graph_ = graph.heeded;
    return spelling_of(std::move(graph));
  });
}

Spelling Sources::graph6(const std::string& name, std::string_view line) {
  return at_place(name, [&] { return spelling_of(parse_graph6(line, reporting_at(name, given_))); });
}

Sources Sources::for_line(const ReadOptions& options) const {
  Sources sources = *this;
  sources.account_ = account_.copy();
  sources.given_ = sources.account_.listening_to(options);
  sources.options_.note = sources.given_.note;
  return sources;
}

void Sources::hold(const std::string& name, std::string line) {
  const ReadOptions reporting = reporting_at(name, options_);
  files_[name] = {at_place(name, [&] { return read_contents(name, std::move(line), false, reporting); }), reporting};
}

std::vector<Generator> Sources::cone(const std::string& source, std::optional<int> dimension) {
  const SourceName name(source);
  ReadOptions options = options_;
  options.dimension = dimension;
  return at_place(name.file, [&] {
    File& file = open(name.file, options, true);
    if (!file.contents.json) {
      const Variable chosen = choose(file.contents.variables, name.variable);
      if (name.variable.empty()) file.passed_over = names_in(file.contents.variables);
      file.take(chosen);
      return at_variable(chosen, [&] { return chosen.load().to_rows(); });
    }
    const JsonPlace root(*file.contents.json);
    if (!name.variable.empty() && name.variable != "cone" && name.variable != "generators") {
      if (root.has(name.variable)) root.fail("'{}' is not its cone, which is FILE or FILE:cone", name.variable);
      call_host(options_.warn, fmt::format("{}: has no '{}'; its one cone is used", name.file, name.variable));
    }
    file.taken.insert("cone");
    return root.has("cone") ? cone_from_json(root.at("cone")) : cone_from_json(root);
  });
}

void Sources::warn_of_unused(std::set<std::string_view> heeded, const std::optional<std::string>& form) const {
  for (const auto& [name, file] : files_) {
    heeded.insert(file.contents.heeded.begin(), file.contents.heeded.end());
    std::vector<std::string> unused;
    std::ranges::set_difference(file.passed_over, file.taken, std::back_inserter(unused));
    if (file.problem && file.problem->form == form) std::erase(unused, "form");
    if (unused.empty()) continue;
    call_host(
        options_.warn,
        fmt::format("{}: its {} {} not used{}", name, fmt::join(unused, ", "), unused.size() == 1 ? "is" : "are",
                    file.taken.contains("A") && std::ranges::count(unused, "b") + std::ranges::count(unused, "c") > 0
                        ? "; the parts of a problem are A, B and C, in capitals"
                        : ""));
  }
  const std::set<std::string_view> shared = given_in(options_);
  for (const std::string_view option : given_in(given_)) {
    if (!heeded_by_graph_.contains(option) && !(heeded.contains(option) && shared.contains(option)))
      call_host(options_.warn, fmt::format("{} has no effect: no file of this problem leaves that open", option));
  }
}

}  // namespace paretoeig
