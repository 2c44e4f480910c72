#include "exact01/lab/testing/exported_model.hpp"

#include <fmt/core.h>

#include <utility>

#include "exact01/number/number_text.hpp"
#include "exact01/runtime/errors.hpp"

namespace exact01 {
namespace {

void make_portable(Objective& objective, ModelFormat format, std::vector<std::string>& notes) {
  if (objective.constant != 0) {
    notes.push_back(fmt::format("the objective's constant {} was left out",
                                to_readable_text(std::exchange(objective.constant, 0))));
  }
  if (objective.sense == Sense::maximise && format != ModelFormat::lp) {
    objective.sense = Sense::minimise;
    for (Term& term : objective.terms) term.coefficient = -term.coefficient;
    notes.emplace_back("the objective was negated and is minimised");
  }
}

ModelFile parse_written(const std::string& text, ModelFormat format, NumberReading numbers,
                        const Budget& budget) {
  return parse_model({"the written model", text}, {.numbers = numbers, .format = format}, budget);
}

void require_below(const Bound& value, const Bound& limit) {
  if (value && limit && abs(*value) >= *limit) {
    throw UsageError(fmt::format("the solver's numbers end at {}, and the model needs {}",
                                 to_rounded_text(*limit), to_rounded_text(abs(*value))));
  }
}

void require_form_within(const LinearForm& terms, const NumberRange& range) {
  Rational sum;
  for (const Term& term : terms) {
    require_below(term.coefficient, range.any);
    sum += abs(term.coefficient);
  }
  require_below(sum, range.sum);
}

}  // namespace

ExportedModel export_model(Model model, ModelFormat format, const Budget& budget) {
  ExportedModel exported;
  if (model.objective) make_portable(*model.objective, format, exported.notes);
  exported.text = model_text(model, format, &exported.notes, budget);
  ModelFile file = parse_written(exported.text, format, NumberReading::decimal, budget);
  if (!file.conventions.empty()) {
    const ConventionUse& use = file.conventions.front();
    throw UsageError(
        fmt::format("solvers read this model differently: {}; {}", use.applied, use.alternative));
  }
  exported.model = std::move(file.model);
  return exported;
}

Model read_back(const ExportedModel& exported, ModelFormat format, NumberReading numbers,
                const Budget& budget) {
  if (numbers == NumberReading::decimal) return exported.model;
  return parse_written(exported.text, format, numbers, budget).model;
}

void require_within(const Model& model, const NumberRange& range) {
  for (const Variable& variable : model.variables) {
    require_below(variable.lower, range.any);
    require_below(variable.upper, range.any);
  }
  for (const Row& row : model.rows) {
    require_below(row.lower, range.any);
    require_below(row.upper, range.any);
    require_form_within(row.terms, range);
    for (const Term& term : row.terms) require_below(term.coefficient, range.matrix_entry);
  }
  if (model.objective) require_form_within(model.objective->terms, range);
}

std::string_view file_extension(ModelFormat format) {
  switch (format) {
    case ModelFormat::lp:
      return "lp";
    case ModelFormat::mps:
      return "mps";
    case ModelFormat::opb:
      return "opb";
    default:
      throw UsageError("solvers are given LP, MPS or OPB files");
  }
}

}  // namespace exact01
