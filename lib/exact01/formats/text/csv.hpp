#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "exact01/formats/text/source.hpp"

namespace exact01 {

struct CsvCell {
  std::string text;        ///< Without its quotes, and without white space at either end.
  std::string_view place;  ///< Where it stands in the source, for Source::locate.
};

/// Removes the next record from `rest`, a view into `source.text`, and returns its cells, of which
/// there is at least one. A quoted cell may hold separators, newlines and doubled quotes.
/// Throws InputError for a quote that is never closed.
std::vector<CsvCell> take_csv_record(const Source& source, std::string_view& rest, char separator,
                                     const Budget& budget = Budget());

}  // namespace exact01
