#include "exact01/solve/tables/fast/matcher.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace exact01::fast {
namespace {}  // namespace

Matcher::Matcher(const PackedSystem& system, const Half& left, const Half& right)
    : system_(system),
      halves_{&left, &right},
      count_at_(system.keys.width),
      cost_at_(count_at_ + system.count_width),
      current_(cost_at_ + system.costs.width),
      partial_count_(system.count_width),
      best_cost_(system.costs.width),
      listed_(system.lists ? system.source->columns() : 0) {}

void Matcher::begin(const Query& query, Findings& findings, const Budget& budget) {
  if ((query.count && system_.count_width == 0) || (query.list && !system_.lists)) {
    throw InternalFault("the fast tables were prepared for a smaller query");
  }
  query_ = &query;
  findings_ = &findings;
  poller_.emplace(budget);
  total_.assign(system_.count_width, 0);
  matches_ = 0;
}

void Matcher::end() {
  findings_->count = to_integer(total_.data(), total_.size());
  findings_->statistics["matches"] = matches_;
}

bool Matcher::match(const ClassReader& left, const ClassReader& right) {
  make_room(left.survivors());
  left.for_each_survivor([this](std::uint32_t fingerprint, const HalfSum& sum) {
    add_left(fingerprint, sum);
    return true;
  });
  return right.for_each_survivor([this](std::uint32_t fingerprint, const HalfSum& sum) {
    return pair_right(fingerprint, sum);
  });
}

void Matcher::make_room(std::size_t half_sums) {
  const std::size_t slots = std::bit_ceil(2 * half_sums);
  groups_.clear();
  members_.clear();
  if (half_sums > groups_.capacity()) {
    const std::size_t room = half_sums + half_sums / 4;
    ask_for_memory(poller_->budget(),
                   slots * sizeof(std::uint32_t) +
                       room * (sizeof(Group) + sizeof(Member) + current_.size() * sizeof(Word)));
    groups_.reserve(room);
    members_.reserve(system_.lists ? room : 0);
    records_ = LargeArray<Word>(room * current_.size());
  }
  slots_.assign(slots, none);
}

void Matcher::evaluate_key(const Half& half, const HalfSum& sum) {
  poller_->step();
  const auto& [core, filler, outer] = half.tables();
  Word* key = current_.data();
  add_words(key, core.key(sum[0]), filler.key(sum[1]), count_at_);
  add_words(key, key, outer.key(sum[2]), count_at_);
}

void Matcher::evaluate_count_and_cost(const Half& half, const HalfSum& sum) {
  const auto& [core, filler, outer] = half.tables();
  Word* cost = current_.data() + cost_at_;
  add_words(cost, core.cost(sum[0]), filler.cost(sum[1]), system_.costs.width);
  add_words(cost, cost, outer.cost(sum[2]), system_.costs.width);

  const std::size_t width = system_.count_width;
  Word* count = current_.data() + count_at_;
  if (width == 1) {
    *count = *core.count(sum[0]) * *filler.count(sum[1]) * *outer.count(sum[2]);
  } else if (width != 0) {
    std::fill_n(count, width, 0);
    std::fill_n(partial_count_.data(), width, 0);
    add_product(partial_count_.data(), filler.count(sum[1]), outer.count(sum[2]), width);
    add_product(count, partial_count_.data(), core.count(sum[0]), width);
  }
}

/// The slot of the group with the current key, or the free one where it belongs.
std::uint32_t& Matcher::slot_of_key(std::uint32_t fingerprint) {
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t at = fingerprint * std::size_t{0x9E3779B97F4A7C15} >> 32;; ++at) {
    std::uint32_t& slot = slots_[at & mask];
    if (slot == none || (groups_[slot].fingerprint == fingerprint &&
                         words_equal(record(slot), current_.data(), count_at_))) {
      return slot;
    }
  }
}

void Matcher::add_left(std::uint32_t fingerprint, const HalfSum& sum) {
  evaluate_key(*halves_[0], sum);
  evaluate_count_and_cost(*halves_[0], sum);
  std::uint32_t& slot = slot_of_key(fingerprint);
  if (slot == none) {
    slot = static_cast<std::uint32_t>(groups_.size());
    groups_.push_back({fingerprint, none, sum});
    copy_words(record(slot), current_.data(), current_.size());
  } else {
    Word* count = record(slot) + count_at_;
    Word* cost = record(slot) + cost_at_;
    add_words(count, count, current_.data() + count_at_, system_.count_width);
    if (words_less(current_.data() + cost_at_, cost, system_.costs.width)) {
      copy_words(cost, current_.data() + cost_at_, system_.costs.width);
      groups_[slot].cheapest = sum;
    }
  }
  if (query_->list) {
    const auto member = static_cast<std::uint32_t>(members_.size());
    members_.push_back({sum, std::exchange(groups_[slot].last_member, member)});
  }
}

bool Matcher::pair_right(std::uint32_t fingerprint, const HalfSum& sum) {
  // Left plus right fits the width, so equality modulo 2^(64·width) is equality.
  evaluate_key(*halves_[1], sum);
  subtract_words(current_.data(), system_.target.data(), current_.data(), count_at_);
  const std::uint32_t group = slot_of_key(fingerprint);
  if (group == none) return true;

  ++matches_;
  evaluate_count_and_cost(*halves_[1], sum);
  add_product(total_.data(), record(group) + count_at_, current_.data() + count_at_, total_.size());
  Word* cost = current_.data() + cost_at_;
  add_words(cost, cost, record(group) + cost_at_, best_cost_.size());
  if (!findings_->best || words_less(cost, best_cost_.data(), best_cost_.size())) {
    copy_words(best_cost_.data(), cost, best_cost_.size());
    keep_best(groups_[group].cheapest, sum);
  }
  for (std::uint32_t k = groups_[group].last_member; k != none; k = members_[k].previous) {
    list({members_[k].sum, sum}, 0);
  }
  return !query_->wants_any(*system_.source);
}

void Matcher::keep_best(const HalfSum& left, const HalfSum& right) {
  Assignment x(system_.source->columns());
  for (std::size_t table = 0; table < left.size(); ++table) {
    halves_[0]->tables()[table].write_cheapest(left[table], x);
    halves_[1]->tables()[table].write_cheapest(right[table], x);
  }
  findings_->cost = system_.source->cost_of(x);
  findings_->best = std::move(x);
}

/// Lists every way through the tables from `table` on, the left half's being the first three.
void Matcher::list(const std::array<HalfSum, 2>& pair, std::size_t table) {
  constexpr std::size_t per_half = std::tuple_size_v<HalfSum>;
  if (table == 2 * per_half) {
    poller_->step();
    query_->list(listed_);
    return;
  }
  const std::size_t side = table / per_half;
  halves_[side]->tables()[table % per_half].for_each_way(pair[side][table % per_half], listed_,
                                                         [&] { list(pair, table + 1); });
}

}  // namespace exact01::fast
