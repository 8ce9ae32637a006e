#include "properties.hpp"

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "binary_format.hpp"
#include "fault.hpp"
#include "numbers.hpp"
#include "strings.hpp"

namespace dioid::fuzz {
namespace {

using namespace detail::io;

/// Each position's value. Of repeated entries the first stays.
using Entries = std::map<std::pair<Index, Index>, std::string_view>;

Entries entries_of(const Contents& contents) {
  Entries entries;
  const bool compressed = !contents.offsets.empty();
  const std::size_t size = contents.type.size;
  const std::span<const char> values = contents.values_as<char>();
  Index row = 0;
  for (Count e = 0; e < contents.columns.size(); ++e) {
    while (compressed && contents.offsets[row + 1] <= e) ++row;
    if (!compressed) row = contents.rows[e];
    const std::string_view value(&values[contents.uniform ? 0 : e * size], size);
    const bool is_new = entries.insert({{row, contents.columns[e]}, value}).second;
    expect(is_new || !compressed, "compressed rows have no repeated entry");
    if (contents.symmetric && !compressed) entries.insert({{contents.columns[e], row}, value});
  }
  return entries;
}

/// NaNs are spelled alike whatever their payload.
std::string spelled(ElementType type, std::string_view value) {
  if (type.kind == Kind::opaque) return std::string(value);
  std::array<char, longest_value> text;
  return {text.data(),
          print_value(text.data(), type, reinterpret_cast<const std::byte*>(value.data()))};
}

/// The entries by their vertices' names, since a table may number the vertices in another order.
std::set<std::string> named_entries(const Contents& contents, bool graph) {
  const auto name = [&](Index i) { return graph ? contents.names.name(i) : std::to_string(i); };
  std::set<std::string> lines;
  for (const auto& [at, value] : entries_of(contents)) {
    lines.insert(name(at.first) + '\0' + name(at.second) + '\0' + spelled(contents.type, value));
  }
  return lines;
}

/// Whether the file was written, and is said to hold everything.
bool write_whole(const Contents& contents, bool graph, Format format, const std::string& path) {
  std::vector<Count> offsets(contents.nrows + 1);
  std::vector<Index> columns;
  std::vector<char> values;
  for (const auto& [at, value] : entries_of(contents)) {
    ++offsets[at.first + 1];
    columns.push_back(at.second);
    values.insert(values.end(), value.begin(), value.end());
  }
  for (Index row = 0; row < contents.nrows; ++row) offsets[row + 1] += offsets[row];
  const MatrixView view{.nrows = contents.nrows,
                        .ncols = contents.ncols,
                        .wide_offsets = offsets.data(),
                        .columns = columns.data(),
                        .type = contents.type,
                        .values = values.data(),
                        .uniform = contents.uniform,
                        .symmetric = contents.symmetric,
                        .directed = contents.directed || !graph,
                        .names = graph ? &contents.names : nullptr};
  try {
    return write_view(path, view, {.format = format}).empty();
  } catch (const InvalidArgument&) {
    return false;
  }
}

}  // namespace

void expect(bool holds, const std::string& property) {
  if (holds) return;
  std::fprintf(stderr, "This does not hold: %s\n", property.c_str());
  std::abort();
}

void check_structure(const Contents& contents, bool graph) {
  const Count count = contents.columns.size();
  const std::span<const Count> offsets = contents.offsets.span();
  if (offsets.empty()) {
    expect(contents.rows.size() == count, "each entry has a row");
  } else {
    expect(offsets.size() == Count(contents.nrows) + 1 && offsets.front() == 0 &&
               offsets.back() == count && std::is_sorted(offsets.begin(), offsets.end()),
           "the offsets rise from 0 to the number of entries");
  }
  expect(contents.values.size() == (contents.uniform ? 1 : count) * contents.type.size,
         "each entry has a value");
  expect(contents.nrows == contents.ncols || !(graph || contents.symmetric), "it is square");
  expect(contents.directed || contents.symmetric, "an undirected graph is symmetric");
  const Entries entries = entries_of(contents);
  for (const auto& [at, value] : entries) {
    expect(at.first < contents.nrows && at.second < contents.ncols, "the indices are in range");
    expect(!contents.symmetric || entries.contains({at.second, at.first}), "it is symmetric");
    expect(!graph || spelled(contents.type, value).find('n') == std::string::npos,
           "no weight is inf or nan");
  }
  if (!graph) return;
  expect(contents.names.size() == contents.nrows, "each vertex has a name");
  if (contents.report.format == Format::binary) return;  // which keeps any names that it is given
  const std::span<const std::string> texts = contents.names.texts();
  expect(std::set(texts.begin(), texts.end()).size() == texts.size(), "the names are distinct");
  expect(std::all_of(texts.begin(), texts.end(), is_utf8), "the names are UTF-8");
}

void check_framing(std::string_view bytes) try {
  const BinaryMatrix matrix = read_in_place(bytes);
  std::vector<std::pair<std::uint64_t, std::uint64_t>> positions;
  for (Index i = 0; i < matrix.header.stored_rows; ++i) {
    for (Count e = matrix.offset(i); e < matrix.offset(i + 1); ++e) {
      const std::pair at(matrix.row(i), matrix.column(e));
      expect(at.first < matrix.header.nrows && at.second < matrix.header.ncols &&
                 (positions.empty() || positions.back() < at),
             "the entries are in range and in order");
      positions.push_back(at);
    }
  }
  expect(positions.size() == matrix.header.nvals, "each entry is in a row");
  std::string again;
  write_sections(matrix, [&](std::string_view part) { again += part; });
  expect(again == bytes.substr(0, matrix.header.total_bytes()), "the bytes come back");
} catch (const Fault&) {
  // Refusing is always allowed.
}

void check_round_trip(const Contents& contents, bool graph, Format format,
                      const std::string& path) {
  constexpr Index largest = 1000;  // the time goes with the dimensions, and not with the input
  if (contents.nrows > largest || contents.ncols > largest) return;
  if (!write_whole(contents, graph, format, path)) return;
  try {
    const Contents again = read_contents(path, {}, {contents.type, graph});
    if (!again.report.warnings.empty()) return;
    expect(again.nrows == contents.nrows && again.ncols == contents.ncols, "the size comes back");
    expect(!graph || again.directed == contents.directed, "the direction comes back");
    expect(named_entries(again, graph) == named_entries(contents, graph), "the entries come back");
  } catch (const Error& error) {
    expect(false, std::string("what was written can be read: ") + error.what());
  }
}

}  // namespace dioid::fuzz
