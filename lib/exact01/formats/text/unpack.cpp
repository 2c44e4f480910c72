#include <fmt/core.h>

#include <algorithm>
#include <boost/iostreams/device/array.hpp>
#include <boost/iostreams/filter/bzip2.hpp>
#include <boost/iostreams/filter/gzip.hpp>
#include <boost/iostreams/filter/lzma.hpp>
#include <boost/iostreams/filtering_streambuf.hpp>
#include <ios>
#include <string>
#include <string_view>

#include "exact01/formats/text/decoding.hpp"
#include "exact01/formats/text/input_file.hpp"
#include "exact01/formats/text/input_stream.hpp"
#include "exact01/formats/text/scanning.hpp"

namespace exact01::formats {
namespace {

namespace io = boost::iostreams;

constexpr std::streamsize unpack_block = 1 << 16;

void refuse_other_archives(const Source& source) {
  const std::string_view bytes = source.text;
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xd0\xcf\x11\xe0")) {
    throw InputError(source.name,
                     "this is a workbook or a zip archive: save the sheet as CSV, or unpack it");
  }
  if (bytes.starts_with("\x28\xb5\x2f\xfd") || bytes.starts_with("7z\xbc\xaf")) {
    throw InputError(source.name, "only gzip, xz and bzip2 archives are read: unpack this one");
  }
}

/// Adds the filter that the first bytes call for, and returns its name; empty if there is none.
std::string_view push_decompressor(io::filtering_istreambuf& chain, std::string_view bytes) {
  if (bytes.starts_with("\x1f\x8b")) {
    chain.push(io::gzip_decompressor(io::gzip::default_window_bits, unpack_block), unpack_block);
    return "gzip";
  }
  if (bytes.starts_with("\xfd\x37zXZ")) {
    chain.push(io::lzma_decompressor(), unpack_block);
    return "xz";
  }
  if (bytes.starts_with("BZh") && bytes.size() > 3 && is_digit(bytes[3])) {
    chain.push(io::bzip2_decompressor(), unpack_block);
    return "bzip2";
  }
  return {};
}

void require_unpack_ratio(std::string_view file, std::size_t packed, std::size_t unpacked) {
  if (unpacked <= std::max(min_unpack_allowance, max_unpack_ratio * packed)) return;
  throw InputError(file,
                   fmt::format("the archive unpacks beyond the limit of {} times its size; if "
                               "it is genuine, unpack it first",
                               max_unpack_ratio));
}

[[noreturn]] void fail_to_unpack(std::string_view file, std::string_view kind) {
  throw InputError(file, fmt::format("the {} archive is cut short or damaged", kind));
}

std::string drain(io::filtering_istreambuf& chain, const Source& packed, const Budget& budget) {
  std::string bytes;
  std::string block(unpack_block, '\0');
  while (const auto count = static_cast<std::size_t>(chain.sgetn(block.data(), unpack_block))) {
    require_unpack_ratio(packed.name, packed.text.size(), bytes.size() + count);
    append_bytes(bytes, {block.data(), count}, packed.name, budget);
    budget.poll();
  }
  return bytes;
}

}  // namespace

void unpack(Source& source, const Budget& budget) {
  refuse_other_archives(source);
  // gzip allows zeros after the archive, as tapes add them. The archive's own last bytes may be
  // zeros too, so the checksum has to say where it ends.
  constexpr std::size_t most_own_zeros = 9;
  const std::size_t nonzero = source.text.find_last_not_of('\0') + 1;
  for (std::size_t size = source.text.size();;
       size = std::min(size - 1, nonzero + most_own_zeros)) {
    std::string_view kind;
    try {
      io::filtering_istreambuf chain;
      kind = push_decompressor(chain, source.text);
      if (kind.empty()) return;
      chain.push(io::array_source(source.text.data(), size));
      source.text = drain(chain, source, budget);
      return;
    } catch (const std::ios_base::failure&) {
      if (kind == "gzip" && size > nonzero) continue;
      fail_to_unpack(source.name, kind);
    }
  }
}

}  // namespace exact01::formats

namespace exact01 {

struct InputStream::State {
  /// Lets the chain read `file`.
  struct Device {
    using char_type = char;
    using category = boost::iostreams::source_tag;
    formats::InputFile* file;

    std::streamsize read(char* into, std::streamsize size) const {
      const std::size_t count = file->read({into, static_cast<std::size_t>(size)});
      return count == 0 ? -1 : static_cast<std::streamsize>(count);
    }
  };

  State(const std::filesystem::path& path, const Budget& limits)
      : file(path, limits), budget(limits) {}

  formats::InputFile file;
  Budget budget;
  boost::iostreams::filtering_istreambuf chain;
  std::string_view kind;
  std::size_t unpacked = 0;
};

InputStream::InputStream(const std::filesystem::path& path, const Budget& budget)
    : state_(std::make_unique<State>(path, budget)) {
  constexpr std::size_t longest_mark = 6;
  state_->kind = formats::push_decompressor(state_->chain, state_->file.peek(longest_mark));
  state_->chain.push(State::Device{&state_->file}, formats::unpack_block);
}

InputStream::InputStream(InputStream&&) noexcept = default;
InputStream& InputStream::operator=(InputStream&&) noexcept = default;
InputStream::~InputStream() = default;

const std::string& InputStream::name() const {
  return state_->file.name();
}

double InputStream::fraction_read() const {
  const formats::InputFile& file = state_->file;
  return file.size() == 0 ? 0
                          : static_cast<double>(file.taken()) / static_cast<double>(file.size());
}

std::size_t InputStream::read(std::span<char> into) {
  auto& [file, budget, chain, kind, unpacked] = *state_;
  if (unpacked > 0 && into.size() >= formats::unpack_block) budget.poll();
  try {
    const auto count = static_cast<std::size_t>(chain.sgetn(into.data(), std::ssize(into)));
    unpacked += count;
    formats::require_unpack_ratio(file.name(), file.size(), unpacked);
    return count;
  } catch (const std::ios_base::failure&) {
    formats::fail_to_unpack(file.name(), kind);
  }
}

}  // namespace exact01
