#include "solve/plan/block_job.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <sstream>

#include "problem/rows/equilibration.hpp"
#include "solve/tasks/costs.hpp"
#include "text/spectrum_parts.hpp"

namespace paretoeig {
namespace {

/// Entries of a tensor in the generators, for a job that may yet be refused.
constexpr double most_reduced_entries = 4e6;

class JobPlanner {
 public:
  JobPlanner(const Problem& problem, const SolveOptions& options, const std::map<Task, Record>& records,
             std::optional<double> limit, std::shared_ptr<Cutoff> cutoff)
      : problem_(problem), options_(options), records_(records), limit_(limit), cutoff_(std::move(cutoff)) {}

  BlockJob plan() {
    const auto is_branch = [](const auto& entry) { return std::holds_alternative<Branch>(entry.first); };
    const bool has_branches = std::ranges::any_of(records_, is_branch);
    const bool may_use_structure = options_.prune && options_.method != Method::search;
    const bool is_mixed = !problem_.free_variables().empty() || !are_independent(problem_.generators());
    std::optional<BlockJob> tree;
    if (may_use_structure && is_mixed) tree = by_faces();
    if (may_use_structure && !is_mixed && problem_.dimension() > largest_planned && is_sparse(problem_))
      tree = by_tree({});
    if (tree && (has_branches || (records_.empty() && tree->plan.seconds < good_enough_seconds))) return *tree;
    const double to_beat = tree ? std::max(tree->plan.seconds, good_enough_seconds) : HUGE_VAL;
    if (tree) limit_ = std::min(limit_.value_or(HUGE_VAL), to_beat);
    BlockJob subsets = by_subsets(has_branches && !is_mixed);
    return to_beat < subsets.plan.seconds ? *tree : subsets;
  }

 private:
  [[nodiscard]] std::shared_ptr<Job> make_job(std::optional<Faces> faces) const {
    std::shared_ptr<Job> job = job_for(problem_, std::move(faces), options_, cutoff_);
    run_primal_heuristic(*job);
    return job;
  }

  [[nodiscard]] BlockJob by_tree(std::optional<Faces> faces) const {
    const std::shared_ptr<Job> job = make_job(std::move(faces));
    return {job, plan_tree(*job)};
  }

  [[nodiscard]] std::optional<BlockJob> by_faces() const {
    const double n = problem_.indices();
    const auto free = static_cast<double>(problem_.free_variables().size());
    if (problem_.order() == 2 && free > 0) {
      const double seconds = std::exp2(n - free) * mixed_seconds(problem_, (n + free) / 2, free);
      if (n > largest_planned && !is_sparse(problem_) && seconds > limit_.value_or(HUGE_VAL))
        return BlockJob{nullptr, {Route::tree, seconds}};
    } else if (limit_ && std::pow(n + free, problem_.order()) > most_reduced_entries) {
      return std::nullopt;
    }
    std::optional<Faces> faces = Faces::of(problem_);
    return faces ? std::optional(by_tree(std::move(faces))) : std::nullopt;
  }

  [[nodiscard]] BlockJob by_subsets(bool has_branches) const {
    // What a cutoff spares is known only from the job itself.
    const bool needs_job = cutoff_ && problem_.order() == 2 && problem_.generators().empty() &&
                           problem_.free_variables().empty() && problem_.dimension() <= largest_asked;
    const std::optional<Plan> rough =
        needs_job ? std::nullopt : plan_without_job(problem_, options_.method, options_.prune);
    if (rough && rough->seconds > limit_.value_or(HUGE_VAL)) return {nullptr, *rough};
    BlockJob block_job{make_job({}), rough.value_or(Plan())};
    Saved saved = saved_for(*block_job.job);
    saved.has_branches = has_branches;
    if (!rough && (problem_.order() == 2 || limit_)) block_job.plan = make_plan(*block_job.job, options_.method, saved);
    if (rough && rough->route == Route::search) {
      block_job.plan.lambda_shift =
          saved.lambda_shift ? *saved.lambda_shift : equilibrate(block_job.job->reduction.system().rows(), {}).lambda;
    }
    return block_job;
  }

  [[nodiscard]] Saved saved_for(const Job& job) const {
    Saved saved;
    const Support all = first_indices(job.reduction.indices());
    const auto belongs = [&](const Task& task) {
      const auto* region = std::get_if<Region>(&task);
      const Family family = family_of(task);
      return is_subset(family.inside | family.open, all) && !meet(family.inside, family.open) &&
             (region == nullptr || region->range.is_valid());
    };
    for (const auto& [task, record] : records_) {
      if (std::holds_alternative<Branch>(task) || std::holds_alternative<Bounded>(task)) continue;
      if (!belongs(task) || !std::all_of(record.more.begin(), record.more.end(), belongs)) throw_foreign_record();
      if (const auto* block = std::get_if<Block>(&task)) saved.share_of_blocks += share_of_work(job, *block);
      if (const auto* region = std::get_if<Region>(&task)) saved.lambda_shift = region->range.shift;
    }
    return saved;
  }

  const Problem& problem_;
  const SolveOptions& options_;
  const std::map<Task, Record>& records_;
  std::optional<double> limit_;
  std::shared_ptr<Cutoff> cutoff_;
};

}  // namespace

bool is_sparse(const Problem& problem) {
  constexpr int largest = 4000;
  constexpr std::size_t most_in_a_row = 20;
  const auto is_thin = [&](const auto& term) {
    return term.second.nonzero_count() <= most_in_a_row * problem.dimension();
  };
  return problem.order() == 2 && problem.generators().empty() && problem.dimension() <= largest &&
         std::ranges::all_of(problem.terms(), is_thin);
}

std::shared_ptr<Job> job_for(const Problem& problem, std::optional<Faces> faces, const SolveOptions& options,
                             const std::shared_ptr<Cutoff>& cutoff) {
  auto job = std::make_shared<Job>(problem, std::move(faces));
  job->seed = options.seed;
  job->prune = options.prune;
  if (options.prune && !options.question.is_whole()) {
    job->scope =
        std::make_unique<Scope>(job->reduction, job->coupling, job->signs, cutoff, options.question.values_only);
  }
  return job;
}

double expected_seconds(const BlockJobs& block_jobs) {
  double seconds = 0;
  for (const BlockJob& block_job : block_jobs) seconds += block_job.plan.seconds;
  return seconds;
}

std::shared_ptr<Cutoff> cutoff_for(const Problem& problem, const SolveOptions& options, Cutoff::Kind kind) {
  if (!options.prune || options.question.takes_all_values()) return nullptr;
  return std::make_shared<Cutoff>(problem, options.question, kind);
}

BlockJobs plan_jobs(const Problem& problem, const SolveOptions& options, Checkpoint* checkpoint,
                    std::optional<double> limit, const std::shared_ptr<Cutoff>& cutoff) {
  const std::map<Task, Record> none;
  const auto records = [&](int diagonal_block) -> const auto& {
    return checkpoint != nullptr ? checkpoint->saved(diagonal_block) : none;
  };
  // Work that was saved without condensation is continued so.
  const auto plan = [&](const Problem& own, int number) {
    std::optional<Condensation> condensation =
        options.prune && records(number).empty() ? Condensation::of(own) : std::nullopt;
    if (!condensation) return JobPlanner(own, options, records(number), limit, cutoff).plan();
    BlockJob block_job = JobPlanner(condensation->problem, options, records(~number), limit, cutoff).plan();
    if (block_job.job) block_job.job->reduction.expand_by(std::move(*condensation));
    return block_job;
  };
  BlockJobs block_jobs;
  for (DiagonalBlock& diagonal_block : options.prune ? diagonal_blocks_of(problem) : std::vector<DiagonalBlock>()) {
    block_jobs.push_back(plan(diagonal_block.problem, static_cast<int>(block_jobs.size()) + 1));
    block_jobs.back().embedding = std::move(diagonal_block.embedding);
    if (limit && block_jobs.back().plan.seconds > std::max(*limit, limits::unforced_seconds)) break;
  }
  // Work that was saved on the whole problem is continued, unless its diagonal blocks take less than the rest of it.
  if (!block_jobs.empty() && records(0).empty()) return block_jobs;
  const BlockJobs whole{plan(problem, 0)};
  return block_jobs.empty() || expected_seconds(whole) <= std::max(good_enough_seconds, expected_seconds(block_jobs))
             ? whole
             : block_jobs;
}

std::string to_line(const BlockJobs& block_jobs, const Question& question) {
  const Job& first = *block_jobs.at(0).job;
  const int direction = first.cutoff() != nullptr ? first.cutoff()->direction() : 0;
  std::string line = fmt::format("{} {} {:d} {:d} {:d}", to_json(question), first.seed, first.prune, direction != 0,
                                 block_jobs[0].embedding.has_value());
  for (const auto& [job, plan, embedding] : block_jobs) {
    line += fmt::format(" {:d} {:d} {} {} {} {:d} {} {}", job->reduction.is_condensed(),
                        job->reduction.faces().has_value(), static_cast<int>(plan.route), plan.quantum,
                        plan.lambda_shift, plan.single_precision, plan.open_share, plan.patience);
  }
  return line;
}

BlockJobs parse_jobs(const std::string& line, const Problem& problem) {
  const std::size_t end = line.find('}') + 1;
  const JsonValue asked = parse_json(line.substr(0, end));
  SolveOptions options{.question = read_question(JsonPlace(asked))};
  std::istringstream words(line.substr(end));
  bool narrows = false;
  bool in_blocks = false;
  words >> options.seed >> options.prune >> narrows >> in_blocks;
  const auto cutoff = cutoff_for(problem, options, narrows ? Cutoff::Kind::narrowing : Cutoff::Kind::fixed);
  BlockJobs block_jobs;
  for (DiagonalBlock& diagonal_block :
       in_blocks ? diagonal_blocks_of(problem) : std::vector<DiagonalBlock>{{problem, {}}}) {
    bool is_condensed = false;
    bool by_faces = false;
    int route = 0;
    Plan plan;
    words >> is_condensed >> by_faces >> route >> plan.quantum >> plan.lambda_shift >> plan.single_precision >>
        plan.open_share >> plan.patience;
    plan.route = static_cast<Route>(route);
    std::optional<Condensation> condensation = is_condensed ? Condensation::of(diagonal_block.problem) : std::nullopt;
    const Problem& own = condensation ? condensation->problem : diagonal_block.problem;
    const auto job = job_for(own, by_faces ? Faces::of(own) : std::nullopt, options, cutoff);
    if (condensation) job->reduction.expand_by(std::move(*condensation));
    job->reduction.prepare_cone();
    if (plan.route == Route::bounds) plan.bounds = make_bound_tree(*job, options.question);
    block_jobs.push_back({job, plan, in_blocks ? std::optional(std::move(diagonal_block.embedding)) : std::nullopt});
  }
  return block_jobs;
}

}  // namespace paretoeig
