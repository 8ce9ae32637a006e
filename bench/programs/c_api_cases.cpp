// The timed cases of the C API. A name ends in the number of calls, if there are several.
#include <bit>
#include <cmath>

#include "c_api.hpp"

namespace dioid::bench {
namespace {

/// For a mask, an accumulator or a descriptor.
constexpr std::nullptr_t none = nullptr;

using UserOperator = Owned<GrB_BinaryOp, GrB_BinaryOp_free>;

void distance(void* z, const void* x, const void* y) {
  *static_cast<float*>(z) = std::abs(*static_cast<const float*>(x) - *static_cast<const float*>(y));
}

struct Route {
  double length;
  std::int64_t via;
};

void shorter(void* z, const void* x, const void* y) {
  const Route a = *static_cast<const Route*>(x);
  const Route b = *static_cast<const Route*>(y);
  *static_cast<Route*>(z) = b.length < a.length ? b : a;
}

void mxv_of_full(Inputs& in, Trial& trial, GrB_Type type, GrB_BinaryOp accum, GrB_Semiring ring) {
  const Matrix A = in.graph().matrix(type);
  const Vector u = in.vector(type);
  const Vector w = accum ? in.vector(type, 1, 1) : in.empty_vector(type);
  trial.calls(20, w, [&] { return GrB_mxv(w, none, accum, ring, A, u, none); });
}

void mxv_by_user(Inputs& in, Trial& trial) {
  const UserOperator multiply(GrB_BinaryOp_new, distance, GrB_FP32, GrB_FP32, GrB_FP32);
  const Owned<GrB_Semiring, GrB_Semiring_free> ring(GrB_Semiring_new, GrB_PLUS_MONOID_FP32,
                                                    multiply);
  mxv_of_full(in, trial, GrB_FP32, none, ring);
}

void mxv_masked(Inputs& in, Trial& trial) {
  const Matrix A = in.graph().matrix(GrB_BOOL);
  const Vector u = in.vector(GrB_BOOL, 4);
  const Vector seen = in.vector(GrB_BOOL, 2, 1);
  const Vector w = in.empty_vector(GrB_BOOL);
  trial.calls(20, w, [&] {
    return GrB_mxv(w, seen, none, GrB_LOR_LAND_SEMIRING_BOOL, A, u, GrB_DESC_RSC);
  });
}

void vxm(Inputs& in, Trial& trial, int calls, GrB_Type type, GrB_Semiring ring, GrB_Index one_in) {
  const Matrix A = in.graph().matrix(type);
  const Vector u = in.vector(type, one_in);
  const Vector w = in.empty_vector(type);
  trial.calls(calls, w, [&] { return GrB_vxm(w, none, none, ring, u, A, none); });
}

/// Searches from vertex 0. `visit` writes a level's frontier into `found`.
template <class Visit>
void search(Inputs& in, Trial& trial, GrB_Type type, GrB_Semiring ring, GrB_Vector found,
            const Visit& visit) {
  const Matrix A = in.graph().matrix(GrB_BOOL);
  const Vector q = in.empty_vector(type);
  check(GrB_Vector_setElement_INT32(q, 0, 0));
  trial.time([&] {
    GrB_Index count = 1;
    for (GrB_Index level = 0; count > 0 && level < in.n; ++level) {
      check(visit(q, level));
      check(GrB_vxm(q, found, none, ring, q, A, GrB_DESC_RSC));
      check(GrB_Vector_nvals(&count, q));
    }
    finish(found);
  });
}

void search_levels(Inputs& in, Trial& trial) {
  const Vector levels = in.empty_vector(GrB_INT32);
  search(in, trial, GrB_BOOL, GxB_ANY_PAIR_BOOL, levels, [&](GrB_Vector q, std::int32_t level) {
    return GrB_Vector_assign_INT32(levels, q, none, level, GrB_ALL, in.n, GrB_DESC_S);
  });
  trial.record(levels);
}

void search_parents(Inputs& in, Trial& trial) {
  const Vector parents = in.empty_vector(GrB_INT64);
  search(in, trial, GrB_INT64, GxB_ANY_SECONDI_INT64, parents, [&](GrB_Vector q, GrB_Index) {
    return GrB_Vector_assign(parents, q, none, q, GrB_ALL, in.n, GrB_DESC_S);
  });
  if (!trial.records) return;
  // ANY may choose any parent, so this records the depths in the tree, along true edges only.
  Indices parent(in.n, in.n);
  for (GrB_Index j = 0; j < in.n; ++j)
    check(GrB_Vector_extractElement_UINT64(&parent[j], parents, j));
  const Tuples& graph = in.graph();
  for (GrB_Index e = 0; e < graph.size(); ++e) {
    const GrB_Index j = graph.columns[e];
    if (parent[j] != graph.rows[e]) continue;
    int depth = 0;
    for (GrB_Index i = j; i != 0 && i < in.n && depth < 100; i = parent[i]) ++depth;
    trial.record(j, 0, depth);
  }
}

void mxm_sparse(Inputs& in, Trial& trial) {
  const Matrix A = in.some_rows(16).matrix(GrB_FP64);
  const Matrix B = in.graph().matrix(GrB_FP64);
  const Matrix C = in.empty_matrix(GrB_FP64);
  trial.calls(1, C,
              [&] { return GrB_mxm(C, none, none, GrB_PLUS_TIMES_SEMIRING_FP64, A, B, none); });
}

void mxm_triangles(Inputs& in, Trial& trial) {
  const Matrix L = in.graph().matrix(GrB_BOOL);
  check(GrB_Matrix_select_INT64(L, none, none, GrB_TRIL, L, -1, none));
  finish(L);
  const Matrix C = in.empty_matrix(GrB_INT64);
  trial.calls(1, C, [&] { return GrB_mxm(C, L, none, GxB_PLUS_PAIR_INT64, L, L, GrB_DESC_ST1); });
}

void mxm_two_hops(Inputs& in, Trial& trial) {
  const Matrix Q = in.some_rows(32).matrix(GrB_BOOL);
  const Matrix A = in.graph().matrix(GrB_BOOL);
  const Matrix C = in.empty_matrix(GrB_BOOL);
  trial.calls(1, C, [&] { return GrB_mxm(C, Q, none, GxB_ANY_PAIR_BOOL, Q, A, GrB_DESC_RSC); });
}

void mxm_features(Inputs& in, Trial& trial) {
  const Matrix A = in.graph().matrix(GrB_FP32);
  const Matrix X = in.full(16, 0).matrix(GrB_FP32);
  const Matrix Y(GrB_Matrix_new, GrB_FP32, in.n, 16);
  trial.calls(1, Y,
              [&] { return GrB_mxm(Y, none, none, GrB_PLUS_TIMES_SEMIRING_FP32, A, X, none); });
}

void add_full_vectors(Inputs& in, Trial& trial) {
  const Vector u = in.vector(GrB_FP32);
  const Vector v = in.vector(GrB_FP32, 1, 1);
  const Vector w = in.empty_vector(GrB_FP32);
  trial.calls(500, w, [&] {
    return GrB_Vector_eWiseAdd_BinaryOp(w, none, none, GrB_PLUS_FP32, u, v, none);
  });
}

void multiply_vectors(Inputs& in, Trial& trial) {
  const Vector u = in.vector(GrB_FP64, 50);
  const Vector v = in.vector(GrB_FP64, 1, 1);
  const Vector w = in.empty_vector(GrB_FP64);
  trial.calls(500, w, [&] {
    return GrB_Vector_eWiseMult_BinaryOp(w, none, none, GrB_TIMES_FP64, u, v, none);
  });
}

void combine(Trial& trial, int calls, decltype(&GrB_Matrix_eWiseAdd_BinaryOp) operation,
             GrB_BinaryOp op, GrB_Type type, const Tuples& a, const Tuples& b) {
  const Matrix A = a.matrix(type);
  const Matrix B = b.matrix(type);
  const Matrix C(GrB_Matrix_new, type, a.height, a.width);
  trial.calls(calls, C, [&] { return operation(C, none, none, op, A, B, none); });
}

void add_user_type(Inputs& in, Trial& trial) {
  const Owned<GrB_Type, GrB_Type_free> type(GrB_Type_new, sizeof(Route));
  const UserOperator op(GrB_BinaryOp_new, shorter, type, type, type);
  Indices indices = in.sample(1, 0);
  std::vector<Route> routes(in.n);
  const auto vector = [&](std::int64_t via) {
    for (GrB_Index i = 0; i < in.n; ++i) routes[i] = {1.0 + mix(2 * i + via) % 8, via};
    Vector u = in.empty_vector(type);
    check(GrB_Vector_build_UDT(u, indices.data(), routes.data(), in.n, op));
    finish(u);
    return u;
  };
  const Vector u = vector(0);
  const Vector v = vector(1);
  const Vector w = in.empty_vector(type);
  trial.time([&] {
    for (int done = 0; done < 50; ++done) {
      check(GrB_Vector_eWiseAdd_BinaryOp(w, none, none, op, u, v, none));
      finish(w);
    }
  });
  GrB_Index count = in.n;
  check(GrB_Vector_extractTuples_UDT(indices.data(), routes.data(), &count, w));
  for (GrB_Index e = 0; e < count; ++e) trial.record(indices[e], routes[e].via, routes[e].length);
}

/// `call` writes a matrix of the type `to` from the graph.
template <class Call>
void from_graph(Inputs& in, Trial& trial, GrB_Type from, GrB_Type to, const Call& call) {
  const Matrix A = in.graph().matrix(from);
  const Matrix C = in.empty_matrix(to);
  trial.calls(5, C, [&] { return call(C, A); });
}

void scale_matrix(Inputs& in, Trial& trial) {
  from_graph(in, trial, GrB_FP32, GrB_FP32, [](GrB_Matrix C, GrB_Matrix A) {
    return GrB_Matrix_apply_BinaryOp2nd_FP32(C, none, none, GrB_TIMES_FP32, A, 3, none);
  });
}

void negate_with_cast(Inputs& in, Trial& trial) {
  from_graph(in, trial, GrB_INT16, GrB_FP64, [](GrB_Matrix C, GrB_Matrix A) {
    return GrB_Matrix_apply(C, none, none, GrB_AINV_FP64, A, none);
  });
}

void select_triangle(Inputs& in, Trial& trial) {
  from_graph(in, trial, GrB_FP32, GrB_FP32, [](GrB_Matrix C, GrB_Matrix A) {
    return GrB_Matrix_select_INT64(C, none, none, GrB_TRIL, A, -1, none);
  });
}

void select_values(Inputs& in, Trial& trial) {
  from_graph(in, trial, GrB_UINT8, GrB_UINT8, [](GrB_Matrix C, GrB_Matrix A) {
    return GrB_Matrix_select_UINT8(C, none, none, GrB_VALUEGT_UINT8, A, 4, none);
  });
}

void sum_rows(Inputs& in, Trial& trial) {
  const Matrix A = in.graph().matrix(GrB_FP32);
  const Vector w = in.empty_vector(GrB_FP32);
  trial.calls(20, w, [&] {
    return GrB_Matrix_reduce_Monoid(w, none, none, GrB_PLUS_MONOID_FP32, A, none);
  });
}

void sum_all(Inputs& in, Trial& trial) {
  const Matrix A = in.graph().matrix(GrB_FP64);
  double sum = 0;
  trial.time([&] {
    for (int done = 0; done < 50; ++done) {
      check(GrB_Matrix_reduce_FP64(&sum, GrB_PLUS_FP64, GrB_PLUS_MONOID_FP64, A, none));
    }
  });
  trial.record(0, 0, sum);
}

void assign_few(Inputs& in, Trial& trial) {
  const Matrix C = in.graph().matrix(GrB_FP64);
  std::vector<Matrix> masks;
  masks.reserve(100);
  for (unsigned k = 0; k < 100; ++k) masks.push_back(in.random_entries(10, k).matrix(GrB_BOOL));
  trial.changes(masks.size(), C, [&](GrB_Index k) {
    return GrB_Matrix_assign_FP64(C, masks[k], none, k, GrB_ALL, in.n, GrB_ALL, in.n, GrB_DESC_S);
  });
}

void assign_to_vector(Inputs& in, Trial& trial) {
  const Vector u = in.vector(GrB_INT32, 50);
  const Vector w = in.vector(GrB_INT32, 1, 1);
  trial.calls(500, w,
              [&] { return GrB_Vector_assign(w, none, GrB_PLUS_INT32, u, GrB_ALL, in.n, none); });
}

void assign_submatrix(Inputs& in, Trial& trial) {
  const Matrix C = in.graph().matrix(GrB_FP64);
  const Indices at = in.sample(8, 0);
  const Matrix B = Inputs(std::countr_zero(at.size())).graph().matrix(GrB_FP64);
  trial.changes(1, C, [&](GrB_Index) {
    return GrB_Matrix_assign(C, none, GrB_PLUS_FP64, B, at.data(), at.size(), at.data(), at.size(),
                             none);
  });
}

void extract_submatrix(Inputs& in, Trial& trial) {
  const Matrix A = in.graph().matrix(GrB_FP32);
  const Indices at = in.sample(4, 0);
  const Matrix C(GrB_Matrix_new, GrB_FP32, at.size(), at.size());
  trial.calls(1, C, [&] {
    return GrB_Matrix_extract(C, none, none, A, at.data(), at.size(), at.data(), at.size(), none);
  });
}

void gather(Inputs& in, Trial& trial) {
  const Vector u = in.vector(GrB_INT64);
  const Vector mask = in.vector(GrB_BOOL, 2, 1);
  const Vector w = in.vector(GrB_INT64, 1, 2);
  const Indices at = in.random_indices(in.n, 3);
  trial.calls(20, w, [&] {
    return GrB_Vector_extract(w, mask, GrB_MIN_INT64, u, at.data(), in.n, GrB_DESC_S);
  });
}

void extract_rows(Inputs& in, Trial& trial) {
  const Matrix A = in.graph().matrix(GrB_FP32);
  const Vector w = in.empty_vector(GrB_FP32);
  GrB_Index k = 0;
  trial.calls(10000, w, [&] {
    return GrB_Col_extract(w, none, none, A, GrB_ALL, in.n, mix(k++) % in.n, GrB_DESC_T0);
  });
}

void build(Inputs& in, Trial& trial) {
  const Tuples t = in.random_entries(16 * in.n, 0);
  const Matrix C = in.empty_matrix(GrB_FP64);
  trial.changes(1, C, [&](GrB_Index) {
    return GrB_Matrix_build_FP64(C, t.rows.data(), t.columns.data(), t.values.data(), t.size(),
                                 GrB_PLUS_FP64);
  });
}

void extract_tuples(Inputs& in, Trial& trial) {
  const Matrix A = in.graph().matrix(GrB_FP64);
  GrB_Index count = in.graph().size();
  Tuples t{in.n, in.n, Indices(count), Indices(count), std::vector<double>(count)};
  trial.time([&] {
    for (int done = 0; done < 5; ++done) {
      check(GrB_Matrix_extractTuples_FP64(t.rows.data(), t.columns.data(), t.values.data(), &count,
                                          A));
    }
  });
  for (GrB_Index e = 0; e < count; ++e) trial.record(t.rows[e], t.columns[e], t.values[e]);
}

/// A transpose may be a view even after a wait. Exporting its rows makes the library compute them.
void transpose(Inputs& in, Trial& trial) {
  const Matrix A = in.graph().matrix(GrB_FP32);
  const Matrix C = in.empty_matrix(GrB_FP32);
  Indices starts(in.n + 1);
  Indices columns(in.graph().size());
  std::vector<float> values(columns.size());
  GrB_Index sizes[] = {starts.size(), columns.size(), values.size()};
  trial.time([&] {
    check(GrB_transpose(C, none, none, A, none));
    finish(C);
    check(GrB_Matrix_export_FP32(starts.data(), columns.data(), values.data(), &sizes[0], &sizes[1],
                                 &sizes[2], GrB_CSR_FORMAT, C));
  });
  for (GrB_Index i = 0; i < in.n; ++i) {
    for (GrB_Index e = starts[i]; e < starts[i + 1]; ++e) trial.record(i, columns[e], values[e]);
  }
}

void set_elements(Inputs& in, Trial& trial) {
  const Matrix C = in.graph().matrix(GrB_FP64);
  const Tuples t = in.random_entries(in.n, 0);
  trial.changes(t.size(), C, [&](GrB_Index k) {
    return GrB_Matrix_setElement_FP64(C, t.values[k], t.rows[k], t.columns[k]);
  });
}

void extract_elements(Inputs& in, Trial& trial) {
  const Tuples& graph = in.graph();
  const Matrix A = graph.matrix(GrB_FP64);
  Tuples t = in.random_entries(4 * in.n, 0);
  for (GrB_Index k = 0; k < t.size(); k += 2) {
    t.rows[k] = graph.rows[mix(k) % graph.size()];
    t.columns[k] = graph.columns[mix(k) % graph.size()];
  }
  trial.time([&] {
    for (GrB_Index k = 0; k < t.size(); ++k) {
      check(GrB_Matrix_extractElement_FP64(&t.values[k], A, t.rows[k], t.columns[k]));
    }
  });
  for (GrB_Index k = 0; k < t.size(); ++k) trial.record(k, 0, t.values[k]);
}

void count_in_vector(Inputs& in, Trial& trial) {
  const Vector w = in.vector(GrB_INT64);
  const Indices at = in.random_indices(16 * in.n, 1);
  trial.time([&] {
    for (const GrB_Index i : at) {
      std::int64_t value = 0;
      check(GrB_Vector_extractElement_INT64(&value, w, i));
      check(GrB_Vector_setElement_INT64(w, value + 1, i));
    }
    finish(w);
  });
  trial.record(w);
}

void grow(Inputs& in, Trial& trial) {
  const Matrix C = in.graph().matrix(GrB_FP64);
  trial.changes(100, C, [&](GrB_Index k) {
    const GrB_Index size = in.n + 100 * (k + 1);
    check(GrB_Matrix_resize(C, size, size));
    return GrB_Matrix_setElement_FP64(C, 1, size - 1, k);
  });
}

std::vector<Matrix> batches(const Inputs& in, unsigned count, GrB_Index entries) {
  std::vector<Matrix> result;
  result.reserve(count);
  for (unsigned k = 0; k < count; ++k) {
    result.push_back(in.random_entries(entries, k).spread().matrix(GrB_FP64));
  }
  return result;
}

void stream_by_assign(Inputs& in, Trial& trial) {
  const std::vector<Matrix> B = batches(in, 50, in.n / 16);
  const Matrix C(GrB_Matrix_new, GrB_FP64, vast, vast);
  trial.changes(B.size(), C, [&](GrB_Index k) {
    return GrB_Matrix_assign(C, none, GrB_PLUS_FP64, B[k], GrB_ALL, vast, GrB_ALL, vast, none);
  });
}

void stream_by_add(Inputs& in, Trial& trial) {
  const std::vector<Matrix> B = batches(in, 300, 100);
  const Matrix C(GrB_Matrix_new, GrB_FP64, vast, vast);
  trial.changes(B.size(), C, [&](GrB_Index k) {
    check(GrB_Matrix_eWiseAdd_BinaryOp(C, none, none, GrB_PLUS_FP64, C, B[k], none));
    GrB_Index count = 0;
    return GrB_Matrix_nvals(&count, C);
  });
}

}  // namespace

std::vector<Case> timed_cases() {
  constexpr auto add = GrB_Matrix_eWiseAdd_BinaryOp;
  constexpr auto multiply = GrB_Matrix_eWiseMult_BinaryOp;
  return {
      {"mxv plus_times FP32, x20",
       [](Inputs& in, Trial& t) {
         mxv_of_full(in, t, GrB_FP32, none, GrB_PLUS_TIMES_SEMIRING_FP32);
       }},
      {"mxv min_second UINT64, accumulated, x20",
       [](Inputs& in, Trial& t) {
         mxv_of_full(in, t, GrB_UINT64, GrB_MIN_UINT64, GrB_MIN_SECOND_SEMIRING_UINT64);
       }},
      {"mxv lor_land, masked, x20", mxv_masked},
      {"mxv with a user's operator, x20", mxv_by_user},
      {"vxm plus_times FP64, x10",
       [](Inputs& in, Trial& t) { vxm(in, t, 10, GrB_FP64, GrB_PLUS_TIMES_SEMIRING_FP64, 1); }},
      {"vxm min_plus INT32, sparse, x50",
       [](Inputs& in, Trial& t) { vxm(in, t, 50, GrB_INT32, GrB_MIN_PLUS_SEMIRING_INT32, 100); }},
      {"vxm any_pair and assign: BFS levels", search_levels},
      {"vxm any_secondi and assign: BFS parents", search_parents},
      {"mxm plus_times FP64", mxm_sparse},
      {"mxm plus_pair, masked: triangles", mxm_triangles},
      {"mxm any_pair, complemented mask", mxm_two_hops},
      {"mxm by a full FP32 matrix", mxm_features},
      {"eWiseAdd of full FP32 vectors, x500", add_full_vectors},
      {"eWiseAdd of a user's type, x50", add_user_type},
      {"eWiseAdd of FP32 matrices",
       [](Inputs& in, Trial& t) {
         combine(t, 1, add, GrB_PLUS_FP32, GrB_FP32, in.graph(), in.graph(1));
       }},
      {"eWiseAdd of full FP64 matrices, x10",
       [](Inputs& in, Trial& t) {
         combine(t, 10, add, GrB_PLUS_FP64, GrB_FP64, in.full(8, 0), in.full(8, 1));
       }},
      {"eWiseAdd of 2^60 matrices",
       [](Inputs& in, Trial& t) {
         combine(t, 1, add, GrB_PLUS_FP64, GrB_FP64, in.graph().spread(), in.graph(1).spread());
       }},
      {"eWiseMult of INT8 matrices",
       [](Inputs& in, Trial& t) {
         combine(t, 1, multiply, GrB_TIMES_INT8, GrB_INT8, in.graph(), in.graph(1));
       }},
      {"eWiseMult of a sparse and a full vector, x500", multiply_vectors},
      {"apply with a scalar, x5", scale_matrix},
      {"apply from INT16 to FP64, x5", negate_with_cast},
      {"select a triangle, x5", select_triangle},
      {"select UINT8 values, x5", select_values},
      {"reduce rows, x20", sum_rows},
      {"reduce to a scalar, x50", sum_all},
      {"assign 10 entries, masked, x100", assign_few},
      {"assign to a full vector, accumulated, x500", assign_to_vector},
      {"assign a submatrix, accumulated", assign_submatrix},
      {"extract a submatrix", extract_submatrix},
      {"extract from a vector, masked, accumulated, x20", gather},
      {"extract a row, x10000", extract_rows},
      {"build from random tuples", build},
      {"extractTuples, x5", extract_tuples},
      {"transpose and export the rows", transpose},
      {"setElement in a matrix", set_elements},
      {"extractElement from a matrix", extract_elements},
      {"extractElement and setElement in a vector", count_in_vector},
      {"resize and set an entry, x100", grow},
      {"stream into a 2^60 matrix by assign, x50", stream_by_assign},
      {"stream into a 2^60 matrix by eWiseAdd and nvals, x300", stream_by_add},
  };
}

}  // namespace dioid::bench
