#pragma once

#include <filesystem>
#include <map>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <string_view>

#include "exact01/formats/text/source.hpp"
#include "exact01/solve/equality/search_progress.hpp"

namespace exact01 {

/// Which search some progress belongs to. Records of equal identity may be continued or added up.
struct SearchIdentity {
  std::string model_digest;
  std::string method;
  std::string plan_digest;
  std::size_t units = 0;
  bool counts = false;
  bool beams = false;  ///< Whether the units are those of an IncompleteSearch.
};

/// The content of a checkpoint or a shard file; see docs/long-runs.md.
struct SearchRecord {
  enum class Kind { checkpoint, shard };

  Kind kind = Kind::checkpoint;
  SearchIdentity identity;
  Shard shard;
  SearchProgress progress;
  /// In a shard of a lattice search: what the merged certificate needs.
  std::optional<LatticeStep> lattice;
  /// In a checkpoint: its Notebook. Until a search has begun, the method is empty.
  std::map<std::string, std::string> notes;
};

/// "checkpoint" or "shard".
std::string_view kind_name(SearchRecord::Kind kind);

SearchIdentity identity_of(const Model& model, const UnitSearch& search, const Query& query);

/// How `found` differs from `expected`, as the end of a sentence about a file; or nothing.
std::optional<std::string> identity_mismatch(const SearchIdentity& found,
                                             const SearchIdentity& expected);

/// Writes the whole file or nothing. Throws OutputError.
void write_search_record(const std::filesystem::path& path, const SearchRecord& record);

/// Throws InputError unless `source` is an undamaged record of this kind.
SearchRecord parse_search_record(const Source& source, SearchRecord::Kind kind);

/// Throws InputError unless the record's best point solves `system` at the recorded cost.
void require_genuine_point(const SearchRecord& record, const EqualitySystem& system,
                           std::string_view file);

/// Findings as they travel in records and between ranks. Reading throws on anything else.
nlohmann::json findings_to_json(const Findings& findings);
Findings findings_from_json(const nlohmann::json& object);

}  // namespace exact01
