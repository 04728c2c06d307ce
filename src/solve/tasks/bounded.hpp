/// The tasks of a BoundTree, which counts in μ: λ for the smallest eigenvalue, and -λ for the largest.
#pragma once

#include "bounds/bound_tree.hpp"
#include "solve/tasks/task.hpp"
#include "stages/job.hpp"

namespace paretoeig {

/// Null unless the job's rows have a Quotient. Its cutoff narrows to one value.
[[nodiscard]] std::shared_ptr<BoundTree> make_bound_tree(const Job& job, const Question& question);

/// All supports that hold the lines of the cone.
[[nodiscard]] Bounded bounded_root(const Job& job);

/// The support on which a point of the tree's quotient lies.
[[nodiscard]] Support support_of_point(const Job& job, const Eigen::VectorXd& x);

/// The leaves become tasks too.
[[nodiscard]] Record record_of(const Bounded& node, const BoundTree::Expansion& expansion);

/// Goes on until about this much work is spent. A node that is stopped comes back whole.
[[nodiscard]] Record visit_bounded(const Job& job, const BoundTree& tree, const Bounded& node, double work);

}  // namespace paretoeig
