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

PackedSum::PackedSum(const Combination& sum) {
  words_.reserve(2 * sum.size());
  for (const Multiplier& multiplier : sum) {
    const std::size_t size = mpz_size(raw(multiplier.value));
    const mp_limb_t negative = multiplier.value.sign() < 0 ? 1 : 0;
    words_.push_back((multiplier.constraint << packed_size_bits | size) << 1U | negative);
    const mp_limb_t* limbs = mpz_limbs_read(raw(multiplier.value));
    words_.insert(words_.end(), limbs, limbs + size);
  }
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

void ProofLog::rely_on(StepId step) {
  if (step == no_step) return;
  if (std::exchange(records_[step].last_used_by, records_.size()) != records_.size()) {
    premises_.push_back(step);
  }
}

void ProofLog::rely_on_cuts_in(const Combination& sum) {
  const std::size_t first_cut = problem_.cutoff_index() + 1;
  for (const Multiplier& multiplier : sum) {
    const std::size_t i = multiplier.constraint;
    if (i >= first_cut && i != local_constraint) rely_on(cut_steps_[i - first_cut]);
  }
}

void ProofLog::forget_premises() {
  for (const StepId step : premises_) records_[step].last_used_by = no_step;
  premises_.clear();
}

StepId ProofLog::record(const Combination& sum, std::vector<std::size_t> variables) {
  rely_on_cuts_in(sum);
  published_bytes_ += bytes_per_multiplier * static_cast<double>(sum.size());
  return push({.sum = PackedSum(sum), .variables = std::move(variables)});
}

StepId ProofLog::record(Step step) {
  return push({.other = std::make_unique<Step>(std::move(step))});
}

StepId ProofLog::record_cut(Step step) {
  return cut_steps_.emplace_back(record(std::move(step)));
}

StepId ProofLog::push(Record record) {
  record.premises = premises_;
  premises_.clear();
  published_bytes_ += 2 * sizeof(Step);  // The step, and a split that leads to it.
  records_.push_back(std::move(record));
  return records_.size() - 1;
}

std::size_t ProofLog::select(const std::vector<StepId>& goals) {
  selected_.assign(records_.size(), false);
  for (const StepId goal : goals) selected_[goal] = true;
  for (const StepId step : always_selected_) selected_[step] = true;
  for (StepId step = records_.size(); step-- > 0;) {
    const std::vector<StepId> premises = std::move(records_[step].premises);
    if (!selected_[step]) {
      records_[step] = {};
      continue;
    }
    for (const StepId premise : premises) selected_[premise] = true;
  }
  // The problem's cuts all stand at the root, so no split side comes between them.
  cut_numbers_.clear();
  std::size_t next = problem_.cutoff_index() + 1;
  for (const StepId step : cut_steps_) cut_numbers_.push_back(selected_[step] ? next++ : next);
  cut_numbers_.push_back(next);
  return static_cast<std::size_t>(std::count(selected_.begin(), selected_.end(), true));
}

void ProofLog::translate(Combination& sum, std::size_t local_number) const {
  const std::size_t first_cut = problem_.cutoff_index() + 1;
  for (auto& [i, multiplier] : sum) {
    if (i == local_constraint) {
      i = local_number;
    } else if (i >= first_cut) {
      i = cut_numbers_[i - first_cut];
    } else {
      multiplier *= problem_.constraint(i).scale;
    }
  }
}

Step ProofLog::publish(StepId step, std::size_t depth) const {
  const Record& record = records_[step];
  const std::size_t next_number = cut_numbers_.back() + depth;
  if (!record.other) {
    Combination sum = record.sum.unpack();
    translate(sum, next_number);
    if (record.variables.empty()) return CloseStep{std::move(sum)};
    return BoundStep{std::move(sum), record.variables};
  }
  Step published = *record.other;
  if (auto* cut = std::get_if<CutStep>(&published)) translate(cut->derivation.sum, next_number);
  if (auto* cut = std::get_if<SplitCutStep>(&published)) {
    const auto rank = std::lower_bound(cut_steps_.begin(), cut_steps_.end(), step);
    const std::size_t own_number =
        cut_numbers_[static_cast<std::size_t>(rank - cut_steps_.begin())];
    translate(cut->down.sum, own_number);
    translate(cut->up.sum, own_number);
  }
  return published;
}

}  // namespace exact01::branch
