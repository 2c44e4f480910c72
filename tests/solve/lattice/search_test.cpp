#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <numeric>

#include "exact01/solve/lattice/bases.hpp"
#include "exact01/solve/lattice/elimination.hpp"
#include "exact01/solve/lattice/lattice.hpp"
#include "exact01/solve/lattice/lines.hpp"
#include "exact01/solve/lattice/units.hpp"
#include "solve/lattice/systems.hpp"

namespace exact01::test {
namespace {

struct UnitTotals {
  Integer solutions;
  std::vector<double> nodes;
};

UnitTotals run_cut(const lattice::Problem& problem, const lattice::Tree& tree, std::size_t wanted) {
  const Budget budget;
  const Query query{.count = true};
  const auto walker = make_walker(tree, budget);
  const lattice::Units units(tree, *walker, wanted, budget);
  Findings findings;
  lattice::LineCollector collector(problem, tree.frame, query, findings, budget);
  const auto sink = [&](const lattice::Node& node) { return collector.collect(node.z); };
  std::vector<double> nodes(units.count());
  for (std::size_t unit = 0; unit < nodes.size(); ++unit) {
    nodes[unit] = static_cast<double>(units.walk(unit, *walker, sink, budget));
  }
  return {findings.count, nodes};
}

StopCause cause_of_stop(const EqualitySystem& system, const Limits& limits) {
  try {
    prepare_lattice(system, {.count = true}, Budget(limits));
  } catch (const Stopped& stop) {
    return stop.cause();
  }
  return StopCause::beyond_method;
}

TEST_CASE("units hold each solution once, in every precision") {
  const EqualitySystem system = halving_system(8, 1, 14, 20);
  const std::size_t expected = all_solutions(system).size();
  const lattice::Problem problem(system);
  lattice::Tree tree(integer_solutions(problem, Budget()).value());
  for (const auto precision : {lattice::Precision::single, lattice::Precision::exact}) {
    tree.precision = precision;
    for (const std::size_t wanted : {1U, 3U, 10U, 4096U}) {
      CAPTURE(wanted);
      CHECK(run_cut(problem, tree, wanted).solutions == expected);
    }
  }
}

TEST_CASE("a level too wide to store is dealt out by value") {
  // x + y + z = s has (s + 1)(s + 2)/2 solutions.
  constexpr long side = 30'000;
  const EqualitySystem system{{{1, 1, 1}}, {side}, std::vector<Domain>(3, {0, 16 * side, {}}), {}};
  const lattice::Problem problem(system);
  const lattice::Tree tree(integer_solutions(problem, Budget()).value());
  const UnitTotals totals = run_cut(problem, tree, 7);
  CHECK(totals.solutions == (side + 1) * (side + 2) / 2);
  const auto [least, most] = std::minmax_element(totals.nodes.begin(), totals.nodes.end());
  CHECK(totals.nodes.size() == 7);
  CHECK(*most - *least <= 1);
}

TEST_CASE("shards are balanced, and the survey foresees their total") {
  const EqualitySystem system = halving_system(1, 6, 50, 100);
  const lattice::Problem problem(system);
  const lattice::Tree tree(integer_solutions(problem, Budget()).value());
  const std::vector<double> nodes = run_cut(problem, tree, 1024).nodes;
  REQUIRE(nodes.size() == 1024);
  std::array<double, 16> shards{};
  for (std::size_t unit = 0; unit < nodes.size(); ++unit) shards[unit % 16] += nodes[unit];
  const double total = std::accumulate(shards.begin(), shards.end(), 0.0);
  CHECK(*std::max_element(shards.begin(), shards.end()) < 1.3 * total / 16);
  const double foreseen = survey(tree, 1000, Budget()).nodes;
  CHECK(foreseen < 1.5 * total);
  CHECK(foreseen > total / 1.5);
}

TEST_CASE("the series of bases shrinks the tree") {
  const EqualitySystem system = halving_system(2, 7, 60, 100);
  const lattice::Problem problem(system);
  lattice::BasisSeries series(problem, integer_solutions(problem, Budget()).value(), Budget());
  const double first = series.best().size.nodes;
  for (int stage = 0; stage < 3; ++stage) series.advance(Budget());
  CHECK(series.best().size.nodes < first / 2);
}

TEST_CASE("plans are repeatable and tell systems apart") {
  const auto digest = [](std::uint64_t seed, unsigned threads) {
    const EqualitySystem system = halving_system(seed, 6, 52, 100);
    return prepare_lattice(system, {.count = true}, Budget(Limits{.threads = threads}))
        ->plan_digest();
  };
  const std::string first = digest(1, 1);
  CHECK(digest(1, 3) == first);
  CHECK(digest(2, 1) != first);
}

TEST_CASE("a search that would take too long is declined") {
  const Query query{.count = true};
  const EqualitySystem hard = halving_system(1, 4, 60, 100);
  CHECK(!prepare_lattice(hard, query, Budget(), {.give_up_seconds = 1}));
  const EqualitySystem easy = halving_system(1, 4, 30, 100);
  CHECK(prepare_lattice(easy, query, Budget(), {.give_up_seconds = 1})->estimate().seconds < 1);
  CHECK(estimate_lattice_preparation(easy).seconds < estimate_lattice_preparation(hard).seconds);
}

TEST_CASE("preparation heeds limits") {
  const EqualitySystem system = halving_system(1, 12, 110, 100);
  const std::atomic<bool> interrupt = true;
  CHECK(cause_of_stop(system, {.interrupt = &interrupt}) == StopCause::interrupted);
  CHECK(cause_of_stop(system, {.seconds = 0.05}) == StopCause::time_limit);
  CHECK(cause_of_stop(system, {.memory_bytes = 1000}) == StopCause::memory_limit);
}

}  // namespace
}  // namespace exact01::test
