#pragma once

// The compiled readers and writers know the element type only at run time. The templates of io.hpp
// are thin shells around them, so a program compiles matrix code just for the types that it uses.

#include <dioid/algebra/types.hpp>
#include <dioid/containers/vertex_names.hpp>
#include <dioid/io/options.hpp>
#include <dioid/io/raw_array.hpp>
#include <dioid/io/share.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <type_traits>
#include <vector>

namespace dioid::detail::io {

/// The binary format stores these numbers.
enum class Kind : std::uint32_t {
  boolean = 0,
  signed_integer = 1,
  unsigned_integer = 2,
  real = 3,
  complex = 4,
  opaque = 5
};

struct ElementType {
  Kind kind = Kind::signed_integer;
  std::uint32_t size = 4;

  friend bool operator==(ElementType, ElementType) = default;
};

template <class T>
constexpr ElementType element_type() {
  Kind kind = Kind::opaque;
  if constexpr (std::is_same_v<T, bool>) {
    kind = Kind::boolean;
  } else if constexpr (std::is_integral_v<T> && sizeof(T) <= 8) {
    kind = std::is_signed_v<T> ? Kind::signed_integer : Kind::unsigned_integer;
  } else if constexpr (std::is_same_v<T, float> || std::is_same_v<T, double>) {
    kind = Kind::real;
  } else if constexpr (requires(T z) { z.imag(); }) {
    using Part = decltype(T().imag());
    if (element_type<Part>().kind == Kind::real && sizeof(T) == 2 * sizeof(Part)) {
      kind = Kind::complex;
    }
  }
  return {kind, sizeof(T)};
}

/// What a caller wants from a file.
struct Request {
  /// Without one: the first of int32, int64 and double that holds every value.
  std::optional<ElementType> type{};
  /// A graph is square and has finite weights.
  bool graph = false;
  /// What the caller will need beside the matrix. A size that leaves no room for it is refused.
  double spare_bytes_per_vertex = 0;
  /// Only this part of the entries, as coordinates. An edge list numbers the part's own vertices.
  const Share* share = nullptr;
  /// An edge list without edges is no error.
  bool may_be_empty = false;
};

/// What a file holds: coordinates from a text format, compressed rows from the binary one.
struct Contents {
  Index nrows = 0;
  Index ncols = 0;
  RawArray<Index> rows;
  RawArray<Count> offsets;  // instead of `rows`, if not empty
  RawArray<Index> columns;
  ElementType type;
  RawArray<std::byte> values;
  bool uniform = false;    // one value stands for all
  bool symmetric = false;  // coordinates then hold one of each mirrored pair
  bool directed = true;
  VertexNames names;
  Index first_name = 0;  // a part may have the stored names of only some vertices, from this one on
  ReadReport report;
  std::string label;  // what messages call the file

  template <class T>
  std::span<const T> values_as() const {
    return {reinterpret_cast<const T*>(values.data()), values.size() / sizeof(T)};
  }

  void drop_entries() { rows = {}, offsets = {}, columns = {}, values = {}; }
};

Contents read_contents(const std::string& path, ReadOptions options, Request request);
/// Compressed rows become coordinates.
void to_coordinates(Contents& contents);
/// Whether each entry's mirror image is in one of the parts, judging by a hash. They all call it.
bool seems_mirrored(const Contents& contents, const Share& share);
/// Of a symmetric matrix's entries, keeps the diagonal and about half of each row.
void keep_one_of_each_pair(Contents& contents);
/// The edges of a generated graph, or of one part. The shapes are in the order of generate.hpp.
Contents generate_contents(int shape, int scale, std::uint64_t seed, const Share& share);
/// A text file, which may be packed, as lines of UTF-8 without their ends.
std::vector<std::string> read_lines(const std::string& path);
Contents deserialize_contents(std::span<const std::byte> bytes, Request request);

/// A matrix in compressed rows, to be written.
struct MatrixView {
  Index nrows = 0;
  Index ncols = 0;
  const std::uint32_t* narrow_offsets = nullptr;
  const Count* wide_offsets = nullptr;  // if there are no narrow ones
  const Index* columns = nullptr;
  ElementType type;
  const void* values = nullptr;
  bool uniform = false;
  bool symmetric = false;
  bool directed = true;
  const VertexNames* names = nullptr;  // only a graph has them

  Count offset(Index row) const { return narrow_offsets ? narrow_offsets[row] : wide_offsets[row]; }
  Count nvals() const { return offset(nrows); }
  const std::byte* value(Count entry) const {
    return static_cast<const std::byte*>(values) + (uniform ? 0 : entry * type.size);
  }
};

bool is_writable(Format format);

/// The format in which `write_view` would write.
Format format_to_write(const std::string& path, const WriteOptions& options);

/// Throws at once what `write_view` would for a name that cannot be written or tells no format.
void check_destination(const std::string& path, const WriteOptions& options);

/// Returns a warning for each thing that the format cannot hold.
std::vector<std::string> write_view(const std::string& path, const MatrixView& matrix,
                                    const WriteOptions& options);
std::size_t serialized_size(const MatrixView& matrix);
std::size_t serialize_view(const MatrixView& matrix, std::span<std::byte> buffer);

}  // namespace dioid::detail::io
