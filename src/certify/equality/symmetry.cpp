#include "certify/equality/symmetry.hpp"

#include <algorithm>

#include "host/budget.hpp"

namespace paretoeig {
namespace {

/// Gives the unknowns their new numbers one by one, and tests each term as soon as all its unknowns have them.
class Renumbering {
 public:
  Renumbering(const std::vector<Row>& first, std::span<const double> first_point, const std::vector<Row>& second,
              std::span<const double> second_point)
      : first_(first), second_(second), first_point_(first_point), second_point_(second_point), due_(first.size()) {
    for (int i = 0; i < std::ssize(first); ++i) {
      for (const Term& term : first[i]) due_[std::max<int>(i, term.monomial.end()[-1])].emplace_back(i, &term);
    }
  }

  bool extend(Budget& budget) {
    const std::size_t next = numbers_.size();
    if (next == first_.size()) return true;
    for (int number = 0; number < std::ssize(second_); ++number) {
      if (std::abs(first_point_[next]) != std::abs(second_point_[number]) ||
          first_[next].size() != second_[number].size() || std::ranges::count(numbers_, number) > 0)
        continue;
      budget.spend(100 * static_cast<double>(1 + due_[next].size()));
      numbers_.push_back(number);
      if (std::ranges::all_of(due_[next], [&](const auto& due) { return is_kept(due.first, *due.second); }) &&
          extend(budget))
        return true;
      numbers_.pop_back();
    }
    return false;
  }

 private:
  [[nodiscard]] bool is_kept(int row, const Term& term) const {
    const auto sign_of = [&](int j) { return first_point_[j] == second_point_[numbers_[j]] ? 1 : -1; };
    Monomial image;
    int sign = sign_of(row);
    for (const int j : term.monomial) image = image.times(numbers_[j]), sign *= sign_of(j);
    return has_image(second_[numbers_[row]], term, image, sign);
  }

  const std::vector<Row>& first_;
  const std::vector<Row>& second_;
  std::span<const double> first_point_;
  std::span<const double> second_point_;
  std::vector<std::vector<std::pair<int, const Term*>>> due_;  // terms with their rows, by their last index
  std::vector<int> numbers_;
};

}  // namespace

bool are_renumberings(const std::vector<Row>& first, std::span<const double> first_point,
                      const std::vector<Row>& second, std::span<const double> second_point) {
  const auto search = [&](Budget& budget) {
    return Renumbering(first, first_point, second, second_point).extend(budget);
  };
  return first.size() == second.size() && within_budget(1e8, search).value_or(false);
}

}  // namespace paretoeig
