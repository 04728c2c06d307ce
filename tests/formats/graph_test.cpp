#include "main/helpers.hpp"

namespace paretoeig::test {
namespace {

Tensor adjacency(const std::string& text, const ReadOptions& options = {}) {
  return parse_graph(text, options).terms().at(0);
}

TEST_CASE("a path is read from each way of writing it") {
  const Tensor path = Tensor::sparse(2, 4, {{{0, 1}, 1}, {{1, 2}, 1}, {{2, 3}, 1}}, true);
  for (const char* text : {"Ch\n",
                           ">>graph6<<Ch",
                           ":Cdv",
                           "&CQdG",
                           "1 2\n2 3\n3 4",
                           "0 1\n1 2\n2 3",
                           "1,2\r\n3,2\r\n2,3\r\n3,4\r\n",
                           "c a path\np edge 4 3\ne 1 2\ne 2 3\ne 3 4\n",
                           "p tw 4 3\n1 2\n2 3\n3 4",
                           "a b\nb c\nc d",
                           "p sp 4 6\na 1 2 1\na 2 1 1\na 2 3 1\na 3 2 1\na 3 4 1\na 4 3 1",
                           "u;v;w\n1;2;1,0\n2;3;1,0\n3;4;1,0",
                           "# Nodes: 4\n0\t1\n1\t2 # the middle\n2\t3",
                           "4\n1 2\n2 3\n3 4",
                           "4 3\n1 2 1\n2 3 1\n3 4 1",
                           "0 1 {}\n1 2 {'weight': 1.0}\n2 3 {'colour': 'red', 'weight': 1}",
                           "1.0e+00 2.0e+00\n2.0e+00 3.0e+00\n3.0e+00 4.0e+00",
                           ",weight,Target,Source\n0,1,2,1\n1,1,3,2\n2,1,4,3",
                           "from,to\nNew York,Boston\nBoston,\"Rome, GA\"\n\"Rome, GA\",Oslo",
                           "A simple path\nv1 v2\n1 2\n2 3\n3 4",
                           "1000001 1000002\n1000002 7\n7 9",
                           "%%MatrixMarket matrix coordinate pattern symmetric\n4 4 3\n2 1\n3 2\n4 3"}) {
    INFO(std::string(text));
    CHECK(adjacency(text) == path);
  }
  CHECK(adjacency("4 3\n1 2\n2 3\n3 4", {.header = true}) == path);
  CHECK(adjacency("0 1 0 0\n1 0 1 0\n0 1 0 1\n0 0 1 0", {.coordinates = false}) == path);
  CHECK(adjacency("1 2\n2 3\n3 4", {.dimension = 6}) == path.resized(6));
}

TEST_CASE("directions, weights and loops land on the right entries") {
  CHECK(adjacency("&BP?") == Tensor::dense(2, 3, {0, 1, 0, 0, 0, 1, 0, 0, 0}));
  CHECK(adjacency("1 2 0.1\n2 1 4/3\n2 2 -5\n2 2 -5", {.directed = true}) ==
        Tensor::dense(2, 2, {0, Rational(1) / 10, Rational(4) / 3, -5}));
  CHECK(adjacency("1 2", {.index_base = 0}) == Tensor::sparse(2, 3, {{{1, 2}, 1}}, true));
  CHECK(adjacency("~??~" + std::string(325, '?') + "G") == Tensor::sparse(2, 63, {{{61, 62}, 1}}, true));
}

TEST_CASE("vertices keep their names") {
  const Problem problem = parse_graph("Ann Bob\nBob Cy", {.dimension = 4});
  CHECK(problem.names() == std::vector<std::string>{"Ann", "Bob", "Cy", "(4)"});
  CHECK(parse_problem(to_json(problem)).names() == problem.names());
  check_holds(to_table(parse_spectrum(to_json(solve(problem)))), "{Ann,Bob,Cy}");
  check_holds(to_table(solve(parse_graph("0 1\n1 2"))), "{0,1,2}");
}

TEST_CASE("a graph that is ambiguous or damaged gets a message that says what to do") {
  for (const auto& [text, part] :
       std::vector<std::pair<std::string, std::string>>{{"4 3\n1 2\n2 3\n3 4", "--header"},
                                                        {"left right\na b\nb c", "--header"},
                                                        {"0 1 1\n1 0 1\n1 1 0", "--read-as"},
                                                        {"1 2 1\n2 1 2", "--directed"},
                                                        {"Ch\nCh", "--batch"},
                                                        {"p edge 2 1\ne 0 1", "--index-base 0"},
                                                        {"p edge 4 3\ne 1 2", "cut short"},
                                                        {"Chh", "takes 1 characters"},
                                                        {"1 2\n2 3 5", "line 2"},
                                                        {"1 2\n2 3.5", "no vertex"},
                                                        {"(1, 2)\n(2, 3)", "no vertex"},
                                                        {"1 -- 2", "no vertex"},
                                                        {"1 2\n-1 2", "no vertex"},
                                                        {"1 2 1\n2 3 x", "line 2"},
                                                        {"?", "no vertex"},
                                                        {"# nothing", "no graph"},
                                                        {"~~~~~~~~", "past the limit"}}) {
    check_holds(error_of([&, own = text] { return parse_graph(own); }), part);
  }
  check_holds(error_of([] { return parse_graph("1 5", {.dimension = 3}); }), "--dimension is 3");
}

}  // namespace
}  // namespace paretoeig::test
