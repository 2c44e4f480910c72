#include <algorithm>
#include <cmath>
#include <thread>

#include "exact01/formats/model_file.hpp"
#include "exact01/solve/planner/engines.hpp"
#include "exact01/solve/planner/following.hpp"
#include "exact01/solve/planner/shards.hpp"
#include "solve/planner/expectations.hpp"
#include "support/local_channel.hpp"
#include "support/places.hpp"
#include "support/random_models.hpp"

namespace exact01::test {
namespace {

/// The first few beams miss its solutions.
Model model_for_beams() {
  return read_model(project_file("tests/data/stored/beams.lp")).model;
}

Source part_of(const SearchRecord& record) {
  const ScratchFolder folder;
  write_search_record(folder.path("part"), record);
  return {"part", file_text(folder.path("part"))};
}

}  // namespace

TEST_CASE("threads, shards and ranks find the first solution of a plain run") {
  const Model model = model_for_beams();
  const SolveOptions options{.method = Method::lattice, .limits = {.threads = 1}};
  const Result plain = solve(model, options);
  check_certified(model, plain);
  CHECK(solve(model, {.limits = {.threads = 3}}).certificate == plain.certificate);

  std::vector<Source> parts;
  for (const std::size_t index : {2U, 1U}) {
    const SearchRecord record = solve_shard(model, options, {index, 2});
    // The shard has ended with the beam that succeeded, and its part is enough.
    const std::vector<bool>& done = record.progress.done;
    CHECK(record.identity.beams);
    CHECK(std::find(done.rbegin(), done.rend(), true).base() - done.begin() ==
          record.progress.best_rank);
    parts.push_back(part_of(record));
    check_certified(model, merge_shards(model, {parts.back()}, Budget()));
  }
  CHECK(merge_shards(model, parts, Budget()).certificate == plain.certificate);
  CHECK_THROWS_WITH_AS(merge_shards(planted_model(1, 2, 10, 6), parts, Budget()),
                       doctest::Contains("another model"), InputError);

  LocalChannel::Post post{.boxes = std::vector<std::deque<Channel::Message>>(2)};
  const std::jthread follower([&] {
    LocalChannel channel(post, 1);
    follow_leader(channel, model_for_beams, any_engagement(), Budget({.threads = 2}));
  });
  LocalChannel leader(post, 0);
  const Result shared = solve(model, {.limits = {.threads = 1}, .ranks = &leader});
  dismiss_ranks(leader);
  CHECK(shared.certificate == plain.certificate);
}

TEST_CASE(
    "where any solution will do, beams come first, and the quickest complete search follows") {
  const Budget budget({.memory_bytes = std::size_t{16} << 30});
  const auto first_choice = [&](const EqualitySystem& system) {
    return choose_engine(system, {}, HUGE_VAL, budget, {.own_beam_seconds = 0}).value().lattice;
  };
  for (const Model& model : {planted_model(1, 11, 100, 7), planted_model(1, 6, 84, 12)}) {
    const EqualitySystem system = equality_view(model, model.variables).value().system;
    const auto search = first_choice(system);
    REQUIRE(search);
    CHECK(as_incomplete(*search) != nullptr);
    CHECK(search->estimate().bytes < 1e8);
  }
  // One dense row has a vast tree, so its beams are cut short for the join.
  const Model dense = planted_model(1, 1, 60, 36);
  const EqualitySystem system = equality_view(dense, dense.variables).value().system;
  const auto search = first_choice(system);
  const IncompleteSearch* beams = search ? as_incomplete(*search) : nullptr;
  REQUIRE(beams != nullptr);
  CHECK(beams->units_worth_running() < beams->unit_count());
  CHECK(beams->sequel(budget).name() == "fast");
}

TEST_CASE("a join that would take years gets its tables only if enough processes share it") {
  const Budget budget({.memory_bytes = std::size_t{16} << 30});
  for (const bool counts : {true, false}) {
    CAPTURE(counts);
    Model model = planted_model(1, 1, 104, 50);
    if (!counts) model.set_objective(Sense::minimise, {{0, 1}, {5, 2}, {20, -1}});
    const EqualitySystem system = equality_view(model, model.variables).value().system;
    CHECK(std::isinf(fast_seconds(system, {.count = counts}, budget)));
    CHECK(!choose_engine(system, {.count = counts}, HUGE_VAL, budget, {1e6}).value().lattice);
  }
}

}  // namespace exact01::test
