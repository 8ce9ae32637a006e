// SpMV and transposition, computed on the host.

#include <cstring>
#include <numeric>
#include <span>

#include "cusparse/call.hpp"

using namespace gpusim;

namespace {

struct Product {
  cusparseOperation_t operation;
  const void* alpha;
  const cusparseSpMatDescr& a;
  const cusparseDnVecDescr& x;
  const void* beta;
  const cusparseDnVecDescr& y;

  bool transposes() const { return operation != CUSPARSE_OPERATION_NON_TRANSPOSE; }

  cusparseStatus_t check(cudaDataType type, cusparseSpMVAlg_t algorithm) const {
    if (alpha == nullptr || beta == nullptr || x.size != (transposes() ? a.rows : a.columns) ||
        y.size != (transposes() ? a.columns : a.rows)) {
      return CUSPARSE_STATUS_INVALID_VALUE;
    }
    const bool supported =
        (type == CUDA_R_32F || type == CUDA_R_64F) && a.value_type == type &&
        x.value_type == type && y.value_type == type && a.offset_type == a.index_type &&
        operation != CUSPARSE_OPERATION_CONJUGATE_TRANSPOSE &&
        (algorithm == CUSPARSE_SPMV_ALG_DEFAULT || algorithm == CUSPARSE_SPMV_CSR_ALG1 ||
         algorithm == CUSPARSE_SPMV_CSR_ALG2);
    return supported ? CUSPARSE_STATUS_SUCCESS : CUSPARSE_STATUS_NOT_SUPPORTED;
  }

  template <class T>
  void run(Call& call) const {
    const auto values = call.array<const T>(a.values, a.entries);
    const auto input = call.array<const T>(x.values, x.size);
    const auto output = call.array<T>(y.values, y.size);
    std::vector<T> sums(y.size);
    const auto accumulate = [&](auto row, auto column, auto p) {
      if (transposes()) std::swap(row, column);
      sums[row] += values[p] * input[column];
    };
    if (a.index_type == CUSPARSE_INDEX_32I) {
      call.for_entries<std::int32_t>(a, accumulate);
    } else {
      call.for_entries<std::int64_t>(a, accumulate);
    }
    write_scaled(call, output, sums, alpha, beta);
  }
};

Product product_of(cusparseOperation_t operation, const void* alpha, cusparseConstSpMatDescr_t a,
                   cusparseConstDnVecDescr_t x, const void* beta, cusparseDnVecDescr_t y) {
  const char* user = "cusparseSpMV";
  return {
      operation, alpha, Matrices::get(a, user), Vectors::get(x, user), beta, Vectors::get(y, user)};
}

// 0 for types that the transposition does not take; the only integers that it takes have 8 bits.
std::size_t transposable_size(cudaDataType type) {
  if (type == CUDA_R_8I) return 1;
  if (type == CUDA_R_16F || type == CUDA_R_16BF) return 2;
  if (type == CUDA_R_32F) return 4;
  if (type == CUDA_R_64F || type == CUDA_C_32F) return 8;
  return type == CUDA_C_64F ? 16 : 0;
}

cusparseStatus_t check_transposition(int rows, int columns, int entries, cudaDataType type,
                                     cusparseCsr2CscAlg_t algorithm) {
  if (rows < 0 || columns < 0 || entries < 0 || algorithm != CUSPARSE_CSR2CSC_ALG1)
    return CUSPARSE_STATUS_INVALID_VALUE;
  return transposable_size(type) != 0 ? CUSPARSE_STATUS_SUCCESS : CUSPARSE_STATUS_NOT_SUPPORTED;
}

}  // namespace

cusparseStatus_t cusparseSpMV_bufferSize(cusparseHandle_t handle, cusparseOperation_t operation,
                                         const void* alpha, cusparseConstSpMatDescr_t a,
                                         cusparseConstDnVecDescr_t x, const void* beta,
                                         cusparseDnVecDescr_t y, cudaDataType type,
                                         cusparseSpMVAlg_t algorithm, size_t* bytes) {
  Contexts::get(handle, __func__);
  const Product product = product_of(operation, alpha, a, x, beta, y);
  if (bytes == nullptr) return CUSPARSE_STATUS_INVALID_VALUE;
  *bytes = buffer_bytes(a->entries);
  return product.check(type, algorithm);
}

cusparseStatus_t cusparseSpMV_preprocess(cusparseHandle_t handle, cusparseOperation_t operation,
                                         const void* alpha, cusparseConstSpMatDescr_t a,
                                         cusparseConstDnVecDescr_t x, const void* beta,
                                         cusparseDnVecDescr_t y, cudaDataType type,
                                         cusparseSpMVAlg_t algorithm, void* buffer) {
  Call call(handle, __func__);
  const cusparseStatus_t status =
      product_of(operation, alpha, a, x, beta, y).check(type, algorithm);
  if (status == CUSPARSE_STATUS_SUCCESS) {
    call.use_analysis(Matrices::get(a, __func__), buffer, buffer_bytes(a->entries), true);
  }
  return status;
}

cusparseStatus_t cusparseSpMV(cusparseHandle_t handle, cusparseOperation_t operation,
                              const void* alpha, cusparseConstSpMatDescr_t a,
                              cusparseConstDnVecDescr_t x, const void* beta, cusparseDnVecDescr_t y,
                              cudaDataType type, cusparseSpMVAlg_t algorithm, void* buffer) {
  Call call(handle, __func__);
  const Product product = product_of(operation, alpha, a, x, beta, y);
  if (const cusparseStatus_t status = product.check(type, algorithm)) return status;
  ++device().counters.cusparse_calls;
  call.use_analysis(Matrices::get(a, __func__), buffer, buffer_bytes(a->entries), false);
  if (type == CUDA_R_32F) {
    product.run<float>(call);
  } else {
    product.run<double>(call);
  }
  return CUSPARSE_STATUS_SUCCESS;
}

cusparseStatus_t cusparseCsr2cscEx2_bufferSize(cusparseHandle_t handle, int rows, int columns,
                                               int entries, const void*, const int*, const int*,
                                               void*, int*, int*, cudaDataType type,
                                               cusparseAction_t, cusparseIndexBase_t,
                                               cusparseCsr2CscAlg_t algorithm, size_t* bytes) {
  Contexts::get(handle, __func__);
  if (bytes == nullptr) return CUSPARSE_STATUS_INVALID_VALUE;
  *bytes = buffer_bytes(entries);
  return check_transposition(rows, columns, entries, type, algorithm);
}

cusparseStatus_t cusparseCsr2cscEx2(cusparseHandle_t handle, int rows, int columns, int entries,
                                    const void* values, const int* offsets, const int* indices,
                                    void* new_values, int* new_offsets, int* new_indices,
                                    cudaDataType type, cusparseAction_t action,
                                    cusparseIndexBase_t base, cusparseCsr2CscAlg_t algorithm,
                                    void* buffer) {
  Call call(handle, __func__);
  if (const cusparseStatus_t status = check_transposition(rows, columns, entries, type, algorithm))
    return status;
  ++device().counters.cusparse_calls;
  // Without rows or columns, a caller may not count on anything being written, even the offsets.
  if (rows == 0 || columns == 0) return CUSPARSE_STATUS_SUCCESS;
  call.use_workspace(buffer, buffer_bytes(entries));

  const std::size_t size = action == CUSPARSE_ACTION_NUMERIC ? transposable_size(type) : 0;
  const auto from = call.array<const std::byte>(values, entries * size);
  const auto to = call.array<std::byte>(new_values, entries * size);
  const auto column_offsets = call.array<int>(new_offsets, std::size_t(columns) + 1);
  const auto row_indices = call.array<int>(new_indices, entries);
  const cusparseSpMatDescr a{
      rows, columns, entries, offsets, indices, values, CUSPARSE_INDEX_32I, CUSPARSE_INDEX_32I,
      base, type};

  std::vector<int> next(column_offsets.size());
  call.for_entries<int>(a, [&](int, int column, int) { ++next[column + 1]; });
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::ranges::transform(next, column_offsets.begin(), [&](int offset) { return offset + base; });
  call.for_entries<int>(a, [&](int row, int column, int p) {
    const int q = next[column]++;
    row_indices[q] = row + base;
    std::ranges::copy(from.subspan(p * size, size), to.subspan(q * size).begin());
  });
  return CUSPARSE_STATUS_SUCCESS;
}
