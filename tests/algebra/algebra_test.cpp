#include "algebra/linear.hpp"
#include "algebra/real_zeros.hpp"
#include "main/helpers.hpp"

namespace paretoeig::test {
namespace {

Polynomial polynomial(const std::vector<Rational>& coefficients) { return clear_denominators({coefficients})[0]; }

TEST_CASE("a number means exactly what is typed") {
  CHECK(Rational::parse("0.1") == Rational(1) / 10);
  CHECK(Rational::parse("-2.5E+3") == Rational(-2500));
  CHECK(Rational::parse("4/3") * 3 == Rational(4));
  CHECK(Rational::parse("0.1") != Rational(0.1));
  CHECK(Rational(0.1).to_double() == 0.1);
  CHECK(Rational::parse("0.30000000000000004441").to_double() == 0.1 + 0.2);
  for (const std::string text : {"-0.00125", "17", "-7/3", "0"}) CHECK(Rational::parse(text).to_string() == text);
}

TEST_CASE("malformed and outsize numbers are refused with the cause") {
  for (const char* text : {"", ".", "1e", "1.2.3", "--1", "nan", "0x10", "1/2/3"}) {
    check_holds(error_of([&] { return Rational::parse(text); }), "is not a number");
  }
  check_holds(error_of([] { return Rational::parse("1/0"); }), "divides by zero");
  check_holds(error_of([] { return Rational::parse("1e-99999999999"); }), "beyond the limit");
  check_holds(error_of([] { return Rational::parse("2e300"); }), "beyond the limit");
  check_holds(error_of([] { return Rational::parse(std::string(1001, '1')); }), "longer than the limit");
}

TEST_CASE("algebraic numbers compare and vanish exactly") {
  const RealAlgebraic root = RealAlgebraic::roots_of(polynomial({-2, 0, 1})).at(1);
  const RealAlgebraic nearby = RealAlgebraic::roots_of(polynomial({Rational::parse("1e-80") - 2, 0, 1})).at(1);
  CHECK((nearby < root));
  CHECK(root.sign_of(polynomial({-4, 0, 0, 0, 1})) == 0);
  CHECK(nearby.sign_of(polynomial({-4, 0, 0, 0, 1})) == -1);
  const RealAlgebraic between(rational_between(&nearby, &root));
  CHECK((nearby < between && between < root));
}

TEST_CASE("the simplex method tells a thin cone from an empty one") {
  const auto row = [](int a, int b) { return PolynomialRow{polynomial({a}), polynomial({b})}; };
  const RealAlgebraic zero(Rational(0));
  const SignAt sign = [&](const Polynomial& p) { return zero.sign_of(p); };
  Budget budget(1e9);
  const auto ray = positive_solution({.nonnegative = {row(2, -3), row(-2, 3)}}, 2, sign, budget);
  REQUIRE(ray);
  CHECK(sign(dot(*ray, row(2, -3))) == 0);
  CHECK(sign((*ray)[1]) == 1);
  CHECK(!positive_solution({.nonnegative = {row(2, -3)}, .positive = {row(-2, 3)}}, 2, sign, budget));
  CHECK(!positive_solution({.zero = {row(1, 0)}}, 2, sign, budget));
}

TEST_CASE("multiple zeros, and zeros that share their last coordinate, are each found once") {
  const Ring ring(2);
  const auto x = MultiPolynomial::variable(ring, 0);
  const auto y = MultiPolynomial::variable(ring, 1);
  const auto c = [&](int value) { return MultiPolynomial(ring, value); };
  Budget budget(1e9);
  const Basis basis =
      groebner_basis({(x - c(1)) * (x - c(1)) * (x * x - c(2)), (y * y - c(3)) * (y * y - c(3))}, budget);
  REQUIRE(is_zero_dimensional(basis));
  const std::vector<AlgebraicPoint> points = positive_zeros(basis, budget);
  CHECK(points.size() == 4);  // x is 1 or √2, and y is ±√3
  int with_x_one = 0;
  for (const AlgebraicPoint& point : points) {
    CHECK(point.last.sign_of(polynomial({-3, 0, 1})) == 0);
    with_x_one += point.sign_of(x - c(1)) == 0 ? 1 : 0;
  }
  CHECK(with_x_one == 2);
  CHECK((saturate(basis, x - c(1), budget) == groebner_basis({x * x - c(2), (y * y - c(3)) * (y * y - c(3))}, budget)));
}

}  // namespace
}  // namespace paretoeig::test
