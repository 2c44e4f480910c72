#include <doctest/doctest.h>

#include <string>
#include <utility>
#include <vector>

#include "answer_samples.hpp"

namespace exact01::test {
namespace {

TEST_CASE("dictionaries as Python, R and Julia print them") {
  for (const std::string text :
       {"{'a': 2.0, 'b': 0.5}",
        "{'a': np.float64(2.0),\n 'b': np.float64(0.5)}\n",
        ">>> values\n{'a': 2, 'b': Fraction(1, 2)}",
        "Out[7]: {'a': Decimal('2'), 'b': '1/2'}",
        "solution = {'a': 2.0, 'b': 0.5}",
        "[('a', 2.0), ('b', 0.5)]",
        R"([["a", 2], ["b", 0.5]])",
        "OrderedDict([('a', 2.0), ('b', 0.5)])",
        "dict_items([('a', 2.0), ('b', 0.5)])",
        "a    2.0\nb    0.5\ndtype: float64\n",
        "a    2.0\nb    0.5\nName: x, dtype: float64\n",
        "c(a = 2L, b = 0.5)",
        "> x\n  a   b \n2.0 0.5 \n",
        "  a\n2.0\n  b\n0.5\n",
        R"(Dict("a" => 2.0, "b" => 0.5))",
        "Dict{Symbol, Real}(:a => 2, :b => 1//2)",
        "(a = 2.0, b = 0.5)",
        "{'__dummy': None, 'a': 2.0, 'b': 0.5}\n>>> \n",
        "  name value\n1    a   2.0\n2    b   0.5\n",
        "# MIP start\na 2\nb 0.5\n",
        "julia> d\nDict{String, Float64} with 2 entries:\n  \"a\" => 2.0\n  \"b\" => 0.5\n"}) {
    CAPTURE(text);
    CHECK(reading_of(text) == "list feasible: a=2 b=1/2");
  }
  CHECK(reading_of("Dict(x[1,2] => 1.0, y => -0.0)") == "list feasible: x[1,2]=1 y=0");
  CHECK(reading_of("{'x_(1,_2)': True, \"it's\": False}") == "list feasible: x_(1,_2)=1 it's=0");
}

TEST_CASE("vectors as Python, numpy, R and Julia print them") {
  for (const std::string text :
       {"[2.0, 0.5, -0.0]", "[ 2.   0.5 -0. ]", "array([2. , 0.5, 0. ])", "(2, 0.5, 0)",
        "np.array([2, .5, 0])", "array([2.e+00, 5.e-01, 0.e+00], dtype=float32)",
        "array([2. , 0.5,\n       0. ], shape=(3,))", "[[2. ]\n [0.5]\n [0. ]]", "x = [2, 0.5, 0]",
        "[np.float64(2.0), np.float64(0.5), np.float64(0.0)]", "[1] 2.0 0.5 0.0",
        "> result\n$solution\n[1] 2.0 0.5\n[3] 0.0\n", "x <- c(2, 0.5, 0)", "Any[2, 1//2, 0]",
        "3-element Vector{Float64}:\n  2.0\n  0.5\n -0.0\n"}) {
    CAPTURE(text);
    CHECK(reading_of(text) == "bits feasible: #0=2 #1=1/2 #2=0");
  }
}

TEST_CASE("a printed status is the claim") {
  CHECK(reading_of("Status: Optimal\nx = 2.0\n") == "list optimal: x=2");
  CHECK(reading_of("x = 2.0\nstatus = OPTIMAL\n") == "list optimal: x=2");
  CHECK(reading_of("Status: Optimal\n[2.5 0. ]\n") == "bits optimal: #0=5/2 #1=0");
  CHECK(reading_of("Status: Infeasible\nx = 0.5\n") == "list infeasible: x=1/2");
  CHECK(reading_of("Optimal\nOptimal solution: [2.5 0. ]\nOptimal value: 4.0\n") ==
        "bits optimal 4: #0=5/2 #1=0");
  CHECK(reading_of("Status: Unbounded\n") == "list unbounded");
  CHECK(reading_of("Status: Not Solved\n") == "list none");
  CHECK(reading_of("status = 1\nx = 2\n") == "list feasible: status=1 x=2");
  CHECK(reading_of("Objective value: 4\nx = 2\n") == "list feasible: Objective value=4 x=2");
}

TEST_CASE("scipy's printed results") {
  CHECK(reading_of(
            "        message: Optimization terminated successfully. (HiGHS Status 7: Optimal)\n"
            "        success: True\n         status: 0\n            fun: -26.0\n"
            "              x: [ 2.000e+00  5.000e-01]\n mip_node_count: 1\n") ==
        "bits optimal: #0=2 #1=1/2");
  CHECK(reading_of("     fun: -26.0\n   slack: array([0.])\n  status: 0\n success: True\n"
                   "       x: array([2. ,\n 0.5])\n") == "bits optimal: #0=2 #1=1/2");
  CHECK(reading_of(" message: The problem is infeasible.\n success: False\n  status: 2\n"
                   "     fun: None\n       x: None\n") == "list infeasible");
}

TEST_CASE("what cannot be read for certain is refused, with its place") {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"array([1., 2., ..., 5.])", "a:1:16: values were left out here"},
      {"3-element Vector{Float64}:\n 1.0\n ⋮\n 2.0\n", "a:3:2: values were left out here"},
      {"3-element Vector{Float64}:\n 1.0\n 2.0\n", "a:1:1: 3 values are announced, but 2"},
      {"[1] 1 2\n[4] 3\n", "a:2:1: expected R's next line to start with [3]"},
      {"{(0, 1): 1.0}", "a:1:8: the key before this is not a variable's name"},
      {"{0: 1.0, 1: 2.0}", "a:1:3: the key before this is not a variable's name"},
      {"{'x': [1.0, 2.0]}", "a:1:13: either each value needs a name"},
      {"{'x': None}", "a:1:7: expected a finite number, but found 'None'"},
      {"{'x': 1.0, 'x': 2.0}", "a:1:13: 'x' already has a value"},
      {"[sqrt(2), 1]", "a:1:2: expected a finite number, but found 'sqrt'"},
      {"[[1.5, 2]", "a:1:10: the answer ends early"},
      {"[1.5, 2)", "a:1:8: this bracket closes nothing"},
      {"     [,1] [,2]\n[1,]    1    0\n", "a:1:6: a matrix does not say"},
      {"2×2 Matrix{Float64}:\n 1.0  0.0\n 0.0  1.0\n", "a:1:1: a matrix does not say"},
      {"array([])", "a:1:1: the answer holds no values"},
      {"Status: Optimal\n", "a:1:16: the answer says 'Optimal' but gives no values"}};
  for (const auto& [text, message] : cases) {
    CHECK(reading_of(text).substr(0, message.size()) == message);
  }
}

TEST_CASE("digits that show no rounding are granted none") {
  const auto room = [](const std::string& text) {
    const Answer answer = answer_from(text);
    const PrintedNumber& number = answer.values->front().number;
    return number.highest() - number.value;
  };
  for (const std::string text :
       {"a 100.0", "a 1.0e9", R"({"a": 100})", R"({"a": 100.5})", "[12345.6, 1]", "{'a': 12.25}",
        "a 100.25\nb 31.099909219083646"}) {
    CAPTURE(text);
    CHECK(room(text) <= answer_from(text).values->front().number.value * power(10, -14));
  }
  CHECK(room("[100. 0.5]") == power(10, -8) / 2);
  CHECK(room("array([1.125e+06, 2.000e+00])") == power(10, -2) / 2);
  CHECK(room("a 100.5") == power(10, -3) / 2);
  CHECK(room("a 100.00") == power(10, -2) / 2);
  CHECK(room(R"({"a": 0.3333})") == power(10, -4) / 2);
}

}  // namespace
}  // namespace exact01::test
