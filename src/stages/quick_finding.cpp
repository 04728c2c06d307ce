#include "stages/quick_finding.hpp"

#include <algorithm>

#include "roots/perron_vector.hpp"

namespace paretoeig {
namespace {

/// Past this, a power of two could take a number out of the range in which Twofold's bounds hold.
constexpr int largest_shift = 200;

class QuickFinding {
 public:
  /// x is the root's times `orientation`.
  QuickFinding(const Job& job, const Frame& frame, const QuickRoot& root, int orientation)
      : matrix_(*job.matrix), frame_(frame), root_(root), orientation_(orientation) {}

  Verdict test_signs() {
    bool open = frame_.walls != nullptr;
    for (std::size_t j = 0; j < root_.indices().size(); ++j) {
      const int sign = orientation_ * root_.x()[j].sign();
      if (sign < 0 && !frame_.free.contains(root_.indices()[j])) return Verdict::no;
      open = open || sign == 0;
    }
    rows_.clear();
    for (int i = 0; i < matrix_.size; ++i) {
      if (frame_.basis.contains(i) || frame_.untested.contains(i)) continue;
      if (std::optional<Twofold> value = root_.row(i)) {
        value = value->times(orientation_);
        if (value->sign() < 0) return Verdict::no;
        open = open || value->sign() == 0;
        rows_.emplace_back(i, *value);
        finding_.strict.insert(i);
      }
    }
    return open ? Verdict::unproved : Verdict::yes;
  }

  /// After `test_signs`.
  std::optional<Finding> finish() {
    Eigenvector& vector = finding_.vector;
    vector.support = root_.indices();
    vector.x.resize(matrix_.size);
    vector.w.resize(matrix_.size);
    const auto component = [&](std::size_t j) {
      return scaled(root_.x()[j].times(orientation_), matrix_.unknown_shifts[vector.support[j]]);
    };
    Twofold sum;
    for (std::size_t j = 0; j < vector.support.size(); ++j) sum = sum + component(j).times(component(j).sign());
    const Twofold share = sum.reciprocal();
    for (std::size_t j = 0; j < vector.support.size(); ++j) vector.x[vector.support[j]] = rounded(component(j) * share);
    for (const auto& [i, value] : rows_) vector.w[i] = rounded(scaled(value * share, -matrix_.row_shifts[i]));
    const Twofold lambda = scaled(root_.lambda(), matrix_.lambda_shift);
    finding_.lambda = lambda.to_ball();
    static_cast<void>(rounded(lambda));
    if (in_doubt_ || !is_reportable(finding_.lambda)) return std::nullopt;
    return std::move(finding_);
  }

 private:
  Twofold scaled(const Twofold& value, int shift) {
    in_doubt_ = in_doubt_ || std::abs(shift) > largest_shift;
    return shift == 0 ? value : value.times(std::ldexp(1.0, shift));
  }

  double rounded(const Twofold& value) {
    in_doubt_ = in_doubt_ || !value.rounded();
    return value.high;
  }

  const MatrixPolynomial& matrix_;
  const Frame& frame_;
  const QuickRoot& root_;
  int orientation_;
  static inline thread_local std::vector<std::pair<int, Twofold>> rows_;
  Finding finding_;
  bool in_doubt_ = false;
};

}  // namespace

bool add_quick_findings(const Job& job, const Frame& frame, const QuickRoot& root, std::vector<Finding>& findings) {
  const std::size_t before = findings.size();
  for (int orientation = 1; orientation >= (frame.free.empty() ? 1 : -1); orientation -= 2) {
    QuickFinding candidate(job, frame, root, orientation);
    const Verdict verdict = candidate.test_signs();
    if (verdict == Verdict::no) continue;
    std::optional<Finding> finding =
        verdict == Verdict::yes && job.reduction.is_direct() ? candidate.finish() : std::nullopt;
    if (!finding) return false;
    finding->mirrors = findings.size() > before;
    findings.push_back(std::move(*finding));
  }
  return true;
}

bool add_perron_finding(const Job& job, const Frame& frame, std::vector<Finding>& findings) {
  thread_local QuickRoot root;
  thread_local std::vector<double> x;
  const double lambda = perron_vector(*job.matrix, frame.basis, job.one_signed.sign_on(frame.basis), x);
  const auto is_positive = [](const Twofold& component) { return component.sign() > 0; };
  return root.prove(*job.matrix, frame.basis, lambda, x, true) && std::ranges::all_of(root.x(), is_positive) &&
         add_quick_findings(job, frame, root, findings);
}

}  // namespace paretoeig
