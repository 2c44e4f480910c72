#include "stale_outputs.hpp"

#include <fmt/core.h>
#include <sys/stat.h>

#include <cstdio>
#include <string>

#include "exact01/export/output_file.hpp"
#include "last_resort.hpp"
#include "require_output.hpp"

namespace exact01::cli {
namespace {

/// The texts are made in advance, since memory may have run out when they are needed.
struct EarlierFile {
  std::string file;
  std::string aside;
  std::string renamed;
  std::string stuck;
  ino_t inode = 0;  ///< `write_file` always makes a new one.
};

std::vector<EarlierFile> earlier_files;

void set_stale_outputs_aside() {
  for (const EarlierFile& earlier : earlier_files) {
    struct stat now{};
    if (stat(earlier.file.c_str(), &now) != 0 || now.st_ino != earlier.inode) continue;
    const bool moved = std::rename(earlier.file.c_str(), earlier.aside.c_str()) == 0;
    std::fputs((moved ? earlier.renamed : earlier.stuck).c_str(), stderr);
  }
}

}  // namespace

void require_fresh_output(const std::filesystem::path& output,
                          const std::vector<std::filesystem::path>& inputs) {
  require_output(output, inputs);
  const std::optional<std::filesystem::path> file = replaced_file(output);
  struct stat old{};
  // An empty file, as `mktemp` leaves it, passes for nothing.
  if (!file || stat(file->c_str(), &old) != 0 || old.st_size == 0) return;
  std::string aside = file->string() + ".stale";
  struct stat taken{};
  for (int number = 2; lstat(aside.c_str(), &taken) == 0; ++number) {
    aside = fmt::format("{}.stale{}", file->string(), number);
  }
  const std::string warning =
      fmt::format("warning: {} is not from this run, ", printable(output.string()));
  earlier_files.push_back({file->string(), aside, warning + "and is now " + printable(aside) + '\n',
                           warning + "but cannot be renamed\n", old.st_ino});
}

Exit run_with_fresh_outputs(const Action& command) {
  before_last_resort(set_stale_outputs_aside);
  try {
    const Exit exit = command();
    set_stale_outputs_aside();
    return exit;
  } catch (const UsageError&) {
    throw;
  } catch (const OutputError&) {
    throw;
  } catch (...) {
    set_stale_outputs_aside();
    throw;
  }
}

}  // namespace exact01::cli
