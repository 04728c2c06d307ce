/// One edge a line: two vertices, by number or by name, and perhaps a weight.
#include <fmt/format.h>

#include <algorithm>

#include "formats/graph.hpp"
#include "formats/table.hpp"
#include "host/environment.hpp"
#include "host/words.hpp"
#include "paretoeig/error.hpp"
#include "paretoeig/limits.hpp"

namespace paretoeig {
namespace {

using EdgeRows = std::vector<Table::Row>;

/// NetworkX ends a line with the edge's attributes, as in {'weight': 2.5}. The weight becomes a cell of its own.
Table::Row split_edge(const Line& line, char delimiter) {
  const std::size_t brace = line.text.find('{');
  Table::Row row{line, split_cells(line.text.substr(0, brace), delimiter)};
  if (brace == std::string_view::npos || !line.text.ends_with('}')) return {line, split_cells(line.text, delimiter)};
  const std::vector<std::string_view> words = words_of(line.text.substr(brace), " {}:,'\"");
  const auto key = std::ranges::find(words, "weight");
  row.cells.push_back(key != words.end() && key + 1 != words.end() ? key[1] : "1");
  return row;
}

char edge_delimiter(const std::vector<Line>& lines) {
  constexpr std::size_t sampled = 200;
  const auto fitting = [&](char delimiter) {
    const std::span last = std::span(lines).last(std::min(lines.size(), sampled));
    return std::ranges::count_if(last, [&](const Line& line) {
      const std::vector<std::string_view> cells = split_edge(line, delimiter).cells;
      const auto is_whole = [](std::string_view cell) { return cell.find_first_of(",;\t|") == std::string_view::npos; };
      return cells.size() >= 2 && is_whole(cells[0]) && is_whole(cells[1]) &&
             (delimiter != ' ' || cells.size() == 2 || looks_numeric(cells[2]));
    });
  };
  constexpr std::string_view delimiters = " \t;,|";
  return *std::ranges::max_element(delimiters, {}, fitting);
}

class EdgeList {
 public:
  EdgeList(std::string_view text, const ReadOptions& options) : options_(options) {
    std::vector<Line> lines;
    for (Lines all(text); const std::optional<Line> line = all.next();) {
      if (line->text.starts_with("sep=")) continue;
      if (!split_cells(line->text, ' ').empty()) lines.push_back(*line);
    }
    delimiter_ = edge_delimiter(lines);
    for (const Line& line : lines) {
      if (Table::Row row = split_edge(line, delimiter_); !row.cells.empty()) rows_.push_back(std::move(row));
    }
    if (rows_.empty()) throw InputError("holds no graph");
    if (!take_named_columns()) drop_heading();
    if (!has_heading_) refuse_matrix();
    check_widths();
  }

  Graph graph() {
    DecimalMark mark(options_.decimal, delimiter_);
    for (const auto& [line, cells] : rows_) {
      if (cells.size() == 3) mark.observe(cells[2]);
    }
    const bool by_number = number_vertices();
    EdgeSet edges(options_.directed);
    for (const auto& [line, cells] : rows_) {
      edges.add(places_.at(cells[0]), places_.at(cells[1]),
                cells.size() == 3 ? mark.value(cells[2], line) : Number::of_integer(1), line);
    }
    return edges.graph(size_, options_.dimension, std::move(names_), by_number ? base_ : 1);
  }

 private:
  [[nodiscard]] static std::optional<int> number_in(std::string_view cell) {
    if (!looks_numeric(cell)) return std::nullopt;
    try {
      return Number::parse(cell).to_index();
    } catch (const InputError&) {
      return std::nullopt;
    }
  }

  [[nodiscard]] static bool is_numbered(const Table::Row& row) {
    return row.cells.size() >= 2 && looks_numeric(row.cells[0]) && looks_numeric(row.cells[1]);
  }

  [[noreturn]] void ask_about_heading(std::string_view what) const {
    rows_[0].line.fail(fmt::format("this may be an edge, or {}; say which with --header no or --header yes", what));
  }

  /// Under headings such as "source, target, weight", the columns may come in any order, and among others.
  bool take_named_columns() {
    if (options_.header == false) return false;
    std::vector<std::string> headings;
    for (const std::string_view cell : rows_[0].cells) headings.push_back(lowercase(cell));
    const auto place = [&](std::string_view name) {
      return static_cast<std::size_t>(std::ranges::find(headings, name) - headings.begin());
    };
    std::vector<std::size_t> columns;
    for (const auto& [from, to] :
         {std::pair("source", "target"), {"from", "to"}, {"src", "dst"}, {"tail", "head"}, {"node1", "node2"}}) {
      if (columns.empty() && std::max(place(from), place(to)) < headings.size()) columns = {place(from), place(to)};
    }
    if (columns.empty()) return false;
    const bool has_third = headings.size() == 3 && std::max(columns[0], columns[1]) == 1;
    if (place("weight") < headings.size() || has_third) columns.push_back(has_third ? 2 : place("weight"));
    if (std::ranges::count_if(headings, [](const std::string& name) { return !name.empty(); }) > std::ssize(columns))
      call_host(options_.warn, std::string("only its columns of vertices, and one named weight, are used"));
    rows_.erase(rows_.begin());
    for (auto& [line, cells] : rows_) {
      if (cells.size() <= std::ranges::max(columns) || cells.size() > headings.size())
        line.fail(fmt::format("has {}, under {}", counted(cells.size(), "cell"), counted(headings.size(), "heading")));
      std::vector<std::string_view> taken;
      taken.reserve(columns.size());
      for (const std::size_t column : columns) taken.push_back(cells[column]);
      cells = std::move(taken);
    }
    return has_heading_ = true;
  }

  void drop_heading() {
    if (options_.header == false) return;
    const auto numbered = std::ranges::find_if(rows_, is_numbered);
    const auto is_like_an_edge = [&](const Table::Row& row) { return row.cells.size() == rows_.back().cells.size(); };
    const auto is_words = [](const Table::Row& row) {
      return !looks_numeric(row.cells[0]) &&
             (row.cells.size() == 1 || !looks_numeric(row.cells[1]) || row.cells.size() > 3);
    };
    if (numbered != rows_.end() && std::all_of(numbered, rows_.end(), is_numbered)) {
      const auto last_title = std::find_if_not(rows_.begin(), numbered, is_words);
      if (std::count_if(rows_.begin(), last_title, is_like_an_edge) <= 1 && last_title != rows_.begin()) {
        rows_.erase(rows_.begin(), last_title);
        has_heading_ = true;
      }
    }
    if (take_size_line() || has_heading_) return;
    const std::vector<std::string_view>& first = rows_[0].cells;
    const auto recurs = [&](const Table::Row& row) {
      return std::ranges::count(row.cells, first[0]) + std::ranges::count(row.cells, first[1]) > 0;
    };
    has_heading_ = options_.header == true ||
                   (rows_.size() > 1 && first.size() == 3 && !looks_numeric(first[2]) && is_words(rows_[0]));
    if (has_heading_) return void(rows_.erase(rows_.begin()));
    if (rows_.size() > 1 && first.size() > 1 && is_words(rows_[0]) &&
        std::none_of(rows_.begin() + 1, rows_.end(), recurs)) {
      check_widths();
      ask_about_heading("a heading");
    }
  }

  /// N, or N M, or N N M, for N vertices and M edges.
  bool take_size_line() {
    const auto& [line, cells] = rows_[0];
    if (cells.size() > 3 || !std::ranges::all_of(cells, is_plain_count) || (cells.size() == 3 && cells[0] != cells[1]))
      return false;
    const std::optional<int> size = number_in(cells[0]);
    const std::int64_t count = std::ssize(rows_) - 1;
    const std::int64_t stated = number_in(cells.back()).value_or(-1);
    const auto is_within = [&](const Table::Row& row) {
      return is_numbered(row) && std::max(number_in(row.cells[0]), number_in(row.cells[1])) <= size;
    };
    const bool counts_edges = cells.size() == 1 || stated == count || 2 * stated == count;
    if (!size || !std::all_of(rows_.begin() + 1, rows_.end(), is_within)) return false;
    const bool is_like_an_edge = cells.size() > 1 && cells.size() == rows_.back().cells.size();
    if (is_like_an_edge && options_.header != true) {
      if (counts_edges && count > 0) ask_about_heading("the numbers of vertices and of edges");
      return false;
    }
    if (!counts_edges && options_.header != true) return false;
    if (counts_edges) size_ = *size;
    rows_.erase(rows_.begin());
    return has_heading_ = true;
  }

  void refuse_matrix() const {
    const std::size_t n = rows_.size();
    if (options_.coordinates ||
        std::ranges::any_of(rows_, [&](const Table::Row& row) { return row.cells.size() != n; }))
      return;
    bool is_symmetric = true;
    bool is_binary = true;
    for (std::size_t i = 0; i < n * n; ++i) {
      const std::string_view cell = rows_[i / n].cells[i % n];
      is_symmetric = is_symmetric && looks_numeric(cell) && cell == rows_[i % n].cells[i / n] &&
                     (i % (n + 1) != 0 || number_in(cell) == 0);
      is_binary = is_binary && number_in(cell).value_or(2) <= 1;
    }
    if (n > 3 || is_symmetric || is_binary) {
      throw InputError(fmt::format("this looks like an adjacency matrix; say so with --read-as matrix{}",
                                   n > 3 ? "" : ", or give --read-as coordinates for a list of edges"));
    }
  }

  void check_widths() const {
    for (const auto& [line, cells] : rows_) {
      if (cells.size() < 2 || cells.size() > 3)
        line.fail(
            fmt::format("has {}, but an edge is two vertices and perhaps a weight", counted(cells.size(), "cell")));
      if (cells.size() != rows_[0].cells.size()) {
        line.fail(
            fmt::format("has {} cells, but line {} has {}; give a weight to all edges or to none, or --header yes if "
                        "that is a heading",
                        cells.size(), rows_[0].line.number, rows_[0].cells.size()));
      }
      for (const std::string_view vertex : {cells[0], cells[1]}) {
        const bool has_letter =
            std::ranges::any_of(vertex, [](char c) { return is_name_character(c) || (c & 0x80) != 0; });
        if (!has_letter || vertex.find_first_of("[]{}") != std::string_view::npos || vertex.starts_with('(') ||
            (looks_numeric(vertex) && !is_plain_count(vertex) && !number_in(vertex)))
          line.fail(fmt::format("'{:.40}' is no vertex: those are names, or whole numbers from 0 or 1", vertex));
      }
    }
  }

  /// Numbers are places, unless they are too large for that. Names take theirs as they first appear.
  bool number_vertices() {
    std::vector<std::string_view> vertices;
    for (const auto& [line, cells] : rows_) {
      for (const std::string_view vertex : {cells[0], cells[1]}) {
        if (places_.try_emplace(vertex, static_cast<int>(vertices.size())).second) vertices.push_back(vertex);
      }
    }
    const auto is_place = [](std::string_view vertex) {
      return number_in(vertex).value_or(INT32_MAX) <= limits::dimension;
    };
    if (!std::ranges::all_of(vertices, is_place)) {
      names_.assign(vertices.begin(), vertices.end());
      size_ = names_.size();
      return false;
    }
    const bool has_zero = std::ranges::any_of(vertices, [](std::string_view vertex) { return number_in(vertex) == 0; });
    base_ = options_.index_base.value_or(has_zero ? 0 : 1);
    if (has_zero && base_ == 1) throw InputError("it has a vertex 0, but --index-base is 1");
    for (auto& [vertex, place] : places_)
      size_ = std::max<std::size_t>(size_, (place = number_in(vertex).value() - base_) + 1);
    return true;
  }

  const ReadOptions& options_;
  char delimiter_ = ' ';
  EdgeRows rows_;
  bool has_heading_ = false;
  std::size_t size_ = 0;
  int base_ = 1;
  std::map<std::string_view, int> places_;
  std::vector<std::string> names_;
};

}  // namespace

Graph parse_edge_list(std::string_view text, const ReadOptions& options) { return EdgeList(text, options).graph(); }

}  // namespace paretoeig
