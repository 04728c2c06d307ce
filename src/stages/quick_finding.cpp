#include "stages/quick_finding.hpp"

#include <algorithm>

#include "roots/perron_vector.hpp"

namespace paretoeig {
namespace {

/// Past this, a power of two could take a number out of the range in which Twofold's bounds hold.
constexpr int largest_shift = 200;

class QuickFinding {
 public:
  QuickFinding(const Job& job, const QuickRoot& root) : job_(job), matrix_(*job.matrix), root_(root) {}

  Verdict test_signs() {
    const std::span<const Twofold> x = root_.x();
    if (std::any_of(x.begin(), x.end(), [](const Twofold& part) { return part.sign() < 0; })) return Verdict::no;
    bool open = std::any_of(x.begin(), x.end(), [](const Twofold& part) { return part.sign() == 0; });
    rows_.clear();
    auto inside = root_.indices().begin();
    for (int i = 0; i < matrix_.size; ++i) {
      if (inside != root_.indices().end() && *inside == i) {
        ++inside;
      } else if (const std::optional<Twofold> value = root_.row(i)) {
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
      return scaled(root_.x()[j], matrix_.unknown_shifts[vector.support[j]]);
    };
    Twofold sum;
    for (std::size_t j = 0; j < vector.support.size(); ++j) sum = sum + component(j);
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

  const Job& job_;
  const MatrixPolynomial& matrix_;
  const QuickRoot& root_;
  static inline thread_local std::vector<std::pair<int, Twofold>> rows_;
  Finding finding_;
  bool in_doubt_ = false;
};

}  // namespace

bool add_quick_finding(const Job& job, const QuickRoot& root, std::vector<Finding>& findings) {
  QuickFinding candidate(job, root);
  const Verdict verdict = candidate.test_signs();
  if (verdict != Verdict::yes) return verdict == Verdict::no;
  std::optional<Finding> finding = job.reduction.problem().generators().empty() ? candidate.finish() : std::nullopt;
  if (finding) findings.push_back(std::move(*finding));
  return finding.has_value();
}

bool add_perron_finding(const Job& job, const Support& support, std::vector<Finding>& findings) {
  thread_local QuickRoot root;
  thread_local std::vector<double> x;
  const double lambda = perron_vector(*job.matrix, support, job.one_signed.sign_on(support), x);
  const auto is_positive = [](const Twofold& component) { return component.sign() > 0; };
  return root.prove(*job.matrix, support, lambda, x) && std::ranges::all_of(root.x(), is_positive) &&
         add_quick_finding(job, root, findings);
}

}  // namespace paretoeig
