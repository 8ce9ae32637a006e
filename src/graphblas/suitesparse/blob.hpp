// The format in which SuiteSparse 9 serializes: a header, a type's name for a user's type, the ends
// of the compressed blocks of five arrays, those blocks, and two names.
#pragma once

#include "arrays.hpp"

#include <string_view>

namespace dioid::graphblas {

struct BlobHeader {
  enum Part { offsets, lines, present, indices, values, part_count };
  struct Blocks {
    std::int32_t count;
    std::int32_t method;
  };

  std::uint64_t bytes;
  /// As the API numbers the real types, and then FC32, FC64 and a user's.
  std::int32_t type;
  std::int32_t version;
  Key line_length;
  Key nlines;
  Key stored_lines;
  std::int64_t lines_in_use;
  Key nvals;
  Key type_size;
  std::array<Key, part_count> part_bytes;
  float hyper_switch;
  float bitmap_switch;
  std::int32_t sparsity_control;
  /// The format, then a bit for iso, then one for lines that are columns.
  std::int32_t layout;
  std::array<Blocks, part_count> blocks;

  int format() const { return layout / 4; }
  bool is_iso() const { return layout & 2; }
  bool is_by_columns() const { return layout & 1; }
};

/// A blob whose header and tables have been checked.
class Blob {
 public:
  explicit Blob(std::string_view bytes);

  const BlobHeader& header() const { return header_; }
  /// Null for a user's.
  const Type* type() const;
  const std::string& c_name() const { return c_name_; }
  const std::string& name() const { return name_; }
  const std::string& type_name() const { return type_name_; }

  /// Gives a matrix, or else a vector, the entries, the size and the settings.
  void fill(Collection& target, bool is_matrix) const;

 private:
  Buffer<std::byte> inflated(int part) const;

  BlobHeader header_{};
  std::string c_name_;
  std::array<Array<std::string_view>, BlobHeader::part_count> blocks_;
  std::string name_;
  std::string type_name_;
};

/// No blob of this collection is longer.
Count blob_bound(Collection& source);

/// `room(bytes)` says where to write.
void write_blob(Collection& source, int compression, const std::function<char*(Count)>& room);

}  // namespace dioid::graphblas
