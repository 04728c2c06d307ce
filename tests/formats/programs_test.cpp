/// Files of finite-element programs, spreadsheets, R and Octave. make_program_fixtures.py writes those in
/// cases/programs.
#include "formats/samples.hpp"
#include "paretoeig/report.hpp"

namespace paretoeig::test {
namespace {

Tensor chain() { return Tensor::dense(2, 3, {2, -1, 0, -1, 2, -1, 0, -1, 2}); }

Problem pencil_in(const std::string& name, const ReadOptions& options = {}) {
  return read_problem(program_file(name), Form::a_minus_lambda_b, options);
}

TEST_CASE("CalculiX's stiffness and mass have the frequencies that CalculiX finds") {
  const Tensor stiffness = read_tensor(program_file("brick.sti"));
  REQUIRE(stiffness.dimension() == 12);
  const Problem problem = Problem::pencil(Form::a_minus_lambda_b, stiffness, read_tensor(program_file("brick.mas")))
                              .with_free({0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11});
  const std::vector<double> values = values_of(solve(problem));
  const std::vector<Claim> modes = read_claims(program_file("brick.values"), 12);
  REQUIRE(modes.size() == 2);
  for (std::size_t k = 0; k < modes.size(); ++k) CHECK(near(values.at(k), modes[k].value, 1e-6));
  CHECK(!read_tensor(program_file("brick.sti"), {.symmetric = false}).is_symmetric());
}

TEST_CASE("a list of one triangle is mirrored where its format says so, and is otherwise asked about") {
  const std::string upper = "1 1 2.0e+00\n1 2 -1.0e+00\n2 2 2.0e+00\n2 3 -1.0e+00\n3 3 2.0e+00\n";
  CHECK(from_bytes(upper, {}, ".sti") == chain());
  check_holds(pencil_from(upper, {}, ".STI").how_read(), "mirrored");
  check_holds(error_of([&] { return from_bytes(upper); }), "--symmetric yes");
  CHECK(from_bytes(upper, {.symmetric = true}) == chain());
  const Tensor half = Tensor::dense(2, 3, {2, -1, 0, 0, 2, -1, 0, 0, 2});
  CHECK(from_bytes(upper, {.symmetric = false}) == half);
  CHECK(from_bytes(upper, {}, ".tns") == half);
  check_holds(pencil_from(upper, {}, ".tns").how_read(), "triangular as it stands");
  CHECK(from_bytes("[2 -1 0; 0 2 -1; 0 0 2]", {.symmetric = true}) == chain());
  check_holds(error_of([&] { return from_bytes(upper.substr(0, upper.size() - 5), {}, ".sti"); }), "cut short");
  check_holds(error_of([] { return from_bytes("1 1 2\n1 2\n", {}, ".mas"); }), "CalculiX");
  const Copositivity verdict = copositive(from_bytes("1 1 2\n1 2 -3\n2 2 2\n2 3 -1\n3 3 2\n", {}, ".sti"));
  CHECK(near(verdict.least_eigenvalue.value_or(0), 2 - std::sqrt(10), 1e-14));
}

TEST_CASE("a list that happens to be square is not taken for the matrix") {
  const std::string list = "1 1 30.5\n1 2 -10.25\n2 2 20.0\n";
  CHECK(from_bytes(list, {}, ".sti") == Tensor::dense(2, 2, {30.5, -10.25, -10.25, 20}));
  check_all_refused(
      {{list, "--read-as"}, {"1,1,2\n2,1,-1\n2,2,2\n", "--read-as"}, {"1 1 0.5\n2 2 1.5\n3 3 2.5", "--read-as"}});
  CHECK(from_bytes(list, {.coordinates = false}).dimension() == 3);
  CHECK(from_bytes("1 1 1\n2 2 2\n3 3 3").dimension() == 3);
}

TEST_CASE("Abaqus's matrices are read by node and freedom") {
  const std::string lower = "7,1, 7,1, 2.0e+00\n7,3, 7,1, -1.\n7,3, 7,3, 2.\n12,1, 7,3, -1.\n12,1, 12,1, 2.\n";
  for (const char* extension : {".mtx", ".txt"}) CHECK(from_bytes(lower, {}, extension) == chain());
  CHECK(pencil_from(lower).names() == std::vector<std::string>{"7.1", "7.3", "12.1"});
  CHECK(from_bytes("-1,1,-1,1,1\n-1,1,1,1,2\n1,1,-1,1,-3\n1,1,1,1,8\n", {}, ".mtx") ==
        Tensor::dense(2, 2, {1, 2, -3, 8}));
  check_all_refused({{"1,1, 1,1, 2\n1,2, 1,1, 3\n1,2, 1,2, 4\n2,1, 1,2, 5\n2,1, 2,1, 6\n", "5x5 table"},
                     {"1,1, 1,1, 2.\n1,2, 5.\n", "line 2"},
                     {"1,1, 1,1, 2.\n1,1, 1,1, 2.\n", "twice"}});
}

TEST_CASE("PETSc's matrices are read, sparse or dense, and among other objects") {
  for (const char* name :
       {"matrix_petsc.mat", "matrix_petsc_dense.dat", "matrix_petsc_with_vector.dat", "two_petsc.dat:Mat1"})
    CHECK(read_tensor(program_file(name)) == known_matrix());
  CHECK(read_tensor(program_file("two_petsc.dat:Mat2")) == known_matrix().transposed());
  check_holds(error_of([] { return read_tensor(program_file("two_petsc.dat")); }), "FILE:VARIABLE");
  const std::string bytes = read_bytes(program_file("matrix_petsc.mat"));
  check_holds(error_of([&] { return from_bytes(bytes.substr(0, bytes.size() - 3)); }), "cut short");
  check_holds(error_of([&] { return from_bytes(bytes + std::string(6 * sizeof(double), '\0')); }), "complex");
}

TEST_CASE("a table with one triangle filled in is symmetric") {
  check_all_read(chain(),
                 {",p,q,r\np,2,,\nq,-1,2,\nr,0,-1,2\n", "2\n-1 2\n0 -1 2", "2 -1 0\n2 -1\n2", "2;-1;0\n;2;-1\n;;2,0",
                  "\tp\tq\tr\np\t2\t-1\t0\nq\t\t2\t-1\nr\t\t\t2", "K\n2,,\n-1,2,\n0,-1,2"});
  CHECK(read_tensor(program_file("lower_r.csv")) == Tensor::dense(2, 3, {2, -1, 0.5, -1, 3, -1, 0.5, -1, 4}));
  CHECK(from_bytes("2\n-1 2\n0 -1 2", {.symmetric = false}) == Tensor::dense(2, 3, {2, 0, 0, -1, 2, 0, 0, -1, 2}));
  check_all_refused({{"1,2\n3", "--symmetric"},
                     {",p,q,r,s\np,,,,\nq,1,,,\nr,2,3,,\ns,4,5,6,", "diagonal"},
                     {",,,\n1,,,\n2,3,,\n4,5,6,", "diagonal"},
                     {",1,2,3\n,,4,5\n,,,6\n,,,", "diagonal"},
                     {"2,,\n-1,2,\n0,,2", "is empty"},
                     {"1\n2,3\n4,5,6\n7,8,9", "line 4: the rows above it make one triangle"},
                     {"2\n2 2\n1 1 3", "--read-as coordinates"}});
}

TEST_CASE("each sheet of a workbook is a table") {
  for (const char* name : {"matrix_pandas.xlsx", "matrix_padded.xlsx", "matrix_padded.xlsx:Stiffness"})
    CHECK(read_tensor(program_file(name)) == known_matrix());
  CHECK(read_tensor(program_file("book.xlsx:A")) == Tensor::dense(2, 2, {Rational(1) / 10, 2, -3, 8}));
  CHECK(pencil_in("book.xlsx", {.symmetric = true}).terms().at(1) == -Tensor::dense(2, 2, {2, 1, 1, 2}));
  CHECK(read_claims(program_file("book.xlsx:Claims"), 2).at(0).x == std::vector<double>{2, 1});
  CHECK(read_graph(program_file("book.xlsx:Edges")).names().at(1) == "Bob \"B\" Lee");
  for (const auto& [name, part] :
       {std::pair("book.xlsx", "FILE:VARIABLE"), {"book.xlsx:Dates", "a date"}, {"uncalculated.xlsx:A", "formula"}})
    check_holds(error_of([own = name] { return read_tensor(program_file(own)); }), part);
}

TEST_CASE("Fortran's X skips columns, also where the fields touch") {
  const auto file = [](const std::string& formats, const std::string& values) {
    return "title\n 3 1 1 1 0\nRUA 2 2 3 0\n(1X,8I1) (8(1X,I1)) " + formats + "\n 134\n 1 2 2\n" + values + "\n";
  };
  check_all_read(Tensor::dense(2, 2, {1, 0, -3, 8}),
                 {file("(2X,3F4.1)", "   1.0-3.0 8.0"), file("(3(F4.1,1X))", " 1.0 -3.0  8.0"),
                  file("(1X,1P,3E8.1)", "  1.0E+00-3.0E+00 8.0E+00")});
  check_all_refused({{file("(2X,3F4.1)", "99 1.0-3.0-8.0"), "not blank"}});
}

TEST_CASE("Matrix Market starts at 0 only if it is told to, and knows its fields") {
  const std::string text = "%%MatrixMarket matrix coordinate real general\n2 2 3\n0 0 1\n1 0 -3\n0 1 2\n";
  CHECK(from_bytes(text, {.index_base = 0}) == Tensor::dense(2, 2, {1, 2, -3, 0}));
  CHECK(read_tensor(fixture("matrix_coordinate.mtx"), {.index_base = 0}) == known_matrix());
  check_all_refused(
      {{text, "--index-base 0"}, {"%%MatrixMarket matrix array logarithm general\n1 1\n1\n", "'logarithm'"}});
}

TEST_CASE("what Octave nests in a struct stays there, and its sparse logical matrix is refused") {
  const Problem problem = pencil_in("lazy_index.txt");
  CHECK(problem.terms().at(0) == known_matrix());
  CHECK(problem.terms().at(1) == -Tensor::identity(2, 3));
  check_holds(error_of([] { return pencil_in("sparse_logical.mat"); }), "lengths do not agree");
  check_all_refused({{"# name: s\n# type: novelty\n# name: A\n# type: scalar\n1\n", "'novelty' is unknown"}});
}

TEST_CASE("a cast is done as its language would, or refused") {
  check_all_read(Tensor::dense(2, 2, {1, -2.5, 3, 4}),
                 {"A = single([1 -2.5; 3 4])", "A = full([1 -2.5; 3 4])", "A = single([1 -2.5\n 3 4])",
                  "np.array([[1, -2.5], [3, 4]], dtype='<f2')"});
  check_all_read(Tensor::dense(2, 2, {0.1F, 16777216, 0, 1}),
                 {"A = single([0.1 16777217; 0 1])", "np.array([[0.1, 16777217], [0, 1]], dtype=np.float32)",
                  "[[np.float32(0.1), 16777216], [0, 1]]"});
  check_holds(pencil_from("A = single([0.1 1; 0 1])").how_read(), "rounded");
  CHECK(from_bytes("np.array([[0.1, 2049], [6e-8, 1]], np.half)") ==
        Tensor::dense(2, 2, {0.0999755859375, 2048, 0x1p-24, 1}));
  for (const char* type : {"np.short", "'h'", "np.ubyte", "'?'", "np.intc", "torch.long", "np.longlong", "'<u2'"})
    check_holds(error_of([&] { return from_bytes(std::string("np.array([[1.5, 2], [3, 4]], dtype=") + type + ")"); }),
                "would change the number 1.5");
  check_all_refused({{"np.array([[1, 2], [3, 40000]], dtype=np.short)", "40000"},
                     {"np.array([[1, 2], [3, 70000]], dtype=np.float16)", "70000"},
                     {"np.array([[1, 2], [3, 4]], dtype=mine)", "not known"},
                     {"Matrix(2, 2, [[1.5, 2], [3, 4]], datatype = integer)", "1.5"},
                     {"tf.constant([[1, 2], [3, 4]], shape=(1, 4))", "shape"},
                     {"A = csr_matrix(([4, 1, 3], [0, 1, 1], [0, 2, 3]), shape=(2, 2))", "tuple"},
                     {"from cvxopt import matrix\nA = matrix([[1., -3.], [2., 8.]])", "columns"},
                     {"A = cvxopt.matrix([[1., -3.], [2., 8.]])", "columns"}});
}

TEST_CASE("R's ranges are read") {
  const Tensor tensor = read_tensor(program_file("r_range.txt"));
  CHECK(tensor.at({1, 0, 0}) == 2);
  CHECK(tensor.at({0, 1, 2}) == 22);
  check_all_read(Tensor::dense(2, 2, {1, -1, 0, -2}),
                 {"matrix(1:-2, 2)", "matrix(c(1:0, -1, -2L), nrow = 2)", "cbind(1:0, -1:-2)"});
  check_all_refused({{"matrix(1:1000000, 1000)", "ranges are read up to"}});
}

TEST_CASE("claims are read as R prints a vector, and as a complex column is displayed") {
  const std::vector<Claim> printed = read_claims(program_file("r_vector.txt"), 2);
  REQUIRE(printed.size() == 6);
  CHECK(printed[3].value == 2.5);
  CHECK(std::isnan(printed[5].value));
  const Problem problem = parse_problem(R"({"form": "A-lB", "A": [[1, 2], [-3, 8]]})");
  const std::vector<Claim> pairs = read_claims(program_file("r_eigen.txt"), 2);
  CHECK(pairs.at(1).x.size() == 2);
  CHECK(validate(problem, pairs).count(ClaimVerdict::valid) == 2);
  const std::vector<Claim> displayed = read_claims(program_file("complex_display.txt"), 2);
  CHECK(displayed.at(2).imaginary == 4);
  CHECK(validate(problem, displayed).count(ClaimVerdict::valid) == 2);
  const auto claims = [](std::string_view text) {
    return with_file(text, ".txt", [](const std::string& file) { return read_claims(file, 2); });
  };
  const Claim scaled = claims("d =\n\n   1.0e+02 *\n\n   0.0200 + 0.0000i\n   0.0700 - 0.0100i\n").at(1);
  CHECK(scaled.value == 7);
  CHECK(near(scaled.imaginary, -1, 1e-12));
  CHECK(claims("[[1]]\n[1] 0.58\n\n[[2]]\n[1] 2\n").size() == 2);
  CHECK(claims("$lambda\n[1] 2\n\n$x\n[1] 1 0\n\n$converged\n[1] TRUE\n").at(0).x.size() == 2);
  check_holds(error_of([&] { return claims("[1] 2 7\n[4] 8"); }), "expected [3]");
  check_holds(error_of([&] { return claims(std::string(200'000, '[')); }), "limit of 48");
}

TEST_CASE("a format that is not read is named, with what to do") {
  for (const auto& [name, part] : {std::pair("r.rda", "R's data file"),
                                   {"r.rds", "R's data file"},
                                   {"book.ods", "OpenDocument"},
                                   {"book.xls", "Excel"},
                                   {"graph.gml", "GML"},
                                   {"graph.graphml", "GraphML"},
                                   {"graph.net", "Pajek"},
                                   {"lzf.mat", "'lzf'"}}) {
    check_holds(error_of([own = name] { return read_tensor(program_file(own)); }), part);
    check_holds(error_of([own = name] { return read_graph(program_file(own)); }), part);
  }
  check_all_refused(
      {{"* a cone\nV-representation\nbegin\n1 3 integer\n0 1 0\nend\n", "cdd"},
       {"digraph G {\n a -> b;\n}", "DOT"},
       {"       1       1       6       2K       1P,3E23.16\n       1       1       1\n 5.0E+00\n", "OP4"},
       {"$ punched\nDMIG    K              0       6       2       0                       1\n", "DMIG"}});
}

TEST_CASE("every report says how its problem was read") {
  const Problem problem = pencil_in("lower_r.csv");
  check_holds(problem.how_read(),
              "lower_r.csv (a table; headings left out; a column of labels left out; one triangle, mirrored");
  const Spectrum spectrum = solve(problem);
  const Validation validation = validate(problem, {{.value = 1}});
  for (const std::string& report :
       {to_table(spectrum), to_json(spectrum), to_table(parse_spectrum(to_json(spectrum))), to_table(validation),
        to_json(validation), to_table(info(problem)), to_json(info(problem))})
    check_holds(report, problem.how_read());
}

}  // namespace
}  // namespace paretoeig::test
