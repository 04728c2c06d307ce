#include "certificate/root_box.hpp"

#include <Eigen/LU>

#include "certificate/proof_lines.hpp"

namespace paretoeig {
namespace {

constexpr int newton_steps = 5;
constexpr int centre_bits = 110;
/// The radii grow under each of these bounds on the slope in turn, so that none crowds out the others.
constexpr std::array slope_bounds{1e-4, 1e-2, 0.2, 0.95};

using RoundedTerms = std::map<Tensor::Index, double>;

/// Each row at z + h, as a polynomial in h up to this degree. The chart's h is zero.
std::vector<RoundedTerms> expanded_about(const RowsInUnknowns& rows, const Support& support,
                                         const std::vector<Rational>& z, int chart, std::size_t most_degree) {
  const std::vector<int> unknowns = members(support);
  std::map<std::pair<Monomial, int>, Coefficients> expansions;
  const auto expansion_of = [&](const Term& term) {
    Tensor::Index factors(term.power, support.size());
    for (const int j : term.monomial)
      factors.push_back(static_cast<int>(std::ranges::find(unknowns, j) - unknowns.begin()));
    Coefficients product{{{}, 1}};
    for (const int j : factors) {
      product = product_of(product, j == chart ? Coefficients{{{}, z[j]}} : Coefficients{{{}, z[j]}, {{j}, 1}});
      std::erase_if(product, [&](const auto& own) { return own.first.size() > most_degree; });
    }
    return product;
  };
  return mapped(rows.system.rows(), [&](const Row& row) {
    throw_if_stopped();
    Coefficients sum;
    for (const Term& term : row) {
      if (!term.monomial.lies_within(support)) continue;
      const auto [known, is_new] = expansions.try_emplace({term.monomial, term.power});
      if (is_new) known->second = expansion_of(term);
      for (const auto& [monomial, coefficient] : known->second) add_term(sum, monomial, coefficient * *term.exact);
    }
    RoundedTerms rounded{{{}, 0}};
    for (const auto& [monomial, coefficient] : sum) rounded[monomial] = coefficient.to_double();
    return rounded;
  });
}

/// Of the terms that are not constant, on a box with these radii: each one's size, times its degree.
double slope_on(const RoundedTerms& terms, const std::vector<double>& radii) {
  double sum = 0;
  for (const auto& [monomial, coefficient] : terms) {
    double size = std::abs(coefficient) * static_cast<double>(monomial.size());
    for (const int j : monomial) size *= radii[j];
    sum += size;
  }
  return sum;
}

class BoxFinder {
 public:
  BoxFinder(const RowsInUnknowns& rows, const Support& support, const std::vector<double>& z)
      : rows_(rows), unknowns_(members(support)), box_{support}, z_(z.begin(), z.end()) {
    box_.chart =
        std::max_element(z.begin(), z.end() - 1, [](double a, double b) { return std::abs(a) < std::abs(b); }) -
        z.begin();
    for (int j = 0; j < std::ssize(z); ++j) {
      units_.push_back(std::ilogb(z[j] != 0 ? z[j] : 1));
      if (j != chart()) moving_.push_back(j);
    }
  }

  std::optional<RootBox> find() {
    for (int step = 0; step < newton_steps; ++step) {
      if (!linearises(1)) return std::nullopt;
      for (std::size_t a = 0; a < moving_.size(); ++a) {
        Rational& own = z_[moving_[a]];
        const int bits = centre_bits - units_[moving_[a]];
        own = times_power_of_two(rounded(times_power_of_two(own + map_[a].at({}), bits)), -bits);
      }
    }
    if (!linearises(SIZE_MAX)) return std::nullopt;
    box_.centre = mapped(z_, &Rational::to_double);
    box_.radii.resize(z_.size());
    for (const int j : moving_) box_.radii[j] = std::ldexp(1, units_[j] - 40);
    for (const double bound : slope_bounds) widen(bound);
    double rho = 0;  // with room to spare
    for (std::size_t a = 0; a < moving_.size(); ++a)
      rho = std::max(rho, 100 * std::abs(map_[a].at({})) / box_.radii[moving_[a]]);
    if (!(slope() < slope_bounds.back()) || !(rho < 1e-6) || !has_clear_signs(rho)) return std::nullopt;
    const double error = rho * box_.radii.back();
    box_.value = {std::nextafter(box_.centre.back() - error, -HUGE_VAL),
                  std::nextafter(box_.centre.back() + error, HUGE_VAL)};
    std::vector<std::vector<Rational>> y(moving_.size());
    for (int a = 0; a < inverse_.rows(); ++a) {
      for (const double entry : inverse_.row(a)) y[a].push_back(Rational(entry) / box_.radii[moving_[a]]);
    }
    box_.witness = fmt::format(R"(["root",{},{},{},{}])", spelled_indices(unknowns_), spelled(z_),
                               spelled(std::vector<Rational>(box_.radii.begin(), box_.radii.end())), spelled(y));
    return box_;
  }

 private:
  [[nodiscard]] int chart() const { return static_cast<int>(box_.chart); }

  static Rational rounded(Rational number) {
    number += Rational(0.5);
    Rational whole;
    fmpz_fdiv_q(fmpq_numref(raw(whole)), fmpq_numref(raw(number)), fmpq_denref(raw(number)));
    return whole;
  }

  /// Expands the rows, inverts their Jacobian, and makes the map h - Y F(z + h). False if it is not finite.
  bool linearises(std::size_t most_degree) {
    expanded_ = expanded_about(rows_, box_.support, z_, chart(), most_degree);
    const auto k = std::ssize(unknowns_);
    Eigen::MatrixXd jacobian(k, k);
    for (int i = 0; i < k; ++i) {
      for (int a = 0; a < k; ++a) jacobian(i, a) = expanded_[unknowns_[i]][{moving_[a]}];
    }
    inverse_ = jacobian.partialPivLu().inverse();
    map_.assign(k, {});
    bool is_finite = true;
    for (int a = 0; a < k; ++a) {
      map_[a][{moving_[a]}] = 1;
      for (int i = 0; i < k; ++i) {
        for (const auto& [monomial, coefficient] : expanded_[unknowns_[i]])
          is_finite = std::isfinite(map_[a][monomial] -= inverse_(a, i) * coefficient) && is_finite;
      }
    }
    return is_finite && inverse_.cwiseAbs().maxCoeff() * jacobian.cwiseAbs().maxCoeff() < 1e300;
  }

  /// It allows for the rounding of the map's coefficients.
  [[nodiscard]] double slope() const {
    const auto sizes = mapped(unknowns_, [&](int i) { return slope_on(expanded_[i], box_.radii); });
    double most = 0;
    for (int a = 0; a < inverse_.rows(); ++a) {
      double own = slope_on(map_[a], box_.radii);
      for (int i = 0; i < inverse_.cols(); ++i) own += 1e-14 * std::abs(inverse_(a, i)) * sizes[i];
      own /= box_.radii[moving_[a]];
      most = own <= most ? most : std::isnan(own) ? HUGE_VAL : own;
    }
    return most;
  }

  void widen(double bound) {
    for (int round = 0, grown = 1; round < 100 && grown > 0; ++round) {
      grown = 0;
      for (const int j : moving_) {
        box_.radii[j] *= 2;
        slope() < bound ? void(++grown) : void(box_.radii[j] /= 2);
      }
    }
  }

  [[nodiscard]] bool has_clear_signs(double rho) const {
    return !rows_.whole.signed_ones.any_of([&](int i) {
      const auto place = std::ranges::find(unknowns_, i) - unknowns_.begin();
      return !(box_.support.contains(i) ? box_.centre[place] >= rho * box_.radii[place]
                                        : expanded_[i].at({}) >= rho * slope_on(expanded_[i], box_.radii));
    });
  }

  const RowsInUnknowns& rows_;
  std::vector<int> unknowns_;
  RootBox box_;
  std::vector<Rational> z_;
  std::vector<int> units_;   // the binary exponent of each coordinate
  std::vector<int> moving_;  // all coordinates but the chart
  std::vector<RoundedTerms> expanded_;
  Eigen::MatrixXd inverse_;
  std::vector<RoundedTerms> map_;
};

}  // namespace

std::optional<RootBox> RootBox::near(const RowsInUnknowns& rows, const Support& support, const std::vector<double>& z) {
  const auto is_finite = [](double own) { return std::isfinite(own); };
  if (!std::ranges::all_of(z, is_finite) || std::count(z.begin(), z.end() - 1, 0.0) == support.size())
    return std::nullopt;
  return BoxFinder(rows, support, z).find();
}

bool RootBox::holds(std::size_t coordinate, double own) const {
  return std::abs(own - centre[coordinate]) + 1e-14 * std::abs(own) < 0.999 * radii[coordinate];
}

int RootBox::side_of(std::span<const double> x) const {
  const double scale = x[chart] / centre[chart];
  for (std::size_t j = 0; j < x.size(); ++j) {
    if (j != chart && !holds(j, x[j] / scale)) return 0;
  }
  return scale > 0 ? 1 : -1;
}

}  // namespace paretoeig
