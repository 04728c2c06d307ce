#pragma once

#include <optional>

#include "certify/exclusion/dominance.hpp"
#include "certify/exclusion/side_coefficients.hpp"
#include "certify/exclusion/sign_conditions.hpp"

namespace paretoeig {

/// Shows that a family of supports has no eigenvalue in a window. For λ < 0, λ = 0 and λ > 0 in turn, one of three
/// arguments must hold (side_coefficients.hpp bounds the coefficients, and dominance.hpp compares them):
///
/// - **Signs**, as in SignArgument, but of whole coefficients on that side.
/// - **Too weak.** In each row that may belong to the support, the diagonal term outweighs all terms that may oppose
/// it.
/// - **Too strong.** In some rows that must belong to it, all other terms have one sign, and those that must be present
///   outweigh the diagonal term.
///
/// For A - λI with A ≥ 0, the last two say that the Perron root of the largest support is below the window, and that
/// that of the smallest is above it.
class WindowArgument {
 public:
  /// The system must outlive it. As for SignArgument, no set called `inside` may hold a `free` unknown.
  WindowArgument(const System& system, const Support& free, const Interval& window);

  /// For the supports that hold all of `inside`, and nothing but `possible`. If they are parts of larger supports,
  /// those lie within `around`, and only the signs of `rows` count. Without `compares`, signs alone are tried.
  [[nodiscard]] bool excludes(const Support& inside, const Support& possible, const Support& around,
                              const Support& rows, bool compares) const;

  [[nodiscard]] const Interval& window() const { return window_; }

 private:
  struct RowBounds {
    RowSigns signs;
    std::optional<RatioRow> opposing;  // upper bounds, over the diagonal coefficient, if that has one sign
    // By the sign -1 or 1: lower bounds on the terms that have it, over what the diagonal coefficient may lack of it.
    std::array<RatioRow, 2> leading;
    std::array<TermSet, 2> spoilers;  // the other terms that may not have that sign
  };
  using SideRows = std::vector<RowBounds>;

  [[nodiscard]] static RowBounds bounds_of(const Row& row, int index, int size, const Support& free, Side& side);
  [[nodiscard]] static bool is_too_weak(const SideRows& rows, const Support& possible);
  [[nodiscard]] static bool is_too_strong(const SideRows& rows, const Support& inside, const Support& possible);

  Interval window_;
  std::vector<SideRows> sides_;
};

}  // namespace paretoeig
