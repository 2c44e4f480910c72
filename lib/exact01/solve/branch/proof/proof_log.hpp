#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <memory>
#include <vector>

#include "exact01/certificate/proof.hpp"
#include "exact01/solve/branch/problem.hpp"

namespace exact01::branch {

using StepId = std::size_t;
inline constexpr StepId no_step = SIZE_MAX;

/// In a sum, the constraint that is no part of the Problem: the side of a split cut, or a cut that
/// was added just to close its node.
inline constexpr std::size_t local_constraint = (std::size_t{1} << 36U) - 1;

/// A Combination in one allocation, which is under a third of the size.
class PackedSum {
 public:
  PackedSum() = default;
  explicit PackedSum(const Combination& sum);
  [[nodiscard]] Combination unpack() const;

 private:
  std::vector<mp_limb_t> words_;  // For each multiplier: constraint, size and sign; then its limbs.
};

/// Every step that the search has derived, with the earlier steps that it relies on. Sums are over
/// the scaled constraints of the Problem, and in its numbering, until they are published.
class ProofLog {
 public:
  explicit ProofLog(const Problem& problem) : problem_(problem) {}

  /// Adds to what the next recorded step relies on.
  void rely_on(StepId step);
  void rely_on_cuts_in(const Combination& sum);
  void forget_premises();

  /// A BoundStep, or without variables a CloseStep.
  StepId record(const Combination& sum, std::vector<std::size_t> variables = {});
  StepId record(Step step);
  /// The step that adds the problem's next cut.
  StepId record_cut(Step step);

  /// For a step whose uses are not tracked.
  void always_select(StepId step) { always_selected_.push_back(step); }

  /// Roughly the memory that publishing every step would take.
  [[nodiscard]] double published_bytes() const { return published_bytes_; }

  /// Chooses the steps to publish: `goals` and all that they rely on. Returns their number.
  /// The rest is freed to make room for them, so this can be done only once.
  std::size_t select(const std::vector<StepId>& goals);
  [[nodiscard]] bool is_selected(StepId step) const { return selected_[step]; }
  /// A selected step, of a node below `depth` splits, as the checker reads it.
  [[nodiscard]] Step publish(StepId step, std::size_t depth) const;

 private:
  struct Record {
    PackedSum sum;
    std::vector<std::size_t> variables;
    std::vector<StepId> premises;
    std::unique_ptr<Step> other;
    StepId last_used_by = no_step;
  };

  StepId push(Record record);
  void translate(Combination& sum, std::size_t local_number) const;

  const Problem& problem_;
  std::deque<Record> records_;
  std::vector<StepId> premises_;
  std::vector<StepId> cut_steps_;
  std::vector<StepId> always_selected_;
  double published_bytes_ = 0;
  std::vector<bool> selected_;
  std::vector<std::size_t> cut_numbers_;  // And last, the number that follows them.
};

}  // namespace exact01::branch
