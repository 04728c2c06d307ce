#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "admm/model.hpp"
#include "copositive/definiteness.hpp"
#include "host/environment.hpp"
#include "host/monitor.hpp"
#include "host/stop.hpp"
#include "paretoeig/validate.hpp"
#include "problem/data/terms.hpp"
#include "solve/assemble/assemble.hpp"

namespace paretoeig {
namespace {

/// For m > 2 the components of v off the support fall only like a power of the iteration's number.
constexpr int many_iterations = 200'000;
constexpr double objective_tolerance = 1e-9;

/// How far from its eigenpair a run with this residual may be, allowing for a condition number of 100.
double matching_tolerance(double residual) { return std::clamp(100 * residual, 1e-6, 0.1); }

std::optional<CrossCheck::Maximum> check_maximum(const Problem& problem, const Spectrum& spectrum,
                                                 const AdmmResult& runs) {
  const Tensor a = term_of(problem, problem.order());
  if (spectrum.status == Status::incomplete || !spectrum.intervals.empty() || !a.is_symmetric() ||
      !term_of(problem, 1).is_symmetric() || is_strictly_copositive(a, 1 + 2 * spectrum.work.seconds) != true) {
    return std::nullopt;
  }
  if (spectrum.eigenvalues.empty()) return CrossCheck::Maximum();  // the theorem promises an eigenvalue
  const Model model(problem, {});
  const Eigenvalue& largest = spectrum.eigenvalues.back();
  CrossCheck::Maximum maximum{.from_spectrum = std::pow(largest.value, problem.order() - 1),
                              .at_eigenvector = model.objective_along(largest.value, largest.eigenvectors.at(0).x)};
  for (const AdmmRun& run : runs.runs) {
    if (run.verified && run.value > 0)
      maximum.best_of_runs = std::max(maximum.best_of_runs, model.objective_along(run.value, run.x));
  }
  const double margin = objective_tolerance * std::abs(maximum.from_spectrum);
  maximum.agrees = std::abs(maximum.at_eigenvector - maximum.from_spectrum) <= margin &&
                   maximum.best_of_runs <= maximum.from_spectrum + margin;
  return maximum;
}

}  // namespace

CrossCheck cross_check(const Problem& problem, const Spectrum& spectrum, AdmmOptions options) {
  const Environment environment;
  options.max_iterations = std::max(options.max_iterations, many_iterations);
  CrossCheck check;
  Monitor monitor(std::exchange(options.time_limit, {}), {});
  const CancellationScope cancellation(monitor);
  check.admm = admm(problem, options);
  if (check.admm.stopped) monitor.stop();
  std::vector<Claim> claims;
  std::vector<double> tolerances;
  for (const AdmmRun& run : check.admm.runs) {
    if (!run.verified) continue;
    claims.push_back({run.value, run.x});
    tolerances.push_back(matching_tolerance(run.residual));
  }
  const double loosest = std::max(matching_tolerance(0), largest_modulus(tolerances));
  check.validation =
      validate(problem, claims, {.tolerance = loosest, .spectrum = spectrum, .solve = {.progress = options.progress}});
  for (std::size_t i = 0; i < claims.size(); ++i) {
    const Validation::Judgement& claim = check.validation.claims[i];
    const bool listed =
        claim.nearest && std::abs(*claim.nearest - claim.value) <= tolerances[i] * std::abs(claim.value);
    if (listed || claim.verdict == ClaimVerdict::unchecked || spectrum.status == Status::incomplete) continue;
    check.contradictions.push_back(fmt::format("the ADMM converged to λ = {:.10g}, which is not in the {} spectrum",
                                               claim.value, to_string(spectrum.status)));
  }
  if (check.validation.stopped) monitor.stop();
  if (!monitor.was_stopped()) {
    Monitor rest({}, options.progress);
    const CancellationScope to_the_caller(rest);
    unless_stopped([&] { check.maximum = check_maximum(problem, spectrum, check.admm); });
    rest.rethrow();
    if (rest.was_stopped()) monitor.stop();
  }
  if (monitor.was_stopped()) {
    mark_stopped(*check.validation.spectrum,
                 fmt::format("during the cross-check; the spectrum itself was {}", to_string(spectrum.status)));
  }
  if (check.maximum && !check.maximum->agrees) {
    check.contradictions.emplace_back("λ_max^(m-1) is not the maximum of the optimisation model");
  }
  return check;
}

}  // namespace paretoeig
