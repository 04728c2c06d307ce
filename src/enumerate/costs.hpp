/// What visits cost, in seconds on one thread. The constants are fitted to the benchmark's runs on one AVX-512 core.
#pragma once

#include "stages/job.hpp"

namespace paretoeig {

/// To find and prove one root of a generic support of k indices, and all of them.
[[nodiscard]] double root_seconds(const Problem& problem, double k);
[[nodiscard]] double counting_seconds(const Problem& problem, double k);

/// To prove and report one eigenpair of a matrix in double-double arithmetic.
[[nodiscard]] double quick_seconds(const Problem& problem, double k);

/// To solve a matrix's support that screening has left open, or a tensor's by Perron's theorem.
[[nodiscard]] double solving_seconds(const Problem& problem, double k);

struct Enumeration {
  double seconds = 0;
  double unavoidable_seconds = 0;  ///< Those of a matrix's supports that seem to have an eigenpair.
  double open_share = 0;           ///< Of a matrix's supports, those whose roots screening does not isolate.
};

/// From random paths through the tree of supports, which signs may cut short.
[[nodiscard]] Enumeration sample_enumeration(const Job& job);

}  // namespace paretoeig
