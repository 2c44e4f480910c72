#pragma once

#include <gmp.h>

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "exact01/runtime/budget.hpp"

namespace exact01 {

/// One operation cannot be interrupted, so this cap on its operands bounds the wait.
inline constexpr std::size_t max_derived_bits = std::size_t{1} << 23;

/// Lets a loop heed a Budget for the price of an addition: the loop notes its work, and the clock
/// is read once enough has come together. Every member may throw Stopped. Each thread needs its
/// own.
class Poller {
 public:
  /// `method` heads the progress reports, which are only made after `begin`.
  explicit Poller(Budget budget, std::string_view method = {})
      : budget_(std::move(budget)), method_(method) {}

  /// Notes work on about `words` machine words.
  void spend(std::size_t words = 1) {
    spent_ += words;
    if (spent_ >= words_between_polls) [[unlikely]]
      poll();
  }

  /// Notes one turn of a loop that does a little more: a token, a line, a comparison.
  void step() { spend(words_per_step); }

  /// Notes one operation on an Integer or Rational, and stops if it has outgrown the cap.
  template <typename Number>
  void watch(const Number& value) {
    watch_gmp(value.backend().data());
  }

  /// Starts a stage of about `steps` steps, and reports how far it has come from now on.
  void begin(std::string_view stage, double steps);

  /// As Budget::require_memory, but small requests are saved up: each check is a system call.
  void require_memory(double bytes);
  void require_memory(std::size_t bytes) { require_memory(static_cast<double>(bytes)); }

  /// The same for one more item in `items`, which may have to move.
  template <typename Item>
  void require_room_in(const std::vector<Item>& items) {
    if (items.size() == items.capacity()) require_memory(items.size() * sizeof(Item));
  }

  [[nodiscard]] const Budget& budget() const { return budget_; }

 private:
  static constexpr std::size_t words_between_polls = 8192;
  static constexpr std::size_t words_per_step = 8;

  void watch_gmp(mpz_srcptr value) {
    const std::size_t words = mpz_size(value);
    if (words > max_derived_bits / GMP_NUMB_BITS) refuse_size();
    spend(words + 1);
  }
  void watch_gmp(mpq_srcptr value) {
    watch_gmp(mpq_numref(value));
    watch_gmp(mpq_denref(value));
  }

  void poll();
  [[noreturn]] static void refuse_size();

  std::size_t spent_ = 0;
  Budget budget_;
  double unchecked_bytes_ = 0;
  std::string method_;
  Progress stage_;
  double stage_words_ = 0;
};

}  // namespace exact01
