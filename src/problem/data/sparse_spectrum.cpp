#include "problem/data/sparse_spectrum.hpp"
#include "paretoeig/spectrum.hpp"

#include <algorithm>
#include <utility>

namespace paretoeig {
namespace {

/// Up to this size a vector is kept whole, which is quicker.
constexpr int longest_whole_vector = 64;

}  // namespace

SparseVector::SparseVector(std::vector<double> dense) : size_(static_cast<int>(dense.size())) {
  if (size_ <= longest_whole_vector || 2 * std::ranges::count(dense, 0.0) < size_) {
    values_ = std::move(dense);
    return;
  }
  for (int i = 0; i < size_; ++i) {
    if (dense[i] == 0) continue;
    indices_.push_back(i);
    values_.push_back(dense[i]);
  }
}

double SparseVector::operator[](int index) const {
  if (omitted() == 0) return values_[index];
  const auto place = std::ranges::lower_bound(indices_, index);
  return place != indices_.end() && *place == index ? values_[place - indices_.begin()] : 0;
}

std::span<const double> SparseVector::components(std::vector<double>& room) const {
  if (omitted() == 0) return values_;
  room.assign(size_, 0);
  for_each_nonzero([&](int i, double value) { room[i] = value; });
  return room;
}

std::vector<double> SparseVector::dense() && {
  if (omitted() == 0) return std::move(values_);
  std::vector<double> room;
  static_cast<void>(components(room));
  return room;
}

SparseVector SparseVector::spread(const std::vector<int>& places, int size) const {
  SparseVector whole;
  if (empty()) return whole;
  whole.size_ = size;
  if (size <= longest_whole_vector) whole.values_.resize(size);
  for_each_nonzero([&](int i, double value) {
    if (size <= longest_whole_vector) return void(whole.values_[places[i]] = value);
    whole.indices_.push_back(places[i]);
    whole.values_.push_back(value);
  });
  return whole;
}

std::partial_ordering SparseVector::operator<=>(const SparseVector& other) const {
  if (omitted() == 0 && other.omitted() == 0) return values_ <=> other.values_;
  const int shared = std::min(size_, other.size_);
  int first = shared;  // at which they differ
  const auto compare = [&](int i, double /*value*/) { first = i < first && (*this)[i] != other[i] ? i : first; };
  for_each_nonzero(compare);
  other.for_each_nonzero(compare);
  if (first < shared) return (*this)[first] <=> other[first];
  return size_ <=> other.size_;
}

SparseEigenvector SparseEigenvector::of(Eigenvector vector) {
  return {std::move(vector.support), std::move(vector.x), std::move(vector.w), std::move(vector.weights),
          vector.isolated};
}

Eigenvector SparseEigenvector::dense() && {
  return {std::move(support), std::move(x).dense(), std::move(w).dense(), std::move(weights).dense(), isolated};
}

SparseSpectrum SparseSpectrum::of(Spectrum spectrum) {
  SparseSpectrum sparse{std::move(spectrum)};
  for (Eigenvalue& eigenvalue : sparse.outline.eigenvalues) {
    std::vector<SparseEigenvector>& vectors = sparse.eigenvectors.emplace_back();
    for (Eigenvector& vector : std::exchange(eigenvalue.eigenvectors, {}))
      vectors.push_back(SparseEigenvector::of(std::move(vector)));
  }
  return sparse;
}

Spectrum SparseSpectrum::dense() && {
  for (std::size_t i = 0; i < eigenvectors.size(); ++i) {
    std::vector<Eigenvector>& vectors = outline.eigenvalues[i].eigenvectors;
    vectors.reserve(eigenvectors[i].size());
    for (SparseEigenvector& vector : std::exchange(eigenvectors[i], {})) vectors.push_back(std::move(vector).dense());
  }
  return std::move(outline);
}

Spectrum SparseSpectrum::with_supports() const {
  Spectrum spectrum = outline;
  for (std::size_t i = 0; i < eigenvectors.size(); ++i) {
    for (const SparseEigenvector& vector : eigenvectors[i])
      spectrum.eigenvalues[i].eigenvectors.push_back({vector.support, {}, {}, {}, vector.isolated});
  }
  return spectrum;
}

std::string_view to_string(Status status) {
  if (status == Status::certified) return "certified";
  return status == Status::numerical ? "numerical" : "incomplete";
}

}  // namespace paretoeig
