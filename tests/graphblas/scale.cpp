// Many entries, vast dimensions and several threads. At these sizes a quadratic method, or memory
// in proportion to a dimension, would never finish.

#include <thread>

#include "fixture.hpp"

namespace {

// Unoptimised and under the sanitizers, a million take a minute.
#ifdef __SANITIZE_ADDRESS__
constexpr GrB_Index edits = 1 << 15;
#else
constexpr GrB_Index edits = 1 << 20;
#endif
constexpr GrB_Index vast = GrB_INDEX_MAX + 1;

/// The numbers below `edits` in a scattered order; another odd `stride` gives another order.
GrB_Index scattered(GrB_Index k, GrB_Index stride) { return k * stride % edits; }

template <class Handle>
GrB_Index total(Handle object) {
  uint64_t sum = 0;
  CHECK_OK(GrB_reduce(&sum, nullptr, GrB_PLUS_MONOID_UINT64, object, nullptr));
  return sum;
}

/// Sets each entry k to k, and then removes the odd ones.
template <class Handle, class Set, class Remove>
void set_and_remove(Handle object, Set set, Remove remove) {
  int failures = 0;
  for (GrB_Index k = 0; k < edits; ++k) failures += set(scattered(k, 648'391)) != GrB_SUCCESS;
  CHECK(total(object) == edits * (edits - 1) / 2);
  for (GrB_Index k = 0; k < edits; ++k) {
    failures += remove(scattered(k, 400'949) | 1) != GrB_SUCCESS;
  }
  CHECK(total(object) == edits * (edits - 2) / 4);
  CHECK(failures == 0);
}

}  // namespace

TEST_CASE_FIXTURE(Context, "a million entries are set and removed one at a time") {
  for (const GrB_Index size : {edits, vast}) {
    const GrB_Index gap = size / edits;
    GrB_Vector v = vector(GrB_UINT64, size);
    set_and_remove(
        v, [&](GrB_Index k) { return GrB_Vector_setElement(v, k, k * gap); },
        [&](GrB_Index k) { return GrB_Vector_removeElement(v, k * gap); });
    GrB_Matrix A = matrix(GrB_UINT64, size, size);
    set_and_remove(
        A, [&](GrB_Index k) { return GrB_Matrix_setElement(A, k, k % 1000 * gap, k * gap); },
        [&](GrB_Index k) { return GrB_Matrix_removeElement(A, k % 1000 * gap, k * gap); });
  }
}

TEST_CASE_FIXTURE(Context, "a search of a graph with 2^60 vertices") {
  const GrB_Index far = GrB_INDEX_MAX, middle = GrB_Index{1} << 32;
  GrB_Matrix A = matrix(GrB_BOOL, vast, vast, {{far, middle, 1}, {middle, 0, 1}, {0, far, 1}});
  GrB_Vector frontier = vector(GrB_BOOL, vast, {{far, 1}}), level = vector(GrB_INT32, vast);
  for (int depth = 0; depth < 4; ++depth) {
    CHECK_OK(GrB_assign(level, frontier, nullptr, depth, GrB_ALL, vast, GrB_DESC_S));
    CHECK_OK(
        GrB_vxm(frontier, level, nullptr, GrB_LOR_LAND_SEMIRING_BOOL, frontier, A, GrB_DESC_RSC));
  }
  CHECK(entries(level) == "0:2 4294967296:1 1152921504606846975:0");
  CHECK(GrB_assign(level, nullptr, nullptr, 1, GrB_ALL, vast, nullptr) == GrB_OUT_OF_MEMORY);
}

TEST_CASE_FIXTURE(Context, "threads may share an input once it is complete") {
  const GrB_Index n = 500;
  GrB_Matrix A = matrix(GrB_INT32, n, n);
  for (GrB_Index i = 0; i < n; ++i) CHECK_OK(GrB_Matrix_setElement(A, 1, i, (i + 1) % n));
  CHECK_OK(GrB_wait(A, GrB_COMPLETE));
  std::vector<GrB_Vector> walkers(4);
  for (GrB_Index t = 0; t < walkers.size(); ++t) walkers[t] = vector(GrB_FP64, n, {{t, 1}});
  std::vector<std::thread> threads;
  threads.reserve(walkers.size());
  for (GrB_Vector w : walkers) {
    threads.emplace_back([=] {
      for (int step = 0; step < 100; ++step) {
        GrB_mxv(w, nullptr, nullptr, GrB_PLUS_TIMES_SEMIRING_FP64, A, w, nullptr);
      }
    });
  }
  for (std::thread& thread : threads) thread.join();
  for (GrB_Index t = 0; t < 4; ++t) CHECK(entries(walkers[t]) == std::to_string(400 + t) + ":1");
}

TEST_CASE_FIXTURE(Context, "a matrix that grows keeps its entries, whatever reads it next") {
  for (const GrB_Index n : {GrB_Index{20}, GrB_INDEX_MAX}) {
    GrB_Matrix A = matrix(GrB_FP64, 2, 2, {{0, 1, 1}, {1, 0, 2}});
    CHECK_OK(GrB_wait(A, GrB_MATERIALIZE));
    CHECK_OK(GrB_Matrix_resize(A, 10, 2));
    double value = 0;
    CHECK(GrB_Matrix_extractElement(&value, A, 9, 1) == GrB_NO_VALUE);
    CHECK(entries(A) == "0,1:1 1,0:2");
    CHECK_OK(GrB_Matrix_resize(A, n, n));
    CHECK_OK(
        GrB_assign(A, nullptr, nullptr, vector(GrB_FP64, n, {{15, 3}}), 12, GrB_ALL, n, nullptr));
    CHECK_OK(GrB_Matrix_resize(A, n + 1, n));
    CHECK_OK(GrB_Matrix_setElement(A, 4, n, 0));
    CHECK(entries(A) == "0,1:1 1,0:2 12,15:3 " + std::to_string(n) + ",0:4");
    CHECK_OK(GrB_Matrix_resize(A, 13, 16));
    CHECK_OK(GrB_Matrix_resize(A, 14, 1));
    CHECK(entries(A) == "1,0:2");
  }
}

TEST_CASE_FIXTURE(Context, "small batches accumulate in order into a matrix of 2^60 rows") {
  const GrB_Index n = GrB_INDEX_MAX + 1;
  GrB_Matrix sum = matrix(GrB_INT32, n, n);
  std::string expected = "0,0:-39";
  for (GrB_Index k = 1; k <= 41; ++k) {
    GrB_Matrix batch = matrix(GrB_FP64, n, n, {{0, 0, 1}, {k << 50, k, 2.5}});
    CHECK_OK(GrB_assign(sum, nullptr, GrB_MINUS_INT32, batch, GrB_ALL, n, GrB_ALL, n, nullptr));
    expected += " " + std::to_string(k << 50) + "," + std::to_string(k) + ":2";
  }
  CHECK(entries(sum) == expected);
}

TEST_CASE_FIXTURE(Context, "nvals counts pending changes, whichever entries they meet") {
  const GrB_Index n = 1000;
  GrB_Matrix A = matrix(GrB_INT32, n, n);
  for (GrB_Index i = 0; i < n; ++i) CHECK_OK(GrB_Matrix_setElement(A, 1, i, i));
  CHECK_OK(GrB_wait(A, GrB_MATERIALIZE));
  const auto nvals = [&] {
    GrB_Index count = 0;
    CHECK_OK(GrB_Matrix_nvals(&count, A));
    return count;
  };
  GrB_Matrix batch = matrix(GrB_INT32, n, n, {{0, 0, 5}, {0, 1, 7}});
  for (int round = 0; round < 2; ++round) {
    CHECK_OK(GrB_eWiseAdd(A, nullptr, nullptr, GrB_MINUS_INT32, A, batch, nullptr));
    CHECK(nvals() == n + 1);
  }
  for (const GrB_Index j : {2, 2, 3}) CHECK_OK(GrB_Matrix_removeElement(A, 2, j));
  CHECK(nvals() == n);
  CHECK_OK(GrB_Matrix_setElement(A, 4, 2, 2));
  CHECK(nvals() == n + 1);
  CHECK(entries(A).starts_with("0,0:-9 0,1:0 1,1:1 2,2:4 3,3:1"));
}

TEST_CASE_FIXTURE(Context, "full matrices add and multiply, and an empty row gives no entries") {
  for (GrB_Type type : {GrB_FP32, GrB_FP64}) {
    const GrB_Index rows[] = {0, 0, 1, 1}, cols[] = {0, 1, 0, 1};
    const double values[] = {1, 2, 3, 4};
    GrB_Matrix X = matrix(type, 2, 2);
    CHECK_OK(GrB_Matrix_build(X, rows, cols, values, 4, GrB_PLUS_FP64));
    CHECK_OK(GrB_eWiseAdd(X, nullptr, nullptr, GrB_PLUS_FP64, X, X, nullptr));
    CHECK(entries(X) == "0,0:2 0,1:4 1,0:6 1,1:8");
    GrB_Semiring ring =
        type == GrB_FP32 ? GrB_PLUS_TIMES_SEMIRING_FP32 : GrB_PLUS_TIMES_SEMIRING_FP64;
    GrB_Matrix A = matrix(GrB_FP32, 3, 2, {{0, 0, 1}, {0, 1, 10}, {2, 1, 0.5}});
    GrB_Matrix Y = matrix(type, 3, 2);
    CHECK_OK(GrB_mxm(Y, nullptr, nullptr, ring, A, X, nullptr));
    CHECK(entries(Y) == "0,0:62 0,1:84 2,0:3 2,1:4");
    CHECK_OK(GrB_Matrix_setElement(A, -1, 1, 0));
    CHECK_OK(GrB_mxm(Y, nullptr, nullptr, ring, A, X, nullptr));
    CHECK_OK(GrB_Matrix_removeElement(Y, 0, 1));
    CHECK(entries(Y) == "0,0:62 1,0:-2 1,1:-4 2,0:3 2,1:4");
  }
}
