/// The normals are the extreme rays of the dual cone, which is pointed. It starts as the dual of a basis, and is cut by
/// one generator at a time. A cut edge gives a new ray, and two rays span an edge if no third lies on all the planes
/// that both do.
#include "algebra/facets.hpp"

#include <flint/fmpq_mat.h>

#include <algorithm>
#include <boost/dynamic_bitset.hpp>
#include <memory>

#include "arithmetic/flint.hpp"

namespace paretoeig {
namespace {

struct DualRay {
  std::vector<Rational> normal;
  boost::dynamic_bitset<> planes;  // the generators so far on which it vanishes
  Rational value{};                // on the generator at hand
};

/// The ray between two at which the value is zero, in least terms.
std::vector<Rational> crossing(const DualRay& above, const DualRay& below) {
  std::vector<Rational> normal;
  Rational content;
  for (std::size_t i = 0; i < above.normal.size(); ++i) {
    normal.push_back(above.value * below.normal[i] - below.value * above.normal[i]);
    fmpq_gcd(raw(content), raw(content), raw(normal.back()));
  }
  for (Rational& component : normal) component /= content;
  return normal;
}

void cut_by(std::vector<DualRay>& rays, const std::vector<Rational>& generator, std::size_t number, Budget& budget) {
  for (DualRay& ray : rays) ray.value = dot(ray.normal, generator);
  const auto is_kept = [](const DualRay& ray) { return ray.value.sign() >= 0; };
  const auto lost = std::stable_partition(rays.begin(), rays.end(), is_kept);
  const auto count = static_cast<double>(rays.size());
  std::vector<DualRay> added;
  boost::dynamic_bitset<> shared;
  for (auto below = lost; below != rays.end(); ++below) {
    budget.spend(15 * count);
    for (auto above = rays.begin(); above != lost; ++above) {
      if (above->value.is_zero()) continue;
      shared = above->planes;
      if ((shared &= below->planes).count() + 2 < generator.size()) continue;
      const auto is_third = [&](const DualRay& ray) {
        return shared.is_subset_of(ray.planes) && &ray != &*above && &ray != &*below;
      };
      budget.spend(3 * count);
      if (std::none_of(rays.begin(), rays.end(), is_third)) added.push_back({crossing(*above, *below), shared});
    }
  }
  rays.erase(lost, rays.end());
  rays.insert(rays.end(), std::move_iterator(added.begin()), std::move_iterator(added.end()));
  for (DualRay& ray : rays) ray.planes[number] = ray.value.is_zero();
}

}  // namespace

Rational dot(const std::vector<Rational>& a, const std::vector<Rational>& b) {
  Rational sum;
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (!a[i].is_zero() && !b[i].is_zero()) fmpq_addmul(raw(sum), raw(a[i]), raw(b[i]));
  }
  return sum;
}

RationalRows transposed(const RationalRows& rows) {
  RationalRows columns(rows.empty() ? 0 : rows[0].size());
  for (const std::vector<Rational>& row : rows) {
    for (std::size_t j = 0; j < row.size(); ++j) columns[j].push_back(row[j]);
  }
  return columns;
}

std::vector<int> reduce_rows(RationalRows& rows, double work) {
  if (rows.empty()) return {};
  const slong height = std::ssize(rows);
  const slong width = std::ssize(rows[0]);
  const auto matrix = std::make_shared<Scoped<fmpq_mat_struct>>(fmpq_mat_init, fmpq_mat_clear, height, width);
  const auto swap_entries = [&] {
    for (slong i = 0; i < height; ++i) {
      for (slong j = 0; j < width; ++j) fmpq_swap(fmpq_mat_entry(*matrix, i, j), raw(rows[i][j]));
    }
  };
  swap_entries();
  run_abandonable(std::max(work, static_cast<double>(100 * height * width * std::min(height, width))),
                  [matrix] { fmpq_mat_rref(*matrix, *matrix); });
  swap_entries();
  std::vector<int> pivots;
  for (const std::vector<Rational>& row : rows) {
    const auto first = std::find_if(row.begin(), row.end(), [](const Rational& entry) { return !entry.is_zero(); });
    if (first != row.end()) pivots.push_back(static_cast<int>(first - row.begin()));
  }
  rows.resize(pivots.size());
  return pivots;
}

RationalRows facet_normals(const RationalRows& generators, Budget& budget) {
  const std::size_t count = generators.size();
  // Reduced, (Gᵀ I) holds the inverse of the first basis.
  RationalRows rows = transposed(generators);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    rows[i].resize(count + rows.size());
    rows[i][count + i] = 1;
  }
  const std::vector<int> basis = reduce_rows(rows);
  boost::dynamic_bitset<> in_basis(count);
  for (const int j : basis) in_basis.set(j);
  std::vector<DualRay> rays;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    rays.push_back({{rows[i].end() - std::ssize(rows), rows[i].end()}, in_basis});
    rays.back().planes.reset(basis[i]);
  }
  for (std::size_t j = 0; j < count; ++j) {
    budget.spend(static_cast<double>(50 * rays.size() * rows.size()));
    if (!in_basis[j]) cut_by(rays, generators[j], j, budget);
  }
  return mapped(rays, [](DualRay& ray) { return std::move(ray.normal); });
}

}  // namespace paretoeig
