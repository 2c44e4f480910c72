#include <doctest/doctest.h>

#include <string>

#include "exact01/formats/model_file.hpp"
#include "solve/branch/certified.hpp"
#include "support/places.hpp"
#include "support/program.hpp"

namespace exact01::test {
namespace {

/// The result for an LP file with this objective, rows and further sections.
Result result_of(const std::string& objective, const std::string& rows,
                 const std::string& rest = "", const BranchSetup& setup = {}) {
  return certified(lp_model(objective + "\nSubject To\n" + rows + "\n" + rest + "\nEnd\n"), setup)
      .result;
}

BranchSetup counting() {
  return {.options = {.count = true}};
}

}  // namespace

TEST_CASE("the models on which other solvers are wrong") {
  for (const auto& cells : table_rows(project_file("tests/data/wrong-answers/expected.tsv"))) {
    if (!contains(cells[4], ".cbc.sol")) continue;
    CAPTURE(cells[0]);
    const Model model = read_model(project_file("tests/data/wrong-answers/" + cells[0])).model;
    const Result result = certified(model).result;
    CHECK(result.status == (cells[1] == "optimal" ? Status::optimal : Status::infeasible));
    CHECK((result.objective ? to_text(*result.objective) : "-") == cells[2]);
    if (!cells[0].starts_with("eq_")) {
      CHECK(to_text(certified(model, counting()).result.count.value_or(-1)) == cells[3]);
    }
  }
}

TEST_CASE("models with nothing in them") {
  Model model;
  CHECK(certified(model).result.status == Status::feasible);
  CHECK(certified(model, counting()).result.count == 1);
  model.set_objective(Sense::maximise, {}, 7);
  CHECK(certified(model).result.objective == 7);
  model.add_row("never", {}, Relation::at_least, 1);
  CHECK(certified(model).result.status == Status::infeasible);
  CHECK(certified(model, counting()).result.count == 0);
}

TEST_CASE("domains and rows that hold no value") {
  Model model;
  model.add_continuous("free", Bound(), Bound());
  model.set_objective(Sense::minimise, {{0, 1}});
  SUBCASE("crossed bounds") {
    model.add_continuous("x", Rational(2), Rational(1));
  }
  SUBCASE("no integer between the bounds") {
    model.add_integer("x", ratio(1, 3), ratio(2, 3));
  }
  SUBCASE("no member between the bounds") {
    model.variables.push_back({"x", true, Rational(2), Rational(4), {1, 5}});
  }
  SUBCASE("every member below the bounds") {
    model.variables.push_back({"x", true, Rational(9), Bound(), {1, 5}});
  }
  SUBCASE("crossed sides") {
    model.rows.push_back({"r", {{0, 1}}, Rational(1), Rational(0)});
  }
  CHECK(certified(model).result.status == Status::infeasible);
  CHECK(certified(model, counting()).result.count == 0);
}

TEST_CASE("an unbounded model gets a point and a ray") {
  const Result result = result_of("Maximize\n x + y", "3 x - 7 y = 2", "General\n x y");
  CHECK(result.status == Status::unbounded);
  REQUIRE(result.ray);
  CHECK(3 * (*result.ray)[0] == 7 * (*result.ray)[1]);
  CHECK(result_of("Minimize\n x", "x - y <= 1", "Bounds\n x free").status == Status::unbounded);
}

TEST_CASE("an unbounded relaxation does not make a model unbounded") {
  CHECK(result_of("Maximize\n z", "3 x + 5 y = 7\n z - x >= 0", "General\n x y").status ==
        Status::infeasible);
}

TEST_CASE("integers without bounds") {
  const std::string free = "Bounds\n x free\n y free\n z free\nGeneral\n x y z";
  const BranchSetup setup{.options = {.limits = {.seconds = 10}}};
  const auto solved = [&](const std::string& objective, const std::string& rows) {
    Result result = result_of(objective, rows, free, setup);
    CHECK(result.status != Status::undecided);
    return result;
  };
  CHECK(solved("Minimize\n z", "2 x - 2 y + 4 z = 1").status == Status::infeasible);
  CHECK(solved("Minimize\n z", "3 x - 3 y >= 1\n 3 x - 3 y <= 2").status == Status::infeasible);
  CHECK(solved("Minimize\n z", "x - y >= 1\n y - x >= 1").status == Status::infeasible);
  CHECK(solved("Minimize\n z", "6 x + 10 y - z = 0\n z >= 1").objective == 2);
  // x is both even and odd, which no single row shows.
  CHECK(solved("Minimize\n z", "x - 2 y = 0\n x - 2 z = 1").status == Status::infeasible);
  // The same through a continuous variable, which is no integer by itself.
  CHECK(solved("Minimize\n z", "3 w - 2 y + 2 x = 0\n 3 w - 2 z = 1").status == Status::infeasible);
  // By the Chinese remainder theorem: 3 modulo 7 and 4 modulo 11.
  CHECK(solved("Minimize\n x", "x - 7 y = 3\n x - 11 z = 4\n x >= 0").objective == 59);
}

TEST_CASE("splits do not creep along a wide variable") {
  const BranchSetup setup{.options = {.limits = {.seconds = 10}}};
  // Modulo 9 the row needs y = 4, and the relaxation never makes y fractional.
  CHECK(result_of("Minimize\n y", "9 x + 2000 y + 900 z = 881",
                  "Bounds\n x free\n y <= 2\n z free\nGeneral\n x y z", setup)
            .status == Status::infeasible);
  // The integers make an even number, so 3 w is at most 8.
  const Result result = result_of("Maximize\n w", "6 x - 8 y + 3 w = 54",
                                  "Bounds\n x free\n y free\n 2 <= w <= 3\nGeneral\n x y", setup);
  CHECK(result.status == Status::optimal);
  CHECK(result.objective == ratio(8, 3));
}

TEST_CASE("numbers beyond doubles") {
  const Result result =
      result_of("Maximize\n 1e400 x + 1e-400 y",
                "1e-400 x + 1e-400 y <= 3.5e-400\n 1e400 x <= 2.5e400", "General\n x");
  CHECK(result.objective == 2 * power(10, 400) + ratio(3, 2) * power(10, -400));

  Model model;
  model.add_integer("x", power(10, 400), Bound());
  model.add_integer("y", Bound(), Bound());
  model.add_row("r", {{0, 1}, {1, -7}}, Relation::equal, 0);
  model.set_objective(Sense::minimise, {{0, 1}});
  // 10^400 is 4 modulo 7.
  CHECK(certified(model).result.objective == power(10, 400) + 3);
}

TEST_CASE("a linear program that cycles under the largest-coefficient rule") {
  // Beale's example.
  const Result result =
      result_of("Minimize\n -0.75 a + 150 b - 0.02 c + 6 d",
                "0.25 a - 60 b - 0.04 c + 9 d <= 0\n 0.5 a - 90 b - 0.02 c + 3 d <= 0\n c <= 1", "",
                {.lp_solver = nullptr});
  CHECK(result.objective == ratio(-1, 20));
}

TEST_CASE("counting stops at a variable with infinitely many values, and names it") {
  const Result continuous = result_of("Minimize\n x", "x + flow <= 3", "General\n x", counting());
  CHECK(continuous.stop == StopCause::beyond_method);
  CHECK(contains(continuous.cause, "flow is continuous"));
  CHECK_FALSE(continuous.count);
  const Result unbounded =
      result_of("Minimize\n x", "x - far <= 3\n x <= 2", "General\n x far", counting());
  CHECK(unbounded.stop == StopCause::beyond_method);
  CHECK(contains(unbounded.cause, "far has no upper bound"));
}

TEST_CASE("counting sees through variables that only look infinite") {
  // Each x from 0 to 6 fixes y and z.
  CHECK(result_of("Minimize\n y", "2 y + 2 z - x = 0\n 3 y - 3 z - x = 0\n x <= 6",
                  "Bounds\n y free\n z free\nGeneral\n x", counting())
            .count == 7);
  // |x| + |y| ≤ 2 has 1 + 4 + 8 points.
  CHECK(result_of("Minimize\n x", "x + y <= 2\n x + y >= -2\n x - y <= 2\n x - y >= -2",
                  "Bounds\n x free\n y free\nGeneral\n x y", counting())
            .count == 13);
}

TEST_CASE("a box on which every row holds is counted as a product") {
  Model model;
  for (int j = 0; j < 100; ++j) model.add_binary("x" + std::to_string(j));
  model.add_row("r", {{0, 1}, {1, 1}}, Relation::at_most, 1);
  model.set_objective(Sense::maximise, {{0, 2}, {1, 3}, {50, 1}, {51, -1}});
  const Result result = certified(model, counting()).result;
  CHECK(result.count == 3 * (Integer(1) << 98));
  CHECK(result.objective == 4);
}

}  // namespace exact01::test
