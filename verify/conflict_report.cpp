#include "conflict_report.hpp"

#include <string>
#include <vector>

#include "exact01/export/output_file.hpp"
#include "exact01/formats/model_file.hpp"
#include "exact01/solve/solve.hpp"

namespace exact01::cli {

Json conflict_json(const Model& model, const Conflict& conflict) {
  Json json = {
      {"rows", Json::array()}, {"bounds", Json::array()}, {"irreducible", conflict.irreducible}};
  for (const std::size_t i : conflict.rows) json["rows"].push_back(model.rows[i].name);
  for (const std::size_t j : conflict.bounds) json["bounds"].push_back(model.variables[j].name);
  if (!conflict.sum) return json;
  const auto summands_json = [&model](const std::vector<ConflictSum::Summand>& summands) {
    Json list = Json::array();
    for (const auto& [row, factor] : summands) {
      list.push_back({{"row", model.rows[row].name}, {"factor", to_text(factor)}});
    }
    return list;
  };
  json["sum"] = {{"needing", summands_json(conflict.sum->needing)},
                 {"allowing", summands_json(conflict.sum->allowing)},
                 {"needed", to_text(conflict.sum->needed)},
                 {"allowed", to_text(conflict.sum->allowed)}};
  return json;
}

void save_conflict(const std::filesystem::path& path,
                   const std::optional<std::filesystem::path>& certificate_path, const Model& model,
                   const Conflict& conflict, const Budget& budget) {
  ModelFormat format = format_of_name(path).value_or(ModelFormat::lp);
  if (format == ModelFormat::dat) format = ModelFormat::lp;
  std::vector<std::string> notes;
  const std::string text = model_text(conflict_model(model, conflict), format, &notes);
  write_file(path, text);
  for (const std::string& note : notes) print_error("note: " + note);
  if (!certificate_path) return;

  // A writer may rename, scale and split rows, and a certificate is about the file as it stands.
  const Model written = parse_model(decode_source(path.string(), text), {.format = format}).model;
  const Result result = solve(written, {.limits = budget.remaining()});
  if (result.status == Status::undecided) throw Stopped(*result.stop, result.cause);
  if (result.status != Status::infeasible) throw InternalFault("a conflict has a feasible point");
  write_certificate(*certificate_path, *result.certificate);
}

}  // namespace exact01::cli
