#include "exact01/solve/tables/paper/arithmetic.hpp"

#include <algorithm>

namespace exact01::paper {

IntervalArithmetic::IntervalArithmetic(const Terms& terms, const PackedTerms& packed,
                                       ComparisonCounts& counts, Poller& poller)
    : packed_(&packed), counts_(&counts), exact_sums_(2, packed.vectors.width()) {
  const double cells = static_cast<double>(terms.size()) * static_cast<double>(terms.dimension);
  poller.begin("enclosing", cells);
  poller.require_memory(cells * sizeof(Interval));
  terms_ = Rows<Interval>(terms.size(), terms.dimension);
  for (std::size_t group = 0; group < terms.groups(); ++group) {
    for (std::size_t choice = 0; choice < terms.choices(group); ++choice) {
      for (std::size_t i = 0; i < terms.dimension; ++i) {
        poller.step();
        terms_[terms.starts[group] + choice][i] = Interval(terms.value(group, choice, i));
      }
    }
  }
}

std::strong_ordering IntervalArithmetic::compare_exactly(const Sum<Cell>& a, const Sum<Cell>& b,
                                                         const Field& field) {
  const auto add_up = [&](const Sum<Cell>& sum, Word* exact) {
    std::fill_n(exact, field.words, Word{0});
    for (const Source& source : {sum.first, sum.second}) {
      if (source.ways == nullptr) continue;
      source.ways->for_each_term(source.entry, [&](Entry index) {
        add_words(exact, exact, packed_->vectors[index] + field.first_word, field.words);
      });
    }
    return exact;
  };
  return field.compare(add_up(a, exact_sums_[0]), add_up(b, exact_sums_[1]));
}

}  // namespace exact01::paper
