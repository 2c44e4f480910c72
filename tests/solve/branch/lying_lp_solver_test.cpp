#include <doctest/doctest.h>

#include <cmath>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <vector>

#include "solve/branch/certified.hpp"
#include "solve/branch/mixed_models.hpp"
#include "support/random_models.hpp"

namespace exact01::test {
namespace {

using branch::LpResult;

enum class Vice { nudges, invents, claims_infeasible, returns_nan, truncates, throws };

/// Spoils every other answer of the LP solver's, so that lies are mixed with truths that earn
/// trust.
class Liar : public branch::LpSolver {
 public:
  Liar(Vice vice, std::uint64_t seed) : vice_(vice), dice_(seed) {}

  void load(const branch::Problem& problem) override {
    if (vice_ == Vice::throws && dice_.one_in(3)) throw std::runtime_error("cannot load");
    honest_->load(problem);
  }

  LpResult solve(const branch::LpRequest& request, const Budget& budget) override {
    LpResult result = honest_->solve(request, budget);
    if (dice_.one_in(2)) return result;
    if (vice_ == Vice::claims_infeasible) result.outcome = LpResult::Outcome::infeasible;
    if (vice_ == Vice::invents) {
      result.outcome = LpResult::Outcome::optimal;
      result.point.resize(request.lower.size());
      for (auto& basis_status : result.basis)
        basis_status = static_cast<branch::BasisStatus>(dice_.below(3));
    }
    if (vice_ == Vice::truncates) result.basis.resize(dice_.below(5));
    spoil(result.duals);
    if (dice_.one_in(2)) spoil(result.point);
    return result;
  }

  std::vector<double> tableau_row(std::size_t j) override {
    std::vector<double> duals = honest_->tableau_row(j);
    spoil(duals);
    return duals;
  }

 private:
  void spoil(std::vector<double>& values) {
    if (vice_ == Vice::throws)
      throw Stopped(StopCause::time_limit, "a limit of the LP solver's own");
    if (vice_ == Vice::truncates) values.resize(dice_.below(2 * values.size() + 1));
    for (double& value : values) {
      const auto random = static_cast<double>(dice_.between(-20, 20));
      if (vice_ == Vice::nudges) value += 1e-7 * random;
      if (vice_ == Vice::invents) value = random / 4;
      if (vice_ == Vice::returns_nan && dice_.one_in(3)) value = random < 0 ? NAN : HUGE_VAL;
    }
  }

  Vice vice_;
  Dice dice_;
  std::unique_ptr<branch::LpSolver> honest_ = branch::warm_solver();
};

BranchSetup lying(std::uint64_t seed) {
  constexpr std::uint64_t vices = 6;
  return {.lp_solver = [seed, made = std::uint64_t{0}]() mutable {
    return std::make_unique<Liar>(static_cast<Vice>(seed % vices), seed + made++);
  }};
}

}  // namespace

TEST_CASE("an LP solver that lies, throws or returns NaN changes no result") {
  for (std::uint64_t seed = 1000; seed < 1300; ++seed) {
    CAPTURE(seed);
    const Model model = small_mixed_model(seed);
    const std::optional<Rational> optimum = optimum_by_vertices(model);
    const Result result = certified(with_bounds_as_rows(model, seed), lying(seed)).result;
    CHECK(result.status != Status::undecided);
    CHECK(result.solution.has_value() == optimum.has_value());
    if (model.objective) CHECK(result.objective == optimum);
  }
}

TEST_CASE("lies about the tableau give no false cut") {
  for (std::uint64_t seed = 100; seed < 118; ++seed) {
    CAPTURE(seed);
    const Model model = medium_mixed_model(seed);
    const Result honest = certified(model).result;
    const Result misled = certified(model, lying(seed)).result;
    CHECK(misled.status == honest.status);
    if (honest.status == Status::optimal) CHECK(misled.objective == honest.objective);
  }
}

TEST_CASE("a model that leads Clp to a failing assertion if it is left alone") {
  const Model model = lp_model(R"(Maximize
 - 3 x0 - 2 x1 + 0 x2 + 0 x3 + 0 x4 - x5 + 0 x6 + 0 x7 + 0 x8 + 0 x9 + 0 x10 + 0 x11 + 0 x12 + 0 x13
Subject To
 7 x0 + x1 - 6 x2 + 7 x4 - 6 x5 + 3 x6 - 9 x7 - 2 x8 - 7 x9 - 6 x10 - 5 x11 + 2 x12 - 3 x13
   = -1800000599972
 - 7 x1 - 4 x2 - 4 x3 - 8 x5 + 9 x6 + 8 x7 - 4 x11 - 4 x12 - 7 x13 = -2399998800035
 - 3 x0 + x3 - 8 x4 + 8 x8 - 5 x11 + 6 x12 <= -1799988.5
Bounds
 2 <= x0 <= 3
 -2 <= x2 <= -1
 -3 <= x3 <= -1
 -1 <= x4 <= 0
 299999999999 <= x5 <= 300000000002
 x6 <= 2
 -3 <= x7 <= -2
 2 <= x8 <= 5
 3 <= x9 <= 5
 -4 <= x10 <= -3
 1 <= x11 <= 3
 -300001 <= x12 <= -299999
 x13 = 3
Generals
 x0 x1 x2 x3 x5 x6 x7 x8 x9 x10 x12
End
)");
  const Result best = certified(model, {.lp_solver = branch::clp_solver}).result;
  CHECK(best.status == Status::optimal);
  // The rows determine x4 and x11, so the points can be counted.
  CHECK(certified(model, {.options = {.count = true}}).result.objective == best.objective);
}

TEST_CASE("an LP solver that cannot be made is done without") {
  const Model model =
      lp_model("Maximize\n x + y\nSubject To\n 2 x + y <= 10\n x + 2 y <= 10\nEnd\n");
  const std::vector<branch::LpSolverFactory> factories = {
      [] { return nullptr; }, []() -> std::unique_ptr<branch::LpSolver> { throw 1; }};
  for (const branch::LpSolverFactory& factory : factories) {
    const BranchOutcome outcome = certified(model, {.lp_solver = factory});
    CHECK(outcome.result.objective == ratio(20, 3));
    CHECK(outcome.statistics.at("exact_fallbacks") > 0);
  }
}

}  // namespace exact01::test
