#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstdint>
#include <optional>
#include <set>
#include <variant>
#include <vector>

#include "exact01/model/evaluate.hpp"
#include "paper_support.hpp"
#include "support/enumeration.hpp"
#include "support/random_models.hpp"

namespace exact01::test {
namespace {

void check_query(const Model& model, const Enumerated& truth, Method method, Arithmetic arithmetic,
                 bool count, bool list) {
  const EqualityView view = equality_view(model, model.variables).value();
  std::vector<Point> listed;
  Query query{.count = count};
  if (list) query.list = [&](const Assignment& x) { listed.push_back(view.point(x)); };
  Findings findings;
  run_paper(view.system, method, arithmetic, query, findings, Budget());

  REQUIRE(findings.best.has_value() == truth.optimum.has_value());
  if (findings.best) {
    const Point best = view.point(*findings.best);
    CHECK(std::binary_search(truth.points.begin(), truth.points.end(), best));
    CHECK(objective_value(model, best) == *truth.optimum);
    CHECK(findings.cost == view.system.cost_of(*findings.best));
  }
  if (count) CHECK(findings.count == truth.points.size());
  std::sort(listed.begin(), listed.end());
  if (list) CHECK((listed == truth.points));
}

template <class Action>
std::optional<StopCause> stop_cause(Action action) {
  try {
    action();
  } catch (const Stopped& stop) {
    return stop.cause();
  }
  return std::nullopt;
}

}  // namespace

TEST_CASE("all six solvers agree with enumeration on awkward models") {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    const Model model = awkward_equality_model(seed, 512);
    const Enumerated truth = enumerate(model);
    for_all_six([&](Method method, Arithmetic arithmetic) {
      check_query(model, truth, method, arithmetic, true, seed % 2 == 0);
      check_query(model, truth, method, arithmetic, false, seed % 4 == 1);
    });
  }
}

TEST_CASE("0.1 + 0.2 = 0.3, which intervals must hand to the exact sums") {
  const EqualitySystem system = subset_sum({ratio(1, 10), ratio(2, 10)}, ratio(3, 10));
  for_all_six([&](Method method, Arithmetic arithmetic) {
    const Findings findings = counted(system, method, arithmetic);
    CHECK(findings.count == 1);
    if (arithmetic == Arithmetic::exact) {
      CHECK(findings.statistics.empty());
    } else {
      CHECK(findings.statistics.at("exact_fallbacks") > 0);
      CHECK(findings.statistics.at("exact_fallbacks") < findings.statistics.at("comparisons"));
    }
  });
}

TEST_CASE("one unit counts beside any magnitude") {
  std::vector<Rational> bigs = {power(10, 300), power(10, 400), power(10, -300), power(10, -400)};
  for (const long exponent : {53, 61, 62, 63, 64, 127, 128}) bigs.push_back(power(2, exponent));
  for (const Rational& big : bigs) {
    for_all_six([&](Method method, Arithmetic arithmetic) {
      const std::vector<Rational> row = {big, big + 1, -big, big + 4, big - 8};
      CHECK(counted(subset_sum(row, 2 * big + 5), method, arithmetic).count == 2);
      CHECK(counted(subset_sum(row, 2 * big + 2), method, arithmetic).count == 0);
    });
  }
}

TEST_CASE("systems without columns or without rows") {
  for_all_six([](Method method, Arithmetic arithmetic) {
    CHECK(counted({}, method, arithmetic).count == 1);
    CHECK(counted(subset_sum({}, 0), method, arithmetic).count == 1);
    CHECK_FALSE(counted(subset_sum({}, 1), method, arithmetic).best.has_value());
    EqualitySystem free{
        {}, {}, std::vector<Domain>(301, {-1, 1, {}}), std::vector<Rational>(301, 2)};
    const Findings findings = counted(free, method, arithmetic);
    CHECK(Rational(findings.count) == power(3, 301));
    CHECK(findings.cost == -602);
  });
}

TEST_CASE("60 binaries summing to 30 are counted, optimised and streamed from small tables") {
  EqualitySystem system = subset_sum(std::vector<Rational>(60, 1), 30);
  for (int j = 0; j < 60; ++j) system.cost.emplace_back(j * 7 % 60);
  for_all_six([&](Method method, Arithmetic arithmetic) {
    CHECK(estimate_paper(system, method, arithmetic).seconds < 0.01);
    const Findings findings = counted(system, method, arithmetic);
    CHECK(findings.count == Integer("118264581564861424"));
    CHECK(findings.cost == 29 * 30 / 2);

    std::atomic<bool> enough = false;
    std::set<Assignment> seen;
    const Query query{.list = [&](const Assignment& x) {
      if (enough) return;
      CHECK(system.is_solution(x));
      CHECK(seen.insert(x).second);
      if (seen.size() == 50) enough = true;
    }};
    Findings partial;
    const Budget budget({.interrupt = &enough});
    CHECK((stop_cause([&] { run_paper(system, method, arithmetic, query, partial, budget); }) ==
           StopCause::interrupted));
    CHECK(partial.best.has_value());
  });
}

TEST_CASE("sums whose hashes collide are not merged") {
  const Rational modulus(Integer("0x2B7E151628AED2A7"));
  std::vector<Rational> row = {1};
  for (long bit = 0; bit < 7; ++bit) row.push_back(modulus * power(2, bit));
  for_all_six([&](Method method, Arithmetic arithmetic) {
    CHECK(counted(subset_sum(row, 77 * modulus + 1), method, arithmetic).count == 1);
  });
}

TEST_CASE("many rows do not deepen the stack") {
  EqualitySystem system = subset_sum({1, 1}, 1);
  system.rows.resize(60'000, system.rows[0]);
  system.sides.resize(60'000, 1);
  system.rows.back() = {1, 0};
  CHECK(counted(system, Method::median, Arithmetic::exact).count == 1);
}

TEST_CASE("a planted solution is found in tables of thousands") {
  const EqualitySystem system = system_of(planted_model(3, 2, 23, 40));
  for_all_six([&](Method method, Arithmetic arithmetic) {
    const Findings findings = counted(system, method, arithmetic);
    CHECK(findings.count == 1);
    CHECK(system.is_solution(findings.best.value()));
  });
}

TEST_CASE("limits stop a run with their cause") {
  const EqualitySystem huge = system_of(planted_model(1, 1, 200, 200));
  CHECK((stop_cause([&] { counted(huge, Method::sort, Arithmetic::exact); }) ==
         StopCause::memory_limit));
  CHECK((stop_cause([&] { counted(huge, Method::median, Arithmetic::exact, {.seconds = 0}); }) ==
         StopCause::time_limit));
  EqualitySystem wide = subset_sum({1}, 1);
  wide.domains[0].upper = Integer(1) << 80;
  CHECK((stop_cause([&] { counted(wide, Method::sort, Arithmetic::exact); }) ==
         StopCause::beyond_method));
  CHECK(std::isinf(estimate_paper(wide, Method::sort, Arithmetic::exact).seconds));
  CHECK_THROWS_AS(counted(wide, Method::fast, Arithmetic::exact), UsageError);
}

TEST_CASE("a sort reports progress and can be interrupted half way") {
  const EqualitySystem system = system_of(planted_model(1, 1, 16, 40));
  std::atomic<bool> interrupt = false;
  int sorted = 0;
  // The tables are too short to reach a poll, so the first report comes from within the sort.
  const Budget budget({.interrupt = &interrupt, .progress = [&](const Progress& progress) {
                         interrupt = progress.activity == "sort: sorting";
                       }});
  const auto observer = [&](const trace::Event& event) {
    if (std::holds_alternative<trace::TableSorted>(event)) ++sorted;
  };
  Findings findings;
  CHECK((stop_cause([&] {
           run_paper(system, Method::sort, Arithmetic::exact, {}, findings, budget, observer);
         }) == StopCause::interrupted));
  CHECK(sorted == 0);
}

TEST_CASE("estimates grow as the paper's bounds do") {
  const auto estimate = [](std::size_t n, Method method) {
    return estimate_paper(system_of(planted_model(1, 1, n, 50)), method, Arithmetic::exact);
  };
  const auto bytes_ratio = [&](Method method) {
    return estimate(56, method).bytes / estimate(48, method).bytes;
  };
  CHECK(bytes_ratio(Method::sort) == doctest::Approx(16).epsilon(0.1));
  CHECK(bytes_ratio(Method::four_table) == doctest::Approx(4).epsilon(0.1));
  CHECK(estimate(56, Method::four_table).seconds / estimate(48, Method::four_table).seconds ==
        doctest::Approx(18).epsilon(0.2));
}

}  // namespace exact01::test
