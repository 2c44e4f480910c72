#include "exact01/solve/branch/subtrees/journal.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <ostream>
#include <utility>

#include "exact01/export/output_file.hpp"
#include "exact01/solve/distributed/checkpoint.hpp"

namespace exact01::branch {

void require_own_checkpoint(const std::filesystem::path& path, const TreeHeader& found,
                            const TreeHeader& expected) {
  SearchIdentity identity = expected.identity;
  identity.plan_digest = found.identity.plan_digest;
  require_same_search(path, found.identity, found.shard, identity, expected.shard);
  if (found.is_elementary != expected.is_elementary)
    refuse_checkpoint(path,
                      found.is_elementary ? "was made with --vipr" : "was made without --vipr");
}

Journal::Journal(TreeHeader header, Spread spread)
    : header_(std::move(header)), spread_(std::move(spread)) {}

void Journal::open_checkpoint() {
  if (!spool_.continue_file(*spread_.checkpoint, header_.size))
    refuse_checkpoint(*spread_.checkpoint, "is in use by another run");
}

/// It grows in place, so it is never compressed, whatever its name.
void Journal::create_checkpoint() {
  const std::filesystem::path& path = *spread_.checkpoint;
  std::error_code error;
  if (std::filesystem::exists(path, error)) refuse_checkpoint(path, "is in use by another run");
  const std::filesystem::path file = replaced_file(path).value_or(path);
  const std::string draft = fmt::format("{}.{}.tmp", file.string(), getpid());
  write_file(draft, header_text(header_));
  std::filesystem::rename(draft, file, error);
  if (error) fail_to_write(path, error.value());
  open_checkpoint();
}

void Journal::resume(const Budget& budget, const std::function<void(Report, std::uint64_t)>& take) {
  if (!spread_.checkpoint) return;
  std::optional<TreeHeader> found = read_tree_header(*spread_.checkpoint, header_.kind);
  if (!found) {
    if (std::error_code error; !std::filesystem::exists(*spread_.checkpoint, error)) return;
    refuse_checkpoint(*spread_.checkpoint, "is of no branching search");
  }
  require_own_checkpoint(*spread_.checkpoint, *found, header_);
  header_ = std::move(*found);
  saved_size_ = header_.size;
  open_checkpoint();
  // The header is read again from the file as it lies on the disk, now that nobody else writes it.
  if (std::filesystem::file_size(*spread_.checkpoint) < tree_header_size ||
      spool_.read({0, tree_header_size}) != header_text(header_)) {
    refuse_checkpoint(*spread_.checkpoint, "is compressed, or has just been changed");
  }
  read_reports(*spread_.checkpoint, header_, budget, [&](Report report, std::uint64_t end) {
    const std::size_t size = report.proof.size();
    proof_size_ += size;
    take(std::move(report), end - size);
  });
}

bool Journal::keeps_proof() const {
  return spread_.is_recorded() || spread_.spooling.is_wanted || !is_long();
}

std::uint64_t Journal::add(const Report& report) {
  if (!keeps_proof()) return 0;
  if (spread_.checkpoint && !spool_.has_file()) create_checkpoint();
  if (spread_.is_recorded()) {
    spool_.append(framed(report, header_));
  } else {
    spool_.append(report.proof);
  }
  proof_size_ += report.proof.size();
  const Spooling& spooling = spread_.spooling;
  if (!spool_.has_file() && spooling.folder && spool_.size() > spooling.longest_short_proof)
    spool_.move_to_folder(*spooling.folder);
  return spool_.size() - report.proof.size();
}

void Journal::save() {
  if (!spread_.checkpoint || !spool_.has_file() || saved_size_ == header_.size) return;
  spool_.commit(header_text(header_));
  saved_size_ = header_.size;
  last_save_ = std::chrono::steady_clock::now();
}

bool Journal::save_is_due() const {
  return std::chrono::steady_clock::now() - last_save_ >= time_between_saves;
}

void Journal::write_part(const std::filesystem::path& path) const {
  constexpr std::uint64_t most_at_once = std::uint64_t{1} << 20U;
  TreeHeader header = header_;
  header.kind = SearchRecord::Kind::shard;
  write_file(path, [&](std::ostream& out) {
    out << header_text(header);
    const std::uint64_t end = spool_.size();
    for (std::uint64_t at = end - (header.size - tree_header_size); at < end; at += most_at_once)
      out << spool_.read({at, std::min(most_at_once, end - at)});
  });
}

}  // namespace exact01::branch
