#include "validate/slips.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "host/words.hpp"

namespace paretoeig {
namespace {

/// A tolerance above this would pass almost anything.
constexpr double loosest_tolerance = 1e-3;
/// Claims without vectors need the altered problem's spectrum, which is worth only so much time.
constexpr double most_seconds = 10;

/// The tolerance, or the rounding of the digits typed if that is more.
Allowance as_typed(const Judge& judge, const Claim& claim, double tolerance) {
  constexpr double coarsest = 0.01;  // "2" or "0.5" is more likely meant exactly than rounded
  Allowance allowance = judge.allowance(claim, tolerance);
  const Allowance most = judge.allowance(claim, coarsest);
  if (claim.value_resolution <= most.in_value)
    allowance.in_value = std::max(allowance.in_value, claim.value_resolution);
  const double in_x = claim.x.empty() ? 0 : claim.x_resolution / largest_modulus(claim.x);
  if (in_x <= most.in_x) allowance.in_x = std::max(allowance.in_x, in_x);
  return allowance;
}

bool passes(const Judge& judge, const Claim& claim, const Allowance& allowance) {
  return judge.rule(claim, allowance).verdict == ClaimVerdict::valid;
}

class Slips {
 public:
  Slips(const std::vector<Claim>& claims, Validation& validation) : claims_(claims), validation_(validation) {
    for (std::size_t i = 0; i < claims.size(); ++i) {
      if (validation.claims[i].verdict == ClaimVerdict::invalid) open_.push_back(i);
    }
  }

  [[nodiscard]] bool done() const { return open_.empty(); }
  [[nodiscard]] bool lacks_vectors() const {
    return std::any_of(open_.begin(), open_.end(), [&](std::size_t i) { return claims_[i].x.empty(); });
  }

  /// With `explains`, those claims need no other explanation.
  template <class Fits>
  void test(const std::string& remark, const std::string& advice, bool explains, Fits fits) {
    std::vector<std::size_t> fitting;
    std::copy_if(open_.begin(), open_.end(), std::back_inserter(fitting),
                 [&](std::size_t i) { return fits(claims_[i]); });
    if (fitting.empty()) return;
    for (const std::size_t i : fitting) validation_.claims[i].reason += "; it " + remark;
    validation_.hints.push_back(fmt::format("{} {}. {}", counted(fitting.size(), "invalid claim"), remark, advice));
    if (explains)
      std::erase_if(open_, [&](std::size_t i) { return std::binary_search(fitting.begin(), fitting.end(), i); });
  }

 private:
  const std::vector<Claim>& claims_;
  Validation& validation_;
  std::vector<std::size_t> open_;
};

}  // namespace

void explain_slips(const Problem& problem, const std::vector<Claim>& claims, const Judge& judge, int threads,
                   Validation& validation) {
  const double tolerance = validation.tolerance;
  Slips slips(claims, validation);
  slips.test("would pass at the precision typed", "Write more digits, or raise --tol.", true,
             [&](const Claim& claim) { return passes(judge, claim, as_typed(judge, claim, tolerance)); });
  for (int digits = static_cast<int>(std::ceil(-std::log10(tolerance) - 1.001));
       std::pow(10, -digits) <= loosest_tolerance * 1.01; --digits) {
    slips.test(fmt::format("would pass with --tol 1e-{}", digits), "The solver may have stopped early.", true,
               [&](const Claim& claim) { return passes(judge, claim, judge.allowance(claim, std::pow(10, -digits))); });
  }
  slips.test("would pass with -λ for λ", "Check the sign of λ in the solver's equation.", false, [&](Claim claim) {
    claim.value = -claim.value;
    return passes(judge, claim, as_typed(judge, claim, tolerance));
  });

  const auto test_problem = [&](const Problem& altered, const std::string& remark, const std::string& advice) {
    if (altered.fingerprint() == problem.fingerprint()) return;
    std::optional<Spectrum> spectrum;
    if (slips.lacks_vectors() && validation.spectrum && estimated_seconds(altered) < most_seconds) {
      spectrum = solve(altered, {.threads = threads, .time_limit = most_seconds});
    }
    const Judge other(altered, spectrum ? &*spectrum : nullptr);
    slips.test(remark, advice, false,
               [&](const Claim& claim) { return passes(other, claim, as_typed(other, claim, tolerance)); });
  };
  if (slips.done()) return;
  test_problem(problem.negated(), "would pass under the opposite sign convention",
               "The solver seems to ask -w ≥ 0, as with A - λB for λB - A.");
  test_problem(problem.transposed(), "would pass with the data transposed",
               "Here the first index is the row; check for a mix-up of row-major and column-major order.");
}

}  // namespace paretoeig
