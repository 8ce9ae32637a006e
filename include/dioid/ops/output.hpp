// What the operations accept as an output.
#pragma once

#include <dioid/ops/matrix_output.hpp>
#include <dioid/ops/vector_output.hpp>

namespace dioid {
namespace detail {

template <class Out>
struct Written {
  using type = void;
};
template <class C>
struct Written<C&> {
  using type = C;
};
template <class C, class M>
struct Written<Masked<C, M>> {
  using type = C;
};
template <class C, class M>
struct Written<Masked<C, M>&> : Written<Masked<C, M>> {};
template <class C, class M>
struct Written<const Masked<C, M>&> : Written<Masked<C, M>> {};

// A caller that learns the kind of its mask at run time passes a target of its own making.
template <class W, class B>
struct Written<VectorTarget<W, B>&> : Written<Vector<W, B>&> {};
template <class W, class B>
struct Written<MatrixTarget<W, B>&> : Written<Matrix<W, B>&> {};

template <class Out>
using OutputValue = typename Written<Out>::type::value_type;

}  // namespace detail

/// A vector to write to: `w`, `w(mask)` or `w(mask, replace)`.
template <class Out>
concept VectorOutput = detail::is_vector<typename detail::Written<Out>::type>;

/// A matrix to write to: `C`, `C(mask)` or `C(mask, replace)`.
template <class Out>
concept MatrixOutput = detail::is_matrix<typename detail::Written<Out>::type>;

/// A vector or a matrix to write to.
template <class Out>
concept Output = VectorOutput<Out> || MatrixOutput<Out>;

}  // namespace dioid
