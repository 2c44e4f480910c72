#include "exact01/solve/branch/propagation/propagator.hpp"

#include <doctest/doctest.h>

#include <atomic>
#include <string>
#include <utility>
#include <vector>

#include "exact01/formats/model_file.hpp"
#include "exact01/number/number_text.hpp"
#include "support/enumeration.hpp"
#include "support/random_models.hpp"

namespace exact01::test {
namespace {

/// A root node with nothing but propagation.
struct Propagation {
  explicit Propagation(Model given, const Limits& limits = {})
      : model(std::move(given)), budget(limits) {
    deducer.write_to(notes);
  }
  explicit Propagation(const std::string& lp)
      : Propagation(parse_model({"model.lp", lp + "\nEnd\n"}).model) {}

  /// Returns whether the node is closed.
  bool run_all(branch::Reach reach = branch::Reach::integers) {
    propagator.wake_all();
    return propagator.run(reach).has_value();
  }

  /// Such as "0..3", with an infinite end left out.
  [[nodiscard]] std::string domain(std::size_t j) const {
    const auto text = [&](branch::End end) {
      const branch::Value* value = box.at(j, end);
      return value == nullptr ? "" : to_text(value->exact);
    };
    return text(branch::End::lower) + ".." + text(branch::End::upper);
  }

  Model model;
  Budget budget;
  branch::Problem problem{model, Budget()};
  branch::Box box{problem};
  branch::ProofLog proof_log{problem};
  branch::Deducer deducer{problem, box, proof_log};
  branch::Propagator propagator{problem, box, deducer, budget};
  branch::Notes notes;
};

Model random_inequalities(Dice& dice) {
  Model model;
  for (const char* name : {"a", "b", "c", "d"}) {
    const long lower = dice.between(-2, 1);
    model.add_integer(name, Rational(lower), Rational(lower + dice.between(0, 3)));
  }
  for (const char* name : {"p", "q", "r"}) {
    LinearForm terms;
    for (std::size_t j = 0; j < model.variables.size(); ++j) {
      terms.push_back({j, ratio(dice.between(-7, 7), dice.between(1, 3))});
    }
    const Relation relation = dice.one_in(2) ? Relation::at_most : Relation::at_least;
    model.add_row(name, terms, relation, dice.between(-4, 4));
  }
  return model;
}

}  // namespace

TEST_CASE("propagation carries a bound from row to row, rounding it for integers") {
  Propagation node(
      "Min\n 0 x + 0 y + 0 z\nst\n z - 2 y <= 0\n 2 y - 3 x <= 0\n 2 x <= 7\nGeneral\n x y z");
  CHECK_FALSE(node.run_all());
  CHECK(node.domain(0) == "0..3");
  CHECK(node.domain(1) == "0..4");
  CHECK(node.domain(2) == "0..8");
}

TEST_CASE("propagation looks only at the rows that were woken") {
  Propagation node("Min\n 0 x + 0 y + 0 z\nst\n x + y <= 1\n 2 z <= 1\nBinary\n x y z");
  REQUIRE(node.box.tighten({0, branch::End::lower, node.box.keep(1)}));
  node.propagator.wake_since(0);
  CHECK_FALSE(node.propagator.run(branch::Reach::integers).has_value());
  CHECK(node.domain(1) == "0..0");
  CHECK(node.domain(2) == "0..1");
}

TEST_CASE("a finite bound of a continuous variable moves only within that reach") {
  Propagation node("Min\n 0 x + 0 y\nst\n 3 x + 3 y <= 1\nBounds\n x <= 5");
  CHECK_FALSE(node.run_all());
  CHECK(node.domain(0) == "0..5");
  CHECK(node.domain(1) == "0..1/3");
  CHECK_FALSE(node.run_all(branch::Reach::continuous));
  CHECK(node.domain(0) == "0..1/3");
}

TEST_CASE("two unbounded terms bound nothing, and one is bounded by the rest") {
  Propagation node(
      "Min\n 0 x + 0 y + 0 z\nst\n x + y <= 1\n z + w <= 4\nBounds\n x free\n y free\n z free\n 1 "
      "<= w <= 9");
  CHECK_FALSE(node.run_all(branch::Reach::everything));
  CHECK(node.domain(0) == "..");
  CHECK(node.domain(2) == "..3");
  CHECK(node.domain(3) == "1..9");
}

TEST_CASE("propagation tells a tie from a miss that doubles cannot see") {
  const auto closes = [](const std::string& side) {
    return Propagation("Min\n 0 x\nst\n 100000000000000000001 x + 100000000000000000001 y >= " +
                       side + "\nBinary\n x y")
        .run_all();
  };
  CHECK_FALSE(closes("200000000000000000002"));
  CHECK(closes("200000000000000000003"));
}

TEST_CASE("the cutoff propagates like a row") {
  Propagation node("Min\n 5 x + 2 y\nst\n x + y >= 1\nBinary\n x y");
  node.problem.set_cutoff(5);
  CHECK_FALSE(node.run_all());
  CHECK(node.domain(0) == "0..0");
  CHECK(node.domain(1) == "1..1");
  node.problem.set_cutoff(2);
  CHECK(node.run_all());
}

TEST_CASE("bounds that would creep for ever are left after a few gains") {
  Propagation node("Min\n 0 x\nst\n x - y >= 1\n y - x >= 1\nGeneral\n x y");
  CHECK_FALSE(node.run_all());
  CHECK(node.notes.steps.size() >= 2);
  CHECK(node.notes.steps.size() < 100);
}

TEST_CASE("a long propagation heeds an interrupt") {
  Model model;
  for (std::size_t j = 0; j < 20'000; ++j) {
    model.add_row("r", {{model.add_binary("x" + std::to_string(j)), 1}}, Relation::at_most, 1);
  }
  const std::atomic<bool> interrupt = true;
  Propagation node(std::move(model), {.interrupt = &interrupt});
  CHECK_THROWS_AS(node.run_all(), Stopped);
}

TEST_CASE("propagation loses no feasible point") {
  int closed = 0;
  int tightened = 0;
  for (unsigned seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    Propagation node(random_inequalities(dice));
    const std::vector<Point> points = enumerate(node.model).points;
    if (node.run_all()) {
      ++closed;
      CHECK(points.empty());
      continue;
    }
    if (!node.notes.changes.empty()) ++tightened;
    for (const Point& point : points) {
      for (std::size_t j = 0; j < point.size(); ++j) CHECK(node.box.clamp(j, point[j]) == point[j]);
    }
  }
  CHECK(closed > 30);
  CHECK(tightened > 30);
}

}  // namespace exact01::test
