#pragma once

#include <algorithm>
#include <map>
#include <string>
#include <vector>

#include "problem/data/cutoff.hpp"
#include "problem/data/solution.hpp"
#include "stages/proof.hpp"

namespace paretoeig {

/// All that is known of one support. It is open until a method has settled it.
struct Outcome {
  Support support{};
  Status status = Status::incomplete;
  std::string reason{};  ///< Why it is not certified, if anything says so.
  std::optional<Proof> proof{};
  std::vector<Finding> findings{};
  bool lambda_varies = false;
  std::uint64_t roots = 0;
  /// Where other parts of a larger support could mend a sign: a range about each λ at which it has a positive root
  /// that passes the other signs. Each stands for at most one such λ, or else is the whole line.
  std::vector<Interval> loose_values{};
  int block_job = 0;  ///< Whose job it belongs to, once several are put together.

  [[nodiscard]] bool says_something() const {
    return status != Status::certified || !findings.empty() || lambda_varies || !loose_values.empty();
  }

  void keep_within(const Interval& window) {
    std::erase_if(findings, [&](const Finding& finding) { return !overlap(finding.range(), window); });
  }

  /// The only way to become certified.
  void settle(Proof by) {
    proof = by;
    status = Status::certified;
  }

  void weaken(Status weaker, std::string_view why) {
    if (weaker <= status) return;
    status = weaker;
    reason = why;
  }
};

/// The work on any number of supports. It keeps only the outcomes that say something, so it grows with the output.
struct Tally {
  Rational supports = 0;  ///< Those that are settled or numerical.
  Rational excluded = 0;
  std::uint64_t roots = 0;
  std::vector<Outcome> outcomes{};
  bool interrupted = false;
  /// It also has what a tree or a search has dropped, which `supports` and `excluded` leave out.
  std::map<Proof, Rational> settled{};

  /// For supports that are proved to have no eigenpair.
  void add_empty(Proof proof, const Rational& count) {
    if (count.is_zero()) return;
    settled[proof] += count;
    supports += count;
    if (is_exclusion(proof)) excluded += count;
  }

  void add(Outcome outcome) {
    if (outcome.status == Status::certified && outcome.proof) settled[*outcome.proof] += 1;
    supports += outcome.status == Status::incomplete ? 0 : 1;
    roots += outcome.roots;
    if (outcome.says_something()) outcomes.push_back(std::move(outcome));
  }

  /// How many supports are settled, or are reported as not certified.
  [[nodiscard]] Rational accounted_for() const {
    Rational count =
        std::ranges::count_if(outcomes, [](const Outcome& one) { return one.status != Status::certified; });
    for (const auto& [proof, own] : settled) count += own;
    return count;
  }

  void add(Tally other) {
    supports += other.supports;
    excluded += other.excluded;
    for (const auto& [proof, count] : other.settled) settled[proof] += count;
    roots += other.roots;
    interrupted = interrupted || other.interrupted;
    if (outcomes.empty()) return outcomes.swap(other.outcomes);
    outcomes.insert(outcomes.end(), std::move_iterator(other.outcomes.begin()),
                    std::move_iterator(other.outcomes.end()));
  }
};

}  // namespace paretoeig
