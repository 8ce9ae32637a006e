// The rows or the columns of a rank's block of a matrix. They belong to the ranks in its row or
// column of the grid, and it has only those in which it has entries. Both ends know which those
// are, so that a full vector travels without its indices.
#pragma once

#include <dioid/distributed/ownership.hpp>
#include <dioid/distributed/packets.hpp>

namespace dioid::detail {

/// A number for each index that the members of a group own.
class GroupIndices {
 public:
  GroupIndices(const Dimension& dimension, Group group)
      : owners_(dimension.owners),
        group_(group),
        stride_((words_for(owners_.room()) + 1) * word_bits) {
    if (stride_ * group.size <= dimension.grid->block_side()) return;
    throw InvalidArgument("a dimension of " + std::to_string(dimension.size()) +
                          " needs a grid with more rows and columns");
  }

  Index size() const { return stride_ * group_.size; }
  /// The numbers of a member begin at a multiple of this, and leave a word's worth unused.
  DIOID_FUNCTION Count stride() const { return stride_; }
  DIOID_FUNCTION Index operator()(int owner, Count index) const {
    return group_.member(owner) * stride_ + owners_.local(index);
  }
  /// The way back.
  DIOID_FUNCTION Count operator()(Count number) const {
    return owners_.global(number % stride_, group_.rank(static_cast<int>(number / stride_)));
  }

 private:
  Ownership owners_;
  Group group_;
  Count stride_;
};

/// The global index of each of a block's rows or columns.
struct GlobalIndices {
  Ownership owners;
  /// Null if they are this rank's own.
  const Count* list;

  DIOID_FUNCTION Count operator()(Index i) const { return list ? list[i] : owners(i); }
};

/// The sum of vectors with `count` entries in all. Unlike `merge`, it keeps them listed, so that
/// no later step need sweep a bitmap.
template <class Add, class Z, class B>
VectorData<Z, B> sum_of_few(Add add, const std::vector<VectorData<Z, B>>& terms, Count count) {
  const Index size = terms[0].size();
  auto words = Buffer<Word, B>::zeroed(words_for(size));
  Buffer<Z, B> sums(size);
  Buffer<Index, B> list(count);
  Word* seen = words.data();
  Z* sum = sums.data();
  Index* end = list.data();
  for (const VectorData<Z, B>& term : terms) {
    const Slots slots = term.set().slots();
    const auto fresh = Selection<B>::where(
        slots.count, [=] DIOID_FUNCTION(Count s) { return !test_bit(seen, slots[s]); });
    B::compact(fresh.ranks(), fresh.size,
               [=] DIOID_FUNCTION(Count s, Count e) { end[e] = slots[s]; });
    end += fresh.count;
    const SlotValues<Z> values = term.along(term.set());
    B::mark(slots, seen, true, [=] DIOID_FUNCTION(Count s, Index i, bool was_seen) {
      sum[i] = was_seen ? static_cast<Z>(add(sum[i], values(s, i))) : values(s, i);
    });
  }
  list.truncate(end - list.data());
  return VectorData<Z, B>::dense(IndexSet<B>::of_list(size, std::move(list), std::move(words)),
                                 std::move(sums));
}

template <class B>
class Margin {
 public:
  /// For a block without entries.
  Margin(Dimension dimension, Group group)
      : dimension_(std::move(dimension)), group_(group), wanted_(group.size) {
    for (int m = 0; m < group.size; ++m) segments_.add(0);
  }

  /// For the `GroupIndices` whose bits are set.
  Margin(Dimension dimension, Group group, Buffer<Word, Cpu> words)
      : dimension_(std::move(dimension)), group_(group), wanted_(group.size) {
    if (is_own()) return;
    const GroupIndices numbers(dimension_, group);
    tell_owners(words.data(), numbers.stride() / word_bits);
    present_ = Selection<Cpu>::of_bits(std::move(words), numbers.size());
    ids_on_host_ = present_.gather<Count>(numbers);
    ids_ = Buffer<Count, B>::stage({ids_on_host_.data(), ids_on_host_.size()});
  }

  const Dimension& dimension() const { return dimension_; }
  Group group() const { return group_; }
  Index size() const { return is_own() ? dimension_.owners.local_size() : segments_.size(); }
  GlobalIndices ids() const { return {dimension_.owners, ids_.data()}; }
  GlobalIndices ids_on_host() const { return {dimension_.owners, ids_on_host_.data()}; }

  /// A function from the `GroupIndices` that the margin has to its own indices.
  auto places() const {
    return [is_own = is_own(), ranks = present_.ranks()](Index number) {
      return is_own ? number : ranks(number);
    };
  }

  /// The same for any of the `GroupIndices`, or else `no_index`.
  Index find(Index number) const {
    return is_own() || (size() > 0 && present_.ranks().contains(number)) ? places()(number)
                                                                         : no_index;
  }

  /// From the owners' parts of a vector to the entries that the block can use.
  template <class T>
  VectorData<T, B> spread(const VectorData<T, B>& own) const {
    if (is_own()) return own;
    const auto window_of = [this](int m) { return wanted_[m].window(); };
    return joined(exchange_windows(*dimension_.grid, group_, own, window_of), segments_);
  }

  /// From the blocks' partial sums to the owners' parts of the whole ones.
  template <class Add, class Z>
  VectorData<Z, B> collect(Add add, const VectorData<Z, B>& partial) const {
    if (is_own()) return partial;
    const auto window_of = [this](int m) { return segments_[m]; };
    const auto parts = exchange_windows(*dimension_.grid, group_, partial, window_of);
    std::vector<VectorData<Z, B>> terms;
    Count count = 0;
    for (int m = 0; m < group_.size; ++m) {
      if (parts[m].header.count > 0) terms.push_back(wanted_[m].entries(parts[m]));
      count += parts[m].header.count;
    }
    VectorData<Z, B> sums(dimension_.owners.local_size());
    if (terms.size() > 1 && count <= words_for(sums.size())) return sum_of_few(add, terms, count);
    for (const VectorData<Z, B>& term : terms) merge(sums, add, term);
    return sums;
  }

  /// The indices of this rank that a member's block has. Public only for nvcc's device lambdas.
  struct Wanted {
    Selection<B> selection;
    IndexSetPtr<B> set;

    Window window() const {
      if (selection.count == 0) return {};
      return {static_cast<Index>(selection.count), 0, set->slots().list, selection.ranks()};
    }

    template <class Z>
    VectorData<Z, B> entries(const Entries<Z, B>& part) const {
      IndexSetPtr<B> found = set;
      if (part.header.form != PlaceForm::all) {
        Buffer<Index, B> list(part.header.count);
        Index* out = list.data();
        const Index* own = set->slots().list;
        part.visit([=] DIOID_FUNCTION(Count e, Index place) { out[e] = own[place]; });
        found = IndexSet<B>::of_list(set->size(), std::move(list));
      }
      if (part.header.is_uniform) return VectorData<Z, B>::uniform(found, part.header.uniform);
      return VectorData<Z, B>::packed(
          found, Buffer<Z, B>::borrow({part.array(), part.header.count}).clone());
    }
  };

 private:
  /// Alone in its group, a rank has its own indices as they are.
  bool is_own() const { return group_.size == 1; }

  /// Also makes the segments, and sets the spare bits that pad them.
  void tell_owners(Word* words, Count words_each) {
    std::vector<std::vector<Word>> out;
    for (int m = 0; m < group_.size; ++m, words += words_each) {
      out.emplace_back(words, words + words_each);
      Index count = 0;
      for (const Word word : out.back()) count += count_ones(word);
      segments_.add(count);
      words[words_each - 1] = bit_of(word_bits - count % word_bits) - 1;
    }
    const Index size = dimension_.owners.local_size();
    out = exchange_lists(*dimension_.grid, group_, std::move(out));
    for (int m = 0; m < group_.size; ++m) {
      auto& [selection, set] = wanted_[m];
      selection = Selection<B>::of_bits(Buffer<Word, B>::upload(out[m]), size);
      set = IndexSet<B>::of_list(size, selection.template gather<Index>(op::identity));
    }
  }

  Dimension dimension_;
  Group group_;
  Segments segments_;
  Selection<Cpu> present_;
  Buffer<Count, Cpu> ids_on_host_;
  Buffer<Count, B> ids_;
  std::vector<Wanted> wanted_;
};

}  // namespace dioid::detail
