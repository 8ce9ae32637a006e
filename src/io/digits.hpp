#pragma once

#include <bit>
#include <cstdint>
#include <cstring>

#include "strings.hpp"

namespace dioid::detail::io {

static_assert(std::endian::native == std::endian::little);

inline constexpr std::uint64_t each_byte = 0x0101010101010101;

/// The next eight bytes, with each digit turned into its value. They must be readable, as they are
/// anywhere in a block of Text.
[[gnu::always_inline]] inline std::uint64_t load_digits(const char* at) {
  std::uint64_t word = 0;
  std::memcpy(&word, at, sizeof word);
  return word ^ each_byte * '0';
}

/// How many of those bytes are digits before the first that is none.
[[gnu::always_inline]] inline int count_digits(std::uint64_t word) {
  return std::countr_zero(((word + each_byte * (0x80 - 10)) | word) & each_byte * 0x80) / 8;
}

/// Passes over digits, and tells whether there were any.
[[gnu::always_inline]] inline bool skip_digits(const char*& at) {
  const char* const start = at;
  for (int count = 8; count == 8; at += count) count = count_digits(load_digits(at));
  return at != start;
}

/// Reads a number of at most ten digits and no leading zero. The first eight are converted at once,
/// because a branch on the length would be mispredicted in most lines.
[[gnu::always_inline]] inline bool scan_digits(const char*& at, std::uint64_t& value) {
  std::uint64_t word = load_digits(at);
  const int length = count_digits(word);
  if (length == 0 || (*at == '0' && length > 1)) return false;
  word <<= 64 - 8 * length;
  word = (word * 10 + (word >> 8)) & 0x00ff00ff00ff00ff;
  word = (word * 100 + (word >> 16)) & 0x0000ffff0000ffff;
  value = (word * 10000 + (word >> 32)) & 0xffffffff;
  at += length;
  if (length == 8) {
    for (int more = 0; more < 2 && is_digit(*at); ++more) value = value * 10 + (*at++ - '0');
  }
  return true;
}

}  // namespace dioid::detail::io
