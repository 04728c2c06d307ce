#pragma once

#include "paretoeig/batch.hpp"
#include "problem/data/sparse_spectrum.hpp"

namespace paretoeig {

/// As `solve_batch`, but the eigenvectors stay sparse.
bool solve_batch_sparsely(const ProblemSource& source, const BatchSink<SparseSpectrum>& sink,
                          const BatchOptions& options);

}  // namespace paretoeig
