/// The solver's own branch and bound finds the tree. Its Farkas vectors are rounded to short integers, and its scaling
/// of the rows is undone.
#include "certificate/interior_farkas.hpp"
#include "certificate/squares_line.hpp"
#include "certificate/tree.hpp"
#include "certify/exclusion/farkas.hpp"
#include "problem/rows/equilibration.hpp"
#include "problem/rows/subproblem.hpp"
#include "search/search.hpp"

namespace paretoeig {
namespace {

/// A determinant of more unknowns than this is dear to check, so λ is first halved so many times. That drops most
/// supports that have no eigenvalue. One whose determinant is zero needs a sweep, which is dearer still.
constexpr int cheap_determinant = 8;
constexpr int halvings_before_determinant = 11;
constexpr int halvings_before_sweep = 16;
/// With fewer open indices, Farkas vectors make a shorter proof than definiteness.
constexpr int least_open_for_definiteness = 8;

/// The weight of the term in λ^power in each control of a span, as the rule `definite` has them.
std::vector<Rational> control_weights(const RealSpan& span, int power, int degree) {
  std::vector<Rational> weights{1};
  for (int factor = 0; factor < degree; ++factor) {
    const auto part = [&](const ExtendedReal& end) {
      return factor < power ? as_rational(end).value_or(end.infinite) : Rational(end.finite ? 1 : 0);
    };
    weights.emplace_back();
    for (std::size_t k = weights.size(); k-- > 0;)
      weights[k] = weights[k] * part(span.low) + (k > 0 ? weights[k - 1] * part(span.high) : 0);
  }
  return weights;
}

System with_flipped_columns(const System& system, const Support& flipped) {
  return System(mapped(system.rows(), [&](const Row& row) {
    RowSum sum;
    for (const Term& term : row)
      sum[{term.monomial, term.power}] = term.monomial.meets(flipped) ? -*term.exact : *term.exact;
    return sum;
  }));
}

}  // namespace

struct CertificateTree::Walk {
  Walk(CertificateTree& own, const Support& flipped)
      : tree(own),
        system(with_flipped_columns(own.rows_.rows().system, flipped)),
        net(system),
        shifts(equilibrate(system.rows(), std::nullopt).rows),
        checker(net),
        searcher(Searcher::make(net, settings)),
        interior(InteriorFarkas::of(own.rows_)) {}

  /// `u` is the vector that has dropped the searcher's node of this depth, if there is one.
  void walk(std::size_t depth, TreeNode node, LambdaRange range, std::vector<double> u) {
    while (!tree.is_needless(node) && u.empty()) {
      std::optional<Fork> fork;
      std::optional<std::string> definite;
      std::optional<PolynomialRow> of_interior;
      if (!tree.out_.works_out([&] {
            if (of_interior = interior_vector(node); of_interior) return;
            definite = lines_of_definiteness(node, range);
            if (!definite && !is_leaf(node.branch, range.level)) fork = searcher->fork(depth);
          }))
        return;
      if (of_interior) return tree.out_.advance(node.share), tree.take_farkas(node, *of_interior);
      if (definite) return tree.out_.advance(node.share), tree.out_.write(*definite);
      if (!fork) return tree.prove_linear(node);
      auto& [index, vectors] = *fork;
      if (index >= 0) {
        tree.out_.write(rule_line("index", {std::to_string(index + 1)}));
        walk(depth + 1, node.half(node.branch.with_zeros(single(index))), range, std::move(vectors[0]));
        node = node.half(node.branch.with_tight(single(index)));
      } else {
        const double t = range.half(false).t(true);
        const ExtendedReal middle(times_power_of_two(Rational(range.sign * t) / (1 - t), range.shift));
        const LambdaRange lower = range.half(range.sign < 0);
        if (std::is_lteq(node.span.high <=> middle)) return walk(depth + 1, node, lower, std::move(vectors[0]));
        if (std::is_lt(node.span.low <=> middle)) {
          tree.out_.write(rule_line("split", {spelled(middle)}));
          walk(depth + 1, node.half(node.span.low, middle), lower, std::move(vectors[0]));
          node = node.half(middle, node.span.high);
        }
        range = range.half(range.sign > 0);
      }
      u = std::move(vectors[1]);
    }
    if (!tree.is_needless(node)) tree.write_farkas(unscaled(shortened(node.branch, range, u), range));
    tree.out_.advance(node.share);
  }

  /// Its line is long, so it is used only about a listed value.
  std::optional<PolynomialRow> interior_vector(const TreeNode& node) {
    const auto is_listed_here = [&](const RealAlgebraic& root) {
      return node.span.holds(root) && tree.is_needless({node.branch, {root, root}});
    };
    if (!interior || std::ranges::none_of(interior->roots, is_listed_here)) return std::nullopt;
    return interior->vector_for(node.branch.tight);
  }

  [[nodiscard]] bool is_leaf(const IndexBranch& branch, int level) const {
    if (!branch.open().empty()) return false;
    if (branch.signed_ones.size() > cheap_determinant && level < halvings_before_determinant) return false;
    return level >= halvings_before_sweep || tree.rows_.determinant(branch.signed_ones)->length > 0;
  }

  [[nodiscard]] std::vector<IndexState> states_of(const IndexBranch& branch) const {
    return mapped(members(first_indices(net.size())), [&](int i) {
      return !branch.signed_ones.contains(i) ? IndexState::zero
             : branch.tight.contains(i)      ? IndexState::tight
                                             : IndexState::open;
    });
  }

  std::optional<std::string> lines_of_definiteness(const TreeNode& node, const LambdaRange& range) {
    const auto is_plain = [](const ExtendedReal& end) { return !end.finite || as_rational(end); };
    if (node.branch.open().size() < least_open_for_definiteness ||
        !checker.is_definite(range, states_of(node.branch)) || !is_plain(node.span.low) || !is_plain(node.span.high))
      return std::nullopt;
    const int degree = tree.rows_.rows().degree;
    const std::vector<int> numbers = members(node.branch.signed_ones);
    const int size = node.branch.signed_ones.size();
    const Subproblem own = restrict_to(system, node.branch.signed_ones);
    const auto weights = mapped(members(first_indices(degree + 1)),
                                [&](int power) { return control_weights(node.span, power, degree); });
    std::string lines = rule_line("definite", {"1"});
    for (int k = 0; k <= degree; ++k) {
      HomogeneousForm control{2, size};
      Eigen::MatrixXd matrix = Eigen::MatrixXd::Zero(size, size);
      for (int i = 0; i < size; ++i) {
        for (const Term& term : own.equations[i]) {
          const int j = *term.monomial.begin();
          add_term(control.coefficients, {std::min(i, j), std::max(i, j)}, *term.exact * weights[term.power][k]);
        }
      }
      for (const auto& [pair, coefficient] : control.coefficients)
        matrix(pair[0], pair[1]) = matrix(pair[1], pair[0]) = coefficient.to_double() / (pair[0] == pair[1] ? 1 : 2);
      const bool is_strict = (k == 0 && node.span.low.finite) || (k == degree && node.span.high.finite);
      const SignGoal goal{control, Support(), is_strict, numbers};
      const std::optional<std::string> proof =
          lines_of_squares(goal, squares_within(matrix).value_or(Squares{Eigen::VectorXd::Ones(size)}));
      if (!proof) return std::nullopt;
      lines += *proof;
    }
    return lines;
  }

  std::vector<double> shortened(const IndexBranch& branch, const LambdaRange& range, const std::vector<double>& u) {
    const std::vector<IndexState> states = states_of(branch);
    const double largest = std::abs(std::ranges::max(u, {}, [](double own) { return std::abs(own); }));
    for (const double steps : {99.0, 9999.0, 999999.0}) {
      std::vector<double> rounded = mapped(u, [&](double own) { return std::round(own / largest * steps); });
      if (checker.is_certificate(range, states, rounded)) return rounded;
    }
    return u;
  }

  /// The net's row i is 2^shift w_i over (1 + |λ| / unit) to the row's degree.
  [[nodiscard]] PolynomialRow unscaled(const std::vector<double>& u, const LambdaRange& range) const {
    const int least = std::ranges::min(shifts);
    std::vector<std::vector<Rational>> coefficients;
    for (int i = 0; i < net.size(); ++i) {
      std::vector<Rational>& own = coefficients.emplace_back(1, times_power_of_two(u[i], shifts[i] - least));
      for (int degree = degree_in_lambda(system.rows()[i]); degree < net.degree(); ++degree) {
        own.emplace_back();
        for (std::size_t p = own.size() - 1; p > 0; --p)
          own[p] += times_power_of_two(own[p - 1] * range.sign, -range.shift);
      }
    }
    return clear_denominators(coefficients);
  }

  CertificateTree& tree;
  System system;
  ControlNet net;
  std::vector<int> shifts;  // of the rows
  FarkasChecker checker;
  SearchSettings settings{.single_precision = false, .keeps_vectors = true};
  std::unique_ptr<Searcher> searcher;
  std::optional<InteriorFarkas> interior;
};

void CertificateTree::search(const TreeNode& node) {
  std::optional<Walk> walk;
  LambdaRange range;
  std::vector<double> u;
  if (out_.works_out([&] {
        range = walk.emplace(*this, node.branch.flipped)
                    .net.half_line(std::is_lt(node.span.low <=> ExtendedReal(0.0)) ? -1 : 1);
        u = walk->searcher->begin({{node.branch.signed_ones & node.branch.tight, node.branch.open()}, range});
      }))
    walk->walk(0, node, range, std::move(u));
}

}  // namespace paretoeig
