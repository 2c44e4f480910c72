#include "exact01/checker/replay/sum_table.hpp"

#include <algorithm>

namespace exact01::checker {
namespace {

mp_size_t words_for(const Integer& largest) {
  return static_cast<mp_size_t>(std::max<std::size_t>(mpz_size(raw(largest)), 1));
}

}  // namespace

SumTable::SumTable(const PartialSum& only, const PartialSum& largest)
    : sum_{0, words_for(largest.sum)},
      rank_{sum_.end(), words_for(largest.rank)},
      count_{rank_.end(), words_for(largest.count)},
      words_(words_of(only)) {}

SumTable::SumTable(const SumTable& like, std::size_t size, Poller& poller)
    : sum_(like.sum_), rank_(like.rank_), count_(like.count_) {
  poller.require_memory(size * stride() * sizeof(mp_limb_t));
  words_.reserve(size * stride());
}

std::vector<mp_limb_t> SumTable::words_of(const PartialSum& fields) const {
  std::vector<mp_limb_t> words(stride());
  const auto store = [&](const Integer& value, Field field) {
    if (value < 0 || words_for(value) > field.width) throw InternalFault("a table field overflows");
    std::copy_n(mpz_limbs_read(raw(value)), mpz_size(raw(value)), &words[field.start]);
  };
  store(fields.sum, sum_);
  store(fields.rank, rank_);
  store(fields.count, count_);
  return words;
}

unsigned long SumTable::sum_modulo(std::size_t k, unsigned long modulus) const {
  return mpn_mod_1(entry(k) + sum_.start, sum_.width, modulus);
}

void SumTable::combine(std::size_t k, const SumTable& other, std::size_t other_k,
                       PartialSum& both) const {
  const auto apply = [&](auto operation, Field field, Integer& result) {
    mpz_t own_view;
    mpz_t other_view;
    operation(raw(result), mpz_roinit_n(own_view, entry(k) + field.start, field.width),
              mpz_roinit_n(other_view, other.entry(other_k) + field.start, field.width));
  };
  apply(mpz_add, sum_, both.sum);
  apply(mpz_add, rank_, both.rank);
  apply(mpz_mul, count_, both.count);
}

SumTable SumTable::shifted(const Integer& sum, const Integer& rank, Poller& poller) const {
  const std::vector<mp_limb_t> shift = words_of({sum, rank, 0});
  SumTable table(*this, size(), poller);
  table.words_.assign(words_.begin(), words_.end());
  for (std::size_t at = 0; at < words_.size(); at += stride()) {
    // No field overflows, so one long addition serves them all.
    mpn_add_n(&table.words_[at], &words_[at], shift.data(), static_cast<mp_size_t>(stride()));
    poller.spend(stride());
  }
  return table;
}

void SumTable::keep_if(const std::function<bool(mpz_srcptr)>& wanted) {
  std::size_t kept = 0;
  for (std::size_t at = 0; at < words_.size(); at += stride()) {
    mpz_t view;
    if (!wanted(mpz_roinit_n(view, &words_[at + sum_.start], sum_.width))) continue;
    if (kept != at) std::copy_n(&words_[at], stride(), &words_[kept]);
    kept += stride();
  }
  words_.resize(kept);
}

SumTable SumTable::merged(const SumTable& other, Poller& poller) const {
  const auto compare = [](const mp_limb_t* a, const mp_limb_t* b, Field field) {
    return mpn_cmp(a + field.start, b + field.start, field.width);
  };
  const std::size_t own_size = size();
  const std::size_t other_size = other.size();
  SumTable both(*this, own_size + other_size, poller);
  std::size_t i = 0;
  std::size_t j = 0;
  while (i < own_size && j < other_size) {
    const mp_limb_t* a = entry(i);
    const mp_limb_t* b = other.entry(j);
    const int order = compare(a, b, sum_);
    const mp_limb_t* least = (order != 0 ? order : compare(a, b, rank_)) < 0 ? a : b;
    both.words_.insert(both.words_.end(), least, least + stride());
    if (order == 0) {
      mp_limb_t* count = &both.words_[both.words_.size() - stride() + count_.start];
      mpn_add_n(count, a + count_.start, b + count_.start, count_.width);
    }
    if (order <= 0) ++i;
    if (order >= 0) ++j;
    poller.spend(stride());
  }
  const std::vector<mp_limb_t>& rest = i < own_size ? words_ : other.words_;
  const mp_limb_t* first = rest.data() + (i < own_size ? i : j) * stride();
  both.words_.insert(both.words_.end(), first, rest.data() + rest.size());
  return both;
}

}  // namespace exact01::checker
