#include <doctest/doctest.h>

#include <algorithm>
#include <string>

#include "judging.hpp"
#include "support/enumeration.hpp"
#include "support/places.hpp"
#include "support/random_models.hpp"

namespace exact01::test {
namespace {

using Part = CheckReport::Part;

/// The optimum is 1000, at a = 1. The other feasible points have 1001 (b) and 2001 (both).
Model cover_model() {
  return lp_model("Minimize\n 1000 a + 1001 b\nSubject To\n r: a + b >= 1\nBinaries\n a b\nEnd\n");
}

Answer exact_answer(const Model& model, const Point& point) {
  Answer answer{.claim = AnswerClaim::optimal, .values = std::vector<AnswerValue>()};
  for (std::size_t j = 0; j < point.size(); ++j) {
    answer.values->push_back({.name = model.variables[j].name, .number = {point[j]}});
  }
  return answer;
}

TEST_CASE("each real solver's answer gets the verdict that enumeration gave it") {
  const auto folder = project_file("tests/data/wrong-answers");
  const auto rows = table_rows(folder / "expected.tsv");
  REQUIRE(rows.size() == 36);
  for (const auto& row : rows) {
    CAPTURE(row[4]);
    const Model model = read_model(folder / row[0]).model;
    const CheckReport report = judged(model, read_answer(folder / row[4]));
    CHECK(outcome_of(report) == (row[5] == "refuted" ? row[6] : row[5]));
    CHECK(to_text(report.model_status) == row[1]);
    if (row[1] == "optimal") CHECK(to_text(report.best_objective.value()) == row[2]);
    CHECK(report.likely_causes.empty() == (row[5] == "certified"));
    CHECK(report_lines(model, report).size() <= 24);
  }
}

TEST_CASE("verdicts on awkward models agree with enumeration") {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    const Model model = awkward_equality_model(seed, 128);
    const Enumerated truth = enumerate(model);
    CHECK(outcome_of(judged(model, Answer{.claim = AnswerClaim::infeasible})) ==
          (truth.points.empty() ? "certified" : "feasible"));
    if (truth.points.empty()) continue;
    Dice dice(seed);
    Point point = truth.points[dice.below(truth.points.size())];
    if (!point.empty() && dice.one_in(2)) point[dice.below(point.size())] += dice.between(-1, 1);
    const bool feasible =
        std::find(truth.points.begin(), truth.points.end(), point) != truth.points.end();
    const char* if_feasible =
        objective_value(model, point) == truth.optimum ? "certified" : "suboptimal";
    CHECK(outcome_of(judged(model, exact_answer(model, point))) ==
          (feasible ? if_feasible : "violated"));
  }
}

TEST_CASE("the point, the objective and optimality are judged apart") {
  const CheckReport wrong_value = judged(cover_model(), optimal_answer("999", "a 1"));
  CHECK(outcome_of(wrong_value) == "objective");
  CHECK(wrong_value.feasibility == Part::holds);
  CHECK(wrong_value.value == Part::fails);
  CHECK(wrong_value.status == Part::holds);
  CHECK(wrong_value.certificate->objective == 1000);

  const CheckReport worse = judged(cover_model(), optimal_answer("1001", "b 1"));
  CHECK(outcome_of(worse) == "suboptimal");
  CHECK(worse.value == Part::holds);
  CHECK(worse.gap == 1);
  CHECK(worse.relative_gap == ratio(1, 1001));
  CHECK(worse.best_point == Point{1, 0});
  CHECK(worse.certificate->objective == 1000);
}

TEST_CASE("a gap is relative to the answer's objective, and is met exactly") {
  const std::string answer = optimal_answer("1001", "b 1");
  CHECK(outcome_of(cover_model(), answer, {.gap = ratio(1, 1001)}) == "certified");
  CHECK(outcome_of(cover_model(), answer, {.gap = ratio(1, 1002)}) == "suboptimal");
  const std::string within = "Optimal (within gap tolerance) - objective value 1001\n1 b 1 0\n";
  CHECK(outcome_of(cover_model(), within) == "certified");
  CHECK(outcome_of(cover_model(), within, {.gap = ratio(1, 1002)}) == "suboptimal");
  CHECK_THROWS_AS(judged(cover_model(), answer, {.gap = -1}), UsageError);
}

TEST_CASE("the claim comes from the file unless it is overridden") {
  CHECK(outcome_of(cover_model(), "b 1") == "certified");
  CHECK(outcome_of(cover_model(), "b 1", {.claim = AnswerClaim::optimal}) == "suboptimal");
  CHECK(outcome_of(cover_model(), "b 1", {.claim = AnswerClaim::infeasible}) == "feasible");
  const std::string unknown = "Status unknown - objective value 1000\n0 a 1 0\n";
  CHECK(outcome_of(cover_model(), unknown) == "undecided");
  CHECK(outcome_of(cover_model(), unknown, {.claim = AnswerClaim::optimal}) == "certified");
  CHECK_THROWS_AS(judged(cover_model(), "=infeas=", {.claim = AnswerClaim::feasible}), InputError);
}

TEST_CASE("claims about unbounded models") {
  const std::string claim = "This problem is unbounded\n";
  const Model open = lp_model("Maximize\n x\nSubject To\n r: x - 2 y = 0\nGenerals\n x y\nEnd\n");
  CHECK(outcome_of(open, claim) == "certified");
  CHECK(outcome_of(cover_model(), claim) == "bounded");
  CHECK(outcome_of(lp_model("Maximize\n x\nSubject To\n r: 2 y = 1\nGenerals\n y\nEnd\n"), claim) ==
        "infeasible");
  const CheckReport report = judged(open, optimal_answer("1000", "x 1000\ny 500"));
  CHECK(outcome_of(report) == "suboptimal");
  CHECK(is_feasible(open, report.best_point.value()));
  CHECK(report.best_objective > 1000);
}

TEST_CASE("a limit leaves optimality undecided, but not the point") {
  Model model = planted_model(1, 12, 110, 7);
  const std::size_t escape = model.add_binary("escape");
  for (Row& row : model.rows) row.terms.push_back({escape, *row.lower});
  model.set_objective(Sense::minimise, {{escape, 1}});
  const CheckReport report =
      judged(model, optimal_answer("1", "escape 1"), {.limits = {.seconds = 0.05}});
  CHECK(outcome_of(report) == "undecided");
  CHECK(report.feasibility == Part::holds);
  CHECK(report.status == Part::undecided);
  CHECK(report.stop == StopCause::time_limit);
  CHECK(outcome_of(model, "escape 1", {.limits = {.seconds = 0}}) == "certified");
}

TEST_CASE("names that do not fit the model are never zeros") {
  const auto refusal = [](const std::string& answer) -> std::string {
    try {
      return outcome_of(cover_model(), answer);
    } catch (const InputError& error) {
      return error.what();
    }
  };
  CHECK(refusal("a 1\nB 0\n") ==
        "a:2:1: the names do not match the model: only the answer has B; only the model has b");
  CHECK(
      refusal("Infeasible - objective value 0\n0 c 1 0\n").starts_with("a:2:3: the names do not"));
  for (const std::string cut :
       {"Optimal - objective value 0\n0 a 0 0\n", "# Objective value = 0\na 0\n",
        "s SATISFIABLE\nv -a\n", "s mip 0 1 o 0\nj 1 1\ne o f\n"}) {
    CHECK(refusal(cut).find("has no value for b") != std::string::npos);
  }
  CHECK(refusal("101") == "a:1:3: the answer has 3 values, but the model has 2 variables");
  CHECK(refusal("1 3 4").starts_with("a:1:3: this is a value for variable number 3"));
}

TEST_CASE("QOBLIB's answers fit both forms of its models") {
  const Model rows = parse_model(decode_source("m.dat", "1 3\n1 2 5 3\n")).model;
  const Model slacks = lp_model(
      "Minimize\n s#1\nSubject To\n r: 5 x#3 + x#1 + 2 x#2 + s#1 = 3\n"
      "Generals\n s#1\nBinaries\n x#1 x#2 x#3\nEnd\n");
  for (const Model* model : {&rows, &slacks}) {
    for (const std::string answer :
         {"110", "1 1 0", "1, 2", "# Objective value = 0\nx#1 1\nx#2 1\ns#1 0\n"}) {
      CAPTURE(answer);
      CHECK(outcome_of(*model, answer) == "certified");
    }
    CHECK(outcome_of(*model, "011") == "violated");
  }
}

}  // namespace
}  // namespace exact01::test
