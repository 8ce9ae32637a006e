#pragma once

#include <dioid/io/options.hpp>

#include <memory>
#include <string>
#include <string_view>

namespace dioid {

class OutputFile;

namespace detail::io {

/// A name under which other processes can write the contents of a file that has had no `write`,
/// until its commit. It is empty if they cannot.
std::string name_meanwhile(OutputFile& file);

}  // namespace detail::io

/// A file that is written whole or not at all: it takes its name in `commit`, and until then an
/// older file of that name is untouched. Every failure, a full disk too, is a FileError.
///
/// `-` is standard output; it, pipes and devices are written directly. A name that ends in `.gz`,
/// `.bz2`, `.xz` or `.zst` is compressed.
class OutputFile {
 public:
  /// Fails at once if the file cannot be made.
  explicit OutputFile(const std::string& path);
  OutputFile(OutputFile&&) noexcept;
  OutputFile& operator=(OutputFile&&) noexcept;
  /// Discards the file unless it was committed.
  ~OutputFile();

  /// Appends to the file, through a buffer.
  void write(std::string_view bytes);

  /// Puts the file on the disk under its name. Nothing can be written afterwards.
  void commit();

 private:
  friend std::string detail::io::name_meanwhile(OutputFile& file);
  class State;
  std::unique_ptr<State> take_state();

  std::unique_ptr<State> state_;
};

/// A name as a CSV field: quoted where needed, and behind an apostrophe where a spreadsheet would
/// take it for a formula. A formula that has apostrophes already gets one more, so that two names
/// never give the same field.
std::string csv_field(std::string_view name);

/// The same, but never with an added apostrophe if `verbatim`.
std::string csv_field(std::string_view name, bool verbatim);

/// Text that is safe in a terminal or a tab-separated table: control characters and bytes that are
/// not UTF-8 become `\t`, `\n`, `\r` or `\xNN`. Backslashes are doubled only before such an escape
/// or what looks like one, so two texts never print alike. Apply it once.
std::string printable(std::string_view text);

namespace detail::io {

/// Like `printable`, but backslashes stay: for a message, whose names may be printable already.
std::string printable_message(std::string_view text);

}  // namespace detail::io
}  // namespace dioid
