// Between a collection and arrays of the caller's.
#pragma once

#include "../output.hpp"

namespace dioid::graphblas {

/// Entries in any order. Without `dup`, no two may share a position.
Store from_tuples(Dimensions size, std::span<const Key> rows, std::span<const Key> columns,
                  Elements values, const std::optional<Binary>& dup);

/// Writes the entries row by row. Any of the arrays may be null.
void write_tuples(const Store& store, Key* rows, Key* columns, const Type& to, void* values);

/// Rows in the caller's arrays.
struct Compressed {
  /// One more than there are rows.
  std::span<const Key> offsets;
  /// The rows that the offsets are for, or null for all.
  const Key* rows;
  /// All that there is room for.
  std::span<const Key> columns;
};

/// Checks the offsets, and gives the number of entries.
Count count_entries(const Compressed& lists);
/// The columns of a row may come in any order, but not twice.
Store from_compressed(Dimensions size, const Compressed& lists, Elements values);
/// Writes an offset for each row and one more.
void write_offsets(const Store& store, Key* offsets);

/// The square matrix that has a vector's entries on a diagonal.
Store on_diagonal(const Store& vector, std::int64_t k);

}  // namespace dioid::graphblas
