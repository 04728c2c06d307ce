/// The lines around a table, and the tables that are no matrix.
#include "formats/samples.hpp"

namespace paretoeig::test {
namespace {

TEST_CASE("a line that may scale the numbers is not skipped as a title or a remark") {
  const Tensor plain = Tensor::dense(2, 2, {1.5, 2, -3, 8});
  for (const std::string line :
       {"x 10^3", "× 1000", "(x1000)", "values times 2", "K / 1000", "Stiffness (10³ N/m)", "scale factor: 0.001",
        "in units of 1e-3", "all in thousands", "pi *", "h^-2", "E-03", "A * 2.5"}) {
    check_all_refused({{line + "\n1.5 2\n-3 8\n", "line 1"},
                       {"Title\n" + line + "\na,b\n1.5,2\n-3,8\n", "line 2"},
                       {"1.5,2\n-3,8\n" + line + "\n", "line 3"}});
    CHECK(from_bytes(line + "\n1.5,2\n-3,8\n", {.header = true}) == plain);
  }
  for (const std::string line :
       {"Matrix A (2×2)", "a 2 x 2 matrix", "2x2", "**Table 1**", "Run of 01/02/2026", "x1,x10", "Rates (1/s)",
        "Area [m^2]", "n = 2", "Large-scale test 2", "Factor 1,Factor 2", "solved with tol 1e-6"})
    check_all_read(plain, {line + "\n1.5,2\n-3,8\n"});
}

TEST_CASE("a line that gives the size of the table is left out") {
  check_all_read(known_matrix(), {"3\n1 2 0\n0 5 -6\n7 0 9\n", "3 3\n1 2 0\n0 5 -6\n7 0 9\n",
                                  "3,3\n1,2,0\n0,5,-6\n7,0,9\n", "3 x 3\n1 2 0\n0 5 -6\n7 0 9\n"});
  check_all_read(Tensor::dense(2, 2, {1, 2, 3, 4}), {"2 2\n1 2\n3 4\n", "2\n1 2\n3 4\n", "1 2\n3 4\n"});
  check_all_refused(
      {{"4\n1 2 0\n0 5 -6\n7 0 9\n", "line 2: has 3 cells"}, {"4 4\n1 2 0\n0 5 -6\n7 0 9\n", "has 3 cells"}});
}

TEST_CASE("FROSTT may state its order and its lengths") {
  const Tensor expected = Tensor::sparse(3, 4, {{{0, 1, 0}, 0.5}, {{1, 0, 0}, 3}});
  for (const std::string head : {"3 2\n4 4 4\n", "# a remark\n3\n4 4 4\n", "4 4 4\n"})
    CHECK(from_bytes(head + "1 2 1 0.5\n2 1 1 3\n", {}, ".tns") == expected);
  check_all_refused(
      {{"3 5\n4 4 4\n1 2 1 0.5\n", "declares 5 entries"}, {"3 1\n4 4 4\n1 5 1 0.5\n", "outside the shape 4x4x4"}});
  const std::string bare_market = "3 3 3\n1 1 5\n1 2 6\n2 2 7\n";
  check_all_refused({{bare_market, "--header"}});
  CHECK(from_bytes(bare_market, {.header = true, .dimension = 3, .coordinates = true}) ==
        Tensor::dense(2, 3, {5, 6, 0, 0, 7, 0, 0, 0, 0}));
}

TEST_CASE("coordinates with no mirrored entry are read if their size is known, with a word on graphs") {
  std::string warnings;
  ReadOptions options{.warn = [&](const std::string& text) { warnings += text; }};
  CHECK(from_bytes("1 2 5\n2 3 7\n3 4 2\n4 1 1\n", options) ==
        Tensor::dense(2, 4, {0, 5, 0, 0, 0, 0, 7, 0, 0, 0, 0, 2, 1, 0, 0, 0}));
  check_holds(warnings, "--graph");
  options.dimension = 4;
  CHECK(from_bytes("1 2 5\n2 3 7\n3 4 2\n1 4 1\n", options) ==
        Tensor::dense(2, 4, {0, 5, 0, 1, 0, 0, 7, 0, 0, 0, 0, 2, 0, 0, 0, 0}));
}

TEST_CASE("a graph is not taken for a matrix, whatever its file is called") {
  for (const char* edges : {"1 2\n2 3\n3 4\n", "0 1\n0 2\n1 2\n", "1,2\n2,3\n3,4\n", "1\t2\n2\t3\n3\t4\n4\t1\n",
                            "1 2 1\n2 3 1\n3 4 1\n1 4 1\n", "1 2 3\n2 3 1\n3 4 1\n4 1 0.5\n", "1 2 5\n2 3 7\n",
                            "source,target\n1,2\n2,3\n", "i,j,w\n2,1,5\n1,3,6\n3,2,7\n"}) {
    check_all_refused({{edges, "--graph"}, {edges, "--header"}});
  }
  check_all_refused({{"c a path\np edge 3 2\ne 1 2\ne 2 3\n", "--graph"}, {">>graph6<<Bg\n", "--graph"}});
  check_holds(error_of([] { return from_bytes("1 2\n2 3\n", {}, ".edges"); }), "--graph");
  check_holds(error_of([] { return from_bytes("Bg\n", {}, ".g6"); }), "--graph");
  CHECK(from_bytes("1 2\n2 3\n3 4\n", {.header = true}) == Tensor::dense(2, 2, {2, 3, 3, 4}));
  CHECK(from_bytes("1 2 5\n2 1 7\n", {.coordinates = true}) == Tensor::dense(2, 2, {0, 5, 7, 0}));
  check_all_read(Tensor::dense(2, 2, {1, 2, 3, 4}), {"0,1\n1,2\n3,4\n", "1 1 1\n1 2 2\n2 1 3\n2 2 4\n"});
}

std::string boeing(const std::string& type, int entries, const std::string& formats, const std::string& data) {
  return "# a title\n 4 1 1 2\n" + type + "   3   3   " + std::to_string(entries) + "   0\n" + formats + "\n" + data;
}

TEST_CASE("a small table with a second reading is asked about") {
  check_all_refused({{"   a  b  c\nb  5\nc  6  7\nd  8  9 10\n", "may lack its diagonal"},
                     {",b,c,d\na,5,6,7\nb,,8,9\nc,,,10\n", "may lack its diagonal"},
                     {"0 0 2.0e+00\n0 1 -3.0e+00\n1 1 2.0e+00\n", "--read-as coordinates"},
                     {"1,1, 1,1, 4\n1,2, 1,1, 1\n1,2, 1,2, 4\n2,1, 1,2, 1\n2,1, 2,1, 4\n", "--read-as matrix"}});
}

TEST_CASE("a symmetric matrix whose first cell is empty does not lose a row and a column as labels") {
  check_all_refused({{",-1,0\n-1,2,-1\n0,-1,2\n", "first cell is empty"}, {",1,1\n1,0,1\n1,1,0\n", "--header yes"}});
  check_holds(error_of([] { return parse_graph(",1,1\n1,0,1\n1,1,0\n"); }), "first cell is empty");
  const Tensor labelled = Tensor::dense(2, 2, {1, 2, -3, 8});
  CHECK(from_bytes(",0.5,1.5\n0.5,1,2\n1.5,-3,8\n", {.header = true}) == labelled);
  const std::string numbered = ",10,20\n10,1,2\n20,-3,8\n";
  CHECK(from_bytes(numbered) == labelled);
  check_holds(error_of([&] { return from_bytes(numbered, {.header = false}); }), "cell 1 is empty");
}

TEST_CASE("Harwell-Boeing is read as Fortran reads it") {
  const std::string columns = "1357\n131223\n";
  check_all_read(
      known_matrix(),
      {
          boeing("RUA", 6, "(4I1) (6I1) (3E8.1)", columns + "+1.0E+00+7.0D+00+0.2E+01\n+5.0E 00-6.0E+00+90.0-01\n"),
          boeing("rua", 6, "(4I1) (6I1) (1P,6F4.0)", columns + " 10. 70. 20. 50.-60. 90.\n"),
          boeing("RUA", 6, "(4I1) (6I1) (1P6D7.1)", columns + " 1.0D+0 7.0D+0 2.0D+0 5.0D+0-6.0D+0 9.0D+0\n"),
          boeing("RUA", 6, "(4I1) (6I1) (2(3F4.2))", columns + " 100 700 200 500-600 900\n"),
          boeing("iua", 6, "(4I1) (6I1) (6I2)", columns + " 1 7 2 5-6 9\n"),
      });
  const std::string lower = " 1 3 3 3\n 2 3\n";
  check_all_read(Tensor::dense(2, 3, {0, 4, 5, 4, 0, 0, 5, 0, 0}),
                 {boeing("RSA", 2, "(4I2) (4I2) (2F4.1)", lower + " 4.0 5.0\n")});
  check_all_read(Tensor::dense(2, 3, {0, -4, -5, 4, 0, 0, 5, 0, 0}),
                 {boeing("RZA", 2, "(4I2) (4I2) (2F4.1)", lower + " 4.0 5.0\n")});
  check_all_read(Tensor::dense(2, 3, {0, 1, 1, 1, 0, 0, 1, 0, 0}), {boeing("PSA", 2, "(4I2) (4I2)", lower)});
  check_all_refused({
      {boeing("CUA", 2, "(4I2) (4I2) (2F4.1)", lower), "complex"},
      {boeing("RSE", 2, "(4I2) (4I2) (2F4.1)", lower), "not assembled"},
      {boeing("RUA", 2, "(4I2) (4I2) (2F5.2)", lower + " 4.00 5.2"), "cut short"},
      {boeing("RUA", 2, "(4I2) (4I2) (2A4)", lower + " 4.0 5.0\n"), "Fortran format"},
      {boeing("RUA", 3, "(4I2) (4I2) (2F4.1)", lower + " 4.0 5.0\n"), "declares 3 entries"},
  });
}

}  // namespace
}  // namespace paretoeig::test
