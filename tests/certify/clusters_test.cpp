#include "certify/counting/clusters.hpp"

#include "main/helpers.hpp"
#include "main/seeds.hpp"
#include "roots/eigensystems.hpp"
#include "solve/applied.hpp"
#include "stages/support_solver.hpp"

namespace paretoeig::test {
namespace {

TEST_CASE("property: fine screening loses no eigenpair, however wrong the basis") {
  int pairs = 0;
  for_each_seed([&](Random& random) {
    const Eigen::MatrixXd factor = uniform_matrix(4, 2, random);
    const Eigen::MatrixXd a = factor.lazyProduct(factor.transpose());
    const Job job(Problem::pencil(Form::a_minus_lambda_b, a, Tensor::identity(2, 4)));
    const Support all = first_indices(4);
    const Linearisation pencil(job.matrix.value(), all, std::nullopt);
    const std::vector<Finding> findings = solve_support(job, all, Goal::exact_values).findings;
    Eigenbasis good = approximate_eigenbasis(pencil, {}).value();
    refine_eigenbasis(good, FineDiscs(pencil, good).error());
    for (int round = 0; round < 40; ++round) {
      Eigenbasis basis = good;
      std::vector<DoubleDouble>& spoilt =
          *std::array{&basis.vectors, &basis.real_parts, &basis.imaginary_parts}.at(round % 3);
      spoilt[random.integer(0, static_cast<int>(spoilt.size()) - 1)].low += std::pow(10, -random.integer(0, 30));
      const FineDiscs discs(pencil, basis);
      if (!std::isfinite(discs.radius())) continue;
      const FineDiscs::Result left = discs.screen(*job.matrix, {all});
      for (const Finding& finding : findings) {
        Ball theta = finding.lambda;
        arb_mul_2exp_si(theta, theta, -job.matrix->lambda_shift);
        const auto holds = [&](const DoubleDouble& ball) { return arb_contains(ball.to_ball(), theta) != 0; };
        CHECK((std::ranges::any_of(left.clusters, holds, &FineDiscs::Cluster::theta) ||
               std::ranges::any_of(left.roots, [&](const auto& root) {
                 return holds({root.lambda, root.lambda_rest, root.radius});
               })));
        ++pairs;
      }
    }
  });
  CHECK(pairs > 0);
}

}  // namespace
}  // namespace paretoeig::test
