// SpMM and SDDMM, computed on the host, for dense matrices that are stored by rows without gaps.

#include "cusparse/call.hpp"

using namespace gpusim;

namespace {

using DenseMatrices = Handles<cusparseDnMatDescr>;

/// A sparse matrix, and dense ones with a row for each of its columns and for each of its rows.
struct DenseOperands {
  const cusparseSpMatDescr& sparse;
  const cusparseDnMatDescr& by_column;
  const cusparseDnMatDescr& by_row;

  DenseOperands(const char* user, cusparseConstSpMatDescr_t a, cusparseConstDnMatDescr_t columns,
                cusparseConstDnMatDescr_t rows)
      : sparse(Matrices::get(a, user)),
        by_column(DenseMatrices::get(columns, user)),
        by_row(DenseMatrices::get(rows, user)) {}

  cusparseStatus_t check(cudaDataType type, bool is_known) const {
    if (!is_known || (type != CUDA_R_32F && type != CUDA_R_64F) || sparse.value_type != type ||
        by_column.value_type != type || by_row.value_type != type ||
        sparse.offset_type != CUSPARSE_INDEX_32I || sparse.index_type != CUSPARSE_INDEX_32I) {
      return CUSPARSE_STATUS_NOT_SUPPORTED;
    }
    const bool fits = by_column.rows == sparse.columns && by_row.rows == sparse.rows &&
                      by_column.columns == by_row.columns;
    return fits ? CUSPARSE_STATUS_SUCCESS : CUSPARSE_STATUS_INVALID_VALUE;
  }

  template <class T>
  void spmm(Call& call, const void* alpha, const void* beta) const {
    const std::int64_t width = by_row.columns;
    const auto values = call.array<const T>(sparse.values, sparse.entries);
    const auto input = call.array<const T>(by_column.values, by_column.rows * width);
    const auto output = call.array<T>(by_row.values, by_row.rows * width);
    std::vector<T> sums(output.size());
    call.for_entries<std::int32_t>(sparse, [&](auto i, auto k, auto p) {
      for (auto j = 0; j < width; ++j) sums[i * width + j] += values[p] * input[k * width + j];
    });
    write_scaled(call, output, sums, alpha, beta);
  }

  template <class T>
  void sddmm(Call& call, const void* alpha, const void* beta) const {
    const std::int64_t width = by_row.columns;
    const auto left = call.array<const T>(by_row.values, by_row.rows * width);
    const auto right = call.array<const T>(by_column.values, by_column.rows * width);
    const auto output = call.array<T>(sparse.values, sparse.entries);
    std::vector<T> sums(output.size());
    call.for_entries<std::int32_t>(sparse, [&](auto i, auto j, auto p) {
      for (auto k = 0; k < width; ++k) sums[p] += left[i * width + k] * right[j * width + k];
    });
    write_scaled(call, output, sums, alpha, beta);
  }
};

bool is_known(cusparseOperation_t left, cusparseOperation_t right, cusparseSpMMAlg_t algorithm) {
  return left == CUSPARSE_OPERATION_NON_TRANSPOSE && right == left &&
         algorithm == CUSPARSE_SPMM_CSR_ALG2;
}

bool is_known(cusparseOperation_t left, cusparseOperation_t right, cusparseSDDMMAlg_t algorithm) {
  return left == CUSPARSE_OPERATION_NON_TRANSPOSE && right == CUSPARSE_OPERATION_TRANSPOSE &&
         algorithm == CUSPARSE_SDDMM_ALG_DEFAULT;
}

}  // namespace

cusparseStatus_t cusparseCreateDnMat(cusparseDnMatDescr_t* matrix, int64_t rows, int64_t columns,
                                     int64_t stride, void* values, cudaDataType type,
                                     cusparseOrder_t order) {
  if (matrix == nullptr || rows <= 0 || columns <= 0 || values == nullptr) {
    return CUSPARSE_STATUS_INVALID_VALUE;
  }
  if (order != CUSPARSE_ORDER_ROW || stride != columns) return CUSPARSE_STATUS_NOT_SUPPORTED;
  *matrix = DenseMatrices::create({rows, columns, values, type});
  return CUSPARSE_STATUS_SUCCESS;
}

cusparseStatus_t cusparseDestroyDnMat(cusparseConstDnMatDescr_t matrix) {
  DenseMatrices::destroy(matrix, __func__);
  return CUSPARSE_STATUS_SUCCESS;
}

cusparseStatus_t cusparseSpMM_bufferSize(cusparseHandle_t handle, cusparseOperation_t left,
                                         cusparseOperation_t right, const void* /*alpha*/,
                                         cusparseConstSpMatDescr_t a, cusparseConstDnMatDescr_t b,
                                         const void* /*beta*/, cusparseDnMatDescr_t c,
                                         cudaDataType type, cusparseSpMMAlg_t algorithm,
                                         size_t* bytes) {
  Contexts::get(handle, __func__);
  const DenseOperands operands(__func__, a, b, c);
  *bytes = buffer_bytes(a->entries);
  return operands.check(type, is_known(left, right, algorithm));
}

cusparseStatus_t cusparseSpMM(cusparseHandle_t handle, cusparseOperation_t left,
                              cusparseOperation_t right, const void* alpha,
                              cusparseConstSpMatDescr_t a, cusparseConstDnMatDescr_t b,
                              const void* beta, cusparseDnMatDescr_t c, cudaDataType type,
                              cusparseSpMMAlg_t algorithm, void* buffer) {
  Call call(handle, __func__);
  const DenseOperands operands(__func__, a, b, c);
  if (const auto status = operands.check(type, is_known(left, right, algorithm))) return status;
  ++device().counters.cusparse_calls;
  call.use_workspace(buffer, buffer_bytes(a->entries));
  type == CUDA_R_32F ? operands.spmm<float>(call, alpha, beta)
                     : operands.spmm<double>(call, alpha, beta);
  return CUSPARSE_STATUS_SUCCESS;
}

cusparseStatus_t cusparseSDDMM_bufferSize(cusparseHandle_t handle, cusparseOperation_t left,
                                          cusparseOperation_t right, const void* /*alpha*/,
                                          cusparseConstDnMatDescr_t a, cusparseConstDnMatDescr_t b,
                                          const void* /*beta*/, cusparseSpMatDescr_t c,
                                          cudaDataType type, cusparseSDDMMAlg_t algorithm,
                                          size_t* bytes) {
  Contexts::get(handle, __func__);
  const DenseOperands operands(__func__, c, b, a);
  *bytes = buffer_bytes(c->entries);
  return operands.check(type, is_known(left, right, algorithm));
}

cusparseStatus_t cusparseSDDMM(cusparseHandle_t handle, cusparseOperation_t left,
                               cusparseOperation_t right, const void* alpha,
                               cusparseConstDnMatDescr_t a, cusparseConstDnMatDescr_t b,
                               const void* beta, cusparseSpMatDescr_t c, cudaDataType type,
                               cusparseSDDMMAlg_t algorithm, void* buffer) {
  Call call(handle, __func__);
  const DenseOperands operands(__func__, c, b, a);
  if (const auto status = operands.check(type, is_known(left, right, algorithm))) return status;
  ++device().counters.cusparse_calls;
  call.use_workspace(buffer, buffer_bytes(c->entries));
  type == CUDA_R_32F ? operands.sddmm<float>(call, alpha, beta)
                     : operands.sddmm<double>(call, alpha, beta);
  return CUSPARSE_STATUS_SUCCESS;
}
