// Element-wise operations on distributed vectors. Each rank does its own part, and only sums talk.
#pragma once

#include <dioid/distributed/vector.hpp>

#include <ranges>

namespace dioid {
namespace detail {

/// A view of each rank's own part.
template <class View>
struct SpreadView {
  Dimension dimension;
  View view;

  Count size() const { return dimension.size(); }
};

template <class X>
inline constexpr bool is_spread_view = false;
template <class View>
inline constexpr bool is_spread_view<SpreadView<View>> = true;

template <class X>
concept SpreadOperand = is_spread_vector<X> || is_spread_view<X>;

template <class Out>
concept SpreadOutput = is_spread_vector<typename Written<Out>::type>;

template <class T, class B>
void as_operand(const Vector<T, Distributed<B>>&) = delete;

template <class T, class B>
const Dimension& dimension_of(const Vector<T, Distributed<B>>& u) {
  return Inside::dimension(u);
}
template <class View>
const Dimension& dimension_of(const SpreadView<View>& x) {
  return x.dimension;
}
template <class C, class M>
const Dimension& dimension_of(const Masked<C, M>& w) {
  return dimension_of(w.target);
}

/// An argument as the local operation takes it. What is not distributed stays as it is.
template <class X>
decltype(auto) local_input(const char* operation, const Dimension& dimension, const X& x) {
  if constexpr (SpreadOperand<X>) dimension.check(operation, "an input vector", dimension_of(x));
  if constexpr (is_spread_vector<X>) {
    return x.local();
  } else if constexpr (is_spread_view<X>) {
    return (x.view);
  } else {
    return x;
  }
}

template <class T, class B>
const Deferred<T, B>& local_input(const char*, const Dimension&,
                                  const Deferred<T, Distributed<B>>& x) {
  return x;
}

template <class T, class B>
Vector<T, B>& local_output(const char* /*operation*/, Vector<T, Distributed<B>>& w) {
  return Inside::local(w);
}

template <class T, class M, class B, bool by_value>
auto local_output(
    const char* operation,
    const Masked<Vector<T, Distributed<B>>, Mask<Vector<M, Distributed<B>>, by_value>>& w) {
  dimension_of(w).check(operation, "the mask", dimension_of(w.mask.source));
  return Masked<Vector<T, B>, Mask<Vector<M, B>, by_value>>{
      Inside::local(w.target), {w.mask.source.local(), w.mask.complement}, w.replace};
}

template <class F>
struct AtGlobalIndex {
  F f;
  Ownership owners;

  template <class T>
  DIOID_FUNCTION auto operator()(const T& value, Index place) const {
    return f(value, owners(place));
  }
};

/// A function of the entries of `u` that may take their indices.
template <class F, class T, class B>
auto local_function(F f, const Vector<T, Distributed<B>>& u) {
  if constexpr (std::invocable<const F&, T>) {
    return f;
  } else {
    return AtGlobalIndex<F>{f, dimension_of(u).owners};
  }
}

/// The members of a list that this rank owns, and where they stand in it.
struct OwnIndices {
  OwnIndices(const char* operation, const Ownership& owners, const auto& indices) {
    for (Count p = 0; const Count index : indices) {
      check_index(operation, "index", index, owners.size());
      if (owners.is_own(index)) {
        local.push_back(owners.local(index));
        positions.push_back(p);
      }
      ++p;
    }
  }

  std::vector<Index> local;
  std::vector<Count> positions;
};

}  // namespace detail

// ---- Views

template <class F, detail::SpreadOperand First, class... Rest>
auto zip(F f, const First& first, const Rest&... rest) {
  const detail::Dimension& dimension = detail::dimension_of(first);
  auto view = zip(f, detail::local_input("zip", dimension, first),
                  detail::local_input("zip", dimension, rest)...);
  return detail::SpreadView<decltype(view)>{dimension, view};
}

template <class T, class B>
detail::SpreadView<detail::InPlace<T, B>> in_place(Vector<T, Distributed<B>>& u) {
  return {detail::dimension_of(u), in_place(detail::Inside::local(u))};
}

template <class T, class B>
detail::SpreadView<detail::OrElse<T, B>> or_else(const Vector<T, Distributed<B>>& u,
                                                 std::type_identity_t<T> fallback) {
  return {detail::dimension_of(u), or_else(u.local(), fallback)};
}

template <class T, class B>
auto indices_of(const Vector<T, Distributed<B>>& u) {
  auto view = zip(detail::dimension_of(u).owners, indices_of(u.local()));
  return detail::SpreadView<decltype(view)>{detail::dimension_of(u), view};
}

// ---- Operations

template <class F, detail::SpreadOperand First, class... Rest>
void compute(F f, const First& first, const Rest&... rest) {
  const detail::Dimension& dimension = detail::dimension_of(first);
  compute(f, detail::local_input("compute", dimension, first),
          detail::local_input("compute", dimension, rest)...);
}

/// Of a scalar, a vector or a view, with or without an accumulator.
template <detail::SpreadOutput Out, class... Arguments>
requires(!std::ranges::range<Arguments> && ...) void assign(Out&& w,
                                                            const Arguments&... arguments) {
  assign(detail::local_output("assign", w),
         detail::local_input("assign", detail::dimension_of(w), arguments)...);
}

/// Of a scalar, at the indices in a list.
template <detail::SpreadOutput Out, class Accum, Element S, std::ranges::range List>
void assign(Out&& w, Accum accum, S value, const List& indices) {
  const detail::OwnIndices own("assign", detail::dimension_of(w).owners, indices);
  assign(detail::local_output("assign", w), accum, value, own.local);
}

template <detail::SpreadOutput Out, Element S, std::ranges::range List>
void assign(Out&& w, S value, const List& indices) {
  assign(w, detail::NoAccumulator{}, value, indices);
}

template <detail::SpreadOutput Out, class... Arguments>
void ewise_add(Out&& w, const Arguments&... arguments) {
  ewise_add(detail::local_output("ewise_add", w),
            detail::local_input("ewise_add", detail::dimension_of(w), arguments)...);
}

template <detail::SpreadOutput Out, class... Arguments>
void ewise_mult(Out&& w, const Arguments&... arguments) {
  ewise_mult(detail::local_output("ewise_mult", w),
             detail::local_input("ewise_mult", detail::dimension_of(w), arguments)...);
}

template <detail::SpreadOutput Out, class Accum, class F, class T, class B>
void apply(Out&& w, Accum accum, F f, const Vector<T, Distributed<B>>& u) {
  apply(detail::local_output("apply", w), accum, detail::local_function(f, u),
        detail::local_input("apply", detail::dimension_of(w), u));
}

template <detail::SpreadOutput Out, class F, class T, class B>
void apply(Out&& w, F f, const Vector<T, Distributed<B>>& u) {
  apply(w, detail::NoAccumulator{}, f, u);
}

template <detail::SpreadOutput Out, class Accum, class F, class T, class B>
void select(Out&& w, Accum accum, F keep, const Vector<T, Distributed<B>>& u) {
  select(detail::local_output("select", w), accum, detail::local_function(keep, u),
         detail::local_input("select", detail::dimension_of(w), u));
}

template <detail::SpreadOutput Out, class F, class T, class B>
void select(Out&& w, F keep, const Vector<T, Distributed<B>>& u) {
  select(w, detail::NoAccumulator{}, keep, u);
}

/// Every rank gives the same lists.
template <class T, class B, class I, class S, class Duplicate = op::Plus>
void build(Vector<T, Distributed<B>>& w, const std::vector<I>& indices,
           const std::vector<S>& values, Duplicate duplicate = {}) {
  detail::check_size("build", "the list of values", values.size(), indices.size());
  const detail::OwnIndices own("build", detail::dimension_of(w).owners, indices);
  const detail::Buffer<T, Cpu> kept(own.local.size());
  for (Count e = 0; e < kept.size(); ++e) kept.data()[e] = static_cast<T>(values[own.positions[e]]);
  build(detail::Inside::local(w), own.local, std::span<const T>(kept.data(), kept.size()),
        duplicate);
}

namespace detail {

/// Accumulates the sum of each rank's total. `own` is a local operand that has those terms.
template <class S, class Accum, class Add, class X>
void reduce_over_ranks(S& result, Accum accum, Add add, Grid& grid, const X& own) {
  const auto sum = fold_ranks(grid, add, total<S>(add, own));
  // Without terms on any rank, the local operation knows the identity.
  if (!sum.present) return dioid::reduce(result, accum, add, own);
  result = static_cast<S>(accum(result, sum.value));
}

}  // namespace detail

template <Element S, class Accum, Monoid Add, detail::SpreadOperand X>
void reduce(S& result, Accum accum, Add add, const X& x) {
  const detail::Dimension& dimension = detail::dimension_of(x);
  detail::reduce_over_ranks(result, accum, add, *dimension.grid,
                            detail::local_input("reduce", dimension, x));
}

template <Element S, Monoid Add, detail::SpreadOperand X>
void reduce(S& result, Add add, const X& x) {
  S sum{};
  reduce(sum, op::second, add, x);
  result = sum;
}

template <class S, class B, Monoid Add, detail::SpreadOperand X>
void reduce(Deferred<S, Distributed<B>>& result, Add add, const X& x) {
  S sum{};
  reduce(sum, add, x);
  result = Deferred<S, Distributed<B>>(sum);
}

}  // namespace dioid
