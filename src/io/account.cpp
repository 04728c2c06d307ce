#include "io/account.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "host/environment.hpp"

namespace paretoeig {

ReadOptions reporting_at(const std::string& file, ReadOptions options) {
  options.note = [file, note = options.note](const std::string& text) {
    if (note) call_host(note, file + ": " + text);
  };
  options.warn = [file, warn = options.warn, note = options.note](const std::string& text) {
    if (warn) call_host(warn, file + ": " + text);
    note(text);
  };
  return options;
}

ReadOptions Account::listening_to(ReadOptions options) const {
  options.note = [notes = notes_, outer = options.note](const std::string& text) {
    constexpr std::size_t most = 16;
    const std::size_t colon = text.find(": ");
    const std::string file = text.substr(0, colon);
    auto own = std::ranges::find(*notes, file, &Notes::value_type::first);
    if (own == notes->end()) own = notes->insert(own, {file, {}});
    const std::string note = own->second.size() < most ? text.substr(colon + 2) : "and more, as the warnings say";
    if (std::ranges::count(own->second, note) > 0) return;
    own->second.push_back(note);
    if (outer) outer(text);
  };
  return options;
}

std::string Account::line() const {
  std::vector<std::string> files;
  for (const auto& [file, notes] : *notes_)
    files.push_back(fmt::format("{} ({})", file == "-" ? "standard input" : file, fmt::join(notes, "; ")));
  std::string text = fmt::format("{}", fmt::join(files, ", "));
  std::ranges::replace_if(
      text, [](char c) { return static_cast<unsigned char>(c) < ' '; }, ' ');
  return text;
}

}  // namespace paretoeig
