#include "validate/value_refuter.hpp"

#include <cmath>

#include "arithmetic/roundoff.hpp"
#include "search/search.hpp"

namespace paretoeig {
namespace {

/// For one claim, in about nanoseconds. After so many claims that needed more, the others are not tried.
constexpr double most_refuting_a_value = 2e9;
constexpr int most_overruns = 3;

}  // namespace

std::vector<Family> ValueRefuter::families_left(const Interval& values) {
  const Reduction& reduction = checker_.value().reduction();
  const Family all{{}, first_indices(reduction.indices())};
  if (problem_.order() != 2 || !reduction.is_direct()) return {all};
  if (!net_) net_.emplace(reduction.system()).uncertainty = data_rounding;
  Cutoff cutoff(problem_, {}, Cutoff::Kind::fixed);
  cutoff.narrow(values);
  const SearchSettings settings{
      .single_precision = false, .visit_costs = std::vector(net_->size() + 1, HUGE_VAL), .cutoff = &cutoff};
  const std::unique_ptr<Searcher> searcher = Searcher::make(*net_, settings);
  std::vector<Family> left;
  for (const int sign : {-1, 1}) {
    const SearchResult result = searcher->search({all, net_->half_line(sign)}, most_refuting_a_value);
    if (!result.rest.empty()) throw OutOfBudget();
    left.insert(left.end(), result.visits.begin(), result.visits.end());
  }
  return left;
}

ValueRefuter::Result ValueRefuter::refute(double value, double radius) {
  const Interval values{std::nextafter(value - radius, -HUGE_VAL), std::nextafter(value + radius, HUGE_VAL)};
  if (overruns_ >= most_overruns || !Pseudospectrum::is_within_reach(problem_)) return {};
  Pseudospectrum& checker = checker_ ? *checker_ : checker_.emplace(problem_);
  const std::optional<Result> result = within_budget(most_refuting_a_value, [&](Budget& budget) {
    const std::optional<std::vector<double>> obstacle = checker.obstacle(values, families_left(values), budget);
    return obstacle ? Result{false, *obstacle} : Result{true};
  });
  overruns_ += result ? 0 : 1;
  return result.value_or(Result());
}

}  // namespace paretoeig
