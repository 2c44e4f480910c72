#include "exact01/solve/branch/subtrees/spool.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>

#include "exact01/export/nameless_file.hpp"
#include "exact01/export/output_file.hpp"

namespace exact01::branch {
namespace {

constexpr std::size_t bytes_between_writes = std::size_t{1} << 20U;

}  // namespace

Spool::~Spool() {
  if (has_file()) close(descriptor_);
}

void Spool::require(bool succeeded) const {
  if (!succeeded) fail_to_write(shown_, errno);
}

void Spool::move_to_folder(const std::filesystem::path& folder) {
  shown_ = folder;
  descriptor_ = fcntl(NamelessFile(folder).descriptor(), F_DUPFD_CLOEXEC, 0);
  require(has_file());
  flush();
  latest_.shrink_to_fit();
}

bool Spool::continue_file(const std::filesystem::path& path, std::uint64_t size) {
  shown_ = path;
  descriptor_ = open(path.c_str(), O_RDWR | O_CLOEXEC);
  require(has_file());
  // Some network file systems have no locks, and then the run goes on without.
  if (flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) return false;
  in_file_ = size;
  return true;
}

void Spool::append(std::string_view bytes) {
  latest_ += bytes;
  if (has_file() && latest_.size() >= bytes_between_writes) flush();
}

void Spool::write_at(std::uint64_t offset, std::string_view bytes) const {
  while (!bytes.empty()) {
    const ssize_t written =
        pwrite(descriptor_, bytes.data(), bytes.size(), static_cast<off_t>(offset));
    if (written < 0 && errno == EINTR) continue;
    require(written > 0);
    bytes.remove_prefix(static_cast<std::size_t>(written));
    offset += static_cast<std::size_t>(written);
  }
}

void Spool::flush() {
  write_at(in_file_, latest_);
  in_file_ += latest_.size();
  latest_.clear();
}

std::string Spool::read(Extent extent) const {
  const std::size_t stored =
      std::min<std::uint64_t>(extent.size, in_file_ - std::min(in_file_, extent.offset));
  std::string bytes(stored, '\0');
  for (std::size_t done = 0; done < stored;) {
    errno = 0;
    const ssize_t got =
        pread(descriptor_, &bytes[done], stored - done, static_cast<off_t>(extent.offset + done));
    if (got < 0 && errno == EINTR) continue;
    require(got > 0);
    done += static_cast<std::size_t>(got);
  }
  if (stored < extent.size)
    bytes.append(latest_, extent.offset + stored - in_file_, extent.size - stored);
  return bytes;
}

void Spool::commit(std::string_view header) {
  flush();
  require(ftruncate(descriptor_, static_cast<off_t>(in_file_)) == 0);
  require(fdatasync(descriptor_) == 0);
  write_at(0, header);
  require(fdatasync(descriptor_) == 0);
}

}  // namespace exact01::branch
