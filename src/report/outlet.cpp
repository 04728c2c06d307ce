#include "report/outlet.hpp"

namespace paretoeig {
namespace {

/// About 100 MB of JSON, or a tenth of a second.
constexpr std::size_t most_zeros_after_stop = std::size_t{1} << 25;

std::size_t omitted_zeros(const SparseEigenvector& vector) {
  return vector.x.omitted() + vector.w.omitted() + vector.weights.omitted();
}

}  // namespace

std::string& Outlet::text() {
  if (text_.size() >= 1 << 16) flush();
  return text_;
}

void Outlet::flush() {
  write_(text_);
  text_.clear();
}

bool Outlet::may_cut(const SparseSpectrum& spectrum) {
  std::size_t zeros = 0;
  for (const std::vector<SparseEigenvector>& vectors : spectrum.eigenvectors) {
    for (const SparseEigenvector& vector : vectors) zeros += omitted_zeros(vector);
  }
  return zeros > most_zeros_after_stop;
}

bool Outlet::admits(const SparseEigenvector& vector) {
  if (omitted_zeros(vector) > 0 && is_stopped_ && is_stopped_()) zeros_after_stop_ += omitted_zeros(vector);
  was_cut_ = zeros_after_stop_ > most_zeros_after_stop;
  return !was_cut_;
}

std::string text_of(const std::function<void(Outlet&)>& report) {
  std::string text;
  Outlet outlet([&](std::string_view more) { text += more; });
  report(outlet);
  outlet.flush();
  return text;
}

}  // namespace paretoeig
