/// The two ends of the bracket about one eigenvalue at one end of the spectrum, before, during and after a run.
#pragma once

#include "host/monitor.hpp"
#include "solve/plan/block_job.hpp"
#include "solve/plan/tensor_ends.hpp"

namespace paretoeig {

class Bracketing {
 public:
  /// All must outlive it. The cutoff may be null.
  Bracketing(const Problem& problem, const SolveOptions& options, std::shared_ptr<Cutoff> cutoff, Monitor& monitor)
      : problem_(problem), options_(options), cutoff_(std::move(cutoff)), monitor_(monitor) {}

  /// As `plan_jobs`, but a BoundTree goes first where it serves. It narrows the cutoff, and may become the route. For a
  /// tensor, sums of squares go first. If they have answered the question, there is no job.
  [[nodiscard]] BlockJobs plan(Checkpoint* checkpoint, std::optional<double> limit);

  /// Whether the bracket is within the gap, or shows that the question's interval has no eigenvalue, with no job.
  [[nodiscard]] bool is_answer() const { return is_answer_; }
  /// Sets the bracket of a run's answer, and may list the best eigenpair that the run did not. False if the answer
  /// relied on a gap that the bracket does not keep.
  [[nodiscard]] bool complete(SparseSpectrum& answer);

 private:
  [[nodiscard]] bool applies() const;
  void bound_tensor(double seconds);
  /// Makes the job and its tree. False if there is none.
  bool prepare();
  [[nodiscard]] BoundTree::Expansion expand(const Family& family, double work);
  /// Of a local minimum of the quotient.
  void offer(const Eigen::VectorXd& x, double value);
  [[nodiscard]] std::optional<Finding> proved_at(const Eigen::VectorXd& x, double value, bool thorough) const;
  [[nodiscard]] Finding rounded_at(const Eigen::VectorXd& x, double value) const;
  void list_best(SparseSpectrum& answer);
  [[nodiscard]] Interval turned(const Interval& values) const { return paretoeig::turned(values, options_.question); }
  [[nodiscard]] Interval asked(bool outwards) const { return asked_values(options_.question, outwards); }
  void publish();

  const Problem& problem_;
  const SolveOptions& options_;
  std::shared_ptr<Cutoff> cutoff_;
  Monitor& monitor_;
  std::shared_ptr<Job> job_;
  std::shared_ptr<BoundTree> tree_;
  // In μ. No eigenvalue is below `low_`. If that is finite, one that was asked for is at or below `high_`.
  double low_ = -HUGE_VAL;
  double high_ = HUGE_VAL;
  Eigen::VectorXd point_;  // that gave `high_`
  double value_ = 0;
  std::optional<Finding> pair_;
  bool has_tensor_ends_ = false;
  bool is_answer_ = false;
};

}  // namespace paretoeig
