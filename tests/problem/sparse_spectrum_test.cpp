#include "problem/data/sparse_spectrum.hpp"

#include "arithmetic/random.hpp"
#include "main/helpers.hpp"
#include "text/format.hpp"

namespace paretoeig::test {
namespace {

TEST_CASE("property: a sparse vector reads, compares and prints as its dense form") {
  Random random(0);
  const auto random_vector = [&](int size) {
    std::vector<double> values(size);
    for (int count = random.integer(0, 3) == 0 ? 2 * size : random.integer(0, 3); count > 0; --count)
      values[random.integer(0, size - 1)] = random.integer(-2, 2) / 3.0;
    return values;
  };
  for (int round = 0; round < 300; ++round) {
    const int size = random.integer(1, 200);
    const std::vector<double> a = random_vector(size);
    const std::vector<double> b = random_vector(size);
    CHECK(SparseVector(a).dense() == a);
    CHECK((SparseVector(a) <=> SparseVector(b)) == (a <=> b));
    std::string text;
    append_json(text, SparseVector(a));
    CHECK(text == json_numbers(a));
    std::vector<int> places(size);
    std::vector<double> spread(2 * a.size());
    for (int i = 0; i < size; ++i) spread[places[i] = 2 * i + 1] = a[i];
    CHECK(SparseVector(a).spread(places, 2 * size).dense() == spread);
  }
}

}  // namespace
}  // namespace paretoeig::test
