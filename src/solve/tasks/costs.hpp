/// What visits cost, in seconds on one thread. The constants are fitted to the benchmark's runs on one AVX-512 core.
#pragma once

#include "solve/tasks/task.hpp"
#include "stages/job.hpp"

namespace paretoeig {

/// To find and prove one root of a generic support of k indices, and all of them.
[[nodiscard]] double root_seconds(const Problem& problem, double k);
[[nodiscard]] double counting_seconds(const Problem& problem, double k);

/// To prove and report one eigenpair of a matrix in double-double arithmetic.
[[nodiscard]] double double_double_seconds(const Problem& problem, double k);

/// To solve a matrix's support that screening has left open, or a tensor's by Perron's theorem.
[[nodiscard]] double solving_seconds(const Problem& problem, double k);

struct Enumeration {
  double seconds = 0;
  double unavoidable_seconds = 0;  ///< Those of a matrix's supports that seem to have an eigenpair.
  double open_share = 0;           ///< Of a matrix's supports, those whose roots screening does not isolate.
};

/// From random paths through the tree of supports, which signs may cut short.
[[nodiscard]] Enumeration sample_enumeration(const Job& job);

/// From a few of the nodes of each level of the job's SupportTree, which stand for the others.
[[nodiscard]] Enumeration sample_tree(const Job& job);

/// What a leaf of that tree with this many indices is expected to cost, unless it is degenerate.
[[nodiscard]] double leaf_seconds(const Job& job, int size);

/// For a matrix problem of n variables, some of them free: a face on which k are not fixed at zero.
[[nodiscard]] double mixed_seconds(const Problem& problem, double k, double free);

/// The block's share of the work on all supports, roughly.
[[nodiscard]] double share_of_work(const Job& job, const Block& block);

}  // namespace paretoeig
