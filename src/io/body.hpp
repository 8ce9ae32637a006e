#pragma once

// The lines after a file's header, parsed in parallel. A format supplies the meaning of one line.

#include <dioid/io/untyped.hpp>

#include <array>
#include <bit>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "fault.hpp"
#include "numbers.hpp"
#include "text.hpp"

namespace dioid::detail::io {

/// Lines of one kind that merit a warning: how many there are, and the first.
struct Remarks {
  Count count = 0;
  Count line = 0;
  std::string text;
};

/// A format numbers its own kinds.
using RemarksByKind = std::array<Remarks, 4>;

/// A run of whole lines for one thread, and the entries that it finds there.
struct alignas(64) Piece {
  /// What the values so far need, in ascending order.
  enum class Width { none, int32, int64, real };

  /// A vertex name that has no key yet, and the end of the entry that waits for one.
  struct NewName {
    std::string name;
    std::size_t entry;
    bool is_column;
  };

  /// Adds an entry without a value of its own; it gets 1.
  void add(Index row, Index column) {
    if (size == rows.size()) grow();
    rows[size] = row;
    columns[size] = column;
    values[size] = width == Width::real ? std::bit_cast<std::int64_t>(1.0) : 1;
    ++size;
  }

  void add(Index row, Index column, Number value) {
    const bool narrow = value.integer == static_cast<std::int32_t>(value.integer);
    const Width needed = value.is_real ? Width::real : narrow ? Width::int32 : Width::int64;
    if (needed > width) widen(needed);
    add(row, column);
    values[size - 1] =
        width == Width::real ? std::bit_cast<std::int64_t>(value.as_real()) : value.integer;
    ++weighted;
  }

  /// Counts the current line among the remarks of a kind.
  void remark(std::size_t kind, std::string_view what) {
    if (remarks[kind].count++ == 0) remarks[kind] = {1, lines, std::string(what)};
  }

  void grow();
  void widen(Width needed);

  std::string_view text;
  RawArray<Index> rows;
  RawArray<Index> columns;
  RawArray<std::int64_t> values;  // the bits of doubles, once the width is real
  std::vector<double> imaginary;  // one for each entry, in a complex file
  std::vector<NewName> new_names;
  std::vector<std::string_view> fields;  // scratch
  Width width = Width::none;
  std::size_t size = 0;
  Count weighted = 0;
  Count records = 0;  // what the header counts; the format keeps it
  Count lines = 0;
  std::optional<Fault> fault;
  RemarksByKind remarks;      // with lines from 0
  std::vector<Count> marked;  // entries that mean something special to the format
};

/// The usual line, `[letter] row column [value]` in plain digits, which takes a fast path.
struct CleanLine {
  char letter = 0;
  char separator = ' ';  // a space stands for blanks
  Index first = 1;       // the number of the first row and column
  Index nrows = 0;
  Index ncols = 0;
  bool has_value = false;
  int skipped_values = 0;     // numbers that must follow, but are not wanted
  bool decimal_point = true;  // whether a point in a value is one
  bool ignores_rest = false;  // whether anything may follow after a blank
};

struct LineFormat {
  std::optional<CleanLine> clean;
  /// Parses any other line. Called on many threads at once.
  std::function<void(std::string_view line, Piece& piece)> parse;
  /// Optional. Called on each parsed piece in file order, with the number of records before it.
  std::function<void(Piece& piece, Count records)> finish;
  /// What the header declares, and what it calls the records.
  Count most_records = std::numeric_limits<Count>::max();
  std::string_view record_name;
  /// The format can do with one part of the lines. Its counts are then those of all parts.
  bool is_divisible = false;
};

struct BodyCounts {
  Count records = 0;
  Count records_of_earlier_parts = 0;
  Count weighted = 0;
  RemarksByKind remarks;
  std::vector<Count> marked;
};

/// Appends the entries in the rest of the text to the coordinates and values of `contents`.
BodyCounts parse_body(Text& text, const LineFormat& format, Request request, Contents& contents);

/// Appends the opposite arc of each of these entries, for the undirected edges of a directed graph.
void add_opposites(Contents& contents, const std::vector<Count>& entries);

/// Refuses at once a header that declares more than memory can hold, with what the caller needs.
void require_room(Request request, Index nrows, Index ncols, Count entries);

/// The same for text, where a short file is better told that it lacks the entries.
void require_room(const Text& text, Request request, Index nrows, Index ncols, Count entries);

[[noreturn]] void refuse_surplus(Count declared, std::string_view record_name);

/// Refuses a body that holds less than its header declares, or more.
void require_all(Count found, Count declared, std::string_view record_name);

}  // namespace dioid::detail::io
