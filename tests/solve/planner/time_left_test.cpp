// The time left is the time so far, scaled by the units still to do. Nodes stand for time here.

#include <doctest/doctest.h>

#include <algorithm>
#include <numeric>
#include <vector>

#include "exact01/formats/model_file.hpp"
#include "exact01/solve/equality/run_units.hpp"
#include "exact01/solve/planner/engines.hpp"
#include "support/places.hpp"

namespace exact01::test {
namespace {

/// The worst factor by which that forecast misses, from a quarter of the cost to nineteen
/// twentieths.
double worst_forecast(const std::vector<double>& costs) {
  const double total = std::accumulate(costs.begin(), costs.end(), 0.0);
  double spent = 0;
  double worst = 0;
  for (std::size_t done = 1; done < costs.size() && spent < 0.95 * total; ++done) {
    spent += costs[done - 1];
    const double ratio = spent / static_cast<double>(done) *
                         static_cast<double>(costs.size() - done) / (total - spent);
    if (spent >= total / 4) worst = std::max({worst, ratio, 1 / ratio});
  }
  return worst;
}

/// The costs of the units that are still to do, in the order in which a count takes them.
std::vector<double> costs_as_taken(const std::vector<double>& costs, std::vector<bool> done,
                                   Shard shard) {
  SearchProgress progress{.done = std::move(done)};
  UnitQueue queue(progress, shard, {.end = costs.size(), .scattered = true}, nullptr);
  std::vector<double> taken;
  while (const std::optional<std::size_t> unit = queue.claim()) taken.push_back(costs[*unit]);
  return taken;
}

}  // namespace

// One thread has no race to find, and this count would take that sanitizer minutes.
#ifndef __SANITIZE_THREAD__
TEST_CASE("past its first quarter, a lattice count's forecast is within a factor of two") {
  const Model model = read_model(project_file("tests/data/stored/none.lp")).model;
  const EqualitySystem system = equality_view(model, model.variables).value().system;
  const Query query{.count = true};
  const Budget budget({.threads = 1});
  const auto search = prepare_search(Method::lattice, system, query, budget);
  REQUIRE(search->unit_count() > 100);
  for (const std::size_t resumed_at : {std::size_t{0}, search->unit_count() / 2}) {
    CAPTURE(resumed_at);
    SearchProgress progress{.done = std::vector<bool>(resumed_at, true)};
    std::vector<double> costs;
    const auto note = [&](const SearchProgress& now) {
      costs.push_back(static_cast<double>(now.findings.statistics.at("lattice_nodes")));
    };
    run_units(*search, system, query, progress, {.on_change = note}, budget);
    std::adjacent_difference(costs.begin(), costs.end(), costs.begin());
    CHECK(costs.size() == search->unit_count() - resumed_at);
    CHECK(worst_forecast(costs) < 2);
  }
}
#endif

TEST_CASE(
    "scattered units are a fair sample however their costs drift, in shards and on resuming") {
  for (const std::size_t units : {1000U, 4096U, 6765U}) {
    CAPTURE(units);
    std::vector<double> costs(units);
    for (std::size_t unit = 0; unit < units; ++unit)
      costs[unit] = 1 / (50.0 + static_cast<double>(unit));
    CHECK(worst_forecast(costs) > 4);
    std::vector<bool> done(units);
    const std::vector<double> taken = costs_as_taken(costs, done, {});
    CHECK(std::is_permutation(taken.begin(), taken.end(), costs.begin(), costs.end()));
    CHECK(worst_forecast(taken) < 2);
    CHECK(worst_forecast(costs_as_taken(costs, done, {2, 3})) < 2);
    std::fill_n(done.begin(), units / 10, true);
    CHECK(worst_forecast(costs_as_taken(costs, done, {})) < 2);
  }
}

}  // namespace exact01::test
