#include <doctest/doctest.h>

#include <atomic>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "solve/branch/certified.hpp"
#include "solve/branch/mixed_models.hpp"
#include "support/program.hpp"

namespace exact01::test {
namespace {

Result interrupted_after(const Model& model, std::size_t solves, BranchSetup setup = {}) {
  std::atomic<bool> interrupt = false;
  setup.options.limits.interrupt = &interrupt;
  setup.lp_solver = [&] {
    const auto fuse = [&interrupt, left = solves]() mutable {
      if (left-- == 0) interrupt = true;
    };
    return watched_solver(fuse, branch::clp_solver());
  };
  return certified(model, setup).result;
}

}  // namespace

TEST_CASE("an interrupt at any moment leaves a proved range around the optimum") {
  std::size_t ranges = 0;
  for (std::uint64_t seed = 200; seed < 215; ++seed) {
    const Model model = medium_mixed_model(seed);
    const Result whole = certified(model).result;
    if (whole.status != Status::optimal) continue;
    for (const std::size_t solves : {0U, 1U, 3U, 10U, 30U, 100U}) {
      CAPTURE(seed);
      CAPTURE(solves);
      const Result part = interrupted_after(model, solves);
      if (part.status != Status::undecided) break;
      CHECK(part.stop == StopCause::interrupted);
      if (part.bound) CHECK_FALSE(model.objective->prefers(*whole.objective, *part.bound));
      if (part.objective) CHECK_FALSE(model.objective->prefers(*part.objective, *whole.objective));
      ranges += part.bound && part.solution ? 1U : 0U;
    }
  }
  CHECK(ranges > 5);
}

TEST_CASE("badly scaled models neither stop Clp nor spoil a proof") {
  std::size_t decided = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    if (interrupted_after(badly_scaled_model(seed), 60).status != Status::undecided) ++decided;
  }
  CHECK(decided > 60);
}

TEST_CASE("an interrupted count gives no count") {
  const Result result =
      interrupted_after(market_share_model(1, 4, 40), 5, {.options = {.count = true}});
  CHECK(result.status == Status::undecided);
  CHECK_FALSE(result.count);
  CHECK(result.bound == 0);
}

TEST_CASE("limits of time and memory are caught, and progress is reported") {
  const Model hopeless = market_share_model(1, 8, 70);
  BranchSetup setup;
  std::vector<std::string> reports;
  std::atomic<bool> interrupt = false;
  SUBCASE("no time at all") {
    setup.options.limits.seconds = 0;
    CHECK(certified(hopeless, setup).result.stop == StopCause::time_limit);
  }
  SUBCASE("no memory") {
    setup.options.limits.memory_bytes = 1;
    CHECK(certified(hopeless, setup).result.stop == StopCause::memory_limit);
  }
  SUBCASE("progress") {
    setup.options.limits.interrupt = &interrupt;
    setup.options.limits.progress = [&](const Progress& progress) {
      reports.push_back(progress.activity + ": " + progress.detail);
      interrupt = reports.size() == 2;
    };
    CHECK(certified(hopeless, setup).result.bound == 0);
    REQUIRE(reports.size() == 2);
    CHECK(reports[1].starts_with("branch: "));
    CHECK(contains(reports[1], "bound 0"));
  }
}

TEST_CASE("a start is kept if it is feasible, and ignored otherwise") {
  const Model model =
      lp_model("Maximize\n x + y\nSubject To\n 2 x + 2 y <= 7\nGeneral\n x y\nEnd\n");
  BranchSetup setup;
  setup.options.start = Point{1, 2};
  CHECK(certified(model, setup).result.solution == Point{1, 2});
  for (const Point& start : {Point{4, 4}, Point{ratio(7, 2), 0}, Point{1}, Point{0, 0}}) {
    setup.options.start = start;
    CHECK(certified(model, setup).result.objective == 3);
  }
}

TEST_CASE("the search ends once a sufficient bound is proved") {
  Model model = market_share_model(1, 8, 70);
  for (Term& term : model.objective->terms) term.coefficient = -1;
  model.objective->sense = Sense::maximise;
  model.objective->constant = 10;
  const Result result = certified(model, {.options = {.sufficient_bound = 10}}).result;
  CHECK(result.status == Status::undecided);
  CHECK(result.bound == 10);
  CHECK_FALSE(result.stop);

  // A bound that is false is never reached.
  const Model small = market_share_model(3, 2, 11);
  CHECK(certified(small, {.options = {.sufficient_bound = 1000}}).result.status == Status::optimal);
}

}  // namespace exact01::test
