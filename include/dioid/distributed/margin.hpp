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

template <class B>
class Margin {
 public:
  /// For a block without entries.
  Margin(Dimension dimension, Group group)
      : dimension_(std::move(dimension)), group_(group), wanted_(group.size) {
    for (int m = 0; m < group.size; ++m) segments_.add(0);
  }

  /// For the `GroupIndices` in some lists, which are replaced by the margin's own.
  Margin(Dimension dimension, Group group, std::span<const std::span<Index>> lists)
      : dimension_(std::move(dimension)), group_(group), wanted_(group.size) {
    if (is_own()) return;
    const GroupIndices numbers(dimension_, group);
    auto words = Buffer<Word, Cpu>::zeroed(words_for(numbers.size()));
    for (const std::span<Index> list : lists) {
      for (const Index number : list) words.data()[number / word_bits] |= bit_of(number);
    }
    tell_owners(words.data(), numbers.stride() / word_bits);
    present_ = Selection<Cpu>::of_bits(std::move(words), numbers.size());
    ids_on_host_ = present_.gather<Count>(numbers);
    ids_ = Buffer<Count, B>::stage({ids_on_host_.data(), ids_on_host_.size()});
    for (const std::span<Index> list : lists) {
      Cpu::for_each(list.size(),
                    [list, place = present_.ranks()](Count e) { list[e] = place(list[e]); });
    }
  }

  const Dimension& dimension() const { return dimension_; }
  Group group() const { return group_; }
  Index size() const { return is_own() ? dimension_.owners.local_size() : segments_.size(); }
  GlobalIndices ids() const { return {dimension_.owners, ids_.data()}; }
  GlobalIndices ids_on_host() const { return {dimension_.owners, ids_on_host_.data()}; }

  /// The margin's index for one of its `GroupIndices`, or `no_index`.
  Index find(Index number) const {
    if (is_own()) return number;
    return size() > 0 && present_.ranks().contains(number) ? present_.ranks()(number) : no_index;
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
    VectorData<Z, B> sums(dimension_.owners.local_size());
    for (int m = 0; m < group_.size; ++m) {
      if (parts[m].header.count > 0) merge(sums, add, wanted_[m].entries(parts[m]));
    }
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
