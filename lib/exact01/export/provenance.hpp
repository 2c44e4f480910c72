#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "exact01/formats/model_file.hpp"

namespace exact01 {

/// Where a format made `model_text` change a name or the objective, it left a comment in the file.
/// This undoes those changes in `model`, which was read from `source`, and adds a line for each
/// kind to `notes`. Reading alone never does so, since a file must mean to us what it means to the
/// solver whose answer we judge. Throws InputError if a comment does not fit the model.
void restore_original(const Source& source, Model& model, std::vector<std::string>& notes,
                      const Budget& budget = Budget());

namespace formats {

/// The comments. The original objective is `factor` times the written one, plus `offset`.
std::string objective_record(const Rational& factor, const Rational& offset);
std::string constant_record(std::string_view variable);
std::string name_record(std::string_view written, std::string_view original);

}  // namespace formats
}  // namespace exact01
