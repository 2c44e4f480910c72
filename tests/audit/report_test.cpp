#include <doctest/doctest.h>
#include <fmt/core.h>

#include <string>

#include "judging.hpp"
#include "support/places.hpp"
#include "support/program.hpp"

namespace exact01::test {
namespace {

/// The report as one line, with single blanks.
std::string told(const Model& model, const CheckReport& report) {
  std::string text;
  for (const std::string& line : report_lines(model, report)) {
    for (const char c : line + " ") {
      if (c != ' ' || !text.ends_with(' ')) text += c;
    }
  }
  return text;
}

TEST_CASE("the report leads with the rows that conflict, not with printing noise") {
  const Model model = read_model(project_file("tests/data/check/hair.lp")).model;
  for (const AnswerClaim claim : {AnswerClaim::optimal, AnswerClaim::feasible}) {
    const CheckReport report =
        judged(model, read_answer(project_file("tests/data/check/hair.sol")), {.claim = claim});
    CHECK(report.conflict.value().rows == std::vector<std::size_t>{0, 1, 2});
    CHECK(report.model_status == Status::infeasible);
    CHECK(told(model, report)
              .starts_with("refuted: the answer's point is not feasible (negligible) conflict"));
    CHECK_FALSE(contains(told(model, report), "side"));
  }
}

TEST_CASE("a coefficient that the export cut is named") {
  const Model model = read_model(project_file("examples/models/lots.lp")).model;
  const CheckReport report =
      judged(model, read_answer(project_file("examples/answers/lots.cbc.sol")));
  CHECK_FALSE(report.conflict);
  CHECK(report.point_conflict.value().rows.size() == 6);
  CHECK(contains(told(model, report), "92.7835051546 in row link_0 looks like 9000/97"));
  CHECK_FALSE(contains(told(model, report), "61.8556701031 in row"));
}

TEST_CASE("a big M is named with the M that would suffice") {
  const auto advice = [](const std::string& rows, const std::string& open) {
    const Model model =
        lp_model("Minimize\n 2 x + 3 z + 10 open\nSubject To\n" + rows + "Binaries\n open\nEnd\n");
    return told(model,
                judged(model, "x 40.0\nz 0.0\nopen " + open, {.claim = AnswerClaim::optimal}));
  };
  const std::string link = " link: x - 100000000 open <= 0\n";
  CHECK(contains(advice(link + " need: x + z = 40\n", "4e-7"),
                 "Lower the 100000000 of open in row link to 40,"));
  // The optimum is 90, and x costs 2.
  CHECK(contains(advice(link + " need: x + z >= 40\n", "0"), "of open in row link to 45,"));
  CHECK(contains(advice(" link: x + 100000000 open <= 100000000\n need: x + z = 40\n", "0.9999996"),
                 "link to 40 and its side to 40,"));
  CHECK_FALSE(contains(advice(" link: x - 50 open <= 0\n need: x + z = 40\n", "0"), "Lower the"));
}

TEST_CASE("the gap and the tolerance that are advised do accept the answer") {
  const Model model = lp_model(
      "Minimize\n 1000 a + 1003 b\nSubject To\n r: a + b >= 1\n s: 3 y = 1\nBinaries\n a b\nEnd\n");
  const std::string worse = optimal_answer("1003", "b 1\ny 1/3");
  CHECK(contains(told(model, judged(model, worse)), "use --gap 0.003."));
  CHECK(outcome_of(model, worse, {.gap = ratio(3, 1000)}) == "certified");
  const std::string loose = optimal_answer("1000", "a 1\ny 0.33334");
  CHECK(contains(told(model, judged(model, loose)), "use --tolerance 2e-05."));
  CHECK(outcome_of(model, loose, {.tolerance = ratio(2, 100'000)}) == "within-tolerance");
}

TEST_CASE("the second line says if the point judged is not the printed one") {
  const Model model = lp_model("Minimize\n y\nSubject To\n r: 3 y + n = 2\nBinaries\n n\nEnd\n");
  for (const std::string answer : {"n 1\ny 0.333333", "n 0.9999999\ny 1/3"}) {
    CHECK(contains(report_lines(model, judged(model, answer)).at(1), "not the printed point"));
  }
  CHECK_FALSE(contains(told(model, judged(model, "n 1\ny 1/3")), "not the printed point"));
}

TEST_CASE("close values are told apart, and long fractions are left out") {
  const Model model = lp_model(
      "Minimize\n 2500000000 + y\nSubject To\n r: 98765432109877 y >= 41234567890123457\nEnd\n");
  const std::string text =
      told(model, judged(model, "y 417.51", {.claim = AnswerClaim::optimal, .strict = true}));
  CHECK(contains(text,
                 "objective 2500000417.51 optimality the proved optimum is about 2500000417.5,"));
  CHECK_FALSE(contains(text, "/"));
}

}  // namespace
}  // namespace exact01::test
