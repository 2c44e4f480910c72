#include "exact01/solve/tables/paper/terms.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace exact01::paper {
namespace {

/// A term of group g is stored as (value − zeros[g]) / unit.
struct Encoding {
  Rational unit;
  std::vector<Rational> zeros;
  std::size_t bits = 0;
};

Encoding choose_encoding(const Terms& terms, std::size_t coordinate, Poller& poller) {
  Encoding encoding;
  encoding.zeros.reserve(terms.groups());
  Rational span;
  Rational left_lead;  // The least left sum less the least right sum.
  for (std::size_t group = 0; group < terms.groups(); ++group) {
    Rational least;
    Rational most;
    for (std::size_t choice = 0; choice < terms.choices(group); ++choice) {
      poller.step();
      const Rational value = terms.value(group, choice, coordinate);
      encoding.unit = common_unit(encoding.unit, value);
      if (choice == 0 || value < least) least = value;
      if (choice == 0 || value > most) most = value;
    }
    span += most - least;
    left_lead += group < terms.first_right_group ? least : -least;
    encoding.zeros.push_back(std::move(least));
  }
  // One group of the side that starts higher keeps the lead, so both sides move equally.
  (left_lead > 0 ? encoding.zeros.front() : encoding.zeros.back()) -= abs(left_lead);
  if (encoding.unit.is_zero()) encoding.unit = 1;
  const Integer largest = numerator((span + abs(left_lead)) / encoding.unit);
  encoding.bits = mpz_sizeinbase(raw(largest), 2);
  return encoding;
}

/// Lays the fields out from the last coordinate upward.
std::vector<Field> lay_out(const std::vector<Encoding>& encodings) {
  std::vector<Field> fields(encodings.size());
  std::size_t used = 0;
  for (std::size_t i = encodings.size(); i-- > 0;) {
    const std::size_t bits = encodings[i].bits;
    if (used % word_bits != 0 && used % word_bits + bits > word_bits) {
      used += word_bits - used % word_bits;
    }
    Field& field = fields[i];
    field.first_word = used / word_bits;
    if (bits < word_bits) {
      field.shift = used % word_bits;
      field.mask = ((Word{1} << bits) - 1) << field.shift;
      used += bits;
    } else {
      field.words = (bits + word_bits - 1) / word_bits;
      used += field.words * word_bits;
    }
  }
  return fields;
}

void store(const Integer& value, const Field& field, Word* vector) {
  for (std::size_t word = 0; word < field.words; ++word) {
    vector[field.first_word + word] |= mpz_getlimbn(raw(value), static_cast<mp_size_t>(word))
                                       << field.shift;
  }
}

}  // namespace

void require_indexable(double entries) {
  if (entries <= max_entries) return;
  throw Stopped(StopCause::beyond_method,
                fmt::format("a table would have more than {:.0f} entries", max_entries));
}

void Terms::add_group(double choice_count) {
  require_indexable(starts.back() + choice_count);
  starts.push_back(starts.back() + static_cast<Entry>(choice_count));
}

PackedTerms::PackedTerms(const Terms& terms, Poller& poller) {
  const auto count = static_cast<double>(terms.size());
  poller.begin("scaling", 2 * count * static_cast<double>(terms.dimension));
  poller.require_memory(count * sizeof(Word));
  std::vector<Encoding> encodings;
  encodings.reserve(terms.dimension);
  for (std::size_t i = 0; i < terms.dimension; ++i) {
    encodings.push_back(choose_encoding(terms, i, poller));
  }
  fields = lay_out(encodings);
  const std::size_t width = fields.empty() ? 0 : fields[0].first_word + fields[0].words;
  poller.require_memory(count * static_cast<double>(width * sizeof(Word)));
  vectors = Rows<Word>(terms.size(), width);
  for (std::size_t i = 0; i < terms.dimension; ++i) {
    for (std::size_t group = 0; group < terms.groups(); ++group) {
      for (std::size_t choice = 0; choice < terms.choices(group); ++choice) {
        poller.step();
        const Rational shifted = terms.value(group, choice, i) - encodings[i].zeros[group];
        store(numerator(shifted / encodings[i].unit), fields[i],
              vectors[terms.starts[group] + choice]);
      }
    }
  }
}

}  // namespace exact01::paper
