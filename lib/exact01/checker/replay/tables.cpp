#include "exact01/checker/replay/tables.hpp"

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>

#include "exact01/checker/replay/packed_equation.hpp"
#include "exact01/runtime/parallel.hpp"

namespace exact01::checker {
namespace {

/// A prime far from any power of 2 or 10, near which coefficients tend to lie.
constexpr std::uint32_t fingerprint_prime = 1'779'033'713;

Moduli moduli_for(const Half& left, const Half& right) {
  constexpr std::size_t entries_per_run = 8;
  constexpr std::size_t fewest_sums_per_class = 1024;
  const std::size_t largest = std::max(left.large.size(), right.large.size());
  if (largest > INT32_MAX) throw Stopped(StopCause::memory_limit, "a table is too large");
  const std::size_t sums =
      std::max(left.large.size() * left.small.size(), right.large.size() * right.small.size());
  Integer classes = std::min(largest / entries_per_run, sums / fewest_sums_per_class);
  mpz_nextprime(raw(classes), raw(classes));
  return {classes.convert_to<std::uint32_t>(), fingerprint_prime};
}

ResidueHalf residues_of(const Half& half, Moduli moduli, Poller& poller) {
  // The residues, their order by class and the reordered fingerprints.
  constexpr std::size_t bytes_per_entry = 20;
  poller.require_memory(half.large.size() * bytes_per_entry);
  const auto reduce = [&](const SumTable& table) {
    std::vector<Residues> residues(table.size());
    for (std::size_t k = 0; k < residues.size(); ++k) {
      residues[k] = {static_cast<std::uint32_t>(table.sum_modulo(k, moduli.classes)),
                     static_cast<std::uint32_t>(table.sum_modulo(k, moduli.fingerprints))};
      poller.spend();
    }
    return residues;
  };
  return {reduce(half.large), reduce(half.small), moduli};
}

/// The distinct exact sums among some candidates. Its numbers keep their storage between uses.
class ExactSums {
 public:
  void collect(const Half& half, std::span<const Candidate> candidates, Poller& poller) {
    size_ = 0;
    for (const Candidate& candidate : candidates) {
      if (size_ == sums_.size()) sums_.emplace_back();
      PartialSum& next = sums_[size_];
      half.large.combine(candidate.large, half.small, candidate.small, next);
      poller.watch(next.sum);
      poller.watch(next.rank);
      if (PartialSum* same = find(next.sum, poller)) {
        same->count += next.count;
        if (next.rank < same->rank) same->rank.swap(next.rank);
      } else {
        ++size_;
      }
    }
  }

  /// Distinct sums with one fingerprint are rare, so a scan is enough.
  PartialSum* find(const Integer& sum, Poller& poller) {
    for (PartialSum& entry : entries()) {
      poller.watch(sum);
      if (entry.sum == sum) return &entry;
    }
    return nullptr;
  }

  std::span<PartialSum> entries() { return {sums_.data(), size_}; }

 private:
  std::vector<PartialSum> sums_;
  std::size_t size_ = 0;
};

/// What all threads read.
struct TableJoin {
  const PackedEquation& equation;
  const Half& left;
  const Half& right;
  ResidueHalf left_residues;
  ResidueHalf right_residues;
};

/// Removes and returns the leading candidates that have `fingerprint`.
std::span<const Candidate> take_group(std::span<const Candidate>& rest, std::uint32_t fingerprint) {
  std::size_t size = 0;
  while (size < rest.size() && rest[size].fingerprint == fingerprint) ++size;
  return std::exchange(rest, rest.subspan(size)).first(size);
}

/// One thread's working space.
class ClassMatcher {
 public:
  ClassMatcher(const TableJoin& join, const Budget& budget) : join_(join), poller_(budget) {}

  void match(std::uint32_t of_class) {
    const Budget& budget = poller_.budget();
    budget.poll();
    join_.left_residues.list(of_class, left_list_, budget);
    join_.right_residues.list(of_class, right_list_, budget);
    sift(left_list_, right_list_, bits_);
    const auto all_left = join_.left_residues.candidates(of_class, left_list_, budget);
    const auto all_right = join_.right_residues.candidates(of_class, right_list_, budget);
    std::span<const Candidate> left = all_left;
    std::span<const Candidate> right = all_right;
    while (!left.empty() && !right.empty()) {
      const std::uint32_t least = std::min(left.front().fingerprint, right.front().fingerprint);
      confirm(take_group(left, least), take_group(right, least));
    }
  }

  [[nodiscard]] const Integer& count() const { return count_; }

 private:
  void confirm(std::span<const Candidate> left, std::span<const Candidate> right) {
    if (left.empty() || right.empty()) return;
    left_sums_.collect(join_.left, left, poller_);
    right_sums_.collect(join_.right, right, poller_);
    for (PartialSum& entry : left_sums_.entries()) {
      const PartialSum* partner = right_sums_.find(entry.sum, poller_);
      if (partner == nullptr) continue;
      mpz_addmul(raw(count_), raw(entry.count), raw(partner->count));
      join_.equation.judge(entry.rank += partner->rank);
    }
  }

  const TableJoin& join_;
  Poller poller_;
  ClassList left_list_;
  ClassList right_list_;
  std::vector<std::uint64_t> bits_;
  ExactSums left_sums_;
  ExactSums right_sums_;
  Integer count_;
};

Integer match_classes(const TableJoin& join, std::size_t classes, Shard shard,
                      const Budget& budget) {
  constexpr std::size_t classes_per_thread = 64;
  const std::size_t owned = classes / shard.of + (shard.index <= classes % shard.of ? 1 : 0);
  const auto threads = static_cast<unsigned>(
      std::min<std::size_t>(budget.threads(), owned / classes_per_thread + 1));
  std::vector<ClassMatcher> matchers(threads, ClassMatcher(join, budget));
  parallel_for(owned, threads, [&](unsigned thread, std::size_t turn) {
    matchers[thread].match(static_cast<std::uint32_t>(shard.index - 1 + turn * shard.of));
    budget.report({"verify tables", static_cast<double>(turn) / static_cast<double>(owned)});
  });
  Integer count;
  for (const ClassMatcher& matcher : matchers) count += matcher.count();
  return count;
}

}  // namespace

Integer replay_tables(Equations equations, Shard shard, const Budget& budget,
                      std::optional<Moduli> moduli) {
  Poller poller(budget);
  std::vector<bool> zero(equations.columns.size());
  for (std::size_t k = 0; k < zero.size(); ++k) zero[k] = equations.is_zero_column(k);
  equations.set_aside(zero, poller);

  const PackedEquation equation(equations, poller);
  const auto [left, right] = equation.halves(poller);
  if (left.is_empty() || right.is_empty()) return 0;
  if (!moduli) moduli = moduli_for(left, right);
  const TableJoin join{equation, left, right, residues_of(left, *moduli, poller),
                       residues_of(right, *moduli, poller)};
  return match_classes(join, moduli->classes, shard, budget) * equations.multiplicity;
}

}  // namespace exact01::checker
