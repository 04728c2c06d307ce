#pragma once

#include <vector>

#include "problem/rows/system.hpp"

namespace paretoeig {

/// Two indices are twins if exchanging them leaves the rows as they are. So does every permutation of a class of twins,
/// and every eigenvalue has a support that takes the first members of each class.
class Twins {
 public:
  /// Among the first `count` unknowns.
  Twins(const System& system, int count);

  /// Whether each support of the family has some index without its earlier twin.
  [[nodiscard]] bool are_out_of_order(const Support& inside, const Support& possible) const {
    return inside.any_of([&](int i) { return earlier_[i] >= 0 && !possible.contains(earlier_[i]); });
  }
  /// With as many of each class, but the last ones.
  [[nodiscard]] Support last_image(const Support& support) const;

 private:
  std::vector<int> earlier_;  // the twin before each index, or -1
  std::vector<int> last_;     // of each index's class
};

}  // namespace paretoeig
