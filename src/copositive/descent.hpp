#pragma once

#include "certify/copositivity/quadratic.hpp"

namespace paretoeig {

/// Looks for a negative value of a symmetric tensor's form, from a few starts.
void descend(const Tensor& tensor, Witness& witness);

/// The same for a matrix, as one of its methods. It always returns false.
[[nodiscard]] bool by_descent(Quadratic& form, Budget& budget);

}  // namespace paretoeig
