#include <fmt/core.h>

#include <cstddef>
#include <string>
#include <string_view>

#include "exact01/export/writers.hpp"

namespace exact01::formats {
namespace {

/// `text` as one cell, quoted if any usual separator would split it.
std::string csv_cell_text(std::string_view text) {
  if (text.find_first_of(",;\t\n\"") == std::string_view::npos) return std::string(text);
  std::string quoted = "\"";
  for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

std::string domain_cell_text(const Variable& variable) {
  if (!variable.values.empty()) {
    std::string text;
    for (const Integer& value : variable.values)
      text += (text.empty() ? "{" : " ") + to_text(value);
    return text + "}";
  }
  if (variable.integer && variable.lower == 0 && variable.upper == 1) return "binary";
  return fmt::format("{} {}..{}", variable.integer ? "integer" : "continuous",
                     variable.lower ? exact_number_text(*variable.lower) : "-inf",
                     variable.upper ? exact_number_text(*variable.upper) : "inf");
}

}  // namespace

std::string table_text(const Adapted& adapted, char separator, const Budget& budget) {
  const Model& model = adapted.model;
  const std::string_view gap(&separator, 1);
  Output out(budget);
  const auto write_row = [&](std::string_view name, const LinearForm& terms,
                             std::string_view relation, std::string_view side) {
    out << csv_cell_text(name);
    auto term = terms.begin();
    for (std::size_t index = 0; index < model.variables.size(); ++index) {
      const bool present = term != terms.end() && term->variable == index;
      out << gap << (present ? exact_number_text((term++)->coefficient) : "0");
    }
    out << gap << relation << gap << side << "\n";
  };

  // A separator in a record would start a cell of the name's choosing, such as a formula.
  for (const std::string& record : adapted.records) {
    if (csv_cell_text(record) == record) out << "# " << record << "\n";
  }
  out << "name";
  for (const Variable& variable : model.variables) out << gap << csv_cell_text(variable.name);
  out << gap << "relation" << gap << "rhs\ndomain";
  for (const Variable& variable : model.variables) out << gap << domain_cell_text(variable);
  out << gap << gap << "\n";
  if (const auto& objective = model.objective) {
    write_row(objective->name, objective->terms,
              objective->sense == Sense::minimise ? "min" : "max",
              objective->constant == 0 ? "" : exact_number_text(objective->constant));
  }
  for (const Row& row : model.rows)
    write_row(row.name, row.terms, relation_text(row), exact_number_text(only_side(row)));
  return out.take();
}

std::string tab_separated_text(const Model& model, std::vector<std::string>& notes,
                               const Budget& budget) {
  const Adapted adapted = adapt(model, ModelFormat::table, budget);
  notes.insert(notes.end(), adapted.notes.begin(), adapted.notes.end());
  return table_text(adapted, '\t', budget);
}

}  // namespace exact01::formats
