#pragma once

#include <dioid/io/raw_array.hpp>
#include <dioid/io/share.hpp>

#include <array>
#include <optional>
#include <string_view>

#include "source.hpp"

namespace dioid::detail::io {

/// Stands for a line break inside a quoted field, so that every line feed ends a record. No text
/// has this byte of its own, as zero bytes are refused.
inline constexpr char folded_line_break = '\0';

/// A source as blocks of whole lines, so that a file of any size passes through a few megabytes.
/// Every line ends in a line feed, possibly after a carriage return, and `padding` readable bytes
/// follow each block.
class Text {
 public:
  static constexpr std::size_t padding = 8;

  /// `plain_path` is given if the source has the very bytes of that file.
  explicit Text(SourcePointer source, std::string plain_path = {});

  /// From here on it has only one part of the unread lines. Throws Indivisible.
  void narrow_to(const Share& share);

  /// The unread lines of the current block.
  std::string_view block() const { return block_; }

  /// Whether the current block is known to be the last.
  bool in_last_block() const { return ended_ && !fetched_; }

  /// The number of the first unread line.
  Count line_number() const { return line_number_; }

  /// Consumes one line. The view lasts until the next call that reads.
  std::optional<std::string_view> next_line();

  /// Reads the next block ahead. Other threads may read the current one meanwhile.
  void fetch();

  /// Whether `fetch` is better done by all threads than by one while the others parse. One thread
  /// reads about as much as four parse.
  bool fetches_in_parallel() const;

  /// Moves on to the next block, once the `lines` of this one are parsed.
  void advance(Count lines);

  /// From here on, quoted fields may span lines.
  void allow_quoted_line_breaks();

 private:
  /// `whole` bytes of whole lines, then the start of a line that ends in the next block.
  struct Buffer {
    RawArray<char> bytes;
    std::size_t whole = 0;
  };

  SourcePointer source_;
  std::string plain_path_;
  /// Where the current buffer begins in the source.
  Count start_;
  std::size_t block_bytes_;
  std::array<Buffer, 2> buffers_;
  std::size_t current_ = 0;
  std::string_view block_;
  Count line_number_ = 1;
  bool fetched_ = false;
  bool ended_ = false;
  bool quoted_line_breaks_ = false;
};

}  // namespace dioid::detail::io
