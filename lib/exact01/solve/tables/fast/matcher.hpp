#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "exact01/runtime/poller.hpp"
#include "exact01/solve/tables/fast/class_reader.hpp"

namespace exact01::fast {

/// Decides, on exact keys, which survivors of the sieve are partners. Equal left half-sums are
/// grouped first, so the work grows with the number of half-sums and not with that of pairs.
class Matcher {
 public:
  Matcher(const PackedSystem& system, const Half& left, const Half& right);

  /// Where the solutions of one unit go. All three must outlive the matching.
  void begin(const Query& query, Findings& findings, const Budget& budget);
  /// Returns false once the query has what it wants.
  bool match(const ClassReader& left, const ClassReader& right);
  void end();

 private:
  static constexpr std::uint32_t none = UINT32_MAX;

  struct Group {
    std::uint32_t fingerprint;
    std::uint32_t last_member;
    HalfSum cheapest;
  };
  struct Member {
    HalfSum sum;
    std::uint32_t previous;
  };

  void make_room(std::size_t half_sums);
  void evaluate_count_and_cost(const Half& half, const HalfSum& sum);
  void evaluate_key(const Half& half, const HalfSum& sum);
  std::uint32_t& slot_of_key(std::uint32_t fingerprint);
  Word* record(std::uint32_t group) { return records_.data() + group * current_.size(); }
  void add_left(std::uint32_t fingerprint, const HalfSum& sum);
  bool pair_right(std::uint32_t fingerprint, const HalfSum& sum);
  void keep_best(const HalfSum& left, const HalfSum& right);
  void list(const std::array<HalfSum, 2>& pair, std::size_t table);

  const PackedSystem& system_;
  std::array<const Half*, 2> halves_;
  const Query* query_ = nullptr;
  Findings* findings_ = nullptr;
  std::optional<Poller> poller_;

  // A record is a key, a count and a cost, at these offsets.
  std::size_t count_at_;
  std::size_t cost_at_;
  Words current_;
  Words partial_count_;

  LargeArray<std::uint32_t> slots_;  // Open addressing into groups_.
  LargeArray<Group> groups_;
  LargeArray<Word> records_;
  LargeArray<Member> members_;  // Only when listing.

  Words total_;
  Words best_cost_;
  Assignment listed_;
  std::uint64_t matches_ = 0;
};

}  // namespace exact01::fast
