#include "exact01/solve/branch/subtrees/tree_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <boost/crc.hpp>
#include <nlohmann/json.hpp>
#include <string_view>
#include <system_error>

#include "exact01/formats/text/input_stream.hpp"
#include "exact01/runtime/digest.hpp"

namespace exact01::branch {
namespace {

constexpr std::string_view tree_file_start = R"({"format":"exact01-tree-)";
constexpr int tree_file_version = 1;
constexpr std::size_t frame_size_bytes = 8;

[[noreturn]] void refuse_tree_file(const std::filesystem::path& path, SearchRecord::Kind kind,
                                   std::string_view cause) {
  throw InputError(path.string(), fmt::format("not a usable {} file: {}", kind_name(kind), cause));
}

/// Up to `size` bytes. The string grows only as they arrive, since `size` may be damaged.
std::string read_up_to(InputStream& in, std::uint64_t size) {
  constexpr std::uint64_t most_at_once = std::uint64_t{1} << 24U;
  std::string bytes;
  for (bool has_more = true; has_more && bytes.size() < size;) {
    const std::size_t start = bytes.size();
    bytes.resize(start + std::min(most_at_once, size - start));
    const std::size_t got = in.read(std::span(bytes).subspan(start));
    has_more = start + got == bytes.size();
    bytes.resize(start + got);
  }
  return bytes;
}

std::uint32_t chained_checksum(std::uint32_t before, std::string_view report) {
  boost::crc_32_type crc;
  for (unsigned shift = 0; shift < 32; shift += 8)
    crc.process_byte(static_cast<unsigned char>(before >> shift));
  crc.process_bytes(report.data(), report.size());
  return crc.checksum();
}

TreeHeader header_from_json(const nlohmann::json& search, SearchRecord::Kind kind) {
  return {.kind = kind,
          .identity = {.model_digest = search.at("model"),
                       .method = "branch",
                       .plan_digest = search.at("plan"),
                       .counts = search.at("counts")},
          .shard = {search.at("shard"), search.at("shards")},
          .is_elementary = search.at("elementary"),
          .size = search.at("size"),
          .checksum = search.at("crc")};
}

}  // namespace

std::string header_text(const TreeHeader& header) {
  const nlohmann::json search = {{"model", header.identity.model_digest},
                                 {"plan", header.identity.plan_digest},
                                 {"counts", header.identity.counts},
                                 {"shard", header.shard.index},
                                 {"shards", header.shard.of},
                                 {"elementary", header.is_elementary},
                                 {"size", header.size},
                                 {"crc", header.checksum}};
  std::string text = fmt::format(R"({}{}","version":{},"search":{},"checksum":"{}"}})",
                                 tree_file_start, kind_name(header.kind), tree_file_version,
                                 search.dump(), Digest().add(search.dump()).hex());
  text.resize(tree_header_size, ' ');
  text.back() = '\n';
  return text;
}

std::optional<TreeHeader> read_tree_header(const std::filesystem::path& path,
                                           SearchRecord::Kind kind) {
  // A pipe cannot be read twice.
  if (std::error_code error; !std::filesystem::is_regular_file(path, error)) return std::nullopt;
  InputStream in(path);
  const std::string text = read_up_to(in, tree_header_size);
  if (!text.starts_with(tree_file_start)) return std::nullopt;
  try {
    const nlohmann::json file = nlohmann::json::parse(text);
    const std::string format = fmt::format("exact01-tree-{}", kind_name(kind));
    if (file.at("format") != format) refuse_tree_file(path, kind, "its format is not " + format);
    if (file.at("version") != tree_file_version)
      refuse_tree_file(path, kind, "its version is unknown");
    TreeHeader header = header_from_json(file.at("search"), kind);
    if (header_text(header) == text && header.shard.index - 1 < header.shard.of) return header;
  } catch (const nlohmann::json::exception&) {
    refuse_tree_file(path, kind, "it is damaged");
  }
  refuse_tree_file(path, kind, "it is damaged, since its checksum does not match");
}

std::string framed(const Report& report, TreeHeader& header) {
  std::string bytes(frame_size_bytes, '\0');
  Packer{bytes}(report);
  const std::uint64_t size = bytes.size() - frame_size_bytes;
  for (std::size_t k = 0; k < frame_size_bytes; ++k) bytes[k] = static_cast<char>(size >> 8 * k);
  header.size += bytes.size();
  header.checksum =
      chained_checksum(header.checksum, std::string_view(bytes).substr(frame_size_bytes));
  if (report.root) header.identity.plan_digest = Digest().add(bytes).hex();
  return bytes;
}

void read_reports(const std::filesystem::path& path, const TreeHeader& header, const Budget& budget,
                  const std::function<void(Report, std::uint64_t)>& take) {
  InputStream in(path, budget);
  std::uint64_t offset = read_up_to(in, tree_header_size).size();
  std::uint32_t checksum = 0;
  const auto next = [&](std::uint64_t size) {
    require_well_formed(size <= header.size - offset);
    std::string bytes = read_up_to(in, size);
    if (bytes.size() < size) refuse_tree_file(path, header.kind, "it ends too soon");
    offset += size;
    return bytes;
  };
  try {
    while (offset < header.size) {
      const std::string digits = next(frame_size_bytes);
      std::uint64_t size = 0;
      for (std::size_t k = 0; k < frame_size_bytes; ++k)
        size |= std::uint64_t{static_cast<unsigned char>(digits[k])} << 8 * k;
      const std::string bytes = next(size);
      checksum = chained_checksum(checksum, bytes);
      take(unpacked<Report>(bytes), offset);
    }
  } catch (const Malformed& damage) {
    refuse_tree_file(path, header.kind, damage.what());
  }
  if (checksum != header.checksum)
    refuse_tree_file(path, header.kind, "it is damaged, since its checksum does not match");
}

}  // namespace exact01::branch
