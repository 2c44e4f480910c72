#include "exact01/receipts/receipt.hpp"

#include <fmt/core.h>

#include <map>
#include <nlohmann/json.hpp>
#include <ostream>
#include <streambuf>

#include "exact01/certificate/json_reader.hpp"
#include "exact01/checker/claim.hpp"
#include "exact01/export/output_file.hpp"
#include "exact01/export/write_certificate.hpp"
#include "exact01/runtime/digest.hpp"

namespace exact01 {
namespace {

constexpr std::string_view receipt_format = "exact01-receipt";
/// Raise it whenever a replay changes which shard a solution falls into.
constexpr std::size_t receipt_version = 1;

/// Digests a stream without holding it.
class DigestingBuffer : public std::streambuf {
 public:
  [[nodiscard]] std::string hex() const { return digest_.hex(); }

 protected:
  std::streamsize xsputn(const char* text, std::streamsize size) override {
    digest_.add(std::string_view(text, static_cast<std::size_t>(size)));
    return size;
  }
  int_type overflow(int_type character) override {
    digest_.add(std::string(1, traits_type::to_char_type(character)));
    return character;
  }

 private:
  Digest digest_;
};

void require_same_run(const Receipt& receipt, const Receipt& first, const std::string& model) {
  const auto require = [&](bool holds, const std::string& otherwise) {
    if (!holds) throw InputError(receipt.name, otherwise);
  };
  require(receipt.model_digest == model, "this receipt is for another model");
  require(receipt.certificate_digest == first.certificate_digest && receipt.count == first.count,
          fmt::format("this receipt and {} are for different certificates", first.name));
  require(receipt.shard.of == first.shard.of,
          fmt::format("this receipt is one of {} shards, but {} is one of {}", receipt.shard.of,
                      first.name, first.shard.of));
  require(receipt.shard.index >= 1 && receipt.shard.index <= receipt.shard.of &&
              receipt.shard_count.has_value() == receipt.count.has_value(),
          "this receipt is inconsistent");
}

void require_each_shard_once(const std::vector<Receipt>& receipts) {
  std::map<std::size_t, const Receipt*> by_index;
  const std::size_t shards = receipts.front().shard.of;
  for (const Receipt& receipt : receipts) {
    const auto [entry, is_new] = by_index.emplace(receipt.shard.index, &receipt);
    if (is_new) continue;
    throw InputError(receipt.name, fmt::format("shard {}/{} is also in {}", entry->first, shards,
                                               entry->second->name));
  }
  if (by_index.size() == shards) return;
  std::size_t missing = 1;
  while (by_index.contains(missing)) ++missing;
  throw UsageError(fmt::format("the receipt of shard {}/{} is missing ({} missing in all)", missing,
                               shards, shards - by_index.size()));
}

/// Receipts without a claim fit any.
std::string claim_of(const std::vector<Receipt>& receipts) {
  const Receipt* known = nullptr;
  for (const Receipt& receipt : receipts) {
    if (!receipt.claim) continue;
    if (known != nullptr && known->claim != receipt.claim) {
      throw InputError(receipt.name,
                       fmt::format("this receipt and {} differ in their claim", known->name));
    }
    known = &receipt;
  }
  return known != nullptr ? "it proves that " + known->claim.value_or("")
                          : "these receipts do not record its claim";
}

/// Takes what `write_certificate` takes after its stream.
template <typename... Arguments>
std::string digest_of(const Arguments&... arguments) {
  DigestingBuffer buffer;
  std::ostream out(&buffer);
  out.exceptions(std::ios::badbit);
  write_certificate(out, arguments...);
  return buffer.hex();
}

bool shard_passes(const Verification& verification) {
  return verification.accepted() || verification.reason == Verification::Reason::share;
}

Receipt bare_receipt(const Certificate& head, std::string digest, Shard shard,
                     const Verification& verification) {
  return {.model_digest = head.model_digest,
          .certificate_digest = std::move(digest),
          .shard = shard,
          .count = head.count,
          .shard_count = verification.share_count};
}

Receipt with_claim(Receipt receipt, const Model& model, const Certificate& head) {
  std::string claim = checker::claim_text(model, head);
  // A longer one could make the file too long for `is_receipt`.
  if (claim.size() < max_number_digits / 2) receipt.claim = std::move(claim);
  return receipt;
}

}  // namespace

std::string certificate_digest(const Certificate& certificate) {
  return digest_of(certificate, Budget());
}

std::optional<Receipt> receipt_for(const Certificate& certificate, Shard shard,
                                   const Verification& verification) {
  if (!shard_passes(verification)) return {};
  return bare_receipt(certificate, certificate_digest(certificate), shard, verification);
}

std::optional<Receipt> receipt_for(const Model& model, const Certificate& certificate, Shard shard,
                                   const Verification& verification, const Budget& budget) {
  if (!shard_passes(verification)) return {};
  return with_claim(bare_receipt(certificate, digest_of(certificate, budget), shard, verification),
                    model, certificate);
}

std::optional<Receipt> receipt_for(const Model& model, const Certificate& head, Shard shard,
                                   const WatchedCheck& check, const Budget& budget) {
  Verification verification;
  const StepStream steps = [&](const StepSink& sink) { verification = check(sink); };
  std::string digest = digest_of(head, steps, budget);
  if (!shard_passes(verification)) return {};
  return with_claim(bare_receipt(head, std::move(digest), shard, verification), model, head);
}

void write_receipt(const std::filesystem::path& path, const Receipt& receipt) {
  nlohmann::ordered_json fields = {{"format", receipt_format},
                                   {"version", receipt_version},
                                   {"model", receipt.model_digest},
                                   {"certificate", receipt.certificate_digest},
                                   {"share", {receipt.shard.index, receipt.shard.of}}};
  if (receipt.claim) fields["claim"] = *receipt.claim;
  if (receipt.count) fields["count"] = to_text(*receipt.count);
  if (receipt.shard_count) fields["share_count"] = to_text(*receipt.shard_count);
  write_file(path, fields.dump(2) + '\n');
}

bool is_receipt(const Source& source) {
  // Only a short file can be one, which spares a look through a large certificate.
  constexpr std::size_t longest = 3 * max_number_digits;
  if (source.text.size() > longest) return false;
  try {
    JsonReader reader(source, Budget());
    return reader.read().at("format").text() == receipt_format;
  } catch (const InputError&) {
    return source.text.find(fmt::format("\"{}\"", receipt_format)) != std::string::npos;
  }
}

Receipt parse_receipt(const Source& source) {
  JsonReader reader(source, Budget());
  const JsonValue root = reader.read();
  root.require_format(receipt_format, receipt_version);
  root.allow_only(
      {"format", "version", "model", "certificate", "share", "claim", "count", "share_count"});
  const auto [index, of] = root.at("share").pair();
  Receipt receipt{source.name, std::string(root.at("model").text()),
                  std::string(root.at("certificate").text()), Shard{index.index(), of.index()}};
  if (index.index() < 1 || index.index() > of.index()) index.fail("there is no such shard");
  if (const auto claim = root.find("claim")) receipt.claim = claim->text();
  if (root.find("count") || root.find("share_count")) {
    receipt.count = root.at("count").integer();
    receipt.shard_count = root.at("share_count").integer();
    if (*receipt.shard_count < 0) root.at("share_count").fail("a count cannot be negative");
  }
  return receipt;
}

Verification join_receipts(const Model& model, const std::vector<Receipt>& receipts) {
  if (receipts.empty()) throw UsageError("there are no receipts to join");
  const Receipt& first = receipts.front();
  const std::string digest = model_digest(model);
  Integer total;
  for (const Receipt& receipt : receipts) {
    require_same_run(receipt, first, digest);
    total += receipt.shard_count.value_or(0);
  }
  require_each_shard_once(receipts);

  Verification joined{.verdict = Verification::Verdict::accepted};
  const std::string claim = claim_of(receipts);
  if (first.count) joined.share_count = total;
  if (first.count && total != *first.count) {
    joined.verdict = Verification::Verdict::rejected;
    joined.reason = Verification::Reason::count;
    joined.detail = fmt::format("the number of feasible points is {}, not {}", to_text(total),
                                to_text(*first.count));
    return joined;
  }
  joined.detail = fmt::format("all {} shards pass, so the certificate holds", first.shard.of);
  if (first.count) joined.detail += ", and the number of feasible points is " + to_text(total);
  joined.detail += fmt::format("; {} (digest {:.12})", claim, first.certificate_digest);
  return joined;
}

}  // namespace exact01
