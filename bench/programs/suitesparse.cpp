// The single operations in SuiteSparse:GraphBLAS. Where it can push or pull, both are measured
// under one name, and the faster counts.
#include <malloc.h>

#include <complex>
#include <cstring>
#include <memory>
#include <stdexcept>

extern "C" {
#include <GraphBLAS.h>
}

#include "harness.hpp"

namespace dioid::bench {
namespace {

using Indices = std::vector<GrB_Index>;
using OwnedVector = std::shared_ptr<std::remove_pointer_t<GrB_Vector>>;
using OwnedMatrix = std::shared_ptr<std::remove_pointer_t<GrB_Matrix>>;

void check(GrB_Info status) {
  if (status != GrB_SUCCESS) throw std::runtime_error("GraphBLAS: " + std::to_string(status));
}

Indices widened(const std::vector<Index>& indices) { return {indices.begin(), indices.end()}; }

OwnedVector empty_vector(Index size) {
  GrB_Vector vector = nullptr;
  check(GrB_Vector_new(&vector, GrB_FP32, size));
  return {vector, [](GrB_Vector owned) { GrB_Vector_free(&owned); }};
}

OwnedVector vector_of(const Frontier& frontier, Index size) {
  OwnedVector vector = empty_vector(size);
  check(GrB_Vector_build_FP32(vector.get(), widened(frontier.indices).data(),
                              frontier.values.data(), frontier.values.size(), GrB_PLUS_FP32));
  return vector;
}

OwnedMatrix matrix_of(const Arrays& arrays) {
  const auto& [offsets, columns, values] = arrays;
  GrB_Matrix matrix = nullptr;
  check(GrB_Matrix_import_FP32(&matrix, GrB_FP32, arrays.size(), arrays.size(), offsets.data(),
                               widened(columns).data(), values.data(), offsets.size(),
                               columns.size(), values.size(), GrB_CSR_FORMAT));
  check(GrB_Matrix_wait(matrix, GrB_MATERIALIZE));
  return {matrix, [](GrB_Matrix owned) { GrB_Matrix_free(&owned); }};
}

Digest digest_of(GrB_Matrix matrix) {
  GrB_Index count = 0;
  check(GrB_Matrix_nvals(&count, matrix));
  Indices rows(count + 1);
  Indices columns(count + 1);
  std::vector<float> values(count + 1);
  check(GrB_Matrix_extractTuples_FP32(rows.data(), columns.data(), values.data(), &count, matrix));
  Digest digest;
  for (Count e = 0; e < count; ++e) digest.add(rows[e], columns[e], values[e]);
  return digest;
}

Digest digest_of(GrB_Vector vector, GrB_Index count) {
  Indices indices(count + 1);
  std::vector<float> values(count + 1);
  check(GrB_Vector_extractTuples_FP32(indices.data(), values.data(), &count, vector));
  Digest digest;
  for (Count e = 0; e < count; ++e) digest.add(indices[e], 0, values[e]);
  return digest;
}

void measure_vector_products(const Harness& harness, GrB_Matrix A, GrB_Matrix transposed) {
  const Index n = harness.graph().size();
  const OwnedVector result = empty_vector(n);
  GrB_Vector w = result.get();
  GrB_Index count = 0;
  // Counting finishes a vector but, like Dioid, leaves it unsorted.
  const auto measure = [&](const std::string& name, const std::function<GrB_Info()>& call) {
    const auto run = [&] {
      check(call());
      check(GrB_Vector_nvals(&count, w));
    };
    harness.measure(
        {name, [&] { check(GrB_Vector_clear(w)); }, run, [&] { return digest_of(w, count); }});
  };

  GrB_Semiring ring = GrB_PLUS_TIMES_SEMIRING_FP32;
  for (const Frontier& frontier : harness.frontiers()) {
    const OwnedVector u = vector_of(frontier, n);
    measure(frontier.task, [&] { return GrB_vxm(w, nullptr, nullptr, ring, u.get(), A, nullptr); });
    check(GxB_Vector_Option_set(u.get(), GxB_SPARSITY_CONTROL, GxB_BITMAP));
    measure(frontier.task,
            [&] { return GrB_mxv(w, nullptr, nullptr, ring, transposed, u.get(), nullptr); });
  }
  const OwnedVector x = vector_of(harness.dense(), n);
  measure("SpMV", [&] { return GrB_mxv(w, nullptr, nullptr, ring, A, x.get(), nullptr); });
  const std::vector<Index> allowed = harness.mask();
  const OwnedVector mask = vector_of({"", allowed, std::vector<float>(allowed.size(), 1)}, n);
  measure("masked SpMV",
          [&] { return GrB_mxv(w, mask.get(), nullptr, ring, A, x.get(), GrB_DESC_S); });
}

void measure_matrix_results(const Harness& harness, GrB_Matrix A, GrB_Matrix transposed) {
  const OwnedMatrix rows = matrix_of(harness.some_rows());
  const OwnedMatrix result = matrix_of(harness.some_rows());
  GrB_Matrix B = rows.get();
  GrB_Matrix C = result.get();
  // Waiting sorts the rows, as Dioid's always are.
  const auto measure = [&](const std::string& name, const std::function<GrB_Info()>& call) {
    const auto run = [&] {
      check(call());
      check(GrB_Matrix_wait(C, GrB_MATERIALIZE));
    };
    harness.measure({name, [&] { check(GrB_Matrix_clear(C)); }, run, [&] { return digest_of(C); }});
  };

  GrB_Semiring ring = GrB_PLUS_TIMES_SEMIRING_FP32;
  measure("SpGEMM", [&] { return GrB_mxm(C, nullptr, nullptr, ring, B, A, nullptr); });
  measure("masked SpGEMM", [&] { return GrB_mxm(C, B, nullptr, ring, B, A, GrB_DESC_S); });
  measure("masked SpGEMM",
          [&] { return GrB_mxm(C, B, nullptr, ring, B, transposed, GrB_DESC_ST1); });
  measure("transpose", [&] { return GrB_transpose(C, nullptr, nullptr, A, nullptr); });

  const Entries entries = harness.shuffled_entries();
  const Indices i = widened(entries.rows);
  const Indices j = widened(entries.columns);
  measure("build", [&] {
    return GrB_Matrix_build_FP32(C, i.data(), j.data(), entries.values.data(), i.size(),
                                 GrB_PLUS_FP32);
  });
}

void measure_dense_product(const Harness& harness, GrB_Matrix A, Index width) {
  const Index n = harness.graph().size();
  const auto empty_matrix = [&]() -> OwnedMatrix {
    GrB_Matrix matrix = nullptr;
    check(GrB_Matrix_new(&matrix, GrB_FP32, n, width));
    return {matrix, [](GrB_Matrix owned) { GrB_Matrix_free(&owned); }};
  };
  const std::vector<float> features = harness.features(width);
  const std::size_t bytes = features.size() * sizeof(float);
  void* values = std::memcpy(std::malloc(bytes), features.data(), bytes);
  const OwnedMatrix X = empty_matrix();
  const OwnedMatrix result = empty_matrix();
  GrB_Matrix Y = result.get();
  check(GxB_Matrix_pack_FullR(X.get(), &values, bytes, false, nullptr));
  // Adding into a full matrix of zeros has a kernel of its own.
  for (const bool in_place : {false, true}) {
    const auto run = [&] {
      if (in_place)
        check(GrB_Matrix_assign_FP32(Y, nullptr, nullptr, 0, GrB_ALL, n, GrB_ALL, width, nullptr));
      check(GrB_mxm(Y, nullptr, in_place ? GrB_PLUS_FP32 : nullptr, GrB_PLUS_TIMES_SEMIRING_FP32, A,
                    X.get(), nullptr));
      check(GrB_Matrix_wait(Y, GrB_MATERIALIZE));
    };
    harness.measure({"SpMM " + std::to_string(width), [&] { check(GrB_Matrix_clear(Y)); }, run,
                     [&] { return digest_of(Y); }});
  }
}

}  // namespace

std::string library_version() {
  return std::to_string(GxB_IMPLEMENTATION_MAJOR) + "." + std::to_string(GxB_IMPLEMENTATION_MINOR) +
         "." + std::to_string(GxB_IMPLEMENTATION_SUB);
}

void run_benchmark(const Harness& harness) {
  // Dioid keeps freed memory for reuse. This lets SuiteSparse do the same.
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, -1);
  check(GrB_init(GrB_NONBLOCKING));
  const OwnedMatrix A = matrix_of(harness.graph());
  for (const std::string& width : harness.arguments()) {
    measure_dense_product(harness, A.get(), std::stoul(width));
  }
  if (!harness.arguments().empty()) return;
  const OwnedMatrix transposed = matrix_of(harness.graph());
  check(GrB_transpose(transposed.get(), nullptr, nullptr, A.get(), nullptr));
  measure_vector_products(harness, A.get(), transposed.get());
  measure_matrix_results(harness, A.get(), transposed.get());
}

}  // namespace dioid::bench
