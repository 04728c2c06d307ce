#include "problem/reduction/reduction.hpp"

#include <algorithm>
#include <limits>

#include "problem/data/entries.hpp"

namespace paretoeig {
namespace {

Tensor gram_of(const Problem& problem) {
  const Tensor unit = Tensor::identity(2, problem.dimension());
  return problem.generators().empty() ? unit : in_generators(unit, problem.generators());
}

/// Adds ±λ ‖x‖^(m-2) (g_i·x) to row i.
void add_z_term(const Problem& problem, std::vector<RowSum>& rows) {
  const int p = problem.indices();
  const Tensor gram = gram_of(problem);
  RowSum squares;
  for (const auto& [position, value] : gram.nonzeros()) {
    const Tensor::Index index = gram.index_of(position);
    squares[{Monomial().times(index[0]).times(index[1]), 0}] += value;
  }
  const bool odd = problem.order() % 2 == 1;
  RowSum factor{{{odd ? Monomial().times(p) : Monomial(), 1}, problem.z_sign()}};
  for (int degree = 4; degree <= problem.order(); degree += 2) factor = product_of(factor, squares);
  add_gram_term(rows, factor, gram);
  if (!odd) return;
  squares[{Monomial().times(p).times(p), 0}] = -1;
  rows.push_back(std::move(squares));
}

/// And for a Z-problem above order 2, its normalisation.
std::vector<RowSum> rows_of(const Problem& problem, std::optional<ZNormalisation>& normalisation) {
  std::map<int, Tensor> reduced;
  for (const auto& [power, tensor] : problem.terms()) {
    if (!problem.generators().empty()) reduced.emplace(power, in_generators(tensor, problem.generators()));
  }
  std::vector<RowSum> rows = reduced.empty() ? fold(problem) : fold(Problem::polynomial(std::move(reduced)));
  if (problem.z_sign() == 0) return rows;
  if (problem.order() > 2) normalisation.emplace(rows, gram_of(problem), problem.order(), problem.z_sign());
  add_z_term(problem, rows);
  return rows;
}

/// A component with so many bits is within a relative 2^-52 of its double.
constexpr slong sharp_bits = 56;
/// An eliminated variable that cannot be told from zero with so many is shown as zero.
constexpr slong zero_bits = 2048;
constexpr double least_double = std::numeric_limits<double>::denorm_min();

double signed_double(const Ball& value) { return arb_contains_zero(value) != 0 ? 0 : midpoint(value); }

/// `unknowns` names the components of x that are not zero.
Ball row_value(const Row& row, const Ball& lambda, const std::vector<Ball>& x, const Support& unknowns, slong bits) {
  Ball sum;
  Ball product;
  for (const Term& term : row) {
    if (!term.monomial.lies_within(unknowns)) continue;
    arb_set_fmpq(product, raw(*term.exact), bits);
    for (int p = 0; p < term.power; ++p) arb_mul(product, product, lambda, bits);
    for (const int unknown : term.monomial) arb_mul(product, product, x[unknown], bits);
    arb_add(sum, sum, product, bits);
  }
  return sum;
}

/// From the user's own tensors.
std::vector<Ball> dual_vector(const Problem& problem, const Ball& lambda, const std::vector<Ball>& x, slong bits) {
  std::vector<Ball> w(x.size());
  Ball factor;
  for (const auto& [power, tensor] : problem.terms()) {
    arb_pow_ui(factor, lambda, power, bits);
    const Tensor terms = folded(tensor);
    for (const auto& [position, value] : terms.nonzeros()) {
      const Tensor::Index index = tensor.index_of(position);
      Ball product = to_ball(value, bits);
      for (std::size_t place = 1; place < index.size(); ++place) arb_mul(product, product, x[index[place]], bits);
      arb_addmul(w[index[0]], product, factor, bits);
    }
  }
  arb_zero(factor);
  for (const Ball& component : x) arb_addmul(factor, component, component, bits);
  arb_sqrtpos(factor, factor, bits);
  arb_pow_ui(factor, factor, problem.order() - 2, bits);
  arb_mul(factor, factor, lambda, bits);
  arb_mul_si(factor, factor, problem.z_sign(), bits);
  for (std::size_t i = 0; i < x.size(); ++i) arb_addmul(w[i], factor, x[i], bits);
  return w;
}

std::vector<Ball> sum_of_generators(const std::vector<Generator>& generators, const std::vector<Ball>& multiples,
                                    slong bits) {
  std::vector<Ball> x(generators.empty() ? 0 : generators[0].size());
  for (std::size_t j = 0; j < generators.size(); ++j) {
    for (std::size_t i = 0; i < x.size() && arb_is_zero(multiples[j]) == 0; ++i) {
      if (!generators[j][i].is_zero()) arb_addmul(x[i], multiples[j], to_ball(generators[j][i], bits), bits);
    }
  }
  return x;
}

/// Whether all points of the two differ by less than the rounding of the largest component.
bool agree(const std::vector<Ball>& x, const std::vector<Ball>& again, slong bits) {
  Magnitude largest;
  Magnitude error;
  Magnitude size;
  Ball difference;
  for (std::size_t i = 0; i < x.size(); ++i) {
    arb_get_mag_lower(size, x[i]);
    mag_max(largest, largest, size);
    arb_sub(difference, x[i], again[i], bits);
    arb_get_mag(size, difference);
    mag_max(error, error, size);
  }
  mag_mul_2exp_si(error, error, std::numeric_limits<double>::digits);
  return mag_cmp(error, largest) < 0;
}

Problem in_unknowns(const Problem& problem, const std::optional<Faces>& faces) {
  if (!faces || (problem.generators().empty() && !faces->negatives().empty())) return problem.free_as_cone();
  if (problem.generators().empty()) return problem.with_free({});
  std::vector<Generator> generators;
  for (const int origin : faces->origins()) generators.push_back(problem.generators()[origin]);
  faces->negatives().for_each([&](int j) {
    for (Rational& component : generators[j]) component = -component;
  });
  return problem.with_cone(std::move(generators));
}

Ball sum_of_moduli(const std::vector<Ball>& values, slong bits) {
  Ball sum;
  Ball size;
  for (const Ball& value : values) {
    arb_abs(size, value);
    arb_add(sum, sum, size, bits);
  }
  return sum;
}

}  // namespace

Reduction::Reduction(const Problem& problem, std::optional<Faces> faces)
    : given_(problem),
      faces_(std::move(faces)),
      problem_(in_unknowns(problem, faces_)),
      system_(rows_of(problem_, normalisation_)),
      simplicial_(faces_ ? faces_->is_simplicial() : are_independent(problem_.generators())) {}

Support Reduction::cancelling() const {
  if (simplicial_) return {};
  if (!given_.generators().empty()) return generators_in_lines(problem_.generators());
  return set_of(given_.free_variables()) | (first_indices(indices()) - first_indices(given_.indices()));
}

void Reduction::prepare_cone() {
  if (faces_ && !given_.generators().empty()) weigher_.emplace(given_.generators(), *faces_);
  if (!faces_ && !simplicial_) cone_.emplace(problem_.generators());
}

FaceBasis Reduction::face_basis(const Support& support) const {
  FaceBasis face_basis =
      faces_ ? faces_->face_basis(support) : FaceBasis{support, {}, cone_ ? cone_->implied_by(support) : Support()};
  face_basis.basis = unknowns(face_basis.basis);
  return face_basis;
}

std::pair<int, int> Reduction::origin(int index) const {
  if (faces_) return {faces_->origins()[index], faces_->negatives().contains(index) ? -1 : 1};
  const int past = index - given_.indices();
  return past < 0 ? std::pair(index, 1) : std::pair(given_.free_variables()[past], -1);
}

std::vector<int> Reduction::shown(const Support& support) const {
  Support origins = condensation_ ? set_of(condensation_->eliminated) : Support();
  support.for_each([&](int index) {
    origins.insert(condensation_ ? condensation_->kept[origin(index).first] : origin(index).first);
  });
  return members(origins);
}

Reduction::Rounded Reduction::eigenvector(const Support& support, const Support& basis, const Ball& lambda,
                                          std::vector<Ball> x, const Support& strict, slong least_bits) const {
  const slong bits = std::max(least_bits, arb_bits(lambda));
  x.resize(basis.size());  // at λ = 0, a Z-problem's norm may be left out
  const std::vector<Generator>& generators = given_.generators();
  std::vector<Ball> y(system_.size());
  std::vector<Ball> multiples(given_.indices());
  basis.for_each([&, next = x.begin()](int j) mutable {
    y[j] = std::move(*next++);
    if (j < indices()) arb_mul_si(multiples[origin(j).first], y[j], origin(j).second, bits);
  });
  x = sum_of_generators(generators, multiples, bits);  // before a weight that is lost in its radius is put to zero
  if (weigher_) {
    const bool in_simplex =
        faces_->is_simplicial() || (is_subset(support, basis) && faces_->closure(support) == support);
    multiples = weigher_->weights(generators, std::move(multiples), in_simplex, bits);
  }
  if (condensation_) multiples = condensation_->expanded(multiples, bits);
  const Ball sum = sum_of_moduli(multiples, bits);
  Eigenvector vector;
  std::vector<double>& rounded = generators.empty() ? vector.x : vector.weights;
  rounded.resize(multiples.size());
  bool is_sharp = true;
  for (int j = 0; j < std::ssize(multiples); ++j) {
    if (arb_is_zero(multiples[j]) != 0) continue;
    arb_div(multiples[j], multiples[j], sum, bits);
    rounded[j] = signed_double(multiples[j]);
    // A component that is known not to vanish stays so when it is rounded.
    if (rounded[j] == 0 && arb_is_nonzero(multiples[j]) != 0)
      rounded[j] = arf_sgn(arb_midref(multiples[j])) * least_double;
    if (rounded[j] != 0) vector.support.push_back(j);
    const bool may_be_zero = rounded[j] == 0 && (condensation_ ? bits >= zero_bits : faces_ || !support.contains(j));
    is_sharp = is_sharp && (may_be_zero || weigher_ || arb_rel_accuracy_bits(multiples[j]) >= sharp_bits);
  }
  if (generators.empty()) {
    basis.for_each([&](int j) { arb_div(y[j], y[j], sum, bits); });
    vector.w.resize(vector.x.size());
    strict.for_each([&](int i) {
      const Ball w = row_value(system_.rows()[i], lambda, y, basis, bits);
      is_sharp = is_sharp && (is_reportable(w) || mag_cmp_2exp_si(arb_radref(w), -1140) < 0);
      vector.w[condensation_ ? condensation_->kept[i] : i] = std::max(midpoint(w), least_double);
    });
    return {std::move(vector), is_sharp};
  }
  for (Ball& component : x) arb_div(component, component, sum, bits);
  for (const Ball& component : x) vector.x.push_back(signed_double(component));
  for (const Ball& component : dual_vector(given_, lambda, x, bits)) vector.w.push_back(signed_double(component));
  return {std::move(vector), is_sharp && agree(x, sum_of_generators(generators, multiples, bits), bits)};
}

}  // namespace paretoeig
