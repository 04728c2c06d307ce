/// A caller whose Eigen aligns its memory in another way than the library's does, as under -march=native.
#define EIGEN_MAX_ALIGN_BYTES 64
#include <Eigen/LU>
#include <iostream>
#include <paretoeig/paretoeig.hpp>

int main() {  // NOLINT(bugprone-exception-escape)
  namespace pe = paretoeig;
  const Eigen::MatrixXd a{{1, 2}, {-3, 8}};
  const Eigen::MatrixXd shifted = a - 2.0001 * Eigen::MatrixXd::Identity(2, 2);
  const Eigen::VectorXd x = shifted.partialPivLu().solve(Eigen::VectorXd::Ones(2));
  const auto problem = pe::Problem::pencil(pe::Form::a_minus_lambda_b, a, pe::Tensor::identity(2, 2));
  const auto validation =
      pe::validate(problem, {{.value = 2, .x = {x[0] / x[1], 1}}}, {.tolerance = 1e-3, .enumerate = false});
  std::cout << to_string(validation.claims.at(0).verdict) << '\n';
}
