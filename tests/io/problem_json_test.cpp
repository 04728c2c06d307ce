#include <cfloat>

#include "formats/samples.hpp"
#include "io/sources.hpp"

namespace paretoeig::test {
namespace {

TEST_CASE("the three spellings and the ways to write a tensor agree") {
  const std::string fingerprint = parse_problem(R"({"form": "lB-A", "A": [[1, 0.5], [0, "4/3"]]})").fingerprint();
  for (const char* text :
       {R"({"terms": {"1": "I", "0": [[-1, -5e-1], [0, "-4/3"]]}})",
        R"({"A": "0", "B": "I", "C": {"entries": [[1, 1, -1], [1, 2, -0.5], [2, 2, "-4/3"]]}})",
        R"({"form": "A-lB", "B": "-I", "A": [[-1, "-1/2"], [0, "-4/3"]], "order": 2, "note": "x"})"}) {
    CHECK(parse_problem(text).fingerprint() == fingerprint);
  }
}

TEST_CASE("bad problems are refused with the place and the cause") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {R"({"form": "lB-A", "A": [[1, 2], [3]]})", "A[2]: has 1 items"},
      {R"({"form": "lB-A", "A": [[1, 2], [3, [4]]]})", "A[2][2]: expected a number, but found a list"},
      {R"({"form": "lB-A", "A": [[1, 2], [3, 4]], "B": [[1]]})", "B has dimension 1, but A has dimension 2"},
      {R"({"form": "lB-A", "A": [[1]], "order": 3})", "A has order 2, but the stated order is 3"},
      {"{\"form\": \"lB-A\",\n \"A\": [[NaN]]}", "line 2, column 9: NaN"},
      {R"({"form": "lB-A", "A": [[1e999]]})", "beyond the limit"},
      {R"({"form": "lB-A", "A": [[1e-999]]})", "A[1][1]: '1e-999' is beyond the limit"},
      {R"({"form": "lB-A", "A": [[1]], "D": 1})", "unknown key \"D\""},
      {R"({"form": "lB-A", "A": [[1]], "A": [[2]]})", "\"A\" is given twice"},
      {R"({"form": "lB-A", "A": [[1]])", "line 1, column 28: broken JSON"},
      {R"({"A": [[1]], "B": [[1]]})", "\"form\": \"A-lB\""},
      {R"({"form": "lB-A", "A": "I"})", "give \"order\" and \"dimension\""},
      {R"({"form": "lB-A", "A": [1]})", "A: the order is 1"},
      {R"({"form": "lB-A", "A": {"entries": [[0, 1, 5]]}})", "A.entries[1][1]: indices start at 1"},
      {R"({"form": "lB-A", "A": {"entries": [[1, 2, 5], [2, 1, 6]], "symmetric": true}})", "(1,2) is given twice"},
      {R"({"form": "lB-A", "dimension": 2, "A": {"entries": [[1, 3, 5]]}})", "(1,3) is outside 1 to 2"},
      {R"({"terms": {"65": [[1]]}})", "limit of 64"},
      {R"({"form": "lB-A", "A": "I", "order": 33, "dimension": 1})", "from 2 to 32"},
      {std::string(100000, '['), "nested deeper"},
      {"", "broken JSON"},
  };
  for (const auto& bad : cases) check_holds(error_of([&] { return parse_problem(bad.first); }), bad.second);
}

TEST_CASE("every problem comes back exactly from its JSON, whatever the size and length of its numbers") {
  Rational huge = 7;
  for (int i = 0; i < 11; ++i) huge *= huge;
  const std::vector<Rational> numbers{1e-305, DBL_TRUE_MIN, -DBL_MAX, huge, 1 / huge, huge / 3, huge / 8, -0.1};
  for (const int n : {2, 60, 400}) {  // short lists, packed lists, and entries
    std::vector<Tensor::Entry> entries;
    for (int e = 0; e < 8 * n; ++e) {
      if (e < n * n * (n == 2 ? 2 : 1)) entries.push_back({{e % n, e / n % n, e / n / n}, numbers[e % 8]});
    }
    const Tensor tensor = Tensor::sparse(3, n, entries);
    std::vector<Rational> values(n == 400 ? 4 : n * n);
    for (std::size_t e = 0; e < values.size(); ++e) values[e] = numbers[e % 8];
    const Tensor matrix = Tensor::dense(2, n == 400 ? 2 : n, values);
    const Generator generator(values.begin(), values.begin() + matrix.dimension());
    for (const Problem& problem : {Problem::z_pencil(Form::lambda_b_minus_a, tensor),
                                   Problem::polynomial({{3, matrix}}).with_cone({generator, generator})}) {
      CHECK(parse_problem(to_json(problem)).fingerprint() == problem.fingerprint());
    }
  }
}

TEST_CASE("long lists are read as short ones are, and a fault after them keeps its place") {
  const auto problem = [](const std::string& between, const std::string& last, const std::string& end) {
    std::string text = R"({"form": "lB-A", "A": [)";
    for (int i = 0; i < 80; ++i) {
      text += "[";
      for (int j = 0; j < 79; ++j) text += std::to_string(i - j) + ".5, ";
      text += (i == 79 ? last : R"("1/3")") + "]," + between + "\n";
    }
    return parse_problem(text + "]" + end);
  };
  const Problem packed = problem("", "1e2", "}");
  CHECK(packed.terms().at(0).at({3, 1}) == Rational(-2.5));
  CHECK(packed.fingerprint() == problem(" // a remark", "100", "}").fingerprint());
  check_holds(error_of([&] { return problem("", "1", ", x}"); }), "line 81, column 4");
  check_holds(error_of([&] { return problem("", "1, 2", "}"); }), "A[80]: has 81 items");
  check_holds(error_of([&] { return problem("", "1e-999", "}"); }), "A[80][80]: '1e-999' is beyond");
}

TEST_CASE("of a problem file, copositivity takes A and the cone, and warns of the rest") {
  std::string warnings;
  const ReadOptions options{.warn = [&](const std::string& text) { warnings += text; }};
  const auto read = [&](const std::string& file) {
    Sources sources(options);
    Problem result = read_form(sources, file, options);
    sources.warn_of_unused();
    return result;
  };
  const Problem json =
      with_file(R"({"form": "A-lB", "A": [[1, 2], [2, 1]], "B": [[1, 0], [0, 2]], "cone": {"generators": [[1, -1]]}})",
                ".json", read);
  CHECK(json.terms().at(0) == Tensor::dense(2, 2, {1, 2, 2, 1}));
  CHECK(json.generators() == std::vector<Generator>{{1, -1}});
  check_holds(warnings, "its B is not used");
  for (const char* name : {"problem.mat", "problem.npz"}) {
    warnings.clear();
    CHECK(read(fixture(name)).terms().at(0) == known_matrix());
    check_holds(warnings, "its B is not used");
  }
  check_holds(error_of([&] { return with_file(R"({"A": [[1]], "cone": {"generators": [[1, 1]]}})", ".json", read); }),
              "has 2 components");
}

TEST_CASE("a form that a file contradicts is an error") {
  const auto read = [](std::optional<Form> form) {
    return with_file(R"({"form": "lB-A", "A": [[1]]})", ".json",
                     [&](const auto& file) { return read_problem(file, form); });
  };
  check_holds(error_of([&] { return read(Form::higher_degree); }), "was asked for");
  check_holds(error_of([&] { return read(Form::a_minus_lambda_b); }), "was asked for");
}

}  // namespace
}  // namespace paretoeig::test
