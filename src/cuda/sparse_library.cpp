#include <cusparse.h>
#include <dioid/cuda/sparse_library.hpp>

#include <algorithm>
#include <limits>
#include <memory>

namespace dioid::detail::gpu {
namespace {

void check_status(cusparseStatus_t status) {
  if (status == CUSPARSE_STATUS_SUCCESS) return;
  const std::string message = std::string("cuSPARSE failed: ") + cusparseGetErrorString(status);
  if (status == CUSPARSE_STATUS_ALLOC_FAILED) throw OutOfMemory(message);
  throw CudaError(message);
}

/// The one handle, which the turn guards, set to the turn's stream.
cusparseHandle_t handle_for(const Submission& turn) {
  static cusparseHandle_t handle = nullptr;
  if (!handle) check_status(cusparseCreate(&handle));
  check_status(cusparseSetStream(handle, turn.stream()));
  return handle;
}

template <class T>
constexpr cudaDataType type_of = std::is_same_v<T, float> ? CUDA_R_32F : CUDA_R_64F;

template <class Descriptor, class Destroy>
auto owned(Descriptor* descriptor, Destroy destroy) {
  return std::unique_ptr<Descriptor, Destroy>(descriptor, destroy);
}

Buffer<std::byte, Cuda> workspace(std::size_t bytes) {
  return Buffer<std::byte, Cuda>(std::max<std::size_t>(bytes, 1));
}

}  // namespace

bool fits_cusparse(const Sparsity<Cuda>& sparsity) {
  const Count largest = std::max<Count>({sparsity.nrows(), sparsity.ncols(), sparsity.nvals()});
  // Half the range leaves room for the rounding up that kernels do.
  return sparsity.nvals() > 0 && sparsity.rows().offsets.narrow &&
         largest <= std::numeric_limits<int>::max() / 2;
}

template <class T>
Buffer<T, Cuda> cusparse_spmv(const Csr<T, Cuda>& A, const T* x) {
  const Shape shape = A.shape();
  auto y = Buffer<T, Cuda>::zeroed(shape.rows);  // a beta of zero need not cancel a NaN

  cusparseConstSpMatDescr_t matrix = nullptr;
  check_status(cusparseCreateConstCsr(&matrix, shape.rows, shape.columns, A.nvals(),
                                      A.rows().offsets.narrow, A.rows().columns, A.values().array,
                                      CUSPARSE_INDEX_32I, CUSPARSE_INDEX_32I,
                                      CUSPARSE_INDEX_BASE_ZERO, type_of<T>));
  const auto matrix_owner = owned(matrix, cusparseDestroySpMat);
  cusparseConstDnVecDescr_t input = nullptr;
  check_status(cusparseCreateConstDnVec(&input, shape.columns, x, type_of<T>));
  const auto input_owner = owned(input, cusparseDestroyDnVec);
  cusparseDnVecDescr_t output = nullptr;
  check_status(cusparseCreateDnVec(&output, shape.rows, y.data(), type_of<T>));
  const auto output_owner = owned(output, cusparseDestroyDnVec);

  const Submission turn;
  const T one = 1;
  const T zero = 0;
  const auto call = [&](auto function, auto last_argument) {
    // The second algorithm is the one that gives the same bits in every run.
    check_status(function(handle_for(turn), CUSPARSE_OPERATION_NON_TRANSPOSE, &one, matrix, input,
                          &zero, output, type_of<T>, CUSPARSE_SPMV_CSR_ALG2, last_argument));
  };
  std::size_t bytes = 0;
  call(cusparseSpMV_bufferSize, &bytes);
  call(cusparseSpMV, workspace(bytes).data());
  return y;
}

template <class T>
RowArrays<T, Cuda> cusparse_transpose(const Sparsity<Cuda>& sparsity, const T* values) {
  const Rows rows = sparsity.rows();
  RowArrays<T, Cuda> result{{Buffer<std::uint32_t, Cuda>(Count{sparsity.ncols()} + 1), {}},
                            Buffer<Index, Cuda>(sparsity.nvals()),
                            Buffer<T, Cuda>(sparsity.nvals())};
  // Null values are not documented as allowed, so a pattern gets real arrays in their place.
  const void* source = values ? static_cast<const void*>(values) : rows.columns;

  const Submission turn;
  const auto call = [&](auto function, auto last_argument) {
    check_status(function(handle_for(turn), sparsity.nrows(), sparsity.ncols(), sparsity.nvals(),
                          source, reinterpret_cast<const int*>(rows.offsets.narrow),
                          reinterpret_cast<const int*>(rows.columns), result.values.data(),
                          reinterpret_cast<int*>(result.offsets.narrow.data()),
                          reinterpret_cast<int*>(result.columns.data()),
                          values ? type_of<T> : CUDA_R_32F,
                          values ? CUSPARSE_ACTION_NUMERIC : CUSPARSE_ACTION_SYMBOLIC,
                          CUSPARSE_INDEX_BASE_ZERO, CUSPARSE_CSR2CSC_ALG1, last_argument));
  };
  std::size_t bytes = 0;
  call(cusparseCsr2cscEx2_bufferSize, &bytes);
  call(cusparseCsr2cscEx2, workspace(bytes).data());
  if (!values) result.values = {};
  return result;
}

template Buffer<float, Cuda> cusparse_spmv(const Csr<float, Cuda>&, const float*);
template Buffer<double, Cuda> cusparse_spmv(const Csr<double, Cuda>&, const double*);
template RowArrays<float, Cuda> cusparse_transpose(const Sparsity<Cuda>&, const float*);
template RowArrays<double, Cuda> cusparse_transpose(const Sparsity<Cuda>&, const double*);

}  // namespace dioid::detail::gpu
