/// Proofs that a node of the search holds no eigenpair. Otherwise a node is dropped only with its whole family of
/// supports, by signs or as no face of a cone.
///
/// A node is a range of λ and a state for each index. At a λ of the range, each w_i is a positive multiple of row i of
/// v = Σ b_k M_k x, where the b_k ≥ 0 add up to 1 and the M_k are the control matrices (control_net.hpp).
///
/// **Farkas certificate.** Let u_i ≥ 0 on the rows that are not tight. At an eigenpair of the node, u·v ≥ 0. But if
/// each uᵀM_k is negative on every column that is not zero, then u·v < 0, as x ≥ 0 and x ≠ 0.
///
/// **Definiteness.** At an eigenpair x_i v_i = 0 for each i, so xᵀ D Σ b_k M_k x = 0 for any diagonal D. That cannot be
/// if each D M_k + M_kᵀ D is positive definite on the indices that are not zero.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "problem/layouts/control_net.hpp"

namespace paretoeig {

enum class IndexState : std::uint8_t {
  open,
  tight,  ///< w_i = 0
  zero,   ///< x_i = 0
};

/// Each answer is true only if it is proved for the exact data. It keeps scratch space, so one is for one thread.
class FarkasChecker {
 public:
  explicit FarkasChecker(const ControlNet& net);

  /// Nothing is assumed of `u`.
  [[nodiscard]] bool is_certificate(const Subinterval& range, std::span<const IndexState> states,
                                    std::span<const double> u);
  [[nodiscard]] bool is_definite(const Subinterval& range, std::span<const IndexState> states);
  /// After `is_definite` was false: how many indices its factorisation did not get through. This is only a hint.
  [[nodiscard]] int shortfall() const { return shortfall_; }

 private:
  /// False if the range is not one of this net's.
  bool blend(const Subinterval& range);

  const ControlNet& net_;
  std::optional<Subinterval> blended_;  // whose weights these are
  std::vector<double> weights_;
  std::vector<double> products_;
  std::vector<double> factor_;
  std::vector<int> indices_;
  int shortfall_ = 0;
};

}  // namespace paretoeig
