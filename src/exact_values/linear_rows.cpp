#include "exact_values/linear_rows.hpp"

#include <flint/fmpz_poly_mat.h>

#include <memory>

namespace paretoeig {

LinearRows::LinearRows(const RowsInUnknowns& rows) : rows_(rows), columns_(rows.size()) {
  Rational common = 1;
  for (const Row& row : rows.system.rows()) {
    for (const Term& term : row)
      fmpz_lcm(fmpq_numref(raw(common)), fmpq_numref(raw(common)), fmpq_denref(raw(*term.exact)));
  }
  for (int i = 0; i < rows.size(); ++i) {
    for (const Term& term : rows.system.rows()[i]) {
      if (const int j = *term.monomial.begin(); term.monomial.is_power_of(j))
        fmpz_poly_set_coeff_fmpz(columns_[j][i], term.power, fmpq_numref(raw(*term.exact * common)));
    }
  }
  if (rows.order == 2) of_matrices_.emplace(rows.system);
}

PolynomialRow LinearRows::column(const IndexBranch& branch, int j) const {
  PolynomialRow entries(rows_.size());
  for (const auto& [i, entry] : columns_[j]) entries[i] = entry;
  return branch.flipped.contains(j) && rows_.order % 2 == 0 ? negated(std::move(entries)) : entries;
}

const Polynomial& LinearRows::determinant(const Support& unknowns) {
  constexpr std::size_t most_kept = 1 << 16;
  if (!of_matrices_) return columns_[unknowns.least()][unknowns.least()];
  if (const auto known = determinants_.find(unknowns); known != determinants_.end()) return known->second;
  if (determinants_.size() > most_kept) determinants_.clear();
  std::vector<Polynomial> found;
  const std::size_t place = of_matrices_->add(std::span(&unknowns, 1), found)[0];
  return determinants_[unknowns] = std::move(found[place]);
}

PolynomialRow LinearRows::times(const PolynomialRow& x) const {
  PolynomialRow w(x.size());
  Polynomial factor;
  Polynomial product;
  for (std::size_t j = 0; j < x.size(); ++j) {
    if (x[j]->length == 0) continue;
    fmpz_poly_pow(factor, x[j], rows_.order - 1);
    for (const auto& [i, entry] : columns_[j]) {
      fmpz_poly_mul(product, entry, factor);
      fmpz_poly_add(w[i], w[i], product);
    }
  }
  return w;
}

Alternative LinearRows::alternative(const IndexBranch& branch, const SignAt& sign) const {
  const std::vector<int> unknowns = members(branch.unknowns());
  std::map<int, PolynomialRow> used;  // the rows that do not vanish on the branch
  for (std::size_t place = 0; place < unknowns.size(); ++place) {
    PolynomialRow entries = column(branch, unknowns[place]);
    for (const auto& entry : columns_[unknowns[place]])
      used.try_emplace(entry.first, unknowns.size()).first->second[place] = std::move(entries[entry.first]);
  }
  std::array<PolynomialMatrix, 2> parts;
  std::vector<int> row_numbers;
  for (const bool is_tight : {true, false}) {
    for (auto& [i, row] : used) {
      if (branch.tight.contains(i) != is_tight) continue;
      parts.at(is_tight ? 0 : 1).push_back(std::move(row));
      row_numbers.push_back(i);
    }
  }
  Budget budget(HUGE_VAL);
  Alternative found = solution_or_refutation(
      parts[0], parts[1], mapped(unknowns, [&](int j) { return branch.free.contains(j); }), sign, budget);
  PolynomialRow whole(rows_.size());
  for (std::size_t place = 0; place < found.vector.size(); ++place) {
    const int i = (found.is_feasible ? unknowns : row_numbers)[place];
    whole[i] = std::move(found.vector[place]);
    if (found.is_feasible && branch.flipped.contains(i)) fmpz_poly_neg(whole[i], whole[i]);
  }
  return {found.is_feasible, std::move(whole)};
}

std::optional<PolynomialRow> LinearRows::with_signed_part(const IndexBranch& branch, const SignAt& sign) const {
  if (branch.signed_ones.empty()) return std::nullopt;
  Alternative found = alternative(branch, sign);
  if (!found.is_feasible) return std::nullopt;
  const PolynomialRow w = times(found.vector);
  for (const int i : members(branch.open())) {
    if (sign(found.vector[i]) == 0 || sign(w[i]) == 0) continue;
    std::optional<PolynomialRow> x = with_signed_part(branch.with_zeros(single(i)), sign);
    return x ? x : with_signed_part(branch.with_tight(single(i)), sign);
  }
  return std::move(found.vector);
}

// If all signed unknowns vanish, the first free one is positive, negative or zero.
std::optional<PolynomialRow> LinearRows::eigenvector(IndexBranch branch, const SignAt& sign) const {
  std::optional<PolynomialRow> x = with_signed_part(branch, sign);
  for (; !x && !branch.free.empty(); branch = branch.with_sign(1)) {
    branch.signed_ones = {};
    x = with_signed_part(branch.with_sign(1), sign);
    if (!x) x = with_signed_part(branch.with_sign(-1), sign);
  }
  return x;
}

bool LinearRows::is_eigenvector(const PolynomialRow& x, const SignAt& sign) const {
  const PolynomialRow w = times(x);
  bool is_zero = true;
  for (int i = 0; i < rows_.size(); ++i) {
    const int own = sign(x[i]);
    if (own < 0 && !rows_.whole.free.contains(i)) return false;
    if (own != 0 || rows_.whole.tight.contains(i) ? sign(w[i]) != 0 : sign(w[i]) < 0) return false;
    is_zero = is_zero && own == 0;
  }
  return !is_zero;
}

// M adj(M) b = det(M) b vanishes at a root. The numbers in b are uneven, so that no symmetry makes adj(M) b vanish.
std::optional<PolynomialRow> LinearRows::eigenvector_by_adjugate(const IndexBranch& branch, const SignAt& sign) const {
  const std::vector<int> unknowns = members(branch.unknowns());
  const slong k = std::ssize(unknowns);
  using Matrix = Scoped<fmpz_poly_mat_struct>;
  const auto matrix = std::make_shared<Matrix>(fmpz_poly_mat_init, fmpz_poly_mat_clear, k, k);
  const auto side = std::make_shared<Matrix>(fmpz_poly_mat_init, fmpz_poly_mat_clear, k, 1);
  const auto solution = std::make_shared<Matrix>(fmpz_poly_mat_init, fmpz_poly_mat_clear, k, 1);
  for (slong j = 0; j < k; ++j) {
    const PolynomialRow entries = column(branch, unknowns[j]);
    for (slong i = 0; i < k; ++i) fmpz_poly_set(fmpz_poly_mat_entry(*matrix, i, j), entries[unknowns[i]]);
    fmpz_poly_set_si(fmpz_poly_mat_entry(*side, j, 0), 1 + j * j);
  }
  run_abandonable(10 * std::pow(k, 5), [matrix, side, solution] {
    Polynomial denominator;
    fmpz_poly_mat_solve(*solution, denominator, *matrix, *side);
  });
  PolynomialRow x(rows_.size());
  for (slong j = 0; j < k; ++j) fmpz_poly_set(x[unknowns[j]], fmpz_poly_mat_entry(*solution, j, 0));
  if (is_eigenvector(x, sign)) return x;
  x = negated(std::move(x));
  return is_eigenvector(x, sign) ? std::optional(std::move(x)) : std::nullopt;
}

}  // namespace paretoeig
