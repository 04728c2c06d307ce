#include "algebra/mixed_cells.hpp"

#include <algorithm>
#include <numeric>

#include "io/file.hpp"
#include "main/helpers.hpp"
#include "main/seeds.hpp"
#include "text/json_value.hpp"

namespace paretoeig::test {
namespace {

std::uint64_t mixed_volume(const PointSets& sets) {
  Budget budget(1e11);
  return mixed_cells(sets, budget).value().volume;
}

TEST_CASE("property: the mixed volume of boxes is the permanent of their sides") {
  for_each_seed([](Random& random) {
    const int k = random.integer(1, 4);
    std::vector<LatticePoint> sides(k, LatticePoint(k));
    PointSets sets(k);
    for (int i = 0; i < k; ++i) {
      std::ranges::generate(sides[i], [&] { return random.integer(0, 2); });
      for (int corner = 0; corner < 1 << k; ++corner) {
        LatticePoint& point = sets[i].emplace_back(k, i % 2);  // moving a set changes nothing
        for (int j = 0; j < k; ++j) point[j] += (corner >> j & 1) * sides[i][j];
      }
    }
    std::vector<int> columns(k);
    std::iota(columns.begin(), columns.end(), 0);
    std::uint64_t permanent = 0;
    do {
      std::uint64_t product = 1;
      for (int i = 0; i < k; ++i) product *= sides[i][columns[i]];
      permanent += product;
    } while (std::next_permutation(columns.begin(), columns.end()));
    CHECK(mixed_volume(sets) == permanent);
  });
}

TEST_CASE("the mixed volume of dense rows is the bound d·k·e^(k-1)") {
  for (const auto [k, e, d] : {std::array{2, 5, 3}, {4, 2, 1}, {5, 3, 2}, {6, 2, 1}}) {
    std::vector<LatticePoint> corners;
    for (int corner = 0; corner < 2 * k; ++corner) {
      LatticePoint& point = corners.emplace_back(k);
      point[corner / 2] = e;
      point.back() = corner % 2 * d;
    }
    CHECK(mixed_volume(PointSets(k, corners)) == d * k * std::lround(std::pow(e, k - 1)));
  }
}

TEST_CASE("the mixed volume of random sets is the one that PHCpack finds") {
  const JsonValue cases = parse_json(read_bytes(case_file("../algebra/mixed_volumes")));
  const JsonPlace list(cases);
  REQUIRE(list.size() == 150);
  for (std::size_t number = 0; number < list.size(); ++number) {
    const JsonPlace one = list[number];
    const JsonPlace rows = one.at("sets");
    PointSets sets(rows.size());
    for (std::size_t i = 0; i < sets.size(); ++i) {
      const JsonPlace points = rows[i];
      for (std::size_t p = 0; p < points.size(); ++p) {
        const std::vector<double> exponents = points[p].reals();
        sets[i].emplace_back(exponents.begin(), exponents.end());
      }
    }
    INFO("case ", number);
    CHECK(mixed_volume(sets) == one.at("volume").count());
  }
}

TEST_CASE("a mixed volume that runs out of budget is not given at all") {
  const PointSets sets(3, {{0, 0, 0}, {2, 1, 0}, {0, 3, 1}, {1, 0, 2}});
  CHECK(!within_budget(2000, [&](Budget& budget) { return mixed_cells(sets, budget); }));
}

}  // namespace
}  // namespace paretoeig::test
