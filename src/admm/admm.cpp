#include "paretoeig/admm.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/math/distributions/binomial.hpp>

#include "admm/model.hpp"
#include "host/environment.hpp"
#include "host/monitor.hpp"
#include "host/stop.hpp"
#include "host/team.hpp"
#include "host/words.hpp"
#include "paretoeig/error.hpp"

namespace paretoeig {
namespace {

void check_options(const AdmmOptions& options, int dimension) {
  constexpr int most_starts = 1'000'000;
  const auto require_positive = [](std::string_view name, double value) {
    if (!(value > 0) || std::isinf(value)) throw InputError(fmt::format("{} is {}, but must be positive", name, value));
  };
  require_positive("gamma1", options.gamma1.value_or(1));
  require_positive("gamma2", options.gamma2.value_or(1));
  require_positive("beta", options.beta.value_or(1));
  require_positive("the tolerance", options.tolerance);
  require_positive("the limit on iterations", options.max_iterations);
  if (options.starts < 1 || options.starts > most_starts) {
    throw InputError(fmt::format("the number of starts is {}, but must be from 1 to {}", options.starts, most_starts));
  }
  if (options.start.empty()) return;
  if (options.starts != 1) throw InputError("give either a start or a number of starts");
  if (std::ssize(options.start) != dimension) {
    throw InputError(
        fmt::format("the start has {} components, but the dimension is {}", options.start.size(), dimension));
  }
  if (!std::all_of(options.start.begin(), options.start.end(), [](double c) { return c >= 0 && std::isfinite(c); })) {
    throw InputError("the start must be finite and non-negative");
  }
}

void warn_of_asymmetry(const Problem& problem, AdmmResult& result) {
  for (const auto& [power, tensor] : problem.terms()) {
    if (tensor.is_symmetric()) continue;
    result.warnings.push_back(
        fmt::format("{} is not symmetric, as the ADMM's theory assumes; it is used as given, and "
                    "each result is checked by its residual",
                    power == 1 ? "B" : "A"));
  }
}

void run_all(const Model& model, const AdmmOptions& options, Monitor& monitor, AdmmResult& result) {
  result.gamma1 = model.gamma1;
  result.gamma2 = model.gamma2;
  result.beta = model.beta;
  const auto start = [&](std::size_t number) {
    Random random(options.seed, number);
    std::vector<double> both = options.start;
    both.insert(both.end(), options.start.begin(), options.start.end());
    return both.empty() ? model.random_start(random) : both;
  };
  std::vector<std::optional<AdmmRun>> runs(options.starts);
  for_each_on_team(runs.size(), thread_count(options.threads), monitor, [&](std::size_t number) {
    runs[number] = model.run(start(number), nullptr);
    monitor.advance(1.0 / options.starts);
  });
  const auto shown = std::find_if(runs.begin(), runs.end(), [](const auto& run) { return run && run->verified; });
  for (std::optional<AdmmRun>& run : runs) {
    if (run) result.runs.push_back(std::move(*run));
  }
  static_cast<void>(model.run(start((shown - runs.begin()) % options.starts), &result.history));
}

void summarise(AdmmResult& result) {
  using Binomial = boost::math::binomial_distribution<double>;
  std::vector<const AdmmRun*> verified;
  for (const AdmmRun& run : result.runs) {
    ++result.shares.at(static_cast<std::size_t>(run.outcome)).count;
    if (run.verified) verified.push_back(&run);
  }
  if (const std::size_t doubtful = result.shares[0].count - verified.size(); doubtful > 0) {
    result.warnings.push_back(
        fmt::format("{} met the stopping rule at a point that fails the residual check; a smaller "
                    "tolerance or smaller γ may help",
                    counted(doubtful, "run")));
  }
  const auto total = static_cast<double>(result.runs.size());
  for (auto& [count, share, confidence] : result.shares) {
    if (total == 0) break;
    share = count / total;
    confidence = {Binomial::find_lower_bound_on_p(total, count, 0.025),
                  Binomial::find_upper_bound_on_p(total, count, 0.025)};
  }
  // Two runs have reached the same value if they differ by no more than their residuals explain.
  std::sort(verified.begin(), verified.end(), [](const AdmmRun* a, const AdmmRun* b) { return a->value < b->value; });
  const AdmmRun* best = nullptr;
  for (const AdmmRun* run : verified) {
    if (best == nullptr || run->value - best->value > (1e-12 + 4 * (run->residual + best->residual)) * run->value) {
      result.reached.emplace_back();
      best = run;
    }
    if (run->residual < best->residual) best = run;
    result.reached.back() = {best->value, result.reached.back().count + 1};
  }
}

}  // namespace

std::string_view to_string(AdmmOutcome outcome) {
  if (outcome == AdmmOutcome::converged) return "converged";
  return outcome == AdmmOutcome::zero ? "zero" : "diverged";
}

AdmmResult admm(const Problem& problem, const AdmmOptions& options) {
  const Environment environment;
  check_options(options, problem.dimension());
  Monitor monitor(options.time_limit, options.progress);
  const CancellationScope cancellation(monitor);
  AdmmResult result;
  result.equation = problem.equation();
  result.read = problem.how_read();
  unless_stopped([&] {
    require_model(problem);
    warn_of_asymmetry(problem, result);
    run_all(Model(problem, options), options, monitor, result);
  });
  monitor.rethrow();
  result.stopped = std::ssize(result.runs) < options.starts;
  summarise(result);
  return result;
}

}  // namespace paretoeig
