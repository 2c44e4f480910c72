#include "exact01/audit/prover.hpp"

#include <doctest/doctest.h>

#include "judging.hpp"

namespace exact01::test {
namespace {

/// The optimum is 1.
Model at_least_one_model() {
  return lp_model("Minimize\n x\nSubject To\n r: x >= 1\nEnd\n");
}

/// What a broken solver might say, with the proof that fits the true optimum.
Result optimum_at(const audit::Prover& prover, const Rational& value) {
  Result result{.status = Status::optimal, .solution = Point{value}, .objective = value};
  result.certificate = prover.certificate_for(*result.solution);
  result.certificate->claim = Claim::optimal;
  result.certificate->proof = {CloseStep{{{0, -1}, {1, 1}}}};
  return result;
}

TEST_CASE("no false result of the solver gets past the prover") {
  const Model model = at_least_one_model();
  audit::Prover prover(model, {}, Budget());
  CHECK_THROWS_AS(prover.confirm({0}), InternalFault);
  prover.remember(optimum_at(prover, 2));
  CHECK_THROWS_WITH_AS(prover.solve({}, Budget()), doctest::Contains("rejects"), InternalFault);

  Result boastful = optimum_at(prover, 1);
  boastful.solution = Point{2};
  prover.remember(boastful);
  CHECK_THROWS_WITH_AS(prover.solve({}, Budget()), doctest::Contains("says more"), InternalFault);

  prover.remember(optimum_at(prover, 1));
  CHECK(prover.solve({}, Budget())->status == Status::optimal);
}

TEST_CASE("a proof that there is no time to check decides nothing") {
  const Model model = at_least_one_model();
  const Limits spent{.seconds = 0};
  audit::Prover prover(model, {.limits = spent}, Budget(spent));
  Result result = optimum_at(prover, 1);
  Proof& proof = result.certificate->proof;
  proof.insert(proof.begin(), BoundStep{{{0, -1}}, {0}});
  prover.remember(result);
  const auto checked = prover.solve({}, Budget());
  CHECK(checked->status == Status::undecided);
  CHECK(checked->certificate->claim == Claim::feasible);
}

}  // namespace
}  // namespace exact01::test
