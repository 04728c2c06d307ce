#include <boost/multiprecision/cpp_int.hpp>
#include <numeric>

#include "certify/counting/root_count.hpp"
#include "certify/existence/krawczyk_balls.hpp"
#include "certify/subdivision/bernstein.hpp"
#include "main/helpers.hpp"
#include "roots/tracker.hpp"
#include "simd/instruction_set.hpp"

namespace paretoeig::test {
namespace {

using Exact = boost::multiprecision::cpp_rational;

/// The full support of a problem, with the ends of all its paths.
struct Tracked {
  explicit Tracked(const Problem& problem)
      : system(fold(problem)),
        scaled(with_unit_rows(restrict_to(system, first_indices(problem.dimension())))),
        dense(make_dense(scaled).value()),
        ends(dense.size) {
    Random random(1);
    std::vector<std::uint64_t> paths(static_cast<std::size_t>(dense.root_count()));
    std::iota(paths.begin(), paths.end(), 0);
    ends = track(dense, StartSystem(dense, random), paths, Care::utmost);
  }

  [[nodiscard]] bool certifies(Points points) const {
    const std::vector<Disc> discs = enclose(dense, points);
    RootSet roots(dense.size, dense.root_count(), !dense.normalisation.empty());
    for (std::size_t i = 0; i < points.size(); ++i) {
      if (discs[i].proved()) roots.offer(points[i], discs[i], i);
    }
    roots.settle();
    return roots.complete();
  }

  System system;
  Subproblem scaled;
  DenseSystem dense;
  Points ends;
};

TEST_CASE("a removed, doubled or moved root makes certification fail") {
  Tracked tracked(load_case("generic/normal-m3-n4"));
  REQUIRE(tracked.certifies(tracked.ends));
  const std::vector<Disc> discs = enclose(tracked.dense, tracked.ends);
  int tried = 0;
  for (std::size_t victim = 0; victim < discs.size(); ++victim) {
    if (!discs[victim].real) continue;  // any other would rightly be restored from its conjugate
    ++tried;
    Points removed(tracked.dense.size);
    for (std::size_t i = 0; i < discs.size(); ++i) {
      if (i != victim) removed.push_back(tracked.ends[i]);
    }
    CHECK(!tracked.certifies(removed));

    // The double is given in other homogeneous coordinates, and a little off.
    Points doubled = removed;
    doubled.push_back(removed[0]);
    for (Points::Coordinate& z : doubled[doubled.size() - 1]) z = z * Points::Coordinate(0.3, 2) + 1e-9;
    CHECK(!tracked.certifies(doubled));

    Points moved = tracked.ends;
    for (int j = 0; j < tracked.dense.size + 2; ++j) moved[victim][j] = {std::sin(7.0 * j), std::cos(3.0 * j)};
    CHECK(!tracked.certifies(moved));
    moved[victim][1] = NAN;
    CHECK(!tracked.certifies(moved));
  }
  CHECK(tried > 0);
}

/// Row i is (λ - p_i)(a_i·x)(b_i·x), so the roots are rational: λ = p_i, and one linear factor of each other row.
struct FactoredSystem {
  explicit FactoredSystem(Random& random) {
    std::vector<Tensor::Entry> leading;
    std::vector<Tensor::Entry> constant;
    for (int i = 0; i < 3; ++i) {
      poles[i] = random.integer(1, 999) + 1000 * (i - 1);
      for (auto& form : forms[i]) std::generate(form.begin(), form.end(), [&] { return random.integer(-99, 99); });
      for (int j = 0; j < 9; ++j) {
        const Rational product = Rational(forms[i][0][j / 3] * forms[i][1][j % 3]) / 7;
        leading.push_back({{i, j / 3, j % 3}, product});
        constant.push_back({{i, j / 3, j % 3}, -product * poles[i] / 777});
      }
    }
    terms = {{1, Tensor::sparse(3, 3, leading)}, {0, Tensor::sparse(3, 3, constant)}};
  }

  /// Each as (x, λ0, λ1).
  [[nodiscard]] std::vector<std::array<long, 5>> roots() const {
    std::vector<std::array<long, 5>> all;
    for (int choice = 0; choice < 12; ++choice) {
      const auto& u = forms[(choice / 4 + 1) % 3][choice % 2];
      const auto& v = forms[(choice / 4 + 2) % 3][choice / 2 % 2];
      all.push_back(
          {u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0], 777, poles[choice / 4]});
    }
    return all;
  }

  std::array<long, 3> poles{};
  std::array<std::array<std::array<long, 3>, 2>, 3> forms{};
  std::map<int, Tensor> terms;
};

bool holds(std::span<const Points::Coordinate> centre, const Disc& disc, const std::array<long, 5>& root) {
  for (int j = 0; j < 5; ++j) {
    const long unit = root[j < 3 ? disc.chart.unknown : disc.chart.inverted ? 4 : 3];
    if (unit == 0 || abs(Exact(root[j]) / unit - Exact(centre[j].real())) > Exact(disc.radius)) return false;
  }
  return disc.real;
}

TEST_CASE("every enclosure holds an exact rational root, on every instruction set") {
  for (const std::string& name : available_instruction_sets()) {
    use_instruction_set(name);
    int proved = 0;
    for (std::uint64_t seed = 0; seed < 12; ++seed) {
      Random random(seed);
      const FactoredSystem factored(random);
      const auto roots = factored.roots();
      Tracked tracked(Problem::polynomial(factored.terms));
      const BallRows precise(tracked.scaled.equations, base_precision);
      const std::vector<Disc> discs = enclose(tracked.dense, tracked.ends);
      for (std::size_t i = 0; i < discs.size(); ++i) {
        const auto holds_a_root = [&](const Disc& disc) {
          return std::any_of(roots.begin(), roots.end(),
                             [&](const auto& root) { return holds(tracked.ends[i], disc, root); });
        };
        if (!discs[i].proved()) continue;
        ++proved;
        CHECK(holds_a_root(discs[i]));
        const BallRoot root = refine_and_snap(precise, ChartPoint::from(tracked.ends[i], discs[i].chart)).value();
        CHECK(holds_a_root(to_disc(root, tracked.ends[i], precise.total_degree())));
      }
    }
    CHECK(proved > 130);  // of 144
  }
  use_instruction_set(available_instruction_sets().front());
}

TEST_CASE("a double root gets no enclosure") {
  Tracked tracked(load_case("degenerate/tangency-m3"));
  CHECK(!tracked.certifies(tracked.ends));
}

TEST_CASE("separation needs a margin, and weighs inequalities one way only") {
  Eigen::MatrixXd columns(2, 2);
  columns << 1, -1, 0.999, -1.001;  // where the first row is zero, the second is -0.001
  CHECK(has_farkas_certificate(columns, 1, 1e-12));
  CHECK(!has_farkas_certificate(columns, 1, 1e-3));
  columns.row(1) *= -1;
  CHECK(!has_farkas_certificate(columns, 1, 1e-12));
  CHECK(has_farkas_certificate(columns, 2, 1e-12));
}

}  // namespace
}  // namespace paretoeig::test
