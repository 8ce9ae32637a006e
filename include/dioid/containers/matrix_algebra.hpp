// Filtering, mapping and merging of compressed rows. All of it is parallel over entries, so one
// long row costs no more than many short ones. A back end may merge whole rows instead.
#pragma once

#include <dioid/containers/matrix_data.hpp>

namespace dioid::detail {

struct ArrayAt {
  const Index* array;
  DIOID_FUNCTION Index operator()(Count position) const { return array[position]; }
};

/// The entries for which `keep(i, j, position)` holds.
template <class B, class Keep>
Selection<B> select_entries(const Sparsity<B>& sparsity, Keep keep) {
  Buffer<bool, B> verdicts(sparsity.nvals());
  bool* kept = verdicts.data();
  const Index* columns = sparsity.columns();
  B::expand(sparsity, {nullptr, sparsity.nrows()},
            [=] DIOID_FUNCTION(Index i, Count e) { kept[e] = keep(i, columns[e], e); });
  return Selection<B>::of_flags(verdicts);
}

template <class B>
SparsityPtr<B> keep_selected(const Sparsity<B>& sparsity, const Selection<B>& kept) {
  const auto kept_of = [&](const Index* array) {
    return kept.template gather<Index>(ArrayAt{array});
  };
  if (sparsity.is_hypersparse()) {
    return Sparsity<B>::of_entries(sparsity.shape(), kept_of(sparsity.entry_rows()),
                                   kept_of(sparsity.columns()));
  }
  const Offsets offsets = sparsity.rows().offsets;
  const Ranks rank = kept.ranks();
  return Sparsity<B>::make(
      sparsity.shape(),
      OffsetArray<B>::generate(sparsity.nrows(), kept.count,
                               [=] DIOID_FUNCTION(Count i) { return rank(offsets[i]); }),
      kept_of(sparsity.columns()));
}

template <class T, class B>
Csr<T, B> keep_selected(const Csr<T, B>& A, const Selection<B>& kept) {
  if (kept.count == A.nvals()) return A;
  Csr<T, B> result{keep_selected(*A.sparsity, kept), nullptr, A.uniform};
  if (const T* values = A.values().array) {
    result.stored = EntryValues<T, B>::make(
        kept.template gather<T>([=] DIOID_FUNCTION(Count e) { return values[e]; }));
  }
  return result;
}

/// The entries of A for which `keep(value, i, j)` holds.
template <class T, class B, class Keep>
Csr<T, B> keep_entries(const Csr<T, B>& A, Keep keep) {
  const Values<T> values = A.values();
  return keep_selected(
      A, select_entries(*A.sparsity, [=] DIOID_FUNCTION(Index i, Index j, Count e) -> bool {
        return call_on_entry(keep, values[e], i, j);
      }));
}

/// The entries of `sparsity` that `other` also has or, for the complement, lacks.
template <class B>
Selection<B> select_shared(const Sparsity<B>& sparsity, const Sparsity<B>& other, bool complement) {
  if constexpr (MergesRows<B>) {
    if (!sparsity.is_hypersparse() && !other.is_hypersparse()) {
      return B::match_rows(sparsity, other, complement);
    }
  }
  const EntrySearch rows = other.search();
  return select_entries(sparsity, [=] DIOID_FUNCTION(Index i, Index j, Count) {
    return rows.contains(i, j) != complement;
  });
}

template <class T, class B>
Csr<T, B> keep_shared(const Csr<T, B>& A, const Sparsity<B>& other, bool complement) {
  if (!complement && A.sparsity.get() == &other) return A;
  return keep_selected(A, select_shared(*A.sparsity, other, complement));
}

/// The matrix with `value(i, j, position)` at each entry of `sparsity`.
template <class T, class B, class F>
Csr<T, B> generate_entries(const SparsityPtr<B>& sparsity, F value) {
  Buffer<T, B> values(sparsity->nvals());
  T* out = values.data();
  const Index* columns = sparsity->columns();
  B::expand(*sparsity, {nullptr, sparsity->nrows()}, [=] DIOID_FUNCTION(Index i, Count e) {
    out[e] = static_cast<T>(value(i, columns[e], e));
  });
  return {sparsity, EntryValues<T, B>::make(std::move(values))};
}

/// The union of two structures. An entry's place in it is its own position plus the number of
/// the other side's entries that come before it and are not shared.
template <class B>
SparsityPtr<B> unite(const SparsityPtr<B>& left, const SparsityPtr<B>& right) {
  if (left == right || right->nvals() == 0) return left;
  if (left->nvals() == 0) return right;
  if constexpr (MergesRows<B>) {
    const bool has_rows = !left->is_hypersparse() || !right->is_hypersparse();
    if (has_rows) return B::merge_rows(left, right).entries;
  }
  const Selection<B> only_right = select_shared(*right, *left, true);
  if (only_right.count == 0) return left;
  const EntrySearch a = left->search();
  const EntrySearch b = right->search();
  const Ranks extra = only_right.ranks();
  const Slots all_rows{nullptr, left->nrows()};
  Buffer<Index, B> columns(left->nvals() + only_right.count);
  Buffer<Index, B> rows(are_few(columns.size(), left->nrows()) ? columns.size() : 0);
  Index* row = rows.data();
  Index* column = columns.data();
  const auto place = [=] DIOID_FUNCTION(Count e, Index i, Index j) {
    column[e] = j;
    if (row) row[e] = i;
  };
  B::expand(*left, all_rows, [=] DIOID_FUNCTION(Index i, Count e) {
    const Index j = a.rows.columns[e];
    place(e + extra(b.position(i, j)), i, j);
  });
  B::expand(*right, all_rows, [=] DIOID_FUNCTION(Index i, Count e) {
    const Index j = b.rows.columns[e];
    if (extra.contains(e)) place(extra(e) + a.position(i, j), i, j);
  });
  if (rows.data())
    return Sparsity<B>::of_entries(left->shape(), std::move(rows), std::move(columns));
  auto offsets = OffsetArray<B>::generate(
      left->nrows(), columns.size(),
      [=] DIOID_FUNCTION(Count i) { return a.begin(i) + extra(b.begin(i)); });
  return Sparsity<B>::make(left->shape(), std::move(offsets), std::move(columns));
}

/// Finds a matrix's value at an entry of another structure: without a search if it is the same.
template <class T>
struct EntryFinder {
  EntrySearch search;
  Values<T> values;
  bool aligned;

  template <class B>
  EntryFinder(const Csr<T, B>& A, const SparsityPtr<B>& walked)
      : search(A.sparsity->search()), values(A.values()), aligned(A.sparsity == walked) {}

  DIOID_FUNCTION Maybe<T> operator()(Index i, Index j, Count walked_position) const {
    if (aligned) return {values[walked_position], true};
    const Maybe<Count> e = search.find(i, j);
    return e.present ? Maybe<T>{values[e.value], true} : Maybe<T>{};
  }
};

/// `op(x, y)` where both sides have a value, and otherwise the one that is there.
template <class Z, class Op, class X, class Y>
DIOID_FUNCTION Z combine(const Op& op, const Maybe<X>& x, const Maybe<Y>& y) {
  if (x.present && y.present) return static_cast<Z>(op(x.value, y.value));
  return x.present ? static_cast<Z>(x.value) : static_cast<Z>(y.value);
}

/// The entries of either of two structures, and which of them each has.
template <class B>
struct Union {
  SparsityPtr<B> entries;
  Selection<B> left;
  Selection<B> right;
};

/// The values of two matrices at their union, with `op` applied where both have one.
template <class Z, class Op, class X, class Y, class B>
Csr<Z, B> values_at_union(Op op, const Union<B>& both, Values<X> x, Values<Y> y) {
  Buffer<Z, B> values(both.entries->nvals());
  Z* out = values.data();
  const Ranks left = both.left.ranks();
  B::compact(left, values.size(),
             [=] DIOID_FUNCTION(Count e, Count rank) { out[e] = static_cast<Z>(x[rank]); });
  B::compact(both.right.ranks(), values.size(), [=] DIOID_FUNCTION(Count e, Count rank) {
    out[e] = left.contains(e) ? static_cast<Z>(op(x[left(e)], y[rank])) : static_cast<Z>(y[rank]);
  });
  return {both.entries, EntryValues<Z, B>::make(std::move(values))};
}

template <class Z, class Op, class X, class Y, class B>
Csr<Z, B> values_at_union(Op op, const SparsityPtr<B>& both, EntryFinder<X> x, EntryFinder<Y> y) {
  return generate_entries<Z>(both, [=] DIOID_FUNCTION(Index i, Index j, Count e) {
    return combine<Z>(op, x(i, j, e), y(i, j, e));
  });
}

template <class Z, class Op, class X, class Y, class B>
Csr<Z, B> aligned_values(Op op, const Csr<X, B>& left, Values<Y> y) {
  const Values<X> x = left.values();
  auto values =
      tabulate<Z, B>(left.nvals(), [=] DIOID_FUNCTION(Count e) { return op(x[e], y[e]); });
  return {left.sparsity, EntryValues<Z, B>::make(std::move(values))};
}

/// The union of two matrices, with `op` applied where both have an entry.
template <class Z, class Op, class X, class Y, class B>
Csr<Z, B> unite(Op op, const Csr<X, B>& left, const Csr<Y, B>& right) {
  if (right.nvals() == 0) return convert<Z>(left);
  if (left.nvals() == 0) return convert<Z>(right);
  if constexpr (Selects<Op> || std::is_same_v<Op, op::Second>) {
    const Z value = static_cast<Z>(left.uniform);
    if (!left.stored && !right.stored && same_value(value, static_cast<Z>(right.uniform))) {
      return {unite(left.sparsity, right.sparsity), nullptr, value};
    }
  }
  if constexpr (MergesRows<B>) {
    if (left.sparsity == right.sparsity) return aligned_values<Z>(op, left, right.values());
    return values_at_union<Z>(op, B::merge_rows(left.sparsity, right.sparsity), left.values(),
                              right.values());
  } else {
    const SparsityPtr<B> both = unite(left.sparsity, right.sparsity);
    return values_at_union<Z>(op, both, EntryFinder<X>(left, both), EntryFinder<Y>(right, both));
  }
}

/// The row of each entry.
template <class B>
Buffer<Index, B> row_indices(const Sparsity<B>& sparsity) {
  Buffer<Index, B> rows(sparsity.nvals());
  Index* out = rows.data();
  B::expand(sparsity, {nullptr, sparsity.nrows()},
            [=] DIOID_FUNCTION(Index i, Count e) { out[e] = i; });
  return rows;
}

/// `make(i, j, position)` for each entry, in order, for which `keep` of the same holds. With
/// `lower`, only those below the diagonal count.
template <class Item, class B, class Keep, class Make>
Buffer<Item, B> collect_entries(const Sparsity<B>& sparsity, bool lower, Keep keep, Make make) {
  const Selection<B> kept = select_entries(sparsity, [=] DIOID_FUNCTION(Index i, Index j, Count e) {
    return (!lower || j < i) && keep(i, j, e);
  });
  const SparsityPtr<B> part = keep_selected(sparsity, kept);
  const Buffer<Index, B> row_of_kept = row_indices(*part);
  const Index* rows = row_of_kept.data();
  const Index* columns = part->columns();
  Buffer<Item, B> items(kept.count);
  Item* out = items.data();
  B::compact(kept.ranks(), kept.size, [=] DIOID_FUNCTION(Count e, Count rank) {
    out[rank] = make(rows[rank], columns[rank], e);
  });
  return items;
}

}  // namespace dioid::detail
