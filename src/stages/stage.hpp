/// The methods that can settle a support. Each has a file of its own, and its rows in the table of support_solver.cpp.
#pragma once

#include "stages/attempt.hpp"

namespace paretoeig {

/// How much of its budget a method gets. Methods take turns with small shares, as any may be the cheapest by far.
enum class Effort { quick, moderate, full };

enum class StageResult {
  settled,  ///< The outcome is final.
  open,
  futile,  ///< Open, and more effort with this method would not help.
};

struct Stage {
  bool (*applies)(Attempt&);
  StageResult (*method)(Attempt&, Effort);
  Effort effort = Effort::full;
};

/// Makes candidates of the real roots that the attempt's count has proved, and returns whether they settle it.
bool take_counted_roots(Attempt& attempt, bool complete);
/// Until the outcome is final.
void go_through_stages(Attempt& attempt);

StageResult by_parts(Attempt& attempt, Effort effort);
StageResult by_low_rank(Attempt& attempt, Effort effort);
StageResult by_mixed_volume(Attempt& attempt, Effort effort);
StageResult by_root_gap(Attempt& attempt, Effort effort);
StageResult by_algebra(Attempt& attempt, Effort effort);
StageResult by_screened_roots(Attempt& attempt, Effort effort);
StageResult by_careful_screening(Attempt& attempt, Effort effort);
StageResult by_quick_perron(Attempt& attempt, Effort effort);
StageResult by_perron(Attempt& attempt, Effort effort);
StageResult by_counting(Attempt& attempt, Effort effort);
StageResult by_precise_paths(Attempt& attempt, Effort effort);
StageResult by_subdivision(Attempt& attempt, Effort effort);
// These always end the attempt, with or without a proof.
StageResult by_cells(Attempt& attempt, Effort effort);
StageResult by_high_precision(Attempt& attempt, Effort effort);
StageResult by_iteration(Attempt& attempt, Effort effort);

}  // namespace paretoeig
