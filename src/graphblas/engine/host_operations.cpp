#include "operations.hpp"

#include <dioid/ops/extract.hpp>
#include <dioid/ops/kronecker.hpp>

namespace dioid::graphblas {

const Engine& host_lines() {
  static constexpr EngineOf<Line<Cpu>> lines;
  return lines;
}

const Engine& host_grid() {
  static constexpr EngineOf<Grid<Cpu>> grid;
  return grid;
}

namespace host {
namespace {

using Lines = Parts<Line<Cpu>>;
using Grids = Parts<Grid<Cpu>>;
using Cells = detail::Buffer<Cell, Cpu>;
using LineData = detail::VectorData<Cell, Cpu>;
using Set = detail::IndexSet<Cpu>;

const Grid<Cpu>& grid_of(const Block& x) { return parts_of<Grid<Cpu>>(x)[0]; }

Indices indices_for(Picks picks) {
  return picks.list ? Indices(std::span(picks.list, picks.count)) : Indices::range(0, picks.count);
}

Run run_of(const CsrView<Cell>& rows, Index i) {
  const Count first = rows.offsets[i];
  return {i, rows.offsets[Count{i} + 1] - first, rows.columns + first,
          rows.values.array ? rows.values.array + first : nullptr, rows.values.uniform};
}

LineData line_of(const Run& run, Index size) {
  const bool full = run.count == size;
  const auto set =
      full ? Set::all(size)
           : Set::of_list(size, detail::Buffer<Index, Cpu>::upload({run.columns, run.count}));
  if (!run.cells) return LineData::uniform(set, run.uniform);
  Cells cells = Cells::upload({run.cells, run.count});
  return full ? LineData::dense(set, std::move(cells)) : LineData::packed(set, std::move(cells));
}

}  // namespace

void for_each_run(const Block& x, Layout layout, const std::function<void(const Run&)>& visit) {
  if (layout == Layout::grid) {
    const CsrView<Cell> rows = grid_of(x).csr();
    for (Index i = 0, nrows = grid_of(x).nrows(); i < nrows; ++i) {
      if (const Run run = run_of(rows, i); run.count > 0) visit(run);
    }
    return;
  }
  const auto& lines = parts_of<Line<Cpu>>(x);
  for (Index i = 0; i < lines.size(); ++i) {
    const Count count = lines[i].nvals();
    if (count == 0) continue;
    if (count == lines[i].size()) {
      const detail::Values<Cell> values = data_of(lines[i]).by_index();
      visit({i, count, nullptr, values.array, values.uniform});
    } else {
      const VectorTuples<Cell> tuples = extract_tuples(lines[i]);
      visit({i, count, tuples.indices.data(), tuples.values.data(), 0});
    }
  }
}

BlockPtr to_lines(const Block& grid) {
  const Grid<Cpu>& A = grid_of(grid);
  const CsrView<Cell> rows = A.csr();
  return Lines::make(A.nrows(), [&](Index i) { return line_of(run_of(rows, i), A.ncols()); });
}

BlockPtr to_grid(const Block& lines, Shape shape) {
  const Count nvals = lines.nvals();
  const std::optional<Cell> uniform = lines.uniform();
  detail::RowArrays<Cell, Cpu> arrays{detail::OffsetArray<Cpu>::allocate(shape.rows, nvals),
                                      detail::Buffer<Index, Cpu>(nvals),
                                      Cells(uniform ? 0 : nvals)};
  Count offset = 0;
  for (Index i = 0; i < shape.rows; ++i) {
    arrays.offsets.store(i, offset);
    offset += parts_of<Line<Cpu>>(lines)[i].nvals();
  }
  arrays.offsets.store(shape.rows, nvals);
  for_each_run(lines, Layout::lines, [&](const Run& run) {
    const Count first = arrays.offsets.view()[run.row];
    for (Count e = 0; e < run.count; ++e) {
      arrays.columns.data()[first + e] = run.column(e);
      if (!uniform) arrays.values.data()[first + e] = run.cell(e);
    }
  });
  return Grids::of(
      Grid<Cpu>(detail::Csr<Cell, Cpu>::of(shape, std::move(arrays), uniform.value_or(0))));
}

BlockPtr dense_line(std::span<const Cell> cells) {
  return Lines::of(Line<Cpu>(line_of({0, cells.size(), nullptr, cells.data(), 0}, cells.size())));
}

BlockPtr built(Shape shape, std::span<const Index> rows, std::span<const Index> columns,
               std::span<const Cell> cells, const Binary& duplicate) {
  const bool uniform = cells.size() == 1;
  const detail::Values<Cell> values{uniform ? nullptr : cells.data(), uniform ? cells[0] : 0};
  const detail::Coordinates<Cell> entries{{rows.data()}, {columns.data()}, values, columns.size()};
  return Grids::of(Grid<Cpu>(detail::assemble<Cpu>(shape, entries, duplicate)));
}

BlockPtr renumbered(const Block& x, Shape shape, std::span<const Index> rows,
                    std::span<const Index> columns) {
  const auto renumbering = [](std::span<const Index> list) {
    return detail::Renumbering{list.empty() ? nullptr : list.data(), list.size(), false};
  };
  const detail::Renumbering row = renumbering(rows);
  const detail::Renumbering column = renumbering(columns);
  const auto has_gaps = [](std::span<const Index> list) {
    return std::find(list.begin(), list.end(), no_index) != list.end();
  };
  auto kept = rows_of(grid_of(x));
  if (has_gaps(rows) || has_gaps(columns)) {
    kept = detail::keep_entries(
        kept, [=](Cell, Index i, Index j) { return row(i) != no_index && column(j) != no_index; });
  }
  return Grids::of(Grid<Cpu>(detail::renumbered(kept, shape, row, column)));
}

std::optional<Cell> get(const Block& x, Layout layout, Index row, Index column) {
  return layout == Layout::grid ? grid_of(x).get(row, column)
                                : parts_of<Line<Cpu>>(x)[row].get(column);
}

void set(Block& x, Layout layout, Index row, Index column, std::optional<Cell> value) {
  if (layout == Layout::grid) {
    Grid<Cpu>& A = parts_of<Grid<Cpu>>(x)[0];
    value ? A.set(row, column, *value) : A.remove(row, column);
  } else {
    Line<Cpu>& u = parts_of<Line<Cpu>>(x)[row];
    value ? u.set(column, *value) : u.remove(column);
  }
}

BlockPtr extracted(const Block& x, Layout layout, Picks rows, Picks columns) {
  if (layout == Layout::lines) {
    Line<Cpu> w(columns.count);
    extract(w, parts_of<Line<Cpu>>(x)[0], indices_for(columns));
    return Lines::of(w);
  }
  Grid<Cpu> C(rows.count, columns.count);
  extract(C, grid_of(x), indices_for(rows), indices_for(columns));
  return Grids::of(C);
}

void assign(Block& out, Layout layout, Mask mask, bool replace, const Block* source, Cell scalar,
            Picks rows, Picks columns) {
  const Indices j = indices_for(columns);
  if (layout == Layout::lines) {
    auto w = output(parts_of<Line<Cpu>>(out)[0], mask_of<Line<Cpu>>(mask, 0), replace);
    source ? dioid::assign(w, parts_of<Line<Cpu>>(*source)[0], j) : dioid::assign(w, scalar, j);
  } else {
    auto C = output(parts_of<Grid<Cpu>>(out)[0], mask_of<Grid<Cpu>>(mask, 0), replace);
    const Indices i = indices_for(rows);
    source ? dioid::assign(C, grid_of(*source), i, j) : dioid::assign(C, scalar, i, j);
  }
}

BlockPtr kronecker(const Binary& op, const Block& x, const Block& y) {
  const Grid<Cpu>& A = grid_of(x);
  const Grid<Cpu>& B = grid_of(y);
  Grid<Cpu> C(A.nrows() * B.nrows(), A.ncols() * B.ncols());
  dioid::kronecker(C, op, A, B);
  return Grids::of(C);
}

}  // namespace host
}  // namespace dioid::graphblas
