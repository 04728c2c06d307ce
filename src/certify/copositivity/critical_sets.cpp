/// An exact search for critical sets (quadratic.hpp), which decides every matrix.
///
/// A node has chosen a definite set P, and holds the Schur complement B on the candidates, and the matrix X that gives
/// x_P = X y. The rest of a critical set has a y > 0 with B y ≤ 0 and X y > 0. So each of its rows of B has a negative
/// entry, and each row of X a positive one. Two candidates that are not a definite pair of B end a set, which is
/// examined at once, and lie together in no larger one.
#include <algorithm>
#include <numeric>

#include "certify/copositivity/quadratic.hpp"

namespace paretoeig {
namespace {

/// Far more than the rounding in a sum of cosines.
constexpr double sum_margin = 1e-9;

struct Complement {
  Complement(std::vector<int> chosen_indices, std::vector<int> candidate_indices)
      : chosen(std::move(chosen_indices)),
        candidates(std::move(candidate_indices)),
        b(size(), size()),
        x(static_cast<int>(chosen.size()), size()),
        cosines(Eigen::MatrixXd::Identity(size(), size())),
        fits(Eigen::ArrayXX<bool>::Constant(size(), size(), true)) {}

  [[nodiscard]] int size() const { return static_cast<int>(candidates.size()); }

  std::vector<int> chosen;
  std::vector<int> candidates;
  Integer determinant;  // on the chosen. B and X are stored times this.
  IntegerTable b;
  IntegerTable x;
  Eigen::MatrixXd cosines;    // of B where a pair fits, and otherwise 0
  Eigen::ArrayXX<bool> fits;  // whether a pair has been definite all the way down
};

class CriticalSearch {
 public:
  CriticalSearch(Quadratic& form, Budget& budget) : form_(form), budget_(budget) {}

  void explore(Complement& node) {
    examine_pairs(node);
    std::vector<int> left(node.size());
    std::iota(left.begin(), left.end(), 0);
    while (goes_on(4.0 * static_cast<double>(left.size() * left.size()) + 500)) {
      drop_useless(node, left);
      const int next = left.size() < 3 || is_too_weak(node, left) ? -1 : next_choice(node, left);
      if (next < 0) return;
      std::erase(left, next);
      Complement child = with(node, next, left);
      explore(child);
    }
  }

 private:
  bool goes_on(double work) {
    budget_.spend(work);
    return !form_.witness().is_negative();
  }

  void examine_pairs(Complement& node) {
    for (int i = 0; i < node.size() && goes_on(2 * (i + std::ssize(node.chosen)) * operation_work(node.b(i, i))); ++i) {
      for (int j = 0; j < i; ++j) {
        if (!node.fits(i, j)) continue;
        const int sign = pair_sign(node.b(i, i), node.b(i, j), node.b(j, j));
        form_.has_zero_minor = form_.has_zero_minor || sign == 0;
        node.fits(i, j) = node.fits(j, i) = sign > 0;
        if (sign > 0) node.cosines(i, j) = node.cosines(j, i) = cosine_of(node.b(i, i), node.b(i, j), node.b(j, j));
        if (sign <= 0 && fmpz_sgn(node.b(i, j)) < 0) offer_pair(node, i, j);
      }
    }
  }

  /// y_i = -b_ij and y_j = b_ii.
  void offer_pair(const Complement& node, int i, int j) {
    std::vector<std::pair<int, Integer>> components;
    for (int p = 0; p < std::ssize(node.chosen); ++p) {
      Integer& value = components.emplace_back(node.chosen[p], Integer()).second;
      fmpz_mul(value, node.x(p, j), node.b(i, i));
      fmpz_submul(value, node.x(p, i), node.b(i, j));
      if (fmpz_sgn(value) < 0) return;
    }
    fmpz_submul(components.emplace_back(node.candidates[i], Integer()).second, node.determinant, node.b(i, j));
    fmpz_mul(components.emplace_back(node.candidates[j], Integer()).second, node.determinant, node.b(i, i));
    budget_.spend(30.0 * form_.size() * form_.size());
    form_.offer(components);
  }

  static int count_negative(const Complement& node, int i, const std::vector<int>& left) {
    return static_cast<int>(
        std::ranges::count_if(left, [&](int j) { return node.fits(i, j) && fmpz_sgn(node.b(i, j)) < 0; }));
  }

  static void drop_useless(const Complement& node, std::vector<int>& left) {
    for (std::vector<int> before; before.size() != left.size();) {
      before = left;
      std::erase_if(left, [&](int i) { return count_negative(node, i, before) == 0; });
    }
  }

  /// Whether B is definite; or whether no row's negative cosines reach 1, with one index from each class of those that
  /// do not fit each other.
  static bool is_too_weak(const Complement& node, const std::vector<int>& left) {
    std::vector<std::vector<int>> classes;
    for (const int i : left) {
      const auto own = std::ranges::find_if(classes, [&](const std::vector<int>& members) {
        return std::ranges::none_of(members, [&](int j) { return node.fits(i, j); });
      });
      (own == classes.end() ? classes.emplace_back() : *own).push_back(i);
    }
    const auto is_weak = [&](int i) {
      double sum = 0;
      for (const std::vector<int>& members : classes) {
        double least = 0;
        for (const int j : members) least = std::min(least, node.cosines(j, i));
        sum -= least;
      }
      return sum < 1 - sum_margin;
    };
    return std::ranges::all_of(left, is_weak) || is_surely_definite(node.cosines(left, left));
  }

  /// Of the candidates that can raise the neediest row of X, the one with the fewest negative entries. Negative if some
  /// row has none.
  static int next_choice(const Complement& node, const std::vector<int>& left) {
    std::vector<int> fewest = left;
    for (int p = 0; p < std::ssize(node.chosen); ++p) {
      std::vector<int> helpers;
      std::ranges::copy_if(left, std::back_inserter(helpers), [&](int j) { return fmpz_sgn(node.x(p, j)) > 0; });
      if (helpers.size() < fewest.size()) fewest = std::move(helpers);
    }
    return fewest.empty() ? -1 : std::ranges::min(fewest, {}, [&](int i) { return count_negative(node, i, left); });
  }

  static Complement with(const Complement& node, int p, std::vector<int> kept) {
    std::erase_if(kept, [&](int j) { return !node.fits(p, j); });
    std::vector<int> chosen = node.chosen;
    chosen.push_back(node.candidates[p]);
    std::vector<int> candidates(kept.size());
    std::ranges::transform(kept, candidates.begin(), [&](int j) { return node.candidates[j]; });
    Complement child(std::move(chosen), std::move(candidates));
    const Integer& pivot = child.determinant = node.b(p, p);
    const int depth = static_cast<int>(node.chosen.size());
    for (int j = 0; j < child.size(); ++j) {
      const Integer& link = node.b(p, kept[j]);
      for (int i = 0; i <= j; ++i) {
        child.fits(i, j) = child.fits(j, i) = node.fits(kept[i], kept[j]);
        if (!child.fits(i, j)) continue;
        eliminate_entry(child.b(i, j), node.b(kept[i], kept[j]), pivot, node.b(p, kept[i]), link, node.determinant);
        if (i < j) child.b(j, i) = child.b(i, j);
      }
      for (int r = 0; r < depth; ++r)
        eliminate_entry(child.x(r, j), node.x(r, kept[j]), pivot, node.x(r, p), link, node.determinant);
      fmpz_neg(child.x(depth, j), link);
    }
    return child;
  }

  Quadratic& form_;
  Budget& budget_;
};

}  // namespace

bool by_critical_sets(Quadratic& form, Budget& budget) {
  std::vector<int> all(form.size());
  std::iota(all.begin(), all.end(), 0);
  Complement root({}, std::move(all));
  root.b = form.exact();
  fmpz_one(root.determinant);
  CriticalSearch(form, budget).explore(root);
  return true;
}

}  // namespace paretoeig
