#include <doctest/doctest.h>

#include <cstdint>
#include <map>
#include <sstream>
#include <string>
#include <vector>

#include "exact01/checker/vipr/verify_vipr.hpp"
#include "exact01/export/vipr/write_vipr.hpp"
#include "exact01/solve/planner/conclusion.hpp"
#include "solve/branch/certified.hpp"
#include "solve/branch/mixed_models.hpp"
#include "solve/branch/textbook_models.hpp"

namespace exact01::test {
namespace {

using branch::Tactics;
using branch::Technique;
using branch::technique_names;
using Gains = std::map<std::string, std::uint64_t>;

const std::vector<Solved>& textbook() {
  static const std::vector<Solved> models = [] {
    constexpr std::uint64_t seeds = 6;
    std::vector<Solved> made;
    made.reserve(seeds * textbook_families);
    for (std::size_t k = 0; k < seeds * textbook_families; ++k) {
      made.push_back(textbook_model(k % textbook_families, k / textbook_families));
    }
    return made;
  }();
  return models;
}

bool has_unbounded_integers(const Model& model) {
  return model.variables[0].integer && !model.variables[0].upper;
}

BranchOutcome check_solved(const Solved& solved, const BranchSetup& setup, Gains& gains) {
  BranchOutcome outcome = certified(solved.model, setup);
  CHECK(outcome.result.status != Status::undecided);
  CHECK(outcome.result.solution.has_value() == solved.optimum.has_value());
  if (solved.model.objective) CHECK(outcome.result.objective == solved.optimum);
  for (const auto& [name, count] : outcome.statistics) gains[name] += count;
  return outcome;
}

Gains gains_on_textbook(const Tactics& tactics) {
  Gains gains;
  for (std::size_t k = 0; k < textbook().size(); ++k) {
    CAPTURE(k);
    // Nothing else settles congruences.
    if (has_unbounded_integers(textbook()[k].model) &&
        !tactics.uses(Technique::lattice_reformulation))
      continue;
    check_solved(textbook()[k], {.tactics = tactics}, gains);
  }
  return gains;
}

}  // namespace

TEST_CASE("each technique alone gains something, and changes no result") {
  for (std::size_t k = 0; k < technique_names.size(); ++k) {
    const std::string name(technique_names[k]);
    CAPTURE(name);
    Tactics alone{.eager = true};
    alone.off.set().reset(k);
    const bool needs_separator = alone.uses(Technique::tree_cuts);
    if (needs_separator) alone.off.reset(static_cast<std::size_t>(Technique::cover_cuts));
    Gains gains = gains_on_textbook(alone);
    CHECK(gains[name] > 0);
    for (const std::string_view other : technique_names) {
      if (other != name && !needs_separator) CHECK(gains[std::string(other)] == 0);
    }
  }
}

TEST_CASE("all techniques together change no result") {
  Gains gains = gains_on_textbook({.eager = true});
  CHECK(gains["cuts"] > 0);
  gains_on_textbook({});
  for (std::uint64_t seed = 400; seed < 700; ++seed) {
    CAPTURE(seed);
    const Model model = small_mixed_model(seed);
    const Solved solved{seed % 2 == 0 ? model : with_bounds_as_rows(model, seed),
                        optimum_by_vertices(model)};
    check_solved(solved, {.tactics = {.eager = true}}, gains);
  }
}

TEST_CASE("a known optimum is proved, though the reductions may rule it out") {
  Gains gains;
  for (const Solved& solved : textbook()) {
    const Result plain =
        certified(solved.model, {.tactics = {.eager = !solved.model.objective}}).result;
    if (!plain.objective) continue;
    const BranchSetup setup{.options = {.start = plain.solution}, .tactics = {.eager = true}};
    CHECK(check_solved(solved, setup, gains).result.solution == plain.solution);
  }
  CHECK(gains["symmetries"] > 0);
}

TEST_CASE("a count loses no point to symmetry or to a lemma") {
  Model model;
  LinearForm sum;
  for (int j = 0; j < 12; ++j) sum.push_back({model.add_binary("x" + std::to_string(j)), 2});
  model.add_row("few", sum, Relation::at_most, 5);
  model.set_objective(Sense::maximise, sum);
  const BranchOutcome outcome =
      certified(model, {.options = {.count = true}, .tactics = {.eager = true}});
  CHECK(outcome.result.count == 1 + 12 + 66);
  CHECK(outcome.reductions.empty());
}

TEST_CASE("an elementary proof has cuts and lemmas, and can be written as VIPR") {
  Gains gains;
  for (Solved solved : textbook()) {
    if (has_unbounded_integers(solved.model)) continue;
    // VIPR can say less about a maximum.
    if (auto& objective = solved.model.objective;
        objective && objective->sense == Sense::minimise) {
      objective->sense = Sense::maximise;
      for (Term& term : objective->terms) term.coefficient *= -1;
      *solved.optimum *= -1;
    }
    const BranchOutcome outcome = check_solved(
        solved, {.options = {.elementary_proof = true}, .tactics = {.eager = true}}, gains);
    CHECK(outcome.reductions.empty());
    std::ostringstream vipr;
    write_vipr(vipr, solved.model, *certificate_of(solved.model, outcome.result, outcome.proof));
    CHECK(verify_vipr(solved.model, Source{"proof.vipr", vipr.str()}).accepted());
  }
  CHECK(gains["clique_cuts"] > 0);
  CHECK(gains["probing_fixings"] > 0);
}

TEST_CASE("a search that is paused goes on with its tree") {
  const Model model = market_share_model(1, 2, 14);
  BranchAndCut paused(model, {}, {}, Budget());
  CHECK_FALSE(paused.run(0));
  while (!paused.run(1e-4)) {
  }
  CHECK(paused.conclude().proof == certified(model).proof);
}

}  // namespace exact01::test
