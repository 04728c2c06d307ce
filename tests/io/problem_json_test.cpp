#include "main/helpers.hpp"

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

}  // namespace
}  // namespace paretoeig::test
