/// Between a cone's generators and the unknowns of a certificate.
#pragma once

#include "certify/copositivity/witness.hpp"
#include "exact_values/rows_in_unknowns.hpp"

namespace paretoeig {

/// The unknowns that give x. Nothing if it is not in the cone.
[[nodiscard]] std::optional<ExactVector> unknowns_at(const RowsInUnknowns& rows, const ExactVector& x);

/// Those of an eigenvector, with the norm if that is one.
[[nodiscard]] std::vector<double> unknowns_at(const RowsInUnknowns& rows, const Problem& problem,
                                              const Eigenvector& vector);

/// Its product is positive with each signed generator, and zero with each free one.
[[nodiscard]] ExactVector normal_of(const RowsInUnknowns& rows);

/// Whole weights with which the generators cancel, positive but for these.
[[nodiscard]] std::optional<PolynomialRow> relation_of(const RowsInUnknowns& rows, const Support& any_sign);

/// The rule `cone`, which shows that the unknowns stand for the cone. It is empty if the problem has none.
[[nodiscard]] std::string cone_line(const RowsInUnknowns& rows, const Problem& problem);

}  // namespace paretoeig
