/// Where the term in λ has rank one, a support has one root, and a linear system gives it.
#include "certify/signs/double_double_signs.hpp"
#include "stages/stage.hpp"

namespace paretoeig {

// With T_1 = b cᵀ, x is a multiple of T_0^-1 b, and any column of T_1 that is not zero will do for b.
bool add_only_finding(const Job& job, const FaceBasis& face_basis, std::vector<Finding>& findings) {
  thread_local SmallInverse inverse;
  thread_local DoubleDoubleRoot root;
  const MatrixPolynomial& matrix = *job.matrix;
  const std::vector<int> indices = members(face_basis.basis);
  std::pair largest(indices[0], indices[0]);
  inverse.start(static_cast<int>(indices.size()));
  for (int place = 0; const int i : indices) {
    double* row = inverse.row(place++);
    for (const int j : indices) {
      *row++ = matrix.row(0, i)[j];
      if (std::abs(matrix.row(1, i)[j]) > std::abs(matrix.row(1, largest.first)[largest.second])) largest = {i, j};
    }
  }
  inverse.invert();
  std::vector<double> x;
  inverse.apply(mapped(indices, [&](int i) { return matrix.row(1, i)[largest.second]; }), x);
  double slope = 0;
  for (std::size_t j = 0; j < x.size(); ++j) slope += matrix.row(1, largest.first)[indices[j]] * x[j];
  return root.prove(matrix, face_basis.basis, -matrix.row(1, largest.first)[largest.second] / slope, x) &&
         add_pencil_findings(job.reduction, matrix, face_basis, root, findings);
}

Retry by_rank_one(Attempt& attempt, Effort /*effort*/) {
  std::vector<Finding> findings;
  if (!add_only_finding(attempt.job(), attempt.face_basis(), findings)) return Retry::no;
  attempt.outcome.roots = 1;
  attempt.take_candidates({}, true, std::move(findings));
  return Retry::no;
}

}  // namespace paretoeig
