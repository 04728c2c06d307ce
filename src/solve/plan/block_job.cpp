#include "solve/plan/block_job.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <sstream>

#include "paretoeig/error.hpp"
#include "problem/rows/equilibration.hpp"
#include "solve/plan/primal_heuristic.hpp"
#include "solve/tasks/costs.hpp"
#include "text/spectrum_parts.hpp"

namespace paretoeig {
namespace {

/// Entries of a tensor in the generators, for a job that may yet be refused.
constexpr double most_reduced_entries = 4e6;

/// Up to this size, a dense matrix problem gets a job for a narrower question.
constexpr int largest_asked = 600;

/// Whether it is a matrix problem with so few entries that its job is cheap to make, and its tree may be small.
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
                             const std::shared_ptr<Horizon>& horizon) {
  auto job = std::make_shared<Job>(problem, std::move(faces));
  job->seed = options.seed;
  job->prune = options.prune;
  if (options.prune && !options.question.is_whole()) {
    job->scope =
        std::make_unique<Scope>(job->reduction, job->coupling, job->signs, horizon, options.question.values_only);
  }
  return job;
}

class PortionPlanner {
 public:
  PortionPlanner(const Problem& problem, const SolveOptions& options, const std::map<Task, Record>& records,
                 std::optional<double> limit, std::shared_ptr<Horizon> horizon)
      : problem_(problem), options_(options), records_(records), limit_(limit), horizon_(std::move(horizon)) {}

  Portion plan() {
    const auto is_branch = [](const auto& entry) { return std::holds_alternative<Branch>(entry.first); };
    const bool has_branches = std::ranges::any_of(records_, is_branch);
    const bool may_use_structure = options_.prune && options_.method != Method::search;
    const bool is_mixed = !problem_.free_variables().empty() || !are_independent(problem_.generators());
    std::optional<Portion> tree;
    if (may_use_structure && is_mixed) tree = by_faces();
    if (may_use_structure && !is_mixed && problem_.dimension() > largest_planned && is_sparse(problem_))
      tree = by_tree({});
    if (tree && (has_branches || (records_.empty() && tree->plan.seconds < good_enough_seconds))) return *tree;
    const double to_beat = tree ? std::max(tree->plan.seconds, good_enough_seconds) : HUGE_VAL;
    if (tree) limit_ = std::min(limit_.value_or(HUGE_VAL), to_beat);
    Portion subsets = by_subsets(has_branches && !is_mixed);
    return to_beat < subsets.plan.seconds ? *tree : subsets;
  }

 private:
  [[nodiscard]] std::shared_ptr<Job> make_job(std::optional<Faces> faces) const {
    std::shared_ptr<Job> job = job_for(problem_, std::move(faces), options_, horizon_);
    scout(*job);
    return job;
  }

  [[nodiscard]] Portion by_tree(std::optional<Faces> faces) const {
    const std::shared_ptr<Job> job = make_job(std::move(faces));
    return {job, plan_tree(*job)};
  }

  [[nodiscard]] std::optional<Portion> by_faces() const {
    const double n = problem_.indices();
    const auto free = static_cast<double>(problem_.free_variables().size());
    if (problem_.order() == 2 && free > 0) {
      const double seconds = std::exp2(n - free) * mixed_seconds(problem_, (n + free) / 2, free);
      if (n > largest_planned && !is_sparse(problem_) && seconds > limit_.value_or(HUGE_VAL))
        return Portion{nullptr, {Route::tree, seconds}};
    } else if (limit_ && std::pow(n + free, problem_.order()) > most_reduced_entries) {
      return std::nullopt;
    }
    std::optional<Faces> faces = Faces::of(problem_);
    return faces ? std::optional(by_tree(std::move(faces))) : std::nullopt;
  }

  [[nodiscard]] Portion by_subsets(bool has_branches) const {
    // What a horizon spares is known only from the job itself.
    const bool needs_job = horizon_ && problem_.order() == 2 && problem_.generators().empty() &&
                           problem_.free_variables().empty() && problem_.dimension() <= largest_asked;
    const std::optional<Plan> rough =
        needs_job ? std::nullopt : plan_without_job(problem_, options_.method, options_.prune);
    if (rough && rough->seconds > limit_.value_or(HUGE_VAL)) return {nullptr, *rough};
    Portion portion{make_job({}), rough.value_or(Plan())};
    Saved saved = saved_for(*portion.job);
    saved.has_branches = has_branches;
    if (!rough && (problem_.order() == 2 || limit_)) portion.plan = make_plan(*portion.job, options_.method, saved);
    if (rough && rough->route == Route::search) {
      portion.plan.lambda_shift =
          saved.lambda_shift ? *saved.lambda_shift : equilibrate(portion.job->reduction.system().rows(), {}).lambda;
    }
    return portion;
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
      if (std::holds_alternative<Branch>(task)) continue;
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
  std::shared_ptr<Horizon> horizon_;
};

}  // namespace

double expected_seconds(const Portions& portions) {
  double seconds = 0;
  for (const Portion& portion : portions) seconds += portion.plan.seconds;
  return seconds;
}

std::shared_ptr<Horizon> horizon_for(const Problem& problem, const SolveOptions& options, Horizon::Kind kind) {
  if (!options.prune || options.question.takes_all_values()) return nullptr;
  return std::make_shared<Horizon>(problem, options.question, kind);
}

Portions plan_portions(const Problem& problem, const SolveOptions& options, Checkpoint* checkpoint,
                       std::optional<double> limit, const std::shared_ptr<Horizon>& horizon) {
  const std::map<Task, Record> none;
  const auto records = [&](int piece) -> const auto& {
    return checkpoint != nullptr ? checkpoint->saved(piece) : none;
  };
  Portions portions;
  for (Piece& piece : options.prune ? pieces_of(problem) : std::vector<Piece>()) {
    portions.push_back(
        PortionPlanner(piece.problem, options, records(static_cast<int>(portions.size()) + 1), limit, horizon).plan());
    portions.back().embedding = std::move(piece.embedding);
    if (limit && portions.back().plan.seconds > std::max(*limit, limits::unforced_seconds)) break;
  }
  // Work that was saved on the whole problem is continued, unless its pieces take less than the rest of it.
  if (!portions.empty() && records(0).empty()) return portions;
  const Portions whole{PortionPlanner(problem, options, records(0), limit, horizon).plan()};
  return portions.empty() || expected_seconds(whole) <= std::max(good_enough_seconds, expected_seconds(portions))
             ? whole
             : portions;
}

std::string to_line(const Portions& portions, const Question& question) {
  const Job& first = *portions.at(0).job;
  const int direction = first.horizon() != nullptr ? first.horizon()->direction() : 0;
  std::string line = fmt::format("{} {} {:d} {:d} {:d}", to_json(question), first.seed, first.prune, direction != 0,
                                 portions[0].embedding.has_value());
  for (const auto& [job, plan, embedding] : portions) {
    line += fmt::format(" {:d} {} {} {} {:d} {} {}", job->reduction.faces().has_value(), static_cast<int>(plan.route),
                        plan.quantum, plan.lambda_shift, plan.single_precision, plan.open_share, plan.patience);
  }
  return line;
}

Portions parse_portions(const std::string& line, const Problem& problem) {
  const std::size_t end = line.find('}') + 1;
  const JsonValue asked = parse_json(line.substr(0, end));
  SolveOptions options{.question = read_question(JsonPlace(asked))};
  std::istringstream words(line.substr(end));
  bool narrows = false;
  bool in_pieces = false;
  words >> options.seed >> options.prune >> narrows >> in_pieces;
  const auto horizon = horizon_for(problem, options, narrows ? Horizon::Kind::narrowing : Horizon::Kind::fixed);
  Portions portions;
  for (Piece& piece : in_pieces ? pieces_of(problem) : std::vector<Piece>{{problem, {}}}) {
    bool by_faces = false;
    int route = 0;
    Plan plan;
    words >> by_faces >> route >> plan.quantum >> plan.lambda_shift >> plan.single_precision >> plan.open_share >>
        plan.patience;
    plan.route = static_cast<Route>(route);
    const auto job = job_for(piece.problem, by_faces ? Faces::of(piece.problem) : std::nullopt, options, horizon);
    job->reduction.prepare_cone();
    portions.push_back({job, plan, in_pieces ? std::optional(std::move(piece.embedding)) : std::nullopt});
  }
  return portions;
}

}  // namespace paretoeig
