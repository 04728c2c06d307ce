/// A problem of any size as polynomial rows that are cheap to make: about 12 bytes for each entry of a matrix. Each row
/// is complementary to the unknown of its number, which is free or bound to be non-negative. The first unknowns are x.
///
/// A cone adds the free v = w(x), and the weights y of its generators: the rows are w(x) - v, x - Gᵀy, and G v. A
/// Z-problem above order 2 adds s = ‖x‖₂, with the row s² - x·x. A *point* holds all unknowns, and then λ.
#pragma once

#include <Eigen/Core>
#include <span>
#include <vector>

#include "arithmetic/double_double.hpp"
#include "paretoeig/problem.hpp"

namespace paretoeig {

using PlainPoint = Eigen::VectorXd;

/// For each row, sums of the moduli of its terms' Taylor coefficients on a box. But for their own rounding, they are
/// upper bounds. All three are zero only if every term vanishes on the whole box.
struct Spread {
  Eigen::VectorXd size;  ///< At the centre.
  Eigen::VectorXd linear;
  Eigen::VectorXd higher;
};

class PlainRows {
 public:
  /// With `transposed`, for the problem whose tensors have their indices in reverse.
  explicit PlainRows(const Problem& problem, bool transposed = false);

  /// The number of unknowns, and so the place of λ in a point.
  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] int dimension() const { return dimension_; }
  [[nodiscard]] int order() const { return order_; }
  [[nodiscard]] int degree() const { return degree_; }
  [[nodiscard]] bool is_free(int unknown) const { return free_[unknown]; }
  /// By rows, each scaled by a power of two to about 1 in size, and rounded. Empty without a cone.
  [[nodiscard]] const Eigen::MatrixXd& generators() const { return generators_; }
  [[nodiscard]] bool has_cone() const { return generators_.rows() > 0; }
  [[nodiscard]] int first_weight() const { return 2 * dimension_; }
  /// The place of s, or -1.
  [[nodiscard]] int norm() const { return norm_; }
  /// No sum or product in one row takes more roundings.
  [[nodiscard]] double roundings() const { return roundings_; }
  [[nodiscard]] std::size_t terms_in(int row) const;

  /// For the exact data. A row all of whose terms vanish is exactly zero.
  [[nodiscard]] std::vector<DoubleDouble> values(const PlainPoint& point) const;
  [[nodiscard]] Spread spread(const PlainPoint& centre, const PlainPoint& radii) const;

  /// Calls `add(place in a point, value)` for the parts of a row's gradient, in doubles.
  template <class Add>
  void for_each_slope(int row, const PlainPoint& point, Add add) const {
    for (const Block& block : blocks_) {
      for (std::size_t term = block.starts[row]; term < block.starts[row + 1]; ++term) {
        const int* factors = &block.factors[term * block.degree];
        // Without the factor at `left_out`; past the last, that is one λ.
        for (int left_out = 0; left_out < block.degree + (block.power > 0 ? 1 : 0); ++left_out) {
          double product = block.high[term];
          for (int place = 0; place < block.degree; ++place) product *= place == left_out ? 1 : point[factors[place]];
          for (int p = 0; p < block.power; ++p)
            product *= p == 0 && left_out == block.degree ? block.power : point[size_];
          if (product != 0) add(left_out < block.degree ? factors[left_out] : size_, product);
        }
      }
    }
  }

 private:
  /// Terms (high + low) · λ^power · a product of `degree` unknowns, by rows.
  struct Block {
    int power = 0;
    int degree = 1;
    std::vector<std::size_t> starts{};
    std::vector<int> factors{};
    std::vector<double> high{};
    std::vector<double> low{};  // empty if all are doubles

    void set(std::size_t term, std::pair<double, double> coefficient);
  };

  void add_tensor(int power, const Tensor& tensor, bool transposed);
  /// For rows that come in order. `fill(row, add)` calls `add(coefficient, factors)`.
  template <class Fill>
  void add_block(int power, int degree, Fill fill);
  void add_norm(int sign);
  void add_cone(const std::vector<Generator>& generators);

  int dimension_;
  int order_;
  int degree_;
  int size_;
  int norm_ = -1;
  std::vector<bool> free_;
  Eigen::MatrixXd generators_;
  std::vector<Block> blocks_;
  double roundings_ = 0;
  double largest_ = 1;  // coefficient
};

}  // namespace paretoeig
