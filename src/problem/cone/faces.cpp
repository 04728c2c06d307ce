#include "problem/cone/faces.hpp"
#include "host/mapped.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

namespace paretoeig {
namespace {

constexpr double facet_work = 4e9;
constexpr double most_cells = 1e6;

RationalRows rows_at(const RationalRows& rows, const std::vector<int>& places) {
  return mapped(places, [&](int place) { return rows[place]; });
}

}  // namespace

std::optional<Faces> Faces::of(const Problem& problem) {
  Faces faces;
  faces.has_cells_ = problem.order() > 2;
  if (problem.generators().empty()) {
    faces.origins_.resize(problem.dimension());
    std::iota(faces.origins_.begin(), faces.origins_.end(), 0);
    faces.lines_ = set_of(problem.free_variables());
  } else if (!faces.find(problem.generators())) {
    return std::nullopt;
  }
  faces.twins_.assign(faces.origins_.size(), -1);
  if (faces.has_cells_) faces.add_negatives();
  faces.facets_.resize(faces.normals_.size());
  for (int j = 0; j < std::ssize(faces.facets_of_); ++j)
    faces.facets_of_[j].for_each([&](int f) { faces.facets_[f].insert(j); });
  return faces;
}

// A generator lies on a line if all facets hold it. Another is extreme if no third lies on more of its facets.
bool Faces::find(const std::vector<Generator>& generators) {
  RationalRows echelon = generators;
  const std::vector<int> coordinates = reduce_rows(echelon);
  vectors_ = transposed(rows_at(transposed(generators), coordinates));
  auto normals = within_budget(facet_work, [&](Budget& budget) { return facet_normals(vectors_, budget); });
  if (!normals) return false;
  normals_ = std::move(*normals);
  const int count = static_cast<int>(generators.size());
  std::vector<Support> held(count);
  std::vector<int> on_lines;
  std::vector<int> others;
  for (int j = 0; j < count; ++j) {
    throw_if_stopped();
    for (int f = 0; f < std::ssize(normals_); ++f) {
      if (dot(normals_[f], vectors_[j]).is_zero()) held[j].insert(f);
    }
    (held[j].size() == std::ssize(normals_) ? on_lines : others).push_back(j);
  }
  const Support line_basis = set_of(independent_among(on_lines));
  Support kept = line_basis;
  for (const int j : others) {
    const auto outdoes = [&](int k) { return is_subset(held[j], held[k]) && (held[j] != held[k] || k < j); };
    if (std::none_of(others.begin(), others.end(), outdoes)) kept.insert(j);
  }
  origins_ = members(kept);
  for (int j = 0; j < std::ssize(origins_); ++j) {
    if (line_basis.contains(origins_[j])) lines_.insert(j);
  }
  if (origins_.size() == coordinates.size()) {
    vectors_ = normals_ = {};
    return true;
  }
  vectors_ = rows_at(vectors_, origins_);
  for (const int j : origins_) facets_of_.push_back(held[j]);
  return true;
}

void Faces::add_negatives() {
  for (const int j : members(lines_)) {
    twins_[j] = static_cast<int>(origins_.size());
    negatives_.insert(twins_[j]);
    twins_.push_back(j);
    origins_.push_back(origins_[j]);
    if (is_simplicial()) continue;
    facets_of_.push_back(facets_of_[j]);
    vectors_.push_back(vectors_[j]);
    for (Rational& component : vectors_.back()) component = -component;
  }
  lines_ |= negatives_;
}

std::vector<int> Faces::independent_among(const std::vector<int>& unknowns) const {
  RationalRows columns = transposed(rows_at(vectors_, unknowns));
  std::vector<int> chosen = reduce_rows(columns);
  for (int& place : chosen) place = unknowns[place];
  return chosen;
}

Support Faces::facets_holding(const Support& unknowns) const {
  if (unknowns.empty()) return first_indices(static_cast<int>(facets_.size()));
  Support held = facets_of_[unknowns.least()];
  unknowns.for_each([&](int j) { held &= facets_of_[j]; });
  return held;
}

Support Faces::closure(const Support& unknowns) const {
  Support face = unknowns | lines_;
  if (is_simplicial()) return face;
  const Support held = facets_holding(unknowns);
  for (int j = 0; j < std::ssize(origins_); ++j) {
    if (is_subset(held, facets_of_[j])) face.insert(j);
  }
  return face;
}

std::vector<std::pair<Support, int>> Faces::faces_below(const Support& face) const {
  std::map<Support, int> cuts;
  for (int f = 0; f < std::ssize(facets_); ++f) {
    if (!is_subset(face, facets_[f])) cuts.emplace(face & facets_[f], f);
  }
  std::vector<std::pair<Support, int>> largest;
  for (auto cut = cuts.rbegin(); cut != cuts.rend(); ++cut) {  // a set comes before its subsets
    throw_if_stopped();
    const auto holds = [&](const auto& other) { return is_subset(cut->first, other.first); };
    if (std::none_of(largest.begin(), largest.end(), holds)) largest.emplace_back(*cut);
  }
  return largest;
}

/// The rows in its span vanish with its own.
FaceBasis Faces::face_basis_of_cell(const Support& cell) const {
  FaceBasis face_basis{cell};
  std::vector<int> with_one = members(cell);
  with_one.push_back(0);
  (closure(cell) - cell).for_each([&](int j) {
    with_one.back() = j;
    if (is_simplicial() ? cell.contains(twins_[j]) : independent_among(with_one).back() != j)
      face_basis.untested.insert(j);
  });
  return face_basis;
}

FaceBasis Faces::face_basis(const Support& support) const {
  if (has_cells_ && closure(support) != support) return face_basis_of_cell(support);
  FaceBasis face_basis{support - negatives_, (support & lines_) - negatives_, support & negatives_};
  if (is_simplicial()) return face_basis;
  const Support basis = set_of(independent_among(members(face_basis.basis)));
  if (basis == face_basis.basis) return face_basis;
  std::vector<RowSum> facet_inequalities;
  for (const auto& [below, facet] : faces_below(support)) {
    RowSum& form = facet_inequalities.emplace_back();
    basis.for_each([&, &normal = normals_[facet], place = 0](int j) mutable {
      form[{Monomial().times(place++), 0}] = dot(normal, vectors_[j]);
    });
  }
  return {basis, basis, support - basis, std::make_shared<const System>(facet_inequalities)};
}

/// The interior cells of a pulling triangulation of the rays. A point inside the face is, in one way, a multiple of its
/// first ray plus a point inside a smaller face that lies in no facet together with that ray.
std::vector<Support> Faces::simplices(const Support& face) const {
  const std::vector<int> own = members(face - negatives_);
  if (is_simplicial() || independent_among(own).size() == own.size()) return {face - lines_};
  const Support apex = single((face - lines_).least());
  std::vector<Support> found;
  std::set<Support> seen;
  for (std::vector<Support> stack{face}; !stack.empty();) {
    const Support above = std::move(stack.back());
    stack.pop_back();
    for (const auto& [below, facet] : faces_below(above)) {
      if (closure(below | apex) != face || !seen.insert(below).second) continue;
      stack.push_back(below);
      for (const Support& simplex : simplices(below)) found.push_back(simplex | apex);
    }
  }
  return found;
}

std::optional<std::vector<Support>> Faces::cells(const Support& face) const {
  std::vector<Support> cells = simplices(face);
  if (static_cast<double>(cells.size()) * std::pow(3, negatives_.size()) > most_cells) return std::nullopt;
  negatives_.for_each([&](int j) {
    for (std::size_t place = cells.size(); place-- > 0;) {
      cells.insert(cells.end(), {cells[place] | single(j), cells[place] | single(twins_[j])});
    }
  });
  std::erase(cells, Support());
  return cells;
}

}  // namespace paretoeig
