#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "exact01/number/number.hpp"
#include "exact01/runtime/poller.hpp"

namespace exact01::checker {

/// All assignments of some columns that have the same partial sum. No field is negative.
struct PartialSum {
  Integer sum;
  /// The least of cost × (number of points) + (number of the assignment). One integer thus orders
  /// assignments by cost and remembers which was cheapest, and it adds up over disjoint columns.
  Integer rank;
  Integer count;
};

/// Distinct partial sums in rising order. Their digits lie side by side in fields of fixed width,
/// which takes a fraction of the memory and the cache misses of separate numbers.
class SumTable {
 public:
  /// A table of one entry. No field of any table made from it may exceed that of `largest`.
  SumTable(const PartialSum& only, const PartialSum& largest);

  [[nodiscard]] std::size_t size() const { return words_.size() / stride(); }
  [[nodiscard]] unsigned long sum_modulo(std::size_t k, unsigned long modulus) const;
  /// Sets `both` to entry `k` combined with entry `other_k` of `other`.
  void combine(std::size_t k, const SumTable& other, std::size_t other_k, PartialSum& both) const;

  /// The table with `sum` and `rank` added to each entry.
  [[nodiscard]] SumTable shifted(const Integer& sum, const Integer& rank, Poller& poller) const;
  /// The entries of both, with equal sums made one.
  [[nodiscard]] SumTable merged(const SumTable& other, Poller& poller) const;
  /// Drops the entries whose sum is not `wanted`.
  void keep_if(const std::function<bool(mpz_srcptr)>& wanted);

 private:
  /// Where a field lies in an entry.
  struct Field {
    std::size_t start = 0;
    mp_size_t width = 0;
    [[nodiscard]] std::size_t end() const { return start + static_cast<std::size_t>(width); }
  };

  /// A table of the same widths with room for `size` entries.
  SumTable(const SumTable& like, std::size_t size, Poller& poller);

  [[nodiscard]] std::size_t stride() const { return count_.end(); }
  [[nodiscard]] const mp_limb_t* entry(std::size_t k) const { return &words_[k * stride()]; }
  [[nodiscard]] std::vector<mp_limb_t> words_of(const PartialSum& fields) const;

  Field sum_;
  Field rank_;
  Field count_;
  std::vector<mp_limb_t> words_;
};

}  // namespace exact01::checker
