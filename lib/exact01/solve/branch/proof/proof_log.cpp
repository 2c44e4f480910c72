#include "exact01/solve/branch/proof/proof_log.hpp"

#include <algorithm>
#include <utility>

namespace exact01::branch {
namespace {

static_assert(GMP_NUMB_BITS == 64, "a constraint and a size must fit in one limb");
constexpr unsigned packed_size_bits = 27;
constexpr double bytes_per_multiplier = 56;

std::size_t packed_size(mp_limb_t head) {
  return (head >> 1U) & ((mp_limb_t{1} << packed_size_bits) - 1);
}

}  // namespace

std::vector<Combination*> sums_in(Step& step) {
  if (auto* close = std::get_if<CloseStep>(&step)) return {&close->sum};
  if (auto* bound = std::get_if<BoundStep>(&step)) return {&bound->sum};
  if (auto* cut = std::get_if<CutStep>(&step)) return {&cut->derivation.sum};
  if (auto* cut = std::get_if<SplitCutStep>(&step)) return {&cut->down.sum, &cut->up.sum};
  return {};
}

void PackedSum::add(std::size_t constraint, const Integer& multiplier) {
  const std::size_t size = mpz_size(raw(multiplier));
  const mp_limb_t negative = multiplier.sign() < 0 ? 1 : 0;
  words_.push_back((constraint << packed_size_bits | size) << 1U | negative);
  const mp_limb_t* limbs = mpz_limbs_read(raw(multiplier));
  for (std::size_t k = 0; k < size; ++k) words_.push_back(limbs[k]);
}

Combination PackedSum::unpack() const {
  Combination sum;
  sum.reserve(words_.size() / 2);
  for (std::size_t at = 0; at < words_.size(); at += 1 + packed_size(words_[at])) {
    const mp_limb_t head = words_[at];
    const auto size = static_cast<mp_size_t>(packed_size(head));
    Multiplier& multiplier = sum.emplace_back();
    multiplier.constraint = head >> (packed_size_bits + 1);
    std::copy_n(words_.data() + at + 1, size, mpz_limbs_write(raw(multiplier.value), size));
    mpz_limbs_finish(raw(multiplier.value), (head & 1U) != 0 ? -size : size);
  }
  return sum;
}

ProofLog::Record* ProofLog::find(StepId step) {
  if (step == no_step) return nullptr;
  Record* record = nullptr;
  if (step >= first_recent_) {
    record = &recent_[step - first_recent_];
  } else if (const auto found = old_.find(step); found != old_.end()) {
    record = &found->second;
  }
  return record != nullptr && !record->is_published_for_good ? record : nullptr;
}

void ProofLog::rely_on(StepId step) {
  Record* record = find(step);
  if (record != nullptr && std::exchange(record->last_use, use_) != use_) premises_.push_back(step);
}

void ProofLog::forget_premises() {
  premises_.clear();
  ++use_;
}

std::size_t ProofLog::lasting_index(std::size_t constraint) {
  if (constraint < first_cut() || constraint == local_constraint) return constraint;
  const StepId origin = problem_.constraint(constraint).origin;
  rely_on(origin);
  return first_cut() + origin;
}

StepId ProofLog::record(const Combination& sum, std::vector<std::size_t> variables) {
  Record record{.variables = std::move(variables)};
  record.sum.reserve(sum.size());
  for (const auto& [i, multiplier] : sum) record.sum.add(lasting_index(i), multiplier);
  published_bytes_ += bytes_per_multiplier * static_cast<double>(sum.size());
  return push(std::move(record));
}

StepId ProofLog::record(Step step) {
  for (Combination* sum : sums_in(step)) {
    for (Multiplier& multiplier : *sum)
      multiplier.constraint = lasting_index(multiplier.constraint);
  }
  return push({.rare = std::make_unique<Rare>(Rare{std::move(step)})});
}

StepId ProofLog::record_lemma(StepId supposition, Disjunction on, std::vector<StepId> refutation) {
  rely_on(refutation.back());
  return push({.rare = std::make_unique<Rare>(
                   Rare{SplitStep{std::move(on)}, supposition, std::move(refutation)})});
}

void ProofLog::withdraw(StepId supposition) {
  forget_premises();
  recent_.resize(supposition - first_recent_);
}

StepId ProofLog::push(Record record) {
  record.premises = premises_;
  forget_premises();
  published_bytes_ += 2 * sizeof(Step);  // The step, and a split that leads to it.
  recent_.push_back(std::move(record));
  return first_recent_ + recent_.size() - 1;
}

std::vector<StepId> ProofLog::select(std::vector<StepId> goals) {
  goals.insert(goals.end(), always_selected_.begin(), always_selected_.end());
  always_selected_.clear();
  std::vector<StepId> at_root;
  while (!goals.empty()) {
    const StepId step = goals.back();
    goals.pop_back();
    Record* record = find(step);
    if (record == nullptr || std::exchange(record->is_selected, true)) continue;
    if (record->is_at_root) at_root.push_back(step);
    const std::vector<StepId> premises = std::move(record->premises);
    goals.insert(goals.end(), premises.begin(), premises.end());
  }
  std::sort(at_root.begin(), at_root.end());
  return at_root;
}

ProofLog::Place ProofLog::place_of(StepId origin) const {
  const auto lasting = lasting_places_.find(origin);
  return lasting != lasting_places_.end() ? lasting->second : places_.at(origin);
}

void ProofLog::translate(Combination& sum, std::size_t local_number) const {
  for (auto& [i, multiplier] : sum) {
    if (i == local_constraint) {
      i = local_number;
    } else if (i >= first_cut()) {
      const Place place = place_of(i - first_cut());
      // To the checker, the lemma d·x ≤ k is the lower side of −d·x.
      if (place.is_lemma) multiplier = -multiplier;
      i = place.number;
    } else if (problem_.constraint(i).scale != 1) {
      multiplier *= problem_.constraint(i).scale;
    }
  }
}

std::size_t ProofLog::publish(StepId step, std::size_t constraints, Proof& proof) {
  const Record* found = find(step);
  if (found == nullptr || !found->is_selected) return constraints;
  const Record& record = *found;
  if (!record.rare) {
    Combination sum = record.sum.unpack();
    translate(sum, constraints);
    if (record.variables.empty()) {
      proof.emplace_back(CloseStep{std::move(sum)});
    } else {
      proof.emplace_back(BoundStep{std::move(sum), record.variables});
    }
    return constraints;
  }
  const Rare& rare = *record.rare;
  const std::vector<Combination*> sums = sums_in(proof.emplace_back(rare.step));
  for (Combination* sum : sums) translate(*sum, constraints);
  if (sums.empty() && rare.supposition == no_step) return constraints;
  places_[step] = {constraints, rare.supposition != no_step};
  if (rare.supposition != no_step) places_[rare.supposition] = {constraints};
  std::size_t within = constraints + 1;
  for (const StepId part : rare.refutation) within = publish(part, within, proof);
  return constraints + 1;
}

void ProofLog::mark_as_root_steps(const std::vector<StepId>& steps) {
  for (const StepId step : steps) {
    if (Record* record = find(step)) record->is_at_root = true;
  }
}

bool ProofLog::publish_for_good(StepId step, std::size_t constraints, Proof& proof) {
  const bool adds_constraint = publish(step, constraints, proof) > constraints;
  if (adds_constraint)
    lasting_places_[step] = {first_cut() + lasting_constraints_++, places_.at(step).is_lemma};
  *find(step) = {.is_published_for_good = true};
  return adds_constraint;
}

StepId ProofLog::inherit(Place place) {
  const StepId origin = push({});
  lasting_places_[origin] = place;
  return origin;
}

void ProofLog::move_with_premises(std::vector<StepId> steps, Records& kept) {
  steps.insert(steps.end(), always_selected_.begin(), always_selected_.end());
  while (!steps.empty()) {
    const StepId step = steps.back();
    steps.pop_back();
    Record* record = find(step);
    if (record == nullptr || kept.contains(step)) continue;
    steps.insert(steps.end(), record->premises.begin(), record->premises.end());
    kept.emplace(step, std::move(*record));
  }
  first_recent_ += recent_.size();
  recent_.clear();
  places_.clear();
  published_bytes_ = 0;
}

void ProofLog::keep_of_recent(std::vector<StepId> needed) {
  move_with_premises(std::move(needed), old_);
}

void ProofLog::keep_of_all(std::vector<StepId> needed) {
  constexpr std::size_t fewest_between_sweeps = 1000;
  Records kept;
  move_with_premises(std::move(needed), kept);
  old_ = std::move(kept);
  next_sweep_ = 2 * old_.size() + fewest_between_sweeps + problem_.variable_count();
}

}  // namespace exact01::branch
