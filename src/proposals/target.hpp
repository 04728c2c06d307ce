/// A claim with a vector, in the terms of a problem's plain rows.
#pragma once

#include <optional>
#include <string>

#include "arithmetic/roundoff.hpp"
#include "paretoeig/claim.hpp"
#include "paretoeig/spectrum.hpp"
#include "problem/layouts/jacobian.hpp"

namespace paretoeig {

/// How far a claim may be from an eigenpair.
struct Tolerance {
  double in_value = 0;  ///< Absolute.
  double in_x = 0;      ///< In each component, relative to the largest.

  [[nodiscard]] Tolerance at_least(const Tolerance& other) const {
    return {std::max(in_value, other.in_value), std::max(in_x, other.in_x)};
  }
  bool operator==(const Tolerance&) const = default;
};

/// No proof tells values apart that are closer, as underflow blurs them.
inline constexpr double least_in_value = 1e-290;

/// An eigenpair near a claim, of the given data or of nearby data.
struct NearPair {
  double value = 0;
  std::vector<double> x{};  ///< Its largest component is 1 in size. Empty if only the value matters.
  std::optional<Interval> enclosure{};
  Tolerance error{};    ///< How far the exact pair may be from it.
  std::string doubt{};  ///< Why it is not proved; empty if it is.

  [[nodiscard]] bool fits(const Claim& claim, const Tolerance& within) const;
  /// Whether all within its error does.
  [[nodiscard]] bool surely_fits(const Claim& claim, const Tolerance& within) const {
    return fits(claim, {within.in_value - error.in_value, within.in_x - error.in_x});
  }
};

/// Which rows are equations.
using Tight = std::vector<bool>;

struct Target {
  /// x must be finite, and not zero.
  Target(const PlainRows& plain, const Claim& claim, const Tolerance& allowed);

  /// One column less than there are tight unknowns, since x keeps its largest component, and then λ in its place.
  [[nodiscard]] Equations equations(const Tight& tight) const;
  /// For each tight row, how far λ must move to change it by the size of its terms: the least of those, and the median.
  struct Scale {
    double least = 0;
    double typical = 0;
  };
  [[nodiscard]] Scale scale_of_lambda(const PlainPoint& at, const Tight& tight) const;
  /// A positive size for each place of a point. Unless they are `graded`, those of x are all 1.
  [[nodiscard]] PlainPoint units(const PlainPoint& at, const Tight& tight, bool graded) const;
  /// For factoring: graded, and with λ's near its least scale, so that a row that fixes λ is not lost among heavy ones.
  [[nodiscard]] PlainPoint pivot_units(const PlainPoint& at, const Tight& tight) const;
  /// The unknowns that cannot be zero within the tolerance, and the free ones.
  [[nodiscard]] Tight sure_support() const;
  /// Those, and each positive one that outweighs its row.
  [[nodiscard]] Tight likely_support() const;

  [[nodiscard]] NearPair pair_at(const PlainPoint& at, std::string doubt) const;

  /// The first says whether x seems to be outside, and the second puts that in words.
  [[nodiscard]] bool is_outside_cone() const { return cone_distance > tolerance.in_x * std::sqrt(rows.dimension()); }
  [[nodiscard]] std::string outside_cone() const;

  const PlainRows& rows;
  Tolerance tolerance;
  PlainPoint point;          ///< With 1 or -1 for the largest component of x.
  int largest = 0;           ///< That component.
  double scale = 1;          ///< What x was divided by.
  double cone_distance = 0;  ///< Of x.

 private:
  [[nodiscard]] PlainPoint units_by(const Scale& of_lambda, const PlainPoint& at, bool graded) const;
};

/// Scaled so that its largest component is 1 in size.
[[nodiscard]] std::vector<double> with_unit_maximum(std::vector<double> x);
/// The largest difference of two vectors, each scaled in that way.
[[nodiscard]] double distance_of_directions(const std::vector<double>& a, const std::vector<double>& b);

struct Refined {
  PlainPoint point;
  Tight tight;
};

}  // namespace paretoeig
