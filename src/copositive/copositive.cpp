#include <algorithm>
#include <cmath>
#include <numeric>

#include "copositive/definiteness.hpp"
#include "copositive/quick.hpp"
#include "host/environment.hpp"
#include "host/stop.hpp"
#include "host/team.hpp"
#include "paretoeig/copositive.hpp"
#include "paretoeig/limits.hpp"
#include "problem/data/float_tensor.hpp"
#include "solve/run.hpp"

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

/// Entries of a tensor in the generators of a cone, for the quick methods.
constexpr double most_quick_entries = 4e6;
/// The least eigenvalue of a matrix of this size takes seconds at worst.
constexpr int surely_reached = 16;

/// One call, from its tensor to its result.
class Inquiry {
 public:
  Inquiry(const Tensor& tensor, std::vector<Generator> generators, const SolveOptions& options)
      : options_(options), monitor_(options.time_limit, options.progress) {
    if (!options.question.is_whole()) throw InputError("copositivity is a question of its own, and takes no other");
    static_cast<void>(thread_count(options.threads));
    result_.generators = static_cast<int>(generators.size());
    attempt(CancellationScope::When::after_grace, [&] {
      result_.symmetrized = !tensor.is_symmetric();
      problem_ = eigenproblem_of(result_.symmetrized ? tensor.symmetrized() : tensor, std::move(generators));
    });
  }

  Copositivity least_eigenvalue() {
    if (!problem_) return result_;
    // An earlier release saved its work on the whole spectrum.
    if (!Checkpoint::is_of_whole_spectrum(options_.checkpoint))
      options_.question = {.smallest = 1, .values_only = true};
    const std::optional<Copositivity> quick = quick_verdict();
    try {
      const Spectrum spectrum = solve_with(*problem_, options_, monitor_).dense();
      result_.bracket = spectrum.bracket;
      if (!spectrum.eigenvalues.empty()) take_least(spectrum);
    } catch (const Refusal&) {
      if (const auto bracket = monitor_.bracket()) result_.bracket = {bracket->first, bracket->second};
      if (!quick && !(result_.bracket && result_.bracket->low > 0)) throw;
    }
    if (result_.status != Status::incomplete) return result_;
    if (quick) {
      const std::optional<Interval> bracket = std::exchange(result_, *quick).bracket;
      result_.bracket = bracket;
    } else if (result_.bracket && result_.bracket->low > 0) {
      result_.verdict = Copositive::strictly;
      result_.status = Status::certified;
      result_.least_eigenvalue.reset();
    }
    return result_;
  }

  Copositivity verdict(Wanted wanted) {
    if (!problem_ || !options_.prune) return least_eigenvalue();
    check_method(*problem_, options_);
    bool decided = false;
    if (!attempt(CancellationScope::When::at_once,
                 [&] {
                   decided = is_decided_quickly(
                       wanted, options_.force || options_.time_limit ? HUGE_VAL : limits::unforced_seconds);
                 }) ||
        decided)
      return result_;
    options_.question = {.between = Window{{}, 0}, .smallest = 1, .values_only = true};
    const Spectrum spectrum = solve_until_negative(*problem_, options_, monitor_);
    if (!spectrum.eigenvalues.empty()) {
      take_least(spectrum);
      if (spectrum.status == Status::incomplete) result_.least_eigenvalue.reset();
    } else if (spectrum.status != Status::incomplete) {
      result_.verdict = Copositive::strictly;
      result_.status = spectrum.status;
    }
    return result_;
  }

 private:
  template <class Action>
  bool attempt(CancellationScope::When when, Action action) {
    const CancellationScope cancellation(monitor_, when);
    const bool finished = unless_stopped(action);
    monitor_.rethrow();
    return finished;
  }

  [[nodiscard]] const Tensor& tensor() const { return problem_->terms().at(0); }

  /// For a matrix whose least eigenvalue may be out of reach.
  std::optional<Copositivity> quick_verdict() {
    if (tensor().order() != 2 || problem_->indices() <= surely_reached || !options_.prune) return std::nullopt;
    const Copositivity before = result_;
    bool decided = false;
    attempt(CancellationScope::When::at_once, [&] { decided = is_decided_quickly(Wanted::verdict, 0); });
    Copositivity quick = std::exchange(result_, before);
    return decided ? std::optional(std::move(quick)) : std::nullopt;
  }

  /// In the weights of a cone's generators. There a zero may be generators that cancel, which says nothing.
  bool is_decided_quickly(Wanted wanted, double most_seconds) {
    const std::vector<Generator>& generators = problem_->generators();
    if (std::pow(generators.size(), tensor().order()) > most_quick_entries) return false;
    const Tensor form = generators.empty() ? tensor() : in_generators(tensor(), generators);
    Witness witness(form);
    if (!decide_quickly(form, wanted, most_seconds, witness)) return false;
    if (witness.is_found() && !take_witness(witness.x())) return false;
    result_.verdict = witness.is_negative() ? Copositive::no
                      : witness.is_found()  ? Copositive::weakly
                                            : Copositive::strictly;
    result_.status = Status::certified;
    return true;
  }

  bool take_witness(const ExactVector& weights) {
    const std::vector<Generator>& generators = problem_->generators();
    ExactVector x = generators.empty() ? weights : ExactVector(problem_->dimension());
    for (std::size_t j = 0; j < generators.size(); ++j) {
      for (std::size_t i = 0; i < x.size(); ++i) x[i] += weights[j] * generators[j][i];
    }
    if (std::ranges::all_of(x, &Rational::is_zero)) return false;
    result_.exact_witness = x;
    const Rational sum = std::accumulate(weights.begin(), weights.end(), Rational());
    for (Rational& component : x) result_.witness.push_back((component /= sum).to_double());
    result_.witness_value = form_at(tensor(), x).to_double();
    return true;
  }

  void take_least(const Spectrum& spectrum) {
    const Eigenvalue& least = spectrum.eigenvalues.front();
    result_.least_eigenvalue = least.value;
    result_.witness = least.eigenvectors.at(0).x;
    result_.witness_value = least.value * weight_of(*problem_, result_.witness);
    // One proved negative eigenvalue settles it, whatever else is open.
    result_.status = least.value < 0 && least.enclosure ? Status::certified : spectrum.status;
    if (result_.status == Status::incomplete) return;
    result_.verdict = least.value < 0 ? Copositive::no : least.value > 0 ? Copositive::strictly : Copositive::weakly;
    if (least.value > 0 || !problem_->generators().empty()) return;
    attempt(CancellationScope::When::after_grace, [&] {
      const ExactVector x(result_.witness.begin(), result_.witness.end());
      if (form_at(tensor(), x).sign() == (least.value < 0 ? -1 : 0)) result_.exact_witness = x;
    });
  }

  const Environment environment_;
  SolveOptions options_;
  Monitor monitor_;
  std::optional<Problem> problem_;
  Copositivity result_;
};

}  // namespace

std::string_view to_string(Copositive verdict) {
  constexpr std::array names{"strictly", "weakly", "not", "unknown"};
  return names.at(static_cast<std::size_t>(verdict));
}

Copositivity copositive(const Tensor& tensor, const SolveOptions& options) {
  return copositive_on_cone(tensor, {}, options);
}

Copositivity copositive_on_cone(const Tensor& tensor, std::vector<Generator> generators, const SolveOptions& options) {
  return Inquiry(tensor, std::move(generators), options).least_eigenvalue();
}

Copositivity copositive_verdict(const Tensor& tensor, std::vector<Generator> generators, const SolveOptions& options) {
  return Inquiry(tensor, std::move(generators), options).verdict(Wanted::verdict);
}

std::optional<bool> is_strictly_copositive(const Tensor& tensor, double seconds) {
  for (int i = 0; i < tensor.dimension(); ++i) {
    if (tensor.at(Tensor::Index(tensor.order(), i)).sign() <= 0) return false;
  }
  if (!tensor.has_negative_entry()) return true;
  if (tensor.dimension() > (tensor.order() == 2 ? largest_planned : limits::enumerated_dimension)) return std::nullopt;
  const Copositivity result = Inquiry(tensor, {}, {.time_limit = seconds}).verdict(Wanted::strictness);
  if (result.status != Status::certified) return std::nullopt;
  return result.verdict == Copositive::strictly;
}

}  // namespace paretoeig
