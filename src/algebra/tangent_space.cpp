#include "algebra/groebner.hpp"

namespace paretoeig {

TangentSpace::TangentSpace(const Basis& basis, const Ring& ring, Budget& budget) : basis_(basis), budget_(budget) {
  for (const MultiPolynomial& p : basis) {
    Gradient& row = rows_.emplace_back();
    for (int j = 0; j < ring.size(); ++j) row.push_back(p.derivative(j).reduced(basis, budget));
  }
}

void TangentSpace::eliminate(Gradient& row, const Pivot& pivot) const {
  const MultiPolynomial factor = row[pivot.column];
  const MultiPolynomial& lead = pivot.row[pivot.column];
  if (factor.is_zero()) return;
  for (std::size_t j = 0; j < row.size(); ++j) {
    const auto products =
        static_cast<double>(lead.length() * row[j].length() + factor.length() * pivot.row[j].length());
    budget_.spend(products * (50 + lead.words() * factor.words()));
    row[j] = (lead * row[j] - factor * pivot.row[j]).reduced(basis_, budget_);
  }
}

std::optional<MultiPolynomial> TangentSpace::next_pivot() {
  // A monomial costs nothing, as it cannot vanish; otherwise low degree matters most.
  const auto cost = [](const MultiPolynomial& p) { return std::pair(p.length() == 1 ? 0 : p.degree(), p.length()); };
  const MultiPolynomial* best = nullptr;
  std::size_t best_row = 0;
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    for (const MultiPolynomial& entry : rows_[i]) {
      if (entry.is_zero() || (best != nullptr && cost(*best) <= cost(entry))) continue;
      best = &entry;
      best_row = i;
    }
  }
  if (best == nullptr) return std::nullopt;
  const std::size_t column = best - rows_[best_row].data();
  const Pivot& pivot = pivots_.emplace_back(Pivot{std::move(rows_[best_row]), column});
  rows_.erase(rows_.begin() + static_cast<std::ptrdiff_t>(best_row));
  for (Gradient& row : rows_) eliminate(row, pivot);
  return pivot.row[column];
}

std::vector<MultiPolynomial> TangentSpace::critical_conditions(std::vector<MultiPolynomial> gradient) const {
  for (MultiPolynomial& entry : gradient) entry = entry.reduced(basis_, budget_);
  for (const Pivot& pivot : pivots_) eliminate(gradient, pivot);
  std::erase_if(gradient, [](const MultiPolynomial& p) { return p.is_zero(); });
  return gradient;
}

}  // namespace paretoeig
