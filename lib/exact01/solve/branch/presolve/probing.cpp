#include "exact01/solve/branch/presolve/probing.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "exact01/solve/branch/propagation/trial_box.hpp"

namespace exact01::branch {
namespace {

/// Proves `literal` false, if propagation and the failure of `others` refute it.
bool falsify(Workspace& space, Literal literal, std::span<const Literal> others = {}) {
  const std::size_t mark = space.box.trail().size();
  const Integer limit = numerator(space.box.at(literal.variable, opposite(literal.end))->exact);
  return space.deducer.prove_bound(literal.variable, literal.end, limit, [&] {
    space.propagator.wake_since(mark);
    return refute_by_probing(space, others);
  });
}

class Prober {
 public:
  explicit Prober(Workspace& space)
      : space_(space),
        trial_(space.problem, space.box, space.other_work),
        implied_at_(2 * space.problem.variable_count(), SIZE_MAX) {}

  std::optional<StepId> probe(std::size_t j) {
    const Literal up{j, End::upper};
    std::vector<Literal> on_both;
    for (const Literal literal : {up, up.negation()}) {
      const std::size_t mark = trial_.trail().size();
      const bool holds =
          trial_.suppose(j, opposite(literal.end), space_.box.end_of(j, literal.end));
      for (std::size_t k = mark; holds && k < trial_.trail().size(); ++k) {
        const TrialBox::Change& change = trial_.trail()[k];
        if (!space_.box.is_binary(change.variable)) continue;
        const Literal implied = Literal::after_moving(change.variable, change.end);
        if (std::exchange(implied_at_[implied.code()], j) == j) on_both.push_back(implied);
      }
      trial_.undo_to(mark);
      if (!holds) return fix(literal, {});
    }
    for (const Literal literal : on_both) {
      if (const auto closing = fix(literal.negation(), {&up, 1})) return closing;
    }
    return std::nullopt;
  }

  [[nodiscard]] std::size_t fixings() const { return fixings_; }

 private:
  std::optional<StepId> fix(Literal failing, std::span<const Literal> others) {
    const Box& box = space_.box;
    const std::size_t mark = box.trail().size();
    if (!box.is_binary(failing.variable) || !falsify(space_, failing, others)) return std::nullopt;
    ++fixings_;
    if (const auto closing = space_.propagator.run_since(mark, Reach::continuous)) return closing;
    const std::size_t trial_mark = trial_.trail().size();
    if (!trial_.suppose(failing.variable, failing.end, box.end_of(failing.variable, failing.end))) {
      trial_.undo_to(trial_mark);
    }
    return std::nullopt;
  }

  Workspace& space_;
  TrialBox trial_;
  std::vector<std::size_t> implied_at_;  // For each literal, the last variable that implied it.
  std::size_t fixings_ = 0;
};

}  // namespace

std::optional<StepId> refute_by_probing(Workspace& space, std::span<const Literal> literals) {
  std::optional<StepId> closing = space.propagator.run(Reach::continuous);
  for (const Literal literal : literals) {
    if (closing) break;
    if (!space.box.is_binary(literal.variable)) continue;
    const std::size_t mark = space.box.trail().size();
    if (!falsify(space, literal)) break;
    closing = space.propagator.run_since(mark, Reach::continuous);
  }
  return closing;
}

std::optional<StepId> probe(Workspace& space, double seconds) {
  // The variables with the most rows come first.
  std::vector<std::pair<std::size_t, std::size_t>> order;
  for (std::size_t j = 0; j < space.problem.variable_count(); ++j) {
    if (space.box.is_binary(j)) order.emplace_back(SIZE_MAX - space.problem.column(j).size(), j);
  }
  std::sort(order.begin(), order.end());
  Prober prober(space);
  const double start = space.work();
  std::optional<StepId> closing;
  for (const auto& [rank, j] : order) {
    // Each fixing earns more time.
    const double earned = std::min(10.0, 1 + 0.2 * static_cast<double>(prober.fixings()));
    if (closing || space.work() > start + earned * seconds) break;
    space.task.budget.poll();
    if (space.box.is_binary(j)) closing = prober.probe(j);
  }
  space.task.count(Technique::probing, prober.fixings());
  return closing;
}

}  // namespace exact01::branch
