#include <doctest/doctest.h>

#include <algorithm>
#include <map>

#include "exact01/checker/replay/lattice.hpp"
#include "exact01/checker/replay/tables.hpp"
#include "exact01/model/evaluate.hpp"
#include "exact01/receipts/receipt.hpp"
#include "kernels.hpp"
#include "proofs.hpp"
#include "support/enumeration.hpp"
#include "support/random_models.hpp"

namespace exact01::test {
namespace {

Certificate claim_at(const Model& model, const Point& point, const Step& step) {
  Certificate certificate{.model_digest = model_digest(model), .proof = {step}};
  certificate.claim = model.objective ? Claim::optimal : Claim::feasible;
  certificate.solution = named_values(model, point);
  if (model.objective) certificate.objective = objective_value(model, point);
  return certificate;
}

Certificate counted_truth(const Model& model, const Enumerated& truth, const Step& step) {
  Certificate certificate{.model_digest = model_digest(model), .claim = Claim::infeasible};
  const auto best = std::find_if(truth.points.begin(), truth.points.end(), [&](const Point& x) {
    return objective_value(model, x) == truth.optimum;
  });
  if (best != truth.points.end()) certificate = claim_at(model, *best, step);
  certificate.proof = {step};
  certificate.count = truth.points.size();
  return certificate;
}

std::string outcome_over_shards(const Model& model, const Certificate& certificate,
                                std::size_t shards) {
  std::vector<Receipt> receipts;
  for (std::size_t index = 1; index <= shards; ++index) {
    // Shards may run with different numbers of threads.
    const VerifyOptions options{{.threads = static_cast<unsigned>(index)}, {index, shards}};
    const Verification part = verify(model, certificate, options);
    const std::optional<Receipt> receipt = receipt_for(certificate, options.share, part);
    if (!receipt) return outcome(part);
    receipts.push_back(*receipt);
  }
  return outcome(join_receipts(model, receipts));
}

/// The truth is accepted, and the nearest falsehoods are not.
void check_against_enumeration(const Model& model, const Step& step) {
  const Enumerated truth = enumerate(model);
  Certificate certificate = counted_truth(model, truth, step);
  CHECK(outcome(model, certificate) == "accepted");
  CHECK(outcome_over_shards(model, certificate, 3) == "accepted");
  ++*certificate.count;
  CHECK(outcome(model, certificate) == "rejected count");
  if (truth.points.empty()) return;

  certificate = {.model_digest = model_digest(model), .claim = Claim::infeasible, .proof = {step}};
  CHECK(outcome_over_shards(model, certificate, 2) == "rejected refuted");
  const Point* second_best = nullptr;
  for (const Point& point : truth.points) {
    const Rational value = objective_value(model, point);
    if (value == truth.optimum) continue;
    if (second_best == nullptr ||
        model.objective->prefers(value, objective_value(model, *second_best))) {
      second_best = &point;
    }
  }
  if (second_best != nullptr) {
    CHECK(outcome(model, claim_at(model, *second_best, step)) == "rejected refuted");
  }
}

/// The whole model as a search that excludes nothing.
checker::Equations equations_to_count(const Model& model, const std::vector<std::size_t>& listed) {
  Poller poller{Budget()};
  return checker::equations_of(model, checker::Box(model), {}, listed, poller);
}

/// Adds large multiples of later vectors to earlier ones and back, which keeps the lattice.
void make_ill_conditioned(LatticeStep& step, Dice& dice) {
  for (std::size_t k = 1; k < step.basis.size(); ++k) {
    const Integer times = dice.bits(static_cast<unsigned>(dice.between(1, 70)));
    const std::vector<Integer>& earlier = step.basis[dice.below(k)];
    for (std::size_t j = 0; j < earlier.size(); ++j) {
      step.basis[k][j] += times * earlier[j];
      step.x0[j] -= times * step.basis[k][j];
    }
  }
}

Model binaries_summing_to(std::size_t count, long total) {
  Model model;
  LinearForm terms;
  for (std::size_t j = 0; j < count; ++j) {
    terms.push_back({model.add_binary("x" + std::to_string(j)), 1});
  }
  model.add_row("sum", terms, Relation::equal, total);
  return model;
}

}  // namespace

TEST_CASE("the tables replay agrees with enumeration") {
  for (unsigned seed = 0; seed < 250; ++seed) {
    CAPTURE(seed);
    check_against_enumeration(awkward_equality_model(seed, 512), TablesStep{});
  }
}

TEST_CASE("colliding residues and fingerprints change no count") {
  for (unsigned seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    const Model model = awkward_equality_model(seed, 512);
    const std::size_t expected = enumerate(model).points.size();
    const auto equations = equations_to_count(model, unfixed_variables(checker::Box(model)));
    for (const checker::Moduli moduli : {checker::Moduli{1, 1}, {2, 2}, {7, 3}, {101, 1}}) {
      CHECK(replay_tables(equations, {}, Budget(), moduli) == expected);
    }
  }
}

TEST_CASE("a class in which every sum collides still finds the one solution") {
  // 2^36 points share 2^90 sums, so there is no second solution beside the planted one.
  const Model model = planted_model(1, 1, 36, 90);
  const auto equations = equations_to_count(model, unfixed_variables(checker::Box(model)));
  CHECK(replay_tables(equations, {}, Budget(), checker::Moduli{1, 1}) == 1);
}

TEST_CASE("the lattice replay agrees with enumeration") {
  for (unsigned seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    const Model model = awkward_equality_model(seed, 128);
    check_against_enumeration(model, lattice_step_of(model));
  }
}

TEST_CASE("the lattice replay is right in exact arithmetic and on ill-conditioned bases") {
  for (unsigned seed = 200; seed < 300; ++seed) {
    CAPTURE(seed);
    const Model model = awkward_equality_model(seed, 128);
    const std::size_t expected = enumerate(model).points.size();
    LatticeStep step = lattice_step_of(model);
    const auto equations = equations_to_count(model, step.variables);
    CHECK(replay_lattice(equations, step.x0, step.basis, {}, Budget(),
                         checker::WalkArithmetic::exact) == expected);
    Dice dice(seed);
    make_ill_conditioned(step, dice);
    CHECK(replay_lattice(equations, step.x0, step.basis, {}, Budget()) == expected);
  }
}

TEST_CASE("both replays count alike over many units, shards and threads") {
  const Model model = planted_model(5, 2, 26, 4);
  // The number of ways to reach each pair of sums, one column at a time.
  std::map<std::pair<int, int>, long> ways = {{{0, 0}, 1}};
  for (std::size_t j = 0; j < model.variables.size(); ++j) {
    Point unit(model.variables.size());
    unit[j] = 1;
    const auto entry = [&](std::size_t i) {
      return evaluate(model.rows[i].terms, unit).convert_to<int>();
    };
    const std::pair column(entry(0), entry(1));
    for (const auto& [sums, count] : std::map(ways)) {
      ways[{sums.first + column.first, sums.second + column.second}] += count;
    }
  }
  const long expected =
      ways[{model.rows[0].upper->convert_to<int>(), model.rows[1].upper->convert_to<int>()}];
  REQUIRE(expected > 1000);
  const LatticeStep step = lattice_step_of(model);
  const auto equations = equations_to_count(model, step.variables);
  Integer by_tables;
  Integer by_lattice;
  for (unsigned index = 1; index <= 3; ++index) {
    const Budget budget({.threads = index});
    const Integer tables_part = replay_tables(equations, {index, 3}, budget, {{1009, 1'000'003}});
    const Integer lattice_part = replay_lattice(equations, step.x0, step.basis, {index, 3}, budget);
    CHECK(tables_part > expected / 10);
    CHECK(lattice_part > expected / 10);
    by_tables += tables_part;
    by_lattice += lattice_part;
  }
  CHECK(by_tables == expected);
  CHECK(by_lattice == expected);
}

TEST_CASE("equal partial sums are merged") {
  const Model model = binaries_summing_to(60, 30);
  Point half(60);
  std::fill_n(half.begin(), 30, 1);
  Certificate certificate = claim_at(model, half, TablesStep{});
  certificate.count = Integer("118264581564861424");
  CHECK(outcome(model, certificate) == "accepted");
}

TEST_CASE("variables in no row multiply the count, however wide they are") {
  const Model model = lp_model(
      "Min\n - w\nst\n x + y = 1\nBounds\n 1 <= w <= 1000000000000000\nBinary\n x y\nGeneral\n w");
  const std::string claim =
      "'status':'optimal','objective':'-1e15','solution':{'w':'1e15','x':'1','y':'0'},"
      "'count':'2000000000000000','proof':";
  CHECK(outcome(model, claim + "[{'rule':'tables'}]") == "accepted");
  CHECK(outcome(model, claim + "[{'rule':'lattice','variables':[0,1,2],'x0':['0','1','0'],"
                               "'basis':[['7','1','-1'],['-1','0','0']]}]") == "accepted");
}

TEST_CASE("a lattice of one dimension is counted without walking along it") {
  // 3x + 5y = 15e15 has the solutions (5t, 3e15 − 3t) for t = 0 … 1e15.
  const Model model =
      lp_model("Max\n x\nst\n 3 x + 5 y = 15e15\nBounds\n x <= 1e17\n y <= 1e16\nGeneral\n x y");
  const std::string proof =
      "'proof':[{'rule':'lattice','variables':[0,1],'x0':['-5','3000000000000003'],"
      "'basis':[['5','-3']]}]";
  CHECK(outcome(model,
                "'status':'optimal','objective':'5e15','solution':{'x':'5e15','y':'0'},"
                "'count':'1000000000000001'," +
                    proof) == "accepted");
  CHECK(outcome(model, "'status':'range','bound':'4999999999999999'," + proof) ==
        "rejected refuted");
}

TEST_CASE("a lattice step must describe every integer solution") {
  const Model model = lp_model("Min\n 0 x\nst\n 2 x + 4 y + 6 z = 6\nBinary\n x y z");
  const auto with = [&](const std::string& variables, const std::string& x0,
                        const std::string& basis, const std::string& count = "2") {
    return outcome(model, "'status':'feasible','solution':{'x':'0','y':'0','z':'1'},'count':'" +
                              count + "','proof':[{'rule':'lattice','variables':[" + variables +
                              "],'x0':[" + x0 + "],'basis':[" + basis + "]}]");
  };
  const std::string x0 = "'0','0','1'";
  const std::string basis = "['2','-1','0'],['1','1','-1']";
  CHECK(with("0,1,2", x0, basis) == "accepted");
  CHECK(with("2,1,0", "'1','0','0'", "['0','-1','2'],['-1','1','1']") == "accepted");

  const std::string rejected = "rejected lattice";
  CHECK(with("0,1,2", x0, "['2','-1','0'],['2','2','-2']", "1") == rejected);
  CHECK(with("0,1,2", x0, "['3','0','-1'],['1','-2','1']", "1") == rejected);
  CHECK(with("0,1,2", x0, "['2','-1','0']", "1") == rejected);
  CHECK(with("0,1,2", x0, "['2','-1','0'],['2','-1','0']", "1") == rejected);
  CHECK(with("0,1,2", x0, "['2','-1','0'],['0','0','0']", "1") == rejected);
  CHECK(with("0,1,2", x0, basis + ",['3','0','-1']") == rejected);
  CHECK(with("0,1,2", x0, "['2','-1','0'],['1','1','0']") == rejected);
  CHECK(with("0,1,2", x0, "['2','-1','0'],['1','1']") == rejected);
  CHECK(with("0,1,2", "'0','1','1'", basis) == rejected);
  CHECK(with("0,1,2", "'0','0'", basis) == rejected);
  CHECK(with("0,1,2", "", basis) == rejected);
  CHECK(with("0,1,2", "", "") == rejected);
  CHECK(with("0,1,1", x0, basis) == rejected);
  CHECK(with("0,1,3", x0, basis) == rejected);
  CHECK(with("0,1", "'1','1'", "['2','-1']", "1") == rejected);
}

TEST_CASE("an empty lattice step claims that no integer solution exists") {
  const auto with_sides = [](const std::string& first, const std::string& second) {
    const Model model = lp_model("Min\n 0 x\nst\n x + y + 2 z = " + first +
                                 "\n x - y + 4 z = " + second + "\nBinary\n x y z");
    return outcome(
        model, infeasibility(model, "{'rule':'lattice','variables':[0,1,2],'x0':[],'basis':[]}"));
  };
  CHECK(with_sides("1", "2") == "accepted");
  CHECK(with_sides("101", "-7") == "rejected lattice");
}

}  // namespace exact01::test
