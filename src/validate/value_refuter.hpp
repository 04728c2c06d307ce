#pragma once

#include "certify/claims/pseudospectrum.hpp"
#include "problem/layouts/control_net.hpp"

namespace paretoeig {

/// Tries to prove that no nearby data have an eigenvalue near a claimed one. For a matrix, the search goes first, with
/// a checker that allows for those data, and leaves few supports or none.
class ValueRefuter {
 public:
  struct Result {
    bool is_refuted = false;
    std::vector<double> obstacle{};  ///< If it is not: an x about which the proof has failed, or none.
  };

  /// The problem must outlive it.
  explicit ValueRefuter(const Problem& problem) : problem_(problem) {}

  [[nodiscard]] Result refute(double value, double radius);

 private:
  [[nodiscard]] std::vector<Family> families_left(const Interval& values);

  const Problem& problem_;
  std::optional<Pseudospectrum> checker_;
  std::optional<ControlNet> net_;
  int overruns_ = 0;
};

}  // namespace paretoeig
