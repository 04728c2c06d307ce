#include "certify/counting/clusters.hpp"

#include <numeric>

#include "arithmetic/roundoff.hpp"
#include "host/stop.hpp"

namespace paretoeig {
namespace {

/// In radii. Values that are further apart belong to different clusters.
constexpr double least_gap = 20;
/// Of the claimed numbers, so that nothing overflows.
constexpr double largest_claim = 1e50;

/// Σ a_j b_j, over the a_j that are not zero.
DoubleDouble product_of(std::span<const DoubleDouble> a, const DoubleDouble* b) {
  DoubleDouble sum;
  for (const DoubleDouble& entry : a) {
    if (!entry.is_zero()) sum = sum + entry * *b;
    ++b;
  }
  return sum;
}

/// Forces the values into conjugate pairs and real numbers, whatever they were. False if some number is out of range.
bool put_in_real_form(Eigenbasis& basis) {
  auto& [re, im, vectors] = basis;
  for (std::vector<DoubleDouble>* numbers : {&re, &im, &vectors}) {
    for (DoubleDouble& number : *numbers) {
      number = DoubleDouble::sum(number.high, number.low);
      if (!(std::abs(number.high) < largest_claim)) return false;
    }
  }
  for (std::size_t j = 0; j < re.size(); ++j) {
    if (im[j].high > 0 && j + 1 < re.size()) {
      re[j + 1] = re[j];
      im[j + 1] = -im[j];
      ++j;
    } else {
      im[j] = {};
    }
  }
  return true;
}

}  // namespace

FineDiscs::FineDiscs(const Linearisation& pencil, Eigenbasis basis)
    : pencil_(pencil), n_(pencil.size), basis_(std::move(basis)), residual_(pencil.p.size()) {
  if (!put_in_real_form(basis_)) return;
  const auto& [re, im, z] = basis_;
  inverse_.start(n_);
  std::vector<DoubleDouble> w(n_);
  double residual_norm = 0;
  double w_error = 0;  // of W in doubles, and of its product with the inverse
  for (int i = 0; i < n_; ++i) {
    if (n_ > 16) throw_if_stopped();
    const auto row_of = [&](const std::vector<DoubleDouble>& matrix) { return std::span(matrix).subspan(i * n_, n_); };
    for (int j = 0; j < n_; ++j) w[j] = product_of(row_of(pencil.q), &z[j * n_]);
    double residual_sum = 0;
    double error_sum = 0;
    for (int j = 0; j < n_; ++j) {
      DoubleDouble r = product_of(row_of(pencil.p), &z[j * n_]) + -(w[j] * re[j]);
      if (im[j].high != 0) r = r + w[im[j].high > 0 ? j + 1 : j - 1] * im[j];
      residual_[j * n_ + i] = r.high;
      residual_sum += r.size();
      inverse_.row(i)[j] = w[j].high;
      error_sum += w[j].radius + 2 * (n_ + 4) * unit_roundoff * std::abs(w[j].high);
    }
    residual_norm = larger_bound(residual_norm, residual_sum);
    w_error = larger_bound(w_error, error_sum);
  }
  // |I - Y W| ≤ 1/4 gives |W^-1| ≤ (4/3) |Y|, and making Θ diagonal costs a factor 2. The rest of 3 covers rounding.
  const double inverse_norm = inverse_.invert();
  if (inverse_.defect() + inverse_norm * w_error <= 0.24)
    radius_ = 3 * inverse_norm * residual_norm + DoubleDouble::underflow;
}

std::vector<double> FineDiscs::error() const {
  std::vector<double> columns;
  std::vector<double> column;
  for (int j = 0; j < n_; ++j) {
    inverse_.apply(std::span(residual_).subspan(j * n_, n_), column);
    columns.insert(columns.end(), column.begin(), column.end());
  }
  return columns;
}

double FineDiscs::distance(int j, int l) const {
  const auto apart = [&](const std::vector<DoubleDouble>& parts) {
    const DoubleDouble difference = parts[j] + -parts[l];
    return 0.99 * std::abs(difference.high) - difference.radius;
  };
  return std::max({apart(basis_.real_parts), apart(basis_.imaginary_parts), 0.0});
}

bool FineDiscs::fails(int j, const MatrixPolynomial& matrix, const FaceBasis& face_basis) const {
  const std::vector<int>& indices = pencil_.indices;
  const int k = static_cast<int>(indices.size());
  const std::vector<DoubleDouble>& z = basis_.vectors;
  std::vector<double> shares(n_);
  for (int l = 0; l < n_; ++l) shares[l] = l == j ? 0 : 3 * radius_ / distance(j, l);

  std::array<bool, 2> is_wrong{};  // as x, and as -x
  const auto settles = [&](DoubleDouble value, double error) {
    value.radius += error;
    if (value.sign() != 0) is_wrong.at(value.sign() < 0 ? 0 : 1) = true;
    return is_wrong[0] && is_wrong[1];
  };
  for (int i = 0; i < k; ++i) {
    double error = 0;
    for (int l = 0; l < n_; ++l) error += shares[l] * z[l * n_ + i].size();
    if (!face_basis.free.contains(indices[i]) && settles(z[j * n_ + i], error)) return true;
  }
  DoubleDouble theta = basis_.real_parts[j];
  theta.radius = radius_;
  const DoubleDouble lambda = pencil_.lambda_of(theta);
  std::vector<DoubleDouble> row;
  for (int i = 0; i < matrix.size; ++i) {
    if (face_basis.basis.contains(i) || face_basis.untested.contains(i)) continue;
    evaluate_row(matrix, i, indices, lambda, row);
    double error = 0;
    for (int l = 0; l < n_; ++l) {
      double value = 0;
      double doubt = DoubleDouble::underflow;
      for (int c = 0; c < k; ++c) {
        value += row[c].high * z[l * n_ + c].high;
        doubt += (row[c].radius + 2 * (k + 4) * unit_roundoff * std::abs(row[c].high)) * z[l * n_ + c].size();
      }
      error += shares[l] * (std::abs(value) + doubt);
    }
    if (settles(product_of(row, &z[j * n_]), error)) return true;
  }
  return false;
}

FineDiscs::Result FineDiscs::screen(const MatrixPolynomial& matrix, const FaceBasis& face_basis) const {
  const auto& [re, im, z] = basis_;
  std::vector<int> cluster_of(n_);
  std::iota(cluster_of.begin(), cluster_of.end(), 0);
  std::vector<double> gaps(n_, 1e100);
  for (int j = 0; j < n_; ++j) {
    for (int l = 0; l < j; ++l) {
      const double gap = distance(j, l);
      for (const int own : {j, l}) gaps[own] = std::min(gaps[own], gap);
      if (gap <= least_gap * radius_) std::ranges::replace(cluster_of, int{cluster_of[j]}, int{cluster_of[l]});
    }
  }
  Result result;
  for (int j = 0; j < n_; ++j) {
    if (cluster_of[j] != j) continue;
    Cluster cluster{re[j]};
    int count = 0;
    double spread = 0;
    bool meets_axis = false;
    for (int l = 0; l < n_; ++l) {
      if (cluster_of[l] != j) continue;
      ++count;
      meets_axis = meets_axis || std::abs(im[l].high) <= 2 * radius_;
      if (l != j) spread = std::max(spread, (re[l] + -re[j]).size());
    }
    if (!meets_axis) continue;
    cluster.theta.radius = spread + 2 * radius_;
    if (cluster.theta.radius + im[j].size() < (least_gap - 2) * radius_) cluster.roots = count;
    // With a shift, λ is known only where θ is clear of 0.
    const double room = std::min(gaps[j], pencil_.shift ? std::abs(re[j].high) / 4 : HUGE_VAL);
    const bool is_alone = count == 1 && room > least_gap * radius_;
    if (is_alone && fails(j, matrix, face_basis)) continue;
    const DoubleDouble lambda = pencil_.lambda_of(re[j]);
    const double radius = pencil_.shift ? room / (4 * re[j].high * re[j].high) : room / 2;
    const std::span x(&z[j * n_], pencil_.indices.size());
    if (is_alone && lambda.radius < radius / 4) {
      result.roots.push_back(
          {lambda.high, radius, mapped(x, &DoubleDouble::high), lambda.low, mapped(x, &DoubleDouble::low)});
    } else {
      result.clusters.push_back(cluster);
    }
  }
  return result;
}

}  // namespace paretoeig
