#include "problem/cone/cone_unknowns.hpp"

#include "problem/cone/cone.hpp"

namespace paretoeig {

std::optional<ConeUnknowns> ConeUnknowns::of(const Problem& problem) {
  if (are_independent(problem.generators()))
    return ConeUnknowns{problem.generators(), set_of(problem.free_variables())};
  std::optional<Faces> faces = Faces::of(problem);
  if (!faces) return std::nullopt;
  ConeUnknowns unknowns{.free = faces->lines() - faces->negatives()};
  for (int j = 0; j < std::ssize(faces->origins()) - faces->negatives().size(); ++j)
    unknowns.generators.push_back(problem.generators()[faces->origins()[j]]);
  unknowns.faces = std::move(faces);
  return unknowns;
}

}  // namespace paretoeig
