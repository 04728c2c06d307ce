/// Octave's default format: each variable is a block of `# key: value` lines and then its numbers.
#include <fmt/format.h>

#include <map>
#include <memory>

#include "formats/arrays/coordinates.hpp"
#include "formats/binary/doubles.hpp"
#include "formats/exchange/readers.hpp"
#include "paretoeig/error.hpp"

namespace paretoeig {
namespace {

struct OctaveBlock {
  Line start;
  std::map<std::string_view, Line> fields{};  // each with the text after its colon
  Line data{};                                // from its first line to its last

  [[nodiscard]] Lines lines() const { return Lines(data.text, "#", data.number); }

  [[nodiscard]] std::string_view type() const {
    std::string_view text = fields.contains("type") ? fields.at("type").text : "";
    if (text.starts_with("global ")) text.remove_prefix(7);
    return text;
  }

  [[nodiscard]] std::size_t count(std::string_view key) const {
    if (!fields.contains(key)) start.fail("the variable lacks '# {}:'", key);
    return fields.at(key).count(fields.at(key).text);
  }

  /// After `ndims` the lengths are the first line of data.
  [[nodiscard]] Shape shape() const {
    if (!fields.contains("ndims")) return {count("rows"), count("columns")};
    Shape lengths = lengths_in(lines().next().value_or(Line()));
    if (lengths.empty() || lengths.size() != count("ndims")) start.fail("the variable's shape is missing");
    return lengths;
  }

  [[nodiscard]] std::vector<Number> numbers() const {
    Lines rest = lines();
    if (fields.contains("ndims")) rest.next();
    return numbers_in(rest);
  }

  /// The blocks that follow and belong to it: cells, fields, or the variables that a function has captured. Fails for
  /// a type that is not known, whose members would pass for variables.
  [[nodiscard]] std::size_t members() const {
    const std::string_view kind = type();
    if (kind == "cell" || (kind == "function handle" && fields.contains("rows"))) return checked_size(shape());
    if (kind == "lazy_index") return 1;
    if (kind.ends_with("struct") || kind == "class" || kind == "function handle")
      return fields.contains("length") ? count("length") : 0;
    if (!is_numeric() && !kind.ends_with("string") && !kind.ends_with("range") && kind != "inline function" &&
        kind != "onCleanup" && kind != "object")
      start.fail("the type '{:.40}' is unknown, so where it ends cannot be told; save the arrays alone", kind);
    return 0;
  }

  [[nodiscard]] bool is_numeric() const {
    return type().ends_with("matrix") || type().ends_with("scalar") || type() == "bool";
  }

  /// Of a scalar, or a full or diagonal matrix. A complex number is written (re,im).
  [[nodiscard]] Doubles to_doubles() const {
    const bool is_diagonal = type().ends_with("diagonal matrix");
    Doubles doubles{type().ends_with("matrix") ? shape() : Shape{1, 1},
                    {},
                    fields.contains("ndims") ? Layout::columns : Layout::rows};
    if (is_diagonal) doubles.shape = {std::min(count("rows"), count("columns"))};
    const bool is_complex = type().find("complex") != std::string_view::npos;
    Lines rest = lines();
    if (fields.contains("ndims")) rest.next();
    for (bool is_second = false; const std::optional<Line> line = rest.next();) {
      for (std::string_view word : words_of(line->text, " \t(),")) {
        const std::optional<TypedNumber> number = TypedNumber::take(word);
        if (!number || !word.empty()) line->fail("'{:.40}' is not a number", word);
        is_second ? doubles.values.back().imag(number->value.real()) : doubles.values.push_back(number->value);
        is_second = is_complex && !is_second;
      }
    }
    if (doubles.values.size() != checked_size(doubles.shape))
      start.fail("the variable's numbers do not fill its shape");
    return doubles;
  }

  [[nodiscard]] Array to_array() const {
    if (type().find("complex") != std::string_view::npos) throw InputError(holds_complex_numbers);
    if (type() == "permutation matrix") throw InputError("is a permutation matrix; save full(X)");
    if (!type().ends_with("matrix")) return Array::dense({1, 1}, numbers(), Layout::rows);
    const Shape lengths = shape();
    std::vector<Placed> entries;
    if (type().starts_with("sparse")) {
      entries = entries_in(lines(), lengths, 1);
      if (entries.size() != count("nnz")) start.fail("declares {} entries, but has {}", count("nnz"), entries.size());
    } else if (type().ends_with("diagonal matrix")) {
      const std::vector<Number> diagonal =
          Array::dense({std::min(count("rows"), count("columns"))}, numbers(), Layout::rows).values();
      for (int i = 0; i < std::ssize(diagonal); ++i) entries.push_back({position_in(lengths, i, i), diagonal[i]});
    } else {
      return Array::dense(lengths, numbers(), fields.contains("ndims") ? Layout::columns : Layout::rows);
    }
    return Array::listed(lengths, std::move(entries));
  }
};

struct OctaveFile {
  std::string text;
  std::vector<OctaveBlock> blocks{};  // they point into the text
};

/// Those of the blocks from `first` up to `last` that do not belong to another.
Variables octave_variables(const std::shared_ptr<const OctaveFile>& file, std::size_t first, std::size_t last) {
  Variables variables;
  while (first < last) {
    const std::size_t members = first + 1;
    const OctaveBlock& head = file->blocks[first];
    for (std::size_t open = 1; open > 0; ++first) {
      if (first == last) head.start.fail("some of this variable's members are missing; the file may be cut short");
      open += file->blocks[first].members() - 1;
    }
    const std::string name(head.fields.at("name").text);
    const OctaveBlock& block = head.type() == "lazy_index" ? file->blocks[members] : head;  // as `find` returns it
    if (block.is_numeric()) {
      variables.push_back({name, [file, &block] { return block.to_array(); }});
      if (!block.type().starts_with("sparse") && block.type() != "permutation matrix")
        variables.back().doubles = [file, &block] { return block.to_doubles(); };
    } else if (head.type() == "cell") {
      variables.push_back(cell_variable(name, block.shape(), [=] { return octave_variables(file, members, first); }));
    } else {
      variables.push_back(
          unusable_variable(name, fmt::format("is of type '{}', not an array of numbers", block.type().substr(0, 40))));
    }
  }
  return variables;
}

}  // namespace

Variables parse_octave_text(std::string text) {
  // Octave ends every variable with a line break, so without one the last number may have lost digits.
  if (!text.ends_with('\n')) throw InputError("does not end with a line break, so it seems cut short");
  const auto file = std::make_shared<OctaveFile>();
  file->text = std::move(text);
  std::vector<OctaveBlock>& blocks = file->blocks;
  for (Lines lines(file->text); const std::optional<Line> line = lines.next();) {
    // A string may hold such a line too.
    if (line->text.starts_with("# name:") &&
        (lines.rest().starts_with("# type:") || blocks.empty() || !blocks.back().type().ends_with("string")))
      blocks.push_back({*line});
    if (blocks.empty()) continue;
    if (Line& data = blocks.back().data; !line->text.starts_with('#')) {
      data = data.text.empty() ? *line : Line{data.number, {data.text.begin(), line->text.end()}};
    } else if (const std::size_t colon = line->text.find(':'); colon != std::string_view::npos) {
      blocks.back().fields.emplace(trimmed(line->text.substr(1, colon - 1)),
                                   Line{line->number, trimmed(line->text.substr(colon + 1))});
    }
  }
  return octave_variables(file, 0, blocks.size());
}

}  // namespace paretoeig
