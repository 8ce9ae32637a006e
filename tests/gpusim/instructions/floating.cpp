// Floating-point arithmetic, on the host's IEEE 754 unit. Approximate instructions come out exact.

#include <algorithm>
#include <cfenv>
#include <cmath>
#include <limits>

#include "instructions/lanewise.hpp"

namespace gpusim {
namespace {

enum FloatMode : std::uint8_t { flushes = 1, saturates = 2 };

template <class T>
Word flush_subnormal(Word word) {
  const T value = from_word<T>(word);
  return std::fpclassify(value) == FP_SUBNORMAL ? to_word(std::copysign(T{0}, value)) : word;
}

template <class T>
Word clamp_to_unit(Word word) {
  const T value = from_word<T>(word);
  return to_word(value > 0 ? std::min(value, T{1}) : T{0});
}

void run_with_modifiers(Warp& warp, const Instruction& in, Mask lanes) {
  Instruction plain = in;
  if ((in.mode & flushes) != 0 && in.source_type == type_of<float>) {
    for (U32 i = 1; i < in.count; ++i) {
      if (in.operands[i].bank == Bank::predicate) continue;
      const Lanes& source = warp.read(in.operands[i]);
      plain.operands[i] = {i, Bank::value};
      fill_lanes(warp.write(plain.operands[i]), lanes,
                 [&](int lane) { return flush_subnormal<float>(source[lane]); });
    }
  }

  if (in.detail != FE_TONEAREST) std::fesetround(int(in.detail));
  in.inner(warp, plain, lanes);
  if (in.detail != FE_TONEAREST) std::fesetround(FE_TONEAREST);

  if (!in.type.is_float() || in.operands[0].bank == Bank::predicate) return;
  const bool single = in.type.bytes == 4;
  for_lanes(lanes, [&](int lane) {
    Word& result = warp.write(in.operands[0])[lane];
    if ((in.mode & flushes) != 0 && single) result = flush_subnormal<float>(result);
    if ((in.mode & saturates) != 0)
      result = single ? clamp_to_unit<float>(result) : clamp_to_unit<double>(result);
  });
}

// A number wins over NaN, and -0 is less than +0.
template <class T>
T least(T a, T b) {
  return std::isnan(b) || a < b || (a == b && std::signbit(a)) ? a : b;
}

template <class T>
T least_or_nan(T a, T b) {
  return std::isunordered(a, b) ? std::numeric_limits<T>::quiet_NaN() : least(a, b);
}

Handler decode_extreme(Mnemonic& m, Type type) {
  if (m.take(".NaN")) {
    return m.is("min")
               ? lanewise(floats, type, []<class T>(T a, T b) { return least_or_nan(a, b); })
               : lanewise(floats, type, []<class T>(T a, T b) { return -least_or_nan(-a, -b); });
  }
  return m.is("min") ? lanewise(floats, type, []<class T>(T a, T b) { return least(a, b); })
                     : lanewise(floats, type, []<class T>(T a, T b) { return -least(-a, -b); });
}

Handler decode_plain(Mnemonic& m, const Instruction& in) {
  const Type type = in.type;
  if (m.is("add")) return lanewise(floats, type, []<class T>(T a, T b) { return a + b; });
  if (m.is("sub")) return lanewise(floats, type, []<class T>(T a, T b) { return a - b; });
  if (m.is("mul")) return lanewise(floats, type, []<class T>(T a, T b) { return a * b; });
  if (m.is("fma") || m.is("mad")) {
    return lanewise(floats, type, []<class T>(T a, T b, T c) { return std::fma(a, b, c); });
  }
  if (m.is("neg")) return lanewise(floats, type, []<class T>(T a) { return -a; });
  if (m.is("abs")) return lanewise(floats, type, []<class T>(T a) { return std::abs(a); });
  if ((m.is("min") || m.is("max")) && in.count == 3) return decode_extreme(m, type);
  if (m.is("copysign"))
    return lanewise(floats, type, []<class T>(T a, T b) { return std::copysign(b, a); });

  m.take_one_of({".approx", ".full"});
  if (m.is("div")) return lanewise(floats, type, []<class T>(T a, T b) { return a / b; });
  if (m.is("rcp")) return lanewise(floats, type, []<class T>(T a) { return 1 / a; });
  if (m.is("sqrt")) return lanewise(floats, type, []<class T>(T a) { return std::sqrt(a); });
  if (m.is("rsqrt")) return lanewise(floats, type, []<class T>(T a) { return 1 / std::sqrt(a); });
  if (m.is("ex2")) return lanewise([](float a) { return std::exp2(a); });
  if (m.is("lg2")) return lanewise([](float a) { return std::log2(a); });
  if (m.is("sin")) return lanewise([](float a) { return std::sin(a); });
  if (m.is("cos")) return lanewise([](float a) { return std::cos(a); });
  if (m.is("tanh")) return lanewise([](float a) { return std::tanh(a); });
  return nullptr;
}

void integer_to_integer(Warp& warp, const Instruction& in, Mask lanes) {
  const Lanes& source = warp.read(in.operands[1]);
  const Word from_mask = in.source_type.mask(), from_sign = in.source_type.sign_bit();
  const Word to_mask = in.type.mask(), to_sign = in.type.sign_bit();
  fill_lanes(warp.write(in.operands[0]), lanes, [&](int lane) {
    const Word value = ((source[lane] & from_mask) ^ from_sign) - from_sign;
    return ((value & to_mask) ^ to_sign) - to_sign;
  });
}

/// The handler for `convert(instruction, word)`, for conversions that are seldom in a hot loop.
template <auto convert>
void convert_lanes(Warp& warp, const Instruction& in, Mask lanes) {
  for_lanes(lanes, [&](int lane) {
    warp.write(in.operands[0])[lane] = convert(in, warp.read(in.operands[1])[lane]);
  });
}

Word saturating(const Instruction& in, Word word) {
  return saturate(in.type, exact(in.source_type, word));
}

template <class T>
Word integer_to_float(const Instruction& in, Word word) {
  const Word value = in.source_type.extend(word);
  return to_word(in.source_type.is_signed() ? T(S64(value)) : T(value));
}

// To a whole number, in the present rounding mode.
template <class T>
Word rounded(const Instruction& in, Word word) {
  const T value = std::nearbyint(from_word<T>(word));
  if (in.type.is_float()) return to_word(value);
  // NaN gives 0, or the top bit alone if either side has 64 bits.
  if (std::isnan(value)) {
    return sizeof(T) == 8 || in.type.bytes == 8 ? in.type.extend(Word{1} << (in.type.bits() - 1))
                                                : 0;
  }
  constexpr T beyond_any_integer = 0x1p65;
  return saturate(in.type, S128(std::clamp(value, -beyond_any_integer, beyond_any_integer)));
}

Handler decode_float_conversion(Mnemonic& m, const Instruction& in) {
  const bool to_single = in.type == type_of<float>;
  const bool from_single = in.source_type == type_of<float>;
  if (in.source_type.is_integer()) {
    return to_single ? convert_lanes<integer_to_float<float>>
                     : convert_lanes<integer_to_float<double>>;
  }
  if (const int mode = m.take_one_of({".rni", ".rzi", ".rmi", ".rpi"}); mode >= 0) {
    m.add(std::array{".rn", ".rz", ".rm", ".rp"}[mode]);
    return from_single ? convert_lanes<rounded<float>> : convert_lanes<rounded<double>>;
  }
  if (in.type == in.source_type) return lanewise([](Word a) { return a; });
  return to_single ? lanewise([](double a) { return float(a); })
                   : lanewise([](float a) { return double{a}; });
}

}  // namespace

Handler with_float_modifiers(Mnemonic& m, Instruction& in, Handler plain) {
  constexpr std::array<U32, 5> roundings{FE_TONEAREST, FE_TONEAREST, FE_TOWARDZERO, FE_DOWNWARD,
                                         FE_UPWARD};
  in.detail = roundings[m.take_one_of({".rn", ".rz", ".rm", ".rp"}) + 1];
  const int modes = (m.take(".ftz") ? flushes : 0) | (m.take(".sat") ? saturates : 0);
  if (plain == nullptr || (modes == 0 && in.detail == FE_TONEAREST)) return plain;
  in.mode |= modes;
  in.inner = plain;
  return run_with_modifiers;
}

Handler decode_float(Mnemonic& m, Instruction& in) {
  return with_float_modifiers(m, in, decode_plain(m, in));
}

Handler decode_conversion(Mnemonic& m, Instruction& in) {
  if (in.type.is_integer() && in.source_type.is_integer()) {
    return m.take(".sat") ? convert_lanes<saturating> : integer_to_integer;
  }
  return with_float_modifiers(m, in, decode_float_conversion(m, in));
}

}  // namespace gpusim
