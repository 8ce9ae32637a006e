#include <cusparse.h>
#include <dioid/cuda/sparse_library.hpp>

#include <algorithm>
#include <limits>
#include <memory>

#include "devices.hpp"

namespace dioid::detail::gpu {
namespace {

void check_status(cusparseStatus_t status) {
  if (status == CUSPARSE_STATUS_SUCCESS) return;
  const std::string message = std::string("cuSPARSE failed: ") + cusparseGetErrorString(status);
  if (status == CUSPARSE_STATUS_ALLOC_FAILED) throw OutOfMemory(message);
  throw CudaError(message);
}

/// cuSPARSE loads its kernels at their first use, and has more than one status for a lack of memory
/// to do so. So any failure gets a second try, with the pool emptied.
template <class Call>
void call_with_room(Call call) {
  cudaGetLastError();  // or cuSPARSE may take an error that the caller has left for its own
  if (call() == CUSPARSE_STATUS_SUCCESS) return;
  cudaGetLastError();
  release_cached_device_memory();
  check_status(call());
}

template <class T>
constexpr cudaDataType type_of = std::is_same_v<T, float> ? CUDA_R_32F : CUDA_R_64F;

Buffer<std::byte, Cuda> workspace(std::size_t bytes) {
  return Buffer<std::byte, Cuda>(std::max<std::size_t>(bytes, 1));
}

bool is_aligned(const void* array) { return reinterpret_cast<std::uintptr_t>(array) % 16 == 0; }

template <class T>
std::shared_ptr<cusparseDnVecDescr> describe_vector(Index size, T* values) {
  cusparseDnVecDescr_t vector = nullptr;
  check_status(cusparseCreateDnVec(&vector, size, values, type_of<T>));
  return {vector, cusparseDestroyDnVec};
}

template <class T>
std::shared_ptr<cusparseDnMatDescr> describe_rows(Index rows, Index width, const T* values) {
  cusparseDnMatDescr_t matrix = nullptr;
  check_status(cusparseCreateDnMat(&matrix, rows, width, width, const_cast<T*>(values), type_of<T>,
                                   CUSPARSE_ORDER_ROW));
  return {matrix, cusparseDestroyDnMat};
}

/// A beta of zero need not cancel a NaN.
template <class T>
void clear(T* values, Count size) {
  const Submission turn;
  check(cudaMemsetAsync(values, 0, size * sizeof(T), turn.stream()), "clearing memory");
}

template <class T>
std::shared_ptr<cusparseSpMatDescr> describe_matrix(const Sparsity<Cuda>& sparsity, T* values) {
  cusparseSpMatDescr_t matrix = nullptr;
  check_status(cusparseCreateCsr(&matrix, sparsity.nrows(), sparsity.ncols(), sparsity.nvals(),
                                 const_cast<std::uint32_t*>(sparsity.rows().offsets.narrow),
                                 const_cast<Index*>(sparsity.rows().columns), values,
                                 CUSPARSE_INDEX_32I, CUSPARSE_INDEX_32I, CUSPARSE_INDEX_BASE_ZERO,
                                 type_of<T>));
  return {matrix, cusparseDestroySpMat};
}

}  // namespace

/// One of the device's handles, for the length of an operation.
class Library {
 public:
  Library()
      : selection_(current_device().ordinal),
        handle_(current_device().cusparse_handles.borrow(create_handle)) {}

  /// Submits `function(handle)`.
  template <class Function>
  void run(Function function) const {
    const Submission turn;
    check_status(cusparseSetStream(handle_.get(), turn.stream()));
    call_with_room([&] { return function(handle_.get()); });
  }

 private:
  static std::shared_ptr<cusparseContext> create_handle() {
    cusparseHandle_t handle = nullptr;
    call_with_room([&] { return cusparseCreate(&handle); });
    return {handle, cusparseDestroy};
  }

  DeviceSelection selection_;
  Spares<cusparseContext>::Loan handle_;
};

/// cuSPARSE's descriptors for one structure, and the buffer that holds its analysis. Only the
/// values change from product to product.
struct SpmvPlan {
  Buffer<std::byte, Cuda> buffer;
  std::shared_ptr<cusparseSpMatDescr> matrix;
  std::shared_ptr<cusparseDnVecDescr> input;
  std::shared_ptr<cusparseDnVecDescr> output;

  template <class T, class Function>
  void call(const Library& library, Function function, auto last_argument) const {
    const T one = 1;
    const T zero = 0;
    library.run([&](cusparseHandle_t handle) {
      // The second algorithm is the one that gives the same bits in every run.
      return function(handle, CUSPARSE_OPERATION_NON_TRANSPOSE, &one, matrix.get(), input.get(),
                      &zero, output.get(), type_of<T>, CUSPARSE_SPMV_CSR_ALG2, last_argument);
    });
  }
};

bool fits_cusparse(const Sparsity<Cuda>& sparsity, const void* values, const void* x) {
  const Count largest = std::max<Count>({sparsity.nrows(), sparsity.ncols(), sparsity.nvals()});
  const Rows rows = sparsity.rows();
  // Half the range leaves room for the rounding up that kernels do.
  return sparsity.nvals() > 0 && rows.offsets.narrow &&
         largest <= std::numeric_limits<int>::max() / 2 && is_aligned(rows.offsets.narrow) &&
         is_aligned(rows.columns) && is_aligned(values) && is_aligned(x);
}

template <class T>
Buffer<T, Cuda> cusparse_spmv(const Csr<T, Cuda>& A, const T* x) {
  const Shape shape = A.shape();
  auto y = Buffer<T, Cuda>::zeroed(shape.rows);  // a beta of zero need not cancel a NaN
  // Only descriptors of writable arrays can be pointed at others.
  T* values = const_cast<T*>(A.values().array);
  T* input = const_cast<T*>(x);

  const Library library;
  const auto analyse = [&] {
    auto plan = std::make_shared<SpmvPlan>();
    plan->matrix = describe_matrix(*A.sparsity, values);
    plan->input = describe_vector(shape.columns, input);
    plan->output = describe_vector(shape.rows, y.data());
    std::size_t bytes = 0;
    plan->call<T>(library, cusparseSpMV_bufferSize, &bytes);
    plan->buffer = workspace(bytes);
    plan->call<T>(library, cusparseSpMV_preprocess, plan->buffer.data());
    return plan;
  };
  Cuda::MatrixCache& cache = A.sparsity->backend_cache;
  const auto plan =
      (std::is_same_v<T, float> ? cache.float_plans : cache.double_plans).borrow(analyse);
  check_status(cusparseSpMatSetValues(plan->matrix.get(), values));
  check_status(cusparseDnVecSetValues(plan->input.get(), input));
  check_status(cusparseDnVecSetValues(plan->output.get(), y.data()));
  plan->template call<T>(library, cusparseSpMV, plan->buffer.data());
  return y;
}

template <class T>
void cusparse_spmm(const Csr<T, Cuda>& A, const T* X, Index width, T* result) {
  const Library library;
  clear(result, Count{A.shape().rows} * width);
  const auto sparse = describe_matrix(*A.sparsity, const_cast<T*>(A.values().array));
  const auto input = describe_rows(A.shape().columns, width, X);
  const auto output = describe_rows(A.shape().rows, width, result);
  const T one = 1;
  const T zero = 0;
  const auto call = [&](auto function, auto last_argument) {
    library.run([&](cusparseHandle_t handle) {
      // The second algorithm is the one for matrices that are stored by rows.
      return function(handle, CUSPARSE_OPERATION_NON_TRANSPOSE, CUSPARSE_OPERATION_NON_TRANSPOSE,
                      &one, sparse.get(), input.get(), &zero, output.get(), type_of<T>,
                      CUSPARSE_SPMM_CSR_ALG2, last_argument);
    });
  };
  std::size_t bytes = 0;
  call(cusparseSpMM_bufferSize, &bytes);
  call(cusparseSpMM, workspace(bytes).data());
}

template <class T>
void cusparse_sddmm(const SampledDots<T, Cuda>& dots) {
  const Library library;
  clear(dots.result, dots.mask.nvals());
  const auto left = describe_rows(dots.mask.nrows(), dots.width, dots.left);
  const auto right = describe_rows(dots.mask.ncols(), dots.width, dots.right);
  const auto output = describe_matrix(dots.mask, dots.result);
  const T one = 1;
  const T zero = 0;
  const auto call = [&](auto function, auto last_argument) {
    library.run([&](cusparseHandle_t handle) {
      return function(handle, CUSPARSE_OPERATION_NON_TRANSPOSE, CUSPARSE_OPERATION_TRANSPOSE, &one,
                      left.get(), right.get(), &zero, output.get(), type_of<T>,
                      CUSPARSE_SDDMM_ALG_DEFAULT, last_argument);
    });
  };
  std::size_t bytes = 0;
  call(cusparseSDDMM_bufferSize, &bytes);
  call(cusparseSDDMM, workspace(bytes).data());
}

template <class T>
RowArrays<T, Cuda> cusparse_transpose(const Sparsity<Cuda>& sparsity, const T* values) {
  const Rows rows = sparsity.rows();
  RowArrays<T, Cuda> result{{Buffer<std::uint32_t, Cuda>(Count{sparsity.ncols()} + 1), {}},
                            Buffer<Index, Cuda>(sparsity.nvals()),
                            Buffer<T, Cuda>(sparsity.nvals())};
  // Null values are not documented as allowed, so a pattern gets real arrays in their place.
  const void* source = values ? static_cast<const void*>(values) : rows.columns;

  const Library library;
  const auto call = [&](auto function, auto last_argument) {
    library.run([&](cusparseHandle_t handle) {
      return function(handle, sparsity.nrows(), sparsity.ncols(), sparsity.nvals(), source,
                      reinterpret_cast<const int*>(rows.offsets.narrow),
                      reinterpret_cast<const int*>(rows.columns), result.values.data(),
                      reinterpret_cast<int*>(result.offsets.narrow.data()),
                      reinterpret_cast<int*>(result.columns.data()),
                      values ? type_of<T> : CUDA_R_32F,
                      values ? CUSPARSE_ACTION_NUMERIC : CUSPARSE_ACTION_SYMBOLIC,
                      CUSPARSE_INDEX_BASE_ZERO, CUSPARSE_CSR2CSC_ALG1, last_argument);
    });
  };
  std::size_t bytes = 0;
  call(cusparseCsr2cscEx2_bufferSize, &bytes);
  call(cusparseCsr2cscEx2, workspace(bytes).data());
  if (!values) result.values = {};
  return result;
}

template Buffer<float, Cuda> cusparse_spmv(const Csr<float, Cuda>&, const float*);
template Buffer<double, Cuda> cusparse_spmv(const Csr<double, Cuda>&, const double*);
template void cusparse_spmm(const Csr<float, Cuda>&, const float*, Index, float*);
template void cusparse_spmm(const Csr<double, Cuda>&, const double*, Index, double*);
template void cusparse_sddmm(const SampledDots<float, Cuda>&);
template void cusparse_sddmm(const SampledDots<double, Cuda>&);
template RowArrays<float, Cuda> cusparse_transpose(const Sparsity<Cuda>&, const float*);
template RowArrays<double, Cuda> cusparse_transpose(const Sparsity<Cuda>&, const double*);

}  // namespace dioid::detail::gpu
