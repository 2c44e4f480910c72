#pragma once

// A file from an earlier run must not pass for the result of this one. So an output that a run did
// not write is renamed to FILE.stale when the run ends. Nothing is deleted.

#include <filesystem>
#include <vector>

#include "program.hpp"

namespace exact01::cli {

/// As `require_output`, for a file that only some outcomes write.
void require_fresh_output(const std::filesystem::path& output,
                          const std::vector<std::filesystem::path>& inputs);

/// Runs a command, then renames its stale outputs. A UsageError or an OutputError changes no file.
Exit run_with_fresh_outputs(const Action& command);

}  // namespace exact01::cli
