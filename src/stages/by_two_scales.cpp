/// The count of root_count.hpp, for data of low rank but for rounding. The roots with a large λ are proved in the usual
/// coordinates, and those with a small one in the cluster's. No root is on both sides of the border between them.
#include "certify/subdivision/bernstein.hpp"
#include "stages/stage.hpp"

namespace paretoeig {
namespace {

constexpr int most_scale_rounds = 4;

/// The roots of the set whose λ is proved to be above the border in size, or below it.
std::vector<std::size_t> roots_beyond(const RootSet& roots, double border, bool above) {
  std::vector<std::size_t> chosen;
  for (std::size_t i = 0; i < roots.size(); ++i) {
    const auto lambda = roots.centre(i).last(2);
    const double slack = 2 * roots.disc(i).radius;
    const double ratio = above ? (std::abs(lambda[1]) - slack) / (border * (std::abs(lambda[0]) + slack))
                               : border * (std::abs(lambda[0]) - slack) / (std::abs(lambda[1]) + slack);
    if (ratio > 1.01) chosen.push_back(i);
  }
  return chosen;
}

}  // namespace

bool cluster_seems_outside(const NearLowRank& low_rank) {
  const std::vector<std::vector<double>> forms = low_rank.forms();
  if (forms.empty()) return false;
  Eigen::MatrixXd columns(forms.size(), forms[0].size());
  for (Eigen::Index place = 0; place < columns.size(); ++place)
    columns(place) = forms[place % columns.rows()][place / columns.rows()];
  return has_farkas_certificate(columns, static_cast<int>(forms.size()), 1e-4);
}

Retry by_two_scales(Attempt& attempt, Effort /*effort*/) {
  const NearLowRank& low_rank = *attempt.near_low_rank();
  RootRounds* large = attempt.count();
  std::optional<Subproblem> made = large != nullptr ? low_rank.at_own_scale() : std::nullopt;
  std::optional<DenseSystem> dense = made ? make_dense(*made) : std::nullopt;
  if (!dense) return Retry::no;
  const Subproblem& own = attempt.keep(std::move(*made));
  if (!large->system().normalisation.empty())
    dense->normalisation = low_rank.unit_form(large->system().normalisation, own);
  RootRounds small(own, *dense, Random(attempt.job().seed, hash_of(attempt.outcome.support)));
  const int shift = own.lambda_shift - attempt.counted().lambda_shift;

  const std::array borders{std::ldexp(1.0, shift / 2), std::ldexp(1.0, shift / 2 - shift)};  // in either unit
  large->want({borders[0], HUGE_VAL});
  small.want({0, borders[1]});

  std::array<std::vector<std::size_t>, 2> chosen;
  const auto is_complete = [&] {
    chosen = {roots_beyond(large->roots(), borders[0], true), roots_beyond(small.roots(), borders[1], false)};
    return fills_bound(chosen[0].size() + chosen[1].size(), large->system().root_count());
  };
  for (int turn = 0; !is_complete(); ++turn) {
    if (turn == 2 * most_scale_rounds) return large->want({0, HUGE_VAL}), Retry::no;
    (turn % 2 == 0 ? small : *large).advance_to(turn / 2 + 1);
  }
  std::vector<Candidate> candidates;
  for (const bool is_small : {false, true}) {
    RootRounds& count = is_small ? small : *large;
    const Subproblem& subproblem = is_small ? own : attempt.counted();
    for (const std::size_t i : chosen.at(is_small ? 1 : 0)) {
      if (!count.roots().disc(i).real || fails_sign_test(subproblem, count.roots().centre(i), count.roots().disc(i)))
        continue;
      std::optional<BallRoot> root = count.refined(i);
      if (!root) return Retry::no;
      candidates.push_back({&subproblem, std::move(*root), is_small ? &low_rank : nullptr});
    }
  }
  attempt.outcome.roots = large->system().root_count();
  attempt.take_candidates(std::move(candidates), true);
  return Retry::no;
}

}  // namespace paretoeig
