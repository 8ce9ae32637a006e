// The calls to cuSPARSE.
#pragma once

#include <dioid/cuda/contract.hpp>

#include <type_traits>

namespace dioid::detail::gpu {

template <class T>
concept CusparseReal = std::is_same_v<T, float> || std::is_same_v<T, double>;

/// The matrix has entries, its indices are valid as signed 32-bit numbers, and all arrays start at
/// multiples of 16 bytes. Some versions of cuSPARSE need that, and a user's arrays may not.
bool fits_cusparse(const Sparsity<Cuda>& sparsity, const void* values, const void* x = nullptr);

// T is a CusparseReal below. Saying so would make the symbols differ between GCC and Clang.

/// A x, with zero for an empty row. A's values are stored. cuSPARSE's analysis is kept with A.
template <class T>
Buffer<T, Cuda> cusparse_spmv(const Csr<T, Cuda>& A, const T* x);

/// Writes A X, where X and the result are stored by rows. A's values are stored.
template <class T>
void cusparse_spmm(const Csr<T, Cuda>& A, const T* X, Index width, T* result);

template <class T>
void cusparse_sddmm(const SampledDots<T, Cuda>& dots);

/// `values` may be null.
template <class T>
RowArrays<T, Cuda> cusparse_transpose(const Sparsity<Cuda>& sparsity, const T* values);

}  // namespace dioid::detail::gpu
