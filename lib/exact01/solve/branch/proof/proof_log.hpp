#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <memory>
#include <unordered_map>
#include <vector>

#include "exact01/certificate/proof.hpp"
#include "exact01/solve/branch/problem.hpp"

namespace exact01::branch {

/// In the sums of a split cut, the side of the split.
inline constexpr std::size_t local_constraint = (std::size_t{1} << 36U) - 1;

/// The combinations of a step.
std::vector<Combination*> sums_in(Step& step);

/// A Combination in one allocation, which is under a third of the size.
class PackedSum {
 public:
  void reserve(std::size_t multipliers) { words_.reserve(2 * multipliers); }
  void add(std::size_t constraint, const Integer& multiplier);
  [[nodiscard]] Combination unpack() const;

 private:
  std::vector<mp_limb_t> words_;  // For each multiplier: constraint, size and sign; then its limbs.
};

/// Every step that the search has derived, with the earlier steps that it relies on. Sums are over
/// the scaled constraints of the Problem until they are published.
///
/// A *lemma* is proved by supposing the opposite. The certificate needs no rule for that: it is a
/// split whose down side is closed at once, so that the rest of the proof lies on its up side.
class ProofLog {
 public:
  /// Of a published constraint.
  struct Place {
    std::size_t number = 0;
    bool is_lemma = false;
  };

  explicit ProofLog(const Problem& problem) : problem_(problem) {}

  /// Adds to what the next recorded step relies on.
  void rely_on(StepId step);
  void forget_premises();

  /// A BoundStep, or without variables a CloseStep.
  StepId record(const Combination& sum, std::vector<std::size_t> variables = {});
  StepId record(Step step);

  /// Stands for the supposition of a lemma, as the origin of a constraint.
  StepId record_supposition() { return push({}); }
  /// `refutation` lists the steps that close the down side of `on`, the closing one last.
  StepId record_lemma(StepId supposition, Disjunction on, std::vector<StepId> refutation);
  /// Forgets a supposition that led nowhere, with every step since.
  void withdraw(StepId supposition);

  /// For a step of the root whose uses are not tracked.
  void rely_from_now_on(StepId step) {
    if (step != no_step) always_selected_.push_back(step);
  }

  /// Roughly the memory that publishing every step would take.
  [[nodiscard]] double published_bytes() const { return published_bytes_; }

  /// Chooses the steps to publish: `goals` and all that they rely on. Returns the steps of the root
  /// among them, in order, but for those that were chosen before.
  std::vector<StepId> select(std::vector<StepId> goals);
  /// Appends `step`, if it is selected, as the checker reads it. That has so many `constraints`
  /// there; the number that it has afterwards is returned.
  std::size_t publish(StepId step, std::size_t constraints, Proof& proof);

  // For a proof that is published in pieces. The steps of the root are published apart, once each,
  // and their constraints are numbered on from the model's.

  void mark_as_root_steps(const std::vector<StepId>& steps);
  /// As `publish`, for a step of the root. Returns whether it adds a constraint.
  bool publish_for_good(StepId step, std::size_t constraints, Proof& proof);
  [[nodiscard]] std::size_t lasting_constraints() const { return lasting_constraints_; }
  [[nodiscard]] Place place_of(StepId origin) const;
  /// Goes on from another log, which has published so many `constraints` for good.
  void number_after(std::size_t constraints) { lasting_constraints_ = constraints; }
  /// An origin for one of those.
  StepId inherit(Place place);

  /// Forgets the steps since the last call, but for `needed` and all that they rely on.
  void keep_of_recent(std::vector<StepId> needed);
  /// Whether so many have been kept that it is time for the next.
  [[nodiscard]] bool is_cluttered() const { return old_.size() > next_sweep_; }
  /// The same for all steps.
  void keep_of_all(std::vector<StepId> needed);

 private:
  struct Rare {
    Step step;
    StepId supposition = no_step;
    std::vector<StepId> refutation;
  };

  struct Record {
    PackedSum sum;
    std::vector<std::size_t> variables;
    std::vector<StepId> premises;
    std::unique_ptr<Rare> rare;
    std::size_t last_use = 0;
    bool is_at_root = false;
    bool is_selected = false;
    bool is_published_for_good = false;
  };
  using Records = std::unordered_map<StepId, Record>;

  /// Null for a step that has been published for good, or forgotten.
  Record* find(StepId step);
  void move_with_premises(std::vector<StepId> steps, Records& kept);
  [[nodiscard]] std::size_t first_cut() const { return problem_.first_cut(); }
  StepId push(Record record);
  /// Places in the Problem are used again, so a cut is remembered by its origin, and relied on.
  std::size_t lasting_index(std::size_t constraint);
  void translate(Combination& sum, std::size_t local_number) const;

  const Problem& problem_;
  std::deque<Record> recent_;
  StepId first_recent_ = 0;
  Records old_;
  std::size_t next_sweep_ = 0;
  std::vector<StepId> premises_;
  std::size_t use_ = 1;  // Tells each list of premises from all before it.
  std::vector<StepId> always_selected_;
  double published_bytes_ = 0;
  // Of the constraints published so far: for good, and otherwise.
  std::unordered_map<StepId, Place> lasting_places_;
  std::unordered_map<StepId, Place> places_;
  std::size_t lasting_constraints_ = 0;
};

}  // namespace exact01::branch
