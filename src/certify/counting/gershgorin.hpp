/// Proof that a support of a matrix problem has no eigenpair, or none but a few known roots, from approximations to all
/// its roots at once.
///
/// Let Λ be the real block-diagonal matrix of the claimed eigenvalues, X the claimed vectors, V = (X; XΛ; ...;
/// XΛ^(d-1)) and W the same with T_d applied to its last block. With R = Σ T_p X Λ^p, the companion matrix C satisfies
/// V^-1 C V = Λ - W^-1 (0; R), which an approximate inverse of W bounds. Made complex and diagonal, the error has a
/// norm of at most ε, so by Gershgorin's theorem every root is within ε of a claimed one. A claimed value further than
/// ε from the real axis then hides no real root. A real one at a distance g > 4ε from all others stands for exactly one
/// root, which is real, and whose vector in that basis is off by at most 2ε/g in each coordinate.
#pragma once

#include <cmath>

#include "paretoeig/spectrum.hpp"
#include "problem/layouts/matrix_polynomial.hpp"

namespace paretoeig {

/// A support that may have an eigenpair.
struct Screened {
  /// In the matrix's scaling. Exactly one root, which is real, has its λ within `radius` of this one.
  struct Root {
    double lambda = 0;
    double radius = 0;
    std::vector<double> x;
    /// Further digits of λ and x, where the argument needs them.
    double lambda_rest = 0;
    std::vector<double> x_rests{};

    /// About its λ, in the problem's units.
    [[nodiscard]] Interval range(const MatrixPolynomial& matrix) const {
      const auto end = [&](double sign) {
        const auto outwards = [&](double value) { return std::nextafter(value, sign * HUGE_VAL); };
        return outwards(
            std::ldexp(outwards(lambda + sign * (radius + 2 * std::abs(lambda_rest))), matrix.lambda_shift));
      };
      return {end(-1), end(1)};
    }
  };

  Support support;
  /// Where it is known, every eigenpair of the support is one of these.
  std::optional<std::vector<Root>> roots{};
  std::size_t place = 0;  ///< Among those that were screened.
};

/// Each of the supports that is not returned is proved to have no eigenpair. Nothing in `systems` is trusted. If there
/// are `face_bases`, the supports are their bases.
[[nodiscard]] std::vector<Screened> screen(const MatrixPolynomial& matrix, std::span<const Support> supports,
                                           const Eigensystems& systems, std::span<const FaceBasis> face_bases = {});

}  // namespace paretoeig
