#include <set>

#include "certify/copositivity/least_sign.hpp"
#include "problem/rows/monomial_table.hpp"

namespace paretoeig {
namespace {

/// Of one piece, and of all the pieces from an orthant down to one.
constexpr double most_coefficients = 3e5;
constexpr double most_kept_coefficients = 3e7;

class Substitution {
 public:
  Substitution(int size, int degree, const ChoosePoint& choose, bool uses_symmetry, Budget& budget)
      : size_(size),
        degree_(degree),
        choose_(choose),
        uses_symmetry_(uses_symmetry),
        budget_(budget),
        monomials_(monomials_of_degree(size, degree)),
        lower_(monomials_of_degree(size, degree - 1)) {
    for (const Tensor::Index& monomial : lower_) {
      for (int i = 0; i < size; ++i) products_.push_back(number_of(product_of(monomial, {i})));
    }
    for (int i = 0; i < size; ++i) {
      std::vector<std::pair<int, int>>& own = by_exponent_.emplace_back();
      for (const Tensor::Index& monomial : lower_) own.emplace_back(std::ranges::count(monomial, i), own.size());
      std::ranges::sort(own, std::greater());
    }
  }

  /// `form` is in the weights of the vertices signs[i] · e_i. False if the proof is given up, or a value is negative.
  bool settles_orthant(const HomogeneousForm& form, const ExactVector& signs) {
    Piece piece{monomials_, std::vector<Integer>(monomials_.size()), std::vector(size_, ExactVector(size_))};
    Rational content;
    for (const auto& [monomial, coefficient] : form.coefficients)
      fmpq_gcd(raw(content), raw(content), raw(coefficient));
    for (const auto& [monomial, coefficient] : form.coefficients)
      fmpz_set(piece.coefficients[number_of(monomial)], fmpq_numref(raw(coefficient / content)));
    for (int i = 0; i < size_; ++i) piece.vertices[i][i] = signs[i];
    return settles(piece);
  }

  /// The least sign at any vertex so far.
  [[nodiscard]] const LeastSign& least() const { return least_; }

 private:
  [[nodiscard]] int number_of(const Tensor::Index& monomial) const {
    return static_cast<int>(std::ranges::lower_bound(monomials_, monomial) - monomials_.begin());
  }

  bool settles(const Piece& piece) {
    for (int i = 0; i < size_; ++i) {
      const int sign = fmpz_sgn(piece.coefficients[number_of(Tensor::Index(degree_, i))]);
      if (sign < least_.sign) least_ = {sign, piece.vertices[i]};
    }
    if (least_.sign < 0 || static_cast<double>(monomials_.size()) * piece.depth > most_kept_coefficients) return false;
    if (std::ranges::none_of(piece.coefficients, [](const Integer& c) { return fmpz_sgn(c) < 0; })) return true;
    const ExactVector point = choose_(piece);
    const auto is_count = [](const Rational& weight) { return weight.is_integer() && weight.sign() >= 0; };
    if (std::ssize(point) != size_ || !std::ranges::all_of(point, is_count) || point == ExactVector(size_))
      return false;
    std::vector<int> settled;
    for (int j = 0; j < size_; ++j) {
      const auto is_image = [&](int k) { return uses_symmetry_ && point[j] == point[k] && is_symmetric(piece, j, k); };
      if (point[j].is_zero() || std::ranges::any_of(settled, is_image)) continue;
      if (!settles(child(piece, point, j))) return false;
      settled.push_back(j);
    }
    return true;
  }

  [[nodiscard]] bool is_symmetric(const Piece& piece, int j, int k) const {
    for (std::size_t number = 0; number < monomials_.size(); ++number) {
      if (fmpz_is_zero(piece.coefficients[number]) != 0) continue;
      Tensor::Index image = mapped(monomials_[number], [&](int i) { return i == j ? k : i == k ? j : i; });
      std::ranges::sort(image);
      if (fmpz_equal(piece.coefficients[number], piece.coefficients[number_of(image)]) == 0) return false;
    }
    return true;
  }

  /// Puts p_j t_j for t_j, and then t_i + p_i t_j for each other t_i, by Horner's rule.
  Piece child(Piece piece, const ExactVector& point, int j) {
    std::vector<Integer>& coefficients = piece.coefficients;
    const auto words = static_cast<double>(fmpz_size(coefficients[0]) + fmpz_size(coefficients.back()));
    const double step_work = words > 2 ? 25 + words : 10;
    budget_.spend(1000 * size_ + step_work * static_cast<double>(monomials_.size()));
    for (std::size_t number = 0; number < monomials_.size() && point[j] != 1; ++number) {
      for (const int i : monomials_[number]) {
        if (i == j) fmpz_mul(coefficients[number], coefficients[number], fmpq_numref(raw(point[j])));
      }
    }
    ExactVector vertex(size_);
    for (int i = 0; i < size_; ++i) {
      if (point[i].is_zero()) continue;
      for (int place = 0; place < size_; ++place) vertex[place] += point[i] * piece.vertices[i][place];
      if (i == j) continue;
      budget_.spend(step_work * static_cast<double>(lower_.size()) * (size_ + degree_) / size_);
      for (int pass = 0; pass < degree_; ++pass) {
        for (const auto& [exponent, lower] : by_exponent_[i]) {
          if (exponent < pass) break;
          const int* times = &products_[static_cast<std::size_t>(lower) * size_];
          fmpz_addmul(coefficients[times[j]], coefficients[times[i]], fmpq_numref(raw(point[i])));
        }
      }
    }
    piece.vertices[j] = std::move(vertex);
    piece.newest = j;
    ++piece.depth;
    return piece;
  }

  int size_;
  int degree_;
  const ChoosePoint& choose_;
  bool uses_symmetry_;
  Budget& budget_;
  std::vector<Tensor::Index> monomials_;
  std::vector<Tensor::Index> lower_;  // those of one degree less
  std::vector<int> products_;         // the number of each of those times each unknown
  // For each unknown: its exponent in each lower monomial, with that one's number, from the highest.
  std::vector<std::vector<std::pair<int, int>>> by_exponent_;
  LeastSign least_;
};

}  // namespace

std::optional<LeastSign> sign_by_subdivision(const HomogeneousForm& form, const Support& free,
                                             const ChoosePoint& choose, bool uses_symmetry, Budget& budget) {
  const double count = count_monomials(form.size, form.degree);
  if (count > most_coefficients) return std::nullopt;
  budget.spend(200 * count * form.degree);
  Substitution substitution(form.size, form.degree, choose, uses_symmetry, budget);
  std::set<Coefficients> known;
  std::vector<ExactVector> orthants;  // by their signs, one for each distinct form
  const auto settles = [&](ExactVector signs) {
    budget.spend(500 * static_cast<double>(form.coefficients.size() + 1));
    const HomogeneousForm own = form.scaled(signs);
    if (!known.insert(own.coefficients).second) return true;
    return static_cast<double>(known.size() * own.coefficients.size()) < most_kept_coefficients / 10 &&
           substitution.settles_orthant(own, orthants.emplace_back(std::move(signs)));
  };
  bool is_settled = settles(ExactVector(form.size, 1));
  // Orthants with the same form still have it after the same change of sign, so only those that were kept need one.
  for (const int i : members(free)) {
    for (std::size_t place = 0, before = orthants.size(); place < before && is_settled; ++place) {
      ExactVector signs = orthants[place];
      signs[i] = -1;
      is_settled = settles(std::move(signs));
    }
  }
  return is_settled || substitution.least().sign < 0 ? std::optional(substitution.least()) : std::nullopt;
}

}  // namespace paretoeig
