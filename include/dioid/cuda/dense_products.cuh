// Products with a dense operand go to cuSPARSE if they are ordinary arithmetic on reals.
#pragma once

#include <dioid/cuda/primitives.cuh>
#include <dioid/cuda/sparse_library.hpp>

namespace dioid::detail {
namespace gpu {

/// cuSPARSE has no matrix with one value for all entries.
template <class T>
Csr<T, Cuda> with_stored_values(const Csr<T, Cuda>& A) {
  if (A.stored) return A;
  const T value = A.uniform;
  return {A.sparsity, EntryValues<T, Cuda>::make(tabulate<T, Cuda>(
                          A.nvals(), [=] DIOID_FUNCTION(Count) { return value; }))};
}

/// Sizes that stay clear of any limit on 32-bit indices, or on the blocks of a launch.
inline bool fits_cusparse_dense(const Sparsity<Cuda>& sparsity, Index width) {
  return width < 1 << 16 && Count{std::max(sparsity.nrows(), sparsity.ncols())} * width < 1U << 31;
}

}  // namespace gpu

template <class Terms, class L, class R>
bool CudaBackend::spmm(const DenseProduct<Terms, L, R, Cuda>& product) {
  if constexpr (DenseProduct<Terms, L, R, Cuda>::is_real) {
    const Csr<R, Cuda> A = convert<R>(product.sparse);
    if (gpu::fits_cusparse(*A.sparsity, A.values().array, product.right) &&
        gpu::fits_cusparse_dense(*A.sparsity, product.width)) {
      gpu::cusparse_spmm(gpu::with_stored_values(A), product.right, product.width, product.result);
      return true;
    }
  }
  return false;
}

template <class T>
bool CudaBackend::sddmm(const SampledDots<T, Cuda>& dots) {
  const bool fits = gpu::fits_cusparse(dots.mask, dots.left, dots.right) &&
                    gpu::fits_cusparse_dense(dots.mask, dots.width);
  if (fits) gpu::cusparse_sddmm(dots);
  return fits;
}

}  // namespace dioid::detail
