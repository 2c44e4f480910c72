#pragma once

#include <string>
#include <string_view>

#include "exact01/formats/text/source.hpp"

/// The steps from a file's bytes to a Source. Each works on `source.text` in place.
namespace exact01::formats {

/// Adds `more` to `bytes`, within the budget and the cap on a file's size.
void append_bytes(std::string& bytes, std::string_view more, std::string_view file,
                  const Budget& budget);

/// Unpacks gzip, xz or bzip2, and leaves anything else as it is.
void unpack(Source& source, const Budget& budget);

/// Recodes to UTF-8, then makes line ends and typographic signs plain.
void make_plain_text(Source& source, const Budget& budget);

}  // namespace exact01::formats
