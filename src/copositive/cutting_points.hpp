/// Where a piece of certify/copositivity/least_sign.hpp is cut. A form with zeros is settled only once they lie on
/// faces of pieces, so each rule aims at zeros of one kind. None of them is trusted.
#pragma once

#include "certify/copositivity/least_sign.hpp"

namespace paretoeig {

/// The barycentric subdivision, round after round. The vertices of its first round are the points at which some
/// unknowns are equal and the rest vanish, where textbook inequalities have their zeros.
[[nodiscard]] ChoosePoint at_barycentres();
/// The same, but first at these zeros, and at each rational double root on an edge. A plane of zeros meets the edges
/// in such roots.
[[nodiscard]] ChoosePoint at_rational_zeros(std::vector<ExactVector> zeros);
/// One comparison of two unknowns at a time, those that the negative terms weigh most. It spares a form of many
/// unknowns the orders that do not matter.
[[nodiscard]] ChoosePoint at_sums_of_pairs();

/// Points with short whole components near x: the coarsest first, and the last exactly x.
[[nodiscard]] std::vector<ExactVector> roundings_of(std::span<const double> x);

}  // namespace paretoeig
