#include <dioid/cpu/backend.hpp>
#include <dioid/schedule/search.hpp>

#include <algorithm>
#include <numeric>

namespace dioid::detail::cpu {
namespace {

constexpr Count side = Count{1} << 16;
/// Longer pieces are cut: the processor would not predict their ends.
constexpr Count longest_piece = 24;

/// Each band reads the whole input, so there are no more of them than balance needs. A small matrix
/// has one for each thread, which then finds its outputs in its own cache in the next pass.
PooledVector<Band> cut_bands(const Sparsity<Cpu>& sparsity) {
  const Offsets offsets = sparsity.rows().offsets;
  const Count nrows = sparsity.nrows();
  const Count work = sparsity.nvals() + nrows;
  const Count share = divide_up(work, std::min<Count>(Ranges(work).count(), 4 * workers_for(work)));
  PooledVector<Band> bands;
  for (Count first = 0; first < nrows;) {
    const Count balanced = merge_path(offsets, nrows, offsets[first] + first + share);
    const Count last = std::clamp(balanced, first + 1, first + side);
    bands.push_back({static_cast<Index>(first), static_cast<Index>(last), {}, nullptr});
    first = last;
  }
  return bands;
}

/// Calls `visit(run, row, begin, end)` for each piece of a band, with the number of its run.
template <class Visit>
void for_each_piece(const Rows rows, const Band& band, Visit visit) {
  for (Index row = band.first_row; row < band.last_row; ++row) {
    for (Count begin = rows.begin(row), row_end = rows.end(row); begin < row_end;) {
      const Count tile = rows.columns[begin] / side;
      const Count limit = std::min(row_end, begin + longest_piece);
      Count end = rows.columns[limit - 1] / side == tile ? limit : begin + 1;
      while (end < limit && rows.columns[end] / side == tile) ++end;
      visit(tile * longest_piece + (end - begin - 1), row, begin, end);
      begin = end;
    }
  }
}

Count run_count(const Sparsity<Cpu>& sparsity) {
  return divide_up(sparsity.ncols(), side) * longest_piece;
}

/// Finds a band's runs, and returns the coordinates that they need.
Count find_runs(const Sparsity<Cpu>& sparsity, Band& band) {
  PooledVector<Count> pieces(run_count(sparsity));
  for_each_piece(sparsity.rows(), band, [&](Count run, Index, Count, Count) { ++pieces[run]; });
  Count size = 0;
  for (Count run = 0; run < pieces.size(); ++run) {
    if (pieces[run] == 0) continue;
    const unsigned length = run % longest_piece + 1;
    band.runs.push_back({static_cast<Index>(run / longest_piece * side), length, pieces[run]});
    size += pieces[run] * (1 + length);
  }
  return size;
}

void fill_band(const Sparsity<Cpu>& sparsity, Band& band, std::uint16_t* coordinates) {
  band.coordinates = coordinates;
  PooledVector<std::uint16_t*> cursors(run_count(sparsity));
  for (const PieceRun& run : band.runs) {
    cursors[run.first_column / side * longest_piece + run.length - 1] = coordinates;
    coordinates += run.pieces * (1 + run.length);
  }
  const Rows rows = sparsity.rows();
  for_each_piece(rows, band, [&](Count run, Index row, Count begin, Count end) {
    std::uint16_t* piece = cursors[run];
    *piece++ = row - band.first_row;
    for (Count e = begin; e < end; ++e) *piece++ = rows.columns[e] % side;
    cursors[run] = piece;
  });
}

}  // namespace

Tiles make_tiles(const Sparsity<Cpu>& sparsity) {
  PooledVector<Band> bands = cut_bands(sparsity);
  const int workers = workers_for(sparsity.nvals());
  PooledVector<Count> starts(bands.size() + 1);
  run_tasks(bands.size(), workers,
            [&](std::size_t b, int) { starts[b + 1] = find_runs(sparsity, bands[b]); });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  Buffer<std::uint16_t, Cpu> coordinates(starts.back());
  run_tasks(bands.size(), workers, [&](std::size_t b, int) {
    fill_band(sparsity, bands[b], coordinates.data() + starts[b]);
  });
  return {std::move(bands), std::move(coordinates)};
}

}  // namespace dioid::detail::cpu
