/// Facts about a problem or a tensor, short of its spectrum.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "paretoeig/solve.hpp"

namespace paretoeig {

enum class Copositive { strictly, weakly, no, unknown };

[[nodiscard]] std::string_view to_string(Copositive verdict);

struct Copositivity {
  Copositive verdict = Copositive::unknown;  ///< Unknown only if the run was incomplete.
  Status status = Status::incomplete;        ///< Of the verdict.
  bool symmetrized = false;                  ///< Whether the tensor was not symmetric as given.
  std::optional<double> least_eigenvalue;    ///< The least that was found.
  std::vector<double> witness;               ///< Its eigenvector, which sums to 1.
  double witness_value = 0;                  ///< T x^m at the witness.
};

/// Whether T x^m ≥ 0, or > 0, for all x ≥ 0 but 0. The least Pareto eigenvalue of (T - λI) x^(m-1), for T symmetrised,
/// is the minimum of T x^m over x ≥ 0 with Σ x_i^m = 1.
[[nodiscard]] Copositivity copositive(const Tensor& tensor, const SolveOptions& options = {});

struct ProblemInfo {
  struct Part {
    std::string name;
    int power = 0;
    std::size_t nonzeros = 0;
    bool symmetric = false;
  };
  struct Result {
    std::string statement;
    std::optional<bool> applies;  ///< Nothing if its hypotheses could not be decided quickly.
    std::string reason;
  };

  std::string equation;
  int order = 0;
  int dimension = 0;
  int degree = 0;
  int generators = 0;  ///< Of the cone, if there is one.
  std::vector<Part> parts;
  /// Whether the leading tensor's form vanishes nowhere on the cone but at 0. Nothing if that was not decided quickly.
  std::optional<bool> regular;
  Rational bound;
  Rational supports;
  double estimated_seconds = 0;  ///< For `solve` on one thread.
  std::vector<Result> results;   ///< The paper's theorems.
};

[[nodiscard]] ProblemInfo info(const Problem& problem);

}  // namespace paretoeig
