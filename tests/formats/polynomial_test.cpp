#include "formats/polynomial/readers.hpp"
#include "fuzz/parsers.hpp"
#include "main/helpers.hpp"
#include "main/seeds.hpp"

namespace paretoeig::test {
namespace {

using Names = std::vector<std::string>;

TEST_CASE("a polynomial's tensor shares each coefficient among the permutations of its index") {
  const Problem problem = parse_polynomial("x**4 - 3*x**2*y**2 + 0.1*x*y*z**2");
  const Tensor& a = problem.terms().at(0);
  CHECK((problem.form() == Form::a_minus_lambda_b && problem.names() == Names{"x", "y", "z"}));
  CHECK(problem.terms().at(1) == -Tensor::identity(4, 3));
  CHECK((a.at({0, 0, 0, 0}) == 1 && a.at({1, 0, 0, 1}) == Rational(-1) / 2 && a.at({2, 1, 2, 0}) == Rational(1) / 120));
  CHECK(a.nonzero_count() == 19);
  CHECK(problem.how_read() == "the text (a polynomial of degree 4 in x, y, z)");
}

TEST_CASE("each program's way to print a polynomial gives the same problem") {
  const std::string expected = parse_polynomial("x^3 - (3/2)*x*y^2 + y^3/1000").fingerprint();
  for (const char* text : {
           "x**3 - 3*x*y**2/2 + 0.001*y**3",
           "Poly(x**3 - 3/2*x*y**2 + 1/1000*y**3, x, y, domain='QQ')",
           "x[0]**3 - 1.5*x[0]*x[1]**2 + 1.0e-3*x[1]**3",
           "x^3 - (3 x y^2)/2 + y^3/1000",
           "Out[7]//InputForm= x^3 - 3/2 x y^2 + 1.`20.*^-3 y^3",
           "V[x_, y_] := x^3 - 1.5 x y^2 + (* small *) 10^-3 y^3;",
           "Subscript[x, 1]^3 - 3/2 Subscript[x, 1] Subscript[x, 2]^2 + Subscript[x, 2]^3/1000",
           "x[[1]]^3 - 3/2 x[[1]] x[[2]]^2 + \\\n x[[2]]^3/1000",
           "\\[Alpha] (\\[Alpha]^2 - 3/2 \\[Beta]^2) + (\\[Beta]/10)^3",
           "\nans =\n \nx^3 - (3*x*y^2)/2 + y^3/1000\n",
           "% a cubic\nf = x(1).^3 - 3.*x(1).*x(2).^2./2 ...\n + 1e-3*x(2)^3;",
           "i3 : toString f\n\no3 = x_0^3-(3/2)*x_0*x_1^2+(1/1000)*x_1^3\n\no3 : R",
           "x_(1,2)^3-(3/2)*x_(1,2)*x_(1,10)^2+(1/1000)*x_(1,10)^3",
           "x_{9}^3 - 1.5x_{9}x_{10}^2 + .001x_{10}^3",
           "φ₂³ − 1.5·φ₂·φ₁₀² + φ₁₀³/1000",
           "\xEF\xBB\xBF# a cubic\r\nx^3\r\n- 3/2*x*y^2\r\n+ y^3/1000\r\n",
           "(x + 1)^3 - 3*x*(x + 1) - 1 - -(-3/2*x*y^2) + (y^3)^1/10^3",
       }) {
    INFO(text);
    CHECK(parse_polynomial(text).fingerprint() == expected);
  }
}

TEST_CASE("variables come in their natural order, or as they are listed") {
  CHECK(parse_polynomial("x10*x2 + x1^2 + B*a").names() == Names{"a", "B", "x1", "x2", "x10"});
  const Problem listed = parse_polynomial("h*s*E + 2*h^3", {.variables = {"s", "h", "unused", "E"}});
  CHECK((listed.names() == Names{"s", "h", "unused", "E"} && listed.terms().at(0).at({1, 1, 1}) == 2));
}

TEST_CASE("parameters may divide and be exponents, and may make the polynomial zero") {
  const Parameters values{{"g", Rational(1) / 3}, {"k", 2}};
  CHECK(parse_polynomial("x^k/g + g(x - y)^2", {.parameters = values}).fingerprint() ==
        parse_polynomial("3*x^2 + (x - y)^2/3").fingerprint());
  CHECK(parse_polynomial("g*x^4 + g^2*y^4", {.parameters = {{"g", 0}}}).terms().at(0) == Tensor::zero(4, 2));
}

TEST_CASE("what is no homogeneous polynomial is refused, with its place") {
  for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
           {"x^4 + y^4 +\n  a*x^2*y^2",
            "line 2, column 3: the polynomial is not homogeneous: the term in a*x^2*y^2 has degree 5"},
           {"x^2 + y^2 - 1", "column 13: the polynomial is not homogeneous: the term in 1 has degree 0"},
           {"x^2 + sqrt(2)*y^2", "column 7: sqrt is an unknown function"},
           {"x^2 + Sqrt[2] y^2", "column 7: Sqrt is an unknown function"},
           {"x^3 + cos (x) y", "cos is an unknown function"},
           {"x*(x + y) + f(x)", "column 13: f is an unknown function"},
           {"pi*x**2 + pi*y**2", "pi may be a constant"},
           {"S(1)/2*x**2", "S(1) may be a constant"},
           {"x^2*1i + y^2*2i", "may be imaginary"},
           {"x^3/y", "column 4: this divides by a variable"},
           {"x^2/(1 - 1)", "divides by zero"},
           {"x^4*x^-2", "negative exponent"},
           {"x^2.5", "not a whole number"},
           {"x^y", "not a whole number"},
           {"x^2^3", "which of two powers"},
           {"2e-3f^2", "may be a variable"},
           {"      2    2\no3 = x  + y", "line 2, column 4"},
           {" 2    2\nx  + y", "exponents stand on a line of their own"},
           {"x^2 + y^2\nx*y", "line 2, column 1: the line does not go on with an operator"},
           {"a = 2; a*x^2", "more follows the semicolon"},
           {"x^2 + y^2 >= 2*x*y", "column 11: this is a relation"},
           {"1,5*x^2", "column 2"},
           {"(x + y^2", "column 1: this bracket is never closed"},
           {"x^2)", "never opened"},
           {"x^2 +", "column 6: a number, a name or an opening bracket is expected"},
           {"|x|^2", "'|' is no part of a polynomial"},
           {"Poly(x**2 + 2*y**2, x, y, modulus=3)", "relation"},
           {"x + y", "has degree 1"},
           {"", "holds no polynomial"},
           {"x^33", "the degree is past the limit of 32"},
           {"(a+b+c+d+e+f+g+h+j+k)^8*(l+m+n+o+p+q+r+s+t)^8", "column 24: the expansion is past the limit"},
           {"((9^9999)^9999)*x^2", "past the limit of 65536 bits"},
           {std::string(100'000, '(') + "x", "brackets are open"},
       })
    check_holds(error_of([&own = text] { return parse_polynomial(own); }), cause);
  check_holds(error_of([] { return parse_polynomial("x*y", {.variables = {"x"}}); }),
              "y is neither among the variables");
  check_holds(error_of([] { return parse_polynomial("x*x", {.variables = {"x", "x"}}); }), "listed twice");
  check_holds(error_of([] { return parse_polynomial("x*x", {{"x"}, {{"x", 1}}}); }), "both a variable and a parameter");
}

TEST_CASE("a table of parameters is read by its headings, and a bad row spoils only itself") {
  const Names symbols{"a", "k", "x"};
  std::string warnings;
  const ReadOptions options{.warn = [&](const std::string& text) { warnings += text; }};
  const auto rows =
      parse_parameters("Scan of a\n;k;a;remark\n0;1;0,5;first\n\n1;2;;\n2;3;1/3\n3;4;nan\n", symbols, options);
  REQUIRE(rows.size() == 4);
  CHECK((rows[0].line == 3 && rows[0].values == Parameters{{"a", Rational(1) / 2}, {"k", 1}}));
  check_holds(rows[1].error, "line 5: has no value for a");
  CHECK(rows[2].values == Parameters{{"a", Rational(1) / 3}, {"k", 3}});
  CHECK((!rows[3].error.empty() && rows[3].values.empty()));
  check_holds(warnings, "'remark' is no symbol");
  check_holds(parse_parameters("a k\n\"1\" 2 3\n", symbols, {})[0].error, "has 3 cells, but there are 2 headings");
  check_holds(error_of([&] { return parse_parameters("1,2\n3,4\n", symbols, {}); }), "has no heading that is a symbol");
  check_holds(error_of([&] { return parse_parameters("a,a\n3,4\n", symbols, {}); }), "two columns for a");
}

TEST_CASE("property: a damaged polynomial is refused or read, and never causes a fault") {
  for_each_seed([](Random& random) {
    std::string text = "V[x_] := (a x[1] - 2.5`3*^1 Subscript[y, 2])^3/7 + (* c *) z₁²·\\[Mu] ...\n - x(2).^3;";
    for (int round = 0; round < 20; ++round) {
      const std::string part = text.substr(random.integer(0, 40), random.integer(0, 3));
      text.replace(random.integer(0, static_cast<int>(text.size())), random.integer(0, 1), part);
      INFO(text);
      CHECK_NOTHROW(is_accepted([&] { return parsers().at("polynomial")(text), 0; }));
    }
  });
}

}  // namespace
}  // namespace paretoeig::test
