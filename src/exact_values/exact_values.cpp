#include "exact_values/exact_values.hpp"

#include <numeric>

namespace paretoeig {

RealSpan window_of(const Question& question) {
  const auto [low, high] = question.between.value_or(Window());
  return {low ? ExtendedReal(*low) : ExtendedReal(-HUGE_VAL), high ? ExtendedReal(*high) : ExtendedReal(HUGE_VAL)};
}

ExactFinder::ExactFinder(LinearRows& rows, const Question& asked, bool wants_vectors)
    : rows_(rows), window_(window_of(asked)), goes_up_(!asked.largest), wants_vectors_(wants_vectors) {}

std::vector<std::size_t> ExactFinder::order(std::size_t count) const {
  std::vector<std::size_t> places(count);
  goes_up_ ? std::iota(places.begin(), places.end(), 0) : std::iota(places.rbegin(), places.rend(), 0);
  return places;
}

std::optional<ExactPair> ExactFinder::next(const Interval& enclosure, const std::vector<int>& support) {
  RealSpan span{std::max(ExtendedReal(enclosure.low), window_.low),
                std::min(ExtendedReal(enclosure.high), window_.high)};
  if (last_ && span.holds(*last_)) (goes_up_ ? span.low : span.high) = *last_;
  if (std::is_gt(span.low <=> span.high)) return std::nullopt;
  std::optional<ExactPair> pair = in_branch(rows_.rows().branch_of(support), span);
  if (!pair && rows_.rows().order == 2) pair = by_sweep(rows_.rows().whole, span);
  if (pair) last_ = pair->value;
  return pair;
}

std::optional<ExactPair> ExactFinder::in_branch(const IndexBranch& branch, const RealSpan& span) {
  if (branch.unknowns().empty()) return std::nullopt;
  const Polynomial determinant = rows_.determinant(branch.unknowns());
  if (determinant->length == 0) return by_sweep(branch, span);
  std::vector<RealAlgebraic> roots = roots_in(span, {determinant});
  if (roots.size() == 1 && roots[0] != last_ && !wants_vectors_ && rows_.rows().generators.empty())
    return ExactPair{roots[0]};
  std::erase(roots, last_);
  if (!goes_up_) std::ranges::reverse(roots);
  for (const ExtendedReal root : roots) {
    std::optional<PolynomialRow> x = rows_.eigenvector_by_adjugate(branch, root.signs(0));
    if (!x) x = rows_.eigenvector(branch, root.signs(0));
    if (x) return ExactPair{*root.finite, std::move(*x)};
  }
  return std::nullopt;
}

// The outcome of the search for an eigenvector can change only at a root of a polynomial whose sign it has asked for.
std::optional<ExactPair> ExactFinder::by_sweep(const IndexBranch& branch, const RealSpan& span) const {
  const ExtendedReal& limit = goes_up_ ? span.high : span.low;
  for (ExtendedReal at = goes_up_ ? span.low : span.high;;) {
    if (at.finite && at.finite != last_) {
      if (std::optional<PolynomialRow> x = rows_.eigenvector(branch, at.signs(0)))
        return ExactPair{*at.finite, std::move(*x)};
    }
    if (at == limit) return std::nullopt;
    PolynomialRow asked;
    const SignAt beside = at.signs(goes_up_ ? 1 : -1);
    static_cast<void>(rows_.eigenvector(branch, [&](const Polynomial& p) { return beside(asked.emplace_back(p)); }));
    at = next_root(asked, at, limit);
  }
}

void add_exact_values(const Problem& problem, SparseSpectrum& spectrum, Monitor& monitor) {
  Spectrum& outline = spectrum.outline;
  outline.exact_values.resize(outline.eigenvalues.size());
  const CancellationScope cancellation(monitor, CancellationScope::When::after_grace);
  unless_stopped([&] {
    const RowsInUnknowns rows = RowsInUnknowns::of(problem);
    LinearRows linear(rows);
    ExactFinder finder(linear, outline.asked, false);
    for (const std::size_t i : finder.order(outline.eigenvalues.size())) {
      throw_if_stopped();
      const std::optional<Interval>& enclosure = outline.eigenvalues[i].enclosure;
      const auto pair = enclosure ? finder.next(*enclosure, spectrum.eigenvectors[i].at(0).support) : std::nullopt;
      if (!pair) continue;
      const Polynomial& minimal = pair->value.minimal_polynomial();
      ExactValue exact{std::vector<Rational>(minimal->length), pair->value.rank() + 1};
      for (slong p = 0; p < minimal->length; ++p)
        fmpz_set(fmpq_numref(raw(exact.minimal_polynomial[p])), minimal->coeffs + p);
      outline.exact_values[i] = std::move(exact);
    }
  });
  monitor.rethrow();
}

}  // namespace paretoeig
