#include "exact01/solve/equality/run_units.hpp"

#include <doctest/doctest.h>

#include <thread>
#include <vector>

namespace exact01::test {
namespace {

constexpr std::size_t fake_units = 60;

/// Unit u holds `solutions_in(u)` points (u, k), of cost (u + k) mod 5 if costs are wanted.
std::size_t solutions_in(std::size_t unit) {
  return unit % 7 == 3 ? 40 * (unit % 11) : 0;
}

class FakeSearch final : public UnitSearch {
 public:
  explicit FakeSearch(std::optional<std::size_t> failing_unit = {}) : failing_(failing_unit) {}

  [[nodiscard]] std::string name() const override { return "fake"; }
  [[nodiscard]] std::size_t unit_count() const override { return fake_units; }
  [[nodiscard]] std::string plan_digest() const override { return ""; }
  [[nodiscard]] Estimate estimate() const override { return {}; }
  [[nodiscard]] Step closing_step(const std::vector<std::size_t>& /*variables*/) const override {
    return TablesStep{};
  }
  [[nodiscard]] std::unique_ptr<Worker> worker(const Budget& /*budget*/) const override {
    return std::make_unique<FakeWorker>(failing_);
  }

 private:
  class FakeWorker final : public Worker {
   public:
    explicit FakeWorker(std::optional<std::size_t> failing) : failing_(failing) {}

    void run(std::size_t unit, const Query& query, Findings& findings,
             const Budget& /*budget*/) override {
      for (std::size_t k = 0; k < solutions_in(unit); ++k) {
        const Assignment x = {unit, k};
        const Rational cost = query.count ? (unit + k) % 5 : 0;
        if (findings.improved_by(cost)) {
          findings.best = x;
          findings.cost = cost;
        }
        ++findings.count;
        if (query.list) query.list(x);
        if (unit == failing_ && k == 20) throw Stopped(StopCause::interrupted, "interrupted");
        std::this_thread::yield();
      }
    }

   private:
    std::optional<std::size_t> failing_;
  };

  std::optional<std::size_t> failing_;
};

std::vector<Assignment> every_fake_solution() {
  std::vector<Assignment> all;
  for (std::size_t unit = 0; unit < fake_units; ++unit) {
    for (std::size_t k = 0; k < solutions_in(unit); ++k) all.push_back({unit, k});
  }
  return all;
}

}  // namespace

TEST_CASE("threads change neither the findings nor the order of the list") {
  for (const unsigned threads : {1U, 2U, 5U}) {
    CAPTURE(threads);
    const Budget budget({.threads = threads});
    std::vector<Assignment> listed;
    Findings counted;
    run_units(FakeSearch(), {}, {true, [&](const Assignment& x) { listed.push_back(x); }}, counted,
              budget);
    CHECK(listed == every_fake_solution());
    CHECK(counted.count == listed.size());
    CHECK(counted.best == Assignment{3, 2});

    Findings first;
    run_units(FakeSearch(), {}, {}, first, budget);
    CHECK(first.best == Assignment{3, 0});
  }
}

TEST_CASE("a unit that is cut short keeps its point, and is counted once after resuming") {
  const Budget budget({.threads = 3});
  SearchProgress progress;
  CHECK_THROWS_AS(run_units(FakeSearch(3), {}, {.count = true}, progress, {}, budget), Stopped);
  CHECK(progress.findings.best == Assignment{3, 2});
  CHECK(!progress.done[3]);
  run_units(FakeSearch(), {}, {.count = true}, progress, {}, budget);
  CHECK(progress.findings.count == every_fake_solution().size());
}

TEST_CASE("a failure releases the threads that wait to list") {
  Findings findings;
  const Query query{true, [](const Assignment& /*x*/) {}};
  CHECK_THROWS_AS(run_units(FakeSearch(3), {}, query, findings, Budget({.threads = 4})), Stopped);
}

}  // namespace exact01::test
