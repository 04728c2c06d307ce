#pragma once

#include "certify/exclusion.hpp"
#include "certify/perron.hpp"
#include "problem/matrix_polynomial.hpp"
#include "problem/reduction.hpp"

namespace paretoeig {

/// What each stage may spend on one support, in the units of Budget. Algebra and subdivision first take turns with
/// small shares of theirs, as either may be the cheaper by far.
struct Budgets {
  double algebra = 8e9;
  double linear_algebra = 1e12;
  double subdivision = 2e10;
  double approximation = 5e9;
  double precise_path = 3e9;
  int tracking_rounds = 5;
};

/// What all threads share while a problem is solved. None of it changes.
struct Job {
  /// Without `faces` it is good only for estimates, until the reduction has found them.
  explicit Job(const Problem& problem, bool faces = true)
      : reduction(problem),
        signs(reduction.system()),
        one_signed(reduction.system()),
        matrix(make_matrix_polynomial(reduction.system())) {
    if (faces) reduction.find_faces();
  }

  /// Whether a support can do without screening.
  [[nodiscard]] bool has_quick_perron_root(const Support& support) const {
    return prune && matrix && one_signed.sign_on(support) != 0;
  }

  Reduction reduction;
  SignArgument signs;
  OneSignedRows one_signed;
  std::optional<MatrixPolynomial> matrix;
  std::uint64_t seed = 0;
  bool prune = true;
  Budgets budgets;
};

}  // namespace paretoeig
