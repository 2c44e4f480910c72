#pragma once

#include <climits>
#include <cstddef>

#include "exact01/model/model.hpp"
#include "exact01/runtime/poller.hpp"

namespace exact01 {

/// Bounds an optional effort by a count of operations, which unlike time is the same in every run.
class WorkCap {
 public:
  WorkCap(const Model& model, const Budget& budget) : poller_(budget) {
    for (const Row& row : model.rows) left_ += per_term * static_cast<long>(row.terms.size());
  }

  /// For a caller that has bounded the effort in another way. It only polls.
  explicit WorkCap(const Budget& budget) : poller_(budget), left_(LONG_MAX) {}

  /// One exact operation on `number` costs more the longer it is.
  void spend_on(const Rational& number) {
    spend(per_operation + mpz_size(mpq_numref(raw(number))) + mpz_size(mpq_denref(raw(number))));
  }

  void spend(std::size_t amount) {
    left_ -= static_cast<long>(amount);
    poller_.spend(amount);
  }

  [[nodiscard]] bool exhausted() const { return left_ < 0; }

 private:
  static constexpr std::size_t per_operation = 16;
  static constexpr long per_term = 100;

  Poller poller_;
  long left_ = 5'000'000;
};

}  // namespace exact01
