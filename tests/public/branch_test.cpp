#include <doctest/doctest.h>

#include <map>
#include <string>

#include "exact01/checker/verify.hpp"
#include "exact01/formats/model_file.hpp"
#include "exact01/number/number_text.hpp"
#include "exact01/solve/solve.hpp"
#include "support/program.hpp"

namespace exact01::test {
namespace {

struct BranchRun {
  std::string known;  ///< The optimum in the index of the public files, or "infeasible".
  Result result;
  Verification verification;
};

BranchRun run_branch_on(const std::string& name, SolveOptions options = {}) {
  constexpr std::size_t optimum_column = 10;
  BranchRun run;
  for (const auto& cells : table_rows(shared_file("public/index.tsv"))) {
    if (cells[0] == name) run.known = cells[optimum_column];
  }
  const Model model = read_model(shared_file("public/" + name)).model;
  options.method = Method::branch;
  options.reductions = true;
  options.limits.threads = 1;
  run.result = solve(model, options);
  REQUIRE(run.result.certificate);
  run.verification = verify(model, *run.result.certificate, {.limits = {.threads = 1}});
  CHECK_MESSAGE(run.verification.accepted(), run.verification.detail);
  return run;
}

}  // namespace

TEST_CASE("branch and bound proves the public instances at their known values") {
  for (const std::string name :
       {"p0033.mps", "enigma.mps", "lseu.mps", "stein27.mps", "stein27_inf.lp", "misc03.mps",
        "flugpl.mps", "egout.mps", "queen13_inf.opb", "p0548.mps"}) {
    CAPTURE(name);
    const BranchRun run = run_branch_on(name);
    CHECK(run.result.status == (run.known == "infeasible" ? Status::infeasible : Status::optimal));
    CHECK(run.result.objective == parse_number(run.known));
  }
}

TEST_CASE("models with fixed charges, covers and symmetry are proved at the catalogue's values") {
  std::size_t proved = 0;
  for (const auto& cells : table_rows(shared_file("miplib3/optima.tsv"))) {
    if (!contains("blend2 fixnet6 gesa2_o mitre p2756 pp08a qnet1_o rgn set1ch vpm2", cells[0]))
      continue;
    CAPTURE(cells[0]);
    const Model model = read_model(shared_file("miplib3/" + cells[0] + ".mps.gz")).model;
    const Result result = solve(model, {.limits = {.threads = 1}});
    REQUIRE(result.status == Status::optimal);
    CHECK(nearest_double(*result.objective) == doctest::Approx(std::stod(cells[1])).epsilon(2e-6));
    CHECK(verify(model, *result.certificate).accepted());
    // qnet1_o has a large optimal face, on which splits alone go on for ever.
    const auto& statistics = result.runs.back().statistics;
    CHECK(std::map(statistics.begin(), statistics.end()).at("nodes") < 5000);
    ++proved;
  }
  CHECK(proved == 10);
}

TEST_CASE("the market share instances are proved with at most one replay") {
  for (const std::string name : {"ms_03_050_002.lp", "markshare_4_0.mps", "markshare_5_0.mps",
                                 "markshare1.mps", "markshare2.mps"}) {
    CAPTURE(name);
    const BranchRun run = run_branch_on(name);
    CHECK(run.result.status == Status::optimal);
    CHECK(run.result.objective == parse_number(run.known));
    CHECK(run.verification.replays <= 1);
  }
}

TEST_CASE("pk1 gets a true range") {
  const BranchRun run = run_branch_on("pk1.mps", {.sufficient_bound = 2});
  REQUIRE(run.result.bound);
  REQUIRE(run.result.objective);
  CHECK(*run.result.bound >= 2);
  CHECK(*run.result.bound <= *parse_number(run.known));
  CHECK(*run.result.objective >= *parse_number(run.known));
}

}  // namespace exact01::test
