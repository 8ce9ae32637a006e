// Contraction: each group of vertices becomes one supervertex. With P(i, groups(i)) = 1, it is the
// product P' A P, which one sort computes.
#pragma once

#include <dioid/graph_ops/best_label.hpp>
#include <dioid/ops/build.hpp>
#include <dioid/ops/lookup.hpp>
#include <dioid/ops/reduce.hpp>
#include <dioid/ops/scatter.hpp>

namespace dioid {
namespace detail {

template <class B>
void check_groups(const char* operation, const Vector<Index, B>& groups, Index members,
                  Index count) {
  check_size(operation, "the vector of groups", groups.size(), members);
  Index largest = 0;
  reduce(largest, op::max, groups);
  if (groups.nvals() > 0) check_index(operation, "group", largest, count);
}

template <class Add, class T, class B, class Keep>
Csr<T, B> contracted(Add add, const Subset<T, B, Keep>& edges, Lookup<Index> group, Shape shape,
                     bool loops = true) {
  const Csr<T, B> A = edges.matrix.by_rows();
  const Values<T> values = A.values();
  const Keep keep = edges.keep;
  // Mirroring one half is less work, and no rounding can then spoil the symmetry.
  const bool mirrored = std::is_same_v<Keep, KeepAll> && A.known_symmetric();
  const Csr<T, B> kept = keep_selected(
      A, select_entries(*A.sparsity, [=] DIOID_FUNCTION(Index i, Index j, Count e) -> bool {
        return group.contains(i) && group.contains(j) && (!mirrored || group[i] >= group[j]) &&
               (loops || group[i] != group[j]) && call_on_entry(keep, values[e], i, j);
      }));
  const Buffer<Index, B> rows(kept.nvals());
  const Buffer<Index, B> columns(kept.nvals());
  Index* from = rows.data();
  Index* to = columns.data();
  const Index* heads = kept.columns();
  B::expand(*kept.sparsity, {nullptr, kept.shape().rows}, [=] DIOID_FUNCTION(Index i, Count e) {
    from[e] = group[i];
    to[e] = group[heads[e]];
  });
  const auto larger_end = [=] DIOID_FUNCTION(Count e) { return op::Max{}(from[e], to[e]); };
  const Maybe<Index> largest = B::template reduce<Index>(kept.nvals(), op::max, larger_end);
  if (largest.present) check_index("contract", "group", largest.value, shape.rows);
  Csr<T, B> result =
      assemble<B>(shape, Coordinates<T>{{from}, {to}, kept.values(), kept.nvals(), mirrored}, add);
  if (mirrored) result.mark_symmetric();
  return result;
}

/// Rows are merged only if their sums are exact, as rounding would spoil the symmetry.
template <class Add, class T, class B>
Csr<T, B> quotient_of(Add add, const Matrix<T, B>& matrix, const Vector<Index, B>& groups,
                      Index count) {
  const Csr<T, B> A = Access::data(matrix).by_rows();
  const VectorData<Index, B> labels = stored_labels(groups);
  if constexpr (SumsByLabel<B> && std::is_integral_v<T> && !IsAny<Add>) {
    const LabelSums<T, Add, T, B> sums{add, A, labels.by_index().array};
    if (auto rows = B::merge_rows(sums, count)) {
      const auto result = Csr<T, B>::of({count, count}, std::move(*rows));
      if (A.known_symmetric()) result.mark_symmetric();
      return result;
    }
  }
  return contracted(add, as_subset(matrix), Lookup(groups), {count, count}, false);
}

}  // namespace detail

/// C(groups(i), groups(j)) is the sum of the entries A(i, j) that land there. Edges inside a group
/// become its loop, and a vertex without a group is dropped. A may be a view.
template <MatrixOutput Out, class Accum, Monoid Add, detail::MatrixInput Edges, class B>
void contract(Out&& C, Accum accum, Add add, const Edges& A, const Vector<Index, B>& groups) {
  auto out = detail::target("contract", C);
  const auto& edges = detail::subset_or_stored<detail::OutputValue<Out>>(A);
  const Index n = edges.matrix.shape().rows;
  const detail::Shape shape = out.shape();
  detail::check_size("contract", "the matrix", edges.matrix.shape(), {n, n});
  detail::check_size("contract", "the output", shape, {shape.rows, shape.rows});
  detail::check_size("contract", "the vector of groups", groups.size(), n);
  detail::write(out, accum,
                out.mask.restrict(detail::contracted(add, edges, Lookup(groups), shape)));
}

template <MatrixOutput Out, Monoid Add, detail::MatrixInput Edges, class B>
void contract(Out&& C, Add add, const Edges& A, const Vector<Index, B>& groups) {
  contract(C, detail::NoAccumulator{}, add, A, groups);
}

/// The same for a full vector of groups, but without the edges inside them.
template <Monoid Add, class T, class B>
void quotient(Matrix<T, B>& C, Add add, const Matrix<T, B>& A, const Vector<Index, B>& groups) {
  using namespace detail;
  const Index n = A.nrows();
  check_size("quotient", "the matrix", shape_of(A), {n, n});
  check_size("quotient", "the output", shape_of(C), {C.nrows(), C.nrows()});
  check_groups("quotient", groups, n, C.nrows());
  check_size("quotient", "the set of vertices with a group", groups.nvals(), n);
  C = A.nvals() == 0 ? Matrix<T, B>(C.nrows(), C.nrows())
                     : Matrix<T, B>(quotient_of(add, A, groups, C.nrows()));
}

/// w(groups(i)) is the sum of the entries u(i) that land there.
template <VectorOutput Out, class Accum, Monoid Add, class T, class B>
void contract(Out&& w, Accum accum, Add add, const Vector<T, B>& u,
              const Vector<Index, B>& groups) {
  auto out = detail::target("contract", w);
  auto sums = detail::scattered("contract", add, detail::Access::data(u),
                                detail::Access::data(groups), out.shape());
  detail::write(out, accum, out.mask.restrict(sums));
}

template <VectorOutput Out, Monoid Add, class T, class B>
void contract(Out&& w, Add add, const Vector<T, B>& u, const Vector<Index, B>& groups) {
  contract(w, detail::NoAccumulator{}, add, u, groups);
}

/// Replaces labels, which are below the vector's size, by group numbers from 0 in the same order.
/// Returns the number of groups.
template <class B>
Index number_groups(Vector<Index, B>& groups, const Vector<Index, B>& labels) {
  detail::check_size("number_groups", "the output", groups.size(), labels.size());
  detail::check_groups("number_groups", labels, labels.size(), labels.size());
  const auto& given = detail::Access::data(labels);
  const detail::SlotValues<Index> label = given.along(given.set());
  const auto flags = detail::Buffer<bool, B>::zeroed(labels.size());
  bool* used = flags.data();
  given.set().visit([=] DIOID_FUNCTION(Count slot, Index i) {
    if (!detail::atomic_load(used + label(slot, i)))
      detail::atomic_store(used + label(slot, i), true);
  });
  const auto distinct = detail::Selection<B>::of_flags(flags);
  const detail::Ranks rank = distinct.ranks();
  detail::Access::data(groups) = detail::VectorData<Index, B>::generate(
      given.shared_set(), [=] DIOID_FUNCTION(Count slot, Index i) { return rank(label(slot, i)); });
  return distinct.count;
}

}  // namespace dioid
