/// The part of a certificate which proves that a form is positive, or nowhere negative.
#pragma once

#include "certificate/squares_line.hpp"
#include "certify/copositivity/witness.hpp"

namespace paretoeig {

/// By the means, by squares or by subdivision, each with up to about so many nanoseconds.
[[nodiscard]] std::optional<std::string> lines_of_sign(const SignGoal& goal, double work);

/// That f - level·g is positive, by squares. Knowing g, the relaxation aims at the right bound.
[[nodiscard]] std::optional<std::string> lines_of_bound(const HomogeneousForm& f, const HomogeneousForm& g,
                                                        const Support& free, const Rational& level, double work);

/// The points with short components near its local minima at which the form is not positive.
[[nodiscard]] std::vector<ExactVector> low_points_of(const HomogeneousForm& form, const Support& free);

}  // namespace paretoeig
