/// The sign of a form on the orthant, without eigenvalues.
#pragma once

#include "certify/copositivity/witness.hpp"

namespace paretoeig {

enum class Wanted {
  verdict,
  strictness,  ///< A zero is as good as a negative value.
};

/// For a symmetric tensor. True if the witness tells all: that there is no lower sign than its own, or than positive if
/// it has found nothing. An exact search gets up to `most_seconds`.
[[nodiscard]] bool decide_quickly(const Tensor& tensor, Wanted wanted, double most_seconds, Witness& witness);

}  // namespace paretoeig
