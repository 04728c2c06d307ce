/// More indices than a word has bits.
#include <algorithm>

#include "main/helpers.hpp"
#include "search/families.hpp"

namespace paretoeig::test {
namespace {

/// λI - A, where the rows of A add up to `sum`, so that x is constant. A's other entries are from `least` to 9.
Problem with_row_sums(int n, int least, int sum) {
  Random random(n);
  std::vector<Rational> entries(static_cast<std::size_t>(n) * n);
  for (int i = 0; i < n; ++i) {
    Rational& diagonal = entries[i * n + i] = sum;
    for (int j = 0; j < n; ++j) {
      if (j != i) diagonal -= entries[i * n + j] = random.integer(least, 9);
    }
  }
  return Problem::pencil(Form::lambda_b_minus_a, Tensor::dense(2, n, entries), Tensor::identity(2, n));
}

void check_whole_support(const Spectrum& spectrum, int n, double value) {
  CHECK(spectrum.status == Status::certified);
  REQUIRE(values_of(spectrum) == std::vector{value});
  CHECK(spectrum.eigenvalues[0].eigenvectors.at(0).x == std::vector<double>(n, 1.0 / n));
  CHECK(to_json(parse_spectrum(to_json(spectrum))) == to_json(spectrum));
}

TEST_CASE("sets past one word are ordered, joined and counted as small ones are") {
  const Support wide = single(3) | single(64) | single(200);
  CHECK(members(wide) == std::vector{3, 64, 200});
  CHECK(wide - single(200) - single(64) == single(3));
  CHECK((first_indices(200) < single(200) && single(200) < wide));
  CHECK((is_subset(single(200), wide) && !is_subset(wide, first_indices(200)) && !meet(wide, single(128))));
  Support next = first_indices(130);
  next.advance(0);
  CHECK(next == single(130));
}

TEST_CASE("a support of 70 indices is solved by either method, and its counts are exact") {
  for (const Method method : {Method::search, Method::enumerate}) {
    const Spectrum spectrum = solve(with_row_sums(70, 1, 350), {.method = method});
    check_whole_support(spectrum, 70, 350);
    check_holds(to_json(spectrum), R"("supports": 1180591620717411303423, "excluded": 1180591620717411303422,)");
  }
}

TEST_CASE("a mostly positive matrix of n = 200 is searched" * doctest::test_suite("slow")) {
  check_whole_support(solve(with_row_sums(200, -2, 700)), 200, 700);
}

TEST_CASE("a support of 1,100 indices is solved, and its bound survives JSON" * doctest::test_suite("slow")) {
  constexpr int n = 1100;
  std::vector<Tensor::Entry> cycle;
  for (int i = 0; i < n; ++i) cycle.insert(cycle.end(), {{{i, (i + 1) % n}, 1}, {{(i + 1) % n, i}, 2}});
  check_whole_support(
      solve(Problem::pencil(Form::lambda_b_minus_a, Tensor::sparse(2, n, cycle), Tensor::identity(2, n))), n, 3);
}

TEST_CASE("a positive tensor of 66 indices is decided by its signs" * doctest::test_suite("slow")) {
  constexpr int n = 66;
  const Tensor ones = Tensor::dense(3, n, std::vector<Rational>(static_cast<std::size_t>(n) * n * n, 1));
  check_whole_support(solve(Problem::pencil(Form::lambda_b_minus_a, ones, Tensor::identity(3, n))), n, n * n);
}

}  // namespace
}  // namespace paretoeig::test
