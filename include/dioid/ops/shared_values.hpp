#pragma once

#include <dioid/algebra/predicates.hpp>
#include <dioid/containers/atomic_update.hpp>
#include <dioid/ops/output.hpp>

namespace dioid {
namespace detail {

/// Gives A values in the order of its rows, which no other matrix shares.
template <class T, class B>
T* own_values(Matrix<T, B>& A) {
  const MatrixData<T, B>& data = Access::data(A);
  if (const auto& own = data.csr.stored; own.use_count() == 1 && !data.flipped &&
                                         !own->array.is_borrowed() && !own->transposed.ready()) {
    own->symmetric = false;
    return own->array.data();
  }
  const Csr<T, B> rows = data.by_rows();
  const Values<T> old = rows.values();
  auto values = tabulate<T, B>(rows.nvals(), [=] DIOID_FUNCTION(Count e) { return old[e]; });
  T* array = values.data();
  A = Matrix<T, B>(Csr<T, B>{rows.sparsity, EntryValues<T, B>::make(std::move(values))});
  return array;
}

}  // namespace detail

/// Lets functors on many threads read and change any entry of a full vector of a 32-bit or 64-bit
/// type. It is valid until the vector is next copied, passed to an operation, or gone.
template <detail::WordSized T>
class SharedValues {
 public:
  template <class B>
  explicit SharedValues(Vector<T, B>& u) {
    detail::check_size("SharedValues", "the set of entries", u.nvals(), u.size());
    values_ = detail::Access::data(u).writable_values();
  }

  DIOID_FUNCTION T operator[](Index i) const {
    return detail::atomic_update(values_ + i, op::Identity{});
  }

  /// Atomically replaces entry i by `op(entry, x)`, and returns what it was. With `op::Min{}` this
  /// is atomicMin, and with `op::Second{}` an exchange.
  template <class Op>
  DIOID_FUNCTION T update(Index i, Op op, T x) const {
    detail::check_conversion<T, decltype(op(x, x))>();
    return detail::atomic_fold(values_ + i, op, x);
  }

 private:
  T* values_;
};

/// The same for the entries of a matrix, each of which is found by a search in its row. It is valid
/// until the matrix is next copied, passed to an operation, or gone.
template <detail::WordSized T>
class SharedEntries {
 public:
  template <class B>
  explicit SharedEntries(Matrix<T, B>& A)
      : values_(detail::own_values(A)), rows_(detail::Access::data(A).csr.rows()) {}

  /// The entry at (i, j), which must be there.
  DIOID_FUNCTION T operator()(Index i, Index j) const {
    return detail::atomic_update(values_ + rows_.position(i, j), op::Identity{});
  }

  template <class Op>
  DIOID_FUNCTION T update(Index i, Index j, Op op, T x) const {
    detail::check_conversion<T, decltype(op(x, x))>();
    return detail::atomic_fold(values_ + rows_.position(i, j), op, x);
  }

 private:
  T* values_;
  detail::Rows rows_;
};

}  // namespace dioid
