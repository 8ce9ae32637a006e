// Intersection, union and in-place change of index sets. Each walks a list where one side is
// sparse, and otherwise sweeps the bitmaps a word at a time.
#pragma once

#include <dioid/containers/index_set.hpp>

namespace dioid::detail {

/// The indices that a mask lets through: a set, its complement or, without a set, all.
template <class B>
struct Filter {
  const IndexSet<B>* set = nullptr;
  bool complement = false;

  Filter operator!() const { return {set, !complement}; }
  bool allows_all() const {
    return set ? (complement ? set->known_empty() : set->known_full()) : !complement;
  }
  bool is_sparse() const { return set && !complement && set->is_sparse(); }

  BitMask bits() const {
    const BitMask members = set ? set->mask() : BitMask{};
    return complement ? !members : members;
  }
};

/// The members of `set` that `filter` allows. Where that is plainly one of the two, it is shared.
template <class B>
IndexSetPtr<B> intersect(const IndexSet<B>& set, Filter<B> filter) {
  const Index size = set.size();
  if (filter.allows_all() || set.known_empty()) return set.shared_from_this();
  if ((!filter).allows_all()) return IndexSet<B>::none(size);
  if (filter.set == &set)
    return filter.complement ? IndexSet<B>::none(size) : set.shared_from_this();
  if (!filter.complement && filter.set->bound() < set.bound()) {
    return intersect(*filter.set, Filter<B>{&set});
  }
  const BitMask allowed = filter.bits();
  if (set.is_sparse()) {
    const Slots slots = set.slots();
    const auto kept = Selection<B>::where(
        slots.count, [=] DIOID_FUNCTION(Count slot) { return allowed.allows(slots[slot]); });
    if (kept.count == slots.count) return set.shared_from_this();
    return IndexSet<B>::of_list(
        size, kept.template gather<Index>([=] DIOID_FUNCTION(Count slot) { return slots[slot]; }));
  }
  const BitMask members = set.mask();
  return IndexSet<B>::of_bits(size, tabulate<Word, B>(words_for(size), [=] DIOID_FUNCTION(Count w) {
                                return members.word(w) & allowed.word(w) & bits_below(size, w);
                              }));
}

template <class B>
IndexSetPtr<B> unite(const IndexSet<B>& a, const IndexSet<B>& b) {
  const Index size = a.size();
  if (&a == &b || a.known_full() || b.known_empty()) return a.shared_from_this();
  if (b.known_full() || a.known_empty()) return b.shared_from_this();
  if (a.is_sparse() && b.is_sparse()) {
    const auto only_b = intersect(b, !Filter<B>{&a});
    const Slots head = a.slots();
    const Slots tail = only_b->slots();
    return IndexSet<B>::of_list(
        size, tabulate<Index, B>(head.count + tail.count, [=] DIOID_FUNCTION(Count slot) {
          return slot < head.count ? head[slot] : tail[slot - head.count];
        }));
  }
  const Word* x = a.bits();
  const Word* y = b.bits();
  return IndexSet<B>::of_bits(size, tabulate<Word, B>(words_for(size), [=] DIOID_FUNCTION(Count w) {
                                return x[w] | y[w];
                              }));
}

/// Adds to `set`, or takes out of it, the indices that `change` allows, a word at a time.
template <class B>
void sweep(IndexSet<B>& set, BitMask change, bool insert) {
  const Index size = set.size();
  const Count before = set.count();
  Word* words = set.writable_bits();
  const auto update = [=] DIOID_FUNCTION(Count w) -> Count {
    const Word changed = change.word(w) & bits_below(size, w);
    words[w] = insert ? words[w] | changed : words[w] & ~changed;
    return count_ones(words[w]);
  };
  const Count after = B::template reduce<Count>(words_for(size), op::plus, update).value;
  set.note_change(static_cast<std::int64_t>(after - before), 0);
}

/// Adds `added` to `set`, calling `f(slot, i, was_present)` for each of its members. A null `set`
/// stands for a full one.
template <class B, class F>
void insert(IndexSet<B>* set, const IndexSet<B>& added, F f) {
  if (set && added.has_list() && (added.is_sparse() || !added.has_bits())) {
    const Slots slots = added.slots();
    set->note_change(B::mark(slots, set->writable_bits(), true, f), slots.count);
    return;
  }
  if constexpr (!std::is_same_v<F, Nothing>) {
    const BitMask present = set ? set->mask() : BitMask{};
    added.visit([=] DIOID_FUNCTION(Count slot, Index i) { f(slot, i, present.allows(i)); });
  }
  if (set) sweep(*set, added.mask(), true);
}

/// Takes out of `set` the indices that `doomed` allows.
template <class B>
void erase(IndexSet<B>& set, Filter<B> doomed) {
  if (doomed.is_sparse()) {
    set.note_change(B::mark(doomed.set->slots(), set.writable_bits(), false, Nothing{}), 0);
  } else {
    sweep(set, doomed.bits(), false);
  }
}

}  // namespace dioid::detail
