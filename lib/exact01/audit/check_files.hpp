#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "exact01/audit/check.hpp"
#include "exact01/formats/model_file.hpp"

namespace exact01 {

struct CheckedFiles {
  Model model;
  std::optional<AnswerFormat> answer_format;  ///< Nothing if a limit ended the reading.
  std::vector<std::string> warnings;          ///< From reading either file.
  CheckReport report;
};

/// All that `exact01 check` does: reads both files, calls `check`, and notes where a
/// refutation would differ had the model been read as some solvers read it. `-` is standard input.
/// A time limit in `options` covers the reading too; the default one starts after it. Throws
/// InputError and UsageError; a limit ends in `undecided`.
CheckedFiles check_files(const std::filesystem::path& model, const std::filesystem::path& answer,
                         const CheckOptions& options = {}, const ReadOptions& reading = {});

}  // namespace exact01
