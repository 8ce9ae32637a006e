#include "binary_format.hpp"

#include <dioid/cpu/team.hpp>

#include <zlib.h>

#include <algorithm>
#include <bit>
#include <vector>

#include "fault.hpp"

namespace dioid::detail::io {
namespace {

static_assert(sizeof(BinaryHeader) == 80 && std::endian::native == std::endian::little);

constexpr std::uint64_t largest_dimension = std::uint64_t{1} << 60;

/// Extends a CRC-32, on all threads.
std::uint32_t extend_checksum(std::uint32_t checksum, std::string_view bytes) {
  constexpr std::size_t slice = std::size_t{1} << 20;
  std::vector<uLong> parts((bytes.size() + slice - 1) / slice);
  const auto slice_of = [&](std::size_t i) { return bytes.substr(i * slice, slice); };
  cpu::run_tasks(parts.size(), cpu::thread_count(), [&](std::size_t i, int) {
    parts[i] = crc32_z(0, reinterpret_cast<const Bytef*>(slice_of(i).data()), slice_of(i).size());
  });
  for (std::size_t i = 0; i < parts.size(); ++i) {
    checksum = crc32_combine(checksum, parts[i], z_off_t(slice_of(i).size()));
  }
  return checksum;
}

std::uint32_t header_checksum(const BinaryHeader& header) {
  return extend_checksum(0, as_text(&header, sizeof header - sizeof header.checksum));
}

bool is_valid(ElementType type) {
  switch (type.kind) {
    case Kind::boolean:
      return type.size == 1;
    case Kind::signed_integer:
    case Kind::unsigned_integer:
      return std::has_single_bit(type.size) && type.size <= 8;
    case Kind::real:
      return type.size == 4 || type.size == 8;
    case Kind::complex:
      return type.size == 8 || type.size == 16;
    case Kind::opaque:
      return type.size > 0;
  }
  return false;
}

bool is_consistent(const BinaryHeader& header) {
  const bool symmetric = header.flags & BinaryHeader::symmetric;
  const double entry_bytes =
      sizeof(Index) + (header.flags & BinaryHeader::uniform ? 0 : double(header.type.size));
  const bool countable = entry_bytes * double(header.nvals) + double(header.name_bytes) < 0x1p62;
  return countable && header.flags < 2 * BinaryHeader::wide_offsets && is_valid(header.type) &&
         header.names <= BinaryHeader::Names::texts &&
         std::max(header.nrows, header.ncols) <= largest_dimension &&
         header.stored_rows <= header.nrows && header.stored_columns <= header.ncols &&
         header.nvals <= Count(header.stored_rows) * header.stored_columns &&
         (symmetric ? header.nrows == header.ncols : !(header.flags & BinaryHeader::undirected));
}

void check_list(const BinaryMatrix& matrix, Section list, std::uint64_t dimension) {
  std::uint64_t next = dimension;
  for (Count i = matrix[list].size() / sizeof next; i-- > 0;) {
    const auto index = matrix.element<std::uint64_t>(list, i);
    if (index >= next) refuse_damaged("its list of rows or columns does not ascend in range");
    next = index;
  }
}

void check_stored_rows(const BinaryMatrix& matrix) {
  constexpr std::string_view bad_offsets = "its offsets do not rise from 0 to the entries' number";
  constexpr Count batch = 1 << 12;
  const Count rows = matrix.header.stored_rows;
  const Count nvals = matrix.header.nvals;
  if (matrix.offset(0) != 0 || matrix.offset(rows) != nvals) refuse_damaged(bad_offsets);
  cpu::run_tasks((rows + batch - 1) / batch, cpu::thread_count(), [&](std::size_t task, int) {
    for (Count row = task * batch; row < std::min((task + 1) * batch, rows); ++row) {
      const Count begin = matrix.offset(row);
      const Count end = matrix.offset(row + 1);
      if (begin > end || end > nvals) refuse_damaged(bad_offsets);
      Count least = 0;
      bool ascends = true;
      for (Count entry = begin; entry < end; ++entry) {
        const Count column = matrix.element<Index>(Section::columns, entry);
        ascends &= column >= least;
        least = column + 1;
      }
      if (!ascends || least > matrix.header.stored_columns)
        refuse_damaged("the columns of a row do not ascend in range");
    }
  });
}

}  // namespace

Count BinaryHeader::bytes_of(Section section) const {
  switch (section) {
    case Section::row_list:
      return stored_rows < nrows ? stored_rows * sizeof nrows : 0;
    case Section::column_list:
      return stored_columns < ncols ? stored_columns * sizeof ncols : 0;
    case Section::offsets:
      return (Count(stored_rows) + 1) * (flags & wide_offsets ? 8 : 4);
    case Section::columns:
      return nvals * sizeof(Index);
    case Section::values:
      return (flags & uniform ? 1 : nvals) * type.size;
    case Section::names:
      return name_bytes;
    case Section::checksum:
      break;
  }
  return sizeof checksum;
}

Count BinaryHeader::total_bytes() const {
  Count total = sizeof *this;
  for (std::size_t i = 0; i < section_count; ++i) total += bytes_of(Section(i));
  return total;
}

void refuse_damaged(std::string_view cause) {
  throw Fault(message("the binary data is damaged: ", cause));
}

BinaryHeader read_header(std::string_view bytes) {
  if (!bytes.starts_with(binary_magic)) throw Fault("this is not in Dioid's binary format");
  const BinaryHeader current;
  BinaryHeader header;
  const std::size_t size = bytes.copy(reinterpret_cast<char*>(&header), sizeof header);
  if (header.version != current.version) {
    throw Fault(message("the binary format has version ", header.version,
                        " and this Dioid reads version ", current.version,
                        "; the data is newer, or damaged"));
  }
  if (size < sizeof header) throw Fault("the binary data is truncated");
  if (header.checksum != header_checksum(header)) refuse_damaged("its header's checksum is wrong");
  if (!is_consistent(header)) refuse_damaged("its header contradicts itself");
  return header;
}

BinaryMatrix read_sections(const BinaryHeader& header,
                           const std::function<std::string_view(Section, Count bytes)>& take,
                           bool keeps_values) {
  const Count dropped_at_once = (Count{2} << 20) * cpu::thread_count();
  BinaryMatrix matrix{header};
  std::uint32_t checksum = 0;
  bool has_odd_boolean = false;
  for (std::size_t i = 0; i < section_count; ++i) {
    const auto section = Section(i);
    const bool dropped = section == Section::values && !keeps_values;
    for (Count left = header.bytes_of(section); left > 0;) {
      const Count wanted = dropped ? std::min(left, dropped_at_once) : left;
      const std::string_view bytes = take(section, wanted);
      if (bytes.size() < wanted) throw Fault("the binary data is truncated");
      if (section != Section::checksum) checksum = extend_checksum(checksum, bytes);
      if (section == Section::values && header.type.kind == Kind::boolean)
        has_odd_boolean |= std::ranges::any_of(bytes, [](unsigned char byte) { return byte > 1; });
      if (!dropped) matrix[section] = bytes;
      left -= wanted;
    }
  }
  if (matrix.element<std::uint32_t>(Section::checksum, 0) != checksum)
    refuse_damaged("its checksum is wrong");
  check_list(matrix, Section::row_list, header.nrows);
  check_list(matrix, Section::column_list, header.ncols);
  check_stored_rows(matrix);
  if (has_odd_boolean) refuse_damaged("a boolean is neither 0 nor 1");
  return matrix;
}

BinaryMatrix read_in_place(std::string_view bytes) {
  const BinaryHeader header = read_header(bytes);
  bytes.remove_prefix(sizeof header);
  return read_sections(header, [&](Section, Count size) {
    const std::string_view taken = bytes.substr(0, size);
    bytes.remove_prefix(taken.size());
    return taken;
  });
}

BinaryHeader sealed(BinaryHeader header) {
  binary_magic.copy(header.magic.data(), header.magic.size());
  header.checksum = header_checksum(header);
  return header;
}

void write_sections(const BinaryMatrix& matrix,
                    const std::function<void(std::string_view)>& write) {
  const BinaryHeader header = sealed(matrix.header);
  write(as_text(&header, sizeof header));
  std::uint32_t checksum = 0;
  for (const std::string_view bytes :
       std::span(matrix.sections).first(std::size_t(Section::checksum))) {
    write(bytes);
    checksum = extend_checksum(checksum, bytes);
  }
  write(as_text(&checksum, sizeof checksum));
}

}  // namespace dioid::detail::io
