#include <zlib.h>

#include <array>
#include <memory>

#include "formats/binary/binary.hpp"
#include "paretoeig/error.hpp"
#include "paretoeig/limits.hpp"

namespace paretoeig {
namespace {

/// Hands each piece to `take`, until that returns false.
template <class Take>
void inflate_pieces(std::string_view bytes, Take take) {
  constexpr int either_header = 15 + 32;
  z_stream stream{};
  stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(bytes.data()));  // zlib only reads it
  stream.avail_in = static_cast<uInt>(bytes.size());
  std::array<char, 1 << 16> buffer;
  int state = inflateInit2(&stream, either_header);
  const std::unique_ptr<z_stream, int (*)(z_stream*)> end(&stream, inflateEnd);
  while (state == Z_OK) {
    stream.next_out = reinterpret_cast<Bytef*>(buffer.data());
    stream.avail_out = buffer.size();
    state = inflate(&stream, Z_NO_FLUSH);
    if (!take(std::string_view(buffer.data(), buffer.size() - stream.avail_out)) && state == Z_OK) return;
    if (state == Z_STREAM_END && stream.avail_in > 1 && stream.next_in[0] == 0x1F)
      state = inflateReset(&stream);  // joined gzips
  }
  if (state != Z_STREAM_END) throw InputError("its compressed data are damaged or cut short");
}

}  // namespace

void check_expanded_size(std::size_t size) {
  if (size > limits::file_bytes) reject("expands past the limit of {} MiB", limits::file_bytes >> 20);
}

std::string inflated(std::string_view bytes, std::size_t kept, std::size_t& size) {
  constexpr std::size_t best_ratio = 1032;  // of deflate
  std::string content;
  content.reserve(std::min({kept, limits::file_bytes, best_ratio * bytes.size()}));
  size = 0;
  inflate_pieces(bytes, [&](std::string_view piece) {
    check_expanded_size(size += piece.size());
    content.append(piece.substr(0, kept - content.size()));
    return true;
  });
  return content;
}

std::string inflated_start(std::string_view bytes) {
  std::string content;
  inflate_pieces(bytes, [&](std::string_view piece) { return content.append(piece).size() < 1 << 16; });
  return content;
}

}  // namespace paretoeig
