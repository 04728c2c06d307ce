/// All ranks work on rank 0's problem. So a rank that was started on another must be refused, not overruled.
#pragma once

#include "cli/arguments.hpp"
#include "mpi/ranks.hpp"

namespace paretoeig::cli {

/// The whole part of a rank other than 0: it says what it was started on, and then works for rank 0.
void serve_rank_zero(int count, const char* const* words, Ranks& ranks);

/// On rank 0: throws InputError if another rank was started on another command or problem. A rank that can read its
/// files is judged by their data, and one that cannot by their names. `problem` is null for a command that is not
/// spread.
void check_ranks(const Arguments& arguments, const Problem* problem, Ranks& ranks);

}  // namespace paretoeig::cli
