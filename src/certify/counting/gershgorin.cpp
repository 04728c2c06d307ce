/// Rounding is bounded a priori. With S ≥ 1 the largest sum of moduli in a row of (T_0, ..., T_d), ξ_j the largest
/// entry of column j of X or of its partner, and g_j = max(1, |Re λ_j| + |Im λ_j|), column j of XΛ^p is at most ξ_j
/// g_j^p. So an entry of W is at most S ξ_j g_j^(d-1), and it, an entry of R and a product with them err by at most γ
/// times such a bound. The floors on S and ξ make underflow negligible.
#include "certify/counting/gershgorin.hpp"

#include "arithmetic/roundoff.hpp"
#include "host/stop.hpp"
#include "simd/instruction_set.hpp"
#include "simd/targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "certify/counting/gershgorin.cpp"
#include <hwy/foreach_target.h>

#include <array>
#include <cmath>
#include <utility>

#include "simd/matrix-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace paretoeig::HWY_NAMESPACE {
namespace {

constexpr double least_size = 1e-50;

/// A real root: λ and each component of x are within their errors of these values.
struct RealRoot {
  double lambda;
  double lambda_error;
  std::span<const double> x;
  double x_error;
};

/// Whether a row outside the support is negative at the root, whose x is taken with the sign that could be positive.
bool has_negative_row(const MatrixPolynomial& matrix, const Support& support, const Support& untested,
                      const RealRoot& root) {
  const double roundings = 2 * (static_cast<double>(root.x.size()) + 2 * matrix.degree + 8) * unit_roundoff;
  for (int i = 0; i < matrix.size; ++i) {
    if (support.contains(i) || untested.contains(i)) continue;
    double value = 0;
    double size = 0;  // of the terms, and of the terms with λ and x widened by their errors
    double widened = 0;
    for (int p = matrix.degree; p >= 0; --p) {
      value *= root.lambda;
      size *= std::abs(root.lambda);
      widened = widened * (std::abs(root.lambda) + root.lambda_error) + least_size;
      const double* row = matrix.row(p, i);
      const double* x = root.x.data();
      support.for_each([&](int j) {
        const double entry = row[j];
        value += entry * *x;
        size += std::abs(entry * *x);
        widened += (std::abs(entry) + least_size) * (std::abs(*x++) + root.x_error);
      });
    }
    if (value < -(widened - size + 3 * roundings * widened)) return true;
  }
  return false;
}

class Screen {
 public:
  Screen(const MatrixPolynomial& matrix, int k, int n)
      : matrix_(matrix),
        k_(k),
        n_(n),
        blocks_(k, k + n),
        x_(k, n),
        powers_(n + k, n),
        w_(n, n),
        inverse_(n, 2 * n),
        roots_(3, n),
        bound_(1, k),
        x_lane_(k) {}

  void run(std::span<const Support> supports, std::span<const FaceBasis> face_bases, const Eigensystems& systems,
           std::size_t first, std::vector<Screened>& open) {
    supports = supports.subspan(first, std::min<std::size_t>(lane_count<double>, supports.size() - first));
    gather(matrix_, supports, blocks_);
    read(systems, first);
    face_bases = face_bases.empty() ? face_bases : face_bases.subspan(first, supports.size());
    mark_bound(face_bases);
    const Real<double> epsilon{perturbation()};
    V total_size = all<double>(0);
    for (int j = 0; j < n_; ++j) total_size = total_size + roots_(sizes, j);
    Real<double> proved{hn::IfThenElseZero(hn::Lt(epsilon.all, all<double>(HUGE_VAL)), all<double>(1))};
    for (int j = 0; j < n_; ++j) {
      const Mask<double> off_axis = hn::Gt(hn::Abs(roots_(imaginary_parts, j)), epsilon.all);
      if (hn::AllTrue(Tag<double>(), off_axis)) continue;
      const V gap = distance_to_others(j);
      const Mask<double> simple =
          hn::And(hn::Eq(roots_(imaginary_parts, j), all<double>(0)), hn::Gt(gap, epsilon.all * all<double>(4.1)));
      proved.all = hn::IfThenElseZero(hn::Or(off_axis, simple), proved.all);
      const Real<double> x_error{total_size * epsilon.all * all<double>(4.1) / gap};
      V least = all<double>(0);
      V greatest = least;
      for (int i = 0; i < k_; ++i) {
        least = hn::Min(least, x_(i, j) * bound_(0, i));
        greatest = hn::Max(greatest, x_(i, j) * bound_(0, i));
      }
      const Mask<double> positive = hn::Gt(greatest, x_error.all);
      const Mask<double> negative = hn::Lt(least, hn::Neg(x_error.all));
      const V sign = hn::IfThenElseZero(positive, all<double>(1)) - hn::IfThenElseZero(negative, all<double>(1));
      const Real<double> candidate{hn::IfThenZeroElse(hn::Or(off_axis, hn::And(positive, negative)), proved.all)};
      if (!any<double>(hn::Gt(candidate.all, all<double>(0)))) continue;
      for (int lane = 0; lane < std::ssize(supports); ++lane) {
        if (candidate.get(lane) == 0) continue;
        const double lane_sign = Real<double>{sign}.get(lane);
        const RealRoot root{roots_.row(real_parts)[j].get(lane), epsilon.get(lane), x_lane_, x_error.get(lane)};
        const auto fails_as = [&](double factor) HWY_ATTR {
          for (int i = 0; i < k_; ++i) x_lane_[i] = factor * x_.row(i)[j].get(lane);
          return has_negative_row(matrix_, supports[lane], face_bases.empty() ? Support() : face_bases[lane].untested,
                                  root);
        };
        if (lane_sign != 0 ? fails_as(lane_sign) : fails_as(1) && fails_as(-1)) continue;
        Screened::Root& kept =
            candidates_.at(lane).emplace_back(Screened::Root{root.lambda, 3 * root.lambda_error, x_lane_});
        for (int i = 0; i < k_; ++i) kept.x[i] = x_.row(i)[j].get(lane);
      }
    }
    for (int lane = 0; lane < std::ssize(supports); ++lane) {
      std::vector<Screened::Root> roots = std::exchange(candidates_.at(lane), {});
      if (proved.get(lane) == 0) {
        open.push_back({supports[lane], std::nullopt, first + lane});
      } else if (!roots.empty()) {
        open.push_back({supports[lane], std::move(roots), first + lane});
      }
    }
  }

 private:
  enum RootRow { real_parts, imaginary_parts, sizes };

  /// 1 for the unknowns that must be positive, and 0 for those that are free.
  void mark_bound(std::span<const FaceBasis> face_bases) {
    for (int i = 0; i < k_; ++i) bound_(0, i) = all<double>(1);
    for (int lane = 0; lane < std::ssize(face_bases); ++lane) {
      if (face_bases[lane].free.empty()) continue;
      const std::vector<int> basis = members(face_bases[lane].basis);
      for (int i = 0; i < k_; ++i) bound_.row(0)[i].set(lane, face_bases[lane].free.contains(basis[i]) ? 0 : 1);
    }
  }

  /// Forces the claimed values into conjugate pairs and real numbers, whatever they were.
  void read(const Eigensystems& systems, std::size_t first) {
    for (int j = 0; j < n_; ++j) {
      V re = load(systems, systems.real_part(j) + first);
      V im = load(systems, systems.imaginary_part(j) + first);
      im = j + 1 < n_ ? hn::IfThenElseZero(hn::Gt(im, all<double>(0)), im) : all<double>(0);
      V size = all<double>(least_size);
      for (int i = 0; i < k_; ++i) {
        x_(i, j) = load(systems, systems.component(i, j) + first);
        size = larger(size, hn::Abs(x_(i, j)));
      }
      if (j > 0) {
        const Mask<double> second = hn::Gt(roots_(imaginary_parts, j - 1), all<double>(0));
        re = hn::IfThenElse(second, roots_(real_parts, j - 1), re);
        im = hn::IfThenElse(second, hn::Neg(roots_(imaginary_parts, j - 1)), im);
        size = hn::IfThenElse(second, larger(size, roots_(sizes, j - 1)), size);
        roots_(sizes, j - 1) = hn::IfThenElse(second, size, roots_(sizes, j - 1));
      }
      roots_(real_parts, j) = re;
      roots_(imaginary_parts, j) = im;
      roots_(sizes, j) = size;
    }
  }

  /// Rows pk to (p+1)k - 1 become XΛ^p.
  void form_powers() {
    for (int i = 0; i < n_ + k_; ++i) {
      for (int j = 0; j < n_; ++j) {
        if (i < k_) {
          powers_(i, j) = x_(i, j);
          continue;
        }
        const V im = roots_(imaginary_parts, j);
        const V partner = hn::IfThenElse(hn::Gt(im, all<double>(0)), powers_(i - k_, std::min(j + 1, n_ - 1)),
                                         powers_(i - k_, std::max(j - 1, 0)));
        powers_(i, j) = hn::NegMulAdd(im, partner, roots_(real_parts, j) * powers_(i - k_, j));
      }
    }
  }

  HWY_INLINE V product(const Real<double>* row, const Real<double>* column, int length) const {
    V sum = all<double>(0);
    for (int l = 0; l < length; ++l) sum = hn::MulAdd(row[l].all, column[static_cast<std::ptrdiff_t>(l) * n_].all, sum);
    return sum;
  }

  /// ε, or infinity.
  V perturbation() {
    form_powers();
    V row_sum = all<double>(1);
    for (int i = 0; i < k_; ++i) {
      V sum = all<double>(0);
      for (int j = 0; j < k_ + n_; ++j) sum = sum + hn::Abs(blocks_(i, j));
      row_sum = larger(row_sum, sum);
    }
    const V rounding = row_sum * all<double>(2 * (2 * n_ + k_ + 2 * matrix_.degree + 4) * unit_roundoff);  // γ S
    V residual = all<double>(0);                                                                           // bounds |R|
    V w_error = all<double>(0);
    for (int j = 0; j < n_; ++j) {
      if (n_ > 128) throw_if_stopped();
      V largest = all<double>(0);
      for (int i = 0; i < n_ - k_; ++i) w_(i, j) = powers_(i, j);
      for (int i = 0; i < k_; ++i) {
        const Real<double>* row = blocks_.row(i);
        w_(n_ - k_ + i, j) = product(row, powers_.row(n_ - k_) + j, k_);
        largest =
            larger(largest, hn::Abs(product(row, powers_.row(n_) + j, k_) + product(row + k_, powers_.row(0) + j, n_)));
      }
      const V growth = larger(all<double>(1), hn::Abs(roots_(real_parts, j)) + hn::Abs(roots_(imaginary_parts, j)));
      V error = rounding * roots_(sizes, j);
      for (int p = 1; p < matrix_.degree; ++p) error = error * growth;
      w_error = w_error + error;
      residual = residual + hn::MulAdd(error, growth, largest);
    }
    for (int i = 0; i < n_; ++i) {
      for (int j = 0; j < n_; ++j) {
        inverse_(i, j) = w_(i, j);
        inverse_(i, n_ + j) = all<double>(i == j ? 1 : 0);
      }
    }
    inverse_.solve(n_);
    V inverse_norm = all<double>(0);
    V defect = all<double>(0);
    for (int i = 0; i < n_; ++i) {
      if (n_ > 128) throw_if_stopped();
      const Real<double>* y = inverse_.row(i) + n_;
      V row_norm = all<double>(0);
      V row_defect = all<double>(0);
      for (int j = 0; j < n_; ++j) {
        row_norm = row_norm + hn::Abs(y[j].all);
        row_defect = row_defect + hn::Abs(product(y, w_.row(0) + j, n_) - all<double>(i == j ? 1 : 0));
      }
      inverse_norm = larger(inverse_norm, row_norm);
      defect = larger(defect, row_defect);
    }
    // |I - YW| ≤ 1/4 gives |W^-1| ≤ (4/3) |Y|, and making Λ diagonal costs a factor 2. The rest of 3 covers rounding.
    const Mask<double> invertible = hn::Le(hn::MulAdd(inverse_norm, w_error, defect), all<double>(0.25));
    return hn::IfThenElse(invertible, inverse_norm * residual * all<double>(3), all<double>(HUGE_VAL));
  }

  /// From a real λ_j; a lower bound but for rounding, and at most 1e100, so that nothing is divided by infinity.
  V distance_to_others(int j) {
    V gap = all<double>(1e100);
    for (int l = 0; l < n_; ++l) {
      if (l != j)
        gap = hn::Min(
            gap, hn::Max(hn::Abs(roots_(real_parts, l) - roots_(real_parts, j)), hn::Abs(roots_(imaginary_parts, l))));
    }
    return gap;
  }

  const MatrixPolynomial& matrix_;
  int k_;
  int n_;
  LaneMatrix blocks_;
  LaneMatrix x_;
  LaneMatrix powers_;
  LaneMatrix w_;
  LaneMatrix inverse_;
  LaneMatrix roots_;
  LaneMatrix bound_;
  std::vector<double> x_lane_;
  std::array<std::vector<Screened::Root>, lane_count<double>> candidates_;
};

}  // namespace

void screen_in_lanes(const MatrixPolynomial& matrix, std::span<const Support> supports, const Eigensystems& systems,
                     std::span<const FaceBasis> face_bases, std::vector<Screened>& open) {
  Screen screen(matrix, systems.k, systems.count);
  for (std::size_t first = 0; first < supports.size(); first += lane_count<double>)
    screen.run(supports, face_bases, systems, first, open);
}

}  // namespace paretoeig::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace paretoeig {

std::vector<Screened> screen(const MatrixPolynomial& matrix, std::span<const Support> supports,
                             const Eigensystems& systems, std::span<const FaceBasis> face_bases) {
  std::vector<Screened> open;
  PARETOEIG_DISPATCH(screen_in_lanes)(matrix, supports, systems, face_bases, open);
  return open;
}

}  // namespace paretoeig
#endif
