#include <cstdlib>

#include "mpi/ranks.hpp"
#include "solve/run.hpp"

namespace paretoeig {

Ranks::Ranks() {
  for (const char* name : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE"}) {
    if (const char* size = std::getenv(name)) count_ = static_cast<int>(std::strtol(size, nullptr, 10));
  }
}

Ranks::~Ranks() = default;

void Ranks::serve(const RankStart& /*start*/, int /*threads*/) {}

const std::vector<RankStart>& Ranks::others() { return others_; }

SparseSpectrum Ranks::solve(const Problem& problem, const SolveOptions& options) {
  if (count_ > 1 && options.warn) {
    options.warn("this build has no MPI, so each rank solves the whole problem; configure with -DPARETOEIG_MPI=ON");
  }
  return solve_sparsely(problem, options);
}

}  // namespace paretoeig
