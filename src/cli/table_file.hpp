// Rows of values, written in the format that a file's name asks for.
#pragma once

#include <dioid/io/output_file.hpp>

#include <span>

#include "report.hpp"

namespace dioid::cli {

/// Text that reads back as the same number; or a name, made printable.
std::string exact_text(const Value& value);

/// CSV, JSON or JSON Lines by the extension, compressed or not, and otherwise TSV.
class TableText {
 public:
  /// `verbatim` leaves CSV's formulas unguarded.
  TableText(const std::string& path, bool verbatim) : style_(style_of(path)), verbatim_(verbatim) {}

  std::string header(const std::vector<std::string>& names);
  std::string row(std::span<const Value> cells, bool is_first);
  std::string end() const { return style_ == Style::json ? "\n]\n" : ""; }

  /// If a name had to be changed.
  std::optional<std::string> warning() const;

 private:
  enum class Style { tsv, csv, json, json_lines };

  static Style style_of(std::string_view path);
  std::string delimited(std::span<const Value> row);
  std::string guarded(const std::string& name);
  std::string record(std::span<const Value> row) const;

  Style style_;
  bool verbatim_;
  std::vector<std::string> keys_;
  std::optional<std::string> first_changed_;
};

class TableFile {
 public:
  /// Fails at once if the file cannot be made.
  TableFile(const std::string& path, bool verbatim) : file_(path), text_(path, verbatim) {}

  void write_header(const std::vector<std::string>& names) { file_.write(text_.header(names)); }
  void write_row(std::span<const Value> row) { file_.write(text_.row(row, rows_++ == 0)); }

  /// Returns a warning if a name had to be changed.
  std::optional<std::string> commit() {
    file_.write(text_.end());
    file_.commit();
    return text_.warning();
  }

 private:
  OutputFile file_;
  TableText text_;
  Count rows_ = 0;
};

}  // namespace dioid::cli
