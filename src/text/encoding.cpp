/// A large file is converted in pieces, and then changed in place.
#include <iconv.h>

#include <array>
#include <cerrno>

#include "paretoeig/error.hpp"
#include "text/text.hpp"

namespace paretoeig {
namespace {

using namespace std::string_view_literals;

std::optional<std::string> to_utf8(std::string_view bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  std::string text;
  text.reserve(bytes.size() + bytes.size() / 8);
  char* input = const_cast<char*>(bytes.data());  // iconv only reads it
  std::size_t input_left = bytes.size();
  for (bool full = true; full;) {
    std::array<char, 1 << 16> buffer;
    char* output = buffer.data();
    std::size_t room = buffer.size();
    full = iconv(converter, &input, &input_left, &output, &room) == static_cast<std::size_t>(-1) && errno == E2BIG;
    text.append(buffer.data(), output);
  }
  iconv_close(converter);
  return input_left == 0 ? std::optional(std::move(text)) : std::nullopt;
}

/// By the byte-order mark, or by where the zeros of an ASCII character fall.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.size() < 2) return nullptr;
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE") || (bytes[0] != 0 && bytes[1] == 0)) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF") || (bytes[0] == 0 && bytes[1] != 0)) return "UTF-16BE";
  if (bytes.size() >= 4 && (bytes[2] == 0) != (bytes[3] == 0)) return bytes[3] == 0 ? "UTF-16LE" : "UTF-16BE";
  return nullptr;
}

/// From the first byte that is not ASCII to the last.
std::string_view beyond_ascii(std::string_view bytes) {
  constexpr std::size_t block = 64;
  const auto is_ascii = [](const char* first) {
    char all = 0;
    for (std::size_t i = 0; i < block; ++i) all |= first[i];
    return (all & 0x80) == 0;
  };
  while (bytes.size() >= block && is_ascii(bytes.data())) bytes.remove_prefix(block);
  while (bytes.size() >= block && is_ascii(bytes.end() - block)) bytes.remove_suffix(block);
  while (!bytes.empty() && (bytes.front() & 0x80) == 0) bytes.remove_prefix(1);
  while (!bytes.empty() && (bytes.back() & 0x80) == 0) bytes.remove_suffix(1);
  return bytes;
}

/// Digits and signs of full width, and the many minus signs and spaces, become ASCII.
void use_ascii_forms(std::string& text) {
  const std::string_view foreign = beyond_ascii(text);
  const std::size_t start = foreign.data() - text.data();
  std::string part(foreign);
  for (char c = '+'; c <= '9'; ++c) replace_all(part, std::string("\xEF\xBC") + static_cast<char>(0x60 + c), {&c, 1});
  for (const char* invisible : {"\uFEFF", "\u200B", "\u200E", "\u200F"}) replace_all(part, invisible, "");
  for (const char* minus : {"\u2212", "\u2013", "\u2010", "\u2011", "\uFF0D"}) replace_all(part, minus, "-");
  for (const char* space : {"\u00A0", "\u2007", "\u2009", "\u202F", "\u3000"}) replace_all(part, space, " ");
  text.replace(start, foreign.size(), part);
}

}  // namespace

std::string decode_text(std::string bytes) {
  const char* encoding = wide_encoding(bytes);
  std::optional<std::string> decoded;
  if (encoding != nullptr) {
    decoded = to_utf8(bytes, encoding);
  } else if (const std::string_view foreign = beyond_ascii(bytes); foreign.empty() || to_utf8(foreign, "UTF-8")) {
    decoded.emplace().swap(bytes);
  }
  // Whatever the code page, digits are the same, and other letters can only be in notes and headings.
  for (const char* legacy : {"WINDOWS-1252", "ISO-8859-1"}) {
    if (!decoded && encoding == nullptr) decoded = to_utf8(bytes, legacy);
  }
  std::string().swap(bytes);
  while (decoded && (decoded->ends_with('\x1A') || decoded->ends_with('\0'))) decoded->pop_back();
  if (!decoded || decoded->find('\0') != std::string::npos)
    throw InputError("is neither text nor a known binary format, or is cut short");
  std::string text = std::move(*decoded);
  replace_all(text, "\r\n", "\n");
  replace_all(text, "\r", "\n");
  if (trimmed(text).starts_with("```")) {  // pasted with its Markdown fence
    text.erase(0, text.find('\n', text.find("```")));
    replace_all(text, "\n```", "\n");
  }
  use_ascii_forms(text);
  return text;
}

}  // namespace paretoeig
