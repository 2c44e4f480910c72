#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "exact01/formats/model_builder.hpp"
#include "exact01/formats/table/root_sum.hpp"
#include "exact01/formats/text/csv.hpp"

namespace exact01::formats {

using Record = std::vector<CsvCell>;

std::optional<Relation> cell_relation(std::string_view text);
/// Whether the cell holds a relation such as `<`, which no model can have.
bool is_strict_relation(std::string_view text);
/// The sense in a cell such as `max`, `Minimise:` or `maximise profit`.
std::optional<Sense> cell_sense(std::string_view text);
/// Whether the cell is a word that heads the column of relations, and means nothing else.
bool heads_relations(std::string_view text);
/// Whether the cell announces the row of domains.
bool announces_domains(std::string_view text);
/// Whether the cell is meant as a number or a sum of roots, though it may be a faulty one.
bool looks_numeric(std::string_view text);
/// The same for a domain that is more than a number.
bool looks_like_domain(std::string_view text);

/// Reads the values in a table, with the decimal mark that the table as a whole uses.
class CellReader {
 public:
  CellReader(ModelBuilder& builder, char separator) : builder_(builder), separator_(separator) {}

  /// Notes which decimal mark a cell shows. Every cell must be shown before any is read.
  void observe(std::string_view text);

  /// An empty cell is an empty sum.
  RootSum value(const CsvCell& cell);
  void read_domain(const CsvCell& cell, Variable& variable);

 private:
  /// `text` with each numeral's digit groups closed up and its decimal mark a point.
  std::string with_plain_numerals(std::string_view text, std::string_view place);
  std::string plain_numeral(std::string_view numeral, bool has_exponent, std::string_view place);
  Rational number(std::string_view text, std::string_view place);
  Bound range_end(std::string_view text, Side side, std::string_view place);
  void read_set(std::string_view members, std::string_view place, Variable& variable);

  ModelBuilder& builder_;
  char separator_;
  bool seen_point_ = false;
  bool seen_comma_ = false;
};

}  // namespace exact01::formats
