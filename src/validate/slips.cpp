#include "validate/judge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "host/words.hpp"
#include "problem/data/float_tensor.hpp"

namespace paretoeig {
namespace {

/// A tolerance above this would pass almost anything.
constexpr double loosest_tolerance = 1e-3;
/// Claims without vectors need the altered problem's spectrum, which is worth only so much time.
constexpr double most_seconds = 10;

/// The tolerance, or the rounding of the digits typed if that is more.
Tolerance as_typed(Judge& judge, const Claim& claim, double tolerance) {
  constexpr double coarsest = 0.01;  // "2" or "0.5" is more likely meant exactly than rounded
  Tolerance within = judge.tolerance_for(claim, tolerance);
  const Tolerance most = judge.tolerance_for(claim, coarsest);
  if (claim.value_resolution <= most.in_value) within.in_value = std::max(within.in_value, claim.value_resolution);
  const double in_x = claim.x.empty() ? 0 : claim.x_resolution / largest_modulus(claim.x);
  if (in_x <= most.in_x) within.in_x = std::max(within.in_x, in_x);
  return within;
}

class Slips {
 public:
  Slips(const std::vector<Claim>& claims, std::vector<Failure> failures, Validation& validation)
      : claims_(claims), validation_(validation), open_(std::move(failures)) {
    std::erase_if(open_, [&](const Failure& failure) {
      const Claim& claim = claims[failure.first];
      return !std::isfinite(claim.value) || std::abs(claim.imaginary) > validation.tolerance * std::abs(claim.value) ||
             claim.x_imaginary > validation.tolerance * largest_modulus(claim.x);
    });
  }

  [[nodiscard]] bool done() const { return open_.empty(); }
  [[nodiscard]] bool lacks_vectors() const {
    return std::ranges::any_of(open_, [&](const Failure& failure) { return claims_[failure.first].x.empty(); });
  }

  /// With `explains`, those claims need no other explanation.
  template <class Fits>
  void test(const std::string& remark, const std::string& advice, bool explains, Fits fits) {
    std::vector<std::size_t> fitting;
    for (const auto& [number, pair] : open_) {
      throw_if_stopped();
      if (fits(claims_[number], pair)) fitting.push_back(number);
    }
    if (fitting.empty()) return;
    for (const std::size_t i : fitting) validation_.claims[i].reason += "; it " + remark;
    validation_.hints.push_back(fmt::format("{} {}. {}", counted(fitting.size(), "invalid claim"), remark, advice));
    if (explains)
      std::erase_if(open_, [&](const Failure& failure) { return std::ranges::binary_search(fitting, failure.first); });
  }

 private:
  const std::vector<Claim>& claims_;
  Validation& validation_;
  std::vector<Failure> open_;
};

}  // namespace

Claim with_opposite_vector(Claim claim) {
  for (double& component : claim.x) component = -component;
  return claim;
}

void explain_slips(const Problem& problem, const std::vector<Claim>& claims, std::vector<Failure> failures,
                   Judge& judge, int threads, Validation& validation) {
  using Known = const std::optional<NearPair>&;
  const double tolerance = validation.tolerance;
  Slips slips(claims, std::move(failures), validation);
  // The pair that a claim has been refined to saves doing that again.
  const auto passes = [&](const Claim& claim, Known pair, const Tolerance& within) {
    return pair && pair->doubt.empty() ? pair->fits(claim, within) : judge.passes(claim, within);
  };
  slips.test("would pass at the precision typed", "Write more digits, or raise --tol.", true,
             [&](const Claim& claim, Known pair) {
               const Tolerance typed = as_typed(judge, claim, tolerance);
               return typed != judge.tolerance_for(claim, tolerance) && passes(claim, pair, typed);
             });
  for (int digits = static_cast<int>(std::ceil(-std::log10(tolerance) - 1.001));
       std::pow(10, -digits) <= loosest_tolerance * 1.01; --digits) {
    slips.test(fmt::format("would pass with --tol 1e-{}", digits), "The solver may have stopped early.", true,
               [&](const Claim& claim, Known pair) {
                 return passes(claim, pair, judge.tolerance_for(claim, std::pow(10, -digits)));
               });
  }
  // A slip may come on top of too few digits, and the hint then says so.
  const auto test_slip = [&](const std::string& remark, const std::string& advice, bool explains, auto fits) {
    slips.test(remark, advice, explains,
               [&](const Claim& claim, Known) { return fits(claim, judge.tolerance_for(claim, tolerance)); });
    slips.test(remark + ", at the precision typed", advice, explains, [&](const Claim& claim, Known) {
      const Tolerance plain = judge.tolerance_for(claim, tolerance);
      const Tolerance typed = as_typed(judge, claim, tolerance);
      return typed != plain && fits(claim, typed) && !fits(claim, plain);
    });
  };
  test_slip("would pass with the other sign: try -x", "An eigenvector is positive on its support.", true,
            [&](const Claim& claim, const Tolerance& within) {
              return !claim.x.empty() && judge.passes(with_opposite_vector(claim), within);
            });
  test_slip("would pass with -λ for λ", "Check the sign of λ in the solver's equation.", false,
            [&](Claim claim, const Tolerance& within) {
              claim.value = -claim.value;
              return claim.value != 0 && judge.passes(claim, within);
            });

  const auto test_problem = [&](bool transposed, const std::string& remark, const std::string& advice) {
    const Problem altered = transposed ? problem : problem.negated();
    const Examiner examiner(altered, transposed);
    std::optional<Spectrum> spectrum;
    if (slips.lacks_vectors() && judge.has_spectrum()) {
      const Problem whole = transposed ? problem.transposed() : altered;
      if (estimated_seconds(whole) < most_seconds)
        spectrum = solve(whole, {.threads = threads, .time_limit = most_seconds});
    }
    test_slip(remark, advice, false, [&](const Claim& claim, const Tolerance& within) {
      if (!claim.x.empty()) return examiner.examine(claim, within, true).witness.has_value();
      return spectrum && !Listed(*spectrum).near(claim.value, within.in_value).empty();
    });
  };
  if (slips.done()) return;
  test_problem(false, "would pass under the opposite sign convention",
               "The solver seems to ask -w ≥ 0, as with A - λB for λB - A.");
  test_problem(true, "would pass with the data transposed",
               "Here the first index is the row; check for a mix-up of row-major and column-major order.");
}

}  // namespace paretoeig
