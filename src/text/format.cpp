#include "text/format.hpp"

#include <fmt/compile.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <utility>

#include "text/json_value.hpp"
#include "text/text.hpp"

namespace paretoeig {
namespace {

/// In characters, of UTF-8.
std::size_t width(const std::string& text) {
  return std::count_if(text.begin(), text.end(), [](char c) { return (static_cast<unsigned char>(c) & 0xC0) != 0x80; });
}

/// The vectors of symmetric problems have the same few components over and over.
char* write_finite(char* target, double value) {
  struct Written {
    double value;
    std::uint8_t length;
    std::array<char, longest_json_number> digits;
  };
  constexpr int slot_bits = 9;
  thread_local std::array<Written, 1 << slot_bits> recent{};
  Written& slot = recent.at(std::bit_cast<std::uint64_t>(value) * 0x9E3779B97F4A7C15 >> (64 - slot_bits));
  if (slot.value != value) {
    slot.value = value;
    slot.length = fmt::format_to(slot.digits.data(), FMT_COMPILE("{}"), value) - slot.digits.data();
  }
  std::ranges::copy(slot.digits, target);
  return target + slot.length;
}

/// There must be room for the longest number.
char* write_json(char* target, double value) {
  if (value == 0) {  // the commonest by far, and -0 too
    *target = '0';
    return target + 1;
  }
  if (std::isfinite(value)) return write_finite(target, value);
  const std::string_view word = std::isnan(value) ? "null" : value > 0 ? R"("inf")" : R"("-inf")";
  return std::copy(word.begin(), word.end(), target);
}

}  // namespace

void append_json(std::string& text, double value) {
  std::array<char, longest_json_number> digits{};
  text.append(digits.data(), write_json(digits.data(), value));
}

void append_json(std::string& text, std::span<const double> values) {
  constexpr std::size_t chunk = 32;
  std::array<char, chunk*(longest_json_number + 2)>
      buffer;  // NOLINT(*-member-init): clearing it costs more than filling it
  text += '[';
  for (std::size_t first = 0; first < values.size(); first += chunk) {
    char* end = buffer.data();
    for (std::size_t i = first; i < std::min(first + chunk, values.size()); ++i) {
      if (i > 0) *end++ = ',', *end++ = ' ';
      end = write_json(end, values[i]);
    }
    text.append(buffer.data(), end - buffer.data());
  }
  text += ']';
}

void append_numbers(std::string& text, const SparseVector& values, std::string_view separator) {
  int written = 0;
  const auto zeros_up_to = [&](int end) {
    if (written == end) return;
    const std::size_t start = text.size();
    const std::size_t length = (end - written) * (1 + separator.size());
    text.append("0").append(separator);
    while (text.size() - start < length)
      text.append(text, start, std::min(text.size() - start, start + length - text.size()));
  };
  values.for_each_nonzero([&](int i, double value) {
    zeros_up_to(i);
    std::array<char, longest_json_number> digits{};
    text.append(digits.data(),
                std::isfinite(value) ? write_finite(digits.data(), value) : fmt::format_to(digits.data(), "{}", value))
        .append(separator);
    written = i + 1;
  });
  zeros_up_to(values.size());
  if (!values.empty()) text.resize(text.size() - separator.size());
}

void append_json(std::string& text, const SparseVector& values) {
  bool is_finite = true;
  values.for_each_nonzero([&](int /*index*/, double value) { is_finite = is_finite && std::isfinite(value); });
  if (std::vector<double> room; values.omitted() == 0 || !is_finite) return append_json(text, values.components(room));
  append_numbers(text.append("["), values, ", ");
  text += ']';
}

std::string json_number(double value) {
  std::string text;
  append_json(text, value);
  return text;
}

std::string json_numbers(std::span<const double> values) {
  std::string text;
  append_json(text, values);
  return text;
}

std::string json_exact(const Rational& value) {
  const std::string text = value.to_string();
  return text.find('/') == std::string::npos ? text : json_string(text);
}

std::string json_interval(const std::optional<Interval>& interval) {
  return interval ? json_numbers(std::array{interval->low, interval->high}) : "null";
}

std::string json_strings(const std::vector<std::string>& texts) { return json_lines(mapped(texts, json_string)); }

std::string json_object(JsonMembers members, std::string_view read) {
  if (!read.empty()) members.emplace_back("read", json_string(read));
  std::string text;
  for (const auto& [key, value] : members)
    text += fmt::format("{}\n  \"{}\": {}", text.empty() ? "{" : ",", key, value);
  return text + "\n}\n";
}

std::string read_line(std::string_view read) { return read.empty() ? "" : fmt::format("Read: {}\n", read); }

std::string wrapped(std::string_view text) {
  constexpr std::size_t columns = 100;
  std::string lines;
  std::string line = " ";
  for (const std::string_view word : words_of(text)) {
    if (line.size() + word.size() >= columns) lines += std::exchange(line, " ") + '\n';
    line.append(" ").append(word);
  }
  return lines + line + '\n';
}

std::string json_lines(const std::vector<std::string>& items) {
  return items.empty() ? "[]" : fmt::format("[\n    {}\n  ]", fmt::join(items, ",\n    "));
}

std::string shown_count(const Rational& count, std::size_t most_digits) {
  std::string digits = count.to_string();
  if (digits.size() <= most_digits) return digits;
  return fmt::format("about {}.{}e{}", digits[0], digits.substr(1, 2), digits.size() - 1);
}

std::string shown_indices(std::span<const int> indices, std::string_view separator) {
  constexpr std::size_t longest_index = 11;
  std::string text(indices.size() * (longest_index + separator.size()), ' ');
  char* end = text.data();
  for (const int index : indices) {
    for (std::size_t i = 0; end != text.data() && i < separator.size(); ++i) *end++ = separator[i];
    end = std::to_chars(end, end + longest_index, index + 1).ptr;
  }
  text.resize(end - text.data());
  return text;
}

std::string shown_vector(const SparseVector& values, const std::vector<std::string>& names) {
  if (std::vector<double> room; values.size() <= longest_shown_vector)
    return fmt::format("({:.6g})", fmt::join(values.components(room), ", "));
  std::string text;
  values.for_each_nonzero([&](int i, double value) {
    text += fmt::format("{}{}: {:.6g}", text.empty() ? "" : ", ", names.empty() ? std::to_string(i + 1) : names.at(i),
                        value);
  });
  return text.empty() ? "0" : "(" + text + ")";
}

std::string in_words(const Window& window) {
  const auto shown = [](const Rational& end) {
    const std::string exact = end.to_string();
    return exact.size() <= longest_json_number ? exact : json_number(end.to_double());
  };
  return fmt::format("{}, {}", window.low ? "[" + shown(*window.low) : "(-inf",
                     window.high ? shown(*window.high) + "]" : "inf)");
}

std::string bracket_in_words(const Question& question, const Interval& bracket) {
  return fmt::format("The {} eigenvalue lies in [{}, {}].", question.largest ? "largest" : "smallest", bracket.low,
                     bracket.high);
}

std::string in_words(const Question& question) {
  const int count = question.smallest.value_or(question.largest.value_or(0));
  const char* end = question.smallest ? "smallest" : "largest";
  std::string text = count == 0   ? "every eigenvalue"
                     : count == 1 ? fmt::format("the {} eigenvalue", end)
                                  : fmt::format("the {} {} eigenvalues", count, end);
  if (question.between) text += " in " + in_words(*question.between);
  if (question.gap) text += fmt::format(", to a relative gap of {:g}", *question.gap);
  if (question.abs_gap)
    text += fmt::format("{} to an absolute gap of {:g}", question.gap ? " or" : ",", *question.abs_gap);
  return question.values_only ? text + ", with one eigenvector for each value" : text;
}

std::string csv_text(std::string_view text) {
  std::string cell = text.find_first_of("=+-@\t\r") == 0 ? "\"'" : "\"";
  for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
  return cell + '"';
}

std::string csv_headings(std::string_view name, std::size_t count) {
  std::string text;
  for (std::size_t i = 1; i <= count; ++i) text += fmt::format(",{}{}", name, i);
  return text;
}

std::string csv_numbers(std::span<const double> values, std::size_t count) {
  return values.empty() ? std::string(count, ',') : fmt::format(",{}", fmt::join(values, ","));
}

void Columns::fit(const std::vector<std::string>& row) {
  constexpr std::size_t widest = 200;
  widths_.resize(std::max(widths_.size(), row.size()));
  for (std::size_t j = 0; j < row.size(); ++j) {
    if (const std::size_t own = width(row[j]); own <= widest) widths_[j] = std::max(widths_[j], own);
  }
}

std::string Columns::line(const std::vector<std::string>& row) const {
  std::string line;
  for (std::size_t j = 0; j < row.size(); ++j)
    line.append(row[j]).append(widths_.at(j) - std::min(widths_.at(j), width(row[j])) + 2, ' ');
  return line.erase(line.find_last_not_of(' ') + 1) + '\n';
}

std::string aligned(const std::vector<std::vector<std::string>>& rows) {
  Columns columns;
  for (const auto& row : rows) columns.fit(row);
  std::string text;
  for (const auto& row : rows) text += columns.line(row);
  return text;
}

}  // namespace paretoeig
