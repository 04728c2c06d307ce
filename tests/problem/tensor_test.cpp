#include <Eigen/Core>
#include <cfloat>

#include "arithmetic/number.hpp"
#include "arithmetic/random.hpp"
#include "main/helpers.hpp"

namespace paretoeig::test {
namespace {

TEST_CASE("an Eigen matrix keeps its rows") {
  Eigen::Matrix2d a;
  a << 1, 2, 3, 4;
  CHECK(Tensor(a) == Tensor::dense(2, 2, {1, 2, 3, 4}));
  CHECK(Tensor(a).transposed().at({0, 1}) == Rational(3));
  check_holds(error_of([] { return Tensor(Eigen::MatrixXd::Ones(2, 3)); }), "2x3");
}

TEST_CASE("symmetric entries stand at every permutation, and symmetrising takes the mean") {
  const Tensor tensor = Tensor::sparse(3, 2, {{{1, 0, 0}, 2}}, true);
  CHECK(tensor.nonzeros().size() == 3);
  CHECK(tensor.is_symmetric());
  const Tensor lopsided = Tensor::sparse(3, 2, {{{0, 0, 1}, 6}});
  CHECK(!lopsided.is_symmetric());
  CHECK(lopsided.symmetrized() == tensor);
}

TEST_CASE("the bound is the paper's, and the fingerprint follows the data alone") {
  CHECK(example_problem(2).bound() == Rational(4 * 81));
  const Tensor a = Tensor::dense(2, 2, {1, 2, 3, 4});
  const Tensor identity = Tensor::identity(2, 2);
  const std::string fingerprint = Problem::pencil(Form::lambda_b_minus_a, a, identity).fingerprint();
  CHECK(fingerprint == Problem::polynomial({{0, -a}, {1, identity}}).fingerprint());
  CHECK(fingerprint != Problem::pencil(Form::a_minus_lambda_b, a, identity).fingerprint());
}

TEST_CASE("a stored number is exactly what was typed, however many digits it has") {
  Random random(1);
  for (int round = 0; round < 2000; ++round) {
    std::string text = round % 2 == 0 ? "" : "-";
    Rational expected;
    const int length = random.integer(1, 35);
    const int point = random.integer(0, length);
    for (int place = 0; place < length; ++place) {
      const int digit = std::max(0, random.integer(-4, 9));
      text += (place == point ? "." : "") + std::to_string(digit);
      expected = expected * 10 + (round % 2 == 0 ? digit : -digit);
    }
    const int exponent = round % 3 == 0 ? random.integer(-280, 270) : 0;
    if (exponent != 0) text += "e" + std::to_string(exponent);
    for (int shift = exponent - (length - point); shift != 0; shift += shift < 0 ? 1 : -1)
      expected = shift < 0 ? expected / 10 : expected * 10;
    INFO(text);
    const Number number = Number::parse(text);
    CHECK(number.to_rational() == expected);
    CHECK(number == Number(expected));
    CHECK(number.to_double() == std::strtod(text.c_str(), nullptr));
  }
  for (const double value : {0.0, -0.1, 1e-305, DBL_TRUE_MIN, -DBL_MAX}) {
    CHECK(Number::of_double(value).to_double() == value);
    CHECK(Number(Rational(value)) == Number::of_double(value));
  }
  CHECK(Number::parse("1.50") == Number::parse("15e-1"));
  CHECK(Number::parse("2.0e1").to_index() == 20);
  CHECK(!Number::parse("2.5").to_index());
  CHECK(Number::parse("5e-324").to_double() == DBL_TRUE_MIN);
  CHECK(Number::parse("1.7976931348623157e308").to_double() == DBL_MAX);
  for (const char* text : {"1.8e308", "1e-325"}) check_holds(error_of([&] { return Number::parse(text); }), "beyond");
}

TEST_CASE("visiting the entries agrees with their list, also for a negative that shares them") {
  const Tensor tensor = Tensor::dense(2, 2, {Rational::parse("0.1"), 0, Rational(1) / 3, 0x1p-1070});
  for (const Tensor& each : {tensor, -tensor, tensor.resized(30), -tensor.transposed()}) {
    std::vector<Tensor::Stored> visited;
    each.for_each_nonzero([&](std::uint64_t position, const Rational& value) { visited.push_back({position, value}); });
    CHECK(visited == each.nonzeros());
    CHECK(each.nonzero_count() == 3);
    CHECK(each.has_negative_entry() == (visited[0].value < 0));
    each.for_each_double(
        [&](std::uint64_t position, double value) { CHECK(value == each.at(each.index_of(position)).to_double()); });
  }
  CHECK(-tensor != tensor);
  CHECK(tensor.resized(30).resized(2) == tensor);
  check_holds(error_of([&] { return tensor.resized(1); }), "(2,1) is outside 1 to 1");
}

TEST_CASE("a tensor that is the same under rotations alone is not symmetric") {
  CHECK(!Tensor::sparse(3, 3, {{{0, 1, 2}, 1}, {{1, 2, 0}, 1}, {{2, 0, 1}, 1}}).is_symmetric());
  CHECK(!Tensor::sparse(3, 3, {{{0, 1, 2}, 1}, {{0, 2, 1}, 1}}).is_symmetric());
  CHECK(Tensor::sparse(4, 3, {{{0, 1, 2, 2}, 1}}, true).is_symmetric());
}

}  // namespace
}  // namespace paretoeig::test
