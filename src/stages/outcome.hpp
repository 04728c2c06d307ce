#pragma once

#include <string>
#include <vector>

#include "certify/solution.hpp"
#include "paretoeig/spectrum.hpp"

namespace paretoeig {

/// An eigenpair, ready to be merged with those of other supports.
struct Finding {
  Ball lambda;
  std::optional<RealAlgebraic> exact{};
  Eigenvector vector{};
  Support strict{};  ///< The rows that are positive.
  bool proved = true;
};

/// All that is known of one support.
struct Outcome {
  Support support{};
  Status status = Status::certified;
  std::string reason{};  ///< Why it is not certified.
  std::vector<Finding> findings{};
  bool lambda_varies = false;
  std::uint64_t roots = 0;
};

/// The work on any number of supports. It keeps only the outcomes that say something, so it grows with the output.
struct Tally {
  Rational supports = 0;
  Rational excluded = 0;
  std::uint64_t roots = 0;
  std::vector<Outcome> outcomes{};
  bool interrupted = false;

  void add(Outcome outcome) {
    supports += outcome.status == Status::incomplete ? 0 : 1;
    roots += outcome.roots;
    if (outcome.status != Status::certified || !outcome.findings.empty() || outcome.lambda_varies) {
      outcomes.push_back(std::move(outcome));
    }
  }

  void add(Tally other) {
    supports += other.supports;
    excluded += other.excluded;
    roots += other.roots;
    interrupted = interrupted || other.interrupted;
    outcomes.insert(outcomes.end(), std::move_iterator(other.outcomes.begin()),
                    std::move_iterator(other.outcomes.end()));
  }
};

}  // namespace paretoeig
