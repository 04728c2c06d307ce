/// A region's record names the tasks that are left of it, so the records of a checkpoint form a tree. Whatever part of
/// it is saved, the tasks that are named but have no record cover all that is still to be done.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "enumerate/agenda.hpp"
#include "enumerate/visit.hpp"
#include "host/stop.hpp"

namespace paretoeig {
namespace {

class SearchAgenda final : public Agenda {
 public:
  SearchAgenda(const Job& job, const Plan& plan, Monitor& monitor, Checkpoint* checkpoint)
      : job_(job), expected_work_(plan.seconds * 1e9), monitor_(monitor), checkpoint_(checkpoint) {
    if (checkpoint != nullptr) keep_blocks(*checkpoint);
    for (const int sign : {-1, 1}) {
      const Region whole{{{}, first_indices(job.reduction.indices())}, {sign, plan.lambda_shift}};
      regions_.push_back({whole, 0.5});
    }
    for (const Record& record : plan.pilot) {
      if (checkpoint != nullptr && checkpoint->saved().contains(record.task)) continue;
      pilot_.emplace(record.task, record);
      if (checkpoint != nullptr) checkpoint->save(record);
    }
  }

  /// Visits come first, so that a run that is stopped has solved what it found. Regions go depth first, to be few.
  std::optional<Task> next() override {
    while ((!visits_.empty() || !regions_.empty()) && !monitor_.should_stop()) {
      std::vector<Pending>& source = visits_.empty() ? regions_ : visits_;
      const auto [task, weight] = std::move(source.back());
      source.pop_back();
      weights_.emplace(task, weight);
      std::optional<Record> known = checkpoint_ != nullptr ? checkpoint_->take(task) : std::nullopt;
      if (auto piloted = pilot_.extract(task)) known = std::move(piloted.mapped());
      if (!known) return task;
      take_in(std::move(*known), false);
    }
    return std::nullopt;
  }

  void finish(Record record) override { take_in(std::move(record), true); }

  [[nodiscard]] bool grows() const override { return true; }

  Unfinished close() override {
    Unfinished unfinished;
    std::vector<Pending> left = std::move(regions_);
    left.insert(left.end(), visits_.begin(), visits_.end());
    std::sort(left.begin(), left.end(), [](const Pending& a, const Pending& b) {
      return std::tie(b.weight, a.task) < std::tie(a.weight, b.task);
    });
    for (const auto& [task, weight] : left) {
      const auto* region = std::get_if<Region>(&task);
      const Family family = family_of(task);
      unfinished.cores.push_back(family.inside);
      if (unfinished.entries.size() == most_named) continue;
      unfinished.entries.push_back({members(family.inside), std::string(stopped_reason), members(family.open),
                                    region != nullptr ? std::optional(region->range.ends()) : std::nullopt});
    }
    if (left.size() > most_named) {
      unfinished.entries.push_back(
          {{}, fmt::format("{} before {} more parts of the search", stopped_reason, left.size() - most_named)});
    }
    // Families may overlap, so the supports that were visited are not counted exactly.
    const Rational all = count_supports({{}, first_indices(job_.reduction.indices())});
    const Rational visited = std::min(all, total.supports - total.excluded);
    total.supports = left.empty() && !total.interrupted ? all : visited;
    total.excluded = total.supports - visited;
    return unfinished;
  }

 private:
  struct Pending {
    Task task;
    double weight;  // its guessed share of the tree
  };

  /// What an enumeration has saved is kept, and not visited again.
  void keep_blocks(Checkpoint& checkpoint) {
    for (const auto& [task, record] : checkpoint.saved()) {
      if (const auto* block = std::get_if<Block>(&task)) blocks_.insert(*block);
    }
    for (const Block& block : blocks_) total.add(std::move(checkpoint.take(block)->tally));
  }

  [[nodiscard]] bool is_in_a_block(const Family& family) const {
    if (blocks_.empty()) return false;
    const int free = blocks_.begin()->free;
    return is_subset(family.open, first_indices(free)) && blocks_.contains({family.inside - first_indices(free), free});
  }

  void take_in(Record record, bool is_new) {
    const double weight = weights_.extract(record.task).mapped();
    const auto is_region = [](const Task& task) { return std::holds_alternative<Region>(task); };
    // The regions that are left come deepest first, and each is about half as large as the next.
    const auto regions = static_cast<int>(std::count_if(record.more.begin(), record.more.end(), is_region));
    double left = weight;
    for (auto task = record.more.rbegin(); task != record.more.rend(); ++task) {
      if (is_region(*task)) {
        const double share = regions == 1 && record.tally.interrupted ? left : left / 2;
        regions_.push_back({std::move(*task), share});
        left -= share;
      } else if (const Family& family = std::get<Family>(*task);
                 !is_in_a_block(family) && reached_.insert(family).second) {
        visits_.push_back({family, 0});
      }
    }
    finished_weight_ += left;
    work_ += record.work;
    nodes += record.nodes;
    total.add(std::move(record.tally));
    report(is_new);
  }

  /// What is left is guessed both from the plan's estimate and from the weights, and the larger guess is taken.
  void report(bool is_new) {
    const double by_weight = finished_weight_ > 0.5 ? work_ * (1 - finished_weight_) / finished_weight_
                                                    : expected_work_ * (1 - finished_weight_);
    const double fraction = work_ / (1 + work_ + std::max(by_weight, expected_work_ - work_));
    const double change = fraction - std::exchange(reported_, fraction);
    is_new ? monitor_.advance(change) : monitor_.skip(change);
  }

  const Job& job_;
  double expected_work_;
  Monitor& monitor_;
  Checkpoint* checkpoint_;
  std::vector<Pending> regions_;
  std::vector<Pending> visits_;
  std::map<Task, double> weights_;  // of the tasks that are out
  std::map<Task, Record> pilot_;
  std::set<Family> reached_;
  std::set<Block> blocks_;
  double finished_weight_ = 0;
  double work_ = 0;
  double reported_ = 0;
};

}  // namespace

std::unique_ptr<Agenda> search_agenda(const Job& job, const Plan& plan, Monitor& monitor, Checkpoint* checkpoint) {
  return std::make_unique<SearchAgenda>(job, plan, monitor, checkpoint);
}

}  // namespace paretoeig
