// Moves, comparisons, selection and Boolean operations.

#include <cmath>
#include <functional>

#include "instructions/lanewise.hpp"

namespace gpusim {
namespace {

// The two lowest bits belong to with_float_modifiers.
enum LogicMode : std::uint8_t { inverts = 4, with_and = 8, with_or = 16, with_xor = 32 };

void deliver(Warp& warp, const Instruction& in, Mask lanes, Mask truth) {
  if ((in.mode & inverts) != 0) truth = ~truth;
  Mask opposite = ~truth;
  if (in.count == 4) {
    const Mask c = warp.test(in.operands[3]);
    for (Mask* result : {&truth, &opposite}) {
      *result = (in.mode & with_and) != 0  ? *result & c
                : (in.mode & with_or) != 0 ? *result | c
                                           : *result ^ c;
    }
  }
  if (in.operands[0].bank == Bank::predicate) {
    warp.set(in.operands[0], lanes, truth);
  } else {
    const Word yes = in.type.is_float() ? to_word(1.0F) : ~Word{0};
    for_lanes(lanes,
              [&](int lane) { warp.write(in.operands[0])[lane] = has(truth, lane) ? yes : 0; });
  }
  warp.set(in.second, lanes, opposite);
}

template <class T, class Relation>
void compare(Warp& warp, const Instruction& in, Mask lanes) {
  const Lanes& a = warp.read(in.operands[1]);
  const Lanes& b = warp.read(in.operands[2]);
  const auto holds = [&](int lane) {
    return Relation{}(from_word<T>(a[lane]), from_word<T>(b[lane]));
  };
  deliver(warp, in, lanes, lanes_where(lanes, holds));
}

template <class... Ts, class Relation>
Handler comparison(Types<Ts...> types, Type type, Relation) {
  return for_type(types, type, []<class T>() -> Handler { return compare<T, Relation>; });
}

// Every comparison is one of five relations, perhaps with its operands swapped or its result
// inverted.
Handler decode_relation(Mnemonic& m, Instruction& in) {
  constexpr Types<std::uint16_t, U32, Word, std::int16_t, S32, S64, float, double> numbers;
  const Type type = in.source_type;
  const auto take = [&](std::initializer_list<std::string_view> plain, std::string_view inverse) {
    if (m.take_one_of(plain) >= 0) return true;
    if (!m.take(inverse)) return false;
    in.mode |= inverts;
    return true;
  };
  const auto swapped = [&](bool taken) {
    if (taken) std::swap(in.operands[1], in.operands[2]);
    return taken;
  };
  if (take({".eq"}, type.is_float() ? ".neu" : ".ne"))
    return comparison(numbers, type, std::equal_to{});
  if (take({".lt", ".lo"}, ".geu") || swapped(take({".gt", ".hi"}, ".leu"))) {
    return comparison(numbers, type, std::less{});
  }
  if (take({".le", ".ls"}, ".gtu") || swapped(take({".ge", ".hs"}, ".ltu"))) {
    return comparison(numbers, type, std::less_equal{});
  }
  if (take({".ne"}, ".equ"))
    return comparison(floats, type, [](auto a, auto b) { return a < b || a > b; });
  if (take({".nan"}, ".num")) {
    return comparison(floats, type, [](auto a, auto b) { return std::isunordered(a, b); });
  }
  return nullptr;
}

Handler decode_comparison(Mnemonic& m, Instruction& in) {
  const int combination = m.take_one_of({".and", ".or", ".xor"});
  if (combination >= 0) in.mode |= with_and << combination;
  return with_float_modifiers(m, in, decode_relation(m, in));
}

template <class T>
void test_class(Warp& warp, const Instruction& in, Mask lanes) {
  warp.set(in.operands[0], lanes, lanes_where(lanes, [&](int lane) {
             const int kind = std::fpclassify(from_word<T>(warp.read(in.operands[1])[lane]));
             const std::array answers{kind != FP_INFINITE && kind != FP_NAN,
                                      kind == FP_INFINITE,
                                      kind != FP_NAN,
                                      kind == FP_NAN,
                                      kind == FP_NORMAL || kind == FP_ZERO,
                                      kind == FP_SUBNORMAL};
             return answers[in.mode];
           }));
}

Handler decode_class_test(Mnemonic& m, Instruction& in) {
  const int question =
      m.take_one_of({".finite", ".infinite", ".number", ".notanumber", ".normal", ".subnormal"});
  if (question < 0) return nullptr;
  in.mode = question;
  return for_type(floats, in.type, []<class T>() -> Handler { return test_class<T>; });
}

void select(Warp& warp, const Instruction& in, Mask lanes) {
  const Lanes& a = warp.read(in.operands[1]);
  const Lanes& b = warp.read(in.operands[2]);
  const Word truth = warp.test(in.operands[3]);
  fill_lanes(warp.write(in.operands[0]), lanes, [&](int lane) {
    const Word take_a = -Word((truth & lane_bits[lane]) != 0);
    return (a[lane] & take_a) | (b[lane] & ~take_a);
  });
}

void pack(Warp& warp, const Instruction& in, Mask lanes) {
  const int bits = in.type.bits() / (in.count - 1);
  for_lanes(lanes, [&](int lane) {
    Word whole = 0;
    for (int i = 1; i < in.count; ++i)
      whole |= (warp.read(in.operands[i])[lane] & low_bits(bits)) << (i - 1) * bits;
    warp.write(in.operands[0])[lane] = whole;
  });
}

void unpack(Warp& warp, const Instruction& in, Mask lanes) {
  const int bits = in.type.bits() / in.width;
  for_lanes(lanes, [&](int lane) {
    const Word whole = warp.read(in.operands[in.width])[lane];
    for (int i = 0; i < in.width; ++i) warp.write(in.operands[i])[lane] = whole >> i * bits;
  });
}

template <class Operation>
void on_predicates(Warp& warp, const Instruction& in, Mask lanes) {
  warp.set(in.operands[0], lanes,
           Operation{}(warp.test(in.operands[1]), warp.test(in.operands[in.count - 1])));
}

template <class Operation>
Handler bitwise(const Instruction& in) {
  if (in.type.family == Type::predicate) return on_predicates<Operation>;
  return lanewise([](Word a, Word b) { return Operation{}(a, b); });
}

}  // namespace

Handler decode_logic(Mnemonic& m, Instruction& in) {
  if (in.type.family == Type::predicate && (m.is("mov") || m.is("not"))) {
    const auto complement = [](Mask a, Mask) { return ~a; };
    return m.is("mov") ? on_predicates<std::bit_and<>> : on_predicates<decltype(complement)>;
  }
  if (m.is("mov"))
    return in.width > 1 ? unpack : in.count > 2 ? pack : lanewise([](Word a) { return a; });
  if (m.is("setp") || m.is("set")) return decode_comparison(m, in);
  if (m.is("selp")) return select;
  if (m.is("and")) return bitwise<std::bit_and<>>(in);
  if (m.is("or")) return bitwise<std::bit_or<>>(in);
  if (m.is("xor")) return bitwise<std::bit_xor<>>(in);
  if (m.is("not")) return lanewise([](Word a) { return ~a; });
  if (m.is("cnot")) return lanewise(integers, in.type, []<class T>(T a) { return a == 0; });
  if (m.is("testp")) return decode_class_test(m, in);
  if (m.is("slct")) {
    return lanewise(Types<S32, float>{}, in.source_type,
                    []<class T>(Word a, Word b, T c) { return c >= 0 ? a : b; });
  }
  return nullptr;
}

}  // namespace gpusim
