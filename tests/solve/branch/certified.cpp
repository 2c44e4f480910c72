#include "solve/branch/certified.hpp"

#include <doctest/doctest.h>

#include <optional>
#include <vector>

#include "exact01/checker/verify.hpp"
#include "exact01/formats/model_file.hpp"
#include "exact01/solve/planner/conclusion.hpp"
#include "support/places.hpp"

namespace exact01::test {
namespace {

/// Steps through the system's points like an odometer, keeping the rows' residuals up to date.
Findings enumerate_system(const EqualitySystem& system, const Query& query) {
  const IntegerRows whole = integer_rows(system);
  std::vector<Integer> residuals = whole.sides;
  Assignment x(system.columns());
  const auto move = [&](std::size_t j, const Integer& value) {
    const Integer change = value - x[j];
    for (std::size_t i = 0; i < residuals.size(); ++i) {
      mpz_submul(raw(residuals[i]), raw(whole.rows[i][j]), raw(change));
    }
    x[j] = value;
  };
  for (std::size_t j = 0; j < x.size(); ++j) move(j, system.domains[j].lower);
  Findings findings;
  for (std::vector<std::size_t> ranks(x.size());;) {
    if (std::all_of(residuals.begin(), residuals.end(), [](const Integer& r) { return r == 0; })) {
      ++findings.count;
      if (query.list) query.list(x);
      if (findings.improved_by(system.cost_of(x))) {
        findings.best = x;
        findings.cost = system.cost_of(x);
      }
    }
    std::size_t j = 0;
    for (; j < x.size() && x[j] == system.domains[j].upper; ++j) {
      ranks[j] = 0;
      move(j, system.domains[j].lower);
    }
    if (j == x.size()) return findings;
    move(j, system.domains[j].member(++ranks[j]));
  }
}

class WatchedSolver : public branch::LpSolver {
 public:
  WatchedSolver(std::function<void()> watch, std::unique_ptr<branch::LpSolver> solver)
      : watch_(std::move(watch)), solver_(std::move(solver)) {}
  void load(const branch::Problem& problem) override { solver_->load(problem); }
  std::vector<double> tableau_row(std::size_t j) override { return solver_->tableau_row(j); }
  branch::LpResult solve(const branch::LpRequest& request, const Budget& budget) override {
    watch_();
    return solver_->solve(request, budget);
  }

 private:
  std::function<void()> watch_;
  std::unique_ptr<branch::LpSolver> solver_;
};

}  // namespace

std::unique_ptr<branch::LpSolver> watched_solver(std::function<void()> watch,
                                                 std::unique_ptr<branch::LpSolver> solver) {
  return std::make_unique<WatchedSolver>(std::move(watch), std::move(solver));
}

BranchAndCut search_with(const Model& model, const BranchSetup& setup) {
  return {model,           setup.options, setup.leaves, Budget(setup.options.limits),
          setup.lp_solver, setup.tactics, setup.spread};
}

BranchOutcome certified(const Model& model, const BranchSetup& setup) {
  BranchAndCut search = search_with(model, setup);
  search.run();
  return certified_conclusion(model, search);
}

BranchOutcome certified_conclusion(const Model& model, BranchAndCut& search) {
  BranchOutcome outcome = search.conclude();
  if (outcome.long_proof)
    outcome.long_proof->steps([&](const Step& step) { outcome.proof.push_back(step); });
  const std::optional<Certificate> certificate =
      certificate_of(model, outcome.result, outcome.proof, outcome.reductions);
  if (!certificate) {
    CHECK(outcome.proof.empty());
    return outcome;
  }
  CHECK(certificate->proof.size() == outcome.proof.size());
  const Verification verification = verify(model, *certificate, {.limits = {.threads = 1}});
  INFO(verification.detail);
  CHECK(verification.accepted());
  return outcome;
}

LeafSolver enumerating_leaves(std::size_t most_points) {
  return [most_points](const EqualityView& view, const Query& query, double /*seconds*/,
                       const Budget& /*budget*/) -> std::optional<SolvedLeaf> {
    Integer points = 1;
    for (const Domain& domain : view.system.domains) points *= domain.size();
    if (points > most_points) return std::nullopt;
    return SolvedLeaf{enumerate_system(view.system, query), TablesStep{}, "enumeration"};
  };
}

Model lp_model(std::string_view text) {
  const ScratchFolder folder;
  return read_model(folder.write("model.lp", text)).model;
}

}  // namespace exact01::test
