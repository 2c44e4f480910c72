#include "exact01/solve/distributed/checkpoint.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace exact01 {

void refuse_checkpoint(const std::filesystem::path& path, std::string_view cause) {
  throw InputError(path.string(),
                   fmt::format("this checkpoint {}; to start afresh, remove it or name another "
                               "file",
                               cause));
}

void require_same_search(const std::filesystem::path& path, const SearchIdentity& found,
                         Shard found_shard, const SearchIdentity& expected, Shard expected_shard) {
  if (const auto cause = identity_mismatch(found, expected)) refuse_checkpoint(path, *cause);
  if (found_shard != expected_shard)
    refuse_checkpoint(path, fmt::format("is of shard {}/{}", found_shard.index, found_shard.of));
}

Checkpoint::Checkpoint(std::filesystem::path path, const std::string& model_digest, bool counts,
                       Shard shard)
    : path_(std::move(path)), record_{.shard = shard} {
  std::error_code error;
  if (!std::filesystem::exists(path_, error)) {
    record_.identity.model_digest = model_digest;
    return;
  }
  if (!std::filesystem::is_regular_file(path_, error)) refuse_checkpoint(path_, "is not a file");
  record_ = parse_search_record(load_source(path_), SearchRecord::Kind::checkpoint);
  is_ours_ = !method();
  SearchIdentity expected = record_.identity;
  expected.model_digest = model_digest;
  if (method()) expected.counts = counts;
  require_same_search(path_, record_.identity, record_.shard, expected, shard);
}

std::optional<std::string> Checkpoint::method() const {
  if (record_.identity.method.empty()) return std::nullopt;
  return record_.identity.method;
}

bool Checkpoint::is_past_beams() const {
  const SearchProgress& progress = record_.progress;
  if (!method() || holds_beams() || record_.identity.counts) return false;
  if (progress.findings.best) return progress.best_rank != SearchProgress::probe_rank;
  return record_.identity.units > 1 &&
         (progress.probed || std::count(progress.done.begin(), progress.done.end(), true) > 0);
}

/// Which beams a preparation runs, and so whether it ends with a solution, with more beams or with
/// the tree, differs between releases and methods. That is no reason to refuse a file that holds a
/// solution or no work, nor one whose search is now a single unit.
bool Checkpoint::may_start_over(const SearchIdentity& identity,
                                const EqualitySystem& system) const {
  const SearchIdentity& own = record_.identity;
  if (own.counts || identity.counts || !system.cost.empty()) return false;
  if (own.method != "lattice" || identity.method != own.method) return false;
  if (record_.progress.findings.best || identity.units == 1) return true;
  return holds_beams() ? !identity.beams : !is_past_beams();
}

void Checkpoint::begin(const SearchIdentity& identity) {
  record_.identity = identity;
  record_.progress.done.assign(identity.units, false);
  record_.progress.probed = false;
  record_.progress.best_rank = SearchProgress::probe_rank;
}

SearchProgress Checkpoint::resume(const SearchIdentity& identity, const EqualitySystem& system) {
  if (const auto cause = identity_mismatch(record_.identity, identity)) {
    if (method() && !may_start_over(identity, system)) refuse_checkpoint(path_, *cause);
    begin(identity);
  }
  require_genuine_point(record_, system, path_.string());
  is_ours_ = true;
  return record_.progress;
}

void Checkpoint::begin_sequel(const SearchIdentity& identity) {
  if (holds_beams()) begin(identity);
}

std::string Checkpoint::read(const std::string& name) const {
  const auto note = record_.notes.find(name);
  return note == record_.notes.end() ? "" : note->second;
}

void Checkpoint::write(const std::string& name, std::string text) {
  record_.notes[name] = std::move(text);
  if (is_ours_) save_if_due(record_.progress);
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
