#include "exact01/certificate/certificate_stream.hpp"

#include <algorithm>
#include <array>
#include <iterator>
#include <utility>

#include "exact01/formats/text/decoding.hpp"

namespace exact01 {
namespace {

bool ends_with_tokens(std::string_view text, std::initializer_list<std::string_view> tokens) {
  return std::all_of(std::rbegin(tokens), std::rend(tokens), [&text](std::string_view token) {
    text = text.substr(0, text.find_last_not_of(" \t\r\n") + 1);
    if (!text.ends_with(token)) return false;
    text.remove_suffix(token.size());
    return true;
  });
}

/// A piece needs no decoding: no step has room for a byte beyond ASCII, and a carriage return is
/// white space to JSON as well.
Proof parse_piece(std::string_view text, bool last, const Budget& budget) {
  Source source{"", R"({"proof":[)"};
  formats::append_bytes(source.text, last ? text : text.substr(0, text.rfind(',')), "", budget);
  if (!last) source.text += "]}";
  return parse_steps(source, budget);
}

bool is_well_formed_piece(std::string_view text, const Budget& budget) {
  try {
    parse_piece(text, false, budget);
  } catch (const InputError&) {
    return false;
  }
  return true;
}

/// White space after which the line and column are the same as after `text`.
std::string blanks_for(std::string text, const Budget& budget) {
  Source source{"", std::move(text)};
  formats::make_plain_text(source, budget);
  const auto [line, column] =
      source.locate(std::string_view(source.text).substr(source.text.size()));
  // The first blank keeps a line feed apart from a carriage return that may come before.
  return (line > 1 ? " " : "") + std::string(line - 1, '\n') + std::string(column - 1, ' ');
}

}  // namespace

CertificateStream::CertificateStream(const std::filesystem::path& path, const Budget& budget,
                                     std::size_t piece_bytes)
    : input_(path, budget), budget_(budget), piece_bytes_(std::max<std::size_t>(piece_bytes, 1)) {}

bool CertificateStream::read_more() {
  std::array<char, std::size_t{1} << 16> block;
  const std::size_t count = input_.read(block);
  formats::append_bytes(text_, {block.data(), count}, input_.name(), budget_);
  return count > 0;
}

/// Takes the text up to the first `{` from `from` on that follows these tokens, or else all of it.
std::string CertificateStream::take_until_step(std::size_t from,
                                               std::initializer_list<std::string_view> before) {
  for (;;) {
    const std::size_t brace = text_.find('{', from);
    if (brace == std::string::npos) {
      from = std::max(from, text_.size());
      ended_ = !read_more();
      if (ended_) return std::exchange(text_, {});
    } else if (ends_with_tokens(std::string_view(text_).substr(0, brace), before)) {
      std::string taken = std::exchange(text_, text_.substr(brace));
      taken.resize(brace);
      return taken;
    } else {
      from = brace + 1;
    }
  }
}

std::string CertificateStream::take_head() {
  read_more();
  // This spares a search through a long file of another kind. A byte-order mark may come first.
  const std::size_t start = text_.find_first_not_of(" \t\r\n\xef\xbb\xbf");
  if (start != std::string::npos && text_[start] == '{') {
    std::string head = take_until_step(0, {R"("proof")", ":", "["});
    if (!ended_) return head;
  }
  throw InputError(input_.name(), "not a certificate with steps");
}

std::string CertificateStream::take_piece() {
  return take_until_step(piece_bytes_, {"}", ","});
}

Certificate CertificateStream::head() {
  // The pieces are ASCII, so the head alone settles the encoding.
  return parse_certificate(decode_source(input_.name(), take_head() + "]}", budget_), budget_);
}

std::optional<ProofPiece> CertificateStream::next_piece() {
  if (ended_) return std::nullopt;
  const double fraction = input_.fraction_read();
  std::string piece = take_piece();
  auto parse = [text = std::move(piece), last = ended_, budget = budget_](Proof& storage) {
    storage = parse_piece(text, last, budget);
    return std::span<const Step>(storage);
  };
  return ProofPiece{std::move(parse), fraction};
}

/// Blanking out well-formed steps moves no error. A piece that follows a faulty one is kept, since
/// the cut between them may lie in a string. No verdict rests on this text.
void CertificateStream::throw_first_error() {
  std::string abridged = take_head();
  for (bool after_fault = false; !ended_;) {
    std::string piece = take_piece();
    const bool well_formed = !ended_ && is_well_formed_piece(piece, budget_);
    if (well_formed && !after_fault) piece = blanks_for(std::move(piece), budget_);
    after_fault = !well_formed;
    formats::append_bytes(abridged, piece, input_.name(), budget_);
  }
  parse_certificate(decode_source(input_.name(), std::move(abridged), budget_), budget_);
}

}  // namespace exact01
