#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "exact01/formats/model_file.hpp"
#include "exact01/lab/testing/solvers.hpp"
#include "exact01/model/model.hpp"

namespace exact01 {

/// A model as a file that every solver reads alike.
struct ExportedModel {
  std::string text;
  /// What the text says. A writer may rename, reorder and scale, so answers and certificates refer
  /// to this model and not to the one that was passed in.
  Model model;
  std::vector<std::string> notes;  ///< What was changed on the way.
};

/// Writes `model` without the features on which readers differ: the objective loses its constant,
/// and is negated where the format has no common way to maximise. Throws UsageError if the format
/// cannot hold the model, or if readers would still differ.
ExportedModel export_model(Model model, ModelFormat format, const Budget& budget = Budget());

/// The model of a file written by `export_model`, under either reading of its numbers.
Model read_back(const ExportedModel& exported, ModelFormat format, NumberReading numbers,
                const Budget& budget = Budget());

/// Throws UsageError if `model` has a number beyond `range`.
void require_within(const Model& model, const NumberRange& range);

/// Such as "lp".
std::string_view file_extension(ModelFormat format);

}  // namespace exact01
