/// One run on several machines. Rank 0 is the program as usual, and lends its blocks to the other ranks, which need
/// no files and print nothing. Without PARETOEIG_MPI, or without a launcher, there is only rank 0.
#pragma once

#include "paretoeig/solve.hpp"
#include "problem/data/sparse_spectrum.hpp"

namespace paretoeig {

/// What a rank was started on, in lines of text that only the front understands.
struct RankStart {
  std::string words{};
  std::string fingerprint{};
  std::string options{};
};

/// Lives as long as the program.
class Ranks {
 public:
  Ranks();
  Ranks(Ranks&&) = delete;
  ~Ranks();  // NOLINT(performance-trivially-destructible): with MPI it is not

  [[nodiscard]] bool is_first() const { return rank_ == 0; }
  /// The whole part of a rank other than 0. With 0 threads it takes as many as rank 0 was asked to.
  void serve(const RankStart& start, int threads);
  /// On rank 0: what the ranks from 1 on were started on. It waits until all have said.
  [[nodiscard]] const std::vector<RankStart>& others();
  /// As `solve`, on all ranks. Rank 0 may call it once.
  [[nodiscard]] SparseSpectrum solve(const Problem& problem, const SolveOptions& options);

 private:
  int rank_ = 0;
  int count_ = 1;
  [[maybe_unused]] bool launched_ = false;  // only with MPI
  std::vector<RankStart> others_;
};

}  // namespace paretoeig
