#pragma once

#include "solve/tasks/task.hpp"
#include "stages/job.hpp"

namespace paretoeig {

/// Solves leaves of the branch until about this much work is spent, and names the branches that are left.
[[nodiscard]] Record visit_branch(const Job& job, const Branch& branch, double work);

}  // namespace paretoeig
