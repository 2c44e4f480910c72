#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string>
#include <vector>

#include "exact01/export/provenance.hpp"
#include "exact01/formats/model_file.hpp"

namespace exact01::test {

/// Any bytes give a located error or a valid model, and a valid model can be written and read
/// back. Every other exception is a finding. Nothing for `format` exercises recognition.
inline void fuzz_model_reader(const std::uint8_t* data, std::size_t size,
                              std::optional<ModelFormat> format) {
  const Budget budget({.seconds = 2, .memory_bytes = std::size_t{1} << 30});
  Model model;
  try {
    try {
      const Source source = decode_source("input", std::string(data, data + size), budget);
      model = parse_model(source, {.format = format}, budget).model;
      std::vector<std::string> notes;
      restore_original(source, model, notes, budget);
    } catch (const InputError&) {
      return;
    }
    validate(model);
    if (model.variables.size() > 1000) return;
    for (const ModelFormat target : {ModelFormat::lp, ModelFormat::mps, ModelFormat::table}) {
      const Source written = decode_source("written", model_text(model, target, nullptr, budget));
      const Model back = parse_model(written, {.format = target}, budget).model;
      if (back.variables.size() < model.variables.size()) std::abort();
    }
  } catch (const Stopped&) {
    return;
  }
}

}  // namespace exact01::test
