#include <fmt/core.h>

#include <algorithm>
#include <exception>
#include <type_traits>

#include "exact01/certificate/certificate.hpp"
#include "exact01/certificate/certificate_stream.hpp"
#include "exact01/certificate/json_reader.hpp"
#include "exact01/certificate/layout.hpp"

namespace exact01 {
namespace {

template <typename Read>
auto read_list(JsonValue list, Read read) {
  const std::vector<JsonValue> items = list.items();
  std::vector<std::invoke_result_t<Read, JsonValue>> values;
  values.reserve(items.size());
  for (const JsonValue item : items) values.push_back(read(item));
  return values;
}

std::vector<std::size_t> read_indices(JsonValue list) {
  return read_list(list, [](JsonValue item) { return item.index(); });
}

std::vector<Integer> read_integers(JsonValue list) {
  return read_list(list, [](JsonValue item) { return item.integer(); });
}

Combination read_sum(JsonValue holder) {
  return read_list(holder.at("sum"), [](JsonValue item) {
    const auto [constraint, value] = item.pair();
    return Multiplier{constraint.index(), value.integer()};
  });
}

LinearForm read_form(JsonValue list) {
  return read_list(list, [](JsonValue item) {
    const auto [variable, coefficient] = item.pair();
    return Term{variable.index(), coefficient.rational()};
  });
}

Derivation read_derivation(JsonValue holder) {
  return {read_sum(holder), holder.at("divisor").integer()};
}

Derivation read_side(JsonValue side) {
  side.allow_only({"sum", "divisor"});
  return read_derivation(side);
}

Step read_combine(JsonValue step) {
  if (const std::optional<JsonValue> cut = step.find("cut")) {
    step.allow_only({"rule", "sum", "divisor", "cut"});
    return CutStep{read_form(*cut), read_derivation(step)};
  }
  step.allow_only({"rule", "sum", "tighten"});
  if (const std::optional<JsonValue> variables = step.find("tighten")) {
    return BoundStep{read_sum(step), read_indices(*variables)};
  }
  return CloseStep{read_sum(step)};
}

Step read_split(JsonValue step) {
  Disjunction on{read_form(step.at("on")), step.at("at").integer()};
  if (const std::optional<JsonValue> cut = step.find("cut")) {
    step.allow_only({"rule", "on", "at", "cut", "down", "up"});
    return SplitCutStep{read_form(*cut), std::move(on), read_side(step.at("down")),
                        read_side(step.at("up"))};
  }
  step.allow_only({"rule", "on", "at"});
  return SplitStep{std::move(on)};
}

Step read_step(JsonValue step) {
  const JsonValue rule = step.at("rule");
  if (rule.text() == "combine") return read_combine(step);
  if (rule.text() == "split") return read_split(step);
  if (rule.text() == "integral") {
    step.allow_only({"rule", "row", "variable"});
    return IntegralStep{step.at("row").index(), step.at("variable").index()};
  }
  if (rule.text() == "tables") {
    step.allow_only({"rule"});
    return TablesStep{};
  }
  if (rule.text() == "lattice") {
    step.allow_only({"rule", "variables", "x0", "basis"});
    return LatticeStep{read_indices(step.at("variables")), read_integers(step.at("x0")),
                       read_list(step.at("basis"), read_integers)};
  }
  rule.fail(fmt::format("the rule '{:.60}' is unknown", rule.text()));
}

std::vector<NamedValue> read_named_values(JsonValue object) {
  const auto members = object.members();
  std::vector<NamedValue> values;
  values.reserve(members.size());
  for (const auto& [name, value] : members) {
    values.push_back({std::string(name.text()), value.rational()});
  }
  return values;
}

std::vector<NamedRange> read_region(JsonValue object) {
  const auto members = object.members();
  std::vector<NamedRange> region;
  region.reserve(members.size());
  for (const auto& [name, range] : members) {
    const auto [lower, upper] = range.pair();
    region.push_back({std::string(name.text()), lower.rational(), upper.rational()});
  }
  return region;
}

Permutation read_permutation(JsonValue list) {
  return read_list(list, [](JsonValue item) {
    const auto [variable, image] = item.pair();
    return std::pair(variable.index(), image.index());
  });
}

Reductions read_reductions(JsonValue object) {
  object.allow_only({"whole", "leaders", "symmetries", "definitions"});
  return {read_indices(object.at("whole")), read_indices(object.at("leaders")),
          read_list(object.at("symmetries"), read_permutation),
          read_list(object.at("definitions"), read_form)};
}

Claim read_claim(JsonValue status) {
  const auto* word = std::find(claim_words.begin(), claim_words.end(), status.text());
  if (word == claim_words.end()) {
    status.fail(fmt::format("the status '{:.60}' is unknown", status.text()));
  }
  return static_cast<Claim>(word - claim_words.begin());
}

NumberReading read_number_reading(JsonValue numbers) {
  const auto* word = std::find(reading_words.begin(), reading_words.end(), numbers.text());
  if (word == reading_words.end()) numbers.fail(R"(expected "decimal", "double" or "fractions")");
  return static_cast<NumberReading>(word - reading_words.begin());
}

void read_claim_fields(JsonValue root, Certificate& certificate) {
  root.allow_only({"format", "version", "model", "numbers", "status", "objective", "bound",
                   "solution", "ray", "region", "count", "reductions", "proof"});
  certificate.model_digest = root.at("model").text();
  certificate.claim = read_claim(root.at("status"));
  if (const auto field = root.find("numbers")) certificate.numbers = read_number_reading(*field);
  if (const auto field = root.find("objective")) certificate.objective = field->rational();
  if (const auto field = root.find("bound")) certificate.bound = field->rational();
  if (const auto field = root.find("solution")) certificate.solution = read_named_values(*field);
  if (const auto field = root.find("ray")) certificate.ray = read_named_values(*field);
  if (const auto field = root.find("region")) certificate.region = read_region(*field);
  if (const auto field = root.find("count")) certificate.count = field->integer();
  if (root.at("version").index() == reduced_certificate_version) {
    certificate.reductions = read_reductions(root.at("reductions"));
  } else if (const auto field = root.find("reductions")) {
    field->fail(fmt::format("reductions need version {}", reduced_certificate_version));
  }
  // Its steps have been taken already; this only insists on a list.
  if (const auto field = root.find("proof")) static_cast<void>(field->items());
}

}  // namespace

Certificate parse_certificate(const Source& source, const Budget& budget) {
  Poller poller(budget);
  Certificate certificate;
  Proof& proof = certificate.proof;
  // The version may follow the proof, and an unknown one explains a bad step better.
  std::exception_ptr bad_step;
  JsonReader reader(source, budget);
  const JsonValue root = reader.read("proof", [&](JsonValue step) {
    if (bad_step) return;
    poller.require_room_in(proof);
    try {
      proof.push_back(read_step(step));
    } catch (const InputError&) {
      bad_step = std::current_exception();
    }
  });
  root.require_format(certificate_format, reduced_certificate_version);
  read_claim_fields(root, certificate);
  if (bad_step) std::rethrow_exception(bad_step);
  return certificate;
}

Proof parse_steps(const Source& source, const Budget& budget) {
  Proof proof;
  JsonReader(source, budget)
      .read("proof", [&](JsonValue step) { proof.push_back(read_step(step)); })
      .allow_only({"proof"});
  return proof;
}

Certificate read_certificate(const std::filesystem::path& path, const Budget& budget) {
  return parse_certificate(load_source(path, budget), budget);
}

}  // namespace exact01
