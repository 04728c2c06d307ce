/// Statements and what a session prints between them. An assignment of anything but written numbers makes a variable
/// that cannot be used, and a statement that may change a variable is an error.

#include <map>

#include "formats/pasted/display.hpp"
#include "formats/pasted/literal.hpp"
#include "formats/pasted/readers.hpp"
#include "formats/pasted/statement.hpp"
#include "paretoeig/error.hpp"

namespace paretoeig {
namespace {

/// One of the three is set.
struct Definition {
  int line = 0;
  std::optional<Array> array{};
  std::optional<Display> display{};
  std::string fault{};
  Shape zeros{};  ///< If it is zeros(n, n, n), which pages may then fill.
  bool fillable = false;
};

class ScriptReader {
 public:
  ScriptReader(std::string_view text, const ReadOptions& options)
      : cursor_(text),
        options_(options),
        names_cvxopt_(lowercase(text.substr(0, 1 << 16)).find("cvxopt") != std::string::npos) {}

  Variables read() {
    while (cursor_.skip_space(), !cursor_.rest().empty()) {
      if (!cursor_.take(";") && !cursor_.take(",")) statement();
    }
    if (definitions_.empty()) throw InputError("holds no numbers");
    Variables variables;
    bool rounded = false;
    for (auto& [name, definition] : definitions_) {
      rounded = rounded || (definition.display && definition.display->is_rounded());
      if (definition.display) definition.array = std::move(*definition.display).finish();
      const std::string shown = name == "ans" && definitions_.size() == 1 && unnamed_ ? "" : name;
      variables.push_back(definition.array ? variable_of(shown, *definition.array)
                                           : unusable_variable(shown, definition.fault, true));
    }
    if (cursor_.has_rounded()) options_.note("numbers rounded to the precision of their type");
    if (rounded)
      options_.warn(
          "these are numbers as MATLAB displays them, rounded to four decimals; use 'format long', or save the array");
    return variables;
  }

 private:
  Array value() {
    const Line line = cursor_.here();
    Cursor call = cursor_;
    const std::string_view name = call.take_name();
    const bool is_cvxopts = (name == "matrix" || name.ends_with(".matrix")) && !name.starts_with("np.") &&
                            !name.starts_with("numpy.") && (names_cvxopt_ || name.starts_with("cvx"));
    const bool has_lists = call.take("(") && (call.skip_space(), call.peek() == '[' || call.peek() == '(');
    if (has_lists && name == "matrix" && !is_cvxopts)
      options_.note("the inner lists as rows, as in NumPy and unlike CVXOPT");
    if (has_lists && is_cvxopts)
      line.fail("the inner lists of CVXOPT's matrix are columns; write it by rows, as np.array([[1, 2], [3, 4]])");
    return take_value(cursor_, options_);
  }

  void statement() {
    const bool typed = take_prompt(cursor_);
    if (typed) {
      display_ = nullptr;
      typed_last_.clear();
      shown_ = "ans";
    }
    if (cursor_.ends_line()) return;
    const Line line = cursor_.line();
    const bool is_entry =
        display_ != nullptr && display_->lists_entries() && (line.text[0] == '(' || line.text[0] == '[');
    if (const std::optional<Assignee> assignee = is_entry ? std::nullopt : take_assignee(cursor_))
      return assign(line, *assignee, typed);
    if (!is_entry && !starts_bracketed_rows() && starts_literal(cursor_)) return show_literal(line);
    if (display_ == nullptr || is_name_character(line.text[0])) {
      if (skip_command(line, typed)) return;
    }
    const bool header = is_display_header(line.text);
    if (display_ == nullptr || (header && !display_->is_empty())) {
      const bool opens =
          header || bracketed_row(line.text) || is_common_factor(line.text) || line.text.starts_with("Column");
      if (!opens && !definitions_.empty() && shown_ == "ans")
        line.fail("'{}' belongs to no variable", line.text.substr(0, 40));
      begin_display(line, shown_);
    }
    display_->add(line);
    cursor_.advance_to(line.text.end());
  }

  /// One pair of brackets a line, as Maple, Sage and SymPy print a matrix.
  bool starts_bracketed_rows() {
    if (!bracketed_row(cursor_.line().text)) return false;
    if (display_ != nullptr && !display_->is_empty()) return true;
    Cursor next = cursor_;
    next.advance_to(cursor_.line().text.end());
    next.skip_space();
    return bracketed_row(next.line().text).has_value();
  }

  /// A name that asks for its value, a command that changes nothing, or a title.
  bool skip_command(const Line& line, bool typed) {
    if (is_display_header(line.text) || is_common_factor(line.text) || line.text.starts_with("Column")) return false;
    if (const std::string name = name_shown_by(line.text); !name.empty()) {
      if (display_ != nullptr && name.size() > 1 && !definitions_.contains(name)) return false;
      check_title(line, options_);
      display_ = nullptr;
      shown_ = name;
    } else if (is_idle_command(line, definitions_.empty())) {
      do {
        cursor_.skip_expression();
      } while (cursor_.take(","));
      return true;
    } else if (definitions_.empty() && !bracketed_row(line.text) && (typed || !starts_with_number(line.text))) {
      check_skipped_statement(line);
      check_title(line, options_);
    } else {
      return false;
    }
    cursor_.advance_to(line.text.end());
    return true;
  }

  void assign(const Line& line, const Assignee& assignee, bool typed) {
    const std::string_view owner = std::string_view(assignee.name).substr(0, assignee.name.find('.'));
    if (owner.size() < assignee.name.size() && definitions_.contains(std::string(owner)))
      line.fail("this may change {}, and is not evaluated", owner);
    std::string_view rest = cursor_.line().text;
    const Shape size = rest.substr(0, 13).find("×") < 12 || is_display_header(rest) ? take_size(rest) : Shape();
    const bool displayed = cursor_.ends_line() || is_common_factor(cursor_.line().text) ||
                           (!size.empty() && (rest.empty() || is_display_header(cursor_.line().text))) ||
                           is_display_header(cursor_.line().text);
    if (!assignee.page.empty()) return assign_page(line, assignee, displayed);
    if (displayed) {
      begin_display(line, assignee.name);
      if (size.empty() || !rest.empty()) return;  // what is left of the line is the display's first
      display_->declare(size);
      return cursor_.advance_to(rest.end());
    }
    display_ = nullptr;
    Definition& definition = define(line, assignee.name, false);
    const Cursor start = cursor_;
    try {
      definition.array = value();
    } catch (const InputError& error) {
      definition.fault = error.what();
      cursor_ = start;
      const std::string_view expression = skip_unread_value(cursor_);
      definition.fillable = expression.starts_with("zeros(");
      if (definition.fillable) definition.zeros = lengths_of_zeros(expression);
    }
    if (typed) shown_ = assignee.name;
    typed_last_ = typed ? assignee.name : "";
  }

  void assign_page(const Line& line, const Assignee& assignee, bool displayed) {
    const bool own_name =
        !assignee.name.empty() && assignee.name != "ans";  // Octave calls the pages of any array `ans`
    if (own_name || heading_ == nullptr) {
      const std::string name = own_name ? assignee.name : "ans";
      const auto known = definitions_.find(name);
      const bool goes_on =
          known != definitions_.end() && (known->second.display || (heading_ == &echo_ && echoed_ == name));
      if (!goes_on) begin_display(line, name, !displayed);
      if (goes_on && known->second.display) heading_ = &known->second;
    }
    display_ = &*heading_->display;
    if (displayed) return display_->begin_page(line, assignee.page);
    std::exchange(display_, nullptr)->add_page(line, assignee.page, value());
  }

  void show_literal(const Line& line) {
    Array array = value();
    const bool under_heading = display_ != nullptr && display_->is_empty();
    unnamed_ = !under_heading && shown_ == "ans";
    Definition& definition = under_heading ? *heading_ : define(line, shown_, true);
    definition = {.line = line.number, .array = std::move(array)};
    display_ = nullptr;
    heading_ = nullptr;
    shown_ = "ans";
  }

  void begin_display(const Line& line, const std::string& name, bool filling = false) {
    const auto known = definitions_.find(name);
    const Shape zeros = known != definitions_.end() ? known->second.zeros : Shape();
    heading_ = &define(line, name, !filling || (known != definitions_.end() && known->second.fillable));
    display_ = &heading_->display.emplace(line);
    display_->declare(zeros);
    shown_ = "ans";
  }

  /// Output may show a variable that could not be read, or repeat with fewer digits the one just typed.
  Definition& define(const Line& line, const std::string& name, bool is_output) {
    const auto [known, is_new] = definitions_.try_emplace(name);
    const bool repeats = is_output && known->second.array && std::exchange(typed_last_, "") == name;
    if (!is_new && !repeats && (!is_output || known->second.fault.empty()))
      line.fail("{} was already given on line {}", name, known->second.line);
    heading_ = nullptr;
    if (repeats) echoed_ = name;
    return (repeats ? echo_ : known->second) = {line.number};
  }

  Cursor cursor_;
  const ReadOptions& options_;
  std::map<std::string, Definition> definitions_;
  Definition echo_;  // a repetition, which is read and dropped
  std::string echoed_;
  Definition* heading_ = nullptr;  // to which pages without a name belong
  Display* display_ = nullptr;     // to which rows belong
  std::string shown_ = "ans";      // the name of output that has none
  std::string typed_last_;
  bool unnamed_ = false;
  bool names_cvxopt_;
};

}  // namespace

bool is_script(std::string_view text) {
  constexpr int looked_at = 1000;
  Lines lines(text, "#%");
  for (int count = 0; count < looked_at; ++count) {
    const std::optional<Line> line = lines.next();
    if (!line) break;
    Cursor cursor({line->text.begin(), text.end()});
    take_prompt(cursor);
    const std::string_view rest = cursor.line().text;
    if (rest.starts_with("(:,:") || rest.starts_with("⎡") || rest.starts_with("Columns 1 ") || is_common_factor(rest) ||
        is_display_header(rest) || starts_literal(cursor) || assigns_array(rest)) {
      return true;
    }
  }
  return false;
}

Variables parse_script(std::string_view text, const ReadOptions& options) { return ScriptReader(text, options).read(); }

}  // namespace paretoeig
