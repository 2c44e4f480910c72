#pragma once

// Unsigned integers of a fixed number of words, least significant first, modulo 2^(64·width).
// Widths are mostly 1 or 2, where a call into GMP would cost more than the arithmetic.
// A result comes first among the arguments, and may be one of the operands unless that is ruled
// out.

#include <algorithm>
#include <compare>
#include <cstddef>
#include <vector>

#include "exact01/number/number.hpp"

namespace exact01 {

using Word = mp_limb_t;
using Words = std::vector<Word>;
__extension__ using DoubleWord = unsigned __int128;

constexpr std::size_t word_bits = 64;
static_assert(GMP_NUMB_BITS == word_bits);

constexpr std::size_t words_for(std::size_t bits) {
  return (bits + word_bits - 1) / word_bits;
}

inline void copy_words(Word* to, const Word* from, std::size_t width) {
  if (width == 1) {
    *to = *from;
  } else if (width != 0) {
    std::copy_n(from, width, to);
  }
}

inline void add_words(Word* sum, const Word* a, const Word* b, std::size_t width) {
  constexpr std::size_t widest_inline = 4;
  if (width == 1) {
    *sum = *a + *b;
    return;
  }
  if (width > widest_inline) {
    mpn_add_n(sum, a, b, static_cast<mp_size_t>(width));
    return;
  }
  Word carry = 0;
  for (std::size_t w = 0; w < width; ++w) {
    const DoubleWord total = DoubleWord{a[w]} + b[w] + carry;
    sum[w] = static_cast<Word>(total);
    carry = static_cast<Word>(total >> word_bits);
  }
}

inline void subtract_words(Word* difference, const Word* a, const Word* b, std::size_t width) {
  Word borrow = 0;
  for (std::size_t w = 0; w < width; ++w) {
    const DoubleWord total = DoubleWord{a[w]} - b[w] - borrow;
    difference[w] = static_cast<Word>(total);
    borrow = static_cast<Word>(total >> word_bits) & 1;
  }
}

/// sum += a·b, where `sum` overlaps neither.
inline void add_product(Word* sum, const Word* a, const Word* b, std::size_t width) {
  for (std::size_t i = 0; i < width; ++i) {
    if (a[i] == 0) continue;
    Word carry = 0;
    for (std::size_t j = 0; i + j < width; ++j) {
      const DoubleWord total = DoubleWord{a[i]} * b[j] + sum[i + j] + carry;
      sum[i + j] = static_cast<Word>(total);
      carry = static_cast<Word>(total >> word_bits);
    }
  }
}

inline std::strong_ordering compare_words(const Word* a, const Word* b, std::size_t width) {
  if (width == 0) return std::strong_ordering::equal;
  std::size_t top = width - 1;
  while (top > 0 && a[top] == b[top]) --top;
  return a[top] <=> b[top];
}

inline bool words_less(const Word* a, const Word* b, std::size_t width) {
  return std::is_lt(compare_words(a, b, width));
}

inline bool words_equal(const Word* a, const Word* b, std::size_t width) {
  for (std::size_t w = 0; w < width; ++w) {
    if (a[w] != b[w]) return false;
  }
  return true;
}

inline Word remainder_of(const Word* a, std::size_t width, Word modulus) {
  return width == 1 ? *a % modulus : mpn_mod_1(a, static_cast<mp_size_t>(width), modulus);
}

/// The low words of a value that is not negative.
inline Words to_words(const Integer& value, std::size_t width) {
  Words words(width);
  copy_words(words.data(), mpz_limbs_read(raw(value)), std::min(width, mpz_size(raw(value))));
  return words;
}

inline Integer to_integer(const Word* words, std::size_t width) {
  Integer value;
  mpz_import(raw(value), width, -1, sizeof(Word), 0, 0, words);
  return value;
}

}  // namespace exact01
