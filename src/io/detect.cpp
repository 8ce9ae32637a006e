#include <algorithm>

#include "fault.hpp"
#include "formats.hpp"
#include "numbers.hpp"
#include "strings.hpp"

namespace dioid::detail::io {
namespace {

std::size_t count_words(std::string_view line) {
  std::size_t count = 0;
  while (!take_word(line).empty()) ++count;
  return count;
}

/// Whether all lines have two words, or all have three, as in a plain edge list.
bool has_edge_list_shape(std::string_view lines) {
  std::size_t width = 0;
  while (!lines.empty()) {
    const std::string_view line = trim(take_line(lines));
    if (line.empty() || has_comment_mark(line)) continue;
    if (width != 0 && count_words(line) != width) return false;
    width = count_words(line);
  }
  return width == 2 || width == 3;
}

/// METIS has no signature, and a short file can be both METIS and an edge list.
bool is_metis(const Reading& reading, std::string_view first_line) {
  if (!to_unsigned(take_word(first_line)) || !to_unsigned(take_word(first_line))) return false;
  const std::string_view lines = reading.text.block();
  const bool named = is_one_of(extension(reading.input.file_name()), {"graph", "metis", "chaco"});
  const bool consistent = is_consistent_metis(lines, reading.text.in_last_block());
  if (!named && !consistent) return false;
  if ((named && consistent) || !has_edge_list_shape(lines)) return true;
  if (named || reading.text.in_last_block()) {
    reading.warn("the file is read as an edge list; if it is a METIS graph, pass --format metis");
  }
  return false;
}

}  // namespace

void refuse_foreign(std::string_view start) {
  const std::string lower = lower_case(start);
  std::string_view text = lower;
  while (!text.empty() && (is_blank(text[0]) || text[0] == '\n')) text.remove_prefix(1);
  const auto starts_with_any = [&](std::initializer_list<std::string_view> signatures) {
    return std::any_of(signatures.begin(), signatures.end(),
                       [&](std::string_view signature) { return text.starts_with(signature); });
  };
  if (starts_with_any({"<!doctype html", "<html", "<head>", "<body", "<!--"})) {
    throw Fault("this is an HTML page, not a graph; the download probably failed");
  }
  if (text.starts_with("version https://git-lfs")) {
    throw Fault("this is a Git LFS pointer, not the data; fetch that with `git lfs pull`");
  }
  std::string_view rest = text;
  const std::string_view first_line = trim(take_line(rest));
  std::string_view kind;
  if (starts_with_any({"<?xml", "<graphml", "<gexf"})) kind = "XML, such as GraphML or GEXF";
  if (starts_with_any({"{\"", "{ \"", "[{", "[[", "[ {"}) || is_one_of(first_line, {"{", "["}))
    kind = "JSON";
  if (starts_with_any({"*vertices", "*network"})) kind = "a Pajek network";
  if (starts_with_any({"graph [", "graph\n[", "graph\r\n[", "creator \""})) kind = "GML";
  if (starts_with_any({"digraph", "graph", "strict "}) && first_line.find('{') != text.npos &&
      first_line.find("{'") == text.npos && !first_line.ends_with("{}")) {
    kind = "Graphviz DOT";
  }
  if (start.starts_with("%PDF-")) kind = "a PDF document";
  if (start.starts_with("\xd0\xcf\x11\xe0")) kind = "an Excel workbook or another Office file";
  if (start.starts_with("PAR1\x15")) kind = "a Parquet file";
  if (start.starts_with("MATLAB ") && start.find("MAT-file") != text.npos) kind = "a MATLAB file";
  if (!kind.empty()) {
    throw Fault(message("this is ", kind,
                        ", which cannot be read; save it as CSV, an edge list or Matrix Market"));
  }
}

Format detect_format(const Reading& reading) {
  std::string_view lines = reading.text.block();
  std::string_view first_line;
  while (!lines.empty()) {
    const std::string_view line = trim(take_line(lines));
    if (first_line.empty() && is_matrix_market_banner(line)) return Format::matrix_market;
    if (line.empty() || has_comment_mark(line)) continue;
    if (first_line.empty()) first_line = line;
    if (is_dimacs_problem(line)) return Format::dimacs;
    if (line[0] != 'c' && line[0] != 'C') break;
  }
  if (extension(reading.input.file_name()) == "mtx" && !first_line.empty()) {
    throw Fault("the %%MatrixMarket line is missing; if this is an edge list, pass --format edges");
  }
  return is_metis(reading, first_line) ? Format::metis : Format::edge_list;
}

void parse_header_line(Text& text, std::string_view comment_marks, std::string_view what,
                       const std::function<void(std::string_view)>& parse) {
  while (const std::optional<std::string_view> raw = text.next_line()) {
    const std::string_view line = trim(*raw);
    if (line.empty() || comment_marks.find(line[0]) != line.npos) continue;
    try {
      return parse(line);
    } catch (const Fault& fault) {
      throw Fault(fault.what(), text.line_number() - 1);
    }
  }
  throw Fault(message("the file ends before ", what));
}

void require_square(const Contents& contents, std::string_view whose) {
  if (contents.nrows == contents.ncols) return;
  throw Fault(message("the matrix is ", contents.nrows, " x ", contents.ncols, ", but ", whose,
                      " is square"));
}

void expect_line_end(std::string_view rest, std::string_view after) {
  rest = trim(rest);
  if (!rest.empty() && !has_comment_mark(rest)) {
    throw Fault(message("unexpected ", excerpt(rest), " after ", after));
  }
}

}  // namespace dioid::detail::io
