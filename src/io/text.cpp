#include "text.hpp"

#include <dioid/containers/bits.hpp>
#include <dioid/cpu/team.hpp>

#include <algorithm>
#include <atomic>
#include <cstring>
#include <utility>

#include "fault.hpp"
#include "strings.hpp"

namespace dioid::detail::io {
namespace {

constexpr std::size_t first_block = std::size_t{1} << 20;
constexpr std::size_t block_per_thread = std::size_t{1} << 20;
constexpr std::size_t longest_line = std::size_t{256} << 20;
constexpr std::size_t longest_quoted_field = std::size_t{1} << 16;
constexpr std::size_t nowhere = std::string_view::npos;

std::string_view view(std::span<const char> bytes) { return {bytes.data(), bytes.size()}; }

bool has_byte(std::span<const char> bytes, char wanted) {
  constexpr Count page = 4096;
  std::atomic<bool> found = false;
  cpu::Ranges(divide_up(bytes.size(), page), page / 64)
      .run([&](std::size_t, Count first, Count last) {
        const std::string_view part =
            view(bytes).substr(std::min<Count>(first * page, bytes.size()), (last - first) * page);
        if (part.find(wanted) != nowhere) found = true;
      });
  return found;
}

/// Turns each carriage return that ends a line by itself into a line feed.
void unify_line_ends(std::span<char> bytes) {
  const std::string_view text = view(bytes);
  for (std::size_t at = text.find('\r'); at != nowhere; at = text.find('\r', at + 1)) {
    const std::string_view next = text.substr(at + 1, 2);
    const bool undecided = next.empty() || next == "\r";  // the next block will tell
    if (!undecided && next[0] != '\n' && next != "\r\n") bytes[at] = '\n';
  }
}

bool is_field_edge(char c) { return std::string_view(",;|\t \r\n").find(c) != nowhere; }

std::size_t closing_quote(std::string_view text, std::size_t opening) {
  std::size_t at = text.find('"', opening + 1);
  while (at != nowhere && text.substr(at).starts_with("\"\"")) at = text.find('"', at + 2);
  return at;
}

/// Folds the line breaks inside quoted fields. Returns the length of the whole records, which
/// leaves out a last one that may go on in the next block.
std::size_t fold_quoted_line_breaks(std::span<char> lines, bool last) {
  const std::string_view text = view(lines);
  std::size_t record = 0;
  std::size_t scanned = 0;
  for (std::size_t at = text.find('"'); at != nowhere; at = text.find('"', at + 1)) {
    const std::size_t feed = text.substr(scanned, at - scanned).rfind('\n');
    if (feed != nowhere) record = scanned + feed + 1;
    scanned = at;
    const std::size_t before = at == record ? nowhere : text.find_last_not_of(' ', at - 1);
    const bool opens = before == nowhere || is_field_edge(text[before]);
    if (!opens || text[record] == '#' || text[record] == '%') continue;
    const std::size_t end = closing_quote(text.substr(0, at + longest_quoted_field), at);
    if (end == nowhere && !last && text.size() - at < longest_quoted_field) return record;
    if (end == nowhere || !is_field_edge(text[end + 1])) continue;
    std::replace(&lines[at], &lines[end], '\n', folded_line_break);
    at = end;
  }
  return text.size();
}

Count after_line_feed(const std::string& path, Count from, Count size) {
  const SourcePointer source = open_range(path, from, size);
  std::array<char, 4096> bytes;
  while (const std::size_t got = source->read(bytes.data(), bytes.size())) {
    const std::size_t feed = std::string_view(bytes.data(), got).find('\n');
    if (feed != nowhere) return from + feed + 1;
    from += got;
  }
  return size;
}

struct Marks {
  Count feeds = 0;
  Count quotes = 0;
};

Marks count_marks(Source& source) {
  // GCC vectorises a loop of fixed length.
  constexpr std::size_t run = 128;
  RawArray<char> bytes(512 * run);
  Marks marks;
  while (const std::size_t got = source.read(bytes.data(), bytes.size())) {
    std::fill(bytes.data() + got, bytes.data() + bytes.size(), ' ');
    for (std::size_t done = 0; done < got; done += run) {
      std::uint8_t feeds = 0;
      std::uint8_t quotes = 0;
      for (std::size_t i = 0; i < run; ++i) {
        feeds += bytes[done + i] == '\n';
        quotes += bytes[done + i] == '"';
      }
      marks = {marks.feeds + feeds, marks.quotes + quotes};
    }
  }
  return marks;
}

/// The lines from a place inside quotes to the end of their record. None, if they are not closed.
std::string rest_of_record(const std::string& path, Count from, Count size) {
  std::string text(longest_quoted_field, ' ');
  text.resize(open_range(path, from, size)->read(text.data(), text.size()));
  bool is_open = true;
  for (std::size_t at = 0; at < text.size(); ++at) {
    is_open ^= text[at] == '"';
    if (!is_open && (text[at] == '\n' || from + at + 1 == size)) return text.substr(0, at + 1);
  }
  return "";
}

}  // namespace

Text::Text(SourcePointer source, std::string plain_path)
    : source_(std::move(source)),
      plain_path_(std::move(plain_path)),
      start_(source_->position()),
      block_bytes_(block_per_thread * cpu::thread_count()) {
  advance(0);
}

void Text::narrow_to(const Share& share) {
  // Where quotes are known to span lines, a stray one would upset their count.
  if (plain_path_.empty() || block_.find(folded_line_break) != nowhere) throw Indivisible();
  const Count size = file_size(plain_path_);
  const Count body = std::min<Count>(start_ + buffers_[current_].whole - block_.size(), size);
  const auto line_from = [&](Count offset) {
    return offset == 0 ? body : after_line_feed(plain_path_, body + offset - 1, size);
  };
  const Count first = line_from(share.first(size - body));
  const Count last = line_from(share.last(size - body));
  const Marks own = count_marks(*open_range(plain_path_, first, last));
  // After an odd number of quotes, a record goes on, and belongs to the part in which it began.
  const auto overhang = [&](Count offset, Count quotes) {
    return quoted_line_breaks_ && quotes % 2 ? rest_of_record(plain_path_, offset, size) : "";
  };
  const Count quotes = share.before(own.quotes);
  const std::string skipped = overhang(first, quotes);
  line_number_ += share.before(own.feeds) + std::ranges::count(skipped, '\n');
  source_ = open_range(plain_path_, first + skipped.size(),
                       last + overhang(last, quotes + own.quotes).size());
  buffers_ = {};
  fetched_ = ended_ = false;
  advance(0);
}

std::optional<std::string_view> Text::next_line() {
  if (block_.empty()) advance(0);
  if (block_.empty()) return std::nullopt;
  const std::string_view line = take_line(block_);
  line_number_ += 1 + std::count(line.begin(), line.end(), folded_line_break);
  return line;
}

void Text::fetch() {
  if (std::exchange(fetched_, true)) return;
  const Buffer& previous = buffers_[current_];
  Buffer& next = buffers_[1 - current_];
  RawArray<char>& bytes = next.bytes;
  const std::span<const char> carried = previous.bytes.span().subspan(previous.whole);
  bytes.resize(carried.size());
  std::copy(carried.begin(), carried.end(), bytes.data());

  const std::size_t block = previous.whole == 0 ? first_block : block_bytes_;
  do {
    const std::size_t had = bytes.size();
    if (had >= longest_line) {
      throw Fault("the line is longer than the limit of 256 MiB",
                  line_number_ + std::count(block_.begin(), block_.end(), '\n'));
    }
    const std::size_t wanted = ended_ ? 0 : std::min(std::max(block, had), longest_line - had);
    bytes.reserve(had + wanted + 1 + padding);
    const std::size_t got = source_->read(bytes.data() + had, wanted);
    ended_ = ended_ || got < wanted;
    bytes.resize(had + got);
    if (has_byte(bytes.span().subspan(had), '\0')) {
      throw Fault("the file holds zero bytes: it is damaged, or binary data of an unknown format");
    }
    if (ended_ && !bytes.empty() && bytes[bytes.size() - 1] != '\n') {
      bytes.resize(bytes.size() + 1);
      bytes[bytes.size() - 1] = '\n';
    }
    std::memset(bytes.data() + bytes.size(), 0, padding);
    if (has_byte(bytes.span(), '\r')) unify_line_ends(bytes.span());
    next.whole = view(bytes.span()).rfind('\n') + 1;
    if (quoted_line_breaks_)
      next.whole = fold_quoted_line_breaks({bytes.data(), next.whole}, ended_);
  } while (next.whole == 0 && !ended_);
}

bool Text::fetches_in_parallel() const {
  return cpu::thread_count() > 4 && source_->reads_in_parallel();
}

void Text::advance(Count lines) {
  fetch();
  fetched_ = false;
  start_ += buffers_[current_].whole;
  current_ = 1 - current_;
  block_ = {buffers_[current_].bytes.data(), buffers_[current_].whole};
  line_number_ += lines;
}

void Text::allow_quoted_line_breaks() {
  quoted_line_breaks_ = true;
  Buffer& buffer = buffers_[current_];
  const std::size_t start = buffer.whole - block_.size();
  block_ = block_.substr(
      0, fold_quoted_line_breaks({buffer.bytes.data() + start, block_.size()}, ended_));
  buffer.whole = start + block_.size();
}

}  // namespace dioid::detail::io
