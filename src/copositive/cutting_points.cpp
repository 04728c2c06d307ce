#include "copositive/cutting_points.hpp"

#include <numeric>

#include "algebra/real_algebraic.hpp"
#include "arithmetic/ball.hpp"
#include "problem/data/float_tensor.hpp"

namespace paretoeig {
namespace {

/// For each unknown. A piece that is still open so deep down most likely holds an irrational zero.
constexpr int most_cuts = 48;

/// The multiple whose components are whole, and have no common divisor.
ExactVector primitive(ExactVector x) {
  Rational content;
  for (const Rational& component : x) fmpq_gcd(raw(content), raw(content), raw(component));
  for (Rational& component : x) component /= content;
  return x;
}

/// A positive rational root of the form on the edge from vertex i to vertex j, if it is a multiple one.
std::optional<ExactVector> double_root_on_edge(const Piece& piece, int i, int j) {
  Polynomial edge;  // in t_j / t_i
  Tensor::Index monomial(piece.monomials[0].size(), i);
  for (slong power = 0; power <= std::ssize(monomial); ++power) {
    std::fill(monomial.end() - power, monomial.end(), j);
    const auto number = std::ranges::lower_bound(piece.monomials, monomial) - piece.monomials.begin();
    fmpz_poly_set_coeff_fmpz(edge, power, piece.coefficients[number]);
  }
  if (std::none_of(edge->coeffs, edge->coeffs + edge->length, [](const fmpz& c) { return fmpz_sgn(&c) < 0; }) ||
      fmpz_poly_is_squarefree(edge) != 0)
    return std::nullopt;
  for (const auto& [own, multiplicity] : factor(edge)) {
    if (multiplicity < 2 || own->length != 2 || fmpz_sgn(own->coeffs) >= 0) continue;
    ExactVector point(piece.vertices.size());
    fmpz_set(fmpq_numref(raw(point[i])), own->coeffs + 1);
    fmpz_neg(fmpq_numref(raw(point[j])), own->coeffs);
    return point;
  }
  return std::nullopt;
}

class Barycentres {
 public:
  Barycentres(std::vector<ExactVector> zeros, bool looks_at_edges)
      : zeros_(std::move(zeros)), looks_at_edges_(looks_at_edges) {}

  ExactVector operator()(const Piece& piece) {
    const int size = static_cast<int>(piece.vertices.size());
    if (piece.depth > most_cuts * size) return {};
    path_.resize(piece.depth);
    Cut cut = path_.empty() ? Cut{zeros_} : after(path_.back(), piece.newest);
    std::erase_if(cut.zeros, [&](const ExactVector& t) { return std::ranges::count(t, 0) >= size - 1; });
    if (!cut.zeros.empty()) cut.point = primitive(cut.zeros[0]);
    for (int pair = 0; looks_at_edges_ && cut.round.size() < 2 && pair < size * size && cut.point.empty(); ++pair) {
      if (pair / size < pair % size)
        cut.point = double_root_on_edge(piece, pair / size, pair % size).value_or(ExactVector());
    }
    if (cut.point.empty()) {
      if (cut.round.size() < 2) cut.round = first_indices(size);
      cut.point.resize(size);
      cut.round.for_each([&](int i) {
        for (const Rational& component : piece.vertices[i]) cut.point[i] += component * component.sign();
        cut.point[i] = 1 / cut.point[i];
      });
      cut.point = primitive(std::move(cut.point));
    }
    return path_.emplace_back(std::move(cut)).point;
  }

 private:
  struct Cut {
    std::vector<ExactVector> zeros{};  // those in the piece, by their weights
    Support round{};                   // the vertices that this round has yet to replace, all but one of them
    ExactVector point{};
  };

  /// What is left for the child that has the point in place of vertex j.
  static Cut after(const Cut& cut, int j) {
    Cut next{.round = cut.round - single(j)};
    for (ExactVector t : cut.zeros) {
      const Rational share = t[j] / cut.point[j];
      for (std::size_t i = 0; i < t.size(); ++i) t[i] -= share * cut.point[i];
      t[j] = share;
      if (std::ranges::min(t).sign() >= 0) next.zeros.push_back(std::move(t));
    }
    return next;
  }

  std::vector<ExactVector> zeros_;
  bool looks_at_edges_;
  std::vector<Cut> path_;  // from the orthant to the last piece
};

}  // namespace

ChoosePoint at_barycentres() { return Barycentres({}, false); }

ChoosePoint at_rational_zeros(std::vector<ExactVector> zeros) {
  for (ExactVector& zero : zeros) {
    for (Rational& component : zero) component *= component.sign();  // so that each orthant has it
  }
  return Barycentres(std::move(zeros), true);
}

ChoosePoint at_sums_of_pairs() {
  return [](const Piece& piece) {
    const std::size_t size = piece.vertices.size();
    std::vector<double> weights(size * size);
    for (std::size_t number = 0; number < piece.monomials.size(); ++number) {
      if (fmpz_sgn(piece.coefficients[number]) >= 0) continue;
      const double weight = -fmpz_get_d(piece.coefficients[number]);
      for (const int i : piece.monomials[number]) {
        for (const int j : piece.monomials[number]) weights[i * size + j] += i < j ? weight : 0;
      }
    }
    const std::size_t heaviest = std::ranges::max_element(weights) - weights.begin();
    ExactVector point(size);
    point[heaviest / size] = point[heaviest % size] = 1;
    return piece.depth > most_cuts * std::ssize(point) ? ExactVector() : point;
  };
}

std::vector<ExactVector> roundings_of(std::span<const double> x) {
  const double largest = largest_modulus(x);
  if (!std::isnormal(largest)) return {};
  std::vector<ExactVector> points;
  for (const double radius : {3e-2, 1e-3, 1e-5, 1e-8}) {
    points.push_back(primitive(mapped(x, [&](double component) {
      Ball ball = to_ball(component / largest, base_precision);
      mag_set_d(arb_radref(ball), radius);
      return simplest_in(ball);
    })));
  }
  points.emplace_back(x.begin(), x.end());
  points.erase(std::unique(points.begin(), points.end()), points.end());
  return points;
}

}  // namespace paretoeig
