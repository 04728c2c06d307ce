/// The argument of gershgorin.hpp with twice the digits, for roots that doubles cannot tell apart.
///
/// Let Z be the claimed vectors of a pencil P z = θ Q z, and Θ the real block-diagonal matrix of the claimed values.
/// With W = Q Z and R = P Z - W Θ, the roots are the eigenvalues of Θ + W^-1 R. Only R needs double-double arithmetic.
/// Made complex and diagonal, the error has a norm of at most ε. So each connected set of discs of radius ε about the
/// claimed values holds as many roots as discs. The vector of a root that is alone has, in the basis Z, a coordinate of
/// at most 3ε/g for each other value at a distance g. That is small where it matters: a row that is tiny on all of a
/// cluster's vectors still has its sign decided.
#pragma once

#include "certify/counting/gershgorin.hpp"
#include "certify/existence/small_inverse.hpp"
#include "problem/layouts/linearisation.hpp"

namespace paretoeig {

class FineDiscs {
 public:
  /// Nothing in `basis` is trusted.
  FineDiscs(const Linearisation& pencil, Eigenbasis basis);

  /// ε, which is infinite if W is not proved regular. Then the rest is not to be used.
  [[nodiscard]] double radius() const { return radius_; }
  /// About W^-1 R, by columns. This is only a hint, for a better basis.
  [[nodiscard]] std::vector<double> error() const;

  struct Cluster {
    DoubleDouble theta;  ///< It holds all real roots of the cluster.
    /// With multiplicity, and with those that are not real. It is known only if `theta` holds no root of another
    /// cluster.
    std::optional<int> roots{};
  };
  struct Result {
    std::vector<Screened::Root> roots;
    std::vector<Cluster> clusters;
  };
  /// Every eigenpair of the support is one of the roots, or lies in one of the clusters.
  [[nodiscard]] Result screen(const MatrixPolynomial& matrix, const FaceBasis& face_basis) const;

 private:
  /// A lower bound.
  [[nodiscard]] double distance(int j, int l) const;
  /// Whether the real root j, which is alone, fails the sign test as x and as -x.
  [[nodiscard]] bool fails(int j, const MatrixPolynomial& matrix, const FaceBasis& face_basis) const;

  const Linearisation& pencil_;
  int n_;
  Eigenbasis basis_;
  std::vector<double> residual_;
  SmallInverse inverse_;
  double radius_ = HUGE_VAL;
};

}  // namespace paretoeig
