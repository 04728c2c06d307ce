#include "paretoeig/inspect.hpp"
namespace paretoeig {
ProblemInfo info(const Problem& problem, const InfoOptions&) { return info(problem); }
}  // namespace paretoeig
