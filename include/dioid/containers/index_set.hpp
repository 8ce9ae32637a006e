#pragma once

#include <dioid/algebra/traits.hpp>
#include <dioid/containers/atomic.hpp>
#include <dioid/containers/cached.hpp>
#include <dioid/containers/host_memory.hpp>
#include <dioid/containers/selection.hpp>

#include <algorithm>
#include <memory>
#include <optional>

namespace dioid::detail {

/// Distinct indices, one to a slot: those of a list or, without one, a range.
struct Slots {
  const Index* list = nullptr;
  Count count = 0;
  Index first = 0;
  /// If not zero, the list is made of this many groups, each written by another thread, and no two
  /// share a word of a bitmap. Group g is the slots from `group_starts[g]` to `group_starts[g +
  /// 1]`.
  int groups = 0;
  const Count* group_starts = nullptr;

  DIOID_FUNCTION Index operator[](Count slot) const {
    return list ? list[slot] : static_cast<Index>(first + slot);
  }
};

struct Nothing {
  template <class... Args>
  DIOID_FUNCTION void operator()(const Args&... /*args*/) const {}
};

/// Calls `f(slot)` for each slot.
template <class B, class F>
void for_each_slot(Slots slots, F f) {
  if constexpr (FollowsGroups<B>) {
    B::for_each_slot(slots, f);
  } else {
    B::for_each(slots.count, f);
  }
}

/// Clears a bitmap whose set bits are all in `slots`, and gives it back for reuse.
template <class B>
void recycle_bitmap(Buffer<Word, B>& bitmap, Slots slots) {
  if (!bitmap.began_zeroed()) return;
  if (slots.count > bitmap.size() / 4) return;  // the next taker clears it faster in one sweep
  Word* words = bitmap.data();
  for_each_slot<B>(slots, [=] DIOID_FUNCTION(Count slot) {
    atomic_store(words + slots[slot] / word_bits, Word{0});
  });
  bitmap.release_zeroed();
}

/// Which entries a vector has: an unsorted list, a bitmap, both, or neither when it has all or
/// none. Each form is made when first asked for. Vectors with the same entries share one set.
template <class B>
class IndexSet : public std::enable_shared_from_this<IndexSet<B>> {
 public:
  using Ptr = std::shared_ptr<const IndexSet>;

  IndexSet(Index size, Count bound) : size_(size), bound_(bound) {}

  DIOID_OUT_OF_LINE ~IndexSet() {
    if (!has_list() || !has_bits()) return;
    try {
      recycle_bitmap(*bits_, slots());
    } catch (...) {
      // The bitmap is released as any other memory. The next operation meets the fault, or the
      // checkpoint, again.
    }
  }

  DIOID_OUT_OF_LINE static Ptr none(Index size) { return counted(size, 0); }
  DIOID_OUT_OF_LINE static Ptr all(Index size) { return counted(size, size); }

  /// `bits`, if given, holds the same indices.
  DIOID_OUT_OF_LINE static Ptr of_list(Index size, Buffer<Index, B> list, Buffer<Word, B> bits = {},
                                       std::span<const Count> group_starts = {}) {
    auto set = counted(size, list.size());
    set->group_starts_.assign(group_starts.begin(), group_starts.end());
    set->list_.set(std::move(list));
    if (bits.data()) set->bits_.set(std::move(bits));
    return set;
  }

  DIOID_OUT_OF_LINE static Ptr of_bits(Index size, Buffer<Word, B> bits,
                                       std::optional<Count> count = {}) {
    auto set = count ? counted(size, *count) : make_pooled<IndexSet>(size, size);
    set->bits_.set(std::move(bits));
    return set;
  }

  Index size() const { return size_; }
  bool has_list() const { return list_.ready(); }
  bool has_bits() const { return bits_.ready(); }

  DIOID_OUT_OF_LINE Count count() const {
    return count_.get([this] { return count_bits(); });
  }

  /// Saves the pass that `count` might need.
  void note_count(Count members) const {
    count_.get([=] { return members; });
  }
  bool knows_count() const { return count_.ready(); }

  /// No less than the count. Unlike it, this never costs a pass or a wait for the device.
  Count bound() const { return count_.ready() ? *count_ : bound_; }
  bool known_empty() const { return bound() == 0; }
  bool known_full() const { return count_.ready() && *count_ == size_; }
  bool known_at_least(Count members) const { return count_.ready() && *count_ >= members; }

  /// Walking the list is cheaper than sweeping a bitmap. A sweep goes through memory in order, but
  /// that gains nothing where all of it stays in the cache.
  bool is_sparse() const {
    const bool cached = size_ <= B::cached_vector_size;
    return has_list() && bound() <= (cached ? divide_up(size_, 8) : words_for(size_));
  }

  /// The members. Once the set has a list, their order is that list's for good.
  DIOID_OUT_OF_LINE Slots slots() const {
    if (!has_list() && (known_full() || known_empty())) return {nullptr, bound()};
    const auto& list = list_.get([this] { return list_from_bits(); });
    return {list.data(), list.size(), 0, std::max(static_cast<int>(group_starts_.size()) - 1, 0),
            group_starts_.data()};
  }

  DIOID_OUT_OF_LINE const Word* bits() const {
    return bits_.get([this] { return bits_from_slots(); }).data();
  }

  DIOID_OUT_OF_LINE BitMask mask() const {
    if (known_full()) return {};
    return known_empty() ? !BitMask{} : BitMask{bits()};
  }

  DIOID_OUT_OF_LINE bool contains(Index i) const {
    const BitMask members = mask();
    if (!members.words) return members.allows(i);
    return fetch<B>(members.words + i / word_bits) & bit_of(i);
  }

  /// Calls `f(slot, i)` for each member. The slot means something only if the set has a list.
  template <class F>
  void visit(F f) const {
    if (has_bits() && !has_list() && !known_full()) {
      B::for_each_set(bits(), size_, [=] DIOID_FUNCTION(Count i) { f(0, static_cast<Index>(i)); });
    } else {
      const Slots members = slots();
      for_each_slot<B>(members, [=] DIOID_FUNCTION(Count slot) { f(slot, members[slot]); });
    }
  }

  /// A set with the same members, in bitmap form.
  DIOID_OUT_OF_LINE Ptr clone() const {
    auto copy = count_.ready() ? counted(size_, *count_) : make_pooled<IndexSet>(size_, bound_);
    copy->bits_.set(has_bits() ? bits_->clone() : bits_from_slots());
    return copy;
  }

  /// The bitmap, to be changed in place. `note_change` must follow.
  Word* writable_bits() {
    bits();
    return bits_->data();
  }

  /// Records that `added` members came, or went if negative; or, where the back end did not
  /// count, that `at_most` came.
  DIOID_OUT_OF_LINE void note_change(std::optional<std::int64_t> added, Count at_most) {
    list_.reset();
    group_starts_.clear();
    bound_ = std::min<Count>(bound() + added.value_or(at_most), size_);
    if (added && count_.ready()) {
      count_.set(bound_);
    } else {
      count_.reset();
    }
  }

  /// Takes a list of the members, where the set has none.
  void adopt_list(Buffer<Index, B> list) {
    if (!has_list()) list_.set(std::move(list));
  }

  // Public only because nvcc allows no device lambdas in private functions.

  DIOID_OUT_OF_LINE Count count_bits() const {
    const Word* words = bits();
    const auto ones = [=] DIOID_FUNCTION(Count w) -> Count { return count_ones(words[w]); };
    return B::template reduce<Count>(words_for(size_), op::plus, ones).value;
  }

  DIOID_OUT_OF_LINE Buffer<Index, B> list_from_bits() const {
    auto words = Buffer<Word, B>::borrow({bits(), words_for(size_)});
    const auto members = Selection<B>::of_bits(std::move(words), size_);
    count_.get([&] { return members.count; });
    return members.template gather<Index>(op::identity);
  }

  DIOID_OUT_OF_LINE Buffer<Word, B> bits_from_slots() const {
    const Index size = size_;
    if (known_full()) {
      return tabulate<Word, B>(words_for(size),
                               [=] DIOID_FUNCTION(Count w) { return bits_below(size, w); });
    }
    auto words = Buffer<Word, B>::zeroed(words_for(size));
    B::mark(slots(), words.data(), true, Nothing{});
    return words;
  }

 private:
  static std::shared_ptr<IndexSet> counted(Index size, Count count) {
    auto set = make_pooled<IndexSet>(size, count);
    set->count_.set(count);
    return set;
  }

  Index size_;
  Count bound_;
  Cached<Count> count_;
  Cached<Buffer<Index, B>> list_;
  Cached<Buffer<Word, B>> bits_;
  PooledVector<Count> group_starts_;
};

template <class B>
using IndexSetPtr = std::shared_ptr<const IndexSet<B>>;

}  // namespace dioid::detail
