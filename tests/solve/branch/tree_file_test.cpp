// A search that is cut into subtrees, across runs: checkpoints and shards.

#include <doctest/doctest.h>

#include <filesystem>
#include <fstream>
#include <string>
#include <vector>

#include "exact01/checker/verify.hpp"
#include "exact01/solve/branch/subtrees/tree_file.hpp"
#include "exact01/solve/planner/parts.hpp"
#include "solve/branch/subtree_cases.hpp"
#include "support/places.hpp"
#include "support/random_models.hpp"

namespace exact01::test {
namespace {

BranchSetup saving_to(const std::string& checkpoint) {
  return {.options = {.limits = {.threads = 1}},
          .tactics = {.eager = true, .work_for_top = 0, .work_per_order = 1e-5},
          .spread = {.checkpoint = checkpoint}};
}

/// Runs until the checkpoint has grown, or the search is over.
BranchOutcome go_on_briefly(const Model& model, const BranchSetup& setup, double seconds) {
  const auto size = [&] {
    std::error_code missing;
    return std::filesystem::file_size(*setup.spread.checkpoint, missing);
  };
  const std::uintmax_t before = size();
  BranchAndCut search = search_with(model, setup);
  while (!search.run(seconds) && size() == before) {
  }
  return certified_conclusion(model, search);
}

std::vector<std::filesystem::path> parts_of(const Model& model, BranchSetup setup, std::size_t of,
                                            const ScratchFolder& folder) {
  std::vector<std::filesystem::path> parts;
  for (std::size_t index = of; index > 0; --index) {
    setup.spread.shard = {index, of};
    BranchAndCut search = search_with(model, setup);
    search.run();
    search.write_part(parts.emplace_back(folder.path(
        std::to_string(index) + "of" + std::to_string(of) + (index % 2 == 0 ? ".gz" : ""))));
  }
  return parts;
}

}  // namespace

TEST_CASE("numbers of every size are packed and unpacked") {
  const Integer huge = Integer(1) << 200U;
  std::vector<Rational> numbers = {0, ratio(-1, 3), ratio(huge + 1, huge)};
  for (const unsigned bits : {0U, 5U, 7U, 61U, 62U, 63U, 64U, 200U}) {
    const Integer power = Integer(1) << bits;
    for (const Integer& whole : {power, power - 1, -power}) numbers.emplace_back(whole);
  }
  const std::string bytes = branch::packed(numbers);
  CHECK(branch::unpacked<std::vector<Rational>>(bytes) == numbers);
  CHECK(branch::packed(std::vector<Integer>{-1, 32}) == "\x02\x06\x80\x01");
  for (std::size_t size = 0; size < bytes.size(); ++size)
    CHECK_THROWS_AS(branch::unpacked<std::vector<Rational>>(bytes.substr(0, size)),
                    branch::Malformed);
}

TEST_CASE("a search resumes from its checkpoint again and again, past saves that were cut short") {
  std::size_t resumptions = 0;
  for (std::size_t k = 0; k < subtree_cases().size(); k += 2) {
    CAPTURE(k);
    const SubtreeCase& one = subtree_cases()[k];
    const ScratchFolder folder;
    BranchSetup setup = one.setup;
    setup.spread.checkpoint = folder.path("state");
    double seconds = 1e-4;
    for (; go_on_briefly(one.model, setup, seconds).result.status == Status::undecided;
         seconds *= 4) {
      std::ofstream(folder.path("state"), std::ios::app) << "torn";
      setup.options.limits.threads = 1 + ++resumptions % 2;
    }
    const std::string finished = file_text(folder.path("state"));
    one.check(certified(one.model, setup).result);
    CHECK(file_text(folder.path("state")) == finished);
  }
  CHECK(resumptions > 20);
}

TEST_CASE("the parts of shards merge to the plain result") {
  for (std::size_t k = 1; k < subtree_cases().size(); k += 2) {
    CAPTURE(k);
    const SubtreeCase& one = subtree_cases()[k];
    const ScratchFolder folder;
    BranchAndCut merged = search_with(one.model, {.options = one.setup.options});
    for (const auto& part : parts_of(one.model, one.setup, 1 + k % 3, folder))
      merged.take_part(part);
    one.check(certified_conclusion(one.model, merged).result);
  }
}

TEST_CASE("with a checkpoint, auto branches on a large sparse equality system") {
  // An assignment of 16 to 16, in which only the diagonal costs less than 2.
  constexpr std::size_t size = 16;
  Model model;
  LinearForm cost;
  std::vector<LinearForm> lines(2 * size);
  for (std::size_t j = 0; j < size * size; ++j) {
    model.add_binary("x" + std::to_string(j));
    cost.push_back({j, j / size == j % size ? 1 : 2 + j % 7});
    lines[j / size].push_back({j, 1});
    lines[size + j % size].push_back({j, 1});
  }
  for (std::size_t i = 0; i < lines.size(); ++i)
    model.add_row("line" + std::to_string(i), lines[i], Relation::equal, 1);
  model.set_objective(Sense::minimise, cost);
  const ScratchFolder folder;
  const Result result = solve(model, {.checkpoint = folder.path("state")});
  CHECK(result.objective == size);
  CHECK(result.runs.back().method == "branch");
}

TEST_CASE("a merge of trees refuses gaps, overlaps, and foreign or damaged parts") {
  const Model model = minimax_model(1, 3, 12);
  const ScratchFolder folder;
  BranchSetup setup{.tactics = {.work_for_top = 1e-4}};
  const std::vector<std::filesystem::path> two = parts_of(model, setup, 2, folder);
  const auto refuses = [&](const std::vector<std::filesystem::path>& parts, const char* why) {
    CHECK_THROWS_WITH_AS(merge_tree_parts(model, parts, {}, Budget()), doctest::Contains(why),
                         InputError);
  };
  CHECK(merge_tree_parts(model, two, {}, Budget()).result.objective == least_miss(model));
  refuses({two[0]}, "gap");
  refuses({two[0], two[1], two[0]}, "overlap");
  refuses({two[0], parts_of(model, setup, 3, folder)[2]}, "shards");
  refuses({two[0], folder.write("other", "{}")}, "not a usable shard");
  refuses({two[0], project_file("tests/data/stored/fast.part1.json")}, "made by --method fast");
  const std::string first = file_text(two[1]);
  refuses({two[0], folder.write("short", first.substr(0, first.size() - 1))}, "ends too soon");
  const ScratchFolder elsewhere;
  refuses({two[0], parts_of(minimax_model(2, 3, 12), setup, 2, elsewhere)[1]}, "another model");
  setup.tactics.work_for_top *= 4;
  refuses({two[0], parts_of(model, setup, 2, elsewhere)[1]}, "divides the search differently");
}

TEST_CASE("a tree's checkpoint that is damaged, foreign or in use is refused, and kept") {
  const Model model = minimax_model(1, 2, 6);
  const ScratchFolder folder;
  const BranchSetup setup = saving_to(folder.path("state"));
  {
    BranchAndCut holder = search_with(model, setup);
    holder.run();
    CHECK_THROWS_WITH_AS(search_with(model, setup).run(), doctest::Contains("in use"), InputError);
  }
  const auto refuses = [&](const Model& solved, SolveOptions options, const char* why) {
    options.checkpoint = folder.path("state");
    CHECK_THROWS_WITH_AS(solve(solved, options), doctest::Contains(why), InputError);
  };
  refuses(minimax_model(2, 2, 6), {}, "another model");
  refuses(model, {.count = true}, "without --count");
  refuses(model, {.elementary_proof = true}, "without --vipr");
  refuses(model, {.method = Method::fast}, "--method branch");

  const std::string saved = file_text(folder.path("state"));
  for (std::size_t at = 0; at < saved.size(); at += 7) {
    std::string flipped = saved;
    flipped[at] ^= 1;
    for (const std::string& damaged : {flipped, saved.substr(0, at)}) {
      CAPTURE(at);
      folder.write("state", damaged);
      refuses(model, {}, "state");
      CHECK(file_text(folder.path("state")) == damaged);
    }
  }
}

TEST_CASE("a checkpoint that is forged, checksums and all, crashes nothing and fools no checker") {
  const Model model = minimax_model(5, 2, 8);
  const Rational optimum = least_miss(model);
  const ScratchFolder folder;
  const std::string state = folder.path("state");
  for (int run = 0; run < 3; ++run) go_on_briefly(model, saving_to(state), 1e-5);
  const auto header = branch::read_tree_header(state, SearchRecord::Kind::checkpoint).value();
  std::vector<branch::Report> reports;
  branch::read_reports(state, header, Budget(), [&](branch::Report report, std::uint64_t /*end*/) {
    reports.push_back(std::move(report));
  });

  Dice dice(1);
  std::size_t resumed = 0;
  for (int attempt = 0; attempt < 400; ++attempt) {
    CAPTURE(attempt);
    try {
      std::vector<branch::Report> forged = reports;
      branch::Report& victim = forged[dice.below(forged.size())];
      std::string bytes = branch::packed(victim);
      bytes[dice.below(bytes.size())] = static_cast<char>(dice.below(128));
      victim = branch::unpacked<branch::Report>(bytes);
      branch::TreeHeader own{.identity = header.identity};
      std::string body;
      for (const branch::Report& report : forged) body += branch::framed(report, own);
      folder.write("state", branch::header_text(own) + body);
    } catch (const branch::Malformed&) {
      continue;
    }
    try {
      const Result result = solve(model, {.checkpoint = state, .limits = {.threads = 1}});
      ++resumed;
      if (result.objective != optimum) CHECK(!verify(model, *result.certificate).accepted());
    } catch (const InputError&) {
      continue;
    } catch (const InternalFault&) {
      continue;
    }
  }
  CHECK(resumed > 50);
}

}  // namespace exact01::test
