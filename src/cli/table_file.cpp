#include "table_file.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>
#include <cmath>

#include "json.hpp"

namespace dioid::cli {
namespace {

/// Readers of TSV take a leading quote for the start of a quoted field, and skip blank lines.
std::string tsv_field(const std::string& name, bool alone_in_row) {
  std::string text = printable(name);
  const bool blank = alone_in_row ? text.find_first_not_of(' ') == text.npos : text.empty();
  if (!blank && !text.starts_with('"')) return text;
  std::string quoted = "\"";
  for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

/// Most names need no escapes, and so no JSON value of their own.
std::string json_name(const std::string& name) {
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  return std::all_of(name.begin(), name.end(), is_plain) ? '"' + name + '"' : json_string(name);
}

/// JSON has no infinity.
std::string json_field(const Value& value) {
  const auto spell = [&]<class T>(const T& content) -> std::string {
    if constexpr (std::is_same_v<T, std::string>) {
      return json_name(content);
    } else if constexpr (std::is_same_v<T, bool>) {
      return content ? "true" : "false";
    } else if constexpr (std::is_arithmetic_v<T>) {
      return std::isfinite(content) ? exact_text(value) : "null";
    } else {
      return "null";
    }
  };
  return std::visit(spell, value);
}

}  // namespace

std::string exact_text(const Value& value) {
  const auto spell = []<class T>(const T& content) -> std::string {
    if constexpr (std::is_same_v<T, std::string>) {
      return printable(content);
    } else if constexpr (std::is_same_v<T, bool>) {
      return content ? "yes" : "no";
    } else if constexpr (std::is_arithmetic_v<T>) {
      std::array<char, 32> digits{};
      char* const first = digits.data();
      return {first, std::to_chars(first, first + digits.size(), content).ptr};
    } else {
      return "";
    }
  };
  return std::visit(spell, value);
}

std::string TableText::header(const std::vector<std::string>& names) {
  if (style_ == Style::tsv || style_ == Style::csv) {
    return delimited(std::vector<Value>(names.begin(), names.end()));
  }
  for (const std::string& name : names) keys_.push_back(json_string(name));
  return style_ == Style::json ? "[" : "";
}

std::string TableText::row(std::span<const Value> cells, bool is_first) {
  if (style_ == Style::json) return (is_first ? "\n" : ",\n") + record(cells);
  return style_ == Style::json_lines ? record(cells) + '\n' : delimited(cells);
}

std::optional<std::string> TableText::warning() const {
  if (!first_changed_) return std::nullopt;
  return "names that a spreadsheet would run as formulas, such as '" + printable(*first_changed_) +
         "', are written behind an apostrophe; --verbatim writes them as they are";
}

TableText::Style TableText::style_of(std::string_view path) {
  std::string name(path);
  for (char& letter : name) letter = std::tolower(static_cast<unsigned char>(letter));
  for (const std::string packing : {"", ".gz", ".bz2", ".xz", ".zst"}) {
    if (name.ends_with(".csv" + packing)) return Style::csv;
    if (name.ends_with(".json" + packing)) return Style::json;
    if (name.ends_with(".jsonl" + packing)) return Style::json_lines;
  }
  return Style::tsv;
}

std::string TableText::delimited(std::span<const Value> row) {
  const bool csv = style_ == Style::csv;
  std::string line;
  for (const Value& value : row) {
    if (const auto* name = std::get_if<std::string>(&value)) {
      line += csv ? guarded(*name) : tsv_field(*name, row.size() == 1);
    } else {
      line += exact_text(value);
    }
    line += csv ? ',' : '\t';
  }
  line.back() = '\n';
  return line;
}

std::string TableText::guarded(const std::string& name) {
  std::string field = csv_field(name, verbatim_);
  if (!first_changed_ && field != name && field != csv_field(name, true)) first_changed_ = name;
  return field.empty() ? "\"\"" : field;
}

std::string TableText::record(std::span<const Value> row) const {
  std::string text;
  for (std::size_t c = 0; c < row.size(); ++c) {
    text.append(c == 0 ? "{" : ",").append(keys_[c]).append(":").append(json_field(row[c]));
  }
  return text + '}';
}

}  // namespace dioid::cli
