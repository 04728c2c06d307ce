/// The supports of a matrix problem that are not connected, from those that are.
///
/// An eigenvector is the sum of its *components*: one positive root on each connected component of its support, all of
/// one value. A component may fail the sign test alone, and another component mend that row.
///
/// If some of an eigenvector's components pass by themselves, a segment of eigenvectors joins the two. So every value,
/// every isolated eigenvector and one of each continuum lie on *least* unions, of which no smaller union passes. Such a
/// union is reached from any of its components: as long as the union so far fails, some row that may be negative on it
/// must get a positive term from a further component. This only proposes unions; each is solved exactly, as any support
/// is.
#pragma once

#include <functional>
#include <map>
#include <span>

#include "stages/job.hpp"
#include "stages/outcome.hpp"

namespace paretoeig {

class Unions {
 public:
  /// From the outcomes of all leaves of the job's tree. The job must outlive it.
  Unions(const Job& job, std::span<const Outcome> leaves);

  /// Adds outcomes, among them those of all least unions.
  void add_least(std::vector<Outcome>& outcomes);

  /// Whether this eigenvector of a leaf or a least union lies in the closure of a larger union's eigenvectors. It may
  /// overlook that if the further components pass alone, and the eigenvector has but one.
  [[nodiscard]] Verdict has_neighbour(const Support& support, const Finding& finding);

 private:
  struct Component {
    Support support;
    Support neighbourhood;
    Interval range;  // it stands for one value in this range, or for all if that is the whole line
    bool passes = false;
  };

  /// What may join a union, and when it is large enough.
  struct Growth {
    std::vector<const Component*> pool;
    Interval range;
    Support absorbable{};  // the components within this may also be replaced by larger ones
    std::function<bool(const Support&)> passes{};
    bool ends_with_first = false;
  };

  [[nodiscard]] std::vector<const Component*> pool_at(const Interval& range) const;
  /// Exactly, those of a leaf's values that may lie in the ball. Nothing if that is too costly.
  [[nodiscard]] std::optional<std::vector<RealAlgebraic>> values_in(const Support& leaf, const Ball& ball);
  /// Solves the union at this value, unless that has been done, and keeps what it finds.
  bool passes_at(const Support& set, const RealAlgebraic& lambda);
  [[nodiscard]] bool has_term(int row, const Support& set, int sign, const Interval& range) const;
  [[nodiscard]] bool must_be_negative(int row, const Support& set, const Interval& range) const;
  /// Returns whether some union passed.
  bool grow(std::vector<Support> unions, const Growth& growth);

  const Job& job_;
  std::vector<Component> components_;  // by their lower ends
  std::vector<Component> singular_components_;
  double widest_ = 0;
  std::map<Support, Outcome> relaxed_;  // leaves, solved exactly without their mendable rows
  std::map<Support, std::pair<Outcome, std::vector<RealAlgebraic>>> solved_;  // each with the values tried
};

}  // namespace paretoeig
