// Dioid's single operations, over plus and times in single precision. Its arguments, if any, are
// numbers of features, for which it measures sparse times dense instead.
#include "dioid_operands.hpp"

namespace dioid::bench {
namespace {

Vector<float> vector_of(const Frontier& frontier, Index size) {
  Vector<float> vector(size);
  build(vector, frontier.indices, frontier.values);
  return vector;
}

template <class Result>
void measure(const Harness& harness, const std::string& name, Result& result,
             const std::function<void()>& run) {
  harness.measure({name, [&] { result.clear(); }, run, [&] { return digest_of(result); }});
}

void measure_vector_products(const Harness& harness, const Matrix<float>& A) {
  const Index n = A.nrows();
  Vector<float> w(n);
  for (const Frontier& frontier : harness.frontiers()) {
    const Vector<float> u = vector_of(frontier, n);
    measure(harness, frontier.task, w, [&] { vxm(w, plus_times, u, A); });
  }
  const Vector<float> x = vector_of(harness.dense(), n);
  measure(harness, "SpMV", w, [&] { mxv(w, plus_times, A, x); });
  Vector<bool> mask(n);
  build(mask, harness.mask(), true);
  measure(harness, "masked SpMV", w, [&] { mxv(w(structure(mask)), plus_times, A, x); });
}

void measure_matrix_results(const Harness& harness, const Matrix<float>& A) {
  Matrix<float> C(A.nrows(), A.ncols());
  const Matrix<float> B = matrix_of(harness.some_rows());
  measure(harness, "SpGEMM", C, [&] { mxm(C, plus_times, B, A); });
  measure(harness, "masked SpGEMM", C, [&] { mxm(C(structure(B)), plus_times, B, A); });

  // A matrix keeps its transpose, so each repeat needs a new one. csr() makes it store the view.
  harness.measure({"transpose", [&] { C = transpose(matrix_of(harness.graph())); },
                   [&] { C.csr(); }, [&] { return digest_of(C); }});

  const Entries entries = harness.shuffled_entries();
  measure(harness, "build", C, [&] { build(C, entries.rows, entries.columns, entries.values); });
}

void measure_dense_product(const Harness& harness, const Matrix<float>& A, Index width) {
  const std::vector<float> features = harness.features(width);
  const auto X = DenseMatrix<float>::from_rows(A.ncols(), width, features);
  DenseMatrix<float> Y;
  // A copy of X has no storage of its own, so each product allocates its result.
  harness.measure({"SpMM " + std::to_string(width), [&] { Y = X; },
                   [&] { mxm(Y, plus_times, A, X); },
                   [&] { return digest_of_rows(Y.values().data(), Y.nrows(), width); }});
}

}  // namespace

std::string library_version() { return DIOID_VERSION; }

void run_benchmark(const Harness& harness) {
  const Matrix<float> A = matrix_of(harness.graph());
  for (const std::string& width : harness.arguments()) {
    measure_dense_product(harness, A, std::stoul(width));
  }
  if (!harness.arguments().empty()) return;
  transpose(A).csr();  // the peers are given the transpose too
  measure_vector_products(harness, A);
  measure_matrix_results(harness, A);
}

}  // namespace dioid::bench
