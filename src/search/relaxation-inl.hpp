/// The linear programme of a node: y_k ≥ 0 with Σ y ≥ 1 and w = Σ M_k y_k ≥ 0, and the node's zeros.
///
/// Variable k·n + j is component j of y_k; then come the w_i, and the slack of the sum. Any feasible point will do, so
/// the costs serve only to steer the dual simplex method and to keep it from cycling. The constants here were tuned on
/// dense random problems of n = 30 to 50.
#include <span>

#include "certify/exclusion/farkas.hpp"
#include "host/stop.hpp"
#include "search/tableau-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace paretoeig::HWY_NAMESPACE {

template <class T>
struct Node {
  explicit Node(const ControlNet& net) : tableau(net.size() + 1, net.size() * (net.degree() + 1)), states(net.size()) {}

  Tableau<T> tableau;
  std::vector<IndexState> states;
  Support inside;    ///< The tight indices.
  Support possible;  ///< Those and the open ones.
  int open = 0;
  int zeros_to_wait = 0;  ///< Before definiteness is worth another try.
  LambdaRange range;
  Subinterval subinterval;     ///< What the cutoff leaves of the range.
  bool solved = false;         ///< Whether the tableau is at a feasible point.
  std::vector<double> farkas;  ///< The vector that has dropped it, where those are kept.
};

/// What to do at a node.
struct Choice {
  int index = -1;  ///< The open index to branch on.
  bool is_far =
      false;  ///< Whether the programme's point is so far from that of a single λ that λ should be split first.
};

template <class T>
class Relaxation {
 public:
  enum class End { feasible, infeasible, stalled };

  explicit Relaxation(const ControlNet& net)
      : net_(net),
        n_(net.size()),
        terms_(net.degree() + 1),
        first_row_(n_ * terms_),
        vectors_((n_ + lanes) / lanes),
        columns_(static_cast<std::size_t>(2 * first_row_) * vectors_ * lanes),
        w_(n_ + 1),
        x_(n_),
        weights_(static_cast<std::size_t>(terms_) * terms_),
        costs_(first_row_ + n_ + 1),
        u_(n_) {
    for (const int sign : {-1, 1}) {
      for (int p = 0; p < terms_; ++p) {
        throw_if_stopped();
        for (int i = 0; i < n_; ++i) {
          for (int j = 0; j < n_; ++j)
            columns_[column_of(sign, p, j) * lanes + i] = static_cast<T>(net.row(sign, p, i)[j]);
        }
      }
    }
  }

  /// After `infeasible`: the vector for the checker.
  [[nodiscard]] std::span<const double> certificate() const { return u_; }
  [[nodiscard]] double work() const { return work_; }

  /// Notes a basis, for `restart`.
  void remember(Tableau<T>& tableau) {
    for (int variable = 0; variable < std::ssize(costs_); ++variable) {
      const int place = tableau.place(variable);
      costs_[variable] = place >= 0 ? basic : place == Tableau<T>::gone ? 0 : std::abs(tableau.cost(~place));
    }
  }

  /// Makes the node's tableau anew, which also clears its rounding errors, and solves it. With `warm`, it starts from
  /// the basis that was remembered.
  End restart(Node<T>& node, bool warm) {
    fill(node);
    if (warm) enter_basis(node.tableau);
    for (const bool in_basis : {false, true}) {
      for (int i = 0; i < n_; ++i) {
        if (node.states[i] != IndexState::tight || (node.tableau.place(first_row_ + i) >= 0) != in_basis) continue;
        if (!fix(node.tableau, first_row_ + i)) return End::infeasible;
      }
    }
    return solve(node.tableau);
  }

  /// Solves the tableau again after an open index has got its state.
  End restrict(Node<T>& node, int index) {
    Tableau<T>& tableau = node.tableau;
    if (node.states[index] == IndexState::tight)
      return fix(tableau, first_row_ + index) ? solve(tableau) : End::infeasible;
    for (const bool in_basis : {false, true}) {
      for (int variable = index; variable < first_row_; variable += n_) {
        if ((tableau.place(variable) >= 0) == in_basis && !fix(tableau, variable)) return End::infeasible;
      }
    }
    return solve(tableau);
  }

  /// Branches where both x_i and w_i are furthest from zero, in the tableau's own measure, so that both sides change
  /// most.
  Choice choose(Node<T>& node) {
    Tableau<T>& tableau = node.tableau;
    tableau.measure(-1);
    count_work(tableau, 3);
    const auto distance = [&](int r) { return tableau.value(r) / std::sqrt(tableau.squared_norm(r)); };
    Choice choice;
    T best = -1;
    T violation = 0;
    T sum = 0;
    T mean = 0;
    for (int i = 0; i < n_; ++i) {
      x_[i] = 0;
      if (node.states[i] == IndexState::zero) continue;
      const bool open = node.states[i] == IndexState::open;
      const int slack = tableau.place(first_row_ + i);
      T far = 0;
      for (int k = 0; k < terms_; ++k) {
        const int r = tableau.place(k * n_ + i);
        if (r < 0) continue;
        x_[i] += tableau.value(r);
        mean += static_cast<T>(k) * tableau.value(r);
        if (open) far += distance(r);
      }
      sum += x_[i];
      if (!open) continue;
      if (slack >= 0) violation += std::min(x_[i], tableau.value(slack));
      const T score = (far + least_distance) * ((slack >= 0 ? distance(slack) : 0) + least_distance);
      if (score > best || choice.index < 0) best = score, choice.index = i;
    }
    // Both halves repeat much of the tree below, so the deeper the node, the larger the gap must be.
    const T patience = T(0.25) + 2 * static_cast<T>(n_ - node.open) / static_cast<T>(n_);
    choice.is_far = gap(node, mean / (static_cast<T>(terms_ - 1) * sum)) > patience * violation + tolerance;
    return choice;
  }

 private:
  using V = Vector<T>;
  static constexpr int lanes = lane_count<T>;
  static constexpr bool single = sizeof(T) == 4;
  /// A value no further below zero is feasible, and an entry no larger is no pivot. Data are about 1 in size.
  static constexpr T tolerance = single ? 2e-6 : 1e-11;
  static constexpr T least_pivot = tolerance;
  static constexpr T least_remembered_pivot = 1e-3;
  /// Added to the costs, which are about 1, in the ratio test. Much more would let the method cycle.
  static constexpr T cost_slack = 0.2;
  /// Added to both distances in a branching score, so that it still ranks the indices of which one is zero.
  static constexpr T least_distance = 1e-3;
  static constexpr T basic = -1;

  [[nodiscard]] std::size_t column_of(int sign, int p, int j) const {
    return static_cast<std::size_t>((sign > 0 ? first_row_ : 0) + p * n_ + j) * vectors_;
  }

  void count_work(const Tableau<T>& tableau, int pivots) {
    work_ += pivots * (120 + tableau.columns() * (1.2 + (n_ + 1) * (0.016 * sizeof(T))));
    if (work_ < next_poll_) return;
    next_poll_ = work_ + 1e5;
    throw_if_stopped();
  }

  void fill(Node<T>& node) {
    Tableau<T>& tableau = node.tableau;
    net_.blend(node.subinterval, weights_);
    work_ += 2.0 * terms_ * terms_ * (terms_ + n_);  // with the checker's share
    tableau.clear();
    tableau.value(n_) = -1;
    for (int k = 0; k < terms_; ++k) {
      for (int j = 0; j < n_; ++j) {
        if (node.states[j] == IndexState::zero) continue;
        T* column = tableau.add_column(k * n_ + j);
        V total = all<T>(0);
        for (int v = 0; v < vectors_; ++v) {
          V sum = all<T>(0);
          for (int p = 0; p < terms_; ++p) {
            sum = hn::MulAdd(all<T>(weights_[k * terms_ + p]), columns_.vector(column_of(node.range.sign, p, j) + v),
                             sum);
          }
          hn::Store(sum, Tag<T>(), column + v * lanes);
          total = total + sum;
        }
        // Columns that raise w are cheap, which leads to points far from complementary. The rest breaks ties.
        const T cost =
            1 + static_cast<T>((k * n_ + j) * 37 % 101) / 100 - T(0.4) * hn::GetLane(hn::SumOfLanes(Tag<T>(), total));
        tableau.cost(tableau.columns() - 1) = std::max(cost, T(0.01));
        column[n_] = 1;
      }
    }
    count_work(tableau, terms_);
  }

  /// Gaussian elimination with partial pivoting on the remembered basis. What would be too small a pivot stays out.
  void enter_basis(Tableau<T>& tableau) {
    for (int r = 0; r < vectors_ * lanes; ++r) w_[r] = r <= n_ && costs_[first_row_ + r] != basic ? 1 : 0;
    for (int variable = 0; variable < first_row_; ++variable) {
      if (costs_[variable] != basic || tableau.place(variable) == Tableau<T>::gone) continue;
      const int c = ~tableau.place(variable);
      const int r = tableau.largest_in(c, w_, least_remembered_pivot);
      if (r < 0) continue;
      w_[r] = 0;
      tableau.read_row(r);
      tableau.template pivot<false>(r, c);
      count_work(tableau, 1);
    }
    for (int c = 0; c < tableau.columns(); ++c) tableau.cost(c) = std::max<T>(costs_[tableau.column_variable(c)], 0);
  }

  /// Holds a variable at zero. False if its row shows that it cannot get there.
  bool fix(Tableau<T>& tableau, int variable) {
    if (tableau.place(variable) == Tableau<T>::gone) return true;
    if (const int r = tableau.place(variable); r >= 0) {
      const T towards = tableau.value(r) > 0 ? -1 : 1;
      tableau.read_row(r);
      int c = tableau.entering(towards, least_pivot, cost_slack);
      if (c < 0 && std::abs(tableau.value(r)) > tolerance) return read_certificate(tableau, r, towards), false;
      if (c < 0) c = tableau.entering(-towards, least_pivot, cost_slack);
      if (c < 0) return true;  // the row is zero anyway
      tableau.template pivot<false>(r, c);
      count_work(tableau, 1);
    }
    variable < first_row_ ? tableau.drop(~tableau.place(variable)) : tableau.bar(~tableau.place(variable));
    return true;
  }

  End solve(Tableau<T>& tableau) {
    tableau.measure(1);
    for (int step = 0; step < 40 + 8 * first_row_; ++step) {
      const int r = tableau.leaving(tolerance);
      if (r < 0) return End::feasible;
      tableau.read_row(r);
      const int c = tableau.entering(1, least_pivot, cost_slack);
      if (c < 0) return read_certificate(tableau, r, 1), End::infeasible;
      tableau.template pivot<true>(r, c);
      count_work(tableau, 1);
    }
    return End::stalled;
  }

  /// A row of the tableau is a combination of the rows of w, whose factors stand in the columns of the w_i.
  void read_certificate(Tableau<T>& tableau, int r, T sign) {
    for (int i = 0; i < n_; ++i) {
      const int place = tableau.place(first_row_ + i);
      u_[i] = place < 0 ? -sign * tableau.entry(~place) : place == r ? sign : 0;
      if (u_[i] < 0 && u_[i] >= -least_pivot) u_[i] = 0;
    }
    count_work(tableau, 3);
  }

  /// How far w is from feasible at x and this point of the range, from 0 to 1.
  T gap(const Node<T>& node, double along) {
    const double t = node.subinterval.t[0] + along * (node.subinterval.t[1] - node.subinterval.t[0]);
    weights_[0] = 1;
    for (int factor = 1; factor < terms_; ++factor) multiply_by_linear(std::span(weights_).first(factor + 1), 1 - t, t);
    for (int v = 0; v < vectors_; ++v) {
      V total = all<T>(0);
      for (int p = 0; p < terms_; ++p) {
        const std::size_t first = column_of(node.range.sign, p, 0) + v;
        V sum = all<T>(0);
        for (int j = 0; j < n_; ++j)
          sum = hn::MulAdd(hn::Set(Tag<T>(), x_[j]), columns_.vector(first + static_cast<std::size_t>(j) * vectors_),
                           sum);
        total = hn::MulAdd(sum, all<T>(weights_[p]), total);
      }
      w_.vector(v) = total;
    }
    T gap = 0;
    for (int i = 0; i < n_; ++i) gap += node.states[i] == IndexState::tight ? std::abs(w_[i]) : std::max<T>(-w_[i], 0);
    return gap;
  }

  const ControlNet& net_;
  int n_;
  int terms_;
  int first_row_;  // the variable of w_0
  int vectors_;
  Padded<T> columns_;  // of each N_p
  Padded<T> w_;
  std::vector<T> x_;
  std::vector<double> weights_;
  std::vector<T> costs_;  // the remembered basis: `basic`, or the variable's cost
  std::vector<double> u_;
  double work_ = 0;
  double next_poll_ = 0;
};

}  // namespace paretoeig::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
