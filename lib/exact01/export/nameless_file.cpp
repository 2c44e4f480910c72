#include "exact01/export/nameless_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <string>

#include "exact01/export/output_file.hpp"

namespace exact01 {

NamelessFile::NamelessFile(const std::filesystem::path& folder) {
  std::string name = (folder / "exact01-XXXXXX").string();
  descriptor_ = mkostemp(name.data(), O_CLOEXEC);
  if (descriptor_ < 0) fail_to_write(folder, errno);
  unlink(name.c_str());
}

NamelessFile::~NamelessFile() {
  close(descriptor_);
}

std::filesystem::path NamelessFile::path() const {
  return "/proc/self/fd/" + std::to_string(descriptor_);
}

}  // namespace exact01
