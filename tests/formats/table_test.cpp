#include <string>

#include "exact01/formats/table/root_sum.hpp"
#include "formats/reading.hpp"
#include "support/enumeration.hpp"
#include "support/places.hpp"

namespace exact01::test {
namespace {

std::string table_domain(const std::string& cell) {
  const std::string text = reading("m.csv", ",x\ndomain," + cell + "\nr,0,=,0\n");
  return text.starts_with("0 = 0; ") ? text.substr(7) : text;
}

/// Each root of the sum with its multiple.
std::string parts_of(const std::string& text) {
  const std::optional<RootSum> sum = parse_root_sum(text);
  if (!sum) return "no sum";
  std::string parts;
  for (const RootPart& part : split_by_root({*sum})) {
    parts += (parts.empty() ? "" : " ") + to_text(part.multiples.at(0).coefficient) + "√" +
             to_text(part.radicand);
  }
  return parts;
}

}  // namespace

TEST_CASE("table: the ways people lay one out give the same model") {
  for (const char* text : {
           ",x,y,relation,rhs\nmax,1,2.5,,\ncap,3,,<=,4\n",
           "x,y\n3,0,<=,4\n1,5/2,Maximise\n",
           "My plan, draft "
           "2\n\n,,,,\nConstraint,x,y,Sign,Limit,Note\nprofit,1,2.5,MAX\n\n1,3,0,≤,4,tight\n",
           "sep=;\nitem;x;y;;\nmaximize:;1;2,5;;\nweight;3;0;=<;4,0\n",
           "\t\tx\ty\n\tobjective\t1\t2.5\t\tmax\n\tcap\t3\t0\tle\t4\t\t\n",
           "\"name\",\"x\",\"y\",\"type\",\"b\"\n\"max\",\"1\",\"2,5\",\"\",\"\"\n\"a, "
           "\"\"b\"\"\", 3 , 0 ,\"'<=\",4",
       }) {
    CAPTURE(std::string(text));
    CHECK(reading("m.csv", text) == "max 1 x 5/2 y; 3 x <= 4; x int 0..1; y int 0..1");
  }
}

TEST_CASE("table: domains") {
  CHECK(table_domain("") == "x int 0..1");
  CHECK(table_domain("Binary") == "x int 0..1");
  CHECK(table_domain("-2..5") == "x int -2..5");
  CHECK(table_domain("1 to inf") == "x int 1..");
  CHECK(table_domain("integer") == "x int 0..");
  CHECK(table_domain("{5,-1,3}") == "x int -1..5 -1 3 5");
  CHECK(table_domain("\"{5; 3 3}\"") == "x int 3..5 3 5");
  CHECK(table_domain("continuous") == "x real 0..");
  CHECK(table_domain("real [0.5, 7/3]") == "x real 1/2..7/3");
  CHECK(table_domain("free") == "x real ..");
  CHECK(table_domain("0..1.5") == "m.csv:2:8: write 'integer' or 'continuous' before '0..1.5'");
  CHECK(table_domain("[0,1]").starts_with("m.csv:2:8: write 'integer' or 'continuous'"));
  CHECK(table_domain("{0.5}") == "m.csv:2:8: a set of values may hold only integers");
  CHECK(table_domain("5").starts_with("m.csv:2:8: expected a domain"));
}

TEST_CASE("table: a mark that may be decimal or for thousands is never guessed") {
  CHECK(reading("m.csv", "x;y\n1,250;1.234,5;=;1 000 000\n")
            .starts_with("5/4 x 2469/2 y = 1000000;"));
  CHECK(reading("m.csv", "x,y\n1.250,\"1,234.5\",=,\"1,000,000\"\n")
            .starts_with("5/4 x 2469/2 y = 1000000;"));
  CHECK(reading("m.csv", "x;y\n1.250;0.5;=;1\n").starts_with("5/4 x 1/2 y = 1;"));
  check_refusal("m.csv", "x;y\n1.250;0,5;=;1\n", "m.csv:2:1: '1.250' is ambiguous");
  check_refusal("m.csv", "x;y\n1.250;2;=;1\n", "m.csv:2:1: '1.250' is ambiguous");
  check_refusal("m.csv", "x,y\n\"1,250\",2,=,1\n", "m.csv:2:1: '1,250' is ambiguous");
  check_refusal("m.csv", "x,y\n1,2,=,1,5\n", "m.csv:2:9: '5' stands beyond the right side");
}

TEST_CASE("table: slips are errors, never another model") {
  for (const std::string cell : {"2024-01-03", "(5)", "1 1/2", "5%", "1.2.3", "1/3/2024", "l"}) {
    check_refusal("m.csv", "x,y\n1,1,=,1\n" + cell + ",1,=,1\n", "m.csv:3:1: expected a number");
  }
  check_refusal("m.csv", "x,x\n1,1,=,1\n", "m.csv:1:3: two variables are named 'x'");
  check_refusal("m.csv", "x,y\n1,1,<,1\n1,1,=,1\n", "m.csv:2:5: expected =, <= or >= in column 3");
  check_refusal("m.csv", "x,y\n1,1,=,1\n1,1,=\n", "m.csv:3:5: this row has no right side");
  check_refusal("m.csv", "x,y,relation,rhs\nr,1,1,=,1\n", "the names are one column too far left");
  check_refusal("m.csv", "max,1,2\n,x,y\nr,1,1,=,1\n", "m.csv:1:1: this row must stand below");
  check_refusal("m.csv", ",x,y\nr,1,1,=,1\nmax weight,1,2,,5\n", "expected =, <= or >=");
  check_refusal("m.csv", "x,y,relation,rhs\n", "m.csv:1:1: no row has a relation");
  check_refusal("m.csv", "relation,rhs,x\n=,1,1\n", "m.csv:1:14: the columns must be in the order");
  check_refusal("m.csv", "1,1,=,1\n", "names the variables");
  check_refusal("m.csv", "x,y\n1,1,=,\"1\n", "m.csv:2:7: this quote is never closed");
}

TEST_CASE("sums of roots") {
  CHECK(parts_of("3*sqrt(2)+1") == "1√1 3√2");
  CHECK(parts_of("sqrt(2) + √8 - SQRT(18)").empty());
  CHECK(parts_of("(1+sqrt(5))/2") == "1/2√1 1/2√5");
  CHECK(parts_of("√2/2") == "1/2√2");
  CHECK(parts_of("1/sqrt(2)+sqrt(1/8)+sqrt(0.25)+sqrt(0)") == "1/2√1 3/4√2");
  CHECK(parts_of("(1+√2)(1-√2) + 2√2*√3") == "-1√1 2√6");
  for (const char* text : {"", "sqrt", "sqrt(2", "2 3", "1/2√3", "sqrt(2)+"})
    CHECK(parts_of(text) == "no sum");
  for (const char* text : {"sqrt(-1)", "√2/0", "1/(1+√2)", "sqrt(sqrt(2))"})
    CHECK_THROWS_AS(parts_of(text), NumberError);
  CHECK_THROWS_AS(parts_of(std::string(100'000, '(')), NumberError);
}

TEST_CASE("roots are classed without factoring") {
  // Mersenne primes, far beyond trial division.
  const Integer p = numerator(power(2, 127)) - 1;
  const Integer q = numerator(power(2, 89)) - 1;
  const auto root = [](const Integer& radicand) { return "sqrt(" + to_text(radicand) + ")"; };
  CHECK(parts_of(root(p * p * q) + "-" + to_text(p) + "*" + root(q)).empty());
  CHECK(parts_of(root(p * p)) == to_text(p) + "√1");
  CHECK(parts_of(root(p) + "-" + root(q)) == "1√" + to_text(p) + " -1√" + to_text(q));
}

TEST_CASE("table: a row with roots splits, but only where that is sound") {
  CHECK(reading("m.csv", "x,y\nsqrt(8),1+sqrt(2),=,3*sqrt(2)+1\nsqrt(4),0,<=,2\n") ==
        "1 y = 1; 2 x 1 y = 3; 2 x <= 2; x int 0..1; y int 0..1");
  check_refusal("m.csv", "x,y\n1,sqrt(2),<=,1\n",
                "m.csv:2:3: square roots are supported only in equality rows");
  check_refusal("m.csv", "x,y\n1,1,=,1\nsqrt(2),1,min\n", "only in equality rows");
  check_refusal("m.csv", "x,y\n1,0,=,sqrt(2)\nreal,binary\n",
                "m.csv:2:1: a row with square roots may have only integer");
}

TEST_CASE("the example tables") {
  // √2 + √8 = √18, while f is only close to it.
  CHECK(enumerate(read_model(project_file("examples/models/roots.csv")).model).points ==
        std::vector<Point>{{0, 0, 1, 1, 1, 0}, {1, 1, 0, 1, 1, 0}});
  // Two loaves, the cheese and six apples.
  CHECK(enumerate(read_model(project_file("examples/models/picnic.csv")).model).optimum == 27);
}

TEST_CASE("table: a row labelled max is a constraint only beside an objective") {
  check_refusal("m.csv", ",x,y\nmax,3,5,=,0\nc,2,1,<=,2\n",
                "m.csv:2:9: the row 'max' has a relation");
  CHECK(reading("m.csv", ",x\nmax,3,<=,4\ncost,1,min\n") == "min 1 x; 3 x <= 4; x int 0..1");
  const Model model =
      read_bytes("m.mps", "ROWS\n N obj\n L max\nCOLUMNS\n x max 1\nENDATA\n").model;
  CHECK(reading("m.csv", model_text(model, ModelFormat::table)) == "1 x <= 0; x real 0..");
}

TEST_CASE("table: remarks may be numbers, unless they could be decimals") {
  const ModelFile file =
      read_bytes("m.csv", ",x,y,relation,rhs,page\nmax,3,5,,,12\nc,2,1,<=,2,13\n");
  CHECK(outline(file.model) == "max 3 x 5 y; 2 x 1 y <= 2; x int 0..1; y int 0..1");
  CHECK(file.warnings.at(0).starts_with("m.csv:1:19: 'page' follows the right side"));
  check_refusal("m.csv", "x,relation,rhs,note\n1,<=,2\n1,>=,0,5\n", "m.csv:3:8: '5' stands beyond");
}

TEST_CASE("table: errors name a strict relation, a missing corner and a footnote") {
  check_refusal("m.csv", ",x,y\nmax,3,5\nc,2,1,<,3\n", "the strict relation '<'");
  check_refusal("m.csv", "x,y\nmax,3,5\nc,2,1,<=,2\n", "m.csv:1:1: these names are one too few");
  for (const std::string padding : {"", ",,,,"}) {
    check_refusal("m.csv", ",x,y\nc,2,1,<=,2\n\nSource: p. 12" + padding + "\n",
                  "m.csv:4:1: this row holds only 'Source: p. 12'");
  }
}

TEST_CASE("table: each part of a split row says which it is") {
  const Model model = read_bytes("m.csv", ",x,y\na,1,sqrt(2),=,1\nb,sqrt(4),1,=,2\n").model;
  REQUIRE(model.rows.size() == 3);
  CHECK(model.rows[0].name == "a.rational");
  CHECK(model.rows[1].name == "a.sqrt(2)");
  CHECK(model.rows[2].name == "b");
}

}  // namespace exact01::test
