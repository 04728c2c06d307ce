#pragma once

#include "proposals/target.hpp"

namespace paretoeig {

/// A spectrum, or the answer to a narrower question, as evidence about claims.
class Listed {
 public:
  /// What a claim matches: an eigenvalue by its number, or a range by its number plus the number of eigenvalues.
  using Place = std::size_t;

  /// The spectrum must outlive it.
  explicit Listed(const Spectrum& spectrum);

  [[nodiscard]] const Spectrum& spectrum() const { return spectrum_; }
  [[nodiscard]] bool is_range(Place place) const { return place >= spectrum_.eigenvalues.size(); }
  /// Whether it is proved that every eigenvalue this near is listed.
  [[nodiscard]] bool covers(double value, double radius) const;
  [[nodiscard]] std::optional<Place> nearest_place(double value) const;
  [[nodiscard]] std::optional<double> nearest(double value) const;
  /// Those within this distance. The nearest come first.
  [[nodiscard]] std::vector<Place> near(double value, double radius) const;
  /// The eigenpair at this place that is nearest to the claim. It has no x if the claim has none, or in a range.
  [[nodiscard]] NearPair pair_at(Place place, const Claim& claim) const;
  /// A few eigenvectors of the next eigenvalue on each side.
  [[nodiscard]] std::vector<std::vector<double>> vectors_beside(double value) const;
  /// Whether the place has no eigenvector but those listed.
  [[nodiscard]] bool lists_all_vectors(Place place) const;

 private:
  [[nodiscard]] double nearest_in(Place place, double value) const;

  const Spectrum& spectrum_;
  Interval covered_;
};

/// The part of a whole spectrum that a question asks for, by its rounded values.
[[nodiscard]] Spectrum part_asked(Spectrum whole, const Question& question);

}  // namespace paretoeig
