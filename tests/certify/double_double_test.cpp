#include "certify/existence/krawczyk_double_double.hpp"

#include <Eigen/Core>

#include "certify/equality/determinants.hpp"
#include "main/helpers.hpp"
#include "main/seeds.hpp"
#include "stages/stage.hpp"
#include "stages/support_solver.hpp"

namespace paretoeig::test {
namespace {

bool holds(const DoubleDouble& ball, const Rational& exact) {
  const Rational off = exact - ball.high - ball.low;
  return off * off.sign() <= ball.radius;
}

Polynomial polynomial_of(std::initializer_list<slong> coefficients) {
  Polynomial p;
  for (slong power = 0; const slong c : coefficients) fmpz_poly_set_coeff_si(p, power++, c);
  return p;
}

TEST_CASE("property: double-double balls hold the exact results of their operations") {
  for_each_seed([](Random& random) {
    const auto draw = [&] {
      const double high = std::ldexp(random.uniform() - 0.5, random.integer(-30, 30));
      DoubleDouble ball = DoubleDouble::sum(high, high * (random.uniform() - 0.5) * 1e-15);
      ball.radius = std::ldexp(std::abs(high), -random.integer(10, 120));
      return std::pair(ball, Rational(ball.high) + ball.low + Rational(ball.radius) * random.integer(-1, 1));
    };
    for (int round = 0; round < 50; ++round) {
      const auto [a, exact_a] = draw();
      const auto [b, exact_b] = draw();
      CHECK(holds(a + b, exact_a + exact_b));
      CHECK(holds(a * b, exact_a * exact_b));
      CHECK(holds(a.reciprocal(), 1 / exact_a));
      CHECK((a * b).rounded().value_or((exact_a * exact_b).to_double()) == (exact_a * exact_b).to_double());
    }
  });
}

TEST_CASE("a ball that holds the midpoint of two doubles is not rounded") {
  CHECK(DoubleDouble{1, 0x1p-53 - 0x1p-90, 0x1p-89}.rounded() == std::nullopt);
  CHECK(DoubleDouble{1, 0x1p-54, 0x1p-90}.rounded() == 1);
  CHECK(DoubleDouble{1, -0x1p-55, 0x1p-55 * 1.5}.rounded() == std::nullopt);  // doubles are twice as dense below 1
}

TEST_CASE("property: a quick root's enclosure holds the planted root, however poor the start") {
  int proved = 0;
  int rounds = 0;
  for_each_seed([&](Random& random) {
    ++rounds;
    const int k = random.integer(2, 9);
    const Rational lambda = Rational(random.integer(-99, 99)) / 37;
    std::vector<Rational> x(k);
    for (Rational& component : x) component = Rational(random.integer(1, 50)) / 51;
    std::vector<Rational> entries(static_cast<std::size_t>(k) * k);
    for (int i = 0; i < k; ++i) {
      Rational rest = lambda * x[i];
      for (int j = 1; j < k; ++j) rest -= (entries[i * k + j] = Rational(random.integer(-99, 99)) / 70) * x[j];
      entries[static_cast<std::size_t>(i) * k] = rest / x[0];
    }
    const Job job(Problem::pencil(Form::a_minus_lambda_b, Tensor::dense(2, k, entries), Tensor::identity(2, k)));
    const MatrixPolynomial& matrix = *job.matrix;
    for (int j = 0; j < k; ++j) x[j] *= std::ldexp(1.0, -matrix.unknown_shifts[j]);
    const Rational scaled = lambda * std::ldexp(1.0, -matrix.lambda_shift);
    for (const double error : {0.0, 1e-12, 1e-8, 1e-5}) {
      std::vector<double> start;
      start.reserve(k);
      for (const Rational& component : x) start.push_back(component.to_double() * (1 + error * random.uniform()));
      DoubleDoubleRoot root;
      if (!root.prove(matrix, first_indices(k), scaled.to_double() + error, start, random.integer(0, 1) == 0)) continue;
      ++proved;
      const Rational largest = x[std::max_element(start.begin(), start.end()) - start.begin()];
      CHECK(holds(root.lambda(), scaled));
      for (int j = 0; j < k; ++j) CHECK(holds(root.x()[j], x[j] / largest));
    }
  });
  CHECK(proved >= 2 * rounds);
}

TEST_CASE("no quick root is proved at a multiple eigenvalue, or from numbers that mean nothing") {
  const Job job(parse_problem(R"({"form": "A-lB", "A": [[1, 1], [-1, 3]]})"));
  DoubleDoubleRoot root;
  for (const double lambda : {2.0, 2 + 1e-9, 1e300, std::nan("")})
    CHECK(!root.prove(*job.matrix, 3, std::ldexp(lambda, -job.matrix->lambda_shift), std::vector{1.0, 1.0}));
  CHECK(!root.prove(*job.matrix, 3, 0.5, std::vector{0.0, 0.0}));
}

TEST_CASE("a Perron vector whose components span 60 digits is rounded as ball arithmetic rounds it") {
  constexpr int n = 16;
  Eigen::MatrixXd a = Eigen::MatrixXd::Zero(n, n);
  a.diagonal(1).setConstant(1e-4);
  a.diagonal(-1).setConstant(1e-4);
  a(0, 0) = 1;
  const Job job(Problem::pencil(Form::a_minus_lambda_b, a, Tensor::identity(2, n)));
  std::vector<Finding> quick;
  REQUIRE(add_perron_finding(job, {first_indices(n)}, quick));
  CHECK(quick.at(0).vector.x[n - 1] < 1e-59);
  CHECK(quick.at(0).vector == solve_support(job, first_indices(n), Goal::exact_values).findings.at(0).vector);
}

TEST_CASE("a common factor proves values equal only if its root is the one in the ball") {
  Ball near_root_of_two;
  arb_sqrt_ui(near_root_of_two, 2, 128);
  mag_set_d(arb_radref(near_root_of_two), 1e-8);
  const Polynomial two = polynomial_of({-2, 0, 1});
  const Polynomial times_x = polynomial_of({0, -2, 0, 1});
  const Polynomial nearly = polynomial_of({0, -1414213562, 1000000000});  // shares the root 0 with times_x
  Polynomial both;
  fmpz_poly_mul(both, two, nearly);
  CHECK(share_their_root({&two, &times_x}, near_root_of_two));
  CHECK(!share_their_root({&nearly, &times_x}, near_root_of_two));
  CHECK(!share_their_root({&both, &both}, near_root_of_two));
}

TEST_CASE("property: every way to a determinant gives the one that a transposed, scaled copy has") {
  for_each_seed([](Random& random) {
    const int n = random.integer(2, 14);
    const int largest = random.integer(0, 1) == 0 ? 2 : 5000;  // the second overflows a word
    const int below = random.integer(0, 1) == 0 ? 1 : n;
    Eigen::MatrixXd a = Eigen::MatrixXd::NullaryExpr(
        n, n, [&](auto i, auto j) { return i - j > below ? 0 : random.integer(-largest, largest) / 4.0; });
    const Eigen::MatrixXd b = Eigen::MatrixXd::Identity(n, n);
    Eigen::MatrixXd mixing = b;
    mixing(n - 1, 0) = 1;
    const auto determinant = [&](const Eigen::MatrixXd& left, const Eigen::MatrixXd& right) {
      const System system(fold(Problem::pencil(Form::a_minus_lambda_b, left, right)));
      std::vector<Polynomial> found;
      const Support all = first_indices(n);
      const std::size_t place = Determinants(system).add(std::span(&all, 1), found).at(0);
      fmpz_poly_primitive_part(found[place], found[place]);
      return found[place];
    };
    CHECK(fmpz_poly_equal(determinant(a, b), determinant(mixing.lazyProduct(a.transpose()), mixing)) != 0);
  });
}

TEST_CASE("entries at rounding level leave the scaling as it is without them, in any units") {
  constexpr int n = 6;
  Random random(1);
  const auto draw = [&](double size) {
    return Eigen::MatrixXd::NullaryExpr(n, n, [&] { return size * (random.uniform() + 0.5); }).eval();
  };
  const Eigen::MatrixXd a = draw(1);
  for (const double unit : {1.0, 1e-30, 1e30}) {
    const Eigen::MatrixXd b = unit * Eigen::MatrixXd::Identity(n, n);
    const Job quiet(Problem::pencil(Form::a_minus_lambda_b, a, b));
    const Job noisy(Problem::pencil(Form::a_minus_lambda_b, a, b + draw(unit * 1e-17)));
    CHECK(noisy.matrix->lambda_shift == quiet.matrix->lambda_shift);
    CHECK(noisy.matrix->unknown_shifts == quiet.matrix->unknown_shifts);
  }
}

}  // namespace
}  // namespace paretoeig::test
