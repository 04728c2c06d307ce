#include <Eigen/Core>
#include <bit>
#include <numeric>

#include "certify/copositivity/quadratic.hpp"
#include "main/helpers.hpp"
#include "main/seeds.hpp"

namespace paretoeig::test {
namespace {

/// Mostly on the boundary of the copositive cone, or just beside it.
Eigen::MatrixXi random_form(int n, Random& random) {
  const auto integers = [&](int rows, int least, int most) {
    return Eigen::MatrixXi(Eigen::MatrixXi::NullaryExpr(rows, n, [&] { return random.integer(least, most); }));
  };
  const int kind = random.integer(0, 4);
  Eigen::MatrixXi a = integers(n, -2, 2);
  if (kind == 0) a.diagonal().setConstant(random.integer(2, 5));
  if (kind == 1) {  // Motzkin and Straus
    const int t = random.integer(1, 4);
    a = (integers(n, 0, 2).array() > 0).select(-1, Eigen::MatrixXi::Constant(n, n, t));
    a.diagonal().setConstant(t);
  }
  if (kind >= 2) {
    const Eigen::MatrixXi factor = integers(random.integer(1, n), -2, 2);
    a = factor.transpose() * factor + (kind == 2 ? 0 : 1) * integers(n, -3, 1).cwiseMax(0);
  }
  if (kind == 4) --a(random.integer(0, n - 1), random.integer(0, n - 1));
  const Eigen::VectorXi scales = integers(1, 1, random.integer(1, 3)).transpose();
  return scales.asDiagonal() * Eigen::MatrixXi(a.selfadjointView<Eigen::Lower>()) * scales.asDiagonal();
}

void check_verdict(const Tensor& tensor, const std::vector<Generator>& cone, Copositive expected) {
  const Copositivity result = copositive_verdict(tensor, cone);
  CHECK(result.status == Status::certified);
  CHECK(result.verdict == expected);
  CHECK(result.witness.empty() == (expected == Copositive::strictly));
  if (!result.exact_witness.empty())
    CHECK(form_at(tensor, result.exact_witness).sign() == (expected == Copositive::no ? -1 : 0));
}

TEST_CASE("property: the quick verdict, and each of its methods alone, agree with the least eigenvalue") {
  for_each_seed([](Random& random) {
    for (int round = 0; round < 4; ++round) {
      const int n = random.integer(2, 8);
      const Eigen::MatrixXi a = random_form(n, random);
      INFO(a);
      const Copositivity plain = copositive(a, {.prune = n > 5});
      REQUIRE(plain.status == Status::certified);
      check_verdict(a, {}, plain.verdict);
      if (a.diagonal().minCoeff() <= 0) continue;
      std::vector<int> all(n);
      std::iota(all.begin(), all.end(), 0);
      for (const auto method : {by_definiteness, by_semidefiniteness, by_cliques, by_splitting, by_critical_sets}) {
        Witness witness(a);
        Quadratic form(all, {a.data(), a.data() + a.size()}, n, witness);
        const auto decide = [&](Budget& budget) { return by_pairs(form, budget) || method(form, budget); };
        const bool decided =
            within_budget(method == by_splitting ? 1e6 : 1e10, decide).value_or(false) || witness.is_negative();
        CHECK((decided || method != by_critical_sets));
        const Copositive found = witness.is_negative() ? Copositive::no
                                 : witness.is_found()  ? Copositive::weakly
                                                       : Copositive::strictly;
        CHECK((!decided || found == plain.verdict));
      }
    }
  });
}

TEST_CASE("property: so does the verdict on a cone, and that of a tensor") {
  for_each_seed([](Random& random) {
    const Tensor matrix = random_form(3, random);
    std::vector<Generator> cone(random.integer(1, 4), Generator(3));
    for (Generator& generator : cone) std::ranges::generate(generator, [&] { return random.integer(-1, 1); });
    cone[0][0] = 1;
    check_verdict(matrix, cone, copositive_on_cone(matrix, cone, {.prune = false}).verdict);
    std::vector<Rational> entries(27);
    for (int place = 0; place < 27; ++place)
      entries[place] = place % 13 == 0 ? random.integer(0, 4) : random.integer(-1, 1);
    const Tensor tensor = Tensor::dense(3, 3, entries);
    check_verdict(tensor, {}, copositive(tensor, {.prune = false}).verdict);
  });
}

TEST_CASE("the form of a graph is copositive from its clique number on") {
  // Words of 6 bits that differ in two places or more: the largest clique is the 32 even ones.
  const auto form = [](int t) {
    return Eigen::MatrixXi(Eigen::MatrixXi::NullaryExpr(64, 64, [t](Eigen::Index i, Eigen::Index j) {
      return std::popcount(static_cast<unsigned>(i ^ j)) >= 2 ? -1 : t - 1;
    }));
  };
  check_verdict(form(31), {}, Copositive::no);
  check_verdict(form(32), {}, Copositive::weakly);
  check_verdict(form(33), {}, Copositive::strictly);
}

TEST_CASE("a change far below rounding decides the verdict on Horn's matrix") {
  const auto horn = [](const char* change) {
    std::vector<Rational> entries(25);
    for (int i = 0; i < 25; ++i)
      entries[i] = (i / 5 - i % 5 + 5) % 5 % 3 == 1 ? -1 : 1 + (i % 6 == 0 ? Rational::parse(change) : 0);
    return Tensor::dense(2, 5, entries);
  };
  check_verdict(horn("-1e-40"), {}, Copositive::no);
  check_verdict(horn("0"), {}, Copositive::weakly);
  check_verdict(horn("1e-40"), {}, Copositive::strictly);
}

TEST_CASE("a definite matrix plus a non-negative one is strictly copositive at n = 80") {
  Random random(1);
  const Eigen::MatrixXd factor = Eigen::MatrixXd::NullaryExpr(100, 80, [&] { return random.integer(-3, 3); });
  const Eigen::MatrixXd extra =
      Eigen::MatrixXd::NullaryExpr(80, 80, [&] { return random.integer(0, 5) == 0 ? 90 : 0; });
  check_verdict(factor.transpose() * factor + extra + extra.transpose(), {}, Copositive::strictly);
}

TEST_CASE("a witness is kept only if it is non-negative and shows something") {
  Witness witness(Tensor::dense(2, 2, {1, 2, 2, 1}));
  for (const ExactVector& x : {ExactVector{1, -1}, ExactVector{0, 0}, ExactVector{1, 1}}) witness.offer(x);
  CHECK(!witness.is_found());
}

}  // namespace
}  // namespace paretoeig::test
