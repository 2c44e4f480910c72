#include "exact01/export/compression.hpp"

#include <boost/algorithm/string/case_conv.hpp>
#include <boost/iostreams/filter/bzip2.hpp>
#include <boost/iostreams/filter/gzip.hpp>
#include <boost/iostreams/filter/lzma.hpp>
#include <boost/iostreams/filtering_streambuf.hpp>
#include <ostream>
#include <string>

namespace exact01 {
namespace {

/// Takes every byte even once `out` has failed: the filters would offer the rest for ever.
struct PackedSink {
  using char_type = char;
  using category = boost::iostreams::sink_tag;
  std::ostream* out;

  std::streamsize write(const char* bytes, std::streamsize count) const {
    out->write(bytes, count);
    return count;
  }
};

}  // namespace

void write_as_named(const std::filesystem::path& name, std::ostream& out,
                    const std::function<void(std::ostream&)>& write) {
  namespace io = boost::iostreams;
  constexpr std::streamsize block = 1 << 16;
  const std::string ending = boost::to_lower_copy(name.extension().string());
  io::filtering_ostreambuf chain;
  if (ending == ".gz") {
    chain.push(io::gzip_compressor(io::gzip::best_speed, block), block);
  } else if (ending == ".xz") {
    chain.push(io::lzma_compressor(io::lzma::best_speed, block), block);
  } else if (ending == ".bz2") {
    chain.push(io::bzip2_compressor(1, block), block);
  } else {
    return write(out);
  }
  chain.push(PackedSink{&out}, block);
  std::ostream plain(&chain);
  write(plain);
  // Removing the sink ends the archive; unlike the destructor, it lets a failure through.
  chain.pop();
  if (!plain) out.setstate(std::ios::badbit);
}

}  // namespace exact01
