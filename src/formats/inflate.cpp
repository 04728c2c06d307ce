#include <fmt/core.h>

#define ZLIB_CONST
#include <zlib.h>

#include <array>

#include "formats/readers.hpp"
#include "paretoeig/error.hpp"
#include "paretoeig/limits.hpp"

namespace paretoeig {

std::string inflated(std::string_view bytes, std::size_t kept, std::size_t& size) {
  constexpr int either_header = 15 + 32;
  z_stream stream{};
  stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
  stream.avail_in = static_cast<uInt>(bytes.size());
  std::array<char, 1 << 16> buffer{};
  std::string content;
  int state = inflateInit2(&stream, either_header);
  for (size = 0; state == Z_OK && size <= limits::file_bytes;) {
    stream.next_out = reinterpret_cast<Bytef*>(buffer.data());
    stream.avail_out = buffer.size();
    state = inflate(&stream, Z_NO_FLUSH);
    const std::size_t count = buffer.size() - stream.avail_out;
    content.append(buffer.data(), std::min(count, kept - content.size()));
    size += count;
    if (state == Z_STREAM_END && stream.avail_in > 1 && stream.next_in[0] == 0x1F)
      state = inflateReset(&stream);  // joined gzips
  }
  inflateEnd(&stream);
  if (size > limits::file_bytes)
    throw InputError(fmt::format("expands past the limit of {} MiB", limits::file_bytes >> 20));
  if (state != Z_STREAM_END) throw InputError("its compressed data are damaged or cut short");
  return content;
}

}  // namespace paretoeig
