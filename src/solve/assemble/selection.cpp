#include "solve/assemble/selection.hpp"

#include <algorithm>
#include <cmath>

namespace paretoeig {

void Selection::add_marks(std::vector<Outcome>& outcomes) {
  Outcome marks;
  marks.settle(Proof::exact_algebra);
  const auto mark = [&](const Rational& end, int& place) {
    const RealAlgebraic exact(end);
    marks.findings.push_back({exact.enclosure(base_precision), exact});
    marked_.push_back(&place);
  };
  const auto [low, high] = question_.between.value_or(Window());
  if (low) mark(*low, asked_[0]);
  if (high) mark(*high, asked_[1]);
  if (std::isfinite(window_.low)) mark(window_.low, known_[0]);
  if (std::isfinite(window_.high)) mark(window_.high, known_[1]);
  for (Outcome& outcome : marked_.empty() ? std::span<Outcome>() : outcomes) outcome.keep_within(window_);
  outcomes.push_back(std::move(marks));
}

void Selection::find_marks(std::vector<Cluster>& values, const Outcome& marks) {
  asked_ = known_ = {-1, static_cast<int>(values.size())};
  for (int place = 0; place < std::ssize(values) && !marked_.empty(); ++place) {
    Cluster& value = values[place];
    const auto is_mark = [&](const Cluster::Member& member) { return member.outcome == &marks; };
    if (std::ranges::none_of(value.members, is_mark)) continue;
    for (const Cluster::Member& member : value.members) {
      if (is_mark(member)) *marked_[member.finding - marks.findings.data()] = place;
    }
    value.are_equal = value.is_one_value();
    value.is_near_an_end = !value.are_equal;
    std::erase_if(value.members, is_mark);
  }
}

std::vector<Item> Selection::items(const std::vector<Cluster>& values, const std::vector<bool>& filled) {
  const int size = static_cast<int>(values.size());
  const int first = std::max(asked_[0], known_[0]);
  const int last = std::min(asked_[1], known_[1]);
  std::vector<Item> items;
  for (int place = first; place <= last; ++place) {
    const bool below = place >= 0 && filled[place];
    const bool above = place < size && filled[place + 1];
    if (below && place > first) {
      items.back().last = place;
    } else if (below || above || (place >= 0 && place < size && !values[place].members.empty())) {
      items.push_back({place, place, below || above});
    }
  }
  const std::ptrdiff_t count = question_.smallest.value_or(question_.largest.value_or(0));
  const bool has_all = count > 0 && std::ssize(items) >= count;
  if (has_all && question_.smallest) items.resize(count);
  if (has_all && question_.largest) items.erase(items.begin(), items.end() - count);
  const bool ends_within = has_all && (question_.smallest ? items.back().last < last : items.front().first > first);
  wide_enough_ = ends_within || (first == asked_[0] && last == asked_[1]);
  asked_ = {has_all && question_.largest ? items.front().first : first,
            has_all && question_.smallest ? items.back().last : last};
  return items;
}

}  // namespace paretoeig
