#include "exact01/solve/distributed/checkpoint.hpp"

#include <fmt/core.h>

#include <utility>

namespace exact01 {

void refuse_checkpoint(const std::filesystem::path& path, std::string_view cause) {
  throw InputError(path.string(),
                   fmt::format("this checkpoint {}; to start afresh, remove it or name another "
                               "file",
                               cause));
}

Checkpoint::Checkpoint(std::filesystem::path path, const std::string& model_digest, Shard shard)
    : path_(std::move(path)), record_{.shard = shard} {
  std::error_code error;
  existed_ = std::filesystem::exists(path_, error);
  if (!existed_) return;
  if (!std::filesystem::is_regular_file(path_, error)) refuse_checkpoint(path_, "is not a file");
  record_ = parse_search_record(load_source(path_), SearchRecord::Kind::checkpoint);
  SearchIdentity expected = record_.identity;
  expected.model_digest = model_digest;
  if (const auto cause = identity_mismatch(record_.identity, expected)) {
    refuse_checkpoint(path_, *cause);
  }
  if (record_.shard != shard) {
    refuse_checkpoint(path_,
                      fmt::format("is of shard {}/{}", record_.shard.index, record_.shard.of));
  }
}

std::optional<std::string> Checkpoint::method() const {
  if (!existed_) return std::nullopt;
  return record_.identity.method;
}

SearchProgress Checkpoint::resume(const SearchIdentity& identity, const EqualitySystem& system) {
  if (!existed_) {
    record_.identity = identity;
    record_.progress.done.resize(identity.units);
  } else if (const auto cause = identity_mismatch(record_.identity, identity)) {
    refuse_checkpoint(path_, *cause);
  }
  require_genuine_point(record_, system, path_.string());
  return record_.progress;
}

void Checkpoint::save(const SearchProgress& progress) {
  record_.progress = progress;
  write_search_record(path_, record_);
  last_save_ = std::chrono::steady_clock::now();
}

void Checkpoint::save_if_due(const SearchProgress& progress) {
  if (std::chrono::steady_clock::now() - last_save_ >= time_between_saves) save(progress);
}

}  // namespace exact01
