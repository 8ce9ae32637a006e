#include "kernel.hpp"

#include "values.hpp"

#include <dioid/cpu/team.hpp>

#include <algorithm>

namespace dioid::graphblas {
namespace {

/// The values in a block. The few blocks of a pass fit the first cache together.
constexpr Count block_size = 256;

using Room = std::array<Cell, block_size>;

const void* at(const void* array, Domain domain, Count position) {
  return static_cast<const std::byte*>(array) + position * domain.width();
}

void* at(void* array, Domain domain, Count position) {
  return static_cast<std::byte*>(array) + position * domain.width();
}

class Conversion {
 public:
  explicit Conversion(const Cast& cast)
      : cast_(cast), loop_(is_needed() ? cast_loop(cast.from(), cast.to()) : nullptr) {}

  bool is_needed() const { return cast_.from() != cast_.to(); }

  void operator()(void* to, const void* from, Count count) const {
    if (loop_) return loop_(to, from, count);
    const Elements values{cast_.from(), from};
    with_width(cast_.to(), [&]<class W>(W) {
      for (Count k = 0; k < count; ++k) {
        static_cast<W*>(to)[k] = cast_.to().narrow<W>(cast_(values[k]));
      }
    });
  }

 private:
  const Cast& cast_;
  CastLoop* loop_;
};

/// The addresses that a C function gets for the values in a block.
class Arguments {
 public:
  Arguments(const void* block, Domain domain)
      : bytes_(static_cast<const std::byte*>(block)),
        width_(domain.width()),
        boxed_(domain.boxed) {}

  const void* operator[](Count k) const {
    return boxed_ ? bytes_of(reinterpret_cast<const Cell*>(bytes_)[k]) : bytes_ + k * width_;
  }

 private:
  const std::byte* bytes_;
  std::size_t width_;
  bool boxed_;
};

/// The order of its terms does not matter.
bool is_commutative_monoid(const Binary& add) {
  const Opcode code = add.code;
  return code == Opcode::plus || code == Opcode::times || code == Opcode::min ||
         code == Opcode::max || (code >= Opcode::bit_or && code <= Opcode::bit_xnor);
}

}  // namespace

/// One operand's blocks, as the operator takes them.
class Kernel::Input {
 public:
  Input(const Operand& operand, const Cast& cast, Count most)
      : operand_(operand), from_(cast.from()), convert_(cast) {
    if (operand.values.array) return;
    with_width(cast.to(), [&]<class W>(W) {
      std::fill_n(reinterpret_cast<W*>(cast_.data()), std::min(most, block_size),
                  cast.to().narrow<W>(cast(operand.values.uniform)));
    });
  }

  const void* read(Count first, Count count) {
    const void* array = operand_.values.array;
    if (!array) return cast_.data();
    if (!operand_.list) return cast(at(array, from_, first), count);
    with_width(from_, [&, list = operand_.list + first]<class W>(W) {
      auto* out = reinterpret_cast<W*>(gathered_.data());
      for (Count k = 0; k < count; ++k) out[k] = static_cast<const W*>(array)[list[k]];
    });
    return cast(gathered_.data(), count);
  }

  const void* cast(const void* block, Count count) {
    if (!convert_.is_needed()) return block;
    convert_(cast_.data(), block, count);
    return cast_.data();
  }

 private:
  Operand operand_;
  Domain from_;
  Conversion convert_;
  Room gathered_;
  Room cast_;
};

/// One thread's part of a run.
class Kernel::Pass {
 public:
  Pass(const Kernel& kernel, Count most, const Operand& x, const Operand& y, Places places)
      : f_(kernel.f_),
        loop_(kernel.loop_),
        places_(places),
        x_(x, f_.op.first, most),
        y_(y, f_.op.second, most),
        convert_(f_.op.result) {}

  void write(Destination out, Count first, Count count) {
    const Domain domain = f_.op.result.to();
    void* direct = out.list ? nullptr : at(out.array, domain, first);
    // A user's function may write part of its result before it has read its operands.
    const bool in_place = direct && loop_ && !convert_.is_needed();
    const void* z = compute(in_place ? direct : computed_.data(), first, count);
    if (convert_.is_needed()) {
      void* cast = direct ? direct : cast_.data();
      convert_(cast, z, count);
      z = cast;
    }
    if (direct) return z == direct ? void() : void(std::memcpy(direct, z, count * domain.width()));
    with_width(domain, [&, list = out.list + first]<class W>(W) {
      auto* array = static_cast<W*>(out.array);
      for (Count k = 0; k < count; ++k) array[list[k]] = static_cast<const W*>(z)[k];
    });
  }

 private:
  /// The results, which are in `z` unless they are an operand.
  const void* compute(void* z, Count first, Count count) {
    if (f_.source != Source::value) locate(first, count);
    const void* x =
        f_.reads_value() ? x_.read(first, count) : x_.cast(part_of_places(count), count);
    const void* y = y_.read(first, count);
    if (f_.op.code == Opcode::first) return x;
    if (f_.op.code == Opcode::second) return y;
    loop_ ? loop_(z, x, y, count) : call_each(z, x, y, count);
    return z;
  }

  void locate(Count first, Count count) {
    const auto fill = [&](Room& out, const Index* list, Count start, Count step, const Key* keys) {
      if (list) std::copy_n(list + first, count, out.data());
      for (Count k = 0; !list && k < count; ++k) out[k] = static_cast<Cell>(start + k * step);
      for (Count k = 0; keys && k < count; ++k) out[k] = static_cast<Cell>(keys[out[k]]);
    };
    fill(f_.flipped ? j_ : i_, places_.rows, f_.line, 0, f_.row_keys);
    fill(f_.flipped ? i_ : j_, places_.columns, first, 1, f_.column_keys);
  }

  const void* part_of_places(Count count) {
    if (f_.source == Source::row) return i_.data();
    for (Count k = 0; f_.source == Source::diagonal && k < count; ++k) j_[k] -= i_[k];
    return j_.data();
  }

  void call_each(void* z, const void* x, const void* y, Count count) const {
    const Binary& op = f_.op;
    const Domain domain = op.result.from();
    if (domain.boxed) {
      op.boxes->take({static_cast<Cell*>(z), count});
    } else if (op.user->result->size < domain.width()) {
      std::memset(z, 0, count * domain.width());
    }
    const auto each = [&, out = Arguments(z, domain), a = Arguments(x, op.first.to()),
                       b = Arguments(y, op.second.to())](auto call) {
      for (Count k = 0; k < count; ++k) call(const_cast<void*>(out[k]), a[k], b[k], k);
    };
    using In = const void*;
    if (!op.user) {
      each([&](void* out, In a, In, Count) { std::memcpy(out, a, op.boxes->value_bytes()); });
    } else if (f_.source == Source::whole_entry) {
      const auto function = reinterpret_cast<GxB_index_unary_function>(op.user->function);
      each([&](void* out, In a, In b, Count k) { function(out, a, i_[k], j_[k], b); });
    } else {
      each([user = *op.user](void* out, In a, In b, Count) { user.call(out, a, b); });
    }
  }

  const Unary& f_;
  OperatorLoop* loop_;
  Places places_;
  Input x_;
  Input y_;
  Conversion convert_;
  Room computed_;
  Room cast_;
  Room i_;
  Room j_;
};

Kernel::Kernel(const Unary& f) : f_(f), loop_(operator_loop(f.op.code, f.op.domain)) {}

bool Kernel::is_harmless() const {
  const Binary& op = f_.op;
  const auto is_plain = [](const Cast& cast) {
    return cast.from().is_plain() && cast.to().is_plain();
  };
  return op.code != Opcode::call && is_plain(op.first) && is_plain(op.second) &&
         is_plain(op.result);
}

void Kernel::run(Count count, Destination out, const Operand& x, const Operand& y,
                 Places places) const {
  if (count == 0) return;
  const Operand unread;
  const Operand& left = f_.op.ignores_first() || !f_.reads_value() ? unread : x;
  const Operand& right = f_.op.ignores_second() ? unread : y;
  const Operand& a = f_.op.swapped ? right : left;
  const Operand& b = f_.op.swapped ? left : right;
  const auto is_as_stored = [](const void* array, const Index* list, const Cast& cast) {
    return array && !list && cast.from() == cast.to();
  };
  const bool is_plain_loop = loop_ && !reads_places() &&
                             is_as_stored(out.array, out.list, f_.op.result) &&
                             is_as_stored(a.values.array, a.list, f_.op.first) &&
                             is_as_stored(b.values.array, b.list, f_.op.second);
  detail::cpu::Ranges(count, is_harmless() ? 1 : 4).run([&](std::size_t, Count first, Count last) {
    if (is_plain_loop) {
      return loop_(at(out.array, result(), first), a.values.from(first).array,
                   b.values.from(first).array, last - first);
    }
    Pass pass(*this, last - first, a, b, places);
    for (; first < last; first += block_size) {
      pass.write(out, first, std::min(block_size, last - first));
    }
  });
}

Cell Kernel::fold_part(Count first, Count last, Elements terms) const {
  const Binary add = f_.op.on_sums();
  const Cast& cast = f_.op.first;
  if (!is_commutative_monoid(add) || last - first < 2 * block_size) {
    Cell sum = cast(terms[first]);
    while (++first < last) sum = add(sum, cast(terms[first]));
    return sum;
  }
  Input input({terms}, cast, block_size);
  Room sums;
  std::memcpy(sums.data(), input.read(first, block_size), block_size * add.domain.width());
  while ((first += block_size) < last) {
    const Count count = std::min(block_size, last - first);
    loop_(sums.data(), sums.data(), input.read(first, count), count);
  }
  for (Count half = block_size / 2; half > 0; half /= 2) {
    loop_(sums.data(), sums.data(), at(sums.data(), add.domain, half), half);
  }
  return Elements{add.domain, sums.data()}[0];
}

Cell Kernel::fold(Count count, Elements terms) const {
  const detail::cpu::Ranges ranges(count);
  Array<Cell> sums(ranges.count());
  Array<std::uint8_t> has_terms(ranges.count());
  ranges.run([&](std::size_t part, Count first, Count last) {
    has_terms[part] = first < last;
    if (first < last) sums[part] = fold_part(first, last, terms);
  });
  const Binary add = f_.op.on_sums();
  for (std::size_t part = 1; part < sums.size(); ++part) {
    if (has_terms[part]) sums[0] = add(sums[0], sums[part]);
  }
  return sums[0];
}

}  // namespace dioid::graphblas
