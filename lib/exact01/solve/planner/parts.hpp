#pragma once

// Shards of any search, by the files of their parts.

#include <filesystem>
#include <string>
#include <vector>

#include "exact01/solve/planner/conclusion.hpp"

namespace exact01 {

/// Searches one shard to its end and writes its part. Returns the name of the method. Throws
/// Stopped; the checkpoint then keeps what was done.
std::string write_shard(const Model& model, const SolveOptions& options, Shard shard,
                        const Spooling& spooling, const std::filesystem::path& part);

/// Whether `part` is of a branching search. Throws InputError if it is one that is damaged.
bool is_tree_part(const std::filesystem::path& part);

/// As `merge_shards`, for the parts of a branching search, which are not held in memory.
Conclusion merge_tree_parts(const Model& model, const std::vector<std::filesystem::path>& parts,
                            const Spooling& spooling, const Budget& budget);

}  // namespace exact01
