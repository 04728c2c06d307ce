/// The sign of a form on the orthant, without eigenvalues.
#pragma once

#include "certify/copositivity/quadratic.hpp"
#include "certify/copositivity/witness.hpp"

namespace paretoeig {

enum class Wanted {
  verdict,
  strictness,  ///< A zero is as good as a negative value.
};

/// For a symmetric tensor. True if the witness tells all: that there is no lower sign than its own, or than positive if
/// it has found nothing. An exact search gets up to `most_seconds`. With none, only methods of milliseconds are tried.
[[nodiscard]] bool decide_quickly(const Tensor& tensor, Wanted wanted, double most_seconds, Witness& witness);

/// Looks for a negative value of a symmetric tensor's form, from a few starts.
void descend(const Tensor& tensor, Witness& witness);

/// The same for a matrix, as one of its methods. It always returns false.
[[nodiscard]] bool by_descent(Quadratic& form, Budget& budget);

}  // namespace paretoeig
