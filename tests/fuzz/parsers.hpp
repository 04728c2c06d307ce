#pragma once

#include <array>
#include <string>

#include "formats/readers.hpp"
#include "io/claims.hpp"
#include "paretoeig/error.hpp"

namespace paretoeig::test {

/// Gives the bytes to every parser that this project wrote, and returns how many took them. Any failure but an
/// InputError is a fault.
inline int feed_parsers(std::string_view bytes) {
  const ReadOptions options;
  const auto load_all = [](const Variables& variables) {
    for (const Variable& variable : variables) static_cast<void>(variable.load().to_tensor());
  };
  const std::array<std::function<void()>, 6> parsers{
      [&] { load_all(read_variables("absent.txt", bytes, false, options)); },
      [&] {
        load_all(read_variables("absent.tns", bytes, false, {.order = 3, .index_base = 0, .layout = Layout::rows}));
      },
      [&] {
        static_cast<void>(
            parse_numbers(decode_text(bytes), TableUse::cone, {.header = true, .dimension = 2}).to_rows());
      },
      [&] { static_cast<void>(parse_claims(bytes, 2, options)); },
      [&] { static_cast<void>(parse_problem(decode_text(bytes))); },
      [&] { static_cast<void>(parse_npy(bytes)); },
  };
  int accepted = 0;
  for (const auto& parser : parsers) {
    try {
      parser();
      ++accepted;
    } catch (const InputError&) {
      continue;
    }
  }
  return accepted;
}

}  // namespace paretoeig::test
