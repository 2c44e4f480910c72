#pragma once

// Reads a certificate whose last field is its proof, without holding the file or the steps.
//
// The text is cut just before a step: first after `"proof": [`, then after `},` now and again. Each
// cut is only a guess, since those characters might stand in a string or deeper down. The parser
// confirms them all:
//   - the head, with `]}` added, must be a whole certificate;
//   - a piece, between `{"proof":[` and `]}` and without its comma, must be a list of steps and no
//     other field;
//   - the last piece runs to the end of the file, and must bring its own `]}` and nothing more.
// Put together again they are then one JSON object, with the fields of the head and the steps of
// the pieces. A file that ends early, or has a field or any text after its proof, fails the test.

#include <cstddef>
#include <filesystem>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

#include "exact01/certificate/certificate.hpp"
#include "exact01/certificate/proof_pieces.hpp"
#include "exact01/formats/text/input_stream.hpp"

namespace exact01 {

inline constexpr std::size_t default_piece_bytes = std::size_t{1} << 17;

/// Each byte is read once, so the head and the steps are those of one text even if the file
/// changes. An InputError means only that the file cannot be streamed: see `throw_first_error`.
class CertificateStream {
 public:
  CertificateStream(const std::filesystem::path& path, const Budget& budget,
                    std::size_t piece_bytes);

  /// The certificate without its steps, of which there is at least one. Call it first.
  Certificate head();
  /// The head is the whole claim only once every piece has been parsed.
  std::optional<ProofPiece> next_piece();

  /// Instead of the two above: throws the InputError that `read_certificate` would, if any, but
  /// holds little more than the faulty pieces.
  void throw_first_error();

 private:
  bool read_more();
  std::string take_until_step(std::size_t from, std::initializer_list<std::string_view> before);
  std::string take_head();
  std::string take_piece();

  InputStream input_;
  Budget budget_;
  std::size_t piece_bytes_;
  std::string text_;  ///< Read, and not yet taken.
  bool ended_ = false;
};

/// The steps of a JSON object whose only field is `proof`. Throws InputError or Stopped.
Proof parse_steps(const Source& source, const Budget& budget);

}  // namespace exact01
