#include <doctest/doctest.h>

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "solve/branch/certified.hpp"
#include "solve/branch/mixed_models.hpp"
#include "support/enumeration.hpp"
#include "support/random_models.hpp"

namespace exact01::test {
namespace {

void check_optimum(const Model& model, const std::optional<Rational>& optimum,
                   const BranchSetup& setup = {}) {
  const Result result = certified(model, setup).result;
  if (!optimum) {
    CHECK(result.status == Status::infeasible);
  } else if (!model.objective) {
    CHECK(result.status == Status::feasible);
  } else {
    CHECK(result.status == Status::optimal);
    CHECK(result.objective == optimum);
  }
}

}  // namespace

TEST_CASE("small mixed models agree with vertex enumeration") {
  std::size_t infeasible = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    const Model model = small_mixed_model(seed);
    const std::optional<Rational> optimum = optimum_by_vertices(model);
    infeasible += optimum ? 0U : 1U;
    check_optimum(model, optimum);
    check_optimum(model, optimum, {.lp_solver = nullptr});
    check_optimum(with_bounds_as_rows(model, seed), optimum);
  }
  CHECK(infeasible > 20);
  CHECK(infeasible < 200);
}

TEST_CASE("awkward equality models agree with enumeration") {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    const Model model = awkward_equality_model(seed, 256);
    const std::optional<Rational> optimum = enumerate(model).optimum;
    check_optimum(model, optimum);
    check_optimum(model, optimum, {.leaves = enumerating_leaves(64)});
  }
}

TEST_CASE("counts and lists agree with enumeration") {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    const Model model =
        seed % 3 == 0 ? awkward_equality_model(seed, 256) : small_mixed_model(seed, 0);
    const Enumerated expected = enumerate(model);
    std::vector<Point> listed;
    BranchSetup setup;
    setup.options.count = seed % 5 != 0;
    setup.options.list = [&](const Point& point) { listed.push_back(point); };
    if (seed % 2 == 0) setup.leaves = enumerating_leaves(256);
    const Result result = certified(with_bounds_as_rows(model, seed), setup).result;
    std::sort(listed.begin(), listed.end());
    CHECK(listed == expected.points);
    CHECK(result.count.has_value() == setup.options.count);
    if (result.count) CHECK(*result.count == expected.points.size());
    if (model.objective) CHECK(result.objective == expected.optimum);
  }
}

TEST_CASE("models large enough for cuts are proved, with the same result as without Clp") {
  std::size_t cuts = 0;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    const Model model = medium_mixed_model(seed);
    const BranchOutcome outcome = certified(model);
    CHECK(outcome.result.status != Status::undecided);
    cuts += steps_of_kind<SplitCutStep>(outcome.proof);
    if (seed % 4 != 0 || outcome.result.status != Status::optimal) continue;
    check_optimum(model, outcome.result.objective, {.lp_solver = nullptr});
  }
  CHECK(cuts > 20);
}

TEST_CASE("the same call gives the same proof") {
  const Model model = market_share_model(1, 2, 12);
  const BranchSetup setup{.leaves = enumerating_leaves(256)};
  CHECK(certified(model, setup).proof == certified(model, setup).proof);
}

}  // namespace exact01::test
