#include "formats/samples.hpp"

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

Tensor paw() { return Tensor::sparse(2, 4, {{{0, 1}, 1}, {{0, 2}, 1}, {{1, 2}, 1}, {{2, 3}, 1}}, true); }

void check_asks(const std::string& text, const std::string& part) {
  const std::string own = text;
  INFO(own);
  check_holds(error_of([&] { return parse_graph(own); }), part);
}

TEST_CASE("a graph is read as NetworkX, pandas, R, SciPy and Octave write it") {
  for (const char* name : {"paw_pandas.csv", "paw_pandas.tsv", "paw_names.csv", "paw_r.csv", "paw_r.txt",
                           "paw_r_bare.txt", "paw_octave.txt", "paw_display.txt", "book.xlsx:Edges"}) {
    INFO(std::string(name));
    CHECK(read_graph(program_file(name)).terms().at(0) == paw());
  }
  const Tensor weighted = Tensor::sparse(2, 4, {{{0, 1}, 2}, {{0, 2}, 3}, {{1, 2}, 0.5}, {{2, 3}, 5}}, true);
  for (const char* name : {"weighted.edgelist", "weighted_pandas.csv", "weighted_adjacency.csv",
                           "weighted_adjacency.npy", "weighted_edges.npy", "weighted.mat:W"}) {
    INFO(std::string(name));
    CHECK(read_graph(program_file(name)).terms().at(0) == weighted);
    CHECK(read_graph(program_file(name), {.weight = "none"}).terms().at(0) == paw());
  }
  CHECK(read_graph(program_file("paw_names.csv")).names() ==
        std::vector<std::string>{"Ann", "Bob \"B\" Lee", "Room #1", "Zoë, Jr"});
  CHECK(read_graph(program_file("weighted_adjacency.csv")).names().at(3) == "d");
  CHECK(adjacency("0 1 {'weight': np.float64(2.0)}\n0 2 {'weight': np.int64(3)}\n1 2 {'weight': Fraction(1, 2)}\n2 3 "
                  "{'weight': 5}") == weighted);
  CHECK(adjacency("0 1 {'cost': 2, 'weight': 7}", {.weight = "cost"}).at({1, 0}) == 2);
  check_asks("0 1 {'weight': 2 * 3}", "not a number");
  check_asks("New York Boston {}", "no blank");
  check_asks(",a,b\nb,0,1\na,1,0", "different orders");
}

TEST_CASE("the headers of KONECT, SNAP and DIMACS are heeded") {
  const Problem sides = parse_graph("% bip unweighted\n% 4 3 2\n1 2\n2 1\n3 1\n3 2\n");
  CHECK(sides.terms().at(0) == Tensor::sparse(2, 5, {{{0, 4}, 1}, {{1, 3}, 1}, {{2, 3}, 1}, {{2, 4}, 1}}, true));
  CHECK(sides.names().at(3) == "1'");
  const Tensor cycle = Tensor::dense(2, 3, {0, 1, 0, 0, 0, 1, 1, 0, 0});
  const Tensor triangle = Tensor::dense(2, 3, {0, 1, 1, 1, 0, 1, 1, 1, 0});
  for (const char* text : {"% asym unweighted\n% 3 3 3\n1 2\n2 3\n3 1",
                           "% asym positive\n1 2 1 900\n2 3 1 901\n3 1 1 902", "p sp 3 3\na 1 2 1\na 2 3 1\na 3 1 1",
                           "Source,Target,Type\n1,2,Directed\n2,3,Directed\n3,1,Directed", "&BP_"}) {
    INFO(std::string(text));
    CHECK(adjacency(text) == cycle);
    CHECK(adjacency(text, {.undirected = true}) == triangle);
    check_holds(parse_graph(text).how_read(), "; directed");
  }
  const std::string snap = "# Directed graph: a.txt\n# Nodes: 3 Edges: 3\n# FromNodeId\tToNodeId\n0\t1\n1\t2\n2\t0\n";
  check_asks(snap, "--directed or --undirected");
  CHECK(adjacency(snap, {.directed = true}) == cycle);
  CHECK(adjacency(snap + "1\t0\n2\t1\n0\t2\n") == triangle);
  check_asks("% sym unweighted\n% 5 4 4\n1 2\n", "cut short");
  check_asks("% sym dynamic\n1 2 1\n1 2 -1\n", "'dynamic'");
  check_asks("p max 2 1\na 1 2 5", "flow problem");
  const std::string long_line = "p edge 2 1\ne 1 2 " + std::string(498, '3') + "/" + std::string(498, '1');
  CHECK(adjacency(long_line).at({0, 1}) == 3);
}

TEST_CASE("a further column is a weight only if something says so") {
  const std::string years = "source,target,year\n0,1,2019\n0,2,2019\n1,2,2019\n2,3,2020\n";
  check_asks(years, "--weight 3 or --weight none");
  CHECK(adjacency(years, {.weight = "none"}) == paw());
  for (const char* column : {"Year", "3"}) CHECK(adjacency(years, {.weight = column}).at({3, 2}) == 2020);
  check_holds(error_of([&] { return parse_graph(years, {.weight = "cost"}); }), "names no column");
  check_holds(error_of([&] { return parse_graph(years, {.weight = "1"}); }), "column of vertices");
  check_holds(parse_graph("1 2 3\n1 4 5\n1 6 7").how_read(), "weights from column 3");
  check_asks("1 2 5 900\n1 3 5 901\n", "--weight COLUMN");
  for (const char* text :
       {"Friends, by term,\n,\nsource,target\nu,v\nu,w\nv,w\nw,z", "source;target;kind\na;b;x\na;c;y\nb;c;x\nc;d;x",
        "id,u,v\n1,0,1\n2,0,2\n3,1,2\n4,2,3", "Friends\na b\na c\nb c\nc d\n", "0,a,b\n1,a,c\n2,b,c\n3,c,d",
        "# to,from\n2,1\n3,1\n3,2\n4,3", "0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0", "[[0, 1], [0, 2], [1, 2], [2, 3]]"}) {
    INFO(std::string(text));
    CHECK(adjacency(text) == paw());
  }
  check_asks("source,target\na,b\nsource,target\nb,c", "come again");
  check_asks("1 2 5 900\n1 3 5 901\n2 3 5 902\n3 4 5 903", "--read-as");
}

TEST_CASE("row numbers, margins and labels are never vertices") {
  const Tensor paw = Tensor::sparse(2, 4, {{{0, 1}, 1}, {{1, 2}, 1}, {{0, 2}, 1}, {{2, 3}, 1}}, true);
  for (const char* text : {",Unnamed: 0,a,b\n0,0,Ann,Bob\n1,1,Bob,Cy\n2,2,Cy,Ann\n3,3,Cy,Di",
                           "edge,a,b\n1,1,2\n2,2,3\n3,3,1\n4,3,4", ",,a,b\n,,1,2\n,,2,3\n,,3,1\n,,3,4",
                           ",1,2\n,2,3\n,3,1\n,3,4", "% sym unweighted\n1 2 1 9\n2 3 1 9\n3 1 1 9\n3 4 1 9",
                           ",1,3,2,4\n1,0,1,1,0\n3,1,0,1,0\n2,1,1,0,1\n4,0,0,1,0"}) {
    INFO(std::string(text));
    CHECK(adjacency(text) == paw);
  }
  CHECK(parse_graph(",1,3,2\n1,0,1,1\n3,1,0,0\n2,1,0,0").names() == std::vector<std::string>{"1", "3", "2"});
  CHECK(adjacency("   a  b\n0  1  2\n1  2  3\n2  3  1\n3  3  4", {.weight = "none"}) == paw);
  CHECK(adjacency("Karate club\nu v\n1 2\n2 3\n3 1\n3 4", {.header = true}) == paw);
  CHECK(adjacency("source,target\n1,2,1\n2,3,1\n1,3,1\n3,4,1", {.weight = "3"}) == paw);
}

TEST_CASE("a table that leaves its vertices in doubt is refused") {
  for (const auto& [text, part] : std::vector<std::pair<std::string, std::string>>{
           {"a,b,c,d\n0,2,0,0\n0,0,3,0\n1,0,0,4\n0,0,0,0", "--read-as matrix"},
           {"a,b,c\n0,1,1\n1,0,1\n1,1,0", "--read-as matrix"},
           {"3\n0 1 1\n1 0 1\n1 1 0", "--read-as matrix"},
           {",a,b,c\na,,1,1\nb,1,,1\nc,1,1,", "is empty"},
           {"source,target\n1,2,5\n2,3,4\n1,3,2\n3,4,7", "under 2 headings"},
           {"source,target\nAnn,Bob,5\nBob,Cy,4", "under 2 headings"},
           {"V1 V2\n1 1 2\n2 2 3\n4 3 1\n5 3 4", "--weight none"},
           {"id,a,b\n11,Ann,Bob\n12,Bob,Cy\n14,Cy,Ann", "may number the rows"},
           {"id,a,b,weight\n1,1,2,1\n2,2,3,1\n4,3,1,1\n5,3,4,2\n6,1,4,1", "may number the rows"},
           {"from_id,from_name,to_id,to_name\n1,Ann,2,Bob\n2,Bob,3,Cy", "may hold vertices too"},
           {"0,1\nAnn,Bob\nBob,Cy", "--header"},
           {"# u v year\n1 2 2005\n2 3 2006", "--weight"},
           {"1: 2 3\n2: 1 3\n3: 1 2", "is no vertex"}}) {
    const std::string own = text;
    INFO(own);
    check_holds(error_of([&] { return parse_graph(own); }), part);
  }
  check_holds(error_of([] { return parse_hypergraph("id,a,b,c\n10,1,2,3\n11,1,4,5"); }), "may number the rows");
  check_holds(error_of([] { return parse_hypergraph("a,b,c,w\n1,2,3,9\n1,4,5,8"); }), "--weight");
}

TEST_CASE("a name keeps its marks, and one name has one vertex") {
  using Names = std::vector<std::string>;
  CHECK(parse_graph("source,target\nHall,Room #1\nHall,Room #2\nRoom #3,Hall").names() ==
        Names{"Hall", "Room #1", "Room #2", "Room #3"});
  CHECK(parse_graph("a #x\n#x b\nb a").names() == Names{"a", "#x", "b"});
  CHECK(parse_graph("# my friends\na,b # since 2020\nb,c\nc,a").names() == Names{"a", "b", "c"});
  const std::string doubtful = "source,target\na,b\n#c,b\n";
  check_asks(doubtful, "--comments");
  check_asks("source,target\nHall,Room # 1\nHall,Room # 2", "--comments");
  CHECK(parse_graph(doubtful, {.comments = true}).names() == Names{"a", "b"});
  CHECK(parse_graph(doubtful, {.comments = false}).names() == Names{"a", "b", "#c"});
  CHECK(parse_graph("from,to\nA,\"\"\"A\"\"\"").names() == Names{"A", "\"A\""});
  CHECK(parse_graph("Zo\u00EB a\nZoe\u0308 b\na b").dimension() == 3);
  std::string warning;
  CHECK(parse_graph("\u00C9va b\n\u00E9va b", {.warn = [&](const std::string& text) { warning = text; }}).dimension() ==
        3);
  check_holds(warning, "differ only in case");
  static_cast<void>(parse_graph("1 2\n2 3\n3 l", {.warn = [&](const std::string& text) { warning = text; }}));
  check_holds(warning, "'l' is not");
}

TEST_CASE("a hypergraph has 1/(m-1)! at each permutation of an edge") {
  const Rational half = Rational(1) / 2;
  const Tensor star = Tensor::sparse(3, 7, {{{0, 1, 2}, half}, {{0, 3, 4}, half}, {{0, 5, 6}, half}}, true);
  for (const char* text : {"1 2 3\n1 4 5\n1 6 7", "a,b,c\na,d,e\nc,b,a\na,f,g", "3 7\n1 2 3\n1 4 5\n1 6 7",
                           ",p,q,r\n0,0,1,2\n1,0,3,4\n2,0,5,6"}) {
    INFO(std::string(text));
    CHECK(parse_hypergraph(text).terms().at(0) == star);
  }
  CHECK(near(solve(parse_hypergraph("1 2 3\n1 4 5\n1 6 7"), {.question = {.largest = 1}}).eigenvalues.at(0).value,
             std::cbrt(3), 1e-15));
  CHECK(parse_hypergraph("1 2 3 4 12", {.weight = "5"}).terms().at(0).at({3, 1, 0, 2}) == 2);
  check_holds(error_of([] { return parse_hypergraph("1 2 3\n1 2 4 5"); }), "same size");
  check_holds(error_of([] { return parse_hypergraph("1 2 2"); }), "twice");
}

}  // namespace
}  // namespace paretoeig::test
