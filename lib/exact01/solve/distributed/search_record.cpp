#include "exact01/solve/distributed/search_record.hpp"

#include <fmt/core.h>

#include <stdexcept>
#include <vector>

#include "exact01/export/output_file.hpp"
#include "exact01/number/number_text.hpp"
#include "exact01/runtime/digest.hpp"
#include "exact01/solve/equality/incomplete_search.hpp"

namespace exact01 {
namespace {

using nlohmann::json;

constexpr int record_version = 1;
constexpr int deepest_record_nesting = 8;

std::string format_name(SearchRecord::Kind kind) {
  return kind == SearchRecord::Kind::checkpoint ? "exact01-checkpoint" : "exact01-share";
}

/// Over the compact text with sorted keys, so that reformatting a file does not damage it.
std::string checksum_of(const json& content) {
  return Digest().add(content.dump()).hex();
}

json integers_to_json(const std::vector<Integer>& values) {
  json texts = json::array();
  for (const Integer& value : values) texts.push_back(to_text(value));
  return texts;
}

std::vector<Integer> integers_from_json(const json& texts) {
  std::vector<Integer> values;
  for (const json& text : texts) values.push_back(parse_integer(text.get<std::string>()).value());
  return values;
}

std::size_t size_from_json(const json& number) {
  if (!number.is_number_unsigned()) throw std::invalid_argument("not a size");
  return number.get<std::size_t>();
}

json lattice_to_json(const LatticeStep& step) {
  json basis = json::array();
  for (const std::vector<Integer>& vector : step.basis) basis.push_back(integers_to_json(vector));
  return {{"variables", step.variables}, {"x0", integers_to_json(step.x0)}, {"basis", basis}};
}

LatticeStep lattice_from_json(const json& object) {
  LatticeStep step{.x0 = integers_from_json(object.at("x0"))};
  for (const json& index : object.at("variables")) step.variables.push_back(size_from_json(index));
  for (const json& vector : object.at("basis")) step.basis.push_back(integers_from_json(vector));
  return step;
}

json content_to_json(const SearchRecord& record) {
  std::string done;
  for (const bool finished : record.progress.done) done += finished ? '1' : '0';
  json content = {{"model", record.identity.model_digest},
                  {"method", record.identity.method},
                  {"plan", record.identity.plan_digest},
                  {"counts", record.identity.counts},
                  {"share", record.shard.index},
                  {"shares", record.shard.of},
                  {"done", done},
                  {"probed", record.progress.probed},
                  {"findings", findings_to_json(record.progress.findings)},
                  {"best_rank", record.progress.best_rank}};
  if (record.lattice) content["lattice"] = lattice_to_json(*record.lattice);
  if (record.identity.beams) content["beams"] = true;
  if (!record.notes.empty()) content["notes"] = record.notes;
  return content;
}

SearchRecord content_from_json(const json& content) {
  SearchRecord record;
  const auto done = content.at("done").get<std::string>();
  record.identity = {content.at("model"), content.at("method"), content.at("plan"),
                     done.size(),         content.at("counts"), content.value("beams", false)};
  record.shard = {size_from_json(content.at("share")), size_from_json(content.at("shares"))};
  if (record.shard.index == 0 || record.shard.index > record.shard.of ||
      done.find_first_not_of("01") != std::string::npos) {
    throw std::invalid_argument("a field is out of range");
  }
  for (const char finished : done) record.progress.done.push_back(finished == '1');
  record.progress.probed = content.at("probed");
  record.progress.findings = findings_from_json(content.at("findings"));
  record.progress.best_rank = size_from_json(content.at("best_rank"));
  if (content.contains("lattice")) record.lattice = lattice_from_json(content["lattice"]);
  if (content.contains("notes")) content["notes"].get_to(record.notes);
  return record;
}

}  // namespace

std::string_view kind_name(SearchRecord::Kind kind) {
  return kind == SearchRecord::Kind::checkpoint ? "checkpoint" : "shard";
}

json findings_to_json(const Findings& findings) {
  json object = {{"count", to_text(findings.count)}, {"statistics", findings.statistics}};
  if (findings.best) {
    object["best"] = integers_to_json(*findings.best);
    object["cost"] = to_text(findings.cost);
  }
  return object;
}

Findings findings_from_json(const json& object) {
  Findings findings;
  findings.count = parse_integer(object.at("count").get<std::string>()).value();
  for (const auto& [name, value] : object.at("statistics").items()) {
    findings.statistics[name] = size_from_json(value);
  }
  if (object.contains("best")) {
    findings.best = integers_from_json(object["best"]);
    findings.cost = parse_number(object.at("cost").get<std::string>()).value();
  }
  return findings;
}

SearchIdentity identity_of(const Model& model, const UnitSearch& search, const Query& query) {
  return {model_digest(model), search.name(), search.plan_digest(),
          search.unit_count(), query.count,   as_incomplete(search) != nullptr};
}

std::optional<std::string> identity_mismatch(const SearchIdentity& found,
                                             const SearchIdentity& expected) {
  if (found.model_digest != expected.model_digest) {
    return "belongs to another model, or to another reading of --numbers";
  }
  if (found.counts != expected.counts) {
    return found.counts ? "was made with --count" : "was made without --count";
  }
  if (found.method != expected.method) {
    return fmt::format("was made by --method {}, not {}", found.method, expected.method);
  }
  if (found.plan_digest != expected.plan_digest || found.units != expected.units) {
    return "divides the search differently; use the same --memory-limit and build throughout";
  }
  return std::nullopt;
}

void write_search_record(const std::filesystem::path& path, const SearchRecord& record) {
  const json content = content_to_json(record);
  const json file = {{"format", format_name(record.kind)},
                     {"version", record_version},
                     {"checksum", checksum_of(content)},
                     {"search", content}};
  write_file(path, file.dump() + '\n');
}

SearchRecord parse_search_record(const Source& source, SearchRecord::Kind kind) {
  const auto refusal = [&](std::string_view cause) {
    return InputError(source.name, {1, 1},
                      fmt::format("not a usable {} file: {}", kind_name(kind), cause));
  };
  const auto within_depth = [&](int depth, json::parse_event_t /*event*/, json& /*value*/) {
    if (depth > deepest_record_nesting) throw refusal("it is nested too deeply");
    return true;
  };
  const json file = json::parse(source.text, within_depth, false);
  if (!file.is_object()) throw refusal("it is damaged, or not JSON");
  if (file.value("format", json()) != format_name(kind)) {
    throw refusal(fmt::format("its format is not {}", format_name(kind)));
  }
  if (file.value("version", json()) != record_version) throw refusal("its version is unknown");
  const json content = file.value("search", json());
  if (file.value("checksum", json()) != checksum_of(content)) {
    throw refusal("it is damaged, since its checksum does not match");
  }
  try {
    SearchRecord record = content_from_json(content);
    record.kind = kind;
    return record;
  } catch (const std::exception& error) {
    throw refusal(fmt::format("it is damaged ({})", error.what()));
  }
}

void require_genuine_point(const SearchRecord& record, const EqualitySystem& system,
                           std::string_view file) {
  const Findings& findings = record.progress.findings;
  if (findings.best &&
      !(system.is_solution(*findings.best) && system.cost_of(*findings.best) == findings.cost)) {
    throw InputError(file, "its best point is not a solution of this model at the stated cost");
  }
}

}  // namespace exact01
