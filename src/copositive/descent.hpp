#pragma once

#include "copositive/witness.hpp"

namespace paretoeig {

/// Looks for a negative value of a symmetric tensor's form, from a few starts.
void descend(const Tensor& tensor, Witness& witness);

}  // namespace paretoeig
