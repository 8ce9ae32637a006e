// What the host's files share. Dioid's containers and their algebra find and move the entries, for
// each of the four widths. A `Kernel` then computes the values, in arrays that are lined up for it.
#pragma once

#include "../kernel.hpp"
#include "../values.hpp"
#include "parts.hpp"

namespace dioid::graphblas {

using Set = detail::IndexSet<Cpu>;
using SetPtr = detail::IndexSetPtr<Cpu>;
using Structure = detail::SparsityPtr<Cpu>;
using Chosen = detail::Selection<Cpu>;
template <class W>
using LineData = detail::VectorData<W, Cpu>;
template <class W>
using Csr = detail::Csr<W, Cpu>;

template <>
detail::VectorMask<Cpu> line_mask<Cpu>(Mask mask, Index line);
template <>
detail::MatrixMask<Cpu> grid_mask<Cpu>(Mask mask);

/// Calls `f` with the vectors of a block of lines.
template <class BlockType, class F>
decltype(auto) with_lines(BlockType& x, F f) {
  return with_width(x.domain, [&]<class W>(W) { return f(parts_of<Vector<W>>(x)); });
}

/// Calls `f` with the matrix of a grid.
template <class BlockType, class F>
decltype(auto) with_grid(BlockType& x, F f) {
  return with_width(x.domain, [&]<class W>(W) { return f(parts_of<Matrix<W>>(x)[0]); });
}

/// The block of `make(W{}, p)` for each line p.
template <class F>
BlockPtr make_lines(Domain domain, std::size_t count, F make) {
  return with_width(domain, [&]<class W>(W bits) {
    return Parts<Vector<W>>::make(domain, count, [&](Index p) { return make(bits, p); });
  });
}

template <class W>
BlockPtr as_block(Domain domain, const Matrix<W>& A) {
  return Parts<Matrix<W>>::of(domain, A);
}

template <class W>
BlockPtr as_block(Domain domain, const Csr<W>& rows) {
  return as_block(domain, Matrix<W>(rows));
}

template <class W>
Elements elements_of(Domain domain, detail::Values<W> values) {
  return {domain, values.array, values.array ? 0 : domain.widen(values.uniform)};
}

template <class W>
detail::Values<W> values_of(Elements elements) {
  return {static_cast<const W*>(elements.array), elements.domain.narrow<W>(elements.uniform)};
}

inline std::size_t count_lines(const Block& x) {
  return with_lines(x, [](const auto& lines) { return lines.size(); });
}

/// The result of an operator on operands whose values, as far as it reads them, are all equal.
inline MaybeCell uniform_result(const Binary& op, MaybeCell x, MaybeCell y) {
  if ((!x && !op.ignores_first()) || (!y && !op.ignores_second())) return std::nullopt;
  return op(x.value_or(0), y.value_or(0));
}

inline MaybeCell uniform_result(const Unary& f, MaybeCell x) {
  return f.source == Source::value ? uniform_result(f.op, x, f.scalar) : std::nullopt;
}

inline MaybeCell uniform_result(const Uniting& how, MaybeCell x, MaybeCell y) {
  const MaybeCell both = x && y ? uniform_result(how.both, x, y) : std::nullopt;
  const bool alike =
      both && both == uniform_result(how.left, x) && both == uniform_result(how.right, y);
  return alike ? both : std::nullopt;
}

/// The products, which are compiled in a file of their own.
BlockPtr host_line_products(const Product& semiring, const Block& left, const Block& right,
                            Mask mask);
BlockPtr host_grid_product(const Product& semiring, const Block& left, const Block& right,
                           Mask mask);

}  // namespace dioid::graphblas
