#pragma once

#include <optional>

#include "exact01/solve/branch/proof/deducer.hpp"
#include "exact01/solve/branch/propagation/propagator.hpp"
#include "exact01/solve/branch/task.hpp"
#include "exact01/solve/branch/tree/tree.hpp"

namespace exact01::branch {

/// The state of one search, and so of one proof.
struct Workspace {
  explicit Workspace(Task& shared) : task(shared) {}
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;

  /// Takes the deducer's sum, which proves `bound`, as the node's if it is better.
  void raise_bound(Node& node, const std::optional<Rational>& bound);
  /// Lowers the cutoff to the incumbent.
  void adopt_incumbent();
  /// Frees the tree below the root, with all steps and values that only it has needed.
  void clear_tree();

  /// Seconds spent, reckoned from counts of operations so that runs repeat exactly.
  [[nodiscard]] double work() const {
    return other_work + 3e-9 * static_cast<double>(propagator.entries_seen()) +
           20e-9 * static_cast<double>(deducer.products());
  }
  /// The work that one pass of probing or of a separator may take.
  [[nodiscard]] double seconds_for_pass() const {
    return 1.5e-3 + 5e-7 * static_cast<double>(problem.entry_count());
  }
  [[nodiscard]] bool uses(Technique technique) const { return task.tactics.uses(technique); }

  Task& task;
  Problem problem{task.model, task.budget, task.conditions().bounds};
  Box box{problem};
  ProofLog proof_log{problem};
  Deducer deducer{problem, box, proof_log};
  Propagator propagator{problem, box, deducer, task.budget};
  Tree tree{box, proof_log, deducer};
  /// The part of `work` that the propagator and the deducer do not count.
  double other_work = 0;
  /// How many of the incumbent's improvements the cutoff has followed.
  std::size_t improvements_adopted = 0;
  /// While it works on one subtree of many: about the least bound of those that wait elsewhere.
  double outside_bound = HUGE_VAL;
  bool may_learn = true;
  /// For each side of a conditional bound, by its code.
  std::vector<bool> has_big_m_row;
};

/// Keeps one activity to a share of the search's work.
class Allowance {
 public:
  /// Adds the work that is done during its life to an allowance.
  class Charge {
   public:
    explicit Charge(Allowance& allowance) : allowance_(allowance) {
      allowance.spent_ -= allowance.space_.work();
    }
    Charge(const Charge&) = delete;
    Charge& operator=(const Charge&) = delete;
    ~Charge() { allowance_.spent_ += allowance_.space_.work(); }

   private:
    Allowance& allowance_;
  };

  explicit Allowance(const Workspace& space) : space_(space) {}

  /// The seconds that are left of `share` of all work, plus `start`. Not during a Charge.
  [[nodiscard]] double left(double share, double start = 0) const {
    constexpr double when_eager = 0.01;
    return space_.task.tactics.eager ? when_eager : start + share * space_.work() - spent_;
  }

 private:
  const Workspace& space_;
  double spent_ = 0;
};

}  // namespace exact01::branch
