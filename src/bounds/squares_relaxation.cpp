#include "bounds/squares_relaxation.hpp"

#include <Eigen/Cholesky>

#include "host/mapped.hpp"
#include "problem/rows/monomial_table.hpp"

namespace paretoeig {
namespace {

/// Of all Gram matrices together. The solver keeps about ten numbers for each.
constexpr double most_gram_entries = 4e6;
/// It suits dense forms, whose coefficients and cost are scaled to unit length.
constexpr double first_penalty = 3;

/// The free unknowns with an odd exponent, less what the forms' own terms can take away: `basis` spans the sets that
/// they have, modulo 2, and no two of its sets have the same least member.
Support parity_of(const Tensor::Index& monomial, const Support& free, const std::map<int, Support>& basis) {
  Support odd;
  for (const int i : monomial) odd.contains(i) || !free.contains(i) ? odd.erase(i) : odd.insert(i);
  for (const auto& [least, set] : basis) {
    if (odd.contains(least)) odd = (odd | set) - (odd & set);
  }
  return odd;
}

}  // namespace

std::optional<std::vector<GramBlock>> gram_blocks(const HomogeneousForm& f, const HomogeneousForm& g,
                                                  const Support& free) {
  const std::vector<int> signed_ones = members(first_indices(f.size) - free);
  const int most = std::min(f.degree, static_cast<int>(signed_ones.size()));
  // The sets of `count` signed unknowns are as many as the monomials of that degree in count - 1 fewer.
  const auto fewer = [&](int count) { return static_cast<int>(signed_ones.size()) - count + 1; };
  double entries = 0;
  for (int count = f.degree % 2; count <= most; count += 2)
    entries += count_monomials(fewer(count), count) * std::pow(count_monomials(f.size, (f.degree - count) / 2), 2);
  if (entries > (free.empty() ? 1 : 10) * most_gram_entries) return std::nullopt;

  std::map<int, Support> basis;
  for (const HomogeneousForm* form : {&f, &g}) {
    for (const auto& [monomial, coefficient] : form->coefficients) {
      if (Support odd = parity_of(monomial, free, basis); !odd.empty()) basis.emplace(odd.least(), odd);
    }
  }
  std::vector<GramBlock> blocks;
  entries = 0;
  for (int count = f.degree % 2; count <= most; count += 2) {
    std::map<Support, std::vector<Tensor::Index>> by_parity;
    for (const Tensor::Index& monomial : monomials_of_degree(f.size, (f.degree - count) / 2))
      by_parity[parity_of(monomial, free, basis)].push_back(monomial);
    for (Tensor::Index factor : monomials_of_degree(fewer(count), count)) {
      for (int place = 0; place < count; ++place) factor[place] = signed_ones[factor[place] + place];
      for (const auto& [parity, monomials] : by_parity) {
        if ((entries += std::pow(monomials.size(), 2)) > most_gram_entries) return std::nullopt;
        blocks.push_back({factor, monomials});
      }
    }
  }
  // The solver takes single entries last.
  std::stable_partition(blocks.begin(), blocks.end(),
                        [](const GramBlock& block) { return block.monomials.size() > 1; });
  return blocks;
}

SquaresRelaxation::SquaresRelaxation(const SumOfSquares& checker, const std::vector<GramBlock>& blocks)
    : checker_(checker), solver_(start(blocks)) {}

Splitting SquaresRelaxation::start(const std::vector<GramBlock>& blocks) {
  for (const GramBlock& block : blocks) {
    const auto order = static_cast<double>(orders_.emplace_back(block.monomials.size()));
    step_work_ += order > 1 ? 1500 + order * order * (60 + order / 4) : 30;
  }
  const std::vector<int> larger(orders_.begin(), std::ranges::find(orders_, 1));
  const Eigen::VectorXd zero = Eigen::VectorXd::Zero(std::ssize(checker_.places()));
  shares_ = gathered(zero.array() + 1).unaryExpr([](double count) { return count > 0 ? 1 / count : 0; });
  unit_ = std::sqrt(checker_.f().cwiseAbs2().dot(shares_)) + 1e-100;
  level_form_ = checker_.g().cwiseProduct(shares_) / checker_.g().cwiseAbs2().dot(shares_);
  return {{larger, Eigen::VectorXd::Zero(std::ssize(orders_) - std::ssize(larger)),
           level_form_(checker_.places()).normalized(), [this](Eigen::VectorXd& v) { project(v); }},
          zero,
          zero,
          first_penalty};
}

Eigen::VectorXd SquaresRelaxation::gathered(const Eigen::VectorXd& v) const {
  Eigen::VectorXd sums = Eigen::VectorXd::Zero(checker_.f().size());
  for (Eigen::Index entry = 0; entry < v.size(); ++entry) sums[checker_.places()[entry]] += v[entry];
  return sums;
}

void SquaresRelaxation::project(Eigen::VectorXd& v) const {
  Eigen::VectorXd rest = checker_.f() / unit_ - gathered(v);
  rest = (rest - std::min(level_form_.dot(rest), aim_ / unit_) * checker_.g()).cwiseProduct(shares_);
  for (Eigen::Index entry = 0; entry < v.size(); ++entry) v[entry] += rest[checker_.places()[entry]];
}

void SquaresRelaxation::advance(int steps, double aim) {
  aim_ = aim;
  solver_.advance(steps);
}

double SquaresRelaxation::level() const {
  return std::min(level_form_.dot(checker_.f() - unit_ * gathered(solver_.primal())), aim_);
}

std::vector<Eigen::MatrixXd> SquaresRelaxation::factors() const {
  const double* entries = solver_.primal().data();
  return mapped(orders_, [&](int order) -> Eigen::MatrixXd {
    Eigen::MatrixXd gram = unit_ * Eigen::Map<const Eigen::MatrixXd>(entries, order, order);
    entries += gram.size();
    // The matrix is singular, and semidefinite but for rounding.
    for (double shift = 1e-15 * gram.cwiseAbs().maxCoeff(); shift > 0 && shift < 1e100;) {
      gram.diagonal().array() += std::exchange(shift, 10 * shift);
      if (const Eigen::LLT<Eigen::MatrixXd> factor(gram); factor.info() == Eigen::Success) return factor.matrixL();
    }
    return Eigen::MatrixXd::Zero(order, 1);
  });
}

Eigen::VectorXd SquaresRelaxation::moments() const { return gathered(solver_.slack()).cwiseProduct(shares_); }

}  // namespace paretoeig
