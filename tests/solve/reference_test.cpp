#include <algorithm>

#include "io/file.hpp"
#include "main/helpers.hpp"
#include "text/json_value.hpp"

namespace paretoeig::test {
namespace {

namespace fs = std::filesystem;

void check_eigenvalues(const Spectrum& spectrum, const JsonPlace& values) {
  REQUIRE(spectrum.eigenvalues.size() == values.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    const Eigenvalue& found = spectrum.eigenvalues[i];
    REQUIRE(found.enclosure);
    CHECK(Rational(found.enclosure->low) <= values[i].rational());
    CHECK(Rational(found.enclosure->high) >= values[i].rational());
    CHECK(near(found.value, values[i].real(), 3e-16));
  }
}

bool has_pair(const Spectrum& spectrum, double value, const std::vector<double>& x) {
  return std::any_of(spectrum.eigenvalues.begin(), spectrum.eigenvalues.end(), [&](const Eigenvalue& e) {
    return near(e.value, value, 1e-12) && std::any_of(e.eigenvectors.begin(), e.eigenvectors.end(), [&](const auto& v) {
             return std::equal(x.begin(), x.end(), v.x.begin(), [](double a, double b) { return near(a, b, 1e-9); });
           });
  });
}

void check_folder(const std::string& folder) {
  int cases = 0;
  for (const fs::path& file : fs::directory_iterator(fs::path(PARETOEIG_CASES) / folder)) {
    if (file.stem().has_extension()) continue;
    ++cases;
    INFO(file.filename().string());
    const JsonValue text = parse_json(read_bytes(fs::path(file).replace_extension(".expected.json")));
    const JsonPlace expected(text);
    const Spectrum spectrum = solve(read_problem(file));
    CHECK(spectrum.status == Status::certified);
    check_eigenvalues(spectrum, expected.at("eigenvalues"));
    const JsonPlace intervals = expected.at("intervals");
    REQUIRE(spectrum.intervals.size() == intervals.size());
    for (std::size_t i = 0; i < intervals.size(); ++i) {
      CHECK(spectrum.intervals[i] == Interval{intervals[i][0].real(), intervals[i][1].real()});
    }
    if (!expected.has("eigenpairs")) continue;
    const JsonPlace pairs = expected.at("eigenpairs");
    for (std::size_t i = 0; i < pairs.size(); ++i) {
      CHECK(has_pair(spectrum, pairs[i].at("value").real(), pairs[i].at("x").reals()));
    }
  }
  CHECK(cases > 0);
}

TEST_CASE("the paper's examples have their known spectra") {
  check_folder("paper");
  CHECK(solve(example_problem(1)).eigenvalues.size() == 22);
  CHECK(solve(example_problem(2)).eigenvalues.size() == 15);
  CHECK(solve(example_problem(3)).eigenvalues.size() == 14);
}

TEST_CASE("generic problems have their known spectra") { check_folder("generic"); }
TEST_CASE("problems on cones have their known spectra") { check_folder("cones"); }
TEST_CASE("Z-eigenvalues of even and odd order are the known ones") { check_folder("z"); }
TEST_CASE("units do not matter") { check_folder("scaled"); }
TEST_CASE("degenerate problems have their known spectra") { check_folder("degenerate"); }
TEST_CASE("graphs have their known spectra") { check_folder("graphs"); }
TEST_CASE("sparse problems have their known spectra" * doctest::test_suite("slow")) { check_folder("sparse"); }
TEST_CASE("problems from formulas have their known spectra" * doctest::test_suite("slow")) { check_folder("classic"); }

}  // namespace
}  // namespace paretoeig::test
