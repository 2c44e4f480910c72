#include "exact01/formats/text/csv.hpp"

#include <cstddef>

#include "exact01/formats/text/scanning.hpp"
#include "exact01/runtime/poller.hpp"

namespace exact01 {
namespace {

/// `rest` starts with the opening quote.
std::string take_quoted_cell(const Source& source, std::string_view& rest) {
  const std::string_view opening = formats::take(rest, 1);
  std::string text;
  for (;;) {
    text += formats::take(rest, rest.find('"'));
    if (formats::take(rest, 1).empty()) {
      throw InputError(source.name, source.locate(opening),
                       "this quote is never closed: is the file cut short?");
    }
    if (!rest.starts_with('"')) return text;
    text += formats::take(rest, 1);
  }
}

}  // namespace

std::vector<CsvCell> take_csv_record(const Source& source, std::string_view& rest, char separator,
                                     const Budget& budget) {
  Poller poller(budget);
  const auto in_cell = [separator](char c) { return c != separator && c != '\n'; };
  std::vector<CsvCell> cells;
  do {
    formats::take_while(rest, [&](char c) { return in_cell(c) && formats::is_space(c); });
    const std::string_view place = rest.substr(0, 0);
    std::string text = rest.starts_with('"') ? take_quoted_cell(source, rest) : "";
    text += formats::take_while(rest, in_cell);
    poller.step();
    poller.require_room_in(cells);
    cells.push_back({std::string(formats::trim(text)), place});
  } while (formats::take(rest, 1).starts_with(separator));
  return cells;
}

}  // namespace exact01
