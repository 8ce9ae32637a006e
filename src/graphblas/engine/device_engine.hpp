// The engine on the GPU, written once for both layouts. A GPU waits for its memory anyway, so its
// kernels choose the operator and the casts for each entry.
#pragma once

#include "products.hpp"

#include <dioid/ops/elementwise.hpp>
#include <dioid/ops/reduce.hpp>

namespace dioid::graphblas {

template <>
inline detail::VectorMask<Cuda> line_mask<Cuda>(Mask mask, Index line) {
  if (!mask.block) return {};
  return mask_from(parts_of<Vector<Cell, Cuda>>(*mask.block)[line], mask);
}

template <>
inline detail::MatrixMask<Cuda> grid_mask<Cuda>(Mask mask) {
  if (!mask.block) return {};
  return mask_from(parts_of<Matrix<Cell, Cuda>>(*mask.block)[0], mask);
}

/// An operator as the monoid of `total`, which never asks for an identity.
struct Folding : Binary {
  using Domain = Cell;
};

template <class C>
class DeviceEngine final : public Engine {
  static constexpr bool by_lines = detail::is_vector<C>;

 public:
  BlockPtr empty(Domain domain, Shape shape) const override {
    if constexpr (by_lines) {
      return Parts<C>::make(domain, shape.rows, [=](Index) { return C(shape.columns); });
    } else {
      return Parts<C>::of(domain, C(shape.rows, shape.columns));
    }
  }

  BlockPtr filled(Domain domain, Shape shape, Cell value, Mask mask) const override {
    return Parts<C>::make(domain, by_lines ? shape.rows : 1, [&](Index p) {
      const auto entries = allowed_by(mask_of(mask, p), shape);
      if constexpr (by_lines) {
        return detail::VectorData<Cell, Cuda>::uniform(entries, value);
      } else {
        return detail::Csr<Cell, Cuda>{entries, nullptr, value};
      }
    });
  }

  BlockPtr restricted(const Block& x, Mask mask) const override {
    return each(x.domain, x, mask,
                [](const C& part, auto& allowed, Index) { return within(allowed, part); });
  }

  BlockPtr applied(const Unary& f, const Block& x, Mask mask) const override {
    return each(f.op.result.to(), x, mask, [&](const C& part, auto& allowed, Index p) {
      if (f.source != Source::value)
        return C(detail::applied(at_line(f, p), data_of(part), allowed));
      if (uniform_of(part) || f.op.ignores_first()) {
        return within(allowed, with_value(part, f.op(uniform_of(part).value_or(0), f.scalar)));
      }
      return keeps_cells(f) ? within(allowed, part) : C(detail::applied(f, data_of(part), allowed));
    });
  }

  BlockPtr selected(const Unary& keep, const Block& x, Mask mask) const override {
    return each(x.domain, x, mask, [&](const C& part, auto& allowed, Index p) {
      return detail::selected(at_line(keep, p), data_of(part), allowed);
    });
  }

  BlockPtr multiplied(const Binary& op, const Block& x, const Block& y, Mask mask) const override {
    return each(op.result.to(), x, mask, [&](const C& part, auto& allowed, Index p) {
      return detail::multiplied(op, data_of(part), data_of(parts_of<C>(y)[p]), allowed);
    });
  }

  BlockPtr united(const Uniting& how, const Block& x, const Block& y, Mask mask) const override {
    const auto added = [&](const Binary& op, const Block& a, const Block& b, Mask where) {
      return each(how.both.result.to(), a, where, [&](const C& part, auto& allowed, Index p) {
        return detail::added(op, data_of(part), data_of(parts_of<C>(b)[p]), allowed);
      });
    };
    if (keeps_cells(how.left) && keeps_cells(how.right)) return added(how.both, x, y, mask);
    const Binary second;
    const BlockPtr alone =
        added(second, *applied(how.left, x, mask), *applied(how.right, y, mask), {});
    return added(second, *alone, *multiplied(how.both, x, y, mask), {});
  }

  MaybeCell total(const Binary& add, const Block& x) const override {
    const BlockPtr terms = applied(casting(x.domain, add.domain), x, {});
    const Folding fold{add.on_sums()};
    detail::Maybe<Cell> sum;
    for (const C& part : parts_of<C>(*terms)) sum.fold(fold, detail::total<Cell>(fold, part));
    return sum.present ? MaybeCell(sum.value) : std::nullopt;
  }

  BlockPtr product(const Product& semiring, const Block& left, const Block& right,
                   Mask mask) const override {
    return each(semiring.add.domain, left, mask, [&](const C& part, auto& allowed, Index) {
      return Multiplication(semiring, parts_of<Matrix<Cell, Cuda>>(right)[0], allowed).of(part);
    });
  }

  void write(Block& out, Mask mask, bool replace, const Block& result) const override {
    write_with(detail::NoAccumulator{}, out, mask, replace, result);
  }

  void accumulate(Block& out, Mask mask, bool replace, const Uniting& how,
                  const Block& result) const override {
    if (keeps_cells(how.right)) return write_with(how.both, out, mask, replace, result);
    write_with(Binary{}, out, mask, replace, *united(how, out, result, {&result}));
  }

 private:
  static auto mask_of(Mask mask, [[maybe_unused]] Index p) {
    if constexpr (by_lines) {
      return line_mask<Cuda>(mask, p);
    } else {
      return grid_mask<Cuda>(mask);
    }
  }

  static bool keeps_cells(const Unary& f) {
    return f.op.code == Opcode::first && !f.op.first.changes() && !f.op.result.changes();
  }

  template <class F>
  static BlockPtr each(Domain domain, const Block& x, Mask mask, F f) {
    const auto& parts = parts_of<C>(x);
    return Parts<C>::make(domain, parts.size(), [&](Index p) {
      auto allowed = mask_of(mask, p);
      return f(parts[p], allowed, p);
    });
  }

  template <class Accum>
  static void write_with(Accum accum, Block& out, Mask mask, bool replace, const Block& result) {
    for (Index p = 0; p < parts_of<C>(out).size(); ++p) {
      auto target = output(parts_of<C>(out)[p], mask_of(mask, p), replace);
      detail::write(target, accum, entries_of(parts_of<C>(result)[p]));
    }
  }
};

}  // namespace dioid::graphblas
