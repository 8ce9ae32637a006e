#pragma once

#include <dioid/containers/buffer.hpp>
#include <dioid/containers/checks.hpp>
#include <dioid/containers/mask.hpp>

#include <memory>
#include <span>

namespace dioid {
namespace detail {

/// A dense matrix as kernels see it.
template <class T>
struct Cells {
  T* data;
  Count row_stride;
  Count column_stride;

  DIOID_FUNCTION T& operator()(Count i, Count j) const {
    return data[i * row_stride + j * column_stride];
  }
};

/// A dense matrix's storage: one array, by rows or, if `flipped`, by columns.
template <class T, class B>
struct DenseData {
  Shape shape;
  std::shared_ptr<const Buffer<T, B>> array;
  bool flipped = false;

  static DenseData of(Shape shape, Buffer<T, B> values) {
    return {shape, std::make_shared<const Buffer<T, B>>(std::move(values))};
  }

  Count size() const { return Count{shape.rows} * shape.columns; }
  DenseData transposed() const { return {{shape.columns, shape.rows}, array, !flipped}; }
  bool is_writable() const { return array.use_count() == 1 && !array->is_borrowed(); }

  Cells<T> cells() const {
    return {array->data(), flipped ? 1 : shape.columns, flipped ? shape.rows : 1};
  }

  /// The matrix, by rows, of `value(i, j)`.
  template <class F>
  static DenseData generate(Shape shape, F value) {
    const Count width = shape.columns;
    return of(shape, tabulate<T, B>(shape.rows * width, [=] DIOID_FUNCTION(Count p) {
                return value(static_cast<Index>(p / width), static_cast<Index>(p % width));
              }));
  }

  static DenseData filled(Shape shape, T value) {
    const auto same = [=] DIOID_FUNCTION(Count) { return value; };
    return of(shape, tabulate<T, B>(Count{shape.rows} * shape.columns, same));
  }

  DenseData by_rows() const { return flipped ? generate(shape, cells()) : *this; }
};

}  // namespace detail

/// A matrix with an entry at every position, such as a row of features for each vertex. Copies are
/// independent values, and cost nothing.
template <Element T, class Backend = Cpu>
class DenseMatrix {
  using Data = detail::DenseData<T, Backend>;
  using Buffer = detail::Buffer<T, Backend>;

 public:
  using value_type = T;
  using backend_type = Backend;

  DenseMatrix() : DenseMatrix(Data::of({0, 0}, {})) {}
  explicit DenseMatrix(Data data) : data_(std::move(data)) {}

  /// A matrix with `value` everywhere.
  DenseMatrix(Index nrows, Index ncols, T value = {})
      : DenseMatrix(Data::filled({nrows, ncols}, value)) {}

  // A move is a copy, so that it leaves a usable matrix.
  DenseMatrix(const DenseMatrix&) = default;
  DenseMatrix& operator=(const DenseMatrix&) = default;

  /// Copies the values from the host, one row after another.
  static DenseMatrix from_rows(Index nrows, Index ncols, std::span<const T> values) {
    detail::check_size("from_rows", "the array of values", values.size(), Count{nrows} * ncols);
    return DenseMatrix(Data::of({nrows, ncols}, Buffer::upload(values)));
  }

  /// Uses such values in the back end's memory, and neither copies nor changes them. They must
  /// outlive, and stay unchanged under, this matrix and its copies.
  static DenseMatrix wrap_rows(Index nrows, Index ncols, std::span<const T> values) {
    detail::check_size("wrap_rows", "the array of values", values.size(), Count{nrows} * ncols);
    return DenseMatrix(Data::of({nrows, ncols}, Buffer::borrow(values)));
  }

  Index nrows() const { return data_.shape.rows; }
  Index ncols() const { return data_.shape.columns; }

  T get(Index i, Index j) const {
    detail::check_index("get", "row", i, nrows());
    detail::check_index("get", "column", j, ncols());
    return detail::fetch<Backend>(&data_.cells()(i, j));
  }

  /// The values in the back end's memory, valid until the matrix changes: one row after another,
  /// or else one column after another.
  std::span<const T> values() const { return {data_.array->data(), data_.size()}; }
  bool is_by_rows() const { return !data_.flipped; }

  /// A copy on another back end.
  template <class Other>
  DenseMatrix<T, Other> to() const {
    if constexpr (std::is_same_v<Other, Backend>) {
      return *this;
    } else {
      auto copy = detail::DenseData<T, Other>::of(
          data_.shape, detail::transfer<Other, Backend>(values().data(), data_.size()));
      copy.flipped = data_.flipped;
      return DenseMatrix<T, Other>(copy);
    }
  }

 private:
  friend detail::Access;
  const Data& data() const { return data_; }
  Data& data() { return data_; }

  Data data_;
};

/// X's transpose. It costs nothing: the two share their storage.
template <class T, class B>
DenseMatrix<T, B> transpose(const DenseMatrix<T, B>& X) {
  return DenseMatrix<T, B>(detail::Access::data(X).transposed());
}

}  // namespace dioid
