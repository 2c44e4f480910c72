#include <deque>
#include <thread>

#include "exact01/solve/distributed/ranks.hpp"
#include "exact01/solve/planner/following.hpp"
#include "exact01/solve/planner/shards.hpp"
#include "solve/planner/expectations.hpp"
#include "support/local_channel.hpp"
#include "support/places.hpp"
#include "support/random_models.hpp"

namespace exact01::test {
namespace {

/// Large enough to have many units and some solutions.
Model many_unit_model() {
  return planted_model(2, 4, 38, 6);
}

std::vector<Source> shard_files(const Model& model, const SolveOptions& options, std::size_t of) {
  const ScratchFolder folder;
  std::vector<Source> files;
  for (std::size_t index = of; index > 0; --index) {
    write_search_record(folder.path("part"), solve_shard(model, options, {index, of}));
    files.push_back({"part" + std::to_string(index), file_text(folder.path("part"))});
  }
  return files;
}

}  // namespace

TEST_CASE("1 to 16 merged shards give the plain run's certificate") {
  for (std::size_t of = 1; of <= 16; ++of) {
    CAPTURE(of);
    Model model = many_unit_model();
    if (of % 3 == 0) model.set_objective(Sense::maximise, {{0, 1}, {5, 1}, {20, -1}});
    for (const Method method : {Method::fast, Method::lattice}) {
      const SolveOptions options{.method = method, .count = of % 2 == 0};
      const Result merged = merge_shards(model, shard_files(model, options, of), Budget());
      CHECK(merged.certificate == solve(model, options).certificate);
      if (of > 13) check_certified(model, merged);
    }
  }
}

TEST_CASE("shards of awkward models merge to the truth") {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    CAPTURE(seed);
    const Model model = awkward_equality_model(seed, 128);
    check_matches(model, merge_shards(model, shard_files(model, {.count = true}, 3), Budget()),
                  enumerate(model));
  }
}

TEST_CASE("a merge refuses gaps, overlaps, and foreign or damaged parts") {
  const Model model = many_unit_model();
  const SolveOptions options{.method = Method::fast, .count = true};
  std::vector<Source> parts = shard_files(model, options, 3);
  const char* complaint = "";
  SUBCASE("gap") {
    parts.pop_back();
    complaint = "gap: shard 1/3 is missing";
  }
  SUBCASE("overlap") {
    parts.push_back(parts[0]);
    complaint = "overlap";
  }
  SUBCASE("another model") {
    parts[1] = shard_files(planted_model(3, 2, 10, 6), options, 3)[1];
    complaint = "another model";
  }
  SUBCASE("another division") {
    parts[1] = shard_files(model, options, 2)[0];
    complaint = "one of 2 shards";
  }
  SUBCASE("another method") {
    parts[1] = shard_files(model, {.method = Method::lattice, .count = true}, 3)[1];
    complaint = "--method lattice";
  }
  SUBCASE("another question") {
    parts[1] = shard_files(model, {.method = Method::fast}, 3)[1];
    complaint = "without --count";
  }
  SUBCASE("an altered count") {
    parts[1].text.insert(parts[1].text.find("\"count\":\"") + 9, "1");
    complaint = "checksum";
  }
  SUBCASE("an unfinished part") {
    SearchRecord record = parse_search_record(parts[2], SearchRecord::Kind::shard);
    record.progress.done[0] = false;
    const ScratchFolder folder;
    write_search_record(folder.path("part"), record);
    parts[2].text = file_text(folder.path("part"));
    complaint = "does not cover";
  }
  CHECK_THROWS_WITH_AS(merge_shards(model, parts, Budget()), doctest::Contains(complaint),
                       InputError);
}

TEST_CASE("a damaged or foreign checkpoint is refused and left alone") {
  const ScratchFolder folder;
  const Model model = planted_model(4, 2, 16, 5);
  const SolveOptions options{.count = true, .checkpoint = folder.path("state")};
  const Result plain = solve(model, options);
  const std::string saved = file_text(*options.checkpoint);
  CHECK(solve(model, options).certificate == plain.certificate);
  CHECK_THROWS_WITH_AS(solve(many_unit_model(), options), doctest::Contains("another model"),
                       InputError);
  CHECK_THROWS_WITH_AS(solve(model, {.checkpoint = options.checkpoint}),
                       doctest::Contains("with --count"), InputError);

  for (std::size_t at = 0; at + 1 < saved.size(); ++at) {
    std::string flipped = saved;
    flipped[at] ^= 1;
    for (const std::string& damaged : {flipped, saved.substr(0, at)}) {
      folder.write("state", damaged);
      CHECK_THROWS_AS(solve(model, options), InputError);
      CHECK(file_text(*options.checkpoint) == damaged);
    }
  }
}

TEST_CASE("followers change no result, and leave when they are not needed") {
  for (const Method method : {Method::fast, Method::lattice, Method::sort}) {
    const Model model =
        method == Method::sort ? planted_model(1, 1, 8, 4) : planted_model(2, 5, 44, 6);
    const SolveOptions options{.method = method, .count = true};
    LocalChannel::Post post{.boxes = std::vector<std::deque<Channel::Message>>(3)};
    const auto follow = [&](int rank) {
      LocalChannel channel(post, rank);
      follow_leader(
          channel, [&] { return Model(model); }, any_engagement(), Budget({.threads = 2}));
    };
    const std::jthread one(follow, 1);
    const std::jthread two(follow, 2);
    LocalChannel leader(post, 0);
    const Result result =
        solve(model, {.method = method, .count = true, .limits = {.threads = 1}, .ranks = &leader});
    dismiss_ranks(leader);
    CHECK(result.certificate == solve(model, options).certificate);
  }
}

}  // namespace exact01::test
