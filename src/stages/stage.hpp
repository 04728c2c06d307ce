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
