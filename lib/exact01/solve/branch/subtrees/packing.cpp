#include "exact01/solve/branch/subtrees/packing.hpp"

#include <bit>
#include <cmath>

namespace exact01::branch {
namespace {

// A number begins with a whole number whose lowest bit says that more follows, and whose next bit
// is the sign. The other bits are the magnitude itself, or else its length in bytes.
constexpr std::uint64_t more_follows = 1;
constexpr std::uint64_t negative_bit = 2;
constexpr unsigned flag_bits = 2;

bool is_short(mpz_srcptr number) {
  return mpz_size(number) <= 1 && mpz_getlimbn(number, 0) >> (64 - flag_bits) == 0;
}

std::uint64_t short_head(mpz_srcptr number) {
  return mpz_getlimbn(number, 0) << flag_bits | (mpz_sgn(number) < 0 ? negative_bit : 0);
}

void set_short(mpz_ptr number, std::uint64_t head) {
  const auto magnitude = static_cast<long>(head >> flag_bits);
  mpz_set_si(number, (head & negative_bit) != 0 ? -magnitude : magnitude);
}

}  // namespace

void Packer::put_whole(std::uint64_t number) {
  for (; number >= 0x80; number >>= 7U) bytes_ += static_cast<char>(number | 0x80U);
  bytes_ += static_cast<char>(number);
}

/// The bytes are reversed, so that a double with few digits is short.
void Packer::put(double number) {
  put_whole(__builtin_bswap64(std::bit_cast<std::uint64_t>(number)));
}

void Packer::put(const Integer& number) {
  if (is_short(raw(number))) return put_whole(short_head(raw(number)));
  const std::size_t length = mpz_sizeinbase(raw(number), 256);
  put_whole(length << flag_bits | (number.sign() < 0 ? negative_bit : 0) | more_follows);
  bytes_.resize(bytes_.size() + length);
  mpz_export(&bytes_[bytes_.size() - length], nullptr, -1, 1, 0, 0, raw(number));
}

void Packer::put(const Rational& number) {
  const mpz_srcptr top = mpq_numref(raw(number));
  if (is_integer(number) && is_short(top)) return put_whole(short_head(top));
  put_whole(more_follows);
  put(Integer(numerator(number)));
  put(Integer(denominator(number)));
}

void Packer::put(const std::string& text) {
  put_whole(text.size());
  bytes_ += text;
}

std::string_view Unpacker::take(std::size_t size) {
  require_well_formed(size <= rest_.size());
  const std::string_view taken = rest_.substr(0, size);
  rest_.remove_prefix(size);
  return taken;
}

std::uint64_t Unpacker::get_whole() {
  std::uint64_t number = 0;
  for (unsigned shift = 0; shift < 64; shift += 7) {
    const auto byte = static_cast<unsigned char>(take(1).front());
    number |= std::uint64_t{byte & 0x7FU} << shift;
    if (byte < 0x80) return number;
  }
  throw Malformed();
}

std::size_t Unpacker::get_size() {
  const std::uint64_t size = get_whole();
  require_well_formed(size <= rest_.size());
  return size;
}

void Unpacker::get(double& number) {
  number = std::bit_cast<double>(__builtin_bswap64(get_whole()));
  // Doubles only steer, but sorting needs them to be ordered.
  if (std::isnan(number)) number = 0;
}

void Unpacker::get(Integer& number) {
  const std::uint64_t head = get_whole();
  if ((head & more_follows) == 0) return set_short(raw(number), head);
  const std::string_view digits = take(head >> flag_bits);
  mpz_import(raw(number), digits.size(), -1, 1, 0, 0, digits.data());
  if ((head & negative_bit) != 0) mpz_neg(raw(number), raw(number));
}

void Unpacker::get(Rational& number) {
  const std::uint64_t head = get_whole();
  if ((head & more_follows) == 0) {
    mpz_set_ui(mpq_denref(raw(number)), 1);
    return set_short(mpq_numref(raw(number)), head);
  }
  const auto top = next<Integer>();
  const auto bottom = next<Integer>();
  require_well_formed(bottom > 0);
  number = ratio(top, bottom);
}

}  // namespace exact01::branch
