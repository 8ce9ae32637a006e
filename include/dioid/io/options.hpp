#pragma once

#include <dioid/algebra/error.hpp>
#include <dioid/algebra/types.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace dioid {

/// A file cannot be read or written. The message reads `file:line: cause`, or `file: cause`.
class FileError : public Error {
 public:
  using Error::Error;
};

/// The file formats. `edge_list` and `csv` are read alike and differ in how they are written.
enum class Format { matrix_market, edge_list, csv, metis, dimacs, binary };

/// The short name of a format: `mtx`, `edges`, `csv`, `metis`, `dimacs` or `binary`.
std::string_view to_string(Format format);

/// The format with this short name or file extension. Throws InvalidArgument, listing the names.
Format parse_format(std::string_view name);

/// Settles what a file leaves open. Messages call each option by the program's flag for it.
struct ReadOptions {
  /// `--format`: by default told from the content.
  std::optional<Format> format{};
  /// `--directed`, `--undirected`: by default as the file says.
  std::optional<bool> directed{};
  /// `--unweighted` clears this: every edge then weighs 1. A malformed weight is still reported.
  bool weighted = true;
  /// `--member`: the file to read inside a zip or tar archive.
  std::string member{};
  /// `--encoding`: any name that iconv knows.
  std::string encoding{};

  // The rest applies to edge lists and CSV.

  /// `--separator`: a space stands for any run of spaces and tabs.
  std::optional<char> separator{};
  /// `--decimal`: the decimal mark, a point or a comma.
  std::optional<char> decimal{};
  /// `--header`, `--no-header`: whether the first row names the columns.
  std::optional<bool> header{};
  /// `--source-column`: a name from the header, or a number from 1.
  std::string source_column{};
  /// `--target-column`: likewise.
  std::string target_column{};
  /// `--weight-column`: likewise.
  std::string weight_column{};
};

/// What a reader found, and what its user should be told.
struct ReadReport {
  /// As given, or as told from the content.
  Format format = Format::matrix_market;
  /// Whether the weights come from the file.
  bool weighted = false;
  /// How many of the file's edges repeated another and were merged into it.
  Count merged_edges = 0;
  /// The guesses that were made, and the options that overrule them.
  std::vector<std::string> warnings{};
};

/// How to write a file.
struct WriteOptions {
  /// By default told from the extension, and Matrix Market for standard output.
  std::optional<Format> format{};
  /// Writes Matrix Market's dense array form, with 0 for an absent entry.
  bool dense = false;
};

}  // namespace dioid
