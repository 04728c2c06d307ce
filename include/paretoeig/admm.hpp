/// The linearised ADMM of Ling, He and Qi (arXiv 1507.03412, section 5), for w = (λ^m A + λB - I) x^(m-1).
///
/// It seeks a stationary point of   max φ(u, v) = m (m-1)^(1/m - 1) v·u^[m-1] - B u^m
///                                  s.t. A u^m + Σ v_i^m = 1,  u ≥ 0,  v ≥ 0,
/// at which λ = φ^(1/(m-1)) and x = u are an eigenpair. It finds one positive eigenvalue a run, and proves nothing.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "paretoeig/solve.hpp"

namespace paretoeig {

struct AdmmOptions {
  std::vector<double> start{};  ///< u = v at the start of a single run. If empty, the starts are random.
  int starts = 1;
  /// The proximal weights and the penalty. With either γ given, β is 1 and random starts are uniform in (0, 1), as in
  /// the paper. With neither, all of these follow the scale of the data.
  std::optional<double> gamma1{};
  std::optional<double> gamma2{};
  std::optional<double> beta{};
  double tolerance = 1e-6;
  int max_iterations = 20'000;
  std::uint64_t seed = 0;
  int threads = 0;
  ProgressCallback progress{};
  std::optional<double> time_limit{};  ///< Seconds.
};

enum class AdmmOutcome {
  converged,  ///< The stopping rule was met at u ≠ 0.
  zero,       ///< It was met at u = 0, which is no eigenvector.
  diverged,   ///< It was not met in time, or the iterates overflowed.
};

[[nodiscard]] std::string_view to_string(AdmmOutcome outcome);

struct AdmmRun {
  AdmmOutcome outcome = AdmmOutcome::diverged;
  int iterations = 0;
  double value = 0;       ///< NaN where φ has no real root.
  std::vector<double> x;  ///< The final u, unscaled.
  std::vector<double> w;
  double residual = 0;    ///< The largest violation of complementarity, relative to the size of the terms.
  bool verified = false;  ///< Converged, with a residual that the tolerance explains.
};

struct AdmmResult {
  struct Share {
    int count = 0;
    double share = 0;
    Interval confidence;  ///< 95%, by Clopper and Pearson.
  };
  struct Reached {
    double value = 0;
    int count = 0;
  };
  struct Iterate {
    double error = 0;      ///< Of the stopping rule.
    double objective = 0;  ///< -φ
  };

  std::string equation;
  double gamma1 = 0;
  double gamma2 = 0;
  double beta = 0;
  std::vector<AdmmRun> runs;
  std::array<Share, 3> shares;   ///< In the order of AdmmOutcome.
  std::vector<Reached> reached;  ///< The distinct values of the verified runs, ascending.
  std::vector<Iterate> history;  ///< Of the first verified run, or else of the first run.
  bool stopped = false;          ///< By the time limit or the callback. Unfinished runs are left out.
  std::vector<std::string> warnings;
  std::string read{};  ///< See Problem::how_read.
};

/// Throws InputError unless the problem has the paper's form with C = -I, on the orthant.
[[nodiscard]] AdmmResult admm(const Problem& problem, const AdmmOptions& options = {});

}  // namespace paretoeig
