#pragma once

#include <dioid/algebra/types.hpp>

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace dioid::detail::io {

/// A stream of bytes. Each stage that unpacks or decodes is a source that reads another.
class Source {
 public:
  Source() = default;
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;
  virtual ~Source() = default;

  /// Fills the buffer; returns less than `size` only at the end.
  std::size_t read(char* buffer, std::size_t size);

  /// The next `size` bytes, or all that are left, without consuming them.
  std::string_view peek(std::size_t size);

  /// The bytes consumed so far.
  Count position() const { return position_; }

  /// Whether a long read is shared among the threads.
  virtual bool reads_in_parallel() const { return false; }

  /// The file or memory that these bytes are unpacked from.
  virtual const Source& origin() const { return *this; }

 protected:
  /// Forgets the end and what was peeked at, for a source that goes on with other data.
  void restart() {
    peeked_.clear();
    ended_ = false;
  }

 private:
  /// Gives up to `size` bytes, and 0 only at the end.
  virtual std::size_t produce(char* buffer, std::size_t size) = 0;
  std::size_t fill(char* buffer, std::size_t size);

  std::string peeked_;
  Count position_ = 0;
  bool ended_ = false;
};

using SourcePointer = std::unique_ptr<Source>;

/// Reads a file, or standard input for `-`.
SourcePointer open_file(const std::string& path);

/// Reads the bytes of a regular file from `first` to before `last`.
SourcePointer open_range(const std::string& path, Count first, Count last);

Count file_size(const std::string& path);

/// Whether opening the path again gives the same bytes again.
bool is_regular_file(const std::string& path);

/// Reads bytes that outlive the source.
SourcePointer open_memory(std::string_view bytes);

}  // namespace dioid::detail::io
