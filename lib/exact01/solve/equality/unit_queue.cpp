#include "exact01/solve/equality/unit_queue.hpp"

#include <numeric>
#include <utility>

namespace exact01 {
namespace {

/// Steps through the units by about the golden section of their number, so that every stretch of
/// the new order is spread evenly over the old.
std::vector<std::size_t> scatter(const std::vector<std::size_t>& units) {
  std::size_t stride = units.size() * 618 / 1000;
  while (std::gcd(stride, units.size()) > 1) ++stride;
  std::vector<std::size_t> order(units.size());
  for (std::size_t i = 0; i < order.size(); ++i) order[i] = units[i * stride % units.size()];
  return order;
}

}  // namespace

UnitQueue::UnitQueue(SearchProgress& progress, Shard shard, Schedule schedule,
                     std::function<void(const SearchProgress&, double)> on_change)
    : progress_(progress), wants_any_(schedule.wants_any), on_change_(std::move(on_change)) {
  for (std::size_t unit = 0; unit < schedule.end; ++unit) {
    if (!shard.owns(unit)) continue;
    order_.push_back(unit);
    if (progress.done[unit]) ++finished_;
  }
  if (schedule.scattered) order_ = scatter(order_);
}

bool UnitQueue::advance_to_needed() {
  while (next_ < order_.size() && !progress_.needs(order_[next_], wants_any_)) ++next_;
  return next_ < order_.size() && !abandoned_;
}

std::optional<std::size_t> UnitQueue::claim() {
  const std::lock_guard lock(mutex_);
  if (!advance_to_needed()) return std::nullopt;
  return order_[next_++];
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
  on_change_(progress_, static_cast<double>(++finished_) / static_cast<double>(order_.size()));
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
