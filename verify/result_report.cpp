#include "result_report.hpp"

#include <fmt/core.h>

#include <string>
#include <utility>

#include "exact01/model/logic.hpp"
#include "exact01/number/number_text.hpp"
#include "reports/reports.hpp"

namespace exact01::cli {

void ResultReport::list(const Model& model, const Point& point) {
  const bool first = !std::exchange(listed_any_, true);
  if (common_.json) {
    if (first) print_line("{\n  \"solutions\": [");
    print_line((first ? "    " : "  , ") +
               point_json(model, point).dump(-1, ' ', false, Json::error_handler_t::replace));
    return;
  }
  std::string line;
  const std::vector<bool> defined = defined_variables(model);
  for (std::size_t j = 0; j < point.size(); ++j) {
    if (defined[j]) continue;
    line +=
        fmt::format("{}{}={}", line.empty() ? "" : " ", model.variables[j].name, to_text(point[j]));
  }
  print_line(line);
}

void ResultReport::print(const Model& model, const Result& result, const Json& more,
                         const std::optional<Conflict>& conflict) {
  if (!common_.json) {
    for (const std::string& line : result_lines(model, result, conflict, common_.quiet)) {
      print_line(line);
    }
    return;
  }
  Json fields = more;
  if (conflict) fields["conflict"] = conflict_json(model, *conflict);
  print_as_json(model, result, fields);
}

void ResultReport::print_as_json(const Model& model, const Result& result, const Json& more) {
  Json object = result_json(model, result);
  object.update(more);
  if (!listed_any_) {
    if (lists_) object["solutions"] = Json::array();
    return print_json(object);
  }
  // The object is already open, so its first line, the brace, is left out.
  print_line("  ],");
  print_line(object.dump(2, ' ', false, Json::error_handler_t::replace).substr(2));
}

Exit exit_for(const Result& result) {
  return result.status == Status::undecided ? Exit::undecided : Exit::proved;
}

}  // namespace exact01::cli
