/// λ is a Pareto eigenvalue exactly when, for some non-empty support J, the rows in J vanish at an x that is positive
/// on J and zero elsewhere, and the other rows are non-negative there. With k = |J| and degree d in λ, the rows in J
/// have at most d·k·(m-1)^(k-1) isolated roots, and that many distinct regular roots prove that there is no other.
/// `solve` finds them, proves them, counts them and tests their signs, for every support that it cannot exclude.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "paretoeig/problem.hpp"
#include "paretoeig/progress.hpp"
#include "paretoeig/spectrum.hpp"

namespace paretoeig {

/// How `solve` decides which supports to visit. All give the same spectrum.
enum class Method {
  automatic,  ///< Whichever is expected to be quicker.
  search,     ///< Branch and bound, for matrices.
  enumerate,  ///< All that structure and signs do not exclude.
};

/// From "auto", "search" or "enumerate". Throws InputError otherwise.
[[nodiscard]] Method parse_method(std::string_view name);

struct SolveOptions {
  int threads = 0;                     ///< 0 takes OpenMP's default.
  std::uint64_t seed = 0;              ///< Of the start systems. The spectrum does not depend on it.
  std::optional<double> time_limit{};  ///< Seconds, after which what was found is returned as incomplete.
  bool force = false;                  ///< Accept a job of more than limits::unforced_seconds.
  bool prune = true;                   ///< Use structure, signs and the other shortcuts. False visits every root.
  /// Finished work is saved here as it goes, and what the file already holds is not done again.
  std::string checkpoint{};
  ProgressCallback progress{};
  std::function<void(const std::string&)> warn{};  ///< Told of trouble with the checkpoint.
  Method method = Method::automatic;
  Question question{};  ///< By default, the whole spectrum.
  bool exact = false;   ///< Find Spectrum::exact_values too. It is for matrices.
};

/// The whole spectrum, or the part that is asked for. Throws InputError for bad options and for a job that is too
/// large.
[[nodiscard]] Spectrum solve(const Problem& problem, const SolveOptions& options = {});

/// A rough time for `solve` on one thread, from random samples of the work. It takes up to a few seconds itself.
[[nodiscard]] double estimated_seconds(const Problem& problem);

}  // namespace paretoeig
