/// One run on several machines. Rank 0 is the program as usual, and lends its blocks to the other ranks, which need
/// no files and print nothing. Without PARETOEIG_MPI, or without a launcher, there is only rank 0.
#pragma once

#include "paretoeig/solve.hpp"

namespace paretoeig {

/// Lives as long as the program. On a rank other than 0 it does that rank's whole part before it returns.
class Ranks {
 public:
  Ranks();
  Ranks(const Ranks&) = delete;
  Ranks& operator=(const Ranks&) = delete;
  ~Ranks();  // NOLINT(performance-trivially-destructible): with MPI it is not

  [[nodiscard]] bool is_first() const { return rank_ == 0; }
  /// As `solve`, on all ranks. Rank 0 may call it once.
  [[nodiscard]] Spectrum solve(const Problem& problem, const SolveOptions& options);

 private:
  int rank_ = 0;
  int count_ = 1;
  bool launched_ = false;
  bool others_waiting_ = false;
};

}  // namespace paretoeig
