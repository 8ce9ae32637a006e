// Part of a vector as a message: all of a window, a list of places in it or a bitmap, whichever is
// shortest, and then the values unless they are all equal.
#pragma once

#include <dioid/containers/atomic_update.hpp>
#include <dioid/distributed/grid.hpp>

namespace dioid::detail {

/// Some of a vector's indices, each with its place among them: a range that starts a word of a
/// bitmap, or a selection.
struct Window {
  Index count = 0;
  Index first = 0;
  const Index* list = nullptr;
  Ranks ranks = {};

  DIOID_FUNCTION Index index(Count place) const { return list ? list[place] : first + place; }
  DIOID_FUNCTION bool contains(Index i) const {
    return list ? ranks.contains(i) : i - first < count;
  }
  DIOID_FUNCTION Index place(Index i) const { return list ? ranks(i) : i - first; }
};

enum class PlaceForm : std::uint8_t { all, listed, bitmap };

/// A packet's entries. An empty packet has none.
template <class T, class B>
struct Entries {
  struct Header {
    Index count = 0;
    Index extent = 0;
    PlaceForm form = PlaceForm::listed;
    bool is_uniform = true;
    T uniform{};
  };

  static Count aligned(Count bytes) { return divide_up(bytes, 16) * 16; }

  static Count values_start(const Header& header) {
    const Count places = header.form == PlaceForm::listed ? header.count * sizeof(Index)
                         : header.form == PlaceForm::bitmap
                             ? words_for(header.extent) * sizeof(Word)
                             : 0;
    return aligned(sizeof header) + aligned(places);
  }

  explicit Entries(Packet<B> bytes) : packet(std::move(bytes)) {
    if (packet.size() > 0) header = fetch<B>(reinterpret_cast<const Header*>(packet.data()));
  }

  /// With room for the places and the values.
  explicit Entries(const Header& given)
      : header(given),
        packet(values_start(header) + (header.is_uniform ? 0 : header.count * sizeof(T))) {
    B::upload(packet.data(), &header, sizeof header);
  }

  Index* list() const { return reinterpret_cast<Index*>(packet.data() + aligned(sizeof header)); }
  Word* words() const { return reinterpret_cast<Word*>(list()); }
  T* array() const {
    return header.is_uniform ? nullptr : reinterpret_cast<T*>(packet.data() + values_start(header));
  }
  Values<T> values() const { return {array(), header.uniform}; }

  /// Calls `f(e, place)` for each entry e.
  template <class F>
  void visit(F f) const {
    if (header.count == 0) return;
    if (header.form == PlaceForm::bitmap) {
      const auto members = Selection<B>::of_bits(
          Buffer<Word, B>::borrow({words(), words_for(header.extent)}), header.extent);
      return B::compact(members.ranks(), members.size,
                        [=] DIOID_FUNCTION(Count place, Count e) { f(e, place); });
    }
    const Slots places{header.form == PlaceForm::listed ? list() : nullptr, header.count};
    B::for_each(header.count, [=] DIOID_FUNCTION(Count e) { f(e, places[e]); });
  }

  Header header;
  Packet<B> packet;
};

/// The bits of `word` at the set bits of `among`, side by side. Each moves down by the number of
/// gaps below it, one binary digit of that number at a time (Warren, "Hacker's Delight", 7-4).
DIOID_FUNCTION inline Word squeezed(Word word, Word among) {
  word &= among;
  if (word == 0) return 0;
  if (word == among) return bits_below(count_ones(among), 0);
  Word gaps = ~among << 1;
  for (unsigned distance = 1; distance < word_bits; distance *= 2) {
    Word odd = gaps;
    for (unsigned reach = 1; reach < word_bits; reach *= 2) odd ^= odd << reach;
    word = (word & ~odd) | (word & odd) >> distance;
    gaps &= ~odd;
  }
  return word;
}

/// The places of a window at which a bitmap has members.
template <class B>
Selection<B> places_in(Window window, BitMask present, Index size) {
  if (!window.list) {
    const auto word = [=] DIOID_FUNCTION(Count w) {
      return present.word(window.first / word_bits + w) & bits_below(window.count, w);
    };
    return Selection<B>::of_bits(tabulate<Word, B>(words_for(window.count), word), window.count);
  }
  auto words = Buffer<Word, B>::zeroed(words_for(window.count));
  Word* out = words.data();
  B::for_each(words_for(size), [=] DIOID_FUNCTION(Count w) {
    const Word bits = squeezed(present.word(w), window.ranks.words[w]);
    const Count first = window.ranks.before[w];
    // No two share a bit, so a sum sets them.
    const Word low = bits << first % word_bits;
    const Word high = bits >> 1 >> (word_bits - 1 - first % word_bits);
    if (low) atomic_fold(out + first / word_bits, op::Plus{}, low);
    if (high) atomic_fold(out + first / word_bits + 1, op::Plus{}, high);
  });
  return Selection<B>::of_bits(std::move(words), window.count);
}

/// The entries of `u` in a window.
template <class T, class B>
Packet<B> packed(const VectorData<T, B>& u, Window window) {
  const IndexSet<B>& set = u.set();
  if (window.count == 0 || set.count() == 0) return {};
  const bool by_slot = set.is_sparse();
  const Slots slots = by_slot ? set.slots() : Slots{};
  const auto is_inside = [=] DIOID_FUNCTION(Count s) { return window.contains(slots[s]); };
  const auto kept = by_slot ? Selection<B>::where(slots.count, is_inside)
                            : places_in<B>(window, set.mask(), set.size());
  if (kept.count == 0) return {};

  const PlaceForm form = by_slot || kept.count * 32 < window.count ? PlaceForm::listed
                         : kept.count < window.count               ? PlaceForm::bitmap
                                                                   : PlaceForm::all;
  Entries<T, B> out(typename Entries<T, B>::Header{static_cast<Index>(kept.count), window.count,
                                                   form, u.is_uniform(), u.uniform_value()});
  if (form == PlaceForm::bitmap) {
    B::copy(out.words(), kept.words.data(), words_for(window.count) * sizeof(Word));
  }
  Index* list = form == PlaceForm::listed ? out.list() : nullptr;
  T* array = out.array();
  if (form == PlaceForm::all && array) {
    const T* all = u.by_index().array + window.first;
    if (!window.list) {
      B::copy(array, all, window.count * sizeof(T));
    } else {
      B::for_each(window.count, [=] DIOID_FUNCTION(Count e) { array[e] = all[window.list[e]]; });
    }
  } else if (list || array) {
    const SlotValues<T> values = by_slot ? u.along(set) : SlotValues<T>{u.by_index()};
    B::compact(kept.ranks(), kept.size, [=] DIOID_FUNCTION(Count s, Count e) {
      const Index i = by_slot ? slots[s] : window.index(s);
      if (list) list[e] = by_slot ? window.place(i) : s;
      if (array) array[e] = values(s, i);
    });
  }
  return std::move(out.packet);
}

/// Sends each member of a group its window of `u`, and gives what they have sent.
template <class T, class B, class WindowOf>
std::vector<Entries<T, B>> exchange_windows(Grid& grid, Group group, const VectorData<T, B>& u,
                                            const WindowOf& window_of) {
  std::vector<Packet<B>> out(group.size);
  for (int m = 0; m < group.size; ++m) out[m] = packed(u, window_of(m));
  std::vector<Entries<T, B>> in;
  for (Packet<B>& packet : exchange_packets<B>(grid, group, std::move(out))) {
    in.emplace_back(std::move(packet));
  }
  return in;
}

/// Ranges of a vector, one for each member of a group. Each starts a word of a bitmap, so up to 63
/// indices after it mean nothing.
struct Segments {
  std::vector<Index> starts = {0};
  std::vector<Index> counts = {};

  void add(Index count) {
    counts.push_back(count);
    starts.push_back(starts.back() + words_for(count) * word_bits);
  }
  Index size() const { return starts.back(); }
  Window operator[](int member) const { return {counts[member], starts[member]}; }
};

template <class T, class B>
IndexSetPtr<B> joined_set(const std::vector<Entries<T, B>>& parts, const Segments& segments) {
  auto words = Buffer<Word, B>::zeroed(words_for(segments.size()));
  Count count = 0;
  for (std::size_t m = 0; m < parts.size(); ++m) {
    const auto& [entries, extent, form, is_uniform, uniform] = parts[m].header;
    Word* own = words.data() + segments.starts[m] / word_bits;
    count += entries;
    if (form == PlaceForm::bitmap) {
      B::copy(own, parts[m].words(), words_for(extent) * sizeof(Word));
    } else if (entries > 0) {
      B::mark({form == PlaceForm::listed ? parts[m].list() : nullptr, entries}, own, true,
              Nothing{});
    }
  }
  return IndexSet<B>::of_bits(segments.size(), std::move(words), count);
}

/// The vector that has each part in its segment.
template <class T, class B>
VectorData<T, B> joined(const std::vector<Entries<T, B>>& parts, const Segments& segments) {
  Count count = 0;
  bool are_full = true;
  bool are_listed = true;
  bool are_equal = true;
  T uniform{};
  for (std::size_t m = 0; m < parts.size(); ++m) {
    const auto& header = parts[m].header;
    are_full &= header.count == segments.counts[m];
    are_listed &= header.form == PlaceForm::listed;
    if (header.count == 0) continue;
    if (count == 0) uniform = header.uniform;
    are_equal &= header.is_uniform && same_value(header.uniform, uniform);
    count += header.count;
  }
  if (count == 0) return VectorData<T, B>(segments.size());

  const bool packs = are_listed && !are_full;
  Buffer<Index, B> list(packs ? count : 0);
  Buffer<T, B> values(are_equal ? 0 : packs ? count : segments.size());
  Count before = 0;
  for (std::size_t m = 0; m < parts.size() && (packs || !are_equal); ++m) {
    Index* indices = list.data();
    T* out = values.data();
    const Values<T> given = parts[m].values();
    const Index start = segments.starts[m];
    if (parts[m].header.form == PlaceForm::all && given.array) {
      B::copy(out + start, given.array, segments.counts[m] * sizeof(T));
    } else {
      parts[m].visit([=] DIOID_FUNCTION(Count e, Index place) {
        if (indices) indices[before + e] = start + place;
        if (out) out[indices ? before + e : start + place] = given[e];
      });
    }
    before += parts[m].header.count;
    const Index end = start + segments.counts[m];
    if (!are_full || end == segments.starts[m + 1]) continue;
    B::for_each(segments.starts[m + 1] - end, [=] DIOID_FUNCTION(Count k) { out[end + k] = T{}; });
  }
  const IndexSetPtr<B> set = are_full ? IndexSet<B>::all(segments.size())
                             : packs  ? IndexSet<B>::of_list(segments.size(), std::move(list))
                                      : joined_set(parts, segments);
  if (are_equal) return VectorData<T, B>::uniform(set, uniform);
  return packs ? VectorData<T, B>::packed(set, std::move(values))
               : VectorData<T, B>::dense(set, std::move(values));
}

}  // namespace dioid::detail
