#include <fmt/core.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "exact01/formats/readers.hpp"
#include "exact01/formats/table/table_layout.hpp"
#include "exact01/formats/text/scanning.hpp"
#include "exact01/formats/tokens.hpp"

namespace exact01::formats {
namespace {

std::string name_of_part(const std::string& row, const RootPart& part) {
  if (part.radicand == 1) return row + ".rational";
  return fmt::format("{}.sqrt({})", row, to_text(part.radicand));
}

class TableReader {
 public:
  explicit TableReader(ModelBuilder& builder)
      : builder_(builder), table_(find_table_layout(builder)), cells_(builder, table_.separator) {}

  void read() {
    read_names();
    for (const Record& record : table_.body) {
      for (const std::size_t column : table_.variable_columns)
        cells_.observe(cell_text(record, column));
      cells_.observe(cell_text(record, side_column()));
    }
    for (const Record& record : table_.body) read_record(record);
    check_objective_is_no_constraint();
    check_roots_meet_only_integers();
  }

 private:
  [[nodiscard]] std::size_t side_column() const { return table_.relation_column + 1; }

  [[nodiscard]] std::string_view label(const Record& record) const {
    return table_.label_column ? cell_text(record, *table_.label_column) : std::string_view();
  }

  void read_names() {
    const Record& header = table_.header;
    for (const std::size_t column : table_.variable_columns) {
      const std::string_view name = cell_text(header, column);
      const std::string_view place = header[std::min(column, header.size() - 1)].place;
      if (name.empty())
        builder_.fail(place, fmt::format("column {} has no variable's name", column + 1));
      if (heads_relations(name) && column + 1 == table_.relation_column &&
          !heads_relations(cell_text(header, column + 1))) {
        builder_.fail(place,
                      "the names are one column too far left: start them with an empty cell");
      }
      if (builder_.find_variable(name))
        builder_.fail(place, "two variables are named " + in_quotes(name));
      Variable& variable = builder_.model.variables[builder_.variable(name)];
      variable.integer = true;
      variable.upper = Rational(1);
    }
  }

  void read_record(const Record& record) {
    const std::string_view relation = cell_text(record, table_.relation_column);
    if (record.size() < table_.relation_column) {
      refuse_note(record);
      builder_.fail(record[0].place, fmt::format("this row ends after {} of {} cells",
                                                 record.size(), side_column() + 1));
    }
    check_nothing_follows(record);
    if (const std::optional<Relation> known = cell_relation(relation))
      return read_row(record, *known);
    const std::string_view side = cell_text(record, side_column());
    // A row labelled "max weight" that has lost its relation must not become the objective.
    const bool sense_in_label =
        relation.empty() && (side.empty() || label(record).find(' ') == std::string_view::npos);
    std::optional<Sense> sense = cell_sense(sense_in_label ? label(record) : relation);
    if (!sense && relation.empty()) sense = cell_sense(side);
    if (sense) return read_objective(record, *sense);
    if (side.empty() && holds_domains(record)) return read_domains(record);
    refuse_note(record);
    if (is_strict_relation(relation)) {
      builder_.fail(record[table_.relation_column].place,
                    fmt::format("expected =, <= or >= in column {}: the strict relation {} is not "
                                "supported",
                                side_column(), in_quotes(relation)));
    }
    builder_.fail(
        record[std::min(table_.relation_column, record.size() - 1)].place,
        fmt::format("expected =, <= or >= in column {}, or else a row marked min, max or domain{}",
                    side_column(), relation.empty() ? "" : ", not " + in_quotes(relation)));
  }

  /// Words alone are not passed over, since they may be what is left of a row.
  void refuse_note(const Record& record) {
    const auto filled = [](const CsvCell& cell) { return !cell.text.empty(); };
    const auto numeric = [](const CsvCell& cell) { return looks_numeric(cell.text); };
    if (std::count_if(record.begin(), record.end(), filled) != 1) return;
    if (std::any_of(record.begin(), record.end(), numeric)) return;
    const CsvCell& cell = *std::find_if(record.begin(), record.end(), filled);
    builder_.fail(cell.place,
                  fmt::format("this row holds only {}; if that is a note, move it above "
                              "the variables' names",
                              in_quotes(cell.text)));
  }

  /// `max,3,5,=,0` is how some textbooks write an objective.
  void check_objective_is_no_constraint() {
    if (builder_.model.objective) return;
    for (const Record& record : table_.body) {
      std::string_view word = label(record);
      if (word.ends_with(':')) word.remove_suffix(1);
      if (!sense_named(word)) continue;
      builder_.fail(
          record[table_.relation_column].place,
          fmt::format("the row {} has a relation: if it is the objective, empty its relation "
                      "and right side; if it is a constraint, give it another label",
                      in_quotes(word)));
    }
  }

  /// Whether some constraint stops at its right side. A longer one may then owe its length to a
  /// decimal comma.
  [[nodiscard]] bool has_unpadded_constraint() const {
    return std::any_of(table_.body.begin(), table_.body.end(), [this](const Record& record) {
      return record.size() == side_column() + 1 &&
             cell_relation(record[table_.relation_column].text);
    });
  }

  /// Cells too many are how a decimal comma shows in a file that is separated by commas.
  void check_nothing_follows(const Record& record) {
    for (std::size_t column = side_column() + 1; column < record.size(); ++column) {
      const CsvCell& cell = record[column];
      const bool decimals = comma_in_doubt_ && column == side_column() + 1 && is_digits(cell.text);
      const bool remark =
          !cell_text(table_.header, column).empty() && !decimals && !cell_relation(cell.text);
      if (cell.text.empty() || remark) continue;
      builder_.fail(
          cell.place,
          fmt::format("{} stands beyond the right side{}", in_quotes(cell.text),
                      table_.separator == ',' ? ": does a number in this row have a comma?" : ""));
    }
  }

  [[nodiscard]] bool holds_domains(const Record& record) const {
    const std::string_view relation = cell_text(record, table_.relation_column);
    if (!relation.empty()) return announces_domains(relation);
    return announces_domains(label(record)) ||
           std::any_of(table_.variable_columns.begin(), table_.variable_columns.end(),
                       [&](std::size_t column) { return looks_like_domain(record[column].text); });
  }

  void read_domains(const Record& record) {
    if (std::exchange(has_domains_, true))
      builder_.fail(record[0].place, "this is a second row of domains");
    for (std::size_t index = 0; index < table_.variable_columns.size(); ++index) {
      builder_.step();
      cells_.read_domain(record[table_.variable_columns[index]], builder_.model.variables[index]);
    }
  }

  /// The row's values by root, with the right side as the last of them. There is at least one part.
  std::vector<RootPart> read_parts(const Record& record, bool has_side) {
    std::vector<RootSum> values;
    values.reserve(table_.variable_columns.size() + 1);
    for (const std::size_t column : table_.variable_columns)
      values.push_back(cells_.value(record[column]));
    if (has_side) values.push_back(cells_.value(record[side_column()]));
    try {
      std::vector<RootPart> parts = split_by_root(values, builder_.budget());
      if (parts.empty()) parts.push_back({1, {}});
      return parts;
    } catch (const NumberError& error) {
      builder_.fail(record[0].place, error.what());
    }
  }

  Rational take_side(LinearForm& terms) const {
    if (terms.empty() || terms.back().variable < table_.variable_columns.size()) return 0;
    Rational side = std::move(terms.back().coefficient);
    terms.pop_back();
    return side;
  }

  void require_rational(const Record& record, const RootPart& last) {
    if (last.radicand == 1) return;
    const std::size_t index = last.multiples.front().variable;
    const bool is_side = index == table_.variable_columns.size();
    builder_.fail(record[is_side ? side_column() : table_.variable_columns[index]].place,
                  "square roots are supported only in equality rows");
  }

  void read_objective(const Record& record, Sense sense) {
    if (builder_.model.objective) builder_.fail(record[0].place, "this is a second objective");
    const std::string_view side = cell_text(record, side_column());
    std::vector<RootPart> parts = read_parts(record, !side.empty() && !cell_sense(side));
    require_rational(record, parts.back());
    Rational constant = take_side(parts[0].multiples);
    builder_.model.objective =
        Objective{std::string(cell_sense(label(record)) ? "" : label(record)), sense,
                  builder_.take_form(parts[0].multiples), std::move(constant)};
  }

  void read_row(const Record& record, Relation relation) {
    if (cell_text(record, side_column()).empty())
      builder_.fail(record[table_.relation_column].place, "this row has no right side");
    std::vector<RootPart> parts = read_parts(record, true);
    if (relation != Relation::equal) require_rational(record, parts.back());
    ++constraints_;
    const std::string name =
        label(record).empty() ? fmt::format("c{}", constraints_) : std::string(label(record));
    const bool split = parts.back().radicand != 1;
    for (RootPart& part : parts) {
      if (split) split_rows_.emplace_back(builder_.model.rows.size(), &record);
      Rational side = take_side(part.multiples);
      builder_.add_row(split ? name_of_part(name, part) : name, builder_.take_form(part.multiples),
                       relation, std::move(side));
    }
  }

  /// The roots are independent only over the rationals: x = √2 has a real solution, yet its parts
  /// x = 0 and 0 = 1 have none.
  void check_roots_meet_only_integers() {
    for (const auto& [row, record] : split_rows_) {
      for (const Term& term : builder_.model.rows[row].terms) {
        const Variable& variable = builder_.model.variables[term.variable];
        if (variable.integer) continue;
        builder_.fail(
            (*record)[table_.variable_columns[term.variable]].place,
            fmt::format(
                "a row with square roots may have only integer variables, and {} is continuous",
                in_quotes(variable.name)));
      }
    }
  }

  ModelBuilder& builder_;
  TableLayout table_;
  CellReader cells_;
  bool comma_in_doubt_ = table_.separator == ',' && has_unpadded_constraint();
  bool has_domains_ = false;
  std::size_t constraints_ = 0;
  std::vector<std::pair<std::size_t, const Record*>> split_rows_;
};

}  // namespace

void read_table(ModelBuilder& builder) {
  TableReader(builder).read();
}

}  // namespace exact01::formats
