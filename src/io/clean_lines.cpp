#include "clean_lines.hpp"

#include <fast_float/fast_float.h>

#include <cmath>
#include <cstring>

#include "digits.hpp"
#include "strings.hpp"

namespace dioid::detail::io {
namespace {

[[gnu::always_inline]] inline bool scan_separator(const char*& at, char separator) {
  if (separator != ' ') return *at++ == separator;
  if (*at != ' ' && *at != '\t') return false;
  do ++at;
  while (*at == ' ' || *at == '\t');
  return true;
}

/// Passes over a number in its usual spellings, far sooner than it could be converted.
[[gnu::always_inline]] inline bool skip_number(const char*& at, bool decimal_point) {
  at += *at == '-';
  bool has_digits = skip_digits(at);
  if (*at == '.' && decimal_point) has_digits |= skip_digits(++at);
  if (*at != 'e' && *at != 'E') return has_digits;
  at += at[1] == '-' || at[1] == '+' ? 2 : 1;
  return has_digits && skip_digits(at);
}

}  // namespace

void parse_clean_lines(std::string_view& text, const CleanLine& shared_format,
                       const ValueParser& parser, Piece& piece) {
  const CleanLine format = shared_format;  // a copy cannot alias the piece, and stays in registers
  const std::uint64_t largest = parser.largest_plain_integer();
  const bool takes_doubles = format.decimal_point && parser.takes_doubles();
  const std::size_t size_before = piece.size;
  const char* const end = text.data() + text.size();
  const char* line = text.data();
  while (line != end) {
    const char* at = line;
    if (format.letter != 0 && (*at++ != format.letter || !scan_separator(at, ' '))) break;
    std::uint64_t row = 0;
    std::uint64_t column = 0;
    if (!scan_digits(at, row) || !scan_separator(at, format.separator) ||
        !scan_digits(at, column)) {
      break;
    }
    row -= format.first;
    column -= format.first;
    if (row >= format.nrows || column >= format.ncols) break;

    Number value;
    if (format.has_value) {
      if (!scan_separator(at, format.separator)) break;
      const char* const start = at;
      std::uint64_t digits = 0;
      if (scan_digits(at, digits) && digits <= largest && (*at <= ' ' || *at == format.separator)) {
        value.integer = static_cast<std::int64_t>(digits);
      } else {
        double real = 0;
        if (!takes_doubles) break;
        at = fast_float::from_chars(start, end, real).ptr;
        // Zero may be signed or a failure, and a long integer would lose digits here.
        if (real == 0 || !(std::abs(real) < 0x1p53)) break;
        value = ValueParser::from_double(real);
      }
    }

    int skipped = 0;
    while (skipped < format.skipped_values && scan_separator(at, format.separator) &&
           skip_number(at, format.decimal_point)) {
      ++skipped;
    }
    if (skipped < format.skipped_values) break;

    if (*at != '\n') {
      if (format.ignores_rest && is_blank(*at)) {
        at = static_cast<const char*>(std::memchr(at, '\n', end - at));
      }
      while (is_blank(*at)) ++at;
      if (*at != '\n') break;
    }
    format.has_value ? piece.add(row, column, value) : piece.add(row, column);
    line = at + 1;
  }
  piece.records += piece.size - size_before;
  piece.lines += piece.size - size_before;
  text = {line, end};
}

}  // namespace dioid::detail::io
