#include "require_output.hpp"

#include <fmt/core.h>

#include "exact01/export/output_file.hpp"
#include "exact01/runtime/errors.hpp"

namespace exact01::cli {

void require_output(const std::filesystem::path& output,
                    const std::vector<std::filesystem::path>& inputs) {
  if (output == "-" || output.string().starts_with("--")) {
    throw UsageError(fmt::format(
        "a file name is needed in place of '{0}'; write ./{0} if that is one", output.string()));
  }
  for (const std::filesystem::path& input : inputs) {
    std::error_code missing;
    if (output.lexically_normal() == input.lexically_normal() ||
        std::filesystem::equivalent(output, input, missing)) {
      throw UsageError(fmt::format("{}: writing here would destroy a file that this command uses",
                                   output.string()));
    }
  }
  require_writable(output);
}

}  // namespace exact01::cli
