#pragma once

#include <chrono>
#include <filesystem>
#include <optional>
#include <string>

#include "exact01/solve/distributed/search_record.hpp"

namespace exact01 {

inline constexpr std::chrono::seconds time_between_saves{2};

/// Throws InputError. `cause` follows "this checkpoint".
[[noreturn]] void refuse_checkpoint(const std::filesystem::path& path, std::string_view cause);

/// The file in which one search keeps its progress.
class Checkpoint {
 public:
  /// Reads the file if it exists. Throws InputError if it is damaged or belongs to another model
  /// or shard; such a file is never overwritten.
  Checkpoint(std::filesystem::path path, const std::string& model_digest, Shard shard);

  /// The method to go on with, if there is something to resume.
  [[nodiscard]] std::optional<std::string> method() const;

  /// The progress to start from. Throws InputError if the file is of another search.
  SearchProgress resume(const SearchIdentity& identity, const EqualitySystem& system);

  /// These throw OutputError, and then leave the last checkpoint intact.
  void save(const SearchProgress& progress);
  void save_if_due(const SearchProgress& progress);

 private:
  std::filesystem::path path_;
  bool existed_ = false;
  SearchRecord record_;
  std::chrono::steady_clock::time_point last_save_;
};

}  // namespace exact01
