#pragma once

#include <functional>
#include "cli/arguments.hpp"
#include "cli/terminal.hpp"
#include "mpi/ranks.hpp"

namespace paretoeig::cli {

/// Throws InputError for bad input.
[[nodiscard]] ExitStatus run_command(Arguments arguments, Ranks& ranks);

// What is looked at before a command starts, so that a long run cannot end in a loss.

/// The files that name the problem, without :VARIABLE. Names such as I are among them.
[[nodiscard]] std::vector<std::string> problem_files(const Arguments& arguments);

/// Throws InputError if a result could not be written, or would replace an input or another result.
void check_outputs(const Arguments& arguments);

/// Warns of each of these options that was typed, with `why` it has no effect.
void warn_unused(const Arguments& arguments, std::initializer_list<const char*> options, std::string_view why);

/// `solve --batch` and `copositive --batch`.
[[nodiscard]] ExitStatus run_batch(const Arguments& arguments, Terminal& terminal);

// All ranks work on rank 0's problem. So a rank that was started on another must be refused, not overruled.

/// The whole part of a rank other than 0: it says what it was started on, and then works for rank 0.
void serve_rank_zero(int count, const char* const* words, Ranks& ranks);

/// On rank 0: throws InputError if another rank was started on another command or problem. A rank that can read its
/// files is judged by their data, and one that cannot by their names. `problem` is null for a command that is not
/// spread.
void check_ranks(const Arguments& arguments, const Problem* problem, Ranks& ranks);

/// Runs the program, and returns its exit status. Whatever goes wrong, in a library too, is a message on standard error
/// and the status `bad_input`.
[[nodiscard]] ExitStatus run_guarded(const std::function<ExitStatus()>& program);

}  // namespace paretoeig::cli
