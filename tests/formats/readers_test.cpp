#include "arithmetic/random.hpp"
#include "formats/samples.hpp"
#include "fuzz/parsers.hpp"

namespace paretoeig::test {
namespace {

namespace fs = std::filesystem;

TEST_CASE("what the formats' own writers wrote is read exactly, whatever the file is called") {
  int count = 0;
  for (const fs::path& file : fs::directory_iterator(fixture(""))) {
    const std::string name = file.filename();
    if (!name.starts_with("matrix") && !name.starts_with("tensor")) continue;
    INFO(name);
    ++count;
    const Tensor expected = name.starts_with("matrix") ? known_matrix() : known_tensor();
    CHECK(read_tensor(file) == expected);
    if (!name.ends_with("v4.mat")) CHECK(from_bytes(read_bytes(file), {}, ".dat") == expected);
  }
  CHECK(count == 35);
  CHECK(read_tensor(fixture("skew.mtx")) == Tensor::dense(2, 3, {0, 2, -7, -2, 0, -6, 7, 6, 0}));
  CHECK(read_tensor(fixture("symmetric.mtx")) == Tensor::dense(2, 3, {2, 2, 7, 2, 10, -6, 7, -6, 18}));
  CHECK(read_tensor(fixture("diagonal_octave.txt")) == Tensor::dense(2, 3, {1, 0, 0, 0, 2, 0, 0, 0, 3}));
  CHECK(read_tensor(fixture("ambiguous_matrix.tns"), {.layout = Layout::rows}) == known_matrix());
}

TEST_CASE("a file with A and B is a problem, and a variable can be picked from it") {
  const Problem expected =
      Problem::pencil(Form::a_minus_lambda_b, known_matrix(), Tensor::dense(2, 3, {2, 0, 0, 0, 2, 0, 0, 0, 2}));
  for (const char* name : {"problem.mat", "problem.npz", "problem_octave.txt"}) {
    CHECK(read_problem(fixture(name), Form::a_minus_lambda_b).fingerprint() == expected.fingerprint());
    CHECK(read_tensor(fixture(name).string() + ":A") == known_matrix());
    check_holds(error_of([&] { return read_problem(fixture(name)); }), "the form is missing");
    check_holds(error_of([&] { return read_tensor(fixture(name)); }), "FILE:VARIABLE");
  }
}

TEST_CASE("a file that is cut short is refused, never misread") {
  for (const char* name :
       {"tensor.npy", "tensor.npz", "tensor_v5.mat", "matrix_sparse_v7.mat", "matrix.mtx.gz", "tensor_octave.txt"}) {
    const std::string bytes = read_bytes(fixture(name));
    for (std::size_t length = 0; length + 4 < bytes.size(); length += 3) {
      INFO(std::string(name), " cut to ", length);
      CHECK(error_of([&] { return from_bytes(bytes.substr(0, length)); }) != "(no error)");
    }
  }
}

TEST_CASE("a matrix as people save it is the same matrix") {
  using namespace std::string_literals;
  const Tensor expected = Tensor::dense(2, 2, {1.5, -2, 1234.25, 4});
  for (const std::string& text :
       {"1.5,-2\n1234.25,4"s,
        "\xEF\xBB\xBF"
        "1.5,\u22122\r\n\r\n1234.25,4\r\n"s,
        "1,5;-2\n1.234,25;4\n"s, "1,5 -2\n1234,25 4\n"s, "1.5\t-2\n\"1,234.25\"\t4\n"s,
        "Matrix A, 2026\n\na,b\n1.5,-2 # a remark\n1234.25,4\n"s, ",0,1\n0,1.5,-2\n1,1234.25,4\n"s,
        "0,1\n1.5,-2\n1234.25,4\n"s, "1,1.5,-2\n2,1234.25,4\n"s, "\"V1\" \"V2\"\n\"1\" 1.5 -2\n\"2\" 1234.25 4\n"s,
        "sep=;\nr1;3/2;-2;\nr2;1234.25;4;\n;;;\n"s, "a,b,note\n1.5,-2,checked\n1234.25,4,\n"s, "[1.5 -2; 1234.25, 4]"s,
        "A = [1.5 -2\n%{\n7 7\n%}\n1234.25 4];"s, "% data\nA = [1.5 ...\n -2\n 1234.25 4];"s,
        ">> A\nA =\n 1.0e+03 *\n Column 1\n 0.0015\n 1.23425\n Column 2\n -0.002\n 0.004\n"s,
        "\xFF\xFE"
        "1\0.\0"
        "5\0,\0-\0"
        "2\0\n\0"
        "1\0"
        "2\0"
        "3\0"
        "4\0.\0"
        "2\0"
        "5\0,\0"
        "4\0"s}) {
    INFO(text);
    CHECK(from_bytes(text) == expected);
  }
}

TEST_CASE("pages come in any order, each with its own factor, and lost digits are warned of") {
  std::string warnings;
  CHECK(from_bytes(
            "A(:,:,2) =\n 1.0e+02 *\n 0.2800 0.3050\n 0.5300 0.5550\nA(:,:,1) =\n 27.7500 30.2500\n 52.7500 55.2500\n",
            {.warn = [&](const std::string& text) { warnings += text; }}) == known_tensor());
  check_holds(warnings, "four decimals");
  CHECK(from_bytes("27.75 28 30.25 30.5\n52.75 53 55.25 55.5\n", {.order = 3}) == known_tensor());
  CHECK(from_bytes("1 2 1 0.5\n2 1 1 3\n", {.dimension = 3}, ".tns") ==
        Tensor::sparse(3, 3, {{{0, 1, 0}, 0.5}, {{1, 0, 0}, 3}}));
}

TEST_CASE("what is ambiguous or wrong gets a message with the cause and the option") {
  const std::vector<std::array<std::string, 3>> cases{
      {"1,2,3\n4,5,6\n7,8,9\n1,1,1\n5,5,5\n", ".csv", "5x3"},
      {"1,2\n3\n", ".csv", "line 2: has 1 cells"},
      {"#VALUE!,2\n3,4\n", ".csv", "line 1: '#VALUE!' is not a number"},
      {"1,234\t2\n3\t4\n", ".txt", "--decimal"},
      {"1 1 5\n2 2 6\n1 2 7\n", ".tns", "--read-as"},
      {"0 1 1 5.5\n", ".tns", "--index-base 0"},
      {"1 2 1 5.5\n", ".tns", "--dimension"},
      {"1 1 5.5\n1 1 5.5\n", ".tns", "(1,1) is given twice"},
      {"sptensor\n2\n3 3\n1\n1 2 5\n", ".tns", "--index-base"},
      {"matrix\n2\n2 2\n1\n2\n3\n4\n", ".tns", "--layout"},
      {"tensor\n3\n99999 99999 99999\n1\n", ".tns", "past the limit"},
      {"%%MatrixMarket matrix array real general\n2000000000 2000000000\n", ".mtx", "past the limit"},
      {"A(:,:,2) = [1 2; 3 4];", ".m", "pages of the 2x2x2 array are missing"},
      {"A = [1 2; 3 4]';", ".m", "is not evaluated"},
      {"sqrt(2),sqrt(3)\n1,0\n0,1\n", ".csv", "'sqrt(2)' is not a number"},
      {"A = [1 2; 3 4]; A = zeros(2, 2);", ".m", "already given"},
      {"A = [1 - 2; 3 4];", ".m", "'-' is not a number"},
      {read_bytes(fixture("bad_objects.npy")), ".npy", "never unpickled"},
  };
  for (const auto& bad : cases) check_holds(error_of([&] { return from_bytes(bad[0], {}, bad[1]); }), bad[2]);
}

TEST_CASE("damaged copies of the fixtures are refused or read, and never cause a fault") {
  for (const fs::path& file : fs::directory_iterator(fixture(""))) {
    std::string bytes = read_bytes(file);
    Random random(bytes.size());
    for (int round = 0; round < 10; ++round) {
      INFO(file.filename().string(), ", round ", round);
      bytes[random.integer(0, static_cast<int>(bytes.size()) - 1)] = static_cast<char>(random.integer(0, 255));
      CHECK_NOTHROW(feed_parsers(bytes));
    }
  }
}

}  // namespace
}  // namespace paretoeig::test
