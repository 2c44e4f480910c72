#pragma once

// The checkpoint or shard part of a branching search: a header, then reports. See
// docs/long-runs.md.

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>

#include "exact01/solve/branch/subtrees/messages.hpp"
#include "exact01/solve/distributed/search_record.hpp"

namespace exact01::branch {

/// One sector, so that it is replaced whole or not at all.
inline constexpr std::size_t tree_header_size = 512;

struct TreeHeader {
  SearchRecord::Kind kind = SearchRecord::Kind::checkpoint;
  /// The plan is the top's report, which every shard must have alike.
  SearchIdentity identity;
  Shard shard;
  bool is_elementary = false;
  /// The length of the file and the checksum of its reports. A checkpoint may have more bytes, of a
  /// save that was not completed.
  std::uint64_t size = tree_header_size;
  std::uint32_t checksum = 0;
};

std::string header_text(const TreeHeader& header);

/// Nothing if `path` is no file of a branching search. Throws InputError if it is one that is
/// damaged or of the other kind.
std::optional<TreeHeader> read_tree_header(const std::filesystem::path& path,
                                           SearchRecord::Kind kind);

/// The bytes that add `report` to a file, whose `header` is brought up to date. They end with its
/// proof.
std::string framed(const Report& report, TreeHeader& header);

/// Gives `take` each report of a file that has `header`, and the offset of its end. Throws
/// InputError if the file is damaged, which may show only after the last report, or if `take`
/// throws Malformed.
void read_reports(const std::filesystem::path& path, const TreeHeader& header, const Budget& budget,
                  const std::function<void(Report, std::uint64_t)>& take);

}  // namespace exact01::branch
