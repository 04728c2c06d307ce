#include <cstdint>

#include "fuzz/parsers.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  paretoeig::test::feed_parsers({reinterpret_cast<const char*>(data), size});
  return 0;
}
