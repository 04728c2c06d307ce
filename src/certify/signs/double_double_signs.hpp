#pragma once

#include "certify/existence/krawczyk_double_double.hpp"
#include "problem/data/solution.hpp"
#include "problem/reduction/reduction.hpp"

namespace paretoeig {

/// Tests the signs of a proved root of a matrix problem, and adds its eigenpairs: with free unknowns there may be two.
/// False if a sign or the rounding of some number is left open, which is a matter for ball arithmetic.
[[nodiscard]] bool add_pencil_findings(const Reduction& reduction, const MatrixPolynomial& matrix,
                                       const FaceBasis& face_basis, const DoubleDoubleRoot& root,
                                       std::vector<Finding>& findings);

/// The same for a proved positive root of a scaled support of any order, as `double_double_point` gives it.
[[nodiscard]] bool add_positive_finding(const Reduction& reduction, const FaceBasis& face_basis,
                                        const Subproblem& scaled, std::span<const DoubleDouble> point,
                                        std::vector<Finding>& findings);

}  // namespace paretoeig
