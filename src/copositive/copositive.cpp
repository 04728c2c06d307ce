#include <algorithm>
#include <cmath>

#include "copositive/definiteness.hpp"
#include "enumerate/run.hpp"
#include "host/environment.hpp"
#include "host/stop.hpp"
#include "paretoeig/copositive.hpp"
#include "paretoeig/limits.hpp"
#include "problem/float_tensor.hpp"

namespace paretoeig {
namespace {

Problem eigenproblem_of(const Tensor& symmetric, std::vector<Generator> generators) {
  const bool by_norm = !generators.empty() && symmetric.order() % 2 == 1;
  const Problem problem = by_norm ? Problem::z_pencil(Form::a_minus_lambda_b, symmetric)
                                  : Problem::pencil(Form::a_minus_lambda_b, symmetric,
                                                    Tensor::identity(symmetric.order(), symmetric.dimension()));
  return generators.empty() ? problem : problem.with_cone(std::move(generators));
}

/// B x^m
double weight_of(const Problem& problem, const std::vector<double>& x) {
  if (problem.z_sign() != 0) return std::pow(dot(x, x), problem.order() / 2.0);
  double sum = 0;
  for (const double component : x) sum += std::pow(component, problem.order());
  return sum;
}

}  // namespace

std::string_view to_string(Copositive verdict) {
  constexpr std::array names{"strictly", "weakly", "not", "unknown"};
  return names.at(static_cast<std::size_t>(verdict));
}

Copositivity copositive(const Tensor& tensor, const SolveOptions& options) {
  return copositive_on_cone(tensor, {}, options);
}

Copositivity copositive_on_cone(const Tensor& tensor, std::vector<Generator> generators, const SolveOptions& options) {
  const Environment environment;
  Monitor monitor(options.time_limit, options.progress);
  Copositivity result;
  result.generators = static_cast<int>(generators.size());
  std::optional<Problem> problem;
  const bool prepared = unless_stopped([&] {
    const Obedience obedience(monitor, Obedience::When::after_grace);
    result.symmetrized = !tensor.is_symmetric();
    problem = eigenproblem_of(result.symmetrized ? tensor.symmetrized() : tensor, std::move(generators));
  });
  monitor.rethrow();
  if (!prepared) return result;
  const Spectrum spectrum = solve_with(*problem, options, monitor);
  if (spectrum.eigenvalues.empty()) return result;
  const Eigenvalue& least = spectrum.eigenvalues.front();
  result.least_eigenvalue = least.value;
  result.witness = least.eigenvectors.at(0).x;
  result.witness_value = least.value * weight_of(*problem, result.witness);
  // One proved negative eigenvalue settles it, whatever else is open.
  result.status = least.value < 0 && least.enclosure ? Status::certified : spectrum.status;
  if (result.status == Status::incomplete) return result;
  result.verdict = least.value < 0 ? Copositive::no : least.value > 0 ? Copositive::strictly : Copositive::weakly;
  return result;
}

std::optional<bool> is_strictly_copositive(const Tensor& tensor, double seconds) {
  for (int i = 0; i < tensor.dimension(); ++i) {
    if (tensor.at(Tensor::Index(tensor.order(), i)).sign() <= 0) return false;
  }
  if (!tensor.has_negative_entry()) return true;
  if (tensor.dimension() > limits::enumerated_dimension) return std::nullopt;
  const Copositivity result = copositive(tensor, {.time_limit = seconds});
  if (result.status != Status::certified) return std::nullopt;
  return result.verdict == Copositive::strictly;
}

}  // namespace paretoeig
