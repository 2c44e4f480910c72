#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "exact01/solve/tables/paper/paper.hpp"
#include "exact01/solve/tables/paper/rows.hpp"
#include "exact01/solve/tables/paper/split.hpp"

namespace exact01::paper {
namespace {

// Seconds on one core, for vectors of one word.
constexpr double seconds_per_term_coordinate = 1.5e-6;
constexpr double seconds_per_partial_sum = 70e-9;
constexpr double seconds_per_sort_level = 12e-9;
constexpr double seconds_per_median_level = 42e-9;
constexpr double seconds_per_heap_level = 8e-9;
/// Links in all layers, hashes, slots and the sorted order.
constexpr double bookkeeping_bytes_per_entry = 35;

/// About how many words a packed vector takes.
double packed_words(const IntegerRows& scaled) {
  double bits = 0;
  for (const std::vector<Integer>& row : scaled.rows) {
    std::size_t widest = 0;
    for (const Integer& entry : row) widest = std::max(widest, mpz_sizeinbase(raw(entry), 2));
    bits += static_cast<double>(widest) + std::log2(static_cast<double>(row.size() + 1));
  }
  return std::ceil(bits / word_bits);
}

double search_seconds(const std::vector<Part>& parts, Method method) {
  const double per_level =
      method == Method::median ? seconds_per_median_level : seconds_per_sort_level;
  double seconds = 0;
  for (std::size_t p = 0; p < parts.size(); ++p) {
    const double size = parts[p].most_entries();
    const double levels = std::log2(size) + 1;
    seconds += per_level * size * levels;
    if (method == Method::four_table && p % 2 == 0) {
      seconds += seconds_per_heap_level * size * parts[p + 1].most_entries() * levels;
    }
  }
  return seconds;
}

}  // namespace
}  // namespace exact01::paper

namespace exact01 {

Estimate estimate_paper(const EqualitySystem& system, Method method, Arithmetic arithmetic) {
  const IntegerRows scaled = integer_rows(system);
  const std::vector<paper::Part> parts = paper::split_columns(system, scaled, method);
  double terms = 2;
  double partial_sums = 0;
  double entries = 0;
  double earlier_entries = 0;
  for (const paper::Part& part : parts) {
    for (std::size_t k = 0; k < part.columns.size(); ++k) {
      const double choices = paper::choices_in(system.domains[part.columns[k]]);
      const double parents = k == 0 ? 1 : part.most_sums[k - 1];
      terms += choices;
      partial_sums += choices * parents;
      earlier_entries += parents;
    }
    if (std::max(terms, part.most_entries()) > paper::max_entries) return {HUGE_VAL, HUGE_VAL};
    entries += part.most_entries();
  }

  const auto rows = static_cast<double>(system.rows.size());
  const double exact_words = paper::packed_words(scaled);
  const bool intervals = arithmetic == Arithmetic::interval;
  const double words = intervals ? 2 * rows : exact_words;
  const double slowdown = (intervals ? 2 : 1) * (1 + words / 16);
  const double table_seconds =
      paper::seconds_per_partial_sum * partial_sums + paper::search_seconds(parts, method);
  // Besides its vector, an entry may have a cost and a count, and all three exist for two layers.
  const double entry_bytes = 1.5 * (words + 2) * 8 + paper::bookkeeping_bytes_per_entry;
  return {paper::seconds_per_term_coordinate * terms * (rows + 1) + slowdown * table_seconds,
          entries * entry_bytes + earlier_entries * 12 + terms * (exact_words + words + 1) * 8};
}

}  // namespace exact01
