#include <algorithm>
#include <cmath>
#include <numeric>

#include "copositive/cutting_points.hpp"
#include "copositive/definiteness.hpp"
#include "copositive/quick.hpp"
#include "host/environment.hpp"
#include "host/stop.hpp"
#include "host/team.hpp"
#include "paretoeig/copositive.hpp"
#include "paretoeig/limits.hpp"
#include "problem/cone/cone_unknowns.hpp"
#include "problem/data/float_tensor.hpp"
#include "problem/data/terms.hpp"
#include "problem/rows/monomial_table.hpp"
#include "solve/plan/tensor_ends.hpp"
#include "solve/run.hpp"

namespace paretoeig {
namespace {

/// With the cone or the free variables of `form`.
Problem eigenproblem_of(const Tensor& symmetric, const Problem& form) {
  const bool by_norm = (!form.generators().empty() || !form.free_variables().empty()) && symmetric.order() % 2 == 1;
  const Problem problem = by_norm ? Problem::z_pencil(Form::a_minus_lambda_b, symmetric)
                                  : Problem::pencil(Form::a_minus_lambda_b, symmetric,
                                                    Tensor::identity(symmetric.order(), symmetric.dimension()));
  return form.generators().empty() ? problem.with_free(form.free_variables()) : problem.with_cone(form.generators());
}

Problem form_on_cone(const Tensor& tensor, std::vector<Generator> generators) {
  const Problem form = Problem::polynomial({{0, tensor}});
  return generators.empty() ? form : form.with_cone(std::move(generators));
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
/// A tensor's least eigenvalue is bracketed to the first width. Within the second, no long run is spent on the rest.
constexpr double aimed_gap = 1e-9;
constexpr double sufficient_gap = 1e-6;
/// The spectrum of a generic problem that takes less than this is within reach even if it is degenerate.
constexpr double tiny_seconds = 2e-3;

/// One call, from its tensor to its result.
class Inquiry {
 public:
  Inquiry(const Problem& form, const SolveOptions& options)
      : options_(options), monitor_(options.time_limit, options.progress) {
    if (!options.question.is_whole()) throw InputError("copositivity is a question of its own, and takes no other");
    static_cast<void>(thread_count(options.threads));
    const int free = static_cast<int>(form.free_variables().size());
    result_.generators = free > 0 ? form.dimension() + free : static_cast<int>(form.generators().size());
    result_.all_free = free == form.dimension();
    result_.names = form.names();
    result_.read = form.how_read();
    attempt(CancellationScope::When::after_grace, [&] {
      const Tensor tensor = term_of(form, 0);
      result_.symmetrized = !tensor.is_symmetric();
      mixed_ = eigenproblem_of(result_.symmetrized ? tensor.symmetrized() : tensor, form);
      problem_ = mixed_->free_as_cone();
    });
  }

  Copositivity least_eigenvalue() {
    if (!problem_) return result_;
    // An earlier release saved its work on the whole spectrum.
    if (!Checkpoint::is_of_whole_spectrum(options_.checkpoint))
      options_.question = {.smallest = 1, .values_only = true};
    check_method(*problem_, options_);
    std::optional<Copositivity> quick = quick_verdict();
    if (quick && tensor().order() > 2 && is_bracket_enough(*quick)) return *quick;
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
      if (bracket && !result_.bracket) result_.bracket = bracket;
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

  /// Where the least eigenvalue may be out of reach.
  std::optional<Copositivity> quick_verdict() {
    if ((tensor().order() == 2 && problem_->indices() <= surely_reached) || !options_.prune) return std::nullopt;
    const Copositivity before = result_;
    bool decided = false;
    attempt(CancellationScope::When::at_once, [&] { decided = is_decided_quickly(Wanted::verdict, 0); });
    Copositivity quick = std::exchange(result_, before);
    return decided ? std::optional(std::move(quick)) : std::nullopt;
  }

  /// Adds a tensor's least value to its verdict. Returns whether to leave it at that: proving that value exactly would
  /// take long, and gain little.
  bool is_bracket_enough(Copositivity& known) {
    const bool may_stop = !options_.force && options_.checkpoint.empty() && options_.method == Method::automatic;
    if (known.verdict == Copositive::weakly) {
      known.least_eigenvalue = 0;
      known.bracket = {0, 0};
      return may_stop;
    }
    const double seconds = generic_seconds(*mixed_);
    if (!may_stop || (seconds < tiny_seconds && tensor().order() <= 4)) return false;
    const auto [bracket, pair] =
        find_tensor_ends(*mixed_, {.smallest = 1, .gap = aimed_gap}, 1e9 * std::clamp(seconds, 0.3, 30.0), monitor_);
    monitor_.rethrow();
    if (!pair || std::isinf(bracket.low)) return false;
    // The upper end is the value at the point plus a bound on its rounding. A value that drowns in that says nothing.
    const double value = midpoint(pair->lambda);
    if (!(bracket.high - value < sufficient_gap * std::abs(value)) || (value < 0) != (known.verdict == Copositive::no))
      return false;
    known.bracket = bracket;
    known.least_eigenvalue = value;
    known.witness = SparseVector(pair->vector.x).dense();
    known.witness_value = *known.least_eigenvalue * weight_of(*problem_, known.witness);
    take_exact_witness(known);
    // A root that is not regular, as at a symmetry, makes supports degenerate. So do those of free variables, often.
    const bool is_regular = pair->proved && mixed_->free_variables().empty();
    return !is_regular || (seconds > good_enough_seconds && keeps_gap(bracket, {.gap = sufficient_gap}));
  }

  bool is_form_decided(Wanted wanted, double most_seconds) {
    const std::vector<Generator>& generators = mixed_->generators();
    if (count_monomials(static_cast<int>(generators.size()), tensor().order()) > most_quick_entries) return false;
    const ConeUnknowns unknowns = ConeUnknowns::of(*mixed_).value_or(ConeUnknowns{generators});
    const std::optional<LeastSign> least =
        least_sign_of_form(unknowns.in_unknowns(HomogeneousForm::of(tensor())), unknowns.free, wanted,
                           std::min(most_seconds, generic_seconds(*problem_)));
    return least && take_sign(*least, unknowns);
  }

  /// In the weights of a cone's generators. There a zero may be generators that cancel, which says nothing.
  bool is_decided_quickly(Wanted wanted, double most_seconds) {
    if (tensor().order() > 2) return is_form_decided(wanted, most_seconds);
    const std::vector<Generator>& generators = problem_->generators();
    if (std::pow(generators.size(), 2) > most_quick_entries) return false;
    const Tensor form = generators.empty() ? tensor() : in_generators(tensor(), generators);
    Witness witness(form);
    return decide_quickly(form, wanted, most_seconds, witness) && take_sign({witness.is_negative() ? -1
                                                                             : witness.is_found()  ? 0
                                                                                                   : 1,
                                                                             witness.x()},
                                                                            {generators});
  }

  /// False unless the point, if there must be one, is in the cone, is not zero and has that sign.
  bool take_sign(const LeastSign& least, const ConeUnknowns& unknowns) {
    if (least.sign <= 0) {
      ExactVector x = unknowns.generators.empty() ? least.point : ExactVector(problem_->dimension());
      Rational sum;
      for (int j = 0; const Rational& weight : least.point) {
        if (weight.sign() < 0 && !unknowns.free.contains(j)) return false;
        for (std::size_t i = 0; i < x.size() && !unknowns.generators.empty(); ++i)
          x[i] += weight * unknowns.generators[j][i];
        sum += weight * weight.sign();
        ++j;
      }
      const Rational value = form_at(tensor(), x);
      if (std::ranges::all_of(x, &Rational::is_zero) || value.sign() != least.sign) return false;
      result_.exact_witness = x;
      result_.exact_value = value;
      for (Rational& component : x) result_.witness.push_back((component /= sum).to_double());
      result_.witness_value = form_at(tensor(), x).to_double();
    }
    result_.verdict = least.sign < 0 ? Copositive::no : least.sign == 0 ? Copositive::weakly : Copositive::strictly;
    result_.status = Status::certified;
    return true;
  }

  /// The witness's own doubles, or for a zero the simplest fractions near them, if they have the verdict's sign. On a
  /// cone, rounding may have taken them out of it.
  void take_exact_witness(Copositivity& result) {
    result.exact_witness.clear();
    result.exact_value.reset();
    if (result.verdict == Copositive::strictly || !mixed_->generators().empty()) return;
    attempt(CancellationScope::When::after_grace, [&] {
      const std::vector<ExactVector> points = roundings_of(result.witness);
      for (std::size_t place = points.size(); place-- > 0 && !result.exact_value;) {
        const Rational value = form_at(tensor(), points[place]);
        if (result.verdict == Copositive::no && value.sign() >= 0) return;
        if (result.verdict == Copositive::weakly && !value.is_zero()) continue;
        result.exact_witness = points[place];
        result.exact_value = value;
      }
    });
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
    take_exact_witness(result_);
  }

  const Environment environment_;
  SolveOptions options_;
  Monitor monitor_;
  std::optional<Problem> mixed_;
  std::optional<Problem> problem_;  // the same with its free variables as a cone, as checkpoints have it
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
  return copositive_form(form_on_cone(tensor, std::move(generators)), false, options);
}

Copositivity copositive_verdict(const Tensor& tensor, std::vector<Generator> generators, const SolveOptions& options) {
  return copositive_form(form_on_cone(tensor, std::move(generators)), true, options);
}

Copositivity copositive_form(const Problem& form, bool verdict_only, const SolveOptions& options) {
  Inquiry inquiry(form, options);
  return verdict_only ? inquiry.verdict(Wanted::verdict) : inquiry.least_eigenvalue();
}

std::optional<bool> is_strictly_copositive(const Tensor& tensor, double seconds) {
  for (int i = 0; i < tensor.dimension(); ++i) {
    if (tensor.at(Tensor::Index(tensor.order(), i)).sign() <= 0) return false;
  }
  if (!tensor.has_negative_entry()) return true;
  if (tensor.dimension() > (tensor.order() == 2 ? largest_planned : limits::enumerated_dimension)) return std::nullopt;
  const Copositivity result = Inquiry(form_on_cone(tensor, {}), {.time_limit = seconds}).verdict(Wanted::strictness);
  if (result.status != Status::certified) return std::nullopt;
  return result.verdict == Copositive::strictly;
}

}  // namespace paretoeig
