#include "values.hpp"

#include "errors.hpp"
#include "kernel.hpp"

#include <bit>
#include <complex>
#include <utility>

namespace dioid::graphblas {
namespace {

static_assert(std::endian::native == std::endian::little,
              "a cell must begin with the bytes of the integer that it holds");

bool keeps_bits(Domain from, Domain to) {
  if (!from.is_plain() || !to.is_plain()) return from.kind == to.kind && from.boxed == to.boxed;
  if (from.kind == to.kind) return from.spare_bits >= to.spare_bits;
  if (from.is_real() || to.is_real()) return false;
  return to.spare_bits == 0 || (!from.is_signed() && from.spare_bits > to.spare_bits);
}

/// Whether an array of C's values is also an array of stored ones.
bool is_stored_as_is(const Type& type, const void* array) {
  return type.size == type.domain.width() &&
         reinterpret_cast<std::uintptr_t>(array) % type.size == 0;
}

/// Turns a cell into an operand of a user's function, and returns its address.
const void* as_argument(const Type& type, Cell& cell) {
  if (type.domain.boxed) return bytes_of(cell);
  cell = type.domain.as_argument(cell);
  return &cell;
}

}  // namespace

Cast::Cast(Domain from, Domain to, Boxes* home)
    : from_(from), to_(to), changes_(!keeps_bits(from, to)) {
  if (changes_ && to.boxed) boxes_ = home ? home : &Call::scratch(sizeof(GxB_FC64_t));
}

Cell Cast::with_complex(Cell x) const {
  constexpr Domain real = Domain::of<double>();
  GxB_FC64_t z;
  if (from_.kind != Kind::complex) {
    z = real_of(Cast(from_, real)(x));
  } else if (from_.boxed) {
    std::memcpy(static_cast<void*>(&z), bytes_of(x), sizeof z);
  } else {
    z = std::bit_cast<GxB_FC32_t>(x);
  }
  if (to_.kind == Kind::boolean) return z != 0.0;
  if (to_.kind != Kind::complex) return Cast(real, to_)(cell_of(z.real()));
  return to_.boxed ? boxes_->copy(reinterpret_cast<Cell>(&z)) : std::bit_cast<Cell>(GxB_FC32_t(z));
}

const Type& resolve(const Type* given, const Type& expected) {
  require(given || expected.is_user() || follows_suitesparse, GrB_DOMAIN_MISMATCH,
          "a value of a user-defined type cannot be cast to a predefined one");
  return given ? *given : expected;
}

Cell load(const Type& type, const void* value) {
  const Domain domain = type.domain;
  if (domain.boxed) return reinterpret_cast<Cell>(value);
  return with_width(domain, [&]<class W>(W bits) -> Cell {
    // A copy of constant size needs no call.
    sizeof bits <= 2 || type.size == sizeof bits ? std::memcpy(&bits, value, sizeof bits)
                                                 : std::memcpy(&bits, value, type.size);
    return domain.kind == Kind::boolean ? bits != 0 : domain.widen(bits);
  });
}

void save(const Type& type, Cell cell, void* value) {
  if (type.domain.boxed) return void(std::memmove(value, bytes_of(cell), type.size));
  with_width(type.domain, [&]<class W>(W bits) {
    bits = type.domain.narrow<W>(cell);
    sizeof bits <= 2 || type.size == sizeof bits ? std::memcpy(value, &bits, sizeof bits)
                                                 : std::memcpy(value, &bits, type.size);
  });
}

Elements condensed(Elements elements, Count count) {
  if (!elements.array || count == 0) return elements;
  const bool equal = std::memcmp(elements.array, elements.from(1).array,
                                 (count - 1) * elements.domain.width()) == 0;
  return equal ? Elements{elements.domain, nullptr, elements[0]} : elements;
}

Loaded converted(Elements elements, Count count, Domain to) {
  if (count == 0) return {{to}};
  if (!elements.array) return {{to, nullptr, Cast(elements.domain, to)(elements.uniform)}};
  Buffer<std::byte> memory(count * to.width());
  Kernel(casting(elements.domain, to)).run(count, {memory.data()}, {elements});
  return {{to, memory.data()}, std::move(memory)};
}

Loaded narrowed(std::span<const Cell> cells, Domain domain) {
  return converted(condensed({domain.widened(), cells.data()}, cells.size()), cells.size(), domain);
}

Loaded load(const Type& from, const void* values, Count count, const Type& to) {
  Loaded given{{from.domain, values}};
  if (from.code == GrB_BOOL_CODE) {
    // A bool is read as a byte, since a serialized one may hold anything.
    given = converted({Domain::of<std::uint8_t>(), values}, count, from.domain);
  } else if (!is_stored_as_is(from, values)) {
    given.memory = Buffer<std::byte>(count * from.domain.width());
    given.array = given.memory.data();
    with_width(from.domain, [&]<class W>(W) {
      auto* out = reinterpret_cast<W*>(given.memory.data());
      const auto* bytes = static_cast<const std::byte*>(values);
      for (Count e = 0; e < count; ++e) {
        out[e] = from.domain.narrow<W>(load(from, bytes + e * from.size));
      }
    });
  }
  return &from == &to ? std::move(given) : converted(given, count, to.domain);
}

void save(Elements elements, Count count, const Type& to, void* values) {
  if (is_stored_as_is(to, values)) {
    return Kernel(casting(elements.domain, to.domain)).run(count, {values}, {elements});
  }
  const Cast cast(elements.domain, to.domain);
  auto* bytes = static_cast<std::byte*>(values);
  for (Count e = 0; e < count; ++e) save(to, cast(elements[e]), bytes + e * to.size);
}

Cell Binary::call(Cell x, Cell y) const {
  if (!user) return boxes->copy(x);
  const Type& type = *user->result;
  // For its types of short arrays, python-graphblas writes 56 bytes or more. SuiteSparse has room.
  alignas(std::max_align_t) std::byte room[128];
  const Cell box = type.domain.boxed ? boxes->take() : 0;
  user->call(type.size < sizeof room ? room : bytes_of(box), as_argument(*user->first, x),
             user->second ? as_argument(*user->second, y) : nullptr);
  if (consumes) {
    boxes->give_back(x);
    boxes->give_back(y);
  }
  if (box && type.size < sizeof room) std::memcpy(bytes_of(box), room, type.size);
  return box ? box : load(type, room);
}

Binary Binary::reversed() const {
  Binary other = *this;
  if (code == Opcode::first || code == Opcode::second) {
    other.code = code == Opcode::first ? Opcode::second : Opcode::first;
  } else if (code != Opcode::plus && code != Opcode::times && code != Opcode::one) {
    other.swapped = !swapped;
    other.plain = false;
    return other;
  }
  std::swap(other.first, other.second);
  return other;
}

Binary bind(const Operator& op, const Type& first, const Type& second, const Type& result,
            Boxes* home) {
  if (op.swapped) {
    Operator straight = op;
    straight.swapped = false;
    Binary bound = bind(straight, second, first, result, home).reversed();
    bound.user = &op;
    return bound;
  }
  Binary bound;
  bound.code = op.code == Opcode::any ? Opcode::second : op.code;
  bound.domain = (op.first ? op.first : op.second ? op.second : op.result)->domain;
  const Domain x = op.first ? first.domain : Domain::of<std::int64_t>();
  const Domain y = op.second ? op.second->domain : bound.domain;
  // An operand that is not read needs no cast, and may have any type.
  bound.first = {bound.ignores_first() ? bound.domain : x, bound.domain};
  bound.second = {bound.ignores_second() || !op.second ? y : second.domain, y};
  bound.result = {compares(op.code) ? Domain::of<bool>() : op.result->domain, result.domain, home};
  const bool casts = bound.first.changes() || bound.second.changes() || bound.result.changes();
  bound.plain = op.code != Opcode::call && !casts;
  bound.user = &op;
  if (op.result->domain.boxed) {
    bound.boxes = home && op.result == &result ? home : &Call::scratch(op.result->size);
  }
  const bool is_word = op.result->size == sizeof(Cell) || op.result->size == sizeof(float);
  if (!casts && op.takes_two() && is_word && op.first == op.result && op.second == op.result) {
    bound.direct = reinterpret_cast<GxB_binary_function>(op.function);
  }
  return bound;
}

Unary casting(Domain from, Domain to, Boxes* home) {
  Unary f;
  f.op.code = home && from == to ? Opcode::call : Opcode::first;
  f.op.domain = from;
  f.op.first = f.op.second = {from, from};
  f.op.result = {from, to, home};
  f.op.plain = false;
  f.op.boxes = home;
  return f;
}

}  // namespace dioid::graphblas
