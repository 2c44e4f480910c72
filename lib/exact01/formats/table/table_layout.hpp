#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "exact01/formats/table/table_cells.hpp"

namespace exact01::formats {

/// A table's cells, and what its columns are for.
struct TableLayout {
  char separator = ',';
  Record header;
  std::vector<Record> body;  ///< Without blank rows and comments.
  std::optional<std::size_t> label_column;
  std::vector<std::size_t> variable_columns;
  std::size_t relation_column = 0;  ///< The right sides are in the next.
};

/// The text in a column, which a short record may lack.
inline std::string_view cell_text(const Record& record, std::size_t column) {
  return column < record.size() ? std::string_view(record[column].text) : std::string_view();
}

TableLayout find_table_layout(ModelBuilder& builder);

}  // namespace exact01::formats
