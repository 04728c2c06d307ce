/// Seeded random sparse problems with small integer entries.
#include <Eigen/Core>
#include <algorithm>
#include <numeric>

#include "arithmetic/random.hpp"
#include "main/helpers.hpp"
#include "main/seeds.hpp"
#include "problem/data/support.hpp"

namespace paretoeig::test {
namespace {

using Entries = std::map<std::pair<int, Tensor::Index>, Rational>;  // by power and index

struct Sample {
  int order = 2;
  int dimension = 2;
  Entries entries;

  [[nodiscard]] Problem problem() const {
    std::map<int, std::vector<Tensor::Entry>> lists{{0, {}}, {1, {}}};
    for (const auto& [key, value] : entries) lists[key.first].push_back({key.second, value});
    std::map<int, Tensor> terms;
    for (const auto& [power, list] : lists) terms.emplace(power, Tensor::sparse(order, dimension, list));
    return Problem::polynomial(terms);
  }
};

Sample random_sample(Random& random) {
  constexpr std::array<std::array<int, 2>, 7> shapes{{{2, 3}, {2, 4}, {2, 5}, {3, 2}, {3, 3}, {3, 3}, {4, 2}}};
  const auto [order, dimension] = shapes[random.integer(0, 6)];
  Sample sample{order, dimension, {}};
  const int degree = random.integer(1, 2);
  const bool unit_leading = random.integer(0, 2) > 0;
  for (int power = 0; power <= degree; ++power) {
    const bool unit = unit_leading && power == degree;
    for (int i = 0; unit && i < dimension; ++i) sample.entries[{power, Tensor::Index(order, i)}] = 1;
    for (int count = unit ? 0 : random.integer(1, order * dimension); count > 0; --count) {
      Tensor::Index index(order);
      std::generate(index.begin(), index.end(), [&, n = dimension] { return random.integer(0, n - 1); });
      sample.entries[{power, index}] = random.integer(-2, 2);
    }
  }
  return sample;
}

Spectrum certified_spectrum(const Problem& problem, bool prune = true) {
  Spectrum spectrum = solve(problem, {.threads = 1, .prune = prune});
  CHECK(spectrum.status == Status::certified);
  return spectrum;
}

/// The spectrum of `changed` must be that of `sample` plus `shift`.
void check_same_spectrum(const Sample& sample, const Sample& changed, double shift = 0) {
  const auto flatten = [](const Spectrum& spectrum) {
    std::vector<double> numbers = values_of(spectrum);
    for (const Interval& interval : spectrum.intervals) numbers.insert(numbers.end(), {interval.low, interval.high});
    return numbers;
  };
  const Spectrum before = certified_spectrum(sample.problem());
  const Spectrum after = certified_spectrum(changed.problem(), false);
  REQUIRE(before.eigenvalues.size() == after.eigenvalues.size());
  REQUIRE(before.intervals.size() == after.intervals.size());
  const std::vector<double> a = flatten(before);
  const std::vector<double> b = flatten(after);
  for (std::size_t i = 0; i < a.size(); ++i) {
    CHECK((a[i] + shift == b[i] || std::abs(a[i] + shift - b[i]) < 1e-15 * std::abs(shift) * (2 + std::abs(b[i]))));
  }
}

TEST_CASE("property: permuting the indices keeps the spectrum") {
  for_each_seed([](Random& random) {
    const Sample sample = random_sample(random);
    std::vector<int> image(sample.dimension);
    std::iota(image.begin(), image.end(), 0);
    for (int i = 1; i < sample.dimension; ++i) std::swap(image[i], image[random.integer(0, i - 1)]);
    Sample permuted{sample.order, sample.dimension, {}};
    for (const auto& [key, value] : sample.entries) {
      Tensor::Index index = key.second;
      for (int& i : index) i = image[i];
      permuted.entries[{key.first, index}] = value;
    }
    check_same_spectrum(sample, permuted);
  });
}

TEST_CASE("property: scaling rows and unknowns by positive numbers keeps the spectrum") {
  for_each_seed([](Random& random) {
    random = Random(random.integer(0, 1 << 30), 1);
    const Sample sample = random_sample(random);
    std::vector<Rational> factors(2 * static_cast<std::size_t>(sample.dimension));
    for (Rational& factor : factors) factor = Rational(random.integer(1, 1000)) / random.integer(1, 1000);
    Sample scaled = sample;
    for (auto& [key, value] : scaled.entries) {
      for (int place = 0; place < sample.order; ++place)
        value *= factors[key.second[place] + (place > 0 ? sample.dimension : 0)];
    }
    check_same_spectrum(sample, scaled);
  });
}

TEST_CASE("property: putting λ - s for λ shifts the spectrum by s") {
  for_each_seed([](Random& random) {
    random = Random(random.integer(0, 1 << 30), 2);
    const Sample sample = random_sample(random);
    const Rational s = Rational(2 * random.integer(-3, 3) + 1) / 2;
    Sample shifted = sample;
    for (const auto& [key, value] : sample.entries) {
      const auto& [power, index] = key;
      if (power >= 1) shifted.entries[{power - 1, index}] -= value * s * power;
      if (power == 2) shifted.entries[{0, index}] += value * s * s;
    }
    check_same_spectrum(sample, shifted, s.to_double());
  });
}

/// Adds to row i a multiple of x_j^(m-1), or with `slope` of (λ - value) x_j^(m-1), that gives it the wanted value or
/// derivative in λ at the planted pair. x_j is 1.
void plant_row(Sample& sample, int i, int j, int value, const std::vector<int>& x, int wanted, bool slope) {
  Rational sum = 0;
  for (const auto& [key, entry] : sample.entries) {
    if (key.second[0] != i) continue;
    Rational term = slope ? entry * key.first : entry;
    for (int p = slope ? 1 : 0; p < key.first; ++p) term *= value;
    for (int place = 1; place < sample.order; ++place) term *= x[key.second[place]];
    sum += term;
  }
  Tensor::Index index(sample.order, j);
  index[0] = i;
  sample.entries[{slope ? 1 : 0, index}] += Rational(wanted) - sum;
  if (slope) sample.entries[{0, index}] -= (Rational(wanted) - sum) * value;
}

TEST_CASE("property: a planted eigenpair is found, also with ties and as a multiple root") {
  for_each_seed([](Random& random) {
    random = Random(random.integer(0, 1 << 30), 3);
    Sample sample = random_sample(random);
    const int value = random.integer(-2, 2);
    const int j = random.integer(0, sample.dimension - 1);
    const bool multiple = random.integer(0, 2) == 0;
    std::vector<int> x(sample.dimension);
    for (int i = 0; i < sample.dimension; ++i) x[i] = i == j ? 1 : random.integer(0, 2);
    for (int i = 0; i < sample.dimension; ++i) {
      plant_row(sample, i, j, value, x, x[i] > 0 ? 0 : random.integer(0, 1), false);
      if (multiple && x[i] > 0) plant_row(sample, i, j, value, x, 0, true);
    }
    const Spectrum spectrum = certified_spectrum(sample.problem());
    const double sum = std::accumulate(x.begin(), x.end(), 0.0);
    bool found = std::any_of(spectrum.intervals.begin(), spectrum.intervals.end(),
                             [&](const Interval& range) { return range.low <= value && value <= range.high; });
    for (const Eigenvalue& eigenvalue : spectrum.eigenvalues) {
      for (const Eigenvector& vector : eigenvalue.eigenvectors) {
        const bool same =
            std::equal(x.begin(), x.end(), vector.x.begin(), [&](int a, double b) { return a / sum == b; });
        found = found || (eigenvalue.value == value && (same || !vector.isolated));
      }
    }
    CHECK(found);
  });
}

/// The spectral radius of a connected graph, or -1 for another: a high power of A + I is positive and of rank one.
double connected_radius(const Eigen::MatrixXd& adjacency) {
  Eigen::MatrixXd power = adjacency + Eigen::MatrixXd::Identity(adjacency.rows(), adjacency.rows());
  for (int squaring = 0; squaring < 12; ++squaring) power = (power.lazyProduct(power) / power.squaredNorm()).eval();
  return power.minCoeff() > 0 ? adjacency.cwiseProduct(power).sum() / power.trace() : -1;
}

TEST_CASE("property: a graph's spectrum is the spectral radii of its connected induced subgraphs") {
  for_each_seed([](Random& random) {
    const int n = random.integer(3, 7);
    Eigen::MatrixXd adjacency = Eigen::MatrixXd::Zero(n, n);
    for (int i = 0; i < n; ++i) {
      for (int j = 0; j < i; ++j) adjacency(i, j) = adjacency(j, i) = random.integer(0, 1);
    }
    std::vector<double> radii;
    for (Support set = 1; set < single(n); set.advance(0)) {
      if (const double radius = connected_radius(adjacency(members(set), members(set))); radius >= 0)
        radii.push_back(radius);
    }
    std::sort(radii.begin(), radii.end());
    radii.erase(std::unique(radii.begin(), radii.end(), [](double a, double b) { return b - a < 1e-11; }), radii.end());
    const auto found =
        values_of(certified_spectrum(Problem::pencil(Form::a_minus_lambda_b, adjacency, Tensor::identity(2, n))));
    REQUIRE(found.size() == radii.size());
    for (std::size_t i = 0; i < radii.size(); ++i) CHECK(near(found[i], radii[i], 1e-12));
  });
}

}  // namespace
}  // namespace paretoeig::test
