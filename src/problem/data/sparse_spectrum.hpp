/// A spectrum whose memory follows the supports of its eigenvectors, and not the dimension times their number. Runs and
/// reports use it; the public structs are dense.
#pragma once

#include <compare>
#include <span>

#include "paretoeig/spectrum.hpp"

namespace paretoeig {

/// Keeps only its non-zeros, unless it is short or mostly full.
class SparseVector {
 public:
  SparseVector() = default;
  SparseVector(std::vector<double> dense);

  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  /// How many zeros it does not store.
  [[nodiscard]] std::size_t omitted() const { return size_ - values_.size(); }
  [[nodiscard]] double operator[](int index) const;
  /// All components. They are written to `room` unless they are stored.
  [[nodiscard]] std::span<const double> components(std::vector<double>& room) const;
  [[nodiscard]] std::vector<double> dense() &&;
  /// Calls `visit(index, value)`, by ascending index.
  template <class Visit>
  void for_each_nonzero(Visit visit) const {
    for (int k = 0; k < std::ssize(values_); ++k) {
      if (values_[k] != 0) visit(indices_.empty() ? k : indices_[k], values_[k]);
    }
  }
  /// A vector of this size, with component i at places[i]. The places ascend. An empty vector stays empty.
  [[nodiscard]] SparseVector spread(const std::vector<int>& places, int size) const;

  /// As the dense vectors compare.
  std::partial_ordering operator<=>(const SparseVector& other) const;
  bool operator==(const SparseVector& other) const { return std::is_eq(*this <=> other); }

 private:
  int size_ = 0;
  std::vector<int> indices_;  // of the values; empty if those are all components
  std::vector<double> values_;
};

/// As Eigenvector.
struct SparseEigenvector {
  std::vector<int> support{};
  SparseVector x{};
  SparseVector w{};
  SparseVector weights{};
  bool isolated = true;

  [[nodiscard]] static SparseEigenvector of(Eigenvector vector);
  [[nodiscard]] Eigenvector dense() &&;
  bool operator==(const SparseEigenvector&) const = default;
};

struct SparseSpectrum {
  Spectrum outline;                                            ///< Its eigenvalues have no eigenvectors.
  std::vector<std::vector<SparseEigenvector>> eigenvectors{};  ///< Those of each eigenvalue.

  [[nodiscard]] static SparseSpectrum of(Spectrum spectrum);
  [[nodiscard]] Spectrum dense() &&;
  /// With eigenvectors that have only their supports, as a picture needs them.
  [[nodiscard]] Spectrum with_supports() const;
};

}  // namespace paretoeig
