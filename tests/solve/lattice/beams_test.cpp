#include "exact01/solve/lattice/beams/beams.hpp"

#include <doctest/doctest.h>
#include <hwy/highway.h>
#include <hwy/targets.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "exact01/solve/equality/run_units.hpp"
#include "exact01/solve/lattice/beams/block_reduction.hpp"
#include "exact01/solve/lattice/beams/pruning.hpp"
#include "exact01/solve/lattice/elimination.hpp"
#include "exact01/solve/lattice/lattice.hpp"
#include "exact01/solve/lattice/sampling.hpp"
#include "solve/lattice/systems.hpp"
#include "support/random_models.hpp"

namespace exact01::test {
namespace {

using Choices = std::vector<int>;

/// In 64ths, which the walker's fixed point and floats hold exactly enough to leave no doubt.
lattice::BallTree random_ball_tree(std::uint64_t seed, std::size_t levels, double growth) {
  Dice dice(seed);
  const auto fraction = [&] { return static_cast<double>(dice.between(-32, 32)) / 64; };
  lattice::BallTree tree{std::vector<double>(levels), std::vector<double>(levels * levels),
                         std::vector<double>(levels)};
  for (std::size_t k = 0; k < levels; ++k) {
    tree.lengths[k] = std::round(2 * std::pow(growth, static_cast<double>(levels - k)));
    tree.centres[k] = fraction();
    for (std::size_t j = 0; j < k; ++j) tree.mu[k * levels + j] = fraction();
  }
  return tree;
}

/// Tries every z from −6 to 6.
std::set<Choices> points_in_ball(const lattice::BallTree& tree, double bound) {
  const std::size_t levels = tree.levels();
  std::set<Choices> points;
  for (Choices z(levels, -6); z.back() <= 6;) {
    double norm = 0;
    for (std::size_t k = 0; k < levels; ++k) {
      double y = z[k] + (tree.centres.empty() ? 0 : tree.centres[k]);
      for (std::size_t i = k + 1; i < levels; ++i) y += z[i] * tree.mu[i * levels + k];
      norm += y * y * tree.lengths[k];
    }
    if (norm <= bound) points.insert(z);
    std::size_t k = 0;
    for (; k + 1 < levels && z[k] == 6; ++k) z[k] = -6;
    ++z[k];
  }
  return points;
}

struct BallWalk {
  std::vector<Choices> points;
  double nodes = 0;
};

BallWalk walk_ball(const lattice::BallTree& tree, const std::vector<double>& bounds) {
  BallWalk walk;
  const auto keep = [&](std::span<const int> z, double /*norm*/) {
    walk.points.emplace_back(z.begin(), z.end());
    return true;
  };
  walk.nodes = lattice::BallWalker(tree.levels(), [] {}).walk(tree, bounds, HUGE_VAL, keep);
  return walk;
}

lattice::Beams beams_of(const EqualitySystem& system) {
  auto problem = std::make_shared<const lattice::Problem>(system);
  return {problem,
          std::make_shared<const lattice::Tree>(integer_solutions(*problem, Budget()).value())};
}

std::optional<Assignment> run_beam(const lattice::Beams& beams, std::size_t beam) {
  return beams.run(beam, [] { return false; }, Budget());
}

class CountingNotebook final : public Notebook {
 public:
  [[nodiscard]] std::string read(const std::string& name) const override {
    return notes.contains(name) ? notes.at(name) : "";
  }
  void write(const std::string& name, std::string text) override {
    notes[name] = std::move(text);
    history.push_back(notes);
  }

  std::map<std::string, std::string> notes;
  std::vector<std::map<std::string, std::string>> history;
};

TEST_CASE("a ball's walker meets each point once, and of a lattice one of each pair") {
  constexpr double bound = 14.0001;
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    CAPTURE(seed);
    lattice::BallTree tree = random_ball_tree(seed, 4, 1.1);
    const std::vector<double> bounds(tree.levels(), bound);
    std::vector<Choices> met = walk_ball(tree, bounds).points;
    const auto check_met = [&] {
      std::sort(met.begin(), met.end());
      const std::set<Choices> expected = points_in_ball(tree, bound);
      CHECK(expected.size() > 50);
      CHECK(std::equal(met.begin(), met.end(), expected.begin(), expected.end()));
    };
    check_met();

    tree.centres.clear();
    met = {Choices(tree.levels())};
    for (Choices z : walk_ball(tree, bounds).points) {
      met.push_back(z);
      for (int& choice : z) choice = -choice;
      met.push_back(z);
    }
    check_met();
  }
}

TEST_CASE("a pruned walk is about as large as planned, and the same on every vector target") {
  // Rows of one to four vectors.
  const lattice::BallTree tree = random_ball_tree(1, 100, 1.02);
  constexpr double nodes = 1e6;
  const lattice::Pruning pruning = best_pruning(tree, 42, nodes);
  const BallWalk expected = walk_ball(tree, pruning.bounds);
  CHECK(expected.nodes > nodes / 4);
  CHECK(expected.nodes < nodes * 4);
  CHECK(!expected.points.empty());
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    CAPTURE(std::string(hwy::TargetName(target)));
    hwy::SetSupportedTargetsForTest(target);
    hwy::GetChosenTarget().Update(target);
    const BallWalk walk = walk_ball(tree, pruning.bounds);
    CHECK(walk.nodes == expected.nodes);
    CHECK(walk.points == expected.points);
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST_CASE("a beam's reduction gives a basis of the same lattice, with a smaller tree") {
  const EqualitySystem system = halving_system(2, 9, 80, 100);
  const lattice::Problem problem(system);
  const lattice::Tree first(integer_solutions(problem, Budget()).value());
  lattice::RoughBasis rough;
  for (const lattice::Vector& vector : first.frame.coset.basis) {
    lattice::RoughVector& row = rough.emplace_back();
    for (const Integer& entry : vector) row.push_back(static_cast<double>(entry));
  }
  std::set<lattice::Basis> bases;
  for (const std::uint64_t seed : {1U, 2U}) {
    lattice::DualBasis dual(rough, lattice::RoughVector(system.columns(), 2));
    lattice::BallWalker walker(dual.rank(), [] {});
    branch_on_random_variables(dual, dual.rank() / 4, seed, [] {});
    reduce_blocks(dual, walker, 0.05);
    lattice::Basis basis;
    for (const lattice::RoughVector& row : dual.primal()) {
      lattice::Vector& vector = basis.emplace_back();
      for (const double entry : row) vector.emplace_back(std::lround(entry));
    }
    bases.insert(basis);
    const lattice::Tree reduced(confirm_basis(first.frame, basis, problem, Budget()).value());
    CHECK(survey(reduced, 500, Budget()).nodes < survey(first, 500, Budget()).nodes / 4);
  }
  CHECK(bases.size() == 2);
}

TEST_CASE("beams find solutions over any domains, and different beams find different ones") {
  for (const Domain& domain : {Domain{0, 1, {}}, Domain{-4, -3, {}}, Domain{0, 2, {}}}) {
    CAPTURE(domain.upper);
    EqualitySystem system = halving_system(4, 6, domain.size() == 2 ? 64 : 44, 50);
    system.domains.assign(system.columns(), domain);
    for (std::size_t i = 0; i < system.rows.size(); ++i) {
      system.sides[i] *= Rational(domain.upper - domain.lower);
      for (const Rational& entry : system.rows[i])
        system.sides[i] += Rational(domain.lower) * entry;
    }
    const lattice::Beams beams = beams_of(system);
    std::set<Assignment> found;
    for (std::size_t beam = 4; beam < 8; ++beam) {
      const Assignment x = run_beam(beams, beam).value();
      CHECK(system.is_solution(x));
      CHECK(run_beam(beams, beam) == x);
      found.insert(x);
    }
    CHECK(found.size() > 1);
    CHECK(!beams.run(4, [] { return true; }, Budget()));
  }
}

TEST_CASE("beams invent no solution, and leave infeasibility to the complete search") {
  // A term that can only add 1 or 3 to an even row, though its range includes 2.
  EqualitySystem system = halving_system(3, 6, 52, 50);
  for (Rational& entry : system.rows[0]) entry *= 2;
  system.sides[0] *= 2;
  for (std::vector<Rational>& row : system.rows) row.emplace_back();
  system.rows[0].back() = 1;
  system.domains.push_back({1, 3, {1, 3}});
  const auto search = prepare_lattice(system, {}, Budget(), {.own_beam_seconds = 0});
  REQUIRE(as_incomplete(*search) != nullptr);
  Findings findings;
  const UnitSearch& last = *run_units(*search, system, {}, findings, Budget());
  CHECK(!findings.best);
  CHECK(findings.statistics["lattice_nodes"] > 0);
  CHECK(last.plan_digest() == prepare_lattice(system, {.count = true}, Budget())->plan_digest());
}

TEST_CASE("a reduction goes on from any of its notes to the same plan, and ignores bad ones") {
  const EqualitySystem system = halving_system(2, 7, 60, 100);
  const auto plan_with = [&](Notebook* notebook) {
    return prepare_lattice(system, {.count = true}, Budget(), {.notebook = notebook})
        ->plan_digest();
  };
  const std::string plan = plan_with(nullptr);
  CountingNotebook whole;
  CHECK(plan_with(&whole) == plan);
  REQUIRE(whole.history.size() >= 3);
  for (std::size_t step = 0; step < whole.history.size(); ++step) {
    CAPTURE(step);
    CountingNotebook resumed;
    resumed.notes = whole.history[step];
    CHECK(plan_with(&resumed) == plan);
    CHECK(resumed.history.size() == whole.history.size() - step - 1);
  }
  for (const bool truncated : {false, true}) {
    CountingNotebook spoiled;
    for (const auto& [name, text] : whole.notes) {
      spoiled.notes[name] = truncated ? text.substr(0, text.size() / 2) : text + "1";
    }
    CHECK(plan_with(&spoiled) == plan);
    CHECK(spoiled.history.size() == whole.history.size());
  }
}

}  // namespace
}  // namespace exact01::test
