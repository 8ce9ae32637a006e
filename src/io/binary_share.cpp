// One reader's rows of a file in the binary format. Together the readers verify all of it.
#include <zlib.h>

#include <algorithm>
#include <cstring>
#include <utility>

#include "binary.hpp"
#include "binary_format.hpp"
#include "fault.hpp"
#include "numbers.hpp"
#include "scramble.hpp"

namespace dioid::detail::io {
namespace {

class BinaryFile {
 public:
  BinaryFile(const std::string& path, const Share& share)
      : path_(path), share_(share), header_(read_header(open_file(path)->peek(sizeof header_))) {
    if (header_.stored_rows < header_.nrows || header_.stored_columns < header_.ncols)
      throw Indivisible();
    const Count size = file_size(path);
    if (size < header_.total_bytes()) throw Fault("the binary data is truncated");
    if (size > header_.total_bytes()) refuse_damaged("bytes follow its end");
  }

  const BinaryHeader& header() const { return header_; }

  SourcePointer open(Section section, Count skipped = 0) const {
    return open_range(path_, start_of(section) + skipped, header_.total_bytes());
  }

  template <class T>
  RawArray<T> read(Section section, Count first, Count count) const {
    RawArray<T> array(count);
    open(section, first * sizeof(T))
        ->read(reinterpret_cast<char*>(array.data()), count * sizeof(T));
    return array;
  }

  std::vector<Count> offsets(Count first_row, Count count) const {
    const auto copy = [&](const auto& array) {
      return std::vector<Count>(array.data(), array.data() + count);
    };
    return header_.flags & BinaryHeader::wide_offsets
               ? copy(read<Count>(Section::offsets, first_row, count))
               : copy(read<std::uint32_t>(Section::offsets, first_row, count));
  }

  /// Where a part's rows begin, so that all have about as many entries.
  Count first_row(Count part) const {
    Count first = part == share_.parts ? header_.nrows : 0;
    for (Count last = header_.nrows; first < last;) {
      const Count middle = (first + last) / 2;
      if (offsets(middle, 1)[0] < share_.start(header_.nvals, part)) {
        first = middle + 1;
      } else {
        last = middle;
      }
    }
    return first;
  }

  void verify_checksum() const {
    const Count size = start_of(Section::checksum) - sizeof header_;
    const SourcePointer source =
        open_range(path_, sizeof header_ + share_.first(size), sizeof header_ + share_.last(size));
    RawArray<char> block(1 << 20);
    uLong own = 0;
    while (const std::size_t got = source->read(block.data(), block.size())) {
      own = crc32_z(own, reinterpret_cast<const Bytef*>(block.data()), got);
    }
    uLong whole = 0;
    for (Count part = 0; const Count checksum : share_.gather(own)) {
      const Count length = share_.start(size, part + 1) - share_.start(size, part);
      whole = crc32_combine(whole, checksum, static_cast<z_off_t>(length));
      ++part;
    }
    if (whole != read<std::uint32_t>(Section::checksum, 0, 1)[0])
      refuse_damaged("its checksum is wrong");
  }

  VertexNames names(Count first, Count last) const {
    if (header_.names == BinaryHeader::Names::consecutive)
      return VertexNames(header_.nrows, header_.first_number);
    const SourcePointer source = open(Section::names);
    Count left = header_.name_bytes;
    const auto take = [&](void* out, Count bytes) {
      if (bytes > std::exchange(left, left - bytes)) refuse_damaged("its names end too early");
      source->read(static_cast<char*>(out), bytes);
    };
    if (header_.names == BinaryHeader::Names::ids) {
      if (left != header_.nrows * sizeof(Count)) refuse_damaged("it has no name for each vertex");
      const RawArray<Count> ids = read<Count>(Section::names, first, last - first);
      return VertexNames::from_ids({ids.data(), ids.data() + ids.size()});
    }
    std::vector<std::string> texts;
    std::string text;
    for (Count v = 0; v < last; ++v) {
      std::uint32_t size = 0;
      take(&size, sizeof size);
      text.resize(std::min<Count>(size, left));
      take(text.data(), size);
      if (v >= first) texts.push_back(text);
    }
    if (last == header_.nrows && left > 0) refuse_damaged("it has more names than vertices");
    return VertexNames::from_texts(std::move(texts));
  }

 private:
  Count start_of(Section section) const {
    Count start = sizeof header_;
    for (std::size_t s = 0; Section(s) < section; ++s) start += header_.bytes_of(Section(s));
    return start;
  }

  const std::string& path_;
  const Share& share_;
  BinaryHeader header_;
};

void list_rows(Contents& contents, Count first_row, std::span<const Count> offsets) {
  contents.rows.resize(contents.columns.size());
  for (Count r = 0; r + 1 < offsets.size(); ++r) {
    std::fill(contents.rows.data() + offsets[r] - offsets[0],
              contents.rows.data() + offsets[r + 1] - offsets[0], first_row + r);
  }
}

}  // namespace

bool seems_mirrored(const Contents& contents, const Share& share) {
  const std::size_t size = contents.uniform ? 0 : contents.type.size;
  Count balance = 0;
  for (Count e = 0; e < contents.columns.size(); ++e) {
    const Index row = contents.rows[e];
    const Index column = contents.columns[e];
    std::uint64_t weight = 0;
    if (size > 0) std::memcpy(&weight, &contents.values[e * size], std::min(size, sizeof weight));
    const Count hash = scramble(Count{std::min(row, column)} << 32 | std::max(row, column), weight);
    balance += row < column ? hash : row > column ? -hash : 0;
  }
  return share.total(balance) == 0;
}

void keep_one_of_each_pair(Contents& contents) {
  const std::size_t size = contents.uniform ? 0 : contents.type.size;
  Count kept = 0;
  for (Count e = 0; e < contents.columns.size(); ++e) {
    const Index row = contents.rows[e];
    const Index column = contents.columns[e];
    contents.rows[kept] = row;
    contents.columns[kept] = column;
    if (size > 0) std::memmove(&contents.values[kept * size], &contents.values[e * size], size);
    kept += (row < column) == (row + column) % 2;
  }
  contents.rows.shrink(kept);
  contents.columns.shrink(kept);
  if (!contents.uniform) contents.values.shrink(kept * size);
}

void to_coordinates(Contents& contents) {
  if (contents.offsets.empty()) return;
  list_rows(contents, 0, contents.offsets.span());
  contents.offsets = {};
  if (contents.symmetric) keep_one_of_each_pair(contents);
}

Contents read_stored_share(const std::string& path, const Share& share, bool weighted) {
  const BinaryFile file(path, share);
  const BinaryHeader& header = file.header();
  Contents contents;
  contents.nrows = checked_dimension(header.nrows, "rows");
  contents.ncols = checked_dimension(header.ncols, "columns");
  file.verify_checksum();

  const Count first_row = file.first_row(share.part);
  const Count last_row = std::max(first_row, file.first_row(share.part + 1));
  const std::vector<Count> offsets = file.offsets(first_row, last_row - first_row + 1);
  const Count count = offsets.back() - offsets[0];
  if (!std::ranges::is_sorted(offsets) || offsets.back() > header.nvals ||
      share.total(count) != header.nvals) {
    refuse_damaged("its offsets do not rise from 0 to the entries' number");
  }
  contents.columns = file.read<Index>(Section::columns, offsets[0], count);
  list_rows(contents, first_row, offsets);
  for (Count e = 0; e < count; ++e) {
    const bool follows = e > 0 && contents.rows[e - 1] == contents.rows[e];
    if (contents.columns[e] >= header.ncols ||
        (follows && contents.columns[e - 1] >= contents.columns[e]))
      refuse_damaged("the columns of a row do not ascend in range");
  }
  contents.type = header.type;
  contents.uniform = header.flags & BinaryHeader::uniform;
  if (const Count size = header.type.size; weighted) {
    contents.values = contents.uniform
                          ? file.read<std::byte>(Section::values, 0, size)
                          : file.read<std::byte>(Section::values, offsets[0] * size, count * size);
  }
  contents.first_name = share.first(header.nrows);
  contents.names = file.names(contents.first_name, share.last(header.nrows));
  contents.symmetric = header.flags & BinaryHeader::symmetric;
  contents.directed = !(header.flags & BinaryHeader::undirected);
  contents.report.format = Format::binary;
  return contents;
}

}  // namespace dioid::detail::io
