#pragma once

#include <dioid/cpu/contract.hpp>

#include <cstddef>

namespace dioid::detail::cpu {

using Bytes = Buffer<std::byte, Cpu>;

/// A growing list of indices with values. Kernels reserve room and then write without branches:
/// they store each candidate at the end, and advance `size` only if it is to stay. The list knows
/// only the size of its values, so that what moves lists around is compiled once.
struct alignas(64) EntryList {
  /// Zero for a list without values.
  std::size_t value_bytes;
  Buffer<Index, Cpu> indices;
  Bytes bytes;
  Count size = 0;
  /// Of a concatenation whose lists had different owners: see `Slots`.
  PooledVector<Count> group_starts;

  explicit EntryList(std::size_t value_bytes);
  EntryList(EntryList&&) noexcept;
  EntryList& operator=(EntryList&&) noexcept;
  ~EntryList();

  template <class T>
  T* values() const {
    return reinterpret_cast<T*>(bytes.data());
  }

  void reserve_more(Count extra) {
    if (size + extra > indices.size()) [[unlikely]]
      grow(size + extra);
  }

  void grow(Count needed);
};

/// Some empty lists.
PooledVector<EntryList> make_lists(std::size_t count, std::size_t value_bytes);

/// The lists one after another, with no room to spare. A single list is taken as it is.
EntryList concatenate(PooledVector<EntryList> lists, bool as_groups = false);

/// A kernel's result before it has an element type.
struct RawVector {
  IndexSetPtr<Cpu> set;
  /// Empty if every value is one.
  Bytes values;
  bool packed;

  ~RawVector();

  template <class T>
  VectorData<T, Cpu> typed() && {
    Buffer<T, Cpu> array = std::move(values).template reinterpreted<T>();
    return packed ? VectorData<T, Cpu>::packed(std::move(set), std::move(array))
                  : VectorData<T, Cpu>::dense(std::move(set), std::move(array));
  }

  /// The result of a product.
  template <class Terms, class Z = typename Terms::Sum>
  VectorData<Z, Cpu> of_terms() && {
    if constexpr (Terms::all_ones) {
      return VectorData<Z, Cpu>::uniform(std::move(set), static_cast<Z>(true));
    } else {
      return std::move(*this).typed<Z>();
    }
  }
};

/// A vector of the listed entries. `seen`, if given, has their bits: a wide frontier keeps it.
RawVector to_vector(Index size, EntryList list, Buffer<Word, Cpu> seen);

/// Copies a value, without a library call for the usual sizes.
inline void copy_value(std::byte* to, const std::byte* from, std::size_t bytes) {
  if (bytes == 4) {
    std::memcpy(to, from, 4);
  } else if (bytes == 8) {
    std::memcpy(to, from, 8);
  } else if (bytes > 0) {
    std::memcpy(to, from, bytes);
  }
}

/// Calls `f(bytes)`, with a constant if values commonly have that size, so that copying is a move.
template <class F>
void with_constant_size(std::size_t bytes, const F& f) {
  switch (bytes) {
    case 0:
      return f(std::integral_constant<std::size_t, 0>{});
    case 4:
      return f(std::integral_constant<std::size_t, 4>{});
    case 8:
      return f(std::integral_constant<std::size_t, 8>{});
    case 16:
      return f(std::integral_constant<std::size_t, 16>{});
    default:
      return f(bytes);
  }
}

}  // namespace dioid::detail::cpu
