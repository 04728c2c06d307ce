#include "certify/exclusion/farkas.hpp"

#include "main/helpers.hpp"
#include "main/seeds.hpp"
#include "search/families.hpp"

namespace paretoeig::test {
namespace {

using enum IndexState;

struct Checked {
  explicit Checked(const Problem& problem) : system(fold(problem)), net(system, 0), checker(net) {}

  System system;
  ControlNet net;
  FarkasChecker checker;
};

/// λ from 0 to 1.
constexpr LambdaRange up_to_one{.sign = 1, .shift = 0, .level = 1, .index = 0};

TEST_CASE("a vector that separates is taken, and each way of spoiling it is refused") {
  // w1 + w2 = (λ - 2)(x1 + x2)
  Checked checked(parse_problem(R"({"form": "lB-A", "A": [[1, 1], [1, 1]]})"));
  const auto is_certificate = [&](std::vector<IndexState> states, std::vector<double> u,
                                  LambdaRange range = up_to_one) {
    return checked.checker.is_certificate(range, states, u);
  };
  CHECK(is_certificate({open, open}, {1, 1}));
  for (const std::vector<double>& u : std::vector<std::vector<double>>{
           {0, 0}, {1, 0}, {-1, -1}, {1, NAN}, {HUGE_VAL, 1}, {1e-320, 1e-320}, {1e308, 1e308}}) {
    CHECK(!is_certificate({open, open}, u));
  }
  CHECK(!is_certificate({open, open}, {1, 1}, {1, 0, 0, 0}));  // the eigenvalue 2 is in the range
  CHECK(!is_certificate({open, open}, {1, 1}, {1, 1, 1, 0}));  // and at the end of this one, whose unit is another
  // A negative factor needs a tight row. From λ = 3 on, w1 + w2 is positive.
  constexpr LambdaRange from_three{1, 0, 2, 3};
  CHECK(is_certificate({tight, tight}, {-1, -1}, from_three));
  CHECK(!is_certificate({tight, open}, {-1, -1}, from_three));
  CHECK(!is_certificate({tight, zero}, {-1, -1}, from_three));
  // Only a column that is zero may be left out.
  CHECK(is_certificate({zero, open}, {1, 0}));
}

TEST_CASE("a margin that only rounding makes is refused") {
  // The first column adds up to 1e-20, but in doubles to a negative number.
  Checked checked(parse_problem(
      R"({"terms": {"0": [[-0.1, -1, -1], [-0.2, -1, -1], [0.30000000000000000001, -1, -1]], "1": "0"}})"));
  CHECK(!checked.checker.is_certificate(up_to_one, std::vector{open, open, open}, std::vector{1.0, 1.0, 1.0}));
  CHECK(checked.checker.is_certificate(up_to_one, std::vector{open, open, open}, std::vector{1.0, 1.0, 0.99}));
}

TEST_CASE("definiteness is proved with a margin, and never for a singular or indefinite form") {
  const auto is_definite = [](const std::string& corner, std::vector<IndexState> states = {open, tight}) {
    Checked checked(parse_problem(R"({"terms": {"0": [[0.1, -0.7], [0.1, )" + corner + R"(]], "1": "I"}})"));
    return checked.checker.is_definite(up_to_one, states);
  };
  CHECK(is_definite("0.9000001"));
  for (const char* corner : {"0.9", "0.89999999999999999999", "0.8", "-1"}) CHECK(!is_definite(corner));
  CHECK(is_definite("-1", {open, zero}));
}

TEST_CASE("property: no vector, and no form, empties a node that holds an eigenpair") {
  int tried = 0;
  for_each_seed([&](Random& random) {
    constexpr int n = 3;
    const Problem problem = random_matrix_problem(static_cast<MatrixKind>(random.integer(0, 6)), n, random);
    Checked checked(problem);
    for (const Eigenvalue& eigenvalue : solve(problem, {.threads = 1, .prune = false}).eigenvalues) {
      const double t = std::abs(eigenvalue.value) / (1 + std::abs(eigenvalue.value));
      LambdaRange range{eigenvalue.value < 0 ? -1 : 1, 0, random.integer(0, 30)};
      range.index =
          std::min(static_cast<std::uint64_t>(std::ldexp(t, range.level)), (std::uint64_t{1} << range.level) - 1);
      std::vector<IndexState> states(n);
      for (int i = 0; i < n; ++i)
        states[i] = random.integer(0, 2) == 0 ? open : eigenvalue.eigenvectors[0].x[i] > 0 ? tight : zero;
      CHECK(!checked.checker.is_definite(range, states));
      int accepted = 0;
      for (int round = 0; round < 500; ++round, ++tried) {
        std::vector<double> u(n);
        for (double& factor : u) factor = round % 2 == 0 ? random.uniform() - 0.4 : random.integer(-1, 2);
        accepted += checked.checker.is_certificate(range, states, u) ? 1 : 0;
      }
      CHECK(accepted == 0);
    }
  });
  CHECK(tried > 0);
}

}  // namespace
}  // namespace paretoeig::test
