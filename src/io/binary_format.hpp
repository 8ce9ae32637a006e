#pragma once

// The binary format, whose layout docs/files.md gives. The GraphBLAS library compiles this module
// too, so it needs nothing of the readers' but headers.

#include <dioid/io/untyped.hpp>

#include <array>
#include <cstdint>
#include <cstring>
#include <functional>
#include <string_view>

namespace dioid::detail::io {

inline constexpr std::string_view binary_magic = "\211DIOID\r\n";

/// What follows the header, in this order.
enum class Section { row_list, column_list, offsets, columns, values, names, checksum };
inline constexpr std::size_t section_count = 7;

struct BinaryHeader {
  enum Flag : std::uint32_t { symmetric = 1, undirected = 2, uniform = 4, wide_offsets = 8 };
  enum class Names : std::uint32_t { consecutive = 0, ids = 1, texts = 2 };

  std::array<char, binary_magic.size()> magic{};
  std::uint32_t version = 1;
  std::uint32_t flags = 0;
  ElementType type;
  std::uint64_t nrows = 0;
  std::uint64_t ncols = 0;
  // Where these are less than the dimensions, a list says which rows or columns they are.
  Index stored_rows = 0;
  Index stored_columns = 0;
  Count nvals = 0;
  std::uint64_t first_number = 0;
  Count name_bytes = 0;
  Names names = Names::consecutive;
  std::uint32_t checksum = 0;  // of all the above

  Count bytes_of(Section section) const;
  Count total_bytes() const;
};

/// A header, and the bytes of the sections, which need no alignment.
struct BinaryMatrix {
  BinaryHeader header;
  std::array<std::string_view, section_count> sections{};

  std::string_view operator[](Section section) const { return sections[std::size_t(section)]; }
  std::string_view& operator[](Section section) { return sections[std::size_t(section)]; }

  template <class T>
  T element(Section section, Count i) const {
    T value;
    std::memcpy(&value, (*this)[section].data() + i * sizeof value, sizeof value);
    return value;
  }

  /// Where the entries of a stored row begin.
  Count offset(Index stored_row) const {
    return header.flags & BinaryHeader::wide_offsets
               ? element<Count>(Section::offsets, stored_row)
               : element<std::uint32_t>(Section::offsets, stored_row);
  }

  /// The matrix's own index for a stored row, and for the column of an entry.
  std::uint64_t row(Index stored_row) const { return listed(Section::row_list, stored_row); }
  std::uint64_t column(Count entry) const {
    return listed(Section::column_list, element<Index>(Section::columns, entry));
  }

  std::uint64_t listed(Section list, Index i) const {
    return (*this)[list].empty() ? i : element<std::uint64_t>(list, i);
  }
};

inline std::string_view as_text(const void* data, std::size_t size) {
  return {static_cast<const char*>(data), size};
}

[[noreturn]] void refuse_damaged(std::string_view cause);

/// The header at the start of `bytes`, verified.
BinaryHeader read_header(std::string_view bytes);

/// Gets each section from `take`, which gives the next so many bytes or all that are left. All is
/// verified but the names and a claimed symmetry. Values that are not kept are taken in pieces.
BinaryMatrix read_sections(const BinaryHeader& header,
                           const std::function<std::string_view(Section, Count bytes)>& take,
                           bool keeps_values = true);

/// Reads the header and the sections at the start of `bytes`, and copies nothing.
BinaryMatrix read_in_place(std::string_view bytes);

/// The header with the magic number and its checksum.
BinaryHeader sealed(BinaryHeader header);

/// Hands the bytes to `write` in order. It supplies the magic number and the checksums.
void write_sections(const BinaryMatrix& matrix, const std::function<void(std::string_view)>& write);

}  // namespace dioid::detail::io
