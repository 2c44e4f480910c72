#pragma once

// Receipts let the shards of one verification, run apart, add up to a verdict. A receipt records
// that a run took place; unlike a certificate it proves nothing to someone who distrusts that run.

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "exact01/checker/verify_streamed.hpp"
#include "exact01/formats/text/source.hpp"

namespace exact01 {

struct Receipt {
  std::string name;  ///< Of its file, for messages.
  std::string model_digest;
  std::string certificate_digest;
  Shard shard;
  std::optional<Integer> count;        ///< As the certificate claims it.
  std::optional<Integer> shard_count;  ///< The points that this shard found, if there is a count.
  std::optional<std::string> claim;    ///< In words, such as "the optimum is 7".

  bool operator==(const Receipt&) const = default;
};

/// Identifies a certificate by its content, however its file was laid out.
std::string certificate_digest(const Certificate& certificate);

/// Nothing unless `verification` says that the shard passed.
std::optional<Receipt> receipt_for(const Certificate& certificate, Shard shard,
                                   const Verification& verification);

/// The same with the claim recorded, and under limits. Throws Stopped.
std::optional<Receipt> receipt_for(const Model& model, const Certificate& certificate, Shard shard,
                                   const Verification& verification, const Budget& budget);

/// The same for a proof that is not held. It runs `check`, and digests the very steps that pass it.
std::optional<Receipt> receipt_for(const Model& model, const Certificate& head, Shard shard,
                                   const WatchedCheck& check, const Budget& budget);

/// Writes the whole file or nothing. Throws OutputError.
void write_receipt(const std::filesystem::path& path, const Receipt& receipt);

/// Whether the file is meant to be a receipt, well formed or not.
bool is_receipt(const Source& source);

/// Throws InputError.
Receipt parse_receipt(const Source& source);

/// Accepted, or rejected if the shards do not add up to the claimed count. Throws InputError for
/// a receipt of another model, certificate or division and for a shard given twice, and UsageError
/// if one is missing.
Verification join_receipts(const Model& model, const std::vector<Receipt>& receipts);

}  // namespace exact01
