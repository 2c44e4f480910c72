#pragma once

#include <compare>
#include <cstddef>
#include <functional>
#include <vector>

#include "exact01/runtime/poller.hpp"
#include "exact01/solve/tables/paper/rows.hpp"

namespace exact01::paper {

/// The question that all three algorithms answer. Each *group* offers some vectors, its *terms*:
/// for a variable, its column times each of its values. Which choices of one term from each group
/// make the left groups and the right groups add up to the same vector?
struct Terms {
  std::size_t dimension = 0;
  /// Group g has the terms from `starts[g]` up to `starts[g + 1]`, and at least one.
  std::vector<Entry> starts = {0};
  /// The groups before this one are on the left. Neither side is without groups.
  std::size_t first_right_group = 0;
  std::function<Rational(std::size_t group, std::size_t choice, std::size_t coordinate)> value;

  [[nodiscard]] std::size_t groups() const { return starts.size() - 1; }
  [[nodiscard]] std::size_t size() const { return starts.back(); }
  [[nodiscard]] std::size_t choices(std::size_t group) const {
    return starts[group + 1] - starts[group];
  }
  /// Throws Stopped if there would be too many terms to index.
  void add_group(double choice_count);
};

/// Throws Stopped unless a table of this length can be indexed.
void require_indexable(double entries);

/// The bits of a packed vector that hold one coordinate: part of a word, or several whole words.
struct Field {
  std::size_t first_word = 0;
  std::size_t words = 1;
  std::size_t shift = 0;
  Word mask = ~Word{0};

  /// `a` and `b` point at the field's first word.
  [[nodiscard]] std::strong_ordering compare(const Word* a, const Word* b) const {
    return words == 1 ? (*a & mask) <=> (*b & mask) : compare_words(a, b, words);
  }
};

/// The terms in exact machine words.
///
/// Each coordinate is scaled to integers and shifted, equally on both sides, until no term is
/// negative; that keeps the order of any two sums over the same groups or over a whole side each.
/// Its field is wide enough for the largest terms of all groups together, so no carry leaves it.
/// The first coordinate is the most significant. A vector is thus one natural number: adding the
/// numbers adds the vectors, and their order is the lexicographic order.
struct PackedTerms {
  PackedTerms(const Terms& terms, Poller& poller);

  std::vector<Field> fields;
  Rows<Word> vectors;
};

}  // namespace exact01::paper
