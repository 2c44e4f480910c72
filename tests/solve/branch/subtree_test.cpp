// A search that is cut into subtrees, within one run.

#include <doctest/doctest.h>

#include <atomic>
#include <deque>
#include <filesystem>
#include <sstream>
#include <string>
#include <thread>

#include "exact01/checker/vipr/verify_vipr.hpp"
#include "exact01/export/vipr/write_vipr.hpp"
#include "exact01/solve/branch/progress.hpp"
#include "exact01/solve/branch/subtrees/follower.hpp"
#include "exact01/solve/planner/conclusion.hpp"
#include "solve/branch/subtree_cases.hpp"
#include "support/local_channel.hpp"
#include "support/places.hpp"
#include "support/random_models.hpp"

namespace exact01::test {
namespace {

BranchSetup in_small_subtrees(unsigned threads) {
  return {.options = {.limits = {.threads = threads}},
          .tactics = {.work_for_top = 0, .work_per_order = 1e-4}};
}

}  // namespace

TEST_CASE("subtrees give the same result on any number of threads") {
  std::map<Status, std::size_t> cut_searches;
  std::size_t cut_counts = 0;
  for (const SubtreeCase& one : subtree_cases()) {
    CAPTURE(&one - subtree_cases().data());
    for (const unsigned threads : {1U, 3U}) {
      BranchSetup setup = one.setup;
      setup.options.limits.threads = threads;
      BranchOutcome outcome = certified(one.model, setup);
      one.check(outcome.result);
      if (threads == 1 && outcome.statistics["subtrees"] > 0)
        ++(one.count ? cut_counts : cut_searches[one.status]);
    }
  }
  CHECK(cut_counts > 20);
  CHECK(cut_searches[Status::optimal] > 20);
  for (const Status status : {Status::feasible, Status::infeasible, Status::unbounded})
    CHECK_MESSAGE(cut_searches[status] > 0, to_text(status));
}

TEST_CASE("workers that have learned and forgotten much still give a proof") {
  const Model model = minimax_model(3, 4, 18);
  BranchSetup setup = in_small_subtrees(2);
  setup.tactics.eager = true;
  BranchOutcome outcome = certified(model, setup);
  CHECK(outcome.result.status == Status::optimal);
  CHECK(outcome.statistics["learned_clauses"] > 200);
}

TEST_CASE("on one thread, subtrees give the same proof each time, paused or not") {
  const Model model = minimax_model(1, 3, 12);
  BranchAndCut paused = search_with(model, in_small_subtrees(1));
  while (!paused.run(1e-4)) {
  }
  CHECK(paused.conclude().proof == certified(model, in_small_subtrees(1)).proof);
}

TEST_CASE("an elementary proof from subtrees can be written as VIPR") {
  const Model model = minimax_model(2, 3, 12);
  BranchSetup setup = in_small_subtrees(2);
  setup.options.elementary_proof = true;
  BranchOutcome outcome = certified(model, setup);
  CHECK(outcome.statistics["subtrees"] > 0);
  std::ostringstream vipr;
  write_vipr(vipr, model, *certificate_of(model, outcome.result, outcome.proof));
  CHECK(verify_vipr(model, Source{"proof.vipr", vipr.str()}).accepted());
}

TEST_CASE("workers that are interrupted leave a proved range around the optimum") {
  const Model model = minimax_model(4, 6, 13);
  const Rational optimum = least_miss(model);
  std::size_t raised_bounds = 0;
  for (int patience = 50; patience < 5000; patience += patience / 3) {
    CAPTURE(patience);
    std::atomic<bool> interrupt = false;
    std::atomic<int> left = patience;
    BranchSetup setup = in_small_subtrees(2);
    setup.options.limits.interrupt = &interrupt;
    setup.lp_solver = [&] {
      return watched_solver([&] {
        if (--left < 0) interrupt = true;
      });
    };
    const Result result = certified(model, setup).result;
    if (result.status != Status::undecided) continue;
    CHECK(result.stop == StopCause::interrupted);
    CHECK(result.bound.value() <= optimum);
    CHECK(result.objective.value_or(optimum) >= optimum);
    raised_bounds += result.bound > 0 ? 1U : 0U;
  }
  CHECK(raised_bounds > 0);
}

TEST_CASE("subtrees end once a sufficient bound is proved") {
  const Model model = minimax_model(4, 6, 13);
  BranchSetup setup = in_small_subtrees(1);
  setup.options.sufficient_bound = 1;
  const Result result = certified(model, setup).result;
  CHECK(result.status == Status::undecided);
  CHECK(result.bound.value() >= 1);
  CHECK(result.bound.value() < least_miss(model));
}

TEST_CASE("a long proof waits in a folder, which it leaves empty, or is dropped") {
  const Model model = minimax_model(1, 3, 12);
  const ScratchFolder folder;
  const BranchOutcome in_memory = certified(model, in_small_subtrees(1));
  BranchSetup setup = in_small_subtrees(1);
  setup.spread.spooling = {.folder = folder.path(), .longest_short_proof = 1000};
  const BranchOutcome spooled = certified(model, setup);
  CHECK(spooled.long_proof.has_value());
  CHECK(spooled.proof == in_memory.proof);
  CHECK(std::filesystem::is_empty(folder.path()));

  setup.spread.spooling.folder = folder.path("missing");
  CHECK_THROWS_AS(search_with(model, setup).run(), OutputError);

  setup.spread.spooling = {.is_wanted = false, .longest_short_proof = 1000};
  BranchAndCut search = search_with(model, setup);
  search.run();
  const BranchOutcome dropped = search.conclude();
  CHECK(dropped.result.objective == least_miss(model));
  CHECK(dropped.proof.empty());
  CHECK(!dropped.long_proof.value().steps);
}

TEST_CASE("other ranks take subtrees of one search after another") {
  std::uint64_t elsewhere = 0;
  for (std::size_t k = 0; k < subtree_cases().size(); k += 4) {
    CAPTURE(k);
    const SubtreeCase& one = subtree_cases()[k];
    LocalChannel::Post post{.boxes = std::vector<std::deque<Channel::Message>>(2)};
    const std::jthread follower([&] {
      LocalChannel channel(post, 1);
      follow_leader(
          channel, [&] { return Model(one.model); }, branch::subtree_engagement(one.setup.leaves),
          Budget({.threads = 2}));
    });
    LocalChannel leader(post, 0);
    BranchSetup setup = one.setup;
    setup.spread.ranks = &leader;
    // A slow leader leaves its followers something to do.
    setup.lp_solver = [] {
      return watched_solver([] { std::this_thread::sleep_for(std::chrono::microseconds(100)); });
    };
    BranchAndCut search = search_with(one.model, setup);
    for (double seconds = 0.005; !search.run(seconds);) seconds *= 2;
    dismiss_ranks(leader);
    BranchOutcome outcome = certified_conclusion(one.model, search);
    one.check(outcome.result);
    elsewhere += outcome.statistics["units_on_other_ranks"];
  }
  CHECK(elsewhere > 0);
}

TEST_CASE("progress shows the best point, the bound and the gap") {
  Model model;
  model.set_objective(Sense::maximise, {{model.add_binary("x"), 8}});
  const SolveOptions options;
  const LeafSolver leaves;
  const branch::LpSolverFactory solver;
  const Budget budget;
  branch::Task task{model, model, options, leaves, solver, budget};
  task.statistics["nodes"] = 7;
  CHECK(branch::progress_of(task, std::nullopt).detail == "7 nodes");
  task.incumbent.offer({1});
  CHECK(branch::progress_of(task, -10).detail == "7 nodes, best 8, bound 10, gap 25%");
}

}  // namespace exact01::test
