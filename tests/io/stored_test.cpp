/// The files in tests/cases/stored were written by released versions. They must never be changed, only added to.
#include "io/file.hpp"
#include "main/helpers.hpp"

namespace paretoeig::test {
namespace {

TEST_CASE("a problem and a spectrum of format 1 open whole, and still belong together") {
  const Spectrum spectrum = read_spectrum(case_file("stored/spectrum-1"));
  CHECK(to_json(spectrum) == read_bytes(case_file("stored/spectrum-1")));
  CHECK(without_work(spectrum) == without_work(solve(load_case("stored/problem-1"))));
}

TEST_CASE("so does an answer of format 1") {
  const Spectrum answer = read_answer(case_file("stored/answer-1"));
  CHECK(to_json(answer) == read_bytes(case_file("stored/answer-1")));
  CHECK(without_work(answer) == without_work(solve(example_problem(2), {.question = answer.asked})));
}

}  // namespace
}  // namespace paretoeig::test
