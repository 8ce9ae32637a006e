// From tuples on the host to vectors and matrices, and back.
#pragma once

#include <dioid/containers/system_memory.hpp>
#include <dioid/ops/output.hpp>

#include <algorithm>
#include <span>
#include <vector>

namespace dioid {

/// What `build` makes of the entries that it is given.
enum class Symmetry {
  general,
  symmetric,  ///< each entry off the diagonal also stands at its mirrored position
};

/// A vector's entries on the host.
template <class T>
struct VectorTuples {
  std::vector<Index> indices;
  std::vector<T> values;
};

/// A matrix's entries on the host.
template <class T>
struct MatrixTuples {
  std::vector<Index> rows;
  std::vector<Index> columns;
  std::vector<T> values;
};

namespace detail {

template <class B>
Buffer<Index, B> stage_indices(const char* what, std::span<const Index> indices, Index dimension) {
  const auto index = [=](Count e) { return indices[e]; };
  const Maybe<Index> largest = B::Host::template reduce<Index>(indices.size(), op::max, index);
  if (largest.present) check_index("build", what, largest.value, dimension);
  return Buffer<Index, B>::stage(indices);
}

/// The values of `count` tuples: a contiguous array of T, a std::vector<bool>, or one for all.
template <class T, class B>
struct StagedValues {
  Buffer<T, B> array;
  T uniform{};

  StagedValues(const T& value, Count /*count*/) : uniform(value) {}

  StagedValues(std::span<const T> values, Count count) : array(Buffer<T, B>::stage(values)) {
    check_size("build", "the array of values", values.size(), count);
  }

  StagedValues(const std::vector<bool>& values, Count count) requires std::is_same_v<T, bool> {
    check_size("build", "the array of values", values.size(), count);
    const Buffer<T, typename B::Host> unpacked(count);
    std::copy(values.begin(), values.end(), unpacked.data());
    array = Buffer<T, B>::upload({unpacked.data(), count});
  }

  Values<T> view() const { return {array.data(), uniform}; }
};

/// A matrix of one row.
template <class T, class B>
VectorData<T, B> as_vector(const Csr<T, B>& row) {
  auto set = IndexSet<B>::of_list(row.shape().columns,
                                  Buffer<Index, B>::borrow({row.columns(), row.nvals()}).clone());
  if (!row.stored) return VectorData<T, B>::uniform(std::move(set), row.uniform);
  return VectorData<T, B>::packed(std::move(set), row.stored->array.clone());
}

/// A vector from `count` entries in any order.
template <class B, class T, class Duplicate>
VectorData<T, B> assemble_vector(Index size, const Index* indices, Values<T> values, Count count,
                                 Duplicate duplicate) {
  return as_vector(assemble<B>({1, size}, Coordinates<T>{{}, {indices}, values, count}, duplicate));
}

template <class Host>
void sort_keys(std::vector<std::uint64_t>& keys) {
  if (std::is_sorted(keys.begin(), keys.end())) return;
  if constexpr (SortsKeys<Host>) {
    Host::sort_keys(keys.data(), keys.size());
  } else {
    std::sort(keys.begin(), keys.end());
  }
}

}  // namespace detail

/// Replaces the entries of `w`. `values` is an array, or one value for all. Values at the same
/// index are folded with `duplicate`, in the order given.
template <class T, class B, class Source, class Duplicate = op::Plus>
void build(Vector<T, B>& w, std::span<const Index> indices, const Source& values,
           Duplicate duplicate = {}) {
  const detail::StagedValues<T, B> staged(values, indices.size());
  const auto positions = detail::stage_indices<B>("index", indices, w.size());
  detail::Access::data(w) = detail::assemble_vector<B>(w.size(), positions.data(), staged.view(),
                                                       indices.size(), duplicate);
}

/// Replaces the entries of A, in the same way.
template <class T, class B, class Source, class Duplicate = op::Plus>
void build(Matrix<T, B>& A, std::span<const Index> rows, std::span<const Index> columns,
           const Source& values, Duplicate duplicate = {}, Symmetry symmetry = Symmetry::general) {
  const bool mirrored = symmetry == Symmetry::symmetric;
  const detail::Shape shape = detail::shape_of(A);
  if (mirrored) detail::check_size("build", "a symmetric matrix", shape, {A.nrows(), A.nrows()});
  detail::check_size("build", "the array of columns", columns.size(), rows.size());
  const detail::StagedValues<T, B> staged(values, rows.size());
  const auto i = detail::stage_indices<B>("row", rows, A.nrows());
  const auto j = detail::stage_indices<B>("column", columns, A.ncols());
  const auto built = detail::assemble<B>(
      shape, detail::Coordinates<T>{{i.data()}, {j.data()}, staged.view(), rows.size(), mirrored},
      duplicate);
  if (mirrored) built.mark_symmetric();
  A = Matrix<T, B>(built);
}

/// The entries of `u`, on the host and by ascending index.
template <class T, LocalBackend B>
VectorTuples<T> extract_tuples(const Vector<T, B>& u) {
  using Host = typename B::Host;
  const Vector<T, Host> on_host = u.template to<Host>();
  const detail::VectorData<T, Host>& data = detail::Access::data(on_host);
  const detail::Slots slots = data.set().slots();
  const detail::SlotValues<T> values = data.along(data.set());
  std::vector<std::uint64_t> order(slots.count);
  for (Count slot = 0; slot < slots.count; ++slot) order[slot] = Count{slots[slot]} << 32 | slot;
  detail::sort_keys<Host>(order);
  VectorTuples<T> tuples{std::vector<Index>(order.size()), std::vector<T>(order.size())};
  for (Count e = 0; e < order.size(); ++e) {
    tuples.indices[e] = order[e] >> 32;
    tuples.values[e] = values(static_cast<Index>(order[e]), tuples.indices[e]);
  }
  return tuples;
}

/// The entries of A, on the host and row by row, with ascending columns.
template <class T, LocalBackend B>
MatrixTuples<T> extract_tuples(const Matrix<T, B>& A) {
  const detail::Csr<T, B> rows = detail::Access::data(A).by_rows();
  return {detail::download<B>(detail::row_indices(*rows.sparsity).data(), A.nvals()),
          detail::download<B>(rows.columns(), A.nvals()),
          detail::download<B>(rows.values(), A.nvals())};
}

namespace detail {

template <class Cell, class T>
std::vector<Cell> dense_array(const VectorTuples<T>& tuples, Index size, Cell absent) {
  const std::size_t bytes = std::size_t{size} * sizeof(Cell);
  if (!has_room(bytes)) throw no_room_for(bytes);
  std::vector<Cell> dense(size, absent);
  for (Count e = 0; e < tuples.indices.size(); ++e) dense[tuples.indices[e]] = tuples.values[e];
  return dense;
}

}  // namespace detail

/// All of `u` on the host, with `absent` where it has no entry.
template <class T, class B>
std::vector<T> to_dense(const Vector<T, B>& u, std::type_identity_t<T> absent = {}) {
  return detail::dense_array(extract_tuples(u), u.size(), absent);
}

/// A full vector of values from the host.
template <class Backend = Cpu, class T>
Vector<T, Backend> from_dense(const std::vector<T>& values) {
  detail::check_index("from_dense", "the size,", values.size(), Count{no_index} + 1);
  const detail::StagedValues<T, Backend> staged(values, values.size());
  return Vector<T, Backend>(detail::VectorData<T, Backend>::dense(
      detail::IndexSet<Backend>::all(values.size()), staged.array.clone()));
}

}  // namespace dioid
