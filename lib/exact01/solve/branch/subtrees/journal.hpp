#pragma once

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <functional>

#include "exact01/solve/branch/spread.hpp"
#include "exact01/solve/branch/subtrees/spool.hpp"
#include "exact01/solve/branch/subtrees/tree_file.hpp"

namespace exact01::branch {

/// Throws InputError unless a run that would write `expected` may resume from `found`.
void require_own_checkpoint(const std::filesystem::path& path, const TreeHeader& found,
                            const TreeHeader& expected);

/// What is kept of a search's reports: all of them for a checkpoint or a shard's part, and
/// otherwise their proofs. Members throw OutputError, and then leave the last save intact.
class Journal {
 public:
  /// `header` says which search this is.
  Journal(TreeHeader header, Spread spread);

  /// Gives `take` the reports in the checkpoint, if there is one, with the offsets of their proofs.
  /// Throws InputError, and never writes to a file that it refuses.
  void resume(const Budget& budget, const std::function<void(Report, std::uint64_t)>& take);
  /// Returns the offset of the report's proof.
  std::uint64_t add(const Report& report);

  /// False once a proof that is not wanted has grown long.
  [[nodiscard]] bool keeps_proof() const;
  [[nodiscard]] bool is_long() const { return proof_size_ > spread_.spooling.longest_short_proof; }
  [[nodiscard]] std::uint64_t proof_size() const { return proof_size_; }
  [[nodiscard]] const Spool& spool() const { return spool_; }

  void save();
  [[nodiscard]] bool save_is_due() const;
  void write_part(const std::filesystem::path& path) const;

 private:
  void open_checkpoint();
  void create_checkpoint();

  TreeHeader header_;
  Spread spread_;
  Spool spool_;
  std::uint64_t proof_size_ = 0;
  std::uint64_t saved_size_ = 0;
  std::chrono::steady_clock::time_point last_save_;
};

}  // namespace exact01::branch
