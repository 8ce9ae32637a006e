#include "shared_matrix.hpp"

#include <zlib.h>

#include <charconv>
#include <map>

#include "../io/binary_format.hpp"

namespace dioid::mpi {
namespace {

void append_number(std::string& text, Count number, char after) {
  std::array<char, 20> digits{};
  text.append(digits.data(), std::to_chars(digits.begin(), digits.end(), number).ptr) += after;
}

/// What a rank knows of a run of its rows, or of their bytes in a section.
struct RunSize {
  Count order;
  Count size;
  Count checksum = 0;
};

std::vector<RunSize> all_in_order(detail::Grid& grid, const std::vector<RunSize>& own) {
  std::vector<RunSize> all;
  for (const auto& list : detail::gather_lists(grid, own))
    all.insert(all.end(), list.begin(), list.end());
  std::ranges::sort(all, {}, &RunSize::order);
  return all;
}

/// The entries before each run of rows, by its first vertex.
std::map<Count, Count> starts_of_runs(const OwnRows& graph) {
  const detail::Ownership& owners = graph.vertices.owners;
  const detail::Offsets offsets = graph.rows.rows().offsets;
  std::vector<RunSize> own;
  for (Count first = 0; first < owners.room(); first += owners.run()) {
    own.push_back({owners(first), offsets[first + owners.run()] - offsets[first]});
  }
  std::map<Count, Count> starts;
  for (Count before = 0; const RunSize& run : all_in_order(*graph.vertices.grid, own)) {
    starts[run.order] = std::exchange(before, before + run.size);
  }
  return starts;
}

}  // namespace

void write_matrix_market(SharedFile& file, const OwnRows& graph) {
  const auto& [vertices, A, directed] = graph;
  std::string header = "%%MatrixMarket matrix coordinate integer ";
  header += directed ? "general\n" : "symmetric\n";
  append_number(header, vertices.size(), ' ');
  append_number(header, vertices.size(), ' ');
  append_number(header, detail::over_ranks(*vertices.grid, A.nvals()), '\n');
  file.append(vertices.grid->rank() == 0 ? header : "");
  file.append_runs(vertices.owners, [&graph, rows = A.rows()](Index first, Index last) {
    std::string text;
    for (Index i = first; i < last; ++i) {
      for (Count e = rows.begin(i); e < rows.end(i); ++e) {
        append_number(text, graph.vertices.owners(i) + 1, ' ');
        append_number(text, rows.columns[e] + Count{1}, ' ');
        append_number(text, graph.rows.values()[e], '\n');
      }
    }
    return text;
  });
}

void write_binary(SharedFile& file, const OwnRows& graph) {
  using detail::io::as_text;
  using Header = detail::io::BinaryHeader;
  detail::Grid& grid = *graph.vertices.grid;
  const detail::Ownership& owners = graph.vertices.owners;
  const detail::Rows rows = graph.rows.rows();
  const auto n = static_cast<Index>(owners.size());
  const Count nvals = detail::over_ranks(grid, graph.rows.nvals());
  const bool is_wide = nvals > detail::narrow_offset_limit;
  const Header header =
      sealed(Header{.flags = (graph.directed ? 0U : Header::symmetric | Header::undirected) |
                             (is_wide ? Header::wide_offsets : 0U),
                    .type = detail::io::element_type<std::int32_t>(),
                    .nrows = n,
                    .ncols = n,
                    .stored_rows = n,
                    .stored_columns = n,
                    .nvals = nvals,
                    .first_number = 1});
  file.append(grid.rank() == 0 ? as_text(&header, sizeof header) : "");

  uLong checksum = 0;
  const auto add_section = [&](const std::function<std::string(Index, Index)>& bytes_of) {
    std::vector<RunSize> own;
    file.append_runs(owners, [&](Index first, Index last) {
      std::string bytes = bytes_of(first, last);
      own.push_back({owners(first), bytes.size(),
                     crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size())});
      return bytes;
    });
    for (const RunSize& run : all_in_order(grid, own)) {
      checksum = crc32_combine(checksum, run.checksum, static_cast<z_off_t>(run.size));
    }
  };
  add_section([&, starts = starts_of_runs(graph)](Index first, Index last) {
    std::string bytes;
    // The last run also gives the end of its last row.
    const Count end = Count{last} + (first < last && owners(last - 1) == n - 1);
    for (Count i = first; i < end; ++i) {
      const Count offset = starts.at(owners(first)) + rows.offsets[i] - rows.begin(first);
      bytes += as_text(&offset, is_wide ? sizeof(Count) : sizeof(Index));
    }
    return bytes;
  });
  const auto entries_in = [&](const auto* array) {
    return [&, array](Index first, Index last) {
      return std::string(as_text(array + rows.offsets[first],
                                 (rows.offsets[last] - rows.offsets[first]) * sizeof *array));
    };
  };
  add_section(entries_in(rows.columns));
  add_section(entries_in(graph.rows.values().array));
  const auto ending = static_cast<std::uint32_t>(checksum);
  file.append(grid.rank() == 0 ? as_text(&ending, sizeof ending) : "");
}

}  // namespace dioid::mpi
