#pragma once

#include <algorithm>
#include <bit>
#include <compare>
#include <cstddef>
#include <functional>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "exact01/solve/tables/paper/arithmetic.hpp"
#include "exact01/solve/tables/paper/trace.hpp"

namespace exact01::paper {

/// One of the paper's sets U, V, S and T.
template <class Numbers>
struct Table {
  using Cell = typename Numbers::Cell;

  /// The empty sum alone.
  Table(const Numbers& numbers, const Remember& remember)
      : vectors(1, numbers.width()), ways(remember) {}

  [[nodiscard]] std::size_t size() const { return ways.size(); }
  Sum<Cell> operator[](Entry entry) const { return {vectors[entry], {&ways, entry}, {}}; }

  /// 0, 1, 2, …
  [[nodiscard]] std::vector<Entry> entries(Poller& poller) const {
    poller.require_memory(static_cast<double>(size() * sizeof(Entry)));
    std::vector<Entry> all(size());
    std::iota(all.begin(), all.end(), Entry{0});
    return all;
  }

  Rows<Cell> vectors;
  Ways ways;
};

/// Receives a block: everything in `left` equals everything in `right`. Returns whether to go on.
using BlockSink = std::function<bool(std::span<const Entry> left, std::span<const Entry> right)>;

/// What an algorithm works with besides its tables.
template <class Numbers>
struct Run {
  Numbers& numbers;
  Poller& poller;
  const trace::Observer& observer;
  BlockSink output;
};

/// Builds a table one group at a time, merging equal partial sums as they appear. A hash finds the
/// candidates and the arithmetic decides, so the table is left unsorted, as the paper takes it.
template <class Numbers>
class TableBuilder {
 public:
  TableBuilder(Numbers& numbers, const PackedTerms& packed, const Remember& remember,
               Poller& poller)
      : numbers_(numbers), packed_(packed), poller_(poller), table_(numbers, remember) {}

  [[nodiscard]] std::size_t size() const { return table_.size(); }

  /// What growing to `entries` entries, reached in `links` ways, will allocate at most.
  [[nodiscard]] double bytes(double entries, double links) const {
    const std::size_t each = numbers_.width() * sizeof(Cell) + sizeof(Word) + 3 * sizeof(Entry);
    return entries * static_cast<double>(each) + table_.ways.layer_bytes(entries, links);
  }

  /// Adds each of the terms from `first` up to `last` to each entry. There are known to be at most
  /// `most` different results.
  void add_group(Entry first, Entry last, double most) {
    const std::size_t parents = size();
    const std::size_t links = parents * (last - first);
    // One more, for a newcomer that turns out to have a twin.
    const double room = std::min(static_cast<double>(links), most + 1);
    poller_.require_memory(bytes(room, static_cast<double>(links)));
    require_indexable(room);

    const auto capacity = static_cast<std::size_t>(room);
    const auto old_vectors = std::exchange(table_.vectors, Rows<Cell>(capacity, numbers_.width()));
    const auto old_hashes = std::exchange(hashes_, std::vector<Word>(capacity));
    std::vector<Entry> slots(std::bit_ceil(capacity + capacity / 2 + 1), vacant);
    table_.ways.begin_layer(capacity, links);
    for (Entry term = first; term < last; ++term) {
      const Word term_hash = hash_of(term);
      for (Entry parent = 0; parent < parents; ++parent) {
        poller_.step();
        const auto entry = static_cast<Entry>(size());
        numbers_.add(old_vectors[parent], numbers_.term(term), table_.vectors[entry]);
        hashes_[entry] = (old_hashes[parent] + term_hash) % hash_modulus;
        table_.ways.append(parent, term);
        keep_or_merge(entry, slots);
      }
    }
    table_.ways.end_layer();
  }

  Table<Numbers> finish() && { return std::move(table_); }

 private:
  using Cell = typename Numbers::Cell;
  static constexpr Entry vacant = ~Entry{0};
  /// Any large odd number without a pattern will do, since a hash only suggests.
  static constexpr Word hash_modulus = 0x2B7E151628AED2A7;
  static constexpr Word hash_mixer = 0x9E3779B97F4A7C15;

  /// Linear, so that equal sums have equal hashes however they were reached.
  [[nodiscard]] Word hash_of(Entry term) const {
    const auto width = static_cast<mp_size_t>(packed_.vectors.width());
    return width == 0 ? 0 : mpn_mod_1(packed_.vectors[term], width, hash_modulus);
  }

  void keep_or_merge(Entry entry, std::vector<Entry>& slots) {
    const Word hash = hashes_[entry];
    const std::size_t mask = slots.size() - 1;
    std::size_t slot = ((hash ^ (hash >> 29)) * hash_mixer >> 32) & mask;
    for (; slots[slot] != vacant; slot = (slot + 1) & mask) {
      const Entry twin = slots[slot];
      if (hashes_[twin] == hash && std::is_eq(numbers_.compare(table_[twin], table_[entry]))) {
        table_.ways.merge_last_into(twin);
        return;
      }
    }
    slots[slot] = entry;
  }

  Numbers& numbers_;
  const PackedTerms& packed_;
  Poller& poller_;
  Table<Numbers> table_;
  std::vector<Word> hashes_ = {0};
};

}  // namespace exact01::paper
