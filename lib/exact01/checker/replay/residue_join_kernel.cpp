#include <algorithm>
#include <bit>
#include <cstring>
#include <numeric>

#include "exact01/checker/replay/residue_join.hpp"
#include "exact01/runtime/poller.hpp"

namespace exact01::checker {
namespace {

/// Runs are written in whole blocks, and the next run overwrites the excess. Most need one block,
/// which makes the loop's branch predictable.
constexpr std::size_t block = 16;
/// A pass over a list is not interrupted. Random sums reach this beyond 100 binaries.
constexpr std::size_t longest_list = std::size_t{1} << 28;
/// Shorter lists are left to the next poll.
constexpr std::size_t worth_asking_for = 100'000;

using Quad = std::int32_t __attribute__((vector_size(16)));

/// to = (from + shift) mod modulus, for one block.
void add_block(const std::uint32_t* from, std::uint32_t shift, std::uint32_t modulus,
               std::uint32_t* to) {
  const auto signed_modulus = static_cast<std::int32_t>(modulus);
  const std::int32_t lowered = static_cast<std::int32_t>(shift) - signed_modulus;
  for (std::size_t k = 0; k < block; k += 4) {
    Quad sums;
    std::memcpy(&sums, from + k, sizeof sums);
    sums += lowered;
    sums += (sums >> 31) & signed_modulus;
    std::memcpy(to + k, &sums, sizeof sums);
  }
}

/// Where each class starts once the table is ordered by class, and then its size.
std::vector<std::uint32_t> class_starts(const std::vector<Residues>& table, std::size_t classes) {
  std::vector<std::uint32_t> starts(classes + 1);
  for (const Residues& entry : table) ++starts[entry.of_class + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  return starts;
}

std::vector<std::uint32_t> class_order(const std::vector<Residues>& table,
                                       std::vector<std::uint32_t> starts) {
  std::vector<std::uint32_t> order(table.size());
  for (std::uint32_t k = 0; k < table.size(); ++k) order[starts[table[k].of_class]++] = k;
  return order;
}

void make_room(ClassList& list, std::size_t size, const Budget& budget) {
  // The fingerprint, the survivor's position and the share of the bit map.
  constexpr double bytes_each = 12;
  budget.poll();
  const std::size_t room = size + size / 2;
  if (room > longest_list) throw Stopped(StopCause::memory_limit, "a residue class is too large");
  if (room > worth_asking_for) budget.require_memory(static_cast<double>(room) * bytes_each);
  list.fingerprints.resize(room);
  list.survivors.resize(room);
}

/// A set of fingerprints that may answer yes wrongly, but never no.
class BitFilter {
 public:
  BitFilter(std::vector<std::uint64_t>& bits, std::size_t members, std::uint32_t odd_factor)
      : factor_(odd_factor) {
    constexpr std::size_t bits_per_member = 12;
    const int width = std::clamp(std::countr_zero(std::bit_ceil(members * bits_per_member)), 6, 32);
    shift_ = 32 - width;
    bits.assign(std::size_t{1} << (width - 6), 0);
    words_ = bits.data();
  }

  void add(std::uint32_t fingerprint) {
    const std::uint32_t bit = (fingerprint * factor_) >> shift_;
    words_[bit / 64] |= std::uint64_t{1} << (bit % 64);
  }
  [[nodiscard]] bool may_hold(std::uint32_t fingerprint) const {
    const std::uint32_t bit = (fingerprint * factor_) >> shift_;
    return ((words_[bit / 64] >> (bit % 64)) & 1U) != 0;
  }

 private:
  std::uint64_t* words_ = nullptr;
  std::uint32_t factor_;
  int shift_ = 0;
};

BitFilter filter_of_survivors(const ClassList& list, std::vector<std::uint64_t>& bits,
                              std::uint32_t odd_factor) {
  constexpr std::size_t sparseness = 4;
  BitFilter filter(bits, std::min(list.size, list.surviving * sparseness), odd_factor);
  for (std::size_t k = 0; k < list.surviving; ++k) filter.add(list.fingerprints[list.survivors[k]]);
  return filter;
}

template <typename Position>
void keep(ClassList& list, std::size_t count, const BitFilter filter, Position position) {
  const std::uint32_t* fingerprints = list.fingerprints.data();
  std::uint32_t* survivors = list.survivors.data();
  std::size_t kept = 0;
#pragma GCC unroll 4
  for (std::size_t k = 0; k < count; ++k) {
    const std::uint32_t at = position(k);
    survivors[kept] = at;
    kept += filter.may_hold(fingerprints[at]) ? 1U : 0U;
  }
  list.surviving = kept;
}

void keep_from_all(ClassList& list, const BitFilter& filter) {
  keep(list, list.size, filter, [](std::size_t k) { return static_cast<std::uint32_t>(k); });
}

void keep_from_survivors(ClassList& list, const BitFilter& filter) {
  keep(list, list.surviving, filter, [&](std::size_t k) { return list.survivors[k]; });
}

}  // namespace

ResidueHalf::ResidueHalf(const std::vector<Residues>& large, const std::vector<Residues>& small,
                         Moduli moduli)
    : moduli_(moduli),
      class_starts_(class_starts(large, moduli.classes)),
      large_order_(class_order(large, class_starts_)),
      large_fingerprints_(large.size() + block),
      small_order_(class_order(small, class_starts(small, moduli.classes))) {
  for (std::size_t k = 0; k < large.size(); ++k) {
    large_fingerprints_[k] = large[large_order_[k]].fingerprint;
  }
  small_.reserve(small.size());
  for (const std::uint32_t k : small_order_) small_.push_back(small[k]);
}

std::uint32_t ResidueHalf::partner_class(std::uint32_t of_class, const Residues& small) const {
  return of_class - small.of_class + (of_class < small.of_class ? moduli_.classes : 0);
}

void ResidueHalf::list(std::uint32_t of_class, ClassList& list, const Budget& budget) const {
  list.run_ends.resize(small_.size());
  std::size_t size = 0;
  for (std::size_t run = 0; run < small_.size(); ++run) {
    const Residues small = small_[run];
    const std::uint32_t partner = partner_class(of_class, small);
    const std::uint32_t* from = &large_fingerprints_[class_starts_[partner]];
    const std::size_t length = class_starts_[partner + 1] - class_starts_[partner];
    if (size + length + block > list.fingerprints.size()) {
      make_room(list, size + length + block, budget);
    }
    std::uint32_t* to = &list.fingerprints[size];
    for (std::size_t k = 0; k < length; k += block) {
      add_block(from + k, small.fingerprint, moduli_.fingerprints, to + k);
    }
    size += length;
    list.run_ends[run] = static_cast<std::uint32_t>(size);
  }
  list.size = size;
}

std::vector<Candidate> ResidueHalf::candidates(std::uint32_t of_class, const ClassList& list,
                                               const Budget& budget) const {
  if (list.surviving > worth_asking_for) {
    budget.require_memory(static_cast<double>(list.surviving * sizeof(Candidate)));
  }
  std::vector<Candidate> found;
  found.reserve(list.surviving);
  auto run_end = list.run_ends.begin();
  for (std::size_t k = 0; k < list.surviving; ++k) {
    const std::uint32_t at = list.survivors[k];
    if (at >= *run_end) run_end = std::upper_bound(run_end, list.run_ends.end(), at);
    const auto run = static_cast<std::size_t>(run_end - list.run_ends.begin());
    const std::uint32_t class_end = class_starts_[partner_class(of_class, small_[run]) + 1];
    found.push_back(
        {list.fingerprints[at], large_order_[class_end - (*run_end - at)], small_order_[run]});
  }
  Poller poller(budget);
  std::sort(found.begin(), found.end(), [&](const Candidate& a, const Candidate& b) {
    poller.spend();
    return a.fingerprint < b.fingerprint;
  });
  return found;
}

void sift(ClassList& left, ClassList& right, std::vector<std::uint64_t>& bits) {
  // Each pass scrambles with another factor, so that its false answers are new ones.
  BitFilter whole_left(bits, left.size, 1U + 2U * 0x4f1bbcdcU);
  const std::uint32_t* fingerprints = left.fingerprints.data();
#pragma GCC unroll 4
  for (std::size_t k = 0, size = left.size; k < size; ++k) whole_left.add(fingerprints[k]);
  keep_from_all(right, whole_left);
  keep_from_all(left, filter_of_survivors(right, bits, 0x85ebca6bU));
  keep_from_survivors(right, filter_of_survivors(left, bits, 0xc2b2ae35U));
  keep_from_survivors(left, filter_of_survivors(right, bits, 0x27d4eb2fU));
}

}  // namespace exact01::checker
