// The METIS graph format: `n m [fmt [ncon]]`, then a line of neighbours for each vertex.
// The code 100 has two meanings. In METIS 5 each line starts with the vertex's size. In the 10th
// DIMACS Challenge the graph has loops or repeated edges, and m counts the neighbours in all lines.

#include <algorithm>
#include <cstring>
#include <utility>
#include <vector>

#include "../body.hpp"
#include "../digits.hpp"
#include "../formats.hpp"
#include "../scramble.hpp"
#include "../strings.hpp"

namespace dioid::detail::io {
namespace {

struct MetisHeader {
  Index vertices = 0;
  Count edges = 0;
  Count vertex_numbers = 0;  // the size and the weights that precede a vertex's neighbours
  bool edge_weights = false;
  bool has_code_100 = false;
  bool counts_neighbours = false;

  MetisHeader as_dimacs10() const {
    return {.vertices = vertices, .edges = edges, .counts_neighbours = true};
  }

  /// An edge is listed at both ends. Writers differ on whether a loop counts as half an edge.
  bool agrees_with(Count listed, Count loops) const {
    if (counts_neighbours) return listed == edges;
    return (listed + loops) / 2 == edges || listed / 2 == edges;
  }
};

MetisHeader parse_metis_header(std::string_view line) {
  MetisHeader header;
  header.vertices = parse_dimension(take_word(line), "vertices");
  header.edges = parse_count(take_word(line), "edges");
  const std::string_view code = take_word(line);
  if (code.size() > 3 || code.find_first_not_of("01") != code.npos) {
    throw Fault(
        message("the METIS format code is ", excerpt(code), ", not up to three digits 0 or 1"));
  }
  const auto flag = [&](std::size_t place) {
    return place < code.size() && code.rbegin()[place] == '1';
  };
  const std::string_view ncon = take_word(line);
  const Index weights = ncon.empty() ? 0 : parse_dimension(ncon, "vertex weights");
  if (weights > 0 && !flag(1))
    throw Fault("the header counts vertex weights, but its format code has none");
  expect_line_end(line, "the METIS header");
  header.edge_weights = flag(0);
  header.has_code_100 = code == "100";
  header.vertex_numbers = Count(flag(2)) + (flag(1) ? std::max<Index>(weights, 1) : 0);
  return header;
}

/// Calls `add(neighbour, weight)` for each edge of one vertex.
template <class Add>
void parse_neighbours(std::string_view line, const MetisHeader& header, const Add& add) {
  if (line.empty()) return;
  for (Count i = 0; i < header.vertex_numbers; ++i) {
    const std::string_view word = take_word(line);
    if (!to_real(word)) throw Fault(message("expected a vertex weight, found ", excerpt(word)));
  }
  for (std::string_view word = take_word(line); !word.empty(); word = take_word(line)) {
    const Index neighbour = parse_position(word, header.vertices, "vertex");
    const std::string_view weight = header.edge_weights ? take_word(line) : "";
    if (header.edge_weights && weight.empty()) throw Fault("the last edge has no weight");
    add(neighbour, weight);
  }
}

/// Adds the edges of a line that holds only plain integers, or adds nothing and returns false.
bool parse_clean_neighbours(std::string_view line, Index vertex, const MetisHeader& header,
                            std::uint64_t heaviest, Piece& piece) {
  const char* at = line.data();
  const char* const end = at + line.size();
  const auto scan = [&](std::uint64_t& number) {
    if (at >= end || !scan_digits(at, number) || (at < end && *at != ' ')) return false;
    ++at;
    return true;
  };
  const std::size_t size_before = piece.size;
  const Count weighted_before = piece.weighted;
  std::uint64_t neighbour = 0;
  std::uint64_t weight = 0;
  while (scan(neighbour) && neighbour - 1 < header.vertices) {
    if (header.edge_weights && (!scan(weight) || weight > heaviest)) break;
    header.edge_weights ? piece.add(vertex, neighbour - 1, {false, std::int64_t(weight)})
                        : piece.add(vertex, neighbour - 1);
    if (at >= end) return true;
  }
  piece.size = size_before;
  piece.weighted = weighted_before;
  return false;
}

/// Under the code 100 each line's first number has become an entry, out of range if it can be no
/// vertex. The count of all numbers tells what it was: with sizes there are more than m.
void settle_code_100(Contents& contents, MetisHeader& header) {
  const Count listed = contents.columns.size();
  if (listed == header.edges) {
    header = header.as_dimacs10();
    for (Count i = 0; i < listed; ++i) {
      if (contents.columns[i] != no_index) continue;
      throw Fault(message("the first neighbour of vertex ", Count(contents.rows[i]) + 1,
                          " is outside the declared range of 1 to ", header.vertices));
    }
    return;
  }
  Count kept = 0;
  Index row = no_index;
  for (Count i = 0; i < listed; ++i) {
    if (std::exchange(row, contents.rows[i]) != contents.rows[i]) continue;
    contents.rows[kept] = row;
    contents.columns[kept++] = contents.columns[i];
  }
  contents.rows.resize(kept);
  contents.columns.resize(kept);
}

/// The hashes of the upward listings and of the downward ones must cancel at each vertex.
void find_unlike_listing(const Contents& contents, const MetisHeader& header) {
  const std::size_t size = contents.uniform ? 0 : contents.type.size;
  std::vector<std::uint64_t> balance(header.vertices);
  for (Count i = 0; i < contents.columns.size(); ++i) {
    const Index row = contents.rows[i];
    const Index column = contents.columns[i];
    std::uint64_t weight = 0;
    std::memcpy(&weight, contents.values.data() + i * size, std::min(size, sizeof weight));
    if (row < column) balance[row] += scramble(column, weight);
    if (row > column) balance[column] -= scramble(row, weight);
  }
  for (Count vertex = 0; vertex < header.vertices; ++vertex) {
    if (balance[vertex] == 0) continue;
    throw Fault(message("an edge of vertex ", vertex + 1,
                        " is not listed alike at both its ends, as METIS requires"));
  }
}

/// Keeps one of the two listings of each edge, having checked that they agree.
void keep_one_direction(Contents& contents, const MetisHeader& header, const Share* share) {
  const Count listed = total_of(share, contents.columns.size());
  Count loops = 0;
  for (Count i = 0; i < contents.rows.size(); ++i) loops += contents.rows[i] == contents.columns[i];
  if (!header.agrees_with(listed, total_of(share, loops))) {
    throw Fault(message("the header declares ", header.edges,
                        " edges, each to be listed at both ends, but the file lists ", listed,
                        " neighbours"));
  }
  if (!share) find_unlike_listing(contents, header);
  if (share && !seems_mirrored(contents, *share))
    throw Fault("an edge is not listed alike at both its ends, as METIS requires");
  keep_one_of_each_pair(contents);
}

bool agrees_as_metis(std::string_view lines, bool whole, bool dimacs10) try {
  std::optional<MetisHeader> header;
  std::vector<std::pair<Index, Index>> listed;
  Index vertex = 0;
  while (!lines.empty()) {
    const std::string_view line = trim(take_line(lines));
    if (line.starts_with('%') || (line.empty() && (!header || vertex == header->vertices)))
      continue;
    if (!header) {
      header = parse_metis_header(line);
      if (dimacs10 && !header->has_code_100) return false;
      if (dimacs10) header = header->as_dimacs10();
      continue;
    }
    if (vertex == header->vertices) return false;
    parse_neighbours(line, *header,
                     [&](Index to, std::string_view) { listed.emplace_back(vertex, to); });
    ++vertex;
  }
  if (!header || (listed.empty() && vertex < header->vertices)) return false;
  std::uint64_t balance = 0;
  Count loops = 0;
  for (const auto& [from, to] : listed) {
    if (to >= vertex && whole) return false;
    if (to < vertex) balance += scramble(Count(from) << 32 | to) - scramble(Count(to) << 32 | from);
    loops += from == to;
  }
  return balance == 0 && (!whole || header->agrees_with(listed.size(), loops));
} catch (const Fault&) {
  return false;
}

}  // namespace

bool is_consistent_metis(std::string_view lines, bool whole) {
  return agrees_as_metis(lines, whole, false) || agrees_as_metis(lines, whole, true);
}

void parse_metis(const Reading& reading) {
  MetisHeader header;
  parse_header_line(reading.text, "%#", "the METIS header",
                    [&](std::string_view line) { header = parse_metis_header(line); });
  require_room(reading.text, reading.request, header.vertices, header.vertices, header.edges);
  Contents& contents = reading.contents;
  contents.nrows = contents.ncols = header.vertices;
  contents.symmetric = true;
  contents.directed = false;
  contents.names = VertexNames(header.vertices, 1);

  const bool weighted = header.edge_weights && reading.options.weighted;
  const bool may_be_clean = header.vertex_numbers == 0 && weighted == header.edge_weights;
  const ValueParser values(reading.request);
  LineFormat format;
  format.most_records = header.vertices;
  format.record_name = "vertices";
  format.parse = [&](std::string_view line, Piece& piece) {
    line = trim(line);
    if (has_comment_mark(line)) return;
    const Index vertex = piece.records++;  // a blank line is a vertex without edges
    if (may_be_clean &&
        parse_clean_neighbours(line, vertex, header, values.largest_plain_integer(), piece))
      return;
    if (header.has_code_100 && !line.empty()) {
      std::string_view rest = line;
      const Count first = to_whole_number(take_word(rest)).value_or(0);
      piece.add(vertex, first - 1 < header.vertices ? first - 1 : no_index);
    }
    parse_neighbours(line, header, [&](Index neighbour, std::string_view weight) {
      if (header.edge_weights && !weighted) skip_value(weight);
      weighted ? piece.add(vertex, neighbour, values.parse(weight)) : piece.add(vertex, neighbour);
    });
  };
  format.finish = [](Piece& piece, Count vertices_before) {
    for (std::size_t i = 0; i < piece.size; ++i) piece.rows[i] += vertices_before;
  };
  format.is_divisible = !header.has_code_100;
  const BodyCounts counts = parse_body(reading.text, format, reading.request, contents);
  const Share* share = reading.request.share;
  for (Index& row : share ? contents.rows.span() : std::span<Index>()) {
    if (row + counts.records_of_earlier_parts >= header.vertices)
      refuse_surplus(header.vertices, "vertices");
    row += counts.records_of_earlier_parts;
  }
  if (header.has_code_100) settle_code_100(contents, header);
  // Editors strip the blank lines of the last vertices; nothing is lost if all edges are there.
  if (!header.counts_neighbours && total_of(share, contents.columns.size()) / 2 < header.edges)
    require_all(std::min<Count>(counts.records, header.vertices), header.vertices, "vertices");
  keep_one_direction(contents, header, share);
}

}  // namespace dioid::detail::io
