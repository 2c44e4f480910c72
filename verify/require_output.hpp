#pragma once

#include <filesystem>
#include <vector>

namespace exact01::cli {

/// Throws before any work is done if `output` cannot be written or is one of the `inputs`.
void require_output(const std::filesystem::path& output,
                    const std::vector<std::filesystem::path>& inputs);

}  // namespace exact01::cli
