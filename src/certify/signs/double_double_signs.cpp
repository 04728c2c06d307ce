#include "certify/signs/double_double_signs.hpp"

namespace paretoeig {
namespace {

/// Past this, a power of two could take a number out of the range in which DoubleDouble's bounds hold.
constexpr int largest_shift = 200;

/// The signs of a point, one by one, and then its rounding. Each number comes with the power of two that undoes its
/// scaling.
class DoubleDoubleSigns {
 public:
  DoubleDoubleSigns(const Reduction& reduction, const FaceBasis& face_basis)
      : reduction_(reduction), face_basis_(face_basis), open_(face_basis.facet_inequalities != nullptr) {
    x_.clear();
    rows_.clear();
  }

  /// In the order of the basis. This and the next are false if the sign is wrong.
  bool add_component(int index, const DoubleDouble& value, int shift) {
    x_.emplace_back(index, unscaled(value, shift));
    open_ = open_ || value.sign() == 0;
    return value.sign() >= 0 || face_basis_.free.contains(index);
  }

  bool add_row(int index, const DoubleDouble& value, int shift) {
    rows_.emplace_back(index, unscaled(value, shift));
    open_ = open_ || value.sign() == 0;
    return value.sign() >= 0;
  }

  /// False if anything is left open.
  bool finish(const DoubleDouble& scaled_lambda, int shift, std::vector<Finding>& findings) {
    const DoubleDouble lambda = unscaled(scaled_lambda, shift);
    if (open_ || !reduction_.is_direct() || !lambda.rounded()) return false;
    Finding finding{lambda.to_ball()};
    Eigenvector vector;
    vector.support.reserve(x_.size());
    vector.x.resize(reduction_.indices());
    vector.w.resize(reduction_.indices());
    DoubleDouble sum;
    for (const auto& [j, value] : x_) sum = sum + value.times(value.sign());
    const DoubleDouble share = sum.reciprocal();
    for (const auto& [j, value] : x_) {
      vector.support.push_back(j);
      vector.x[j] = rounded(value * share);
    }
    for (auto [i, value] : rows_) {
      for (int factor = 1; factor < reduction_.order(); ++factor) value = value * share;
      finding.strict.insert(i);
      vector.w[i] = rounded(value);
    }
    if (open_ || !is_reportable(finding.lambda)) return false;
    finding.vector = SparseEigenvector::of(std::move(vector));
    findings.push_back(std::move(finding));
    return true;
  }

 private:
  DoubleDouble unscaled(const DoubleDouble& value, int shift) {
    open_ = open_ || std::abs(shift) > largest_shift;
    return shift == 0 ? value : value.times(std::ldexp(1.0, shift));
  }

  double rounded(const DoubleDouble& value) {
    open_ = open_ || !value.rounded() || !std::isnormal(value.high);
    return value.high;
  }

  static inline thread_local std::vector<std::pair<int, DoubleDouble>> x_;
  static inline thread_local std::vector<std::pair<int, DoubleDouble>> rows_;
  const Reduction& reduction_;
  const FaceBasis& face_basis_;
  bool open_;
};

/// False if a sign is wrong.
bool add_signs(const MatrixPolynomial& matrix, const FaceBasis& face_basis, const DoubleDoubleRoot& root,
               int orientation, DoubleDoubleSigns& finding) {
  for (std::size_t place = 0; const int j : root.indices()) {
    if (!finding.add_component(j, root.x()[place++].times(orientation), matrix.unknown_shifts[j])) return false;
  }
  for (int i = 0; i < matrix.size; ++i) {
    if (face_basis.basis.contains(i) || face_basis.untested.contains(i)) continue;
    const std::optional<DoubleDouble> value = root.row(i);
    if (value && !finding.add_row(i, value->times(orientation), -matrix.row_shifts[i])) return false;
  }
  return true;
}

}  // namespace

bool add_pencil_findings(const Reduction& reduction, const MatrixPolynomial& matrix, const FaceBasis& face_basis,
                         const DoubleDoubleRoot& root, std::vector<Finding>& findings) {
  const std::size_t before = findings.size();
  for (int orientation = 1; orientation >= (face_basis.free.empty() ? 1 : -1); orientation -= 2) {
    DoubleDoubleSigns finding(reduction, face_basis);
    if (!add_signs(matrix, face_basis, root, orientation, finding)) continue;
    if (!finding.finish(root.lambda(), matrix.lambda_shift, findings)) return false;
    findings.back().mirrors = findings.size() == before + 2;
  }
  return true;
}

bool add_positive_finding(const Reduction& reduction, const FaceBasis& face_basis, const Subproblem& scaled,
                          std::span<const DoubleDouble> point, std::vector<Finding>& findings) {
  if (reduction.normalisation()) return false;
  DoubleDoubleSigns finding(reduction, face_basis);
  for (std::size_t j = 0; const int index : members(face_basis.basis)) {
    finding.add_component(index, j == 0 ? DoubleDouble{1} : point[j], scaled.unknown_shifts[j]);
    ++j;
  }
  for (std::size_t i = 0; i < scaled.inequalities.size(); ++i) {
    const Term& first = scaled.inequalities[i][0];
    int shift = first.power * scaled.lambda_shift - first.shift;
    for (const int j : first.monomial) shift += scaled.unknown_shifts[j];
    if (!finding.add_row(scaled.outside[i], double_double_value(scaled.inequalities[i], point), shift)) return true;
  }
  return finding.finish(point[0], scaled.lambda_shift, findings);
}

}  // namespace paretoeig
