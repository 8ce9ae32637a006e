// A block as Dioid's containers, and the few things in which vectors and matrices differ. W is the
// integer that holds the bits of a value.
#pragma once

#include "../engine.hpp"

#include <dioid/ops/assign.hpp>

namespace dioid::graphblas {

template <class C>
decltype(auto) data_of(C& container) {
  return detail::Access::data(container);
}

/// The entries as the operations' internals take them.
template <class W, class B>
const detail::VectorData<W, B>& entries_of(const Vector<W, B>& u) {
  return data_of(u);
}

template <class W, class B>
detail::Csr<W, B> entries_of(const Matrix<W, B>& A) {
  return data_of(A).by_rows();
}

template <class W, class B>
std::optional<W> uniform_of(const Vector<W, B>& u) {
  return data_of(u).is_uniform() ? std::optional(data_of(u).uniform_value()) : std::nullopt;
}

template <class W, class B>
std::optional<W> uniform_of(const Matrix<W, B>& A) {
  return data_of(A).csr.stored ? std::nullopt : std::optional(data_of(A).csr.uniform);
}

/// The entries of a container, each with the same value.
template <class W, class T, class B>
Vector<W, B> with_value(const Vector<T, B>& u, W value) {
  return Vector<W, B>(detail::VectorData<W, B>::uniform(data_of(u).shared_set(), value));
}

template <class W, class T, class B>
Matrix<W, B> with_value(const Matrix<T, B>& A, W value) {
  return Matrix<W, B>(
      detail::MatrixData<W, B>{{data_of(A).csr.sparsity, nullptr, value}, data_of(A).flipped});
}

/// One Matrix, or a Vector for each row.
template <class C>
class Parts final : public Block {
 public:
  detail::PooledVector<C> parts;

  /// The block of `part(p)` for each p below `count`.
  template <class F>
  static BlockPtr make(Domain domain, std::size_t count, F part) {
    auto block = std::make_unique<Parts>();
    block->domain = domain;
    block->parts.reserve(count);
    for (Index p = 0; p < count; ++p) block->parts.push_back(C(part(p)));
    return block;
  }

  DIOID_OUT_OF_LINE static BlockPtr of(Domain domain, const C& only) {
    return make(domain, 1, [&](Index) { return only; });
  }

  Count nvals() const override {
    Count count = 0;
    for (const C& part : parts) count += part.nvals();
    return count;
  }

  MaybeCell uniform() const override {
    const auto value = uniform_of(parts[0]);
    for (const C& part : parts) {
      if (!value || uniform_of(part) != value) return std::nullopt;
    }
    return domain.widen(*value);
  }

  BlockPtr copy() const override { return std::make_unique<Parts>(*this); }

  BlockPtr transposed() const override {
    if constexpr (detail::is_matrix<C>) return of(domain, transpose(parts[0]));
    return nullptr;
  }
};

template <class C>
const detail::PooledVector<C>& parts_of(const Block& block) {
  return static_cast<const Parts<C>&>(block).parts;
}

template <class C>
detail::PooledVector<C>& parts_of(Block& block) {
  return static_cast<Parts<C>&>(block).parts;
}

/// Negative zero is false, though not all its bits are zero.
struct IsTrueReal {
  template <class W>
  DIOID_FUNCTION bool operator()(W bits) const {
    return static_cast<std::make_unsigned_t<W>>(static_cast<std::uint64_t>(bits) << 1) != 0;
  }
};

template <class W, class B>
detail::VectorMask<B> mask_from(const Vector<W, B>& source, Mask mask) {
  if (!mask.by_value)
    return detail::VectorMask<B>(detail::Mask<Vector<W, B>, false>{source, mask.complement});
  const detail::Mask<Vector<W, B>, true> valued{source, mask.complement};
  if constexpr (sizeof(W) >= sizeof(float)) {
    if (mask.block->domain.is_real()) return detail::VectorMask<B>(valued, IsTrueReal{});
  }
  return detail::VectorMask<B>(valued);
}

template <class W, class B>
detail::MatrixMask<B> mask_from(const Matrix<W, B>& source, Mask mask) {
  if (!mask.by_value)
    return detail::MatrixMask<B>(detail::Mask<Matrix<W, B>, false>{source, mask.complement});
  if constexpr (sizeof(W) >= sizeof(float)) {
    if (mask.block->domain.is_real()) {
      return {detail::keep_entries(entries_of(source), IsTrueReal{}).sparsity, mask.complement};
    }
  }
  return detail::MatrixMask<B>(detail::Mask<Matrix<W, B>, true>{source, mask.complement});
}

/// The mask of one line, or of a grid.
template <class B>
detail::VectorMask<B> line_mask(Mask mask, Index line);
template <class B>
detail::MatrixMask<B> grid_mask(Mask mask);

/// The positions that a mask allows.
template <class B>
detail::IndexSetPtr<B> allowed_by(detail::VectorMask<B> mask, Shape shape) {
  const detail::Filter<B> filter = mask.filter();
  if (filter.set && !filter.complement) return filter.set->shared_from_this();
  return detail::intersect(*detail::IndexSet<B>::all(shape.columns), filter);
}

template <class B>
detail::SparsityPtr<B> allowed_by(const detail::MatrixMask<B>& mask, Shape shape) {
  if (mask.is_positive()) return mask.entries();
  return detail::block_entries(*detail::IndexSet<B>::all(shape.rows),
                               *detail::IndexSet<B>::all(shape.columns), mask);
}

/// The entries of a container that a mask allows.
template <class W, class B>
Vector<W, B> within(detail::VectorMask<B> mask, const Vector<W, B>& u) {
  const auto kept = mask.restrict(data_of(u));
  // A few entries that shared a long array would have it copied at its next change.
  if (kept.is_uniform() || kept.is_packed() || kept.set().count() >= kept.size() / 8) {
    return Vector<W, B>(kept);
  }
  kept.set().slots();
  return Vector<W, B>(kept.generate(kept.shared_set(), kept.along(kept.set())));
}

template <class W, class B>
Matrix<W, B> within(const detail::MatrixMask<B>& mask, const Matrix<W, B>& A) {
  if (mask.exists()) return Matrix<W, B>(mask.restrict(detail::operand_under(mask, A).by_rows()));
  entries_of(A);  // a transpose, whose rows now exist, still knows where it came from
  return A;
}

/// A container as the output of one of Dioid's operations.
template <class T, class B>
detail::VectorTarget<T, B> output(Vector<T, B>& w, detail::VectorMask<B> mask, bool replace) {
  return {data_of(w), std::move(mask), replace};
}

template <class T, class B>
detail::MatrixTarget<T, B> output(Matrix<T, B>& C, detail::MatrixMask<B> mask, bool replace) {
  return {C, std::move(mask), replace};
}

}  // namespace dioid::graphblas
