/// Determinants and exact Farkas vectors, which settle any node of linear rows, however degenerate.
#include "certificate/tree.hpp"
#include "proposals/factored.hpp"

namespace paretoeig {

void CertificateTree::prove_linear(const TreeNode& node) {
  if (node.span.is_point()) return prove_at_point(node);
  if (!node.branch.open().empty()) return split_index(node, node.branch.open().least());
  std::optional<std::vector<RealAlgebraic>> roots;
  if (!out_.works_out([&] {
        const Polynomial& determinant = rows_.determinant(node.branch.unknowns());
        if (determinant->length > 0) roots = roots_in(node.span, {determinant});
      }))
    return;
  if (!roots) return node.branch.signed_ones.empty() ? split_sign(node) : sweep(node);
  out_.write(rule_line("determinant"));
  prove_at_roots(node, *roots);
  out_.advance(node.share);
}

void CertificateTree::prove_at_roots(const TreeNode& node, const std::vector<RealAlgebraic>& roots) {
  for (const RealAlgebraic& root : roots) prove({node.branch, {root, root}});
}

void CertificateTree::prove_at_point(const TreeNode& node) {
  const IndexBranch& branch = node.branch;
  const ExtendedReal& value = node.span.low;
  bool is_regular = false;
  Alternative found{true};
  if (!out_.works_out([&] {
        if (branch.signed_ones.empty()) return void(is_regular = value.signs(0)(rows_.determinant(branch.free)) != 0);
        const std::optional<PolynomialRow> u = guessed_farkas(branch, value.finite.value());
        found = u ? Alternative{false, *u} : rows_.alternative(branch, value.signs(0));
      }))
    return;
  if (is_regular) return out_.write(rule_line("determinant"));
  if (branch.signed_ones.empty()) return split_sign(node);
  if (!found.is_feasible) return take_farkas(node, found.vector);
  branch.open().empty() ? report_unlisted({value.to_double(), value.to_double()})
                        : split_index(node, branch.open().least());
}

// Just above a number, the programme has a Farkas vector of polynomials. That holds up to the next root of any of the
// polynomials whose signs make it one.
void CertificateTree::sweep(TreeNode node) {
  for (ExtendedReal end = node.span.low; end != node.span.high; node.span.low = end) {
    Alternative found;
    if (!out_.works_out([&] {
          found = rows_.alternative(node.branch, node.span.low.signs(1));
          if (found.is_feasible) return;
          PolynomialRow conditions = combination(node.branch, found.vector);
          for (const int i : members(first_indices(rows_.rows().size()) - node.branch.tight))
            conditions.push_back(found.vector[i]);
          end = next_root(conditions, node.span.low, node.span.high);
        }))
      return;
    if (found.is_feasible) return report_unlisted({end.to_double(), end.to_double()});
    if (end != node.span.high) out_.write(rule_line("split", {spelled(end)}));
    take_farkas({node.branch, {node.span.low, end}}, found.vector);
  }
  out_.advance(node.share);
}

PolynomialRow CertificateTree::combination(const IndexBranch& branch, const PolynomialRow& u) const {
  return mapped(members(branch.signed_ones), [&](int j) { return dot(u, rows_.column(branch, j)); });
}

void CertificateTree::write_farkas(const PolynomialRow& u) {
  std::vector<std::vector<Rational>> by_power(1, std::vector<Rational>(u.size()));
  for (std::size_t i = 0; i < u.size(); ++i) {
    by_power.resize(std::max<std::size_t>(by_power.size(), u[i]->length), std::vector<Rational>(u.size()));
    for (slong p = 0; p < u[i]->length; ++p) fmpz_set(fmpq_numref(raw(by_power[p][i])), u[i]->coeffs + p);
  }
  out_.write(rule_line("farkas", mapped(by_power, [](const auto& vector) { return spelled(vector); })));
}

void CertificateTree::take_farkas(const TreeNode& node, const PolynomialRow& u) {
  write_farkas(u);
  if (!node.span.is_point()) prove_at_roots(node, roots_in(node.span, combination(node.branch, u)));
  if (!node.branch.free.empty()) prove({node.branch.with_zeros(node.branch.signed_ones), node.span});
}

// A vector of short integers, from least squares in doubles. It cannot make a free column vanish.
std::optional<PolynomialRow> CertificateTree::guessed_farkas(const IndexBranch& branch,
                                                             const RealAlgebraic& value) const {
  if (!branch.free.empty()) return std::nullopt;
  const int size = rows_.rows().size();
  std::vector<int> row_numbers = members(branch.tight);
  for (const int i : members(first_indices(size) - branch.tight)) row_numbers.push_back(i);
  Eigen::MatrixXd points(branch.signed_ones.size(), size);
  Ball entry;
  for (int place = 0; const int j : members(branch.signed_ones)) {
    const PolynomialRow column = rows_.column(branch, j);
    for (int i = 0; i < size; ++i) {
      arb_fmpz_poly_evaluate_arb(entry, column[row_numbers[i]], value.enclosure(reported_bits), base_precision);
      points(place, i) = arb_contains_zero(entry) != 0 ? 0 : midpoint(entry);
    }
    ++place;
  }
  const Eigen::VectorXd units = points.cwiseAbs().colwise().maxCoeff().transpose().cwiseMax(1);
  for (int i = 0; i < size; ++i) points.col(i) /= units[i];
  const Eigen::VectorXd guess = -separating_direction(points, branch.tight.size(), 1e-6).cwiseQuotient(units);
  const double largest = guess.cwiseAbs().maxCoeff();
  if (!guess.allFinite() || !(largest > 0)) return std::nullopt;
  for (const int bits : {8, 24, 60}) {
    PolynomialRow u(size);
    for (int i = 0; i < size; ++i) {
      const auto rounded = static_cast<slong>(std::round(std::ldexp(guess[i] / largest, bits)));
      fmpz_poly_set_si(u[row_numbers[i]], i < branch.tight.size() ? rounded : std::max<slong>(rounded, 0));
    }
    if (std::ranges::all_of(combination(branch, u), [&](const Polynomial& p) { return value.sign_of(p) < 0; }))
      return u;
  }
  return std::nullopt;
}

}  // namespace paretoeig
