#pragma once

#include <span>

#include "arithmetic/random.hpp"
#include "paretoeig/admm.hpp"
#include "problem/data/float_tensor.hpp"
#include "problem/data/terms.hpp"

namespace paretoeig {

/// Throws InputError if there is an obstacle.
void require_model(const Problem& problem);

/// The paper's optimisation model (see admm.hpp), and its iteration.
class Model {
 public:
  /// Throws InputError if the model does not fit.
  Model(const Problem& problem, const AdmmOptions& options);

  [[nodiscard]] std::vector<double> random_start(Random& random) const;
  /// `start` is u followed by v. `history` may be null.
  [[nodiscard]] AdmmRun run(std::span<const double> start, std::vector<AdmmResult::Iterate>* history) const;
  /// φ at the feasible point along (x, (m-1)^(-1/m) x / λ), which is stationary if (λ, x) is an eigenpair.
  [[nodiscard]] double objective_along(double lambda, std::span<const double> x) const;

  double gamma1 = 0;
  double gamma2 = 0;
  double beta = 1;

 private:
  void choose_parameters(const Problem& problem, const AdmmOptions& options);
  void check(AdmmRun& run, bool met_rule, double objective) const;

  int m_;
  int n_;
  double theta_;
  FloatTensor a_;
  FloatTensor b_;
  double tolerance_;
  int max_iterations_;
  bool automatic_;
  double u_size_ = 1;  // of a typical solution
};

}  // namespace paretoeig
