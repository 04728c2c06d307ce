#include <omp.h>

#include <atomic>
#include <cfenv>
#include <thread>
#ifdef __x86_64__
#include <xmmintrin.h>
#endif

#include "main/helpers.hpp"
#include "paretoeig/generate.hpp"

namespace paretoeig::test {
namespace {

void flush_to_zero() {
#ifdef __x86_64__
  _mm_setcsr(_mm_getcsr() | 0x8040);
#elif defined(__aarch64__)
  __asm__ volatile("msr fpcr, %0" : : "r"(std::uint64_t{1} << 24));
#endif
}

/// What arithmetic on this thread shows of its environment.
std::array<bool, 3> symptoms() {
  const volatile double tiny = 0x1p-1000;
  const volatile double one = 1;
  return {tiny * 0x1p-60 == 0, one + 0x1p-60 > 1, one - 0x1p-60 < 1};
}

/// Spoils this thread's environment and that of its OpenMP team, as a host may, for the time of `action`.
template <class Action>
auto in_spoiled_host(int rounding, Action action) {
  const auto spoil = [&] {
    flush_to_zero();
    std::fesetround(rounding);
  };
  spoil();  // LLVM's OpenMP undoes what a region does to the thread that began it
#pragma omp parallel num_threads(2)
  spoil();
  const std::array<bool, 3> before = symptoms();
  auto result = action();
  std::atomic<int> kept = 0;
#pragma omp parallel num_threads(2)
  {
    kept += symptoms() == before ? 1 : 0;
    std::fesetenv(FE_DFL_ENV);
  }
  std::fesetenv(FE_DFL_ENV);
  CHECK(before != symptoms());
  CHECK(kept == 2);
  return result;
}

/// Its one eigenvalue is 2. If the subnormal entry were zero, 3 would be another.
Problem with_a_subnormal_entry() {
  return Problem::pencil(Form::a_minus_lambda_b, Tensor::dense(2, 2, {3.0, 0.0, -1e-310, 2.0}), Tensor::identity(2, 2));
}

std::string every_command() {
  const Problem problem = generate({.family = "uniform", .order = 3, .dimension = 4}).problem;
  Spectrum spectrum = solve(problem, {.threads = 2});
  spectrum.work = {};
  const std::vector<Claim> claims{{spectrum.eigenvalues.at(0).value}, {0.123}};
  return to_json(problem) + to_json(spectrum) + to_table(spectrum) + to_svg(spectrum) +
         without_work(solve(with_a_subnormal_entry(), {.threads = 2})) +
         without_work(solve(load_case("generic/normal-m4-n4"), {.threads = 2})) +
         to_json(admm(problem, {.starts = 4, .max_iterations = 500, .threads = 2})) +
         to_json(validate(problem, claims, {.spectrum = spectrum})) + to_json(info(problem)) +
         to_json(copositive(problem.terms().at(1))) + Rational(Rational::parse("0.1").to_double()).to_string();
}

TEST_CASE("a host's flush-to-zero and rounding mode change no result, and are left as they were") {
  const std::string expected = every_command();
  for (const int rounding : {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) {
    CHECK(in_spoiled_host(rounding, every_command) == expected);
  }
  const auto values = [] { return values_of(solve(with_a_subnormal_entry())); };
  CHECK(in_spoiled_host(FE_TONEAREST, values) == std::vector{2.0});
}

TEST_CASE("a callback that changes the environment does not change ours") {
  const Problem problem = load_case("generic/normal-m3-n4");
  const auto spoil = [](const Progress&) {
    flush_to_zero();
    return std::fesetround(FE_UPWARD) == 0;
  };
  CHECK(without_work(solve(problem, {.progress = spoil})) == without_work(solve(problem)));
  CHECK(symptoms() == std::array{false, false, false});
}

// LeakSanitizer reports the threads' caches if they are not released.
TEST_CASE("a host's threads may end, and their numbers outlive them") {
  std::vector<Rational> numbers(3);
  std::vector<std::size_t> counts(3);
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    std::thread([&] { counts[i] = solve(example_problem(2), {.threads = 2}).eigenvalues.size(); }).join();
    std::thread([&] { numbers[i] = Rational(1e200) * 1e200 + 1; }).join();
  }
  CHECK(counts == std::vector<std::size_t>(3, 15));
  CHECK(numbers == std::vector(3, Rational(1e200) * 1e200 + 1));
}

}  // namespace
}  // namespace paretoeig::test
