/// Files with several variables, of which some cannot be read.
#include "formats/samples.hpp"

namespace paretoeig::test {
namespace {

TEST_CASE("a variable that cannot be read hides none that follows it") {
  const Problem expected =
      Problem::pencil(Form::a_minus_lambda_b, known_matrix(), Tensor::dense(2, 3, {2, 0, 0, 0, 2, 0, 0, 0, 2}));
  for (const char* name :
       {"between_v73.mat", "between_v7.mat", "between_v4.mat", "between_octave.txt", "between.npz"}) {
    INFO(std::string(name));
    std::string warnings;
    const ReadOptions options{.warn = [&](const std::string& text) { warnings += text; }};
    CHECK(read_problem(fixture(name), Form::a_minus_lambda_b, options).fingerprint() == expected.fingerprint());
    check_holds(warnings, "Af is not used");
  }
}

TEST_CASE("a B that cannot be read is an error, and never I") {
  for (const char* name : {"bad_b_v73.mat", "bad_b_link_v73.mat", "bad_b_classdef.mat", "bad_b_v4.mat",
                           "bad_b_octave.txt", "bad_b_pickle.npz", "bad_b_twice.mat"}) {
    INFO(std::string(name));
    check_holds(error_of([&] { return read_problem(fixture(name), Form::a_minus_lambda_b); }), "B: ");
    check_holds(error_of([&] { return read_tensor(fixture(name)); }), "FILE:VARIABLE");
    CHECK(read_tensor(fixture(name).string() + ":A") == known_matrix());
  }
}

TEST_CASE("a file that is cut inside B is refused") {
  for (const char* name : {"between_v7.mat", "between_v4.mat", "between_v73.mat", "between.npz"}) {
    const std::string bytes = read_bytes(fixture(name));
    for (std::size_t lost = 4; lost < 40; ++lost) {  // the last bytes of an archive say nothing
      INFO(std::string(name), " less ", lost);
      CHECK(error_of([&] { return pencil_from(bytes.substr(0, bytes.size() - lost), {}, ".mat"); }) != "(no error)");
    }
  }
}

TEST_CASE("a cell array holds the coefficients of the powers of λ, and an empty cell is zero") {
  const Problem expected = Problem::polynomial({{0, known_matrix()}, {2, Tensor::identity(2, 3)}});
  for (const char* name : {"cells_v6.mat", "cells_v7.mat", "cells_v73.mat", "cells_octave.txt"}) {
    INFO(std::string(name));
    CHECK(read_problem(fixture(name)).fingerprint() == expected.fingerprint());
    CHECK(read_tensor(fixture(name).string() + ":coeffs{1}") == known_matrix());
    check_holds(error_of([&] { return read_tensor(fixture(name).string() + ":coeffs{4}"); }), "has no cell");
    check_holds(error_of([&] { return read_tensor(fixture(name).string() + ":coeffs"); }), "FILE:coeffs{1}");
  }
}

TEST_CASE("an array of version 7.3 without MATLAB's marks needs its layout") {
  check_holds(error_of([] { return read_tensor(fixture("unmarked_v73.mat")); }), "--layout");
  CHECK(read_tensor(fixture("unmarked_v73.mat"), {.layout = Layout::rows}) == known_matrix());
  CHECK(read_tensor(fixture("unmarked_v73.mat"), {.layout = Layout::columns}) == known_matrix().transposed());
}

}  // namespace
}  // namespace paretoeig::test
