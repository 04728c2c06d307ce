/// Where Newton's map takes a box, for equations of any size (after Krawczyk).
///
/// Let F be the equations, c the box's centre, J the Jacobian there, and Y any matrix. At each z of the box,
///
///   z - Y F(z) = c - Y F(c) + (I - Y J)(z - c) - Y (the terms of F(z) that J leaves out).
///
/// A root is a fixed point of that map, so every root in the box lies in the image. If the image lies within the box,
/// and takes up less than all of it, Y is regular and there is a root, by Brouwer's theorem.
#pragma once

#include "arithmetic/roundoff.hpp"
#include "proposals/factored.hpp"

namespace paretoeig {

/// Whether a bound is to hold for the data as given, or for all nearby data at once.
enum class Data { given, nearby };

/// For each row, a bound on what nearby data can add to it on the box of this spread.
[[nodiscard]] Eigen::VectorXd change_by_nearby_data(const PlainRows& rows, const PlainPoint& centre,
                                                    const Spread& spread);

/// For each column of the equations. Bounds may be infinite or NaN.
struct NewtonImage {
  Eigen::VectorXd step;      ///< Y F(c), as computed.
  Eigen::VectorXd rounding;  ///< Bounds its error.
  /// For each box, a bound on the rest. For the given data, it shrinks at least in proportion with the box.
  Eigen::MatrixXd remainder;
};

/// The radii may also be positive at places that are no columns. `factors` propose Y, and are not trusted.
[[nodiscard]] NewtonImage newton_image(const PlainRows& rows, const Equations& equations, const PlainPoint& centre,
                                       std::span<const PlainPoint> radii, const Factored& factors, Data data);

/// Bounds on each row over a box: it is within `radius` of `centre`.
struct RowRanges {
  RowRanges(const PlainRows& rows, const PlainPoint& centre, const PlainPoint& radii, Data data = Data::given);

  [[nodiscard]] bool is_positive(int row) const { return centre[row] > radius[row]; }
  [[nodiscard]] bool is_negative(int row) const { return centre[row] < -radius[row]; }
  /// Because each of its terms does.
  [[nodiscard]] bool vanishes(int row) const { return radius[row] == 0; }

  Eigen::VectorXd centre;
  Eigen::VectorXd radius;
  Eigen::VectorXd size;  ///< Of its terms together, at the box's centre.
};

}  // namespace paretoeig
