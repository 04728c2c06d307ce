#include "algebra/real_zeros.hpp"

#include <flint/nmod_mat.h>

#include <map>
#include <memory>

#include "algebra/facets.hpp"

namespace paretoeig {
namespace {

constexpr ulong rank_prime = (ulong{1} << 61) - 1;

/// The reduced row echelon form of the polynomials' coefficients, one polynomial a column. Nothing if its rank is above
/// `most`. The rank modulo a prime, which is no larger, usually shows that first.
std::optional<RationalRows> relations_among(const std::vector<MultiPolynomial>& polynomials, slong most,
                                            Budget& budget) {
  const slong width = std::ssize(polynomials);
  std::map<Exponents, slong> places;
  double words = 1;
  for (const MultiPolynomial& p : polynomials) {
    words = std::max(words, p.words());
    for (slong term = 0; term < p.length(); ++term) places.try_emplace(p.exponents(term), places.size());
  }
  RationalRows rows(places.size(), std::vector<Rational>(width));
  const auto residues =
      std::make_shared<Scoped<nmod_mat_struct>>(nmod_mat_init, nmod_mat_clear, std::ssize(rows), width, rank_prime);
  for (slong j = 0; j < width; ++j) {
    throw_if_stopped();
    const MultiPolynomial& p = polynomials[j];
    for (slong term = 0; term < p.length(); ++term) {
      const slong i = places[p.exponents(term)];
      rows[i][j] = p.coefficient(term);
      nmod_mat_set_entry(*residues, i, j, p.primitive_coefficient(term, rank_prime));
    }
  }
  const double work = static_cast<double>(rows.size() * width) * words * (30 * words + 4 * static_cast<double>(width));
  const auto rank = std::make_shared<slong>();
  run_abandonable(work / 10, [residues, rank] { *rank = nmod_mat_rank(*residues); });
  if (*rank > most) return std::nullopt;
  budget.spend(work);
  return std::ssize(reduce_rows(rows, work)) > most ? std::nullopt : std::optional(std::move(rows));
}

Rational coefficient_of(const Polynomial& p, slong power) {
  Rational coefficient;
  fmpz_poly_get_coeff_fmpz(fmpq_numref(raw(coefficient)), p, power);
  return coefficient;
}

}  // namespace

PowerBasis::PowerBasis(const Basis& basis, const MultiPolynomial& u, Budget& budget) : basis_(basis) {
  powers_.emplace_back(u.ring(), 1);
  for (slong wanted = 2;; wanted += 1 + wanted / 3) {
    while (std::ssize(powers_) < wanted) powers_.push_back((powers_.back() * u).reduced(basis, budget));
    const std::optional<RationalRows> relations = relations_among(powers_, wanted - 1, budget);
    if (!relations) continue;
    const slong degree = std::ssize(*relations);
    std::vector<Rational> coefficients = transposed(*relations)[degree];
    coefficients.emplace_back(-1);
    fmpz_poly_primitive_part(minimal_, clear_denominators({coefficients})[0]);
    powers_.erase(powers_.begin() + degree, powers_.end());
    return;
  }
}

MultiPolynomial PowerBasis::normal_form_of(const Polynomial& p) const {
  const Ring& ring = powers_[0].ring();
  MultiPolynomial sum(ring);
  for (slong power = 0; power < p->length; ++power) {
    sum = sum + MultiPolynomial(ring, coefficient_of(p, power)) * powers_.at(power);
  }
  return sum;
}

std::optional<std::vector<Polynomial>> PowerBasis::variables_over(const Polynomial& denominator, Budget& budget) const {
  const Ring& ring = powers_[0].ring();
  const slong degree = std::ssize(powers_);
  const MultiPolynomial h = normal_form_of(denominator);
  std::vector<MultiPolynomial> polynomials = powers_;
  for (int i = 0; i < ring.size(); ++i) {
    polynomials.push_back((h * MultiPolynomial::variable(ring, i)).reduced(basis_, budget));
  }
  const std::optional<RationalRows> relations = relations_among(polynomials, degree, budget);
  if (!relations) return std::nullopt;
  RationalRows fractions = transposed(*relations);
  fractions.erase(fractions.begin(), fractions.begin() + degree);
  fractions.emplace_back();
  for (slong power = 0; power < denominator->length; ++power) {
    fractions.back().push_back(coefficient_of(denominator, power));
  }
  return clear_denominators(fractions);
}

}  // namespace paretoeig
