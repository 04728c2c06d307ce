#include "paretoeig/certificate.hpp"

#include <unistd.h>

#include "main/helpers.hpp"

namespace paretoeig::test {
namespace {

struct CertificateFile {
  std::filesystem::path path = std::filesystem::temp_directory_path() / ("paretoeig-proof-" + std::to_string(getpid()));
  ~CertificateFile() {
    std::error_code ignored;
    std::filesystem::remove(path, ignored);
  }
};

TEST_CASE("the writer of a certificate finds a value that is missing or false, and then leaves no file") {
  const CertificateFile file;
  const Problem problem = example_problem(1);
  const Spectrum right = solve(problem);
  Spectrum wrong = right;
  wrong.eigenvalues.erase(wrong.eigenvalues.begin() + 5);
  CHECK_THROWS_AS(write_certificate(file.path, problem, wrong), WrongAnswer);
  wrong = right;
  wrong.eigenvalues.insert(wrong.eigenvalues.begin(), right.eigenvalues[0]);
  CHECK_THROWS_AS(write_certificate(file.path, problem, wrong), WrongAnswer);
  wrong = right;
  wrong.intervals = {{50, 60}};
  CHECK_THROWS_AS(write_certificate(file.path, problem, wrong), WrongAnswer);
  CHECK_THROWS_AS(write_certificate(file.path, example_problem(2), right), InputError);
  CHECK(!std::filesystem::exists(file.path));
  const CertificateSummary summary = write_certificate(file.path, problem, right);
  CHECK((summary.assumed == 0 && !summary.stopped && summary.lines > right.eigenvalues.size()));
}

TEST_CASE("it finds a tensor's missing value, and a false verdict") {
  const CertificateFile file;
  const Problem problem = parse_polynomial("x^3 + 3*x^2*y + 6*x*y^2 - y^3");
  Spectrum wrong = solve(problem);
  REQUIRE(wrong.eigenvalues.back().eigenvectors[0].support.size() == 2);
  wrong.eigenvalues.pop_back();
  CHECK_THROWS_AS(write_certificate(file.path, problem, wrong), WrongAnswer);
  const Copositivity verdict = copositive_form(parse_polynomial("x^2 - x*y + y^2"), true);
  CHECK_THROWS_AS(write_certificate(file.path, parse_polynomial("x^2 - 3*x*y + y^2"), verdict), WrongAnswer);
}

TEST_CASE("after a stop, what is left of a certificate is assumed") {
  const CertificateFile file;
  const Problem problem = example_problem(1);
  const Spectrum answer = solve(problem);
  const CertificateSummary summary = write_certificate(file.path, problem, answer, {.time_limit = 1e-9});
  CHECK(summary.stopped);
  CHECK(summary.assumed == answer.eigenvalues.size() + 2);
}

TEST_CASE("exact values are saved and read with their spectrum") {
  const Spectrum spectrum = solve(parse_graph("1 2\n2 3\n"), {.exact = true});
  CHECK(spectrum.exact_values.back() == ExactValue{{-2, 0, 1}, 2});
  CHECK(parse_spectrum(to_json(spectrum)).exact_values == spectrum.exact_values);
}

}  // namespace
}  // namespace paretoeig::test
