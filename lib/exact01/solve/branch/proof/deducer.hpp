#pragma once

// The only place where the search concludes anything. Each conclusion is computed exactly, by the
// rules of docs/certificates.md, and recorded as a step.

#include <cstddef>
#include <optional>
#include <vector>

#include "exact01/solve/branch/problem.hpp"
#include "exact01/solve/branch/proof/proof_log.hpp"
#include "exact01/solve/branch/propagation/box.hpp"

namespace exact01::branch {

/// What has been derived at one node.
struct Notes {
  std::vector<StepId> steps;
  std::vector<BoundChange> changes;
};

/// Which bounds are worth a step.
enum class Reach {
  integers,    ///< Those of integer variables, and any that was infinite.
  continuous,  ///< Also a marked gain on a continuous variable.
  everything,
};

class Deducer {
 public:
  Deducer(Problem& problem, Box& box, ProofLog& proof_log);

  /// Where new steps and bounds are noted.
  void write_to(Notes& notes) { notes_ = &notes; }

  /// Adds up `sum`, to which the next members then refer until the box changes. Every side
  /// that it takes must be finite, the cutoff's aside.
  void combine(const Combination& sum);
  /// Whether combining `sum` again would change nothing.
  [[nodiscard]] bool holds(const Combination& sum) const {
    return box_version_ == box_.version() && sum == sum_;
  }
  /// A cost that no point in question at this node is below.
  [[nodiscard]] std::optional<Rational> cost_bound() const;
  [[nodiscard]] bool is_contradiction() const;
  /// Records the step that closes the node, now or under a cutoff that `cost_bound` reaches.
  StepId record_closing();
  /// The sum must not be a contradiction. Returns whether any bound moved.
  bool tighten(Reach reach);

  /// Closes a node in which the bounds of variable j have crossed.
  StepId close_crossed(std::size_t j);
  /// Closes the node if `cut`, a sum of equalities, is rounded below what they make it equal to.
  std::optional<StepId> close_by_rounding(CutStep cut);
  /// Records a `tables` or `lattice` step, which reads the whole box.
  StepId close_by_search(Step step);
  /// The caller has checked the conditions of the `integral` rule.
  void declare_integer(std::size_t row, std::size_t j);

  /// These add a cut with integer coefficients, if its right side is finite. The cutoff takes no
  /// part. In a split cut, `local_constraint` stands for the side.
  bool add_cut(CutStep cut);
  bool add_cut(SplitCutStep cut, double useful_below);

 private:
  void clear();
  void add(const std::vector<Entry>& entries, const Integer& multiplier);
  void add_constraints(const Combination& sum, const Constraint* local = nullptr);
  void minimise_over_box();
  void rely_on_box(std::optional<std::size_t> except = {});
  [[nodiscard]] bool has_side() const;
  [[nodiscard]] bool is_strict() const;
  [[nodiscard]] Rational slack() const;
  const Value* implied_bound(std::size_t j, const Rational& slack, Reach reach);
  std::optional<Rational> cut_side(const LinearForm& left, const Derivation& derivation,
                                   const Constraint* local);

  Problem& problem_;
  Box& box_;
  ProofLog& proof_log_;
  Notes* notes_ = nullptr;

  // The current sum reads coefficients_ · x ≤ right side + cutoff_weight_ × the cutoff's side.
  Combination sum_;
  std::optional<std::size_t> box_version_;
  std::vector<Integer> coefficients_;
  std::vector<std::size_t> support_;
  std::vector<char> in_support_;
  Integer cutoff_weight_;
  // The least value of the bounded terms, minus the right side; whole parts are gathered apart.
  Rational excess_;
  Integer whole_excess_;
  std::size_t unbounded_terms_ = 0;
};

}  // namespace exact01::branch
