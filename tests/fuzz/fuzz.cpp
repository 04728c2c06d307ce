/// The variable PARETOEIG_PARSER of the environment names the parser.
#include <cstdint>
#include <cstdlib>
#include <iostream>

#include "fuzz/parsers.hpp"

namespace {

auto chosen_parser() {
  const auto& parsers = paretoeig::test::parsers();
  const char* name = std::getenv("PARETOEIG_PARSER");
  if (name != nullptr && parsers.contains(name)) return parsers.at(name);
  std::cerr << "set PARETOEIG_PARSER to one of:";
  for (const auto& parser : parsers) std::cerr << ' ' << parser.first;
  std::cerr << '\n';
  std::_Exit(2);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const auto parser = chosen_parser();
  paretoeig::test::is_accepted([&] { return parser({reinterpret_cast<const char*>(data), size}), 0; });
  return 0;
}
