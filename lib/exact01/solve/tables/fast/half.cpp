#include "exact01/solve/tables/fast/half.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <optional>
#include <utility>

#include "exact01/runtime/parallel.hpp"
#include "exact01/runtime/poller.hpp"
#include "exact01/solve/tables/fast/sieve.hpp"

namespace exact01::fast {
namespace {

/// Work is shared out, and the budget polled, in pieces of about this many sums. The buckets of
/// one piece fit in the second-level cache.
constexpr std::size_t piece_sums = 1 << 15;
constexpr std::size_t fewest_pieces_for_threads = 8;

void for_each_piece(std::size_t count, std::size_t pieces, const Budget& budget,
                    const std::function<void(std::uint32_t, std::uint32_t)>& body) {
  const unsigned threads = pieces < fewest_pieces_for_threads ? 1 : budget.threads();
  parallel_for(pieces, threads, [&](unsigned /*thread*/, std::size_t piece) {
    if (piece != 0) budget.poll();
    body(static_cast<std::uint32_t>(count * piece / pieces),
         static_cast<std::uint32_t>(count * (piece + 1) / pieces));
  });
}

/// The hash of each sum; or, given `from`, of what each leaves to that.
LargeArray<Hash> hash_table(const SumTable& table, std::size_t width, const Moduli& moduli,
                            std::optional<Hash> from, const Budget& budget) {
  ask_for_memory(budget, table.size() * sizeof(Hash));
  LargeArray<Hash> hashes(table.size());
  for_each_piece(table.size(), table.size() / piece_sums + 1, budget,
                 [&](std::uint32_t first, std::uint32_t last) {
                   for (std::uint32_t sum = first; sum < last; ++sum) {
                     const Hash hash = moduli.of(table.key(sum), width);
                     hashes[sum] = from ? moduli.difference(*from, hash) : hash;
                   }
                 });
  return hashes;
}

/// A table's hashes in order of residue.
struct SortedHashes {
  struct Entry {
    Hash hash;
    std::uint32_t origin;
  };
  LargeArray<Entry> entries;
  LargeArray<std::uint32_t> starts;
};

SortedHashes sort_by_residue(const LargeArray<Hash>& hashes, std::uint32_t origin_step,
                             std::size_t classes, const Budget& budget) {
  ask_for_memory(budget, hashes.size() * sizeof(SortedHashes::Entry) + classes * 4);
  SortedHashes sorted;
  sorted.entries.resize(hashes.size());
  sorted.starts.assign(classes + 2, 0);
  for (const Hash hash : hashes) ++sorted.starts[hash.residue + 2];
  std::partial_sum(sorted.starts.begin(), sorted.starts.end(), sorted.starts.begin());
  Poller poller(budget);
  for (std::uint32_t sum = 0; sum < hashes.size(); ++sum) {
    poller.spend();
    sorted.entries[sorted.starts[hashes[sum].residue + 1]++] = {hashes[sum], sum * origin_step};
  }
  return sorted;
}

/// Calls `visit(residue, entry, k)` for each entry and shifts[k] whose residues add up to one in
/// [first, last).
template <class Visit>
void for_each_pair(const SortedHashes& sorted, const LargeArray<Hash>& shifts,
                   std::uint32_t classes, std::uint32_t first, std::uint32_t last, Visit visit) {
  for (std::uint32_t k = 0; k < shifts.size(); ++k) {
    const auto sweep = [&](std::uint32_t from, std::uint32_t to, std::uint32_t shift) {
      const SortedHashes::Entry* end = sorted.entries.data() + sorted.starts[to];
      for (const auto* entry = sorted.entries.data() + sorted.starts[from]; entry != end; ++entry) {
        visit(entry->hash.residue + shift, *entry, k);
      }
    };
    const std::uint32_t from = subtract_modulo(first, shifts[k].residue, classes);
    const std::uint32_t to = from + (last - first);
    sweep(from, std::min(to, classes), first - from);
    if (to > classes) sweep(0, to - classes, shifts[k].residue);
  }
}

}  // namespace

Half::Half(HalfTables tables, Hand hand, const PackedSystem& system, const Moduli& moduli,
           const Budget& budget)
    : tables_(std::move(tables)) {
  const std::size_t width = system.keys.width;
  const auto hashed = [&](const SumTable& table, Hash from) {
    return hash_table(table, width, moduli,
                      hand == Hand::right ? std::optional(from) : std::nullopt, budget);
  };
  outer_hashes_ = hashed(tables_[2], moduli.of(system.target.data(), width));
  fill_buckets(hashed(tables_[0], {}), hashed(tables_[1], {}), moduli, budget);
}

void Half::fill_buckets(LargeArray<Hash> core, LargeArray<Hash> filler, const Moduli& moduli,
                        const Budget& budget) {
  const std::size_t size = core.size() * filler.size();
  const std::uint32_t classes = moduli.classes;
  // The larger table is sorted and swept once for each sum of the smaller.
  std::uint32_t swept_step = static_cast<std::uint32_t>(filler.size());
  std::uint32_t shift_step = 1;
  if (core.size() < filler.size()) {
    core.swap(filler);
    std::swap(swept_step, shift_step);
  }
  const SortedHashes sorted = sort_by_residue(core, swept_step, classes, budget);
  const LargeArray<Hash>& shifts = filler;
  core = LargeArray<Hash>();

  ask_for_memory(budget, (2 * size + classes) * sizeof(std::uint32_t));
  fingerprints_.resize(size + sieve_slack);
  std::fill_n(fingerprints_.data() + size, sieve_slack, 0);
  origins_.resize(size);
  starts_.assign(classes + sieve_slack, 0);
  const std::size_t pieces =
      std::min<std::size_t>({size / piece_sums + 1, sorted.entries.size() / 16 + 1, classes});

  // Entry r + 1 is first the size of bucket r, then its start, and after filling its end.
  std::uint32_t* const cursors = starts_.data() + 1;
  for_each_piece(classes, pieces, budget, [&](std::uint32_t first, std::uint32_t last) {
    for_each_pair(sorted, shifts, classes, first, last,
                  [cursors](std::uint32_t residue, const SortedHashes::Entry& /*entry*/,
                            std::uint32_t /*k*/) { ++cursors[residue]; });
  });
  std::exclusive_scan(cursors, cursors + classes, cursors, std::uint32_t{0});
  const auto store = [cursors, shift_step, shifts = shifts.data(), modulus = moduli.fingerprints,
                      fingerprints = fingerprints_.data(), origins = origins_.data()](
                         std::uint32_t residue, SortedHashes::Entry entry, std::uint32_t k) {
    const std::uint32_t at = cursors[residue]++;
    fingerprints[at] = add_modulo(entry.hash.fingerprint, shifts[k].fingerprint, modulus);
    origins[at] = entry.origin + k * shift_step;
  };
  for_each_piece(classes, pieces, budget, [&](std::uint32_t first, std::uint32_t last) {
    for_each_pair(sorted, shifts, classes, first, last, store);
  });
}

}  // namespace exact01::fast
