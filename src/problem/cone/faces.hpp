/// A cone by its faces. An eigenvector lies in the relative interior of exactly one face, and w is then orthogonal to
/// that face. So a face is one eigenproblem in a basis of its span, with signs to test on the other generators.
///
/// The unknowns stand for one generator of each extreme ray, and for a basis of the lines that the cone holds. Those
/// are free, and belong to every face. A face is named by the unknowns that lie in it. Where its rays are dependent,
/// all its coordinates are free, and its facets bound them.
///
/// Methods that need an orthant get *cells*: simplicial cones whose interiors partition that of a face. For their sake
/// the negatives of the lines' basis may be unknowns too, after all others.
#pragma once

#include <optional>

#include "algebra/facets.hpp"
#include "problem/rows/subproblem.hpp"

namespace paretoeig {

class Faces {
 public:
  /// Nothing if the cone has too many facets.
  [[nodiscard]] static std::optional<Faces> of(const Problem& problem);

  /// For each unknown, the generator (or the variable) that it stands for, or whose negative.
  [[nodiscard]] const std::vector<int>& origins() const { return origins_; }
  [[nodiscard]] const Support& negatives() const { return negatives_; }
  /// The unknowns that are no extreme rays.
  [[nodiscard]] const Support& lines() const { return lines_; }
  /// Whether the rays are independent, of the lines too. Then each set of them gives a face.
  [[nodiscard]] bool is_simplicial() const { return normals_.empty(); }

  /// The least face that holds these.
  [[nodiscard]] Support closure(const Support& unknowns) const;
  /// Of a face or a cell. Where the cone is simplicial and there are no cells, some lines may be left out.
  [[nodiscard]] FaceBasis face_basis(const Support& support) const;
  /// Nothing if there are too many.
  [[nodiscard]] std::optional<std::vector<Support>> cells(const Support& face) const;

 private:
  Faces() = default;
  bool find(const std::vector<Generator>& generators);
  void add_negatives();
  [[nodiscard]] Support facets_holding(const Support& unknowns) const;
  [[nodiscard]] std::vector<int> independent_among(const std::vector<int>& unknowns) const;
  [[nodiscard]] FaceBasis face_basis_of_cell(const Support& cell) const;
  /// The faces just below a face, each with a facet of the cone that cuts it out.
  [[nodiscard]] std::vector<std::pair<Support, int>> faces_below(const Support& face) const;
  [[nodiscard]] std::vector<Support> simplices(const Support& face) const;

  std::vector<int> origins_;
  Support lines_;
  Support negatives_;
  std::vector<int> twins_;  // of a line's two signs; otherwise -1
  bool has_cells_ = false;
  // The rest is empty if the cone is simplicial.
  RationalRows vectors_;  // of the unknowns, in coordinates of the cone's span
  RationalRows normals_;
  std::vector<Support> facets_of_;  // each unknown
  std::vector<Support> facets_;     // by their unknowns
};

}  // namespace paretoeig
