#pragma once

#include <optional>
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
  std::vector<double> witness;               ///< Its eigenvector, or any x that shows the verdict. It sums to 1.
  double witness_value = 0;                  ///< T x^m at the witness.
  int generators = 0;                        ///< Of the cone, if there is one. The witness is then a mean of them.
  /// A positive multiple of the witness before rounding, at which T x^m was computed exactly and has the verdict's
  /// sign. Empty where the proof of the least eigenvalue stands for that.
  std::vector<Rational> exact_witness{};
  std::string read{};                     ///< For the caller to fill in; see Problem::how_read.
  std::optional<Interval> bracket{};      ///< Proved to hold the least eigenvalue, also where that was not reached.
  std::optional<Rational> exact_value{};  ///< T x^m at `exact_witness`.
  bool all_free = false;                  ///< Whether every variable is free, so that the verdict is on definiteness.
  std::vector<std::string> names{};       ///< See Problem::names.
};

/// Whether T x^m ≥ 0, or > 0, for all x ≥ 0 but 0. The least Pareto eigenvalue of (T - λI) x^(m-1), for T symmetrised,
/// is the minimum of T x^m over x ≥ 0 with Σ x_i^m = 1. Above order 2 it may be only bracketed, unless `force` is set.
[[nodiscard]] Copositivity copositive(const Tensor& tensor, const SolveOptions& options = {});

/// The same for x in the cone of the generators, or in the orthant if there are none. At odd order Σ x_i^m is no norm
/// there, so the least eigenvalue is the minimum over ‖x‖₂ = 1.
[[nodiscard]] Copositivity copositive_on_cone(const Tensor& tensor, std::vector<Generator> generators,
                                              const SolveOptions& options = {});

/// The verdict alone, which is often far quicker. It stops as soon as that is proved, so there may be no least
/// eigenvalue, and for `strictly` no witness.
[[nodiscard]] Copositivity copositive_verdict(const Tensor& tensor, std::vector<Generator> generators = {},
                                              const SolveOptions& options = {});

/// Either of those for a problem, which stands for its term in λ^0, on its cone or with its free variables. So it takes
/// what `parse_polynomial` gives.
[[nodiscard]] Copositivity copositive_form(const Problem& form, bool verdict_only, const SolveOptions& options = {});

}  // namespace paretoeig
