#include "exact01/solve/lattice/searches.hpp"

#include <algorithm>
#include <utility>

#include "exact01/runtime/digest.hpp"
#include "exact01/solve/lattice/lines.hpp"
#include "exact01/solve/lattice/units.hpp"

namespace exact01::lattice {
namespace {

constexpr double seconds_in_unit = 2e-3;
constexpr double most_units = 4096;

void describe_vector(const Vector& vector, Digest& digest) {
  std::string text;
  for (const Integer& entry : vector) text += entry.str() + ' ';
  digest.add(text);
}

/// One unit whose outcome is already known.
class SettledSearch : public UnitSearch {
 public:
  SettledSearch(LatticeStep step, std::optional<Assignment> solution)
      : step_(std::move(step)), solution_(std::move(solution)) {}

  [[nodiscard]] std::string name() const override { return "lattice"; }
  [[nodiscard]] std::size_t unit_count() const override { return 1; }
  [[nodiscard]] std::string plan_digest() const override {
    Digest digest;
    describe_vector(solution_.value_or(Assignment{}), digest.add("lattice, settled"));
    return digest.hex();
  }
  [[nodiscard]] Estimate estimate() const override { return {}; }
  [[nodiscard]] std::unique_ptr<Worker> worker(const Budget& /*budget*/) const override {
    return std::make_unique<Messenger>(solution_);
  }
  [[nodiscard]] Step closing_step(const std::vector<std::size_t>& variables) const override {
    return LatticeStep{variables, step_.x0, step_.basis};
  }
  [[nodiscard]] std::optional<Assignment> known_solution() const override { return solution_; }

 private:
  class Messenger : public Worker {
   public:
    explicit Messenger(std::optional<Assignment> solution) : solution_(std::move(solution)) {}
    void run(std::size_t /*unit*/, const Query& /*query*/, Findings& findings,
             const Budget& /*budget*/) override {
      findings.best = solution_;
    }

   private:
    std::optional<Assignment> solution_;
  };

  LatticeStep step_;
  std::optional<Assignment> solution_;
};

class TreeWorker : public UnitSearch::Worker {
 public:
  TreeWorker(const Problem& problem, const Tree& tree, const Units& units, const Budget& budget)
      : problem_(problem), tree_(tree), units_(units), walker_(make_walker(tree, budget)) {}

  void run(std::size_t unit, const Query& query, Findings& findings,
           const Budget& budget) override {
    LineCollector collector(problem_, tree_.frame, query, findings, budget);
    const auto sink = [&](const Node& node) { return collector.collect(node.z); };
    findings.statistics["lattice_nodes"] += units_.walk(unit, *walker_, sink, budget);
  }

 private:
  const Problem& problem_;
  const Tree& tree_;
  const Units& units_;
  std::unique_ptr<Walker> walker_;
};

class TreeSearch : public UnitSearch {
 public:
  TreeSearch(std::shared_ptr<const Problem> problem, Candidate best, const Budget& budget)
      : problem_(std::move(problem)), best_(std::move(best)), units_(cut(budget)) {}

  [[nodiscard]] std::string name() const override { return "lattice"; }
  [[nodiscard]] std::size_t unit_count() const override { return units_.count(); }

  [[nodiscard]] std::string plan_digest() const override {
    Digest digest;
    describe_coset(tree().frame.coset, digest.add("lattice"));
    units_.describe(digest);
    return digest.hex();
  }

  [[nodiscard]] Estimate estimate() const override {
    return {best_.size.seconds, walker_bytes(problem_->columns.size(), tree().frame.levels)};
  }

  [[nodiscard]] std::unique_ptr<Worker> worker(const Budget& budget) const override {
    return std::make_unique<TreeWorker>(*problem_, tree(), units_, budget);
  }

  [[nodiscard]] Step closing_step(const std::vector<std::size_t>& variables) const override {
    return lattice_step(*problem_, tree().frame.coset, variables);
  }

 private:
  [[nodiscard]] const Tree& tree() const { return *best_.tree; }

  [[nodiscard]] Units cut(const Budget& budget) const {
    const double wanted = std::clamp(best_.size.seconds / seconds_in_unit, 1.0, most_units);
    return {tree(), *make_walker(tree(), budget), static_cast<std::size_t>(wanted), budget};
  }

  std::shared_ptr<const Problem> problem_;
  Candidate best_;
  Units units_;
};

}  // namespace

LatticeStep lattice_step(const Problem& problem, const Coset& coset,
                         const std::vector<std::size_t>& variables) {
  const Vector zero(problem.system->columns());
  LatticeStep step{variables, problem.spread(coset.x0, problem.cheapest_idle), {}};
  for (const std::size_t j : problem.idle_columns) step.basis.emplace_back(zero)[j] = 1;
  for (const Vector& vector : coset.basis) step.basis.push_back(problem.spread(vector, zero));
  return step;
}

void describe_coset(const Coset& coset, Digest& digest) {
  describe_vector(coset.x0, digest);
  for (const Vector& vector : coset.basis) describe_vector(vector, digest);
}

std::unique_ptr<UnitSearch> empty_search() {
  return std::make_unique<SettledSearch>(LatticeStep{}, std::nullopt);
}

std::unique_ptr<UnitSearch> answered_search(const Problem& problem, const Coset& coset,
                                            Assignment solution) {
  return std::make_unique<SettledSearch>(lattice_step(problem, coset, {}), std::move(solution));
}

std::unique_ptr<UnitSearch> tree_search(std::shared_ptr<const Problem> problem, Candidate best,
                                        const Budget& budget) {
  return std::make_unique<TreeSearch>(std::move(problem), std::move(best), budget);
}

}  // namespace exact01::lattice
