#include "exact01/solve/equality/unit_queue.hpp"

#include <utility>

namespace exact01 {

UnitQueue::UnitQueue(SearchProgress& progress, Shard shard, bool wants_any,
                     std::function<void(const SearchProgress&, double)> on_change)
    : progress_(progress), shard_(shard), wants_any_(wants_any), on_change_(std::move(on_change)) {
  for (std::size_t unit = 0; unit < progress.done.size(); ++unit) {
    if (!shard.owns(unit)) continue;
    ++owned_;
    if (progress.done[unit]) ++finished_;
  }
}

bool UnitQueue::advance_to_needed() {
  const std::size_t end = progress_.done.size();
  while (next_ < end && !(shard_.owns(next_) && progress_.needs(next_, wants_any_))) ++next_;
  return next_ < end && !abandoned_;
}

std::optional<std::size_t> UnitQueue::claim() {
  const std::lock_guard lock(mutex_);
  if (!advance_to_needed()) return std::nullopt;
  return next_++;
}

bool UnitQueue::drained() {
  const std::lock_guard lock(mutex_);
  return !advance_to_needed();
}

void UnitQueue::finish(std::size_t unit, const Findings& found) {
  const std::lock_guard lock(mutex_);
  if (progress_.done.at(unit)) throw InternalFault("a unit of the search was finished twice");
  progress_.add(found, SearchProgress::rank_of(unit));
  progress_.done[unit] = true;
  on_change_(progress_, static_cast<double>(++finished_) / static_cast<double>(owned_));
}

void UnitQueue::abandon() {
  const std::lock_guard lock(mutex_);
  abandoned_ = true;
}

void UnitQueue::abandon(std::size_t unit, const Findings& partial) {
  const std::lock_guard lock(mutex_);
  abandoned_ = true;
  progress_.offer(partial, SearchProgress::rank_of(unit));
}

bool UnitQueue::abandoned() const {
  const std::lock_guard lock(mutex_);
  return abandoned_;
}

}  // namespace exact01
