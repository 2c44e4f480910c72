#pragma once

#include <chrono>
#include <filesystem>
#include <optional>
#include <string>

#include "exact01/solve/distributed/search_record.hpp"
#include "exact01/solve/equality/notebook.hpp"

namespace exact01 {

inline constexpr std::chrono::seconds time_between_saves{2};

/// Throws InputError. `cause` follows "this checkpoint".
[[noreturn]] void refuse_checkpoint(const std::filesystem::path& path, std::string_view cause);

/// Throws InputError unless the checkpoint at `path` is of the expected search and shard.
void require_same_search(const std::filesystem::path& path, const SearchIdentity& found,
                         Shard found_shard, const SearchIdentity& expected, Shard expected_shard);

/// The file in which one search keeps its progress, and its preparation its notes.
class Checkpoint final : public Notebook {
 public:
  /// Reads the file if it exists. Throws InputError if it is damaged or belongs to another model,
  /// question or shard; such a file is never overwritten.
  Checkpoint(std::filesystem::path path, const std::string& model_digest, bool counts, Shard shard);

  /// The method to go on with, if a search has begun.
  [[nodiscard]] std::optional<std::string> method() const;
  /// Whether that search is beams, after which another method may follow.
  [[nodiscard]] bool holds_beams() const { return record_.identity.beams; }
  /// Whether it is a complete search for any one solution that has left the beams behind.
  [[nodiscard]] bool is_past_beams() const;

  /// The progress to start from. Throws InputError if the file is of another search.
  SearchProgress resume(const SearchIdentity& identity, const EqualitySystem& system);

  /// Replaces the beams, which have found nothing, by the search that follows them.
  void begin_sequel(const SearchIdentity& identity);

  [[nodiscard]] std::string read(const std::string& name) const override;
  /// These throw OutputError, and then leave the last checkpoint intact.
  void write(const std::string& name, std::string text) override;
  void save(const SearchProgress& progress);
  void save_if_due(const SearchProgress& progress);

 private:
  [[nodiscard]] bool may_start_over(const SearchIdentity& identity,
                                    const EqualitySystem& system) const;
  void begin(const SearchIdentity& identity);

  std::filesystem::path path_;
  /// False while the file holds a search that may turn out to be another than ours.
  bool is_ours_ = true;
  SearchRecord record_;
  std::chrono::steady_clock::time_point last_save_ = std::chrono::steady_clock::now();
};

}  // namespace exact01
