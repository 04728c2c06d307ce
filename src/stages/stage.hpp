/// The methods that can settle a support. Each has a file of its own, and its rows in the table of support_solver.cpp.
#pragma once

#include "host/budget.hpp"
#include "problem/data/solution.hpp"
#include "problem/layouts/dense_system.hpp"
#include "stages/attempt.hpp"

namespace paretoeig {

/// Makes candidates of the real roots of the set. `refined` gives one of them in ball arithmetic.
void take_roots(Attempt& attempt, const Subproblem& subproblem, const RootSet& roots, bool complete,
                const std::function<std::optional<BallRoot>(std::size_t)>& refined);
/// The same for the roots that the attempt's count has proved.
void take_counted_roots(Attempt& attempt, bool complete);
/// Adds the eigenpair, if there is one, of a support that `Job::is_metzler_on`. False if that is left open.
[[nodiscard]] bool add_perron_finding(const Job& job, const FaceBasis& face_basis, std::vector<Finding>& findings);
/// The same for a job that `has_one_root`.
[[nodiscard]] bool add_only_finding(const Job& job, const FaceBasis& face_basis, std::vector<Finding>& findings);
/// Refines the real roots that screening has left of a matrix problem, and takes them with the `exact` solutions as
/// all.
void take_screened(Attempt& attempt, const std::vector<Screened::Root>& roots, Solutions exact = {});

/// The eigenpairs that are proved at the root near this one, of a matrix problem. λ and x are in the problem's units.
/// Ball arithmetic is tried only if `thorough`.
[[nodiscard]] std::vector<Finding> proved_near(const Job& job, const Support& support, double lambda,
                                               std::vector<double> x, bool thorough);

/// A guess that it lies away from the orthant, where subdivision need not look.
[[nodiscard]] bool cluster_seems_outside(const NearLowRank& low_rank);

/// Until one of the job's stages ends the attempt. If none does, the support stays open.
void go_through_stages(Attempt& attempt);

Retry by_components(Attempt& attempt, Effort effort);
Retry by_low_rank(Attempt& attempt, Effort effort);
Retry by_mixed_volume(Attempt& attempt, Effort effort);
Retry by_root_separation(Attempt& attempt, Effort effort);
Retry by_algebra(Attempt& attempt, Effort effort);
Retry by_screened_roots(Attempt& attempt, Effort effort);
Retry by_careful_screening(Attempt& attempt, Effort effort);
Retry by_fine_screening(Attempt& attempt, Effort effort);
Retry by_rank_one(Attempt& attempt, Effort effort);
Retry by_two_scales(Attempt& attempt, Effort effort);
Retry by_metzler(Attempt& attempt, Effort effort);
Retry by_perron(Attempt& attempt, Effort effort);
Retry by_counting(Attempt& attempt, Effort effort);
Retry by_precise_paths(Attempt& attempt, Effort effort);
Retry by_subdivision(Attempt& attempt, Effort effort);
// These always end the attempt, with or without a proof.
Retry by_cells(Attempt& attempt, Effort effort);
Retry by_high_precision(Attempt& attempt, Effort effort);
Retry by_iteration(Attempt& attempt, Effort effort);

// The last resort, which proves nothing about singular solutions: the Levenberg-Marquardt iteration from many seeds,
// first in double precision and then at 1024 bits, and signs judged with a tolerance of about 1e-21.

/// The subproblem has unit rows. `lambda_varies` means that the solutions' λ are too many to be isolated values.
[[nodiscard]] Solutions approximate_solutions(const Subproblem& subproblem, Points seeds, Budget& budget);

}  // namespace paretoeig
