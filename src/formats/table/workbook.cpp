/// An Office Open XML workbook. Each sheet becomes the CSV that a spreadsheet would save, with a line for each row, and
/// is then read as any table is. A number becomes the shortest decimal that gives its double, which is what was typed.
#include <fast_float/fast_float.h>
#include <fmt/format.h>

#include "formats/binary/binary.hpp"
#include "formats/table/readers.hpp"
#include "formats/table/xml.hpp"
#include "paretoeig/error.hpp"

namespace paretoeig {
namespace {

[[noreturn]] void fail_damaged_workbook() { throw InputError("the workbook is damaged"); }

std::size_t whole_number_in(std::string_view text) {
  if (const std::optional number = whole_number<std::size_t>(text)) return *number;
  fail_damaged_workbook();
}

/// Whether a format's code has a day, a month, a year or a time outside its quotes and brackets.
bool shows_date(std::string_view code) {
  for (std::size_t i = 0; i < code.size(); ++i) {
    if (std::string_view("dDmMyYhHsS").find(code[i]) != std::string_view::npos) return true;
    if (code[i] == '"' || code[i] == '[') {
      i = std::min(code.find(code[i] == '[' ? ']' : '"', i + 1), code.size());
    } else if (code[i] == '\\' || code[i] == '_' || code[i] == '*') {
      ++i;
    }
  }
  return false;
}

/// What the sheets share.
struct Book {
  const Archive& archive;
  std::uint64_t expanded = 0;  // so far, of all its parts and texts
  std::vector<std::string> strings{};
  std::vector<bool> date_styles{};

  void read(const std::string& part, const XmlVisitor& visitor) {
    const Archive::Member* member = archive.find(part);
    if (member == nullptr) fail_damaged_workbook();
    check_expanded_size(member->size);
    check_expanded_size(expanded += member->size);
    read_xml(archive, *member, visitor);
  }

  /// A phonetic guide, rPh, is no part of its string.
  void read_strings(const std::string& part) {
    bool in_guide = false;
    read(part, {[&](const XmlTag& tag) {
                  if (tag.name == "si") strings.emplace_back();
                  in_guide = in_guide || tag.name == "rPh";
                },
                [&](std::string_view name, std::string_view text) {
                  if (name == "t" && !in_guide && !strings.empty()) strings.back() += text;
                  in_guide = in_guide && name != "rPh";
                }});
  }

  /// A spreadsheet takes 1/2 for a date, and stores it as a count of days. Only the cell's style shows that.
  void read_styles(const std::string& part) {
    std::map<std::size_t, bool> own_formats;
    bool of_cells = false;
    const auto is_date = [&](std::size_t id) {
      if (own_formats.contains(id)) return own_formats.at(id);
      return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
    };
    read(part, {[&](const XmlTag& tag) {
                  if (tag.name == "numFmt")
                    own_formats.emplace(whole_number_in(tag["numFmtId"]), shows_date(tag["formatCode"]));
                  if (tag.name == "xf" && of_cells)
                    date_styles.push_back(!tag["numFmtId"].empty() && is_date(whole_number_in(tag["numFmtId"])));
                  of_cells = of_cells || tag.name == "cellXfs";
                },
                [&](std::string_view name, std::string_view /*text*/) { of_cells = of_cells && name != "cellXfs"; }});
  }
};

class SheetReader {
 public:
  explicit SheetReader(Book& book) : book_(book) {}

  std::string csv_of(const std::string& part) && {
    book_.read(part, {[&](const XmlTag& tag) { start(tag); },
                      [&](std::string_view name, std::string_view text) { end(name, text); }});
    return std::move(csv_);
  }

 private:
  void start(const XmlTag& tag) {
    if (tag.name == "row") {
      const std::size_t row = tag["r"].empty() ? row_ + 1 : whole_number_in(tag["r"]);
      if (row <= std::exchange(row_, row)) fail_damaged_workbook();
      column_ = 0;
    }
    in_guide_ = in_guide_ || tag.name == "rPh";
    has_formula_ = has_formula_ || tag.name == "f";
    if (tag.name != "c") return;
    std::size_t column = 0;
    const std::string_view letters = tag["r"].substr(0, tag["r"].find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ"));
    for (const char letter : letters) column = column * 26 + (letter - 'A' + 1);
    if (letters.empty()) column = column_ + 1;
    if (letters.size() > 3 || row_ == 0 || column <= std::exchange(column_, column)) fail_damaged_workbook();
    type_ = tag["t"];
    const std::size_t style = tag["s"].empty() ? 0 : whole_number_in(tag["s"]);
    is_date_ = style < book_.date_styles.size() && book_.date_styles[style];
    has_formula_ = false;
    value_.clear();
  }

  void end(std::string_view name, std::string_view text) {
    if (name == "v" || (name == "t" && !in_guide_)) value_ += text;
    in_guide_ = in_guide_ && name != "rPh";
    if (name != "c") return;
    const std::string cell = cell_text();
    if (cell.empty()) return;
    if (row_ > line_) written_column_ = 1;
    if (row_ < line_ || column_ < written_column_) fail_damaged_workbook();
    check_expanded_size(row_);
    check_expanded_size(book_.expanded += row_ - line_ + column_ - written_column_ + cell.size());
    csv_.append(row_ - line_, '\n').append(column_ - written_column_, ',').append(cell);
    line_ = row_;
    written_column_ = column_;
  }

  [[nodiscard]] std::string cell_text() const {
    if (value_.empty() && has_formula_ && type_ != "str")
      fail("is a formula whose value was not stored; open the workbook in a spreadsheet and save it");
    if (value_.empty() || type_ == "e") return quoted(value_);
    if (type_ == "b") return value_ == "0" ? "FALSE" : "TRUE";
    if (type_ == "str" || type_ == "inlineStr") return quoted(value_);
    if (type_ == "s" && whole_number_in(value_) < book_.strings.size())
      return quoted(book_.strings[whole_number_in(value_)]);
    if (type_ == "d" || is_date_) return "\"[a date]\"";  // which is neither a number nor a vertex
    double number = 0;
    const auto [end, failure] = fast_float::from_chars(value_.data(), value_.data() + value_.size(), number);
    if ((!type_.empty() && type_ != "n") || failure != std::errc() || *end != '\0') fail_damaged_workbook();
    return fmt::format("{}", number);
  }

  [[nodiscard]] std::string quoted(std::string_view text) const {
    text = trimmed(text);
    if (looks_numeric(text) && text.find(',') != std::string_view::npos)
      fail(fmt::format("holds '{:.40}' as text, where the comma may be a decimal mark; make it a number", text));
    std::string cell;
    for (const char c : text) cell.append(c == '"' ? 2 : 1, c == '\n' || c == '\r' ? ' ' : c);
    return cell.empty() ? cell : '"' + cell + '"';
  }

  [[noreturn]] void fail(std::string_view cause) const {
    reject("the cell in row {} and column {} {}", row_, column_, cause);
  }

  Book& book_;
  std::string csv_;
  std::size_t line_ = 1;  // this and the next are where the CSV ends
  std::size_t written_column_ = 1;
  std::size_t row_ = 0;  // the rest is about the cell at hand
  std::size_t column_ = 0;
  std::string type_;
  std::string value_;
  bool is_date_ = false;
  bool has_formula_ = false;
  bool in_guide_ = false;
};

}  // namespace

Variables read_workbook(const Archive& archive, const std::function<Array(std::string_view)>& read_table) {
  Book book{archive};
  std::map<std::string, std::string, std::less<>> parts;  // those of the sheets by their ids, the others by their kinds
  book.read("xl/_rels/workbook.xml.rels", {[&](const XmlTag& tag) {
              const std::string_view kind = tag["Type"].substr(tag["Type"].rfind('/') + 1);
              const std::string target(tag["Target"]);
              parts.emplace(kind == "worksheet" ? tag["Id"] : kind,
                            target.starts_with('/') ? target.substr(1) : "xl/" + target);
            }});
  if (parts.contains("sharedStrings")) book.read_strings(parts.at("sharedStrings"));
  if (parts.contains("styles")) book.read_styles(parts.at("styles"));
  std::vector<std::pair<std::string, std::string>> sheets;
  book.read("xl/workbook.xml", {[&](const XmlTag& tag) {
              const auto part = parts.find(tag["id"]);
              if (tag.name == "sheet" && part != parts.end()) sheets.emplace_back(tag["name"], part->second);
            }});
  Variables variables;
  for (const auto& [name, part] : sheets) {
    try {
      const std::string csv = SheetReader(book).csv_of(part);
      if (csv.empty() && !is_part_name(name)) continue;
      const auto text = std::make_shared<const std::string>(decode_text(csv));
      variables.push_back({.name = name, .load = [text, read_table] { return read_table(*text); }, .sheet = text});
    } catch (const InputError& error) {
      variables.push_back(unusable_variable(name, error.what(), true));
    }
  }
  if (variables.empty()) throw InputError("its sheets are empty");
  return variables;
}

}  // namespace paretoeig
