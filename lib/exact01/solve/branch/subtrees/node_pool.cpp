#include "exact01/solve/branch/subtrees/node_pool.hpp"

#include <cmath>
#include <tuple>
#include <utility>

namespace exact01::branch {

bool NodePool::Sooner::operator()(const Entry* a, const Entry* b) const {
  if (a->bound.has_value() != b->bound.has_value()) return !a->bound;
  if (a->bound && is_less(&*a->bound, &*b->bound)) return true;
  if (a->bound && is_less(&*b->bound, &*a->bound)) return false;
  return std::tie(a->rank, a->id) < std::tie(b->rank, b->id);
}

std::size_t NodePool::bytes_of(const Entry& entry) {
  constexpr std::size_t links_and_limbs = 200;
  return sizeof(Entry) + links_and_limbs + entry.node.size();
}

void NodePool::insert(SubtreeId id, OpenSubtree subtree) {
  Entry& entry = entries_[id] = {.id = id,
                                 .depth = subtree.depth,
                                 .rank = prefers_shallow_ ? subtree.depth : ~subtree.depth,
                                 .node = std::move(subtree.node)};
  if (subtree.bound) entry.bound = Value{*subtree.bound, approximate(*subtree.bound)};
  waiting_.insert(&entry);
  bytes_ += bytes_of(entry);
}

bool NodePool::erase(SubtreeId id) {
  const auto found = entries_.find(id);
  if (found == entries_.end()) return false;
  if (lent_.erase(&found->second) == 0) waiting_.erase(&found->second);
  bytes_ -= bytes_of(found->second);
  entries_.erase(found);
  return true;
}

void NodePool::erase_from(const Rational& bound) {
  for (const Queue* queue : {&waiting_, &lent_}) {
    while (!queue->empty()) {
      const Entry& worst = **queue->rbegin();
      if (!worst.bound || worst.bound->exact < bound) break;
      erase(worst.id);
    }
  }
}

void NodePool::clear() {
  waiting_.clear();
  lent_.clear();
  entries_.clear();
  bytes_ = 0;
}

void NodePool::keep_shard(Shard shard) {
  std::size_t unit = 0;
  for (const Entry* entry : std::vector(waiting_.begin(), waiting_.end())) {
    if (!shard.owns(unit++)) erase(entry->id);
  }
}

void NodePool::lend(Order& order, bool to_shrink) {
  auto chosen = waiting_.begin();
  if (to_shrink) {
    const Entry first_of_worst{.bound = (*waiting_.rbegin())->bound};
    chosen = waiting_.lower_bound(&first_of_worst);
  }
  const Entry& entry = **chosen;
  order.ids.push_back(entry.id);
  order.subtrees.push_back(
      {entry.bound ? std::optional(entry.bound->exact) : std::nullopt, entry.depth, entry.node});
  lent_.insert(waiting_.extract(chosen));
}

void NodePool::take_back(SubtreeId id) {
  const auto found = entries_.find(id);
  if (found != entries_.end()) waiting_.insert(lent_.extract(&found->second));
}

std::optional<Rational> NodePool::bound() const {
  const Entry* best = nullptr;
  for (const Queue* queue : {&waiting_, &lent_}) {
    if (!queue->empty() && (best == nullptr || Sooner()(*queue->begin(), best)))
      best = *queue->begin();
  }
  if (best == nullptr || !best->bound) return std::nullopt;
  return best->bound->exact;
}

double NodePool::approximate_waiting_bound() const {
  if (waiting_.empty()) return HUGE_VAL;
  const std::optional<Value>& bound = (*waiting_.begin())->bound;
  return bound ? bound->approximate : -HUGE_VAL;
}

}  // namespace exact01::branch
