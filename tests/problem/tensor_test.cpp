#include <Eigen/Core>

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

}  // namespace
}  // namespace paretoeig::test
