#include <fmt/format.h>

#include <cmath>

#include "arithmetic/flint.hpp"
#include "copositive/definiteness.hpp"
#include "host/environment.hpp"
#include "host/monitor.hpp"
#include "host/stop.hpp"
#include "paretoeig/inspect.hpp"
#include "paretoeig/limits.hpp"
#include "problem/cone/cone.hpp"
#include "problem/data/terms.hpp"

namespace paretoeig {
namespace {

/// `info` should answer at once.
constexpr double seconds_for_regularity = 2;

struct Hypothesis {
  std::optional<bool> holds;
  std::string name;
};

ProblemInfo::Result result_under(std::string statement, const std::vector<Hypothesis>& hypotheses) {
  for (const auto& [holds, name] : hypotheses) {
    if (holds == false) return {std::move(statement), false, "it needs " + name};
  }
  std::string all;
  for (const auto& [holds, name] : hypotheses) {
    if (!holds) return {std::move(statement), std::nullopt, "it needs " + name + ", which was not decided"};
    all += (all.empty() ? "" : "; ") + name;
  }
  return {std::move(statement), true, all};
}

Rational raised(Rational base, int exponent) {
  fmpq_pow_si(raw(base), raw(base), exponent);
  return base;
}

/// (a_i..i + 1 - m)(m-1)^(1/m - 1) > b_i..i for all i, exactly: t ↦ t |t|^(m-1) keeps the order and removes the root.
bool meets_diagonal_condition(const Tensor& a, const Tensor& b) {
  const int m = a.order();
  const auto signed_power = [&](const Rational& t) { return t * raised(t * t.sign(), m - 1); };
  for (int i = 0; i < a.dimension(); ++i) {
    const Tensor::Index diagonal(m, i);
    if (signed_power(a.at(diagonal) + 1 - m) <= signed_power(b.at(diagonal)) * raised(m - 1, m - 1)) return false;
  }
  return true;
}

/// Not decided for a cone that holds a line, where generators cancel.
std::optional<bool> is_positive_on_cone(const Tensor& tensor, std::vector<Generator> generators) {
  if (generators.empty()) return is_strictly_copositive(tensor, seconds_for_regularity);
  std::erase(generators, Generator(tensor.dimension()));
  if (std::ssize(generators) > limits::enumerated_dimension) return std::nullopt;
  Monitor brief(seconds_for_regularity, {});
  const CancellationScope cancellation(brief);
  std::optional<bool> positive;
  unless_stopped([&] {
    if (is_pointed(generators))
      positive = is_strictly_copositive(in_generators(tensor, generators), seconds_for_regularity);
  });
  return positive;
}

std::string name_of_term(Form form, int power) {
  if (form == Form::polynomial) return fmt::format("T{}", power);
  if (power == 1) return "B";
  return form == Form::higher_degree && power == 0 ? "C" : "A";
}

/// The quick facts come first, so that a stop leaves them.
void find_facts(const Problem& problem, ProblemInfo& facts) {
  facts.equation = problem.equation();
  facts.read = problem.how_read();
  facts.order = problem.order();
  facts.dimension = problem.dimension();
  facts.generators = static_cast<int>(problem.generators().size());
  facts.degree = problem.degree();
  facts.bound = problem.bound();
  facts.free_variables = static_cast<int>(problem.free_variables().size());
  facts.supports = raised(2, problem.indices() - facts.free_variables) - (facts.free_variables > 0 ? 0 : 1);
  for (auto term = problem.terms().rbegin(); term != problem.terms().rend(); ++term) {
    const auto& [power, tensor] = *term;
    if (problem.z_sign() != 0 && power == 1) continue;
    facts.parts.push_back({name_of_term(problem.form(), power), power, tensor.nonzero_count(), tensor.is_symmetric()});
  }
  facts.estimated_seconds = estimated_seconds(problem);

  const Tensor& leading = problem.terms().rbegin()->second;
  const std::optional<bool> positive =
      facts.free_variables > 0 ? std::nullopt : is_positive_on_cone(leading, problem.generators());
  // A form that does not vanish on a connected set has one sign there.
  facts.regular = problem.z_sign() != 0 ? true
                  : positive == false   ? is_positive_on_cone(-leading, problem.generators())
                                        : positive;

  const Tensor b = term_of(problem, 1);
  const Hypothesis paper_form{model_obstacle(problem).empty(), "the paper's form with C = -I, on the orthant"};
  const Hypothesis copositive_a{positive, "A strictly copositive"};
  facts.results = {
      result_under("The spectrum is compact", {{facts.regular, "regularity"}}),
      result_under("An eigenvalue exists, and λ_max^(m-1) is the optimisation model's maximum",
                   {paper_form, {leading.is_symmetric() && b.is_symmetric(), "A and B symmetric"}, copositive_a}),
      result_under("An eigenvalue exists, without symmetry",
                   {paper_form,
                    {meets_diagonal_condition(leading, b), "(a_i..i + 1 - m)(m-1)^(1/m - 1) > b_i..i for all i"},
                    copositive_a}),
      {"An eigenvalue exists for C = +I", false, "the paper's theorem is false: λ² + 1 meets its condition"},
      {"Regularity makes the spectrum finite", false,
       "the paper's theorem is false; the bound holds only if it is finite"},
  };
}

}  // namespace

ProblemInfo info(const Problem& problem) { return info(problem, {}); }

ProblemInfo info(const Problem& problem, const InfoOptions& options) {
  const Environment environment;
  Monitor monitor(options.time_limit, options.progress);
  const CancellationScope cancellation(monitor);
  ProblemInfo facts;
  facts.estimated_seconds = NAN;
  unless_stopped([&] { find_facts(problem, facts); });
  monitor.rethrow();
  facts.stopped = monitor.was_stopped();
  return facts;
}

}  // namespace paretoeig
