#include "exact01/formats/table/table_layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "exact01/formats/text/scanning.hpp"

namespace exact01::formats {
namespace {

bool is_filled(const CsvCell& cell) {
  return !cell.text.empty();
}

bool holds_value(const CsvCell& cell) {
  return looks_numeric(cell.text) || looks_like_domain(cell.text);
}

/// Mends `{1,3,5}` and `[0,1]`, typed without quotes and so split at their commas.
Record with_brackets_joined(Record cells) {
  Record joined;
  joined.reserve(cells.size());
  bool open = false;
  for (CsvCell& cell : cells) {
    const bool was_open = open;
    if (const std::size_t last = cell.text.find_last_of("{[}]"); last != std::string::npos) {
      open = is_among(cell.text[last], "{[");
    }
    if (was_open) {
      joined.back().text += "," + cell.text;
    } else {
      joined.push_back(std::move(cell));
    }
  }
  return joined;
}

/// The next record that is neither blank nor a comment; empty at the end of the file.
Record take_table_record(ModelBuilder& builder, std::string_view& rest, char separator) {
  while (!rest.empty()) {
    builder.budget().poll();
    if (rest.starts_with("# ") || rest.starts_with("#\n")) {
      // A comment, unless it is a row that is labelled so.
      std::string_view ahead = rest;
      const std::string_view line = take_line(ahead);
      if (line.find(separator) == line.npos) {
        rest = ahead;
        continue;
      }
    }
    Record record = take_csv_record(builder.source(), rest, separator, builder.budget());
    if (std::any_of(record.begin(), record.end(), is_filled))
      return with_brackets_joined(std::move(record));
  }
  return {};
}

/// The records down to the first constraint, which shows the separator and the relations' column.
struct TableTop {
  char separator;
  std::vector<Record> records;
  std::size_t relation_column;
  std::string_view rest;
};

TableTop find_table_top(ModelBuilder& builder) {
  for (const char separator : {',', ';', '\t', '|'}) {
    if (builder.text().find(separator) == std::string_view::npos) continue;
    TableTop top{separator, {}, 0, builder.text()};
    for (Record next; next = take_table_record(builder, top.rest, separator), !next.empty();) {
      const Record& record = builder.append(top.records, std::move(next));
      for (std::size_t column = record.size() - 1; column-- > 0;) {
        top.relation_column = column;
        const std::string& text = record[column].text;
        if ((cell_relation(text) || is_strict_relation(text)) &&
            looks_numeric(record[column + 1].text))
          return top;
      }
    }
  }
  builder.fail(trim(builder.text()),
               "no row has a relation (=, <= or >=) in a cell of its own and a number in the next; "
               "cells are separated by commas, semicolons or tabs");
}

/// Whether the record has words, and no value, where the variables are.
bool holds_names(const Record& record, std::size_t relation_column) {
  if (relation_column == 0 || cell_text(record, relation_column - 1).empty()) return false;
  return std::none_of(record.begin(), record.begin() + static_cast<std::ptrdiff_t>(relation_column),
                      holds_value);
}

/// A title is passed over, but not a row of the model that has strayed above the header.
void check_title(ModelBuilder& builder, const Record& title) {
  const auto numbers = std::count_if(title.begin(), title.end(), holds_value);
  const bool announced = std::any_of(title.begin(), title.end(), [](const CsvCell& cell) {
    return cell_sense(cell.text) || announces_domains(cell.text) || cell_relation(cell.text);
  });
  if (numbers > 0 && announced)
    builder.fail(title[0].place, "this row must stand below the variables' names");
  if (numbers > 1)
    builder.warn(title[0].place, "this row is above the variables' names, and was ignored");
}

/// Numbers beyond the right side are remarks, but may have been meant for a variable.
void check_column_order(ModelBuilder& builder, const TableLayout& table) {
  for (std::size_t column = table.relation_column + 2; column < table.header.size(); ++column) {
    const CsvCell& heading = table.header[column];
    const auto numeric = [column](const Record& row) {
      return looks_numeric(cell_text(row, column));
    };
    builder.budget().poll();
    if (!is_filled(heading) || std::none_of(table.body.begin(), table.body.end(), numeric))
      continue;
    if (table.variable_columns.empty()) {
      builder.fail(heading.place,
                   "the columns must be in the order: labels, variables, relation, right side");
    }
    builder.warn(
        heading.place,
        in_quotes(heading.text) + " follows the right side, so its numbers were taken as remarks");
  }
}

[[noreturn]] void refuse_missing_names(ModelBuilder& builder, const std::vector<Record>& records,
                                       std::size_t column) {
  const auto one_short = std::find_if(
      records.rbegin(), records.rend(),
      [column](const Record& record) { return column > 1 && holds_names(record, column - 1); });
  if (one_short != records.rend()) {
    builder.fail(one_short->front().place,
                 fmt::format("these names are one too few for the {} columns before the relation: "
                             "if the first column holds labels, start the names with an empty cell",
                             column));
  }
  builder.fail(records.back()[0].place,
               fmt::format("expected a row above this one that names the "
                           "variables in each of the {} columns before the relation",
                           column));
}

bool holds_labels(ModelBuilder& builder, const TableLayout& table, std::size_t column) {
  const std::string_view heading = cell_text(table.header, column);
  const auto is_label = [column](const Record& record) {
    const std::string_view text = cell_text(record, column);
    return !text.empty() && !looks_numeric(text) && !looks_like_domain(text);
  };
  if (heading.empty()) return true;
  if (spells_any(heading, {"name", "names", "row", "rows", "label", "constraint", "constraints",
                           "equation", "variable", "variables", "id", "no", "no.", "nr", "#"})) {
    if (!table.body.empty() && std::none_of(table.body.begin(), table.body.end(), is_label)) {
      builder.warn(table.header[column].place,
                   in_quotes(heading) + " was taken to head labels, not a variable");
    }
    return true;
  }
  // Under any other word every row must have a label, lest a slip in one cell lose a variable.
  return !table.body.empty() && std::all_of(table.body.begin(), table.body.end(), is_label);
}

void assign_columns(ModelBuilder& builder, TableLayout& table) {
  std::vector<bool> used(table.relation_column);
  const auto mark_used = [&used](const Record& record) {
    for (std::size_t column = 0; column < std::min(used.size(), record.size()); ++column) {
      if (is_filled(record[column])) used[column] = true;
    }
  };
  mark_used(table.header);
  std::for_each(table.body.begin(), table.body.end(), mark_used);
  bool first = true;
  for (std::size_t column = 0; column < used.size(); ++column) {
    if (!used[column]) continue;
    if (std::exchange(first, false) && holds_labels(builder, table, column)) {
      table.label_column = column;
    } else {
      table.variable_columns.push_back(column);
    }
  }
}

}  // namespace

TableLayout find_table_layout(ModelBuilder& builder) {
  TableTop top = find_table_top(builder);
  std::vector<Record>& records = top.records;
  const std::size_t column = top.relation_column;
  auto header = std::find_if(records.rbegin(), records.rend(), [column](const Record& record) {
    return heads_relations(cell_text(record, column));
  });
  if (header == records.rend()) {
    header = std::find_if(records.rbegin(), records.rend(),
                          [column](const Record& record) { return holds_names(record, column); });
  }
  if (header == records.rend()) refuse_missing_names(builder, records, column);
  std::for_each(header + 1, records.rend(),
                [&](const Record& title) { check_title(builder, title); });

  TableLayout table{
      .separator = top.separator, .header = std::move(*header), .relation_column = column};
  table.body.assign(std::make_move_iterator(header.base()), std::make_move_iterator(records.end()));
  for (Record next; next = take_table_record(builder, top.rest, top.separator), !next.empty();) {
    builder.append(table.body, std::move(next));
  }
  assign_columns(builder, table);
  check_column_order(builder, table);
  return table;
}

}  // namespace exact01::formats
