// Making and reading blocks on the host, and changing their single entries.
#include "host.hpp"

#include <dioid/cpu/simd.hpp>

#include <numeric>

namespace dioid::graphblas::host {
namespace {

template <class W>
Buffer<W> copy_of(Elements values, Count count) {
  return Buffer<W>::upload({static_cast<const W*>(values.array), values.array ? count : 0});
}

template <class W>
LineData<W> line_data(Index size, const Run& run) {
  const bool full = run.count == size;
  const SetPtr set =
      full ? Set::all(size) : Set::of_list(size, Buffer<Index>::upload({run.columns, run.count}));
  if (!run.values.array) return LineData<W>::uniform(set, values_of<W>(run.values).uniform);
  Buffer<W> values = copy_of<W>(run.values, run.count);
  return full ? LineData<W>::dense(set, std::move(values))
              : LineData<W>::packed(set, std::move(values));
}

/// Writes a line's entries by ascending index. `values` may be null.
template <class W>
void write_sorted(const LineData<W>& u, Index* columns, W* values) {
  const Set& set = u.set();
  const Count count = set.count();
  if (count == 0) return;
  if (count == set.size()) {
    std::iota(columns, columns + count, 0);
  } else if (!set.is_sparse()) {
    std::copy_n(set.list_from_bits().data(), count, columns);
  } else {
    std::copy_n(set.slots().list, count, columns);
    if (!std::is_sorted(columns, columns + count)) {
      detail::cpu::sort_ascending(columns, count);
    } else if (values && u.is_packed()) {
      std::copy_n(u.along(set).values.array, count, values);
      return;
    }
  }
  if (values)
    Cpu::for_each(count, [=, all = u.by_index()](Count e) { values[e] = all[columns[e]]; });
}

/// Whether the entries are in order, with no position twice.
bool ascend(std::span<const Index> rows, std::span<const Index> columns) {
  const auto key = [&](Count e) { return (rows.empty() ? 0 : Key{rows[e]} << 32) | columns[e]; };
  for (Count e = 1; e < columns.size(); ++e) {
    if (key(e - 1) >= key(e)) return false;
  }
  return true;
}

}  // namespace

BlockPtr cast(const Block& x, Layout layout, Domain to) {
  return x.domain == to ? x.copy() : engine({layout}).applied(casting(x.domain, to), x, {});
}

Rows rows_of(const Block& x, Layout layout) {
  if (layout == Layout::grid) {
    return with_grid(x, [&]<class W>(const Matrix<W>& A) -> Rows {
      const auto csr = detail::make_pooled<Csr<W>>(entries_of(A));
      return {csr, A.nrows(), csr->nvals(), csr->sparsity->search(),
              elements_of(x.domain, csr->values())};
    });
  }
  return with_lines(x, [&]<class W>(const Array<Vector<W>>& lines) -> Rows {
    if (lines.size() > 1 || lines[0].nvals() < lines[0].size()) {
      return rows_of(*to_grid(x), Layout::grid);
    }
    const auto line = detail::make_pooled<LineData<W>>(data_of(lines[0]));
    return {line, 1, line->size(), {}, elements_of(x.domain, line->by_index())};
  });
}

bool lacks_rows(const Block& grid) {
  return with_grid(grid, [](const auto& A) {
    const auto unmerged = detail::Access::unmerged(A, 0);
    return unmerged.rows || unmerged.flipped;
  });
}

BlockPtr to_lines(const Block& grid) {
  const Rows rows = rows_of(grid, Layout::grid);
  const Index size = with_grid(grid, [](const auto& A) { return A.ncols(); });
  return make_lines(grid.domain, rows.nrows,
                    [&]<class W>(W, Index i) { return line_data<W>(size, rows[i]); });
}

BlockPtr to_grid(const Block& x) {
  const Count nvals = x.nvals();
  const MaybeCell uniform = x.uniform();
  return with_lines(x, [&]<class W>(const Array<Vector<W>>& lines) {
    const Shape shape{static_cast<Index>(lines.size()), lines[0].size()};
    detail::RowArrays<W, Cpu> arrays{detail::OffsetArray<Cpu>::allocate(shape.rows, nvals),
                                     Buffer<Index>(nvals), Buffer<W>(uniform ? 0 : nvals)};
    Count first = 0;
    for (Index i = 0; i < shape.rows; first += lines[i++].nvals()) {
      arrays.offsets.store(i, first);
      write_sorted(data_of(lines[i]), arrays.columns.data() + first,
                   uniform ? nullptr : arrays.values.data() + first);
    }
    arrays.offsets.store(shape.rows, nvals);
    return as_block(x.domain,
                    Csr<W>::of(shape, std::move(arrays), x.domain.narrow<W>(uniform.value_or(0))));
  });
}

BlockPtr line_of(Index size, const Run& entries) {
  return make_lines(entries.values.domain, 1,
                    [&]<class W>(W, Index) { return line_data<W>(size, entries); });
}

BlockPtr line_of(Index size, const std::int8_t* present, Elements values) {
  Chosen members = Chosen::where(size, detail::streaming([=](Count i) { return present[i] != 0; }));
  const SetPtr set = Set::of_bits(size, std::move(members.words), members.count);
  return make_lines(values.domain, 1, [&]<class W>(W, Index) {
    return line_data<W>(size, {0, 0, size, nullptr, values}).restricted_to(set);
  });
}

BlockPtr grid_of(Structure entries, Elements values) {
  return with_width(values.domain, [&]<class W>(W) {
    auto stored = detail::EntryValues<W, Cpu>::make(copy_of<W>(values, entries->nvals()));
    return as_block(values.domain, Csr<W>{entries, stored, values_of<W>(values).uniform});
  });
}

BlockPtr full_grid(Shape shape, Elements values) {
  return grid_of(allowed_by(detail::MatrixMask<Cpu>(), shape), values);
}

BlockPtr built(Shape shape, std::span<const Index> rows, std::span<const Index> columns,
               Elements values, const Binary& duplicate) {
  const Count count = columns.size();
  if (!detail::are_few(count, shape.rows) && ascend(rows, columns)) {
    auto offsets = detail::OffsetArray<Cpu>::allocate(shape.rows, count);
    for (Count i = 0, e = 0; i <= shape.rows; ++i) {
      offsets.store(i, e);
      while (e < count && (rows.empty() || rows[e] == i)) ++e;
    }
    return grid_of(
        detail::Sparsity<Cpu>::make(shape, std::move(offsets), Buffer<Index>::upload(columns)),
        values);
  }
  const Domain domain = values.domain;
  return with_width(domain, [&]<class W>(W) {
    const detail::Coordinates<W> entries{
        {rows.data()}, {columns.data()}, values_of<W>(values), count};
    return as_block(domain, detail::assemble<Cpu>(shape, entries, [&](W x, W y) {
                      return domain.narrow<W>(duplicate(domain.widen(x), domain.widen(y)));
                    }));
  });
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
  return with_grid(x, [&]<class W>(const Matrix<W>& A) {
    Csr<W> kept = entries_of(A);
    if (has_gaps(rows) || has_gaps(columns)) {
      const auto stays = [=](Index i, Index j, Count) {
        return row(i) != no_index && column(j) != no_index;
      };
      kept = detail::keep_selected(kept, detail::select_entries(*kept.sparsity, stays));
    }
    return as_block(x.domain, detail::renumbered(kept, shape, row, column));
  });
}

MaybeCell get(const Block& x, Layout layout, Index row, Index column) {
  if (layout == Layout::grid) {
    return with_grid(x, [&](const auto& A) -> MaybeCell {
      const auto bits = A.get(row, column);
      return bits ? MaybeCell(x.domain.widen(*bits)) : std::nullopt;
    });
  }
  return with_lines(x, [&](const auto& lines) -> MaybeCell {
    const auto& u = data_of(lines[row]);
    if (!u.set().known_full() && !u.set().contains(column)) return std::nullopt;
    return x.domain.widen(u.by_index()[column]);
  });
}

void set(Block& x, Index row, Index column, MaybeCell value) {
  with_lines(x, [&]<class W>(Array<Vector<W>>& lines) {
    LineData<W>& u = data_of(lines[row]);
    const W bits = x.domain.narrow<W>(value.value_or(0));
    if (value && u.set().known_empty()) return lines[row].set(column, bits);
    if (value && !u.is_all(bits)) u.writable_values()[column] = bits;
    if ((u.set().known_full() || u.set().contains(column)) == value.has_value()) return;
    Set& members = u.writable_set();
    members.writable_bits()[column / detail::word_bits] ^= detail::bit_of(column);
    members.note_change(value ? 1 : -1, 0);
  });
}

void edit(Block& x, std::span<const Index> rows, std::span<const Index> columns,
          std::span<const Change> changes, const Binary& accum) {
  const Shape shape = with_grid(x, [](const auto& A) { return detail::shape_of(A); });
  const auto order = detail::tabulate<Cell, Cpu>(changes.size(), op::identity);
  const Csr<Cell> sorted = detail::sorted_entries<Cpu>(
      shape,
      detail::Coordinates<Cell>{{rows.data()}, {columns.data()}, {order.data()}, order.size()});
  const Chosen firsts = detail::select_firsts(*sorted.sparsity);
  const Structure touched = detail::keep_selected(sorted.pattern(), firsts).sparsity;
  const Buffer<Index> touched_rows = detail::row_indices(*touched);

  const Buffer<Cell> cells(firsts.count);
  const Buffer<bool> stays(firsts.count);
  Cpu::compact(firsts.ranks(), firsts.size, [&, log = sorted.values()](Count e, Count rank) {
    MaybeCell value;
    if (changes[log[e]].action == Change::accumulate) {
      value = get(x, Layout::grid, touched_rows.data()[rank], touched->columns()[rank]);
    }
    do {
      value = changes[log[e]].applied_to(value, accum);
    } while (++e < firsts.size && !firsts.ranks().contains(e));
    cells.data()[rank] = value.value_or(0);
    stays.data()[rank] = value.has_value();
  });
  const Chosen stored = Chosen::of_flags(stays);
  const Buffer<Cell> kept = stored.gather<Cell>([all = cells.data()](Count e) { return all[e]; });
  const BlockPtr updates =
      grid_of(detail::keep_selected(Csr<bool>{touched, nullptr}, stored).sparsity,
              narrowed({kept.data(), kept.size()}, x.domain));
  const BlockPtr region = grid_of(touched, {Domain::of<bool>()});
  host_grid().write(x, {region.get()}, false, *updates);
}

}  // namespace dioid::graphblas::host
