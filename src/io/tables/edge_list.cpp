// Edge lists and CSV, with the conventions of SNAP, KONECT, Graphalytics and NetworkX.

#include <algorithm>
#include <cmath>
#include <numeric>

#include "../body.hpp"
#include "../decode.hpp"
#include "../strings.hpp"
#include "cells.hpp"
#include "column_names.hpp"
#include "dictionary.hpp"
#include "fields.hpp"
#include "layout.hpp"
#include "table.hpp"

namespace dioid::detail::io {
namespace {

class EdgeListParser {
 public:
  EdgeListParser(const Reading& reading, const TableSample& sample)
      : reading_(reading),
        options_(reading.options),
        contents_(reading.contents),
        declared_(read_declarations(reading, sample)),
        layout_(find_layout(reading, sample, declared_)),
        values_(reading.request) {}

  void parse() {
    for (std::size_t line = 0; line < layout_.preamble; ++line) reading_.text.next_line();
    const bool blanks = layout_.separator == ' ';
    contents_.report.format = blanks || layout_.separator == '\t' ? Format::edge_list : Format::csv;
    contents_.symmetric = declared_.undirected;
    contents_.directed = !contents_.symmetric;

    LineFormat format;
    format.parse = [&](std::string_view line, Piece& piece) { parse_or_skip(line, piece); };
    format.finish = [&](Piece& piece, Count) { keys_.admit(piece); };
    if (layout_.source == 0 && layout_.target == 1 && layout_.weight.value_or(2) == 2 &&
        layout_.unused_weight.value_or(2) == 2 && !layout_.direction) {
      const bool has_value = layout_.weight && layout_.width > 2;
      const std::size_t parsed = has_value || layout_.unused_weight ? 3 : 2;
      format.clean = {.separator = layout_.separator,
                      .first = 0,
                      .nrows = VertexKeys::small_numbers,
                      .ncols = VertexKeys::small_numbers,
                      .has_value = has_value,
                      .skipped_values = layout_.unused_weight ? 1 : 0,
                      .decimal_point = layout_.decimal != ',',
                      .ignores_rest = blanks && layout_.width > parsed};
    }
    format.is_divisible = !options_.bipartite && declared_.konect != "bip" && !layout_.direction;
    const BodyCounts counts = parse_body(reading_.text, format, reading_.request, contents_);
    report_remarks(counts);
    number_vertices();
    apply_directions(counts);
    check_counts(counts);
  }

 private:
  enum Remark : std::size_t { bad_row, bad_weight, long_row, marked_row };

  void parse_or_skip(std::string_view line, Piece& piece) const {
    const std::size_t names = piece.new_names.size();
    try {
      parse_row(line, piece);
    } catch (const Fault& fault) {
      if (!options_.skip_bad_rows) throw;
      piece.new_names.resize(names);
      piece.remark(bad_row, fault.what());
    }
  }

  /// Splits a line into the piece's fields, and returns whether it is an edge.
  bool split_row(std::string_view raw, Piece& piece) const {
    const std::string_view line = trim(raw);
    if (line.empty() || is_remark(line) || line == layout_.header) return false;
    const bool numbered = layout_.vertices.numbered == 2;
    const bool spaced = layout_.separator == '\t' && numbered && line.find('\t') == line.npos;
    std::vector<std::string_view>& fields = piece.fields;
    const bool split = split_fields(raw, spaced ? ' ' : layout_.separator, fields);
    if (has_comment_mark(line) &&
        (numbered || layout_.separator == ' ' || fields.size() != layout_.width)) {
      if (fields.size() >= 2) piece.remark(marked_row, line);
      return false;
    }
    if (!split) throw Fault("a quote is not closed, or the row has more than 65536 fields");
    while (!fields.empty() && is_one_of(fields.back(), {"", "\"\""})) fields.pop_back();
    if (fields.size() > layout_.most_fields) {
      throw Fault(message(
          "expected at most ", layout_.most_fields, " fields, found ", fields.size(), " in ",
          excerpt(line), "; quote fields that hold the separator, or pass --separator",
          layout_.header.empty() ? ", or --format adjlist for adjacency lists" : ""));
    }
    if (fields.size() > layout_.known_fields && !fields.back().starts_with('{'))
      piece.remark(long_row, line);
    return !fields.empty();
  }

  void parse_row(std::string_view line, Piece& piece) const {
    if (!split_row(line, piece)) return;
    std::string scratch;
    const auto field = [&](std::size_t column) {
      return column < piece.fields.size() ? unquote(piece.fields[column], scratch) : "";
    };
    const auto vertex = [&](std::size_t column, bool is_target) {
      const std::string_view name = field(column);
      if (name.empty() ||
          (options_.skip_bad_rows && layout_.vertices.numbered > 0 && is_missing(name)))
        throw Fault(message("expected two vertices, found ", excerpt(trim(line))));
      if (layout_.whole_numbered && !std::all_of(name.begin(), name.end(), is_digit) &&
          !piece.fields[column].starts_with('"')) {
        if (const auto number = to_whole_number(name))
          return keys_.key(message(*number), is_target, piece);
      }
      return keys_.key(name, is_target, piece);
    };
    const Index source = vertex(layout_.source, false);
    const Index target = vertex(layout_.target, true);
    const bool both_ways = layout_.direction && is_undirected(trim(field(*layout_.direction)));
    if (layout_.unused_weight) check_unused(trim(field(*layout_.unused_weight)), line, piece);
    std::string_view weight = layout_.weight ? trim(field(*layout_.weight)) : "";
    if (weight.starts_with('{')) weight = dictionary_value(weight, layout_.weight_key);
    weight.empty() ? piece.add(source, target) : piece.add(source, target, parse_weight(weight));
    if (both_ways) piece.marked.push_back(piece.size - 1);
    ++piece.records;
  }

  static bool is_undirected(std::string_view type) {
    const std::string word = lower_case(type);
    if (is_one_of(word, {"undirected", "mutual"})) return true;
    if (is_one_of(word, {"directed", ""})) return false;
    throw Fault(message("the edge's type is ", excerpt(type), ", not Directed or Undirected"));
  }

  Number parse_weight(std::string_view word) const {
    return values_.parse(
        word, layout_.decimal,
        "; --weight-column, --unweighted, --separator or --skip-bad-rows may help");
  }

  /// Rows are skipped alike whether or not the weights are wanted, so that all see one graph.
  void check_unused(std::string_view weight, std::string_view line, Piece& piece) const {
    if (to_unsigned(weight)) return;
    const std::optional<double> value = to_real(weight);
    const bool finite = value ? std::isfinite(*value) : is_number(weight);
    if (!finite && !weight.empty() && options_.skip_bad_rows)
      throw Fault(message("the weight ", excerpt(weight), " is not a finite number"));
    if (!finite && !value) piece.remark(bad_weight, trim(line));
  }

  /// The marked entries are those that their rows call undirected.
  void apply_directions(const BodyCounts& counts) const {
    if (counts.marked.empty() || contents_.symmetric || options_.directed == false) return;
    if (counts.marked.size() < counts.records) return add_opposites(contents_, counts.marked);
    contents_.symmetric = true;
    contents_.directed = false;
  }

  /// The vertices that are declared apart from the edges, so that isolated ones stay.
  RawArray<Index> declared_vertices() {
    const Share own = reading_.request.share ? *reading_.request.share : Share();
    if (declared_.vertices && *declared_.vertices < VertexKeys::small_numbers &&
        fits_konect_numbering()) {
      require_room(reading_.text, reading_.request, *declared_.vertices, *declared_.vertices,
                   contents_.rows.size());
      const Index first = own.first(*declared_.vertices);
      RawArray<Index> numbers(own.last(*declared_.vertices) - first);
      std::iota(numbers.data(), numbers.data() + numbers.size(), first + 1);
      return numbers;
    }
    if (extension(reading_.input.file_name()) != "e") return {};
    try {
      SourcePointer source = reading_.input.open_companion("v");
      if (!source) return {};
      Text text(decode(std::move(source), options_.encoding));
      LineFormat format;
      format.parse = [&](std::string_view line, Piece& piece) {
        line = trim(line);
        if (line.empty() || has_comment_mark(line)) return;
        if (own.parts > 1 && std::hash<std::string_view>{}(line) % own.parts != own.part) return;
        piece.add(keys_.key(take_word(line), false, piece), 0);
      };
      format.finish = [&](Piece& piece, Count) { keys_.admit(piece); };
      Contents vertices;
      parse_body(text, format, {}, vertices);
      return std::move(vertices.rows);
    } catch (const Fault& fault) {
      throw Fault(message("in the .v file beside it: ", fault.what()));
    }
  }

  bool fits_konect_numbering() const {
    const auto fits = [&](Index key) { return key >= 1 && key <= declared_.vertices; };
    const bool all_fit = std::ranges::all_of(contents_.rows.span(), fits) &&
                         std::ranges::all_of(contents_.columns.span(), fits);
    return total_of(reading_.request.share, !all_fit) == 0;
  }

  /// KONECT numbers each side of a bipartite graph from 1.
  void separate_sides() {
    if (contents_.rows.empty()) return;
    const Index left = std::ranges::max(contents_.rows.span());
    if (Count(left) + std::ranges::max(contents_.columns.span()) >= VertexKeys::small_numbers) {
      throw Fault("the vertices of a bipartite KONECT graph must be numbers below 2147483648");
    }
    const Index shift = left + (std::ranges::min(contents_.columns.span()) == 0 ? 1 : 0);
    for (Index& key : contents_.columns.span()) key += shift;
    reading_.warn(
        message("the graph is bipartite, so vertex v of the second column is called v + ", shift));
  }

  void number_vertices() {
    if (declared_.konect == "bip" && !options_.bipartite) separate_sides();
    RawArray<Index> declared = options_.bipartite ? RawArray<Index>() : declared_vertices();
    number_table_vertices(reading_, keys_, layout_.vertices, declared.span());
    if (!reading_.request.share && !declared.empty() && declared.size() < contents_.nrows) {
      reading_.warn("the edges use vertices that the .v file does not list");
    }
  }

  void report_remarks(const BodyCounts& counts) {
    if (const Remarks& bad = counts.remarks[bad_row]; bad.count > 0) {
      if (counts.records == 0) throw Fault(message("every row is bad: ", bad.text), bad.line);
      contents_.report.skipped_rows = bad.count;
      reading_.warn(message("skipped ", bad.count,
                            bad.count == 1 ? " bad row, in line " : " bad rows, the first in line ",
                            bad.line, ": ", bad.text.substr(0, bad.text.find("; "))));
    }
    if (const Remarks& bad = counts.remarks[bad_weight]; bad.count > 0) {
      reading_.warn(message("line ", bad.line, " has no number for a weight: ", excerpt(bad.text),
                            "; the weights are not used, but the file may be damaged"));
    }
    if (const Remarks& odd = counts.remarks[long_row]; odd.count > 0) {
      reading_.warn(message(
          "line ", odd.line, " has a further column, which is ignored: ", excerpt(odd.text),
          "; quote names that hold the separator, or pass --format adjlist for adjacency lists"));
    }
    const Remarks& marked = counts.remarks[marked_row];
    const auto has_that_mark = [&](const std::string& name) {
      return has_comment_mark(name) && name[0] == marked.text[0];
    };
    if (marked.count == 0) return;
    if (const auto name = std::ranges::find_if(keys_.texts(), has_that_mark);
        name != keys_.texts().end()) {
      reading_.warn(
          message("line ", marked.line,
                  marked.count > 1 ? message(" and ", marked.count - 1, " more are") : " is",
                  " skipped as a comment, though ", excerpt(*name),
                  " is a vertex: ", excerpt(marked.text), "; put such names in double quotes"));
    }
  }

  void check_counts(const BodyCounts& counts) const {
    if (!options_.weight_column.empty() && options_.weighted && counts.weighted == 0 &&
        counts.records > 0) {
      throw Fault(
          message("no edge has a value under --weight-column ", excerpt(options_.weight_column)));
    }
    if (declared_.edges &&
        declared_.edges !=
            counts.records + total_of(reading_.request.share, contents_.report.skipped_rows)) {
      reading_.warn(message(declared_.origin, " declare ", *declared_.edges,
                            " edges, but the file lists ", counts.records));
    }
    const auto [vertices, edges] = layout_.possible_size;
    if (edges > 0 && edges + 1 == counts.records && vertices + 2 >= contents_.nrows) {
      reading_.warn(
          "the first line is read as an edge; if it counts the vertices and edges, pass --header");
    }
    if (counts.weighted > 0 && counts.weighted < counts.records) {
      reading_.warn(message("no weight is given for ", counts.records - counts.weighted, " of the ",
                            counts.records, " edges; 1 is used"));
    }
    if (declared_.remarks_undirected && !options_.directed && contents_.directed) {
      reading_.warn(
          "the comments call the graph undirected, but edge lists are read as directed unless you "
          "pass --undirected");
    }
  }

  const Reading& reading_;
  const ReadOptions& options_;
  Contents& contents_;
  Declarations declared_;
  TableLayout layout_;
  ValueParser values_;
  VertexKeys keys_;
};

}  // namespace

void parse_edge_list(const Reading& reading, const TableSample& sample) {
  EdgeListParser(reading, sample).parse();
}

}  // namespace dioid::detail::io
