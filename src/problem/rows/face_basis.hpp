#pragma once

#include <memory>

#include "problem/rows/system.hpp"

namespace paretoeig {

/// How a support becomes an eigenproblem. On the orthant the basis is the support, and the rest is empty.
struct FaceBasis {
  Support basis;       ///< The unknowns, and the rows that must vanish.
  Support free{};      ///< Those unknowns that may have any sign. The others must be positive.
  Support untested{};  ///< Rows outside the basis whose signs do not matter.
  /// Linear forms in the unknowns, numbered from 0, that must be positive. It may be null.
  std::shared_ptr<const System> facet_inequalities{};
};

}  // namespace paretoeig
