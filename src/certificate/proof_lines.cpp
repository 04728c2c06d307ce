#include "certificate/proof_lines.hpp"

#include "text/format.hpp"
#include "text/json_value.hpp"

namespace paretoeig {

std::string spelled(const Rational& number) {
  const std::string text = take_string(fmpq_get_str(nullptr, 10, raw(number)));
  return number.is_integer() ? text : '"' + text + '"';
}

std::string spelled(const Polynomial& p) {
  const auto digits = [](const fmpz& c) { return take_string(fmpz_get_str(nullptr, 10, &c)); };
  return fmt::format("[{}]", fmt::join(mapped(std::span(p->coeffs, p->length), digits), ","));
}

std::string spelled(const ExtendedReal& number) {
  if (!number.finite) return number.infinite < 0 ? R"("-inf")" : R"("inf")";
  if (const std::optional<Rational> rational = as_rational(number)) return spelled(*rational);
  const Ball& ball = number.finite->enclosure(reported_bits);
  return fmt::format("[{},{},{}]", spelled(end_of(ball, false)), spelled(end_of(ball, true)),
                     spelled(number.finite->minimal_polynomial()));
}

std::string spelled_indices(const std::vector<int>& indices) { return "[" + shown_indices(indices, ",") + "]"; }

std::string rule_line(std::string_view name, const std::vector<std::string>& arguments) {
  return fmt::format("[\"{}\"{}{}]\n", name, arguments.empty() ? "" : ",", fmt::join(arguments, ","));
}

std::string assumption(std::string_view reason) { return fmt::format(R"(["assume",{}])", json_string(reason)); }

ProofLines::ProofLines(const std::filesystem::path& file, const SolveOptions& options)
    : monitor_(options.time_limit, options.progress), file_(file), is_gzipped_(file.extension() == ".gz") {
  constexpr int gzip_window = 16 + MAX_WBITS;
  if (is_gzipped_ && deflateInit2(&stream_, 4, Z_DEFLATED, gzip_window, 8, Z_DEFAULT_STRATEGY) != Z_OK)
    throw std::bad_alloc();
}

ProofLines::~ProofLines() {
  if (is_gzipped_) deflateEnd(&stream_);
}

void ProofLines::write(std::string_view lines) {
  constexpr std::size_t most_waiting = 1 << 18;
  summary_.lines += std::ranges::count(lines, '\n');
  for (; !lines.empty(); lines.remove_prefix(std::min(lines.size(), most_waiting))) {
    waiting_ += lines.substr(0, most_waiting);
    if (waiting_.size() >= most_waiting) flush(Z_NO_FLUSH);
  }
}

void ProofLines::assume(std::string_view reason) {
  count_assumption();
  write(assumption(reason) + '\n');
}

void ProofLines::flush(int how) {
  if (!is_gzipped_) return file_.write(std::exchange(waiting_, {}));
  std::string packed(std::size_t{1} << 16, '\0');
  stream_.next_in = reinterpret_cast<Bytef*>(waiting_.data());
  stream_.avail_in = static_cast<uInt>(waiting_.size());
  do {
    stream_.next_out = reinterpret_cast<Bytef*>(packed.data());
    stream_.avail_out = static_cast<uInt>(packed.size());
    deflate(&stream_, how);
    file_.write(std::string_view(packed).substr(0, packed.size() - stream_.avail_out));
  } while (stream_.avail_out == 0);
  waiting_.clear();
}

CertificateSummary ProofLines::finish() {
  flush(Z_FINISH);
  file_.commit();
  return summary_;
}

}  // namespace paretoeig
