#pragma once

#include <list>

#include "paretoeig/solve.hpp"
#include "validate/examiner.hpp"
#include "validate/listed.hpp"

namespace paretoeig {

/// The eigenvalues about claims that have no vector, each time by a narrower question.
class Neighbourhoods {
 public:
  /// All must outlive it. Of the options, it takes those that say how to solve.
  Neighbourhoods(const Problem& problem, const Examiner& examiner, const SolveOptions& options,
                 const std::vector<Claim>& claims);

  /// An answer that has the eigenvalues within the radius, or at least one of them. Null if that is out of reach.
  [[nodiscard]] const Listed* about(double value, double radius);

 private:
  [[nodiscard]] const Listed* ask(const Question& question);

  const Problem& problem_;
  const Examiner& examiner_;
  SolveOptions options_;
  Interval hull_;  // of the claims without a vector
  bool takes_hull_;
  int refusals_ = 0;
  std::list<Spectrum> spectra_;
  std::list<Listed> answers_;
};

}  // namespace paretoeig
