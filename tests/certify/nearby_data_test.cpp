#include "certify/claims/nearby_data.hpp"

#include <cmath>

#include "main/helpers.hpp"
#include "main/seeds.hpp"

namespace paretoeig::test {
namespace {

/// The least relative change of A and B that makes the point an eigenpair of A - λB, in exact arithmetic.
Rational least_change(const Eigen::Matrix3d& a, const Eigen::Matrix3d& b, double value, const std::vector<double>& x,
                      int free) {
  const auto modulus = [](const Rational& number) { return std::max(number, -number); };
  Rational most;
  for (int i = 0; i < 3; ++i) {
    Rational row;
    Rational size;
    for (int j = 0; j < 3; ++j) {
      for (const Rational& term : {Rational(a(i, j)) * x[j], -Rational(b(i, j)) * value * x[j]}) {
        row += term;
        size += modulus(term);
      }
    }
    most = std::max(most, (x[i] > 0 || i == free ? modulus(row) : -row) / size);
  }
  return most;
}

TEST_CASE("property: data are called near just if they are, in exact arithmetic") {
  for_each_seed([](Random& random) {
    const auto draw = [&] { return std::ldexp(random.uniform() - 0.5, random.integer(-3, 3)); };
    Eigen::Matrix3d a = Eigen::Matrix3d::NullaryExpr(draw);
    Eigen::Matrix3d b = Eigen::Matrix3d::NullaryExpr(draw);
    const int free = random.integer(0, 1) == 0 ? 1 : -1;
    const Eigen::Vector3d x(1, free == 1 ? draw() : std::abs(draw()), random.integer(0, 1));
    const double value = draw();
    a.col(0) -= (a - value * b) * x - 1e-14 * Eigen::Vector3d::NullaryExpr(draw);
    const double weight = std::ldexp(1.0, random.integer(-200, 200));
    a.row(1) *= weight;
    b.row(1) *= weight;
    const Problem problem = Problem::pencil(Form::a_minus_lambda_b, a, b);
    const PlainRows rows(free == 1 ? problem.with_free({1}) : problem);
    const double change = least_change(a, b, value, {x.begin(), x.end()}, free).to_double();
    CHECK(is_pair_of_nearby_data(rows, value, {x.begin(), x.end()}, 1.02 * change));
    CHECK_FALSE(is_pair_of_nearby_data(rows, value, {x.begin(), x.end()}, 0.999 * change));
  });
}

TEST_CASE("no change of the data makes up for a wrong x") {
  const PlainRows rows(parse_problem(R"({"form": "A-lB", "A": "I", "B": [[1, 0], [0, 1]]})"));
  CHECK(is_pair_of_nearby_data(rows, 1, {1, 2}, 1e-15));
  for (const std::vector<double>& x : {std::vector<double>{1, -2}, {0, 0}, {1, NAN}, {1, HUGE_VAL}})
    CHECK_FALSE(is_pair_of_nearby_data(rows, 1, x, 1e-15));
}

TEST_CASE("a Z-problem's rows are taken at the exact norm") {
  const PlainRows rows(Problem::z_pencil(Form::a_minus_lambda_b, Tensor::identity(3, 2)));
  CHECK(is_pair_of_nearby_data(rows, std::sqrt(0.5), {1, 1}, 1e-15));
  // This λ times the rounded norm is 1 to within 2e-17, but times the exact one it is 9e-17 less.
  CHECK_FALSE(is_pair_of_nearby_data(rows, 1 / std::sqrt(2.0), {1, 1}, 3e-17));
  CHECK_FALSE(is_pair_of_nearby_data(rows, std::sqrt(0.5) + 1e-14, {1, 1}, 1e-15));
}

}  // namespace
}  // namespace paretoeig::test
