/// The sign of a form, without eigenvalues.
#pragma once

#include "certify/copositivity/least_sign.hpp"
#include "certify/copositivity/quadratic.hpp"

namespace paretoeig {

enum class Wanted {
  verdict,
  strictness,  ///< A zero is as good as a negative value.
};

/// For a symmetric matrix. True if the witness tells all: that there is no lower sign than its own, or than positive if
/// it has found nothing. An exact search gets up to `most_seconds`. With none, only methods of milliseconds are tried.
[[nodiscard]] bool decide_quickly(const Tensor& tensor, Wanted wanted, double most_seconds, Witness& witness);

/// The same for a form of degree 3 or more, on the cone where x ≥ 0 but for the free unknowns. If only strictness is
/// wanted, a zero may stand for a negative value.
[[nodiscard]] std::optional<LeastSign> least_sign_of_form(const HomogeneousForm& form, const Support& free,
                                                          Wanted wanted, double most_seconds);

/// One of a matrix's methods, which looks for a negative value from a few starts. It always returns false.
[[nodiscard]] bool by_descent(Quadratic& form, Budget& budget);

}  // namespace paretoeig
