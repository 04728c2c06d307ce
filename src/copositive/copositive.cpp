#include <algorithm>
#include <cmath>

#include "copositive/definiteness.hpp"
#include "host/environment.hpp"
#include "paretoeig/copositive.hpp"
#include "paretoeig/limits.hpp"

namespace paretoeig {
namespace {

Problem eigenproblem_of(const Tensor& symmetric) {
  return Problem::pencil(Form::a_minus_lambda_b, symmetric, Tensor::identity(symmetric.order(), symmetric.dimension()));
}

}  // namespace

std::string_view to_string(Copositive verdict) {
  constexpr std::array names{"strictly", "weakly", "not", "unknown"};
  return names.at(static_cast<std::size_t>(verdict));
}

Copositivity copositive(const Tensor& tensor, const SolveOptions& options) {
  const Environment environment;
  const Spectrum spectrum = solve(eigenproblem_of(tensor.symmetrized()), options);
  Copositivity result;
  result.symmetrized = !tensor.is_symmetric();
  if (spectrum.eigenvalues.empty()) return result;
  const Eigenvalue& least = spectrum.eigenvalues.front();
  result.least_eigenvalue = least.value;
  result.witness = least.eigenvectors.at(0).x;
  for (const double x : result.witness) result.witness_value += least.value * std::pow(x, tensor.order());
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
  const auto& entries = tensor.nonzeros();
  if (std::all_of(entries.begin(), entries.end(), [](const auto& entry) { return entry.value.sign() > 0; }))
    return true;
  if (tensor.dimension() > limits::enumerated_dimension) return std::nullopt;
  const Copositivity result = copositive(tensor, {.time_limit = seconds});
  if (result.status != Status::certified) return std::nullopt;
  return result.verdict == Copositive::strictly;
}

}  // namespace paretoeig
