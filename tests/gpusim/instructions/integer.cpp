// Integer arithmetic. Where the low bits of a result depend only on the low bits of the operands,
// one 64-bit handler serves every type.

#include <algorithm>

#include "instructions/lanewise.hpp"

namespace gpusim {
namespace {

enum IntegerMode : std::uint8_t {
  carry_in = 1,
  carry_out = 2,
  subtracts = 4,
  multiplies = 8,
  high_half = 16
};

template <class T>
Word high_product(T a, T b) {
  return Word(U128(a) * U128(b) >> 8 * sizeof(T));
}

// add, sub and mad with the carry flag.
void with_carry(Warp& warp, const Instruction& in, Mask lanes) {
  const Type type = in.type;
  const Mask carries = (in.mode & carry_in) != 0 ? warp.test(carry_flag) : 0;
  const Mask overflows = lanes_where(lanes, [&](int lane) {
    const auto source = [&](int i) { return warp.read(in.operands[i])[lane]; };
    Word left = source(1);
    if ((in.mode & multiplies) != 0) {
      const U128 product = U128(exact(type, left)) * U128(exact(type, source(2)));
      left = Word(product >> ((in.mode & high_half) != 0 ? type.bits() : 0));
    }
    const U128 right = U128{source(in.count - 1) & type.mask()} + U128{has(carries, lane)};
    left &= type.mask();
    const U128 total = (in.mode & subtracts) != 0 ? left - right : left + right;
    warp.write(in.operands[0])[lane] = Word(total);
    return total > type.mask();
  });
  if ((in.mode & carry_out) != 0) warp.set(carry_flag, lanes, overflows);
}

Handler decode_carry(Mnemonic& m, Instruction& in) {
  if (m.is("addc") || m.is("subc") || m.is("madc")) in.mode |= carry_in;
  if (m.take(".cc")) in.mode |= carry_out;
  if (in.mode == 0) return nullptr;
  if (m.opcode().starts_with("sub")) in.mode |= subtracts;
  if (m.opcode().starts_with("mad")) in.mode |= multiplies;
  if (m.take_one_of({".lo", ".hi"}) == 1) in.mode |= high_half;
  return with_carry;
}

// A GPU gives an unspecified value for these, which is never what a kernel meant.
void refuse_zero_divisor(Warp& warp, const Instruction& in, Mask lanes) {
  const Lanes& divisor = warp.read(in.operands[2]);
  for_lanes(lanes, [&](int lane) {
    if ((divisor[lane] & in.type.mask()) == 0) warp.fault(in, lane, "integer division by zero");
  });
  in.inner(warp, in, lanes);
}

Handler decode_division(const Mnemonic& m, Instruction& in) {
  // The host traps on the least value divided by -1; a GPU wraps.
  const auto quotient = []<class T>(T a, T b) {
    return std::is_signed_v<T> && b == T(-1) ? T(-Word(a)) : T(a / b);
  };
  const auto remainder = []<class T>(T a, T b) {
    return std::is_signed_v<T> && b == T(-1) ? T{0} : T(a % b);
  };
  in.inner =
      m.is("div") ? lanewise(integers, in.type, quotient) : lanewise(integers, in.type, remainder);
  return in.inner != nullptr ? refuse_zero_divisor : nullptr;
}

Handler decode_multiply(Mnemonic& m, Type type) {
  constexpr Types<std::uint16_t, U32, std::int16_t, S32> narrow;
  if (m.take(".wide"))
    return lanewise(narrow, type, []<class T>(T a, T b) { return Word(a) * Word(b); });
  if (m.take(".hi"))
    return lanewise(integers, type, []<class T>(T a, T b) { return high_product(a, b); });
  m.take(".lo");
  if (type.bytes <= 4) return lanewise([](U32 a, U32 b) { return Word{a} * b; });
  return lanewise([](Word a, Word b) { return a * b; });
}

Handler decode_multiply_add(Mnemonic& m, Type type) {
  constexpr Types<std::uint16_t, U32, std::int16_t, S32> narrow;
  if (m.take(".wide")) {
    return lanewise(narrow, type, []<class T>(T a, T b, Word c) { return Word(a) * Word(b) + c; });
  }
  if (m.take(".hi")) {
    return lanewise(integers, type,
                    []<class T>(T a, T b, Word c) { return high_product(a, b) + c; });
  }
  m.take(".lo");
  if (type.bytes <= 4) return lanewise([](U32 a, U32 b, Word c) { return Word{a} * b + c; });
  return lanewise([](Word a, Word b, Word c) { return a * b + c; });
}

Handler decode_multiply_24(Mnemonic& m, Type type) {
  constexpr Types<U32, S32> types;
  if (m.take(".hi")) {
    return lanewise(types, type,
                    []<class T>(T a, T b) { return S64{T(a << 8) >> 8} * (T(b << 8) >> 8) >> 16; });
  }
  m.take(".lo");
  return lanewise(types, type,
                  []<class T>(T a, T b) { return S64{T(a << 8) >> 8} * (T(b << 8) >> 8); });
}

}  // namespace

Handler decode_integer(Mnemonic& m, Instruction& in) {
  const Type type = in.type;
  if (const Handler handler = decode_carry(m, in)) return handler;
  if (m.is("add")) {
    if (!m.take(".sat")) return lanewise([](Word a, Word b) { return a + b; });
    return lanewise([](S32 a, S32 b) { return saturate(type_of<S32>, S64{a} + b); });
  }
  if (m.is("sub")) {
    if (!m.take(".sat")) return lanewise([](Word a, Word b) { return a - b; });
    return lanewise([](S32 a, S32 b) { return saturate(type_of<S32>, S64{a} - b); });
  }
  if (m.is("mul")) return decode_multiply(m, type);
  if (m.is("mad")) return decode_multiply_add(m, type);
  if (m.is("mul24")) return decode_multiply_24(m, type);
  if (m.is("div") || m.is("rem")) return decode_division(m, in);
  if (m.is("neg")) return lanewise([](Word a) { return -a; });
  if (m.is("abs")) {
    constexpr Types<std::int16_t, S32, S64> types;
    return lanewise(types, type, []<class T>(T a) { return a < 0 ? -Word(a) : Word(a); });
  }
  if (m.is("min")) return lanewise(integers, type, []<class T>(T a, T b) { return a < b ? a : b; });
  if (m.is("max")) return lanewise(integers, type, []<class T>(T a, T b) { return a > b ? a : b; });
  if (m.is("sad")) {
    return lanewise(integers, type, []<class T>(T a, T b, Word c) {
      return c + Word(std::max(a, b)) - Word(std::min(a, b));
    });
  }
  return nullptr;
}

}  // namespace gpusim
