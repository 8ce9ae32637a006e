// Random calls of each operation that SuiteSparse adds to the standard.

#include <algorithm>
#include <numeric>

#include "operands.hpp"

namespace replay {

Indices Sequence::range(GrB_Index dimension) {
  const GrB_Index count = GxB_RANGE - below(3);
  GrB_Index low = index(dimension), high = index(dimension);
  if (low > high && !one_in(8)) std::swap(low, high);
  // SuiteSparse may visit each index of a range, so a vast one takes vast steps.
  if (count == GxB_RANGE && high > low + 100'000) high = low + 3;
  const GrB_Index unit = high > low + 100'000 ? dimension / 3 : 1;
  const GrB_Index step = count == GxB_RANGE ? 1 : one_in(12) ? 0 : unit * (1 + below(3));
  const GrB_Index size = low > high || step == 0 ? 0 : (high - low) / step + 1;
  if (count == GxB_BACKWARDS) std::swap(low, high);
  forgo_misuse();
  note(std::array{"range", "stride", "backwards"}[GxB_RANGE - count],
       std::to_string(low) + ":" + std::to_string(step) + ":" + std::to_string(high));
  Indices chosen{false, size, count, {low, high}};
  if (count != GxB_RANGE) chosen.list.push_back(step);
  return chosen;
}

namespace {

/// Calls the one of two functions that is for the kind of `C`.
template <class Handle>
GrB_Info for_kind(auto* for_vector, auto* for_matrix, Handle C, auto... rest) {
  if constexpr (is_matrix<Handle>) {
    return for_matrix(C, rest...);
  } else {
    return for_vector(C, rest...);
  }
}

// clang-format off
#define SUBASSIGN(suffix, vector_source, matrix_source)                                            \
  GrB_Info subassign(const Output<GrB_Vector>& o, const Region<GrB_Vector>& r, vector_source x) {  \
    return GxB_Vector_subassign##suffix(o.C, o.mask, o.accum, x, r.rows.data(), r.rows.count,      \
                                        o.desc); }                                                 \
  GrB_Info subassign(const Output<GrB_Matrix>& o, const Region<GrB_Matrix>& r, matrix_source x) {  \
    return GxB_Matrix_subassign##suffix(o.C, o.mask, o.accum, x, r.rows.data(), r.rows.count,      \
                                        r.cols.data(), r.cols.count, o.desc); }
#define SUBASSIGN_VALUE(T, type) SUBASSIGN(_##T, type, type)
SUBASSIGN(, GrB_Vector, GrB_Matrix) DIOID_GRB_VALUES(SUBASSIGN_VALUE)

template <class Handle>
void subassign_region(Sequence& s) {
  // clang-format on
  const bool by_value = s.one_in(2);
  const Flags flags = s.flags();
  const Domain domain = s.any_domain();
  const Region<Handle> r(s, false);
  if (!(r.rows.all && r.cols.all) && r.rows.size + r.cols.size > 1'000'000) return;
  const bool too_large_to_fill = by_value && r.part().area() > 30'000;
  if ((too_large_to_fill && flags.complement) || r.is_vast_and_empty()) return;
  Handle A = by_value ? nullptr : input<Handle>(s, r.part(), domain, flags.transpose_first);
  Value value = by_value ? s.value(domain, true) : Value{s.array(domain, 1)};
  Output<Handle> o(s, flags, r.whole, domain, r.part(), too_large_to_fill);
  const auto call = [&](auto x) { return subassign(o, r, x); };
  o.perform("subassign", [&] { return by_value ? value.pass_to(call) : call(A); });
}

void subassign_line(Sequence& s) {
  const bool is_row = s.one_in(2);
  const Flags flags = s.flags();
  const Domain domain = s.any_domain();
  const Shape shape = any_shape<GrB_Matrix>(s);
  if (shape.cols == 0) return;
  s.forgo_misuse();
  const Indices at = s.indices(shape.rows, false);
  if (at.size > 1'000'000) return;  // SuiteSparse may visit each index.
  const GrB_Index line = s.position(shape.cols);
  GrB_Vector u = input<GrB_Vector>(s, {at.size}, domain);
  Output<GrB_Matrix, GrB_Vector> o(s, flags, shape.transposed(is_row), domain, {at.size});
  o.perform(is_row ? "Row_subassign" : "Col_subassign", [&] {
    return is_row ? GxB_Row_subassign(o.C, o.mask, o.accum, u, line, at.data(), at.count, o.desc)
                  : GxB_Col_subassign(o.C, o.mask, o.accum, u, at.data(), at.count, line, o.desc);
  });
}

template <class Handle>
void ewise_union(Sequence& s) {
  const auto op = s.pick<Operator<GrB_BinaryOp>>(s.algebra().binary, [](const auto& op) {
    return !mentions(op.name, {"ONEB", "PAIR"});  // SuiteSparse overruns a full result with these.
  });
  const Flags flags = s.flags();
  const Shape shape = any_shape<Handle>(s);
  Handle A = input<Handle>(s, shape, op.x, flags.transpose_first);
  Handle B = input<Handle>(s, shape, op.y, flags.transpose_second);
  GrB_Scalar alpha = s.scalar(s.like(op.x), false), beta = s.scalar(op.y, s.misuse());
  Output<Handle> o(s, flags, shape, op.z);
  o.perform("eWiseUnion", [&] {
    return for_kind(GxB_Vector_eWiseUnion, GxB_Matrix_eWiseUnion, o.C, o.mask, o.accum, op.handle,
                    A, alpha, B, beta, o.desc);
  });
}

template <class Handle>
void old_select(Sequence& s) {
  const GxB_SelectOp ops[] = {GxB_TRIL,     GxB_TRIU,     GxB_DIAG,     GxB_OFFDIAG,
                              GxB_NONZERO,  GxB_EQ_ZERO,  GxB_NE_THUNK, GxB_EQ_THUNK,
                              GxB_GT_ZERO,  GxB_GE_ZERO,  GxB_LT_ZERO,  GxB_LE_ZERO,
                              GxB_GT_THUNK, GxB_GE_THUNK, GxB_LT_THUNK, GxB_LE_THUNK};
  s.forgo_misuse(), s.use_exact_domains(), s.keep_values_tame();
  const Domain domain = s.predefined_domain();
  const GrB_Index k = s.below(is_complex(domain) ? 8 : 16);
  s.note("op", k);
  const Flags flags = s.flags();
  const Shape shape = any_shape<Handle>(s);
  Handle A = input<Handle>(s, shape, domain, flags.transpose_first);
  const bool has_thunk = k < 4 ? !s.one_in(3) : k == 6 || k == 7 || k >= 12;
  GrB_Scalar thunk = has_thunk ? s.scalar(k < 4 ? GrB_INT64_CODE : domain, false) : nullptr;
  Output<Handle> o(s, flags, shape, domain);
  o.perform("GxB_select", [&] {
    return for_kind(GxB_Vector_select, GxB_Matrix_select, o.C, o.mask, o.accum, ops[k], A, thunk,
                    o.desc);
  });
}

template <class Handle>
void sort_lines(Sequence& s) {
  s.forgo_misuse();
  const auto op = s.pick<Operator<GrB_BinaryOp>>(s.algebra().binary, [](const auto& op) {
    return mentions(op.name, {"LT_", "GT_"}) && op.z == GrB_BOOL_CODE;
  });
  Object& A = s.operand("A", is_matrix<Handle>, any_shape<Handle>(s), op.x);
  const GrB_Index outputs = 1 + s.below(3);  // Bit 0 is for the values, and bit 1 for their places.
  Object& C = s.one_in(3) ? A : s.create(is_matrix<Handle>, A.shape, A.domain);
  Object& P = s.create(is_matrix<Handle>, A.shape, GrB_INT64_CODE);
  GrB_Descriptor desc = s.flags().desc;
  s.perform("sort", &C, [&] {
    return for_kind(GxB_Vector_sort, GxB_Matrix_sort, outputs & 1 ? C.as<Handle>() : nullptr,
                    outputs & 2 ? P.as<Handle>() : nullptr, op.handle, A.as<Handle>(), desc);
  });
  s.show(P);
}

/// From one value, or with the last of the values at a position.
void build_without_operator(Sequence& s) {
  s.forgo_misuse();
  const bool matrix = s.one_in(2);
  const Domain domain = s.any_domain();
  Object& o = s.create(matrix, {s.dimension(), matrix ? s.dimension() : 1}, domain);
  const std::size_t n = o.shape.area() > 0 ? s.below(30) : 0;
  std::vector<GrB_Index> rows(n + 1), cols(n + 1);
  GrB_Index *i = rows.data(), *j = cols.data();
  for (std::size_t k = 0; k < n; ++k)
    i[k] = s.position(o.shape.rows), j[k] = s.position(o.shape.cols);
  Array values = s.random_array(s.like(domain), n);
  GrB_Scalar x = s.one_in(2) ? s.scalar(values.domain, s.one_in(10)) : nullptr;
  s.perform(x ? "build_Scalar" : "build with IGNORE_DUP", &o, [&] {
    if (x)
      return matrix ? GxB_Matrix_build_Scalar(o.matrix, i, j, x, n)
                    : GxB_Vector_build_Scalar(o.vector, i, x, n);
    return values.with_pointer([&](auto* all) {
      return matrix ? GrB_Matrix_build(o.matrix, i, j, all, n, GxB_IGNORE_DUP)
                    : GrB_Vector_build(o.vector, i, all, n, GxB_IGNORE_DUP);
    });
  });
}

/// The tiles are put together in reverse, over the old entries of a matrix of a like type.
void split_and_concat(Sequence& s) {
  const Object& A = s.any_object(true);
  const auto cut = [&](GrB_Index rest) {
    std::vector<GrB_Index> sizes(1 + s.below(3));
    for (GrB_Index& size : sizes) rest -= size = s.index(rest + 1);
    sizes.back() += rest + s.misuse();
    return sizes;
  };
  const std::vector<GrB_Index> heights = cut(A.shape.rows), widths = cut(A.shape.cols);
  const GrB_Index m = heights.size(), n = widths.size();
  std::vector<GrB_Matrix> tiles(m * n);
  const auto split = [&] {
    return GxB_Matrix_split(tiles.data(), m, n, heights.data(), widths.data(), A.matrix, nullptr);
  };
  if (s.perform("split", nullptr, split) != GrB_SUCCESS) return;
  for (GrB_Matrix tile : tiles) {
    Object& o = s.vacancy({}, A.domain);
    o.matrix = tile;
    s.show(o);
  }
  std::ranges::reverse(tiles);
  Object& C = s.one_in(2) ? s.create(true, A.shape, s.like(A.domain))
                          : s.operand("C", true, A.shape, A.domain);
  if (std::ranges::count(tiles, C.matrix) > 0) return;
  C.replaced = !s.has_misused();
  s.perform("concat", &C, [&] { return GxB_Matrix_concat(C.matrix, tiles.data(), m, n, nullptr); });
}

void reshape(Sequence& s) {
  Object& A = s.any_object(true);
  if (A.shape.area() >= 0x1p60) return;  // SuiteSparse refuses.
  const GrB_Index area = A.shape.rows * A.shape.cols;
  const GrB_Index rows = std::gcd(area, s.one_in(3) ? A.shape.cols : 1 + s.below(12));
  const GrB_Index cols = rows == 0 ? 0 : area / rows - (area > 0 && s.misuse());
  const bool by_col = s.one_in(2), in_place = s.one_in(2);
  s.note(by_col ? "by_col rows" : "by_row rows", rows);
  GrB_Descriptor desc = s.flags().desc;
  Object& C = in_place ? A : s.vacancy({}, A.domain);
  s.perform(in_place ? "reshape" : "reshapeDup", &C, [&] {
    return in_place ? GxB_Matrix_reshape(A.matrix, by_col, rows, cols, desc)
                    : GxB_Matrix_reshapeDup(&C.matrix, A.matrix, by_col, rows, cols, desc);
  });
}

void diagonal(Sequence& s) {
  Object& A = s.any_object(s.one_in(2));
  const int64_t k = int64_t(s.below(9)) - 4, rows = A.shape.rows, cols = A.shape.cols;
  s.note("k", std::to_string(k));
  const GrB_Index n = A.matrix ? std::max<int64_t>(0, std::min({rows, cols, rows + k, cols - k}))
                               : rows + std::abs(k);
  if (n > GxB_INDEX_MAX) return;
  Object& C = s.operand("C", !A.matrix, {n, A.matrix ? 1 : n}, A.domain);
  s.perform("GxB_diag", &C, [&] {
    return A.matrix ? GxB_Vector_diag(C.vector, A.matrix, k, nullptr)
                    : GxB_Matrix_diag(C.matrix, A.vector, k, nullptr);
  });
}

/// python-graphblas takes a vector for a matrix of one column, and a scalar for either.
void cast_handles(Sequence& s) {
  s.forgo_misuse();
  const auto matrix = [](auto handle) { return reinterpret_cast<GrB_Matrix>(handle); };
  const Semiring op = s.semiring();
  const Shape shape = any_shape<GrB_Matrix>(s);
  GrB_Vector u = input<GrB_Vector>(s, {shape.rows}, op.x),
             v = input<GrB_Vector>(s, {shape.rows}, op.y);
  GrB_Scalar x = s.scalar(op.z, s.one_in(2));
  GrB_BinaryOp accum = s.accumulator(op.z);
  s.perform("inner product", nullptr, [&] {
    return GrB_vxm(reinterpret_cast<GrB_Vector>(x), nullptr, accum, op.handle, u, matrix(v),
                   nullptr);
  });
  s.show(x, op.z);
  if (shape.rows != 30'000 && shape.rows != 2000) {  // Those of a large seed have too many pairs.
    Object& C = s.create(true, {shape.rows, shape.rows}, op.z);
    s.perform("outer product", &C, [&] {
      return GrB_mxm(C.matrix, nullptr, nullptr, op.handle, matrix(u), matrix(v), GrB_DESC_T1);
    });
  }
  const Flags flags = s.flags();
  GrB_Matrix A = input<GrB_Matrix>(s, shape, op.x, flags.transpose_first);
  GrB_Matrix B = flags.transpose_second ? input<GrB_Matrix>(s, {1, shape.cols}, op.y)
                                        : matrix(input<GrB_Vector>(s, {shape.cols}, op.y));
  Output<GrB_Vector> o(s, flags, {shape.rows}, op.z);
  o.perform("mxm into a vector",
            [&] { return GrB_mxm(matrix(o.C), matrix(o.mask), o.accum, op.handle, A, B, o.desc); });
  Object& copy = s.vacancy({}, op.z);
  s.perform("dup of a scalar", &copy, [&] { return GrB_Matrix_dup(&copy.matrix, matrix(x)); });
}

}  // namespace

void random_extended_operation(Sequence& sequence) {
  using M = GrB_Matrix;
  using V = GrB_Vector;
  // clang-format off
  constexpr void (*steps[])(Sequence&) = {
      subassign_region<M>, subassign_region<M>, subassign_region<V>, subassign_line,
      ewise_union<M>, ewise_union<V>, old_select<M>, old_select<V>, sort_lines<M>, sort_lines<V>,
      build_without_operator, split_and_concat, reshape, diagonal, cast_handles};
  // clang-format on
  steps[sequence.below(std::size(steps))](sequence);
}

}  // namespace replay
