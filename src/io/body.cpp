#include "body.hpp"

#include <dioid/cpu/team.hpp>

#include <algorithm>
#include <cstring>

#include "clean_lines.hpp"
#include "memory.hpp"
#include "strings.hpp"
#include "values.hpp"

namespace dioid::detail::io {
namespace {

constexpr std::size_t piece_bytes = std::size_t{1} << 17;

/// The coordinates and the matrix made from them exist side by side.
constexpr double least_bytes_per_entry = 12;
constexpr double least_bytes_per_row = 8;

class BodyParser {
 public:
  BodyParser(const LineFormat& format, Request request, Contents& contents)
      : format_(format), request_(request), values_(request), contents_(contents) {
    contents_.type = request.type.value_or(element_type<std::int32_t>());
  }

  BodyCounts parse(Text& text) {
    if (request_.share && !format_.is_divisible) throw Indivisible();
    if (request_.share) text.narrow_to(*request_.share);
    const int threads = cpu::thread_count();
    do {
      const std::span<Piece> pieces = cut(text.block());
      const int workers = pieces.size() > 1 ? threads : 1;
      if (text.fetches_in_parallel()) text.fetch();
      cpu::run_tasks(pieces.size() + 1, workers, [&](std::size_t task, int) {
        task == 0 ? text.fetch() : parse_piece(pieces[task - 1], std::nullopt);
      });
      Count lines = 0;
      for (Piece& piece : pieces) {
        accept(piece, text.line_number() + lines);
        lines += piece.lines;
      }
      append(pieces, workers);
      text.advance(lines);
    } while (!text.block().empty());
    if (request_.share) join_parts(*request_.share);
    contents_.report.weighted = counts_.weighted > 0;
    if (counts_.weighted == 0) make_unweighted(contents_, request_);
    return std::move(counts_);
  }

 private:
  /// Gives all parts the same counts, and values of one type. The first with a remark reports it.
  void join_parts(const Share& share) {
    counts_.records_of_earlier_parts = share.before(counts_.records);
    counts_.records = share.total(counts_.records);
    const bool had_values = counts_.weighted > 0;
    counts_.weighted = share.total(counts_.weighted);
    if (counts_.weighted > 0 && !had_values) {
      contents_.values.resize(contents_.columns.size() * contents_.type.size);
      store_ones(contents_.columns.size());
    }
    const Count wide = share.total(contents_.type.size == sizeof(std::int64_t));
    const Count real = share.total(contents_.type.kind == Kind::real);
    widen_values(real ? Piece::Width::real : wide ? Piece::Width::int64 : Piece::Width::none);
    for (Remarks& remarks : counts_.remarks) {
      const Count earlier = share.before(remarks.count);
      const Count all = share.total(remarks.count);
      remarks.count = remarks.count > 0 && earlier == 0 ? all : 0;
    }
  }

  std::span<Piece> cut(std::string_view block) {
    std::size_t count = 0;
    for (; !block.empty(); ++count) {
      if (count == pieces_.size()) pieces_.emplace_back();
      const std::size_t size = block.find('\n', std::min(piece_bytes, block.size() - 1)) + 1;
      pieces_[count].text = block.substr(0, size);
      block.remove_prefix(size);
    }
    return {pieces_.data(), count};
  }

  /// With `room`, finds the first record beyond that many.
  void parse_piece(Piece& piece, std::optional<Count> room) const {
    piece.size = piece.weighted = piece.records = piece.lines = 0;
    piece.width = Piece::Width::none;
    piece.imaginary.clear();
    piece.new_names.clear();
    piece.fault.reset();
    piece.remarks = {};
    piece.marked.clear();
    try {
      for (std::string_view rest = piece.text; !rest.empty();) {
        if (format_.clean && !room) parse_clean_lines(rest, *format_.clean, values_, piece);
        if (rest.empty()) break;
        const std::string_view line = take_line(rest);
        const Count records_before = piece.records;
        format_.parse(line, piece);
        if (room && piece.records > std::max(*room, records_before) && !trim(line).empty()) {
          refuse_surplus(format_.most_records, format_.record_name);
        }
        piece.lines += 1 + std::count(line.begin(), line.end(), folded_line_break);
      }
    } catch (const Fault& fault) {
      piece.fault = fault;
    }
  }

  /// Pieces are accepted in file order, so the first fault is reported on any number of threads.
  void accept(Piece& piece, Count first_line) {
    const Count room = format_.most_records - std::min(counts_.records, format_.most_records);
    if (piece.records > room) parse_piece(piece, room);
    if (piece.fault) throw Fault(piece.fault->what(), first_line + piece.lines);
    for (std::size_t kind = 0; kind < piece.remarks.size(); ++kind) {
      const Remarks& added = piece.remarks[kind];
      Remarks& all = counts_.remarks[kind];
      if (all.count == 0) all = {0, first_line + added.line, added.text};
      all.count += added.count;
    }
    if (format_.finish) format_.finish(piece, counts_.records);
    counts_.records += piece.records;
    counts_.weighted += piece.weighted;
  }

  void append(std::span<const Piece> pieces, int workers) {
    std::vector<Count> starts{contents_.columns.size()};
    for (const Piece& piece : pieces) {
      for (const Count entry : piece.marked) counts_.marked.push_back(starts.back() + entry);
      starts.push_back(starts.back() + piece.size);
      widen_values(piece.width);
    }
    const Count total = starts.back();
    require_memory(least_bytes_per_entry * double(total), message(total, " entries or more"));
    contents_.rows.resize(total);
    contents_.columns.resize(total);
    if (counts_.weighted > 0) {
      const bool first_values = contents_.values.empty();
      contents_.values.resize(total * contents_.type.size);
      if (first_values) store_ones(starts.front());
    }
    cpu::run_tasks(pieces.size(), workers, [&](std::size_t task, int) {
      const Piece& piece = pieces[task];
      std::copy_n(piece.rows.data(), piece.size, contents_.rows.data() + starts[task]);
      std::copy_n(piece.columns.data(), piece.size, contents_.columns.data() + starts[task]);
      if (counts_.weighted > 0) store_values(piece, starts[task]);
    });
  }

  void widen_values(Piece::Width width) {
    if (request_.type || contents_.type.kind == Kind::real) return;
    if (width == Piece::Width::real) convert_values(contents_, element_type<double>());
    if (width == Piece::Width::int64) convert_values(contents_, element_type<std::int64_t>());
  }

  /// Gives a value to the entries that came before the first line with one.
  void store_ones(Count count) {
    Contents one;
    make_unweighted(one, {contents_.type});
    const std::size_t size = contents_.type.size;
    for (Count i = 0; i < count; ++i)
      std::memcpy(&contents_.values[i * size], one.values.data(), size);
  }

  void store_values(const Piece& piece, Count start) {
    const bool complex = contents_.type.kind == Kind::complex;
    const bool real = piece.width == Piece::Width::real;
    with_type(part_type(contents_.type), [&]<class T>(T) {
      T* out = reinterpret_cast<T*>(contents_.values.data() + start * contents_.type.size);
      for (std::size_t i = 0; i < piece.size; ++i) {
        const std::int64_t bits = piece.values[i];
        *out++ = real ? static_cast<T>(std::bit_cast<double>(bits)) : static_cast<T>(bits);
        if (complex) *out++ = piece.imaginary.empty() ? T() : static_cast<T>(piece.imaginary[i]);
      }
    });
  }

  const LineFormat& format_;
  Request request_;
  ValueParser values_;
  Contents& contents_;
  std::vector<Piece> pieces_;
  BodyCounts counts_;
};

}  // namespace

void Piece::grow() {
  const std::size_t capacity = std::max<std::size_t>(2 * size, 256);
  rows.resize(capacity);
  columns.resize(capacity);
  values.resize(capacity);
}

void Piece::widen(Width needed) {
  width = needed;
  if (width != Width::real) return;
  for (std::size_t i = 0; i < size; ++i) values[i] = std::bit_cast<std::int64_t>(double(values[i]));
}

BodyCounts parse_body(Text& text, const LineFormat& format, Request request, Contents& contents) {
  return BodyParser(format, request, contents).parse(text);
}

void add_opposites(Contents& contents, const std::vector<Count>& entries) {
  const std::size_t size = contents.uniform ? 0 : contents.type.size;
  for (const Count entry : entries) {
    if (contents.rows[entry] == contents.columns[entry]) continue;
    const Count last = contents.rows.size();
    contents.rows.resize(last + 1);
    contents.columns.resize(last + 1);
    contents.values.resize(contents.values.size() + size);
    contents.rows[last] = contents.columns[entry];
    contents.columns[last] = contents.rows[entry];
    std::memcpy(contents.values.data() + last * size, contents.values.data() + entry * size, size);
  }
}

void require_room(Request request, Index nrows, Index ncols, Count entries) {
  // The coordinates are gone before the caller's work begins.
  const double loading = least_bytes_per_entry * double(entries);
  const double working = request.spare_bytes_per_vertex * nrows + sizeof(Index) * double(entries);
  const double parts = request.share ? static_cast<double>(request.share->parts) : 1;
  require_memory((least_bytes_per_row * nrows + std::max(loading, working)) / parts,
                 message("a ", nrows, " x ", ncols, " matrix",
                         entries > 0 ? message(" with ", entries, " entries") : "",
                         request.spare_bytes_per_vertex > 0 ? " and the work on it" : ""));
}

void require_room(const Text& text, Request request, Index nrows, Index ncols, Count entries) {
  require_room(request, nrows, ncols, text.in_last_block() ? 0 : entries);
}

void refuse_surplus(Count declared, std::string_view record_name) {
  throw Fault(message("more ", record_name, " than the ", declared, " that the header declares"));
}

void require_all(Count found, Count declared, std::string_view record_name) {
  if (found > declared) refuse_surplus(declared, record_name);
  if (found < declared) {
    throw Fault(message("the header declares ", declared, " ", record_name,
                        ", but the file ends after ", found, "; it may be truncated"));
  }
}

}  // namespace dioid::detail::io
