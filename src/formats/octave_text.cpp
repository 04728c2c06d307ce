/// Octave's default format: each variable is a block of `# key: value` lines and then its numbers.
#include <fmt/core.h>

#include <map>
#include <memory>

#include "formats/readers.hpp"
#include "paretoeig/error.hpp"

namespace paretoeig {
namespace {

struct OctaveBlock {
  Line start;
  std::map<std::string_view, Line> fields{};  // each with the text after its colon
  std::vector<Line> data{};

  [[nodiscard]] std::string_view type() const {
    std::string_view text = fields.contains("type") ? fields.at("type").text : "";
    if (text.starts_with("global ")) text.remove_prefix(7);
    return text;
  }

  [[nodiscard]] std::size_t count(std::string_view key) const {
    if (!fields.contains(key)) start.fail(fmt::format("the variable lacks '# {}:'", key));
    return fields.at(key).count(fields.at(key).text);
  }

  /// After `ndims` the lengths are the first line of data.
  [[nodiscard]] Shape shape() const {
    if (!fields.contains("ndims")) return {count("rows"), count("columns")};
    Shape lengths;
    for (const std::string_view word : words_of(data.empty() ? "" : data[0].text))
      lengths.push_back(data[0].count(word));
    if (lengths.empty() || lengths.size() != count("ndims")) start.fail("the variable's shape is missing");
    return lengths;
  }

  [[nodiscard]] std::vector<Rational> numbers() const {
    std::vector<Rational> values;
    for (std::size_t i = fields.contains("ndims") ? 1 : 0; i < data.size(); ++i) {
      for (const std::string_view word : words_of(data[i].text)) values.push_back(data[i].rational(word));
    }
    return values;
  }

  /// The blocks that follow and belong to a struct or a cell array.
  [[nodiscard]] std::size_t members() const {
    if (type() == "cell") return checked_size(shape());
    return (type().ends_with("struct") || type() == "class") && fields.contains("length") ? count("length") : 0;
  }

  [[nodiscard]] bool is_numeric() const {
    return type().ends_with("matrix") || type().ends_with("scalar") || type() == "bool";
  }

  [[nodiscard]] Array to_array() const {
    if (type().find("complex") != std::string_view::npos) throw InputError("holds complex numbers; save the real part");
    if (type() == "permutation matrix") throw InputError("is a permutation matrix; save full(X)");
    if (!type().ends_with("matrix")) return Array::dense({1, 1}, numbers(), Layout::rows);
    std::vector<Tensor::Entry> entries;
    if (type().starts_with("sparse")) {
      if (data.size() != count("nnz"))
        start.fail(fmt::format("declares {} entries, but has {}", count("nnz"), data.size()));
      for (const Line& line : data) entries.push_back(parse_entry(line, 2, 1));
    } else if (type().ends_with("diagonal matrix")) {
      const std::vector<Rational> diagonal =
          Array::dense({std::min(count("rows"), count("columns"))}, numbers(), Layout::rows).values;
      for (int i = 0; i < std::ssize(diagonal); ++i) entries.push_back({{i, i}, diagonal[i]});
    } else {
      return Array::dense(shape(), numbers(), fields.contains("ndims") ? Layout::columns : Layout::rows);
    }
    return Array::from_entries(shape(), std::move(entries));
  }
};

}  // namespace

Variables parse_octave_text(std::string_view text) {
  const auto kept = std::make_shared<const std::string>(text);  // the blocks point into it
  std::vector<OctaveBlock> blocks;
  for (const Line& line : lines_of(*kept)) {
    const std::size_t colon = line.text.find(':');
    if (line.text.starts_with("# name:")) blocks.push_back({line});
    if (blocks.empty()) continue;
    if (!line.text.starts_with('#')) {
      blocks.back().data.push_back(line);
    } else if (colon != std::string_view::npos) {
      blocks.back().fields.emplace(trimmed(line.text.substr(1, colon - 1)),
                                   Line{line.number, trimmed(line.text.substr(colon + 1))});
    }
  }
  // Octave ends every variable with a line break, so without one the last number may have lost digits.
  if (!text.ends_with('\n')) throw InputError("does not end with a line break, so it seems cut short");
  Variables variables;
  std::size_t nested = 0;
  for (const OctaveBlock& block : blocks) {
    const std::string name(block.fields.at("name").text);
    if (nested > 0) {
      --nested;
    } else if (block.is_numeric()) {
      variables.push_back({name, [kept, block] { return block.to_array(); }});
    } else {
      variables.push_back(
          unusable_variable(name, fmt::format("is of type '{}', not an array of numbers", block.type().substr(0, 40))));
    }
    nested += block.members();
  }
  return variables;
}

}  // namespace paretoeig
