// concat, split, reshape, diag and sort.
#include "../api/operands.hpp"
#include "../api/selection.hpp"
#include "../api/tuples.hpp"

#include <dioid/cpu/team.hpp>

#include <numeric>

namespace dioid::graphblas {
namespace {

void check_tiling(Key m, Key n, const void* tiles) {
  non_null(tiles, "the array of tiles");
  require(m > 0 && n > 0 && m <= longest_dimension / n, GrB_INVALID_VALUE,
          "there must be at least one tile");
}

/// Where each of some tiles begins, and where the last ends.
Array<Key> starts_of(Key count, Key total, const std::function<Key(Key)>& length) {
  Array<Key> starts{0};
  for (Key t = 0; t < count; ++t) {
    require(length(t) <= total - starts.back(), GrB_DIMENSION_MISMATCH,
            "the tiles are larger than the matrix");
    starts.push_back(starts.back() + length(t));
  }
  require(starts.back() == total, GrB_DIMENSION_MISMATCH, "the tiles are smaller than the matrix");
  return starts;
}

void concat(Collection& target, const GrB_Matrix* tiles, Key m, Key n) {
  check_tiling(m, n, tiles);
  const auto tile = [&](Key i, Key j) -> Collection& {
    return checked(tiles[i * n + j], "a tile");
  };
  const Type& type = target.type();
  const Array<Key> rows =
      starts_of(m, target.size()[by_row], [&](Key i) { return tile(i, 0).size()[by_row]; });
  const Array<Key> columns =
      starts_of(n, target.size()[by_column], [&](Key j) { return tile(0, j).size()[by_column]; });
  Tuples all;
  for (Key i = 0; i < m; ++i) {
    for (Key j = 0; j < n; ++j) {
      Collection& part = tile(i, j);
      check_cast("a tile", part.type(), type);
      check_size("a tile", part.size(), {rows[i + 1] - rows[i], columns[j + 1] - columns[j]});
      const Cast cast(part.type().domain, type.domain);
      const Tuples entries = part.store().tuples();
      for (Count e = 0; e < entries.cells.size(); ++e) {
        all.add(rows[i] + entries.keys[by_row][e], columns[j] + entries.keys[by_column][e],
                cast(entries.cells[e]));
      }
    }
  }
  target.reset(Store::build(type.domain, target.size(), all));
}

void split(GrB_Matrix* tiles, Key m, Key n, const Key* heights, const Key* widths,
           Collection& source) {
  check_tiling(m, n, tiles);
  std::fill_n(tiles, m * n, nullptr);
  require(heights && widths, GrB_NULL_POINTER, "a list of sizes is NULL");
  const Array<Key> rows = starts_of(m, source.size()[by_row], [=](Key i) { return heights[i]; });
  const Array<Key> columns =
      starts_of(n, source.size()[by_column], [=](Key j) { return widths[j]; });
  std::vector<CollectionPtr> made;
  for (Key i = 0; i < m; ++i) {
    for (Key j = 0; j < n; ++j) {
      Collection& tile = *made.emplace_back(make_collection(Tag::matrix, source.type()));
      const Region region{{{nullptr, heights[i], heights[i] ? rows[i] : 0},
                           {nullptr, widths[j], widths[j] ? columns[j] : 0}}};
      tile.reset(extracted(Input(source), region));
      tile.writable_hints() = source.hints();
    }
  }
  for (CollectionPtr& tile : made) *tiles++ = static_cast<GrB_Matrix>(tile.release());
}

Store reshaped(Collection& source, bool by_columns, Dimensions size) {
  __extension__ using Wide = unsigned __int128;
  const Dimensions old = source.size();
  require(Wide{old[by_row]} * old[by_column] == Wide{size[by_row]} * size[by_column],
          GrB_DIMENSION_MISMATCH, "the number of positions must stay the same");
  const int slow = by_columns ? by_column : by_row;
  const int fast = !slow;
  Tuples all = source.store().tuples();
  for (Count e = 0; e < all.cells.size(); ++e) {
    const Wide place = Wide{all.keys[slow][e]} * old[fast] + all.keys[fast][e];
    all.keys[slow][e] = static_cast<Key>(place / size[fast]);
    all.keys[fast][e] = static_cast<Key>(place % size[fast]);
  }
  return Store::build(source.type().domain, size, all);
}

Store diagonal_of(const Store& matrix, std::int64_t k) {
  const Key offset = k < 0 ? -static_cast<Key>(k) : k;
  const int shifted = k < 0 ? by_row : by_column;
  const Dimensions size = matrix.size();
  const Key length = std::min(size[shifted] - std::min(offset, size[shifted]), size[!shifted]);
  Tuples found;
  matrix.for_each_run([&](const host::Run& run) {
    const Key i = matrix.axes()[by_row].key(run.row);
    const Key j = i + k;
    const Index column = matrix.axes()[by_column].find(j);
    const Count e =
        run.columns ? std::lower_bound(run.columns, run.columns + run.count, column) - run.columns
                    : column;
    if (e < run.count && run.column(e) == column) found.add(0, std::min(i, j), run.values[e]);
  });
  return Store::build(matrix.domain(), {1, length}, found);
}

/// Gives a collection entries of its own size.
void overwrite(Collection& target, Store entries, const Type& type) {
  check_cast("the input", type, target.type());
  check_size("the output", target.size(), entries.size());
  target.reset(cast(std::move(entries), target.type()));
}

/// Sorts each row's values to its start, equal ones by their columns. Either output may be null.
void sort_rows(Collection* sorted, Collection* places, const Operator& op, Collection& source,
               bool transposed) {
  const Type& type = source.type();
  require(sorted || places, GrB_NULL_POINTER, "both outputs are NULL");
  require(op.result == GrB_BOOL && op.first == op.second, GrB_DOMAIN_MISMATCH,
          "the operator must compare two values of one type");
  check_operands(op, &type, &type);
  require(!sorted || &sorted->type() == &type, GrB_DOMAIN_MISMATCH,
          "the sorted values must have the input's type");
  require(!places || &places->type() == GrB_INT64 || &places->type() == GrB_UINT64,
          GrB_DOMAIN_MISMATCH, "the permutation must have integers of 64 bits");
  for (const Collection* output : {sorted, places}) {
    if (output) check_size("an output", output->size(), source.size());
  }

  const Store store = lines_of(source, transposed);
  const Binary before = bind(op, type, type, *GrB_BOOL);
  const host::Rows rows = store.rows();
  Tuples all = store.tuples();
  Array<Cell> origins(all.cells.size());
  detail::cpu::Ranges(rows.nrows, 8 * rows.nvals / std::max<Index>(rows.nrows, 1) + 1)
      .run([&](std::size_t, Count first, Count last) {
        Array<std::pair<Cell, Key>> line;
        for (Count i = first; i < last; ++i) {
          const Count start = rows.begin(i);
          line.clear();
          for (Count e = start; e < rows.begin(i + 1); ++e)
            line.emplace_back(all.cells[e], all.keys[by_column][e]);
          std::ranges::stable_sort(line,
                                   [&](auto& a, auto& b) { return before(a.first, b.first) != 0; });
          for (Count p = 0; p < line.size(); ++p) {
            std::tie(all.cells[start + p], origins[start + p]) = line[p];
            all.keys[by_column][start + p] = p;
          }
        }
      });
  const auto write = [&](Collection& output) {
    Store entries = Store::build(output.type().domain, store.size(), all);
    output.reset(transposed ? entries.transposed() : std::move(entries));
  };
  if (sorted) write(*sorted);
  all.cells = std::move(origins);
  if (places) write(*places);
}

template <class C>
GrB_Info sort_lines(C* sorted, C* places, GrB_BinaryOp before, C* source, GrB_Descriptor desc) {
  return guarded("GxB_sort", sorted ? sorted : places, [&] {
    const bool by_columns = Output::flags_of(desc).transpose_first && C::kind == Tag::matrix;
    sort_rows(checked_or_null(sorted, "an output"), checked_or_null(places, "an output"),
              operator_of_values(before, "the comparison"), checked(source, "the input"),
              by_columns);
  });
}

}  // namespace
}  // namespace dioid::graphblas

using namespace dioid::graphblas;

GrB_Info GxB_Matrix_concat(GrB_Matrix C, const GrB_Matrix* tiles, GrB_Index m, GrB_Index n,
                           GrB_Descriptor desc) {
  return guarded("GxB_Matrix_concat", C, [&] {
    Output::flags_of(desc);
    concat(checked(C, "the output"), tiles, m, n);
  });
}

GrB_Info GxB_Matrix_split(GrB_Matrix* tiles, GrB_Index m, GrB_Index n, const GrB_Index* heights,
                          const GrB_Index* widths, GrB_Matrix A, GrB_Descriptor desc) {
  return guarded("", nullptr, [&] {
    Output::flags_of(desc);
    split(tiles, m, n, heights, widths, checked(A, "the input"));
  });
}

GrB_Info GxB_Matrix_reshape(GrB_Matrix C, bool by_col, GrB_Index nrows, GrB_Index ncols,
                            GrB_Descriptor desc) {
  return guarded("GxB_Matrix_reshape", C, [&] {
    Output::flags_of(desc);
    Collection& matrix = checked(C, "the output");
    matrix.reset(reshaped(matrix, by_col, checked_size(nrows, ncols)));
  });
}

GrB_Info GxB_Matrix_reshapeDup(GrB_Matrix* C, GrB_Matrix A, bool by_col, GrB_Index nrows,
                               GrB_Index ncols, GrB_Descriptor desc) {
  return create(C, [&] {
    Output::flags_of(desc);
    Collection& source = checked(A, "the input");
    auto matrix = std::make_unique<GB_Matrix_opaque>(source.type(), Dimensions{});
    matrix->reset(reshaped(source, by_col, checked_size(nrows, ncols)));
    matrix->writable_hints() = source.hints();
    return matrix.release();
  });
}

GrB_Info GxB_Matrix_diag(GrB_Matrix C, GrB_Vector v, int64_t k, GrB_Descriptor desc) {
  return guarded("GxB_Matrix_diag", C, [&] {
    Output::flags_of(desc);
    Collection& vector = checked(v, "the input");
    overwrite(checked(C, "the output"), on_diagonal(vector.store(), k), vector.type());
  });
}

GrB_Info GxB_Vector_diag(GrB_Vector v, GrB_Matrix A, int64_t k, GrB_Descriptor desc) {
  return guarded("GxB_Vector_diag", v, [&] {
    Output::flags_of(desc);
    Collection& matrix = checked(A, "the input");
    overwrite(checked(v, "the output"), diagonal_of(matrix.store(), k), matrix.type());
  });
}

GrB_Info GxB_Vector_sort(GrB_Vector sorted, GrB_Vector places, GrB_BinaryOp before, GrB_Vector u,
                         GrB_Descriptor desc) {
  return sort_lines(sorted, places, before, u, desc);
}

GrB_Info GxB_Matrix_sort(GrB_Matrix sorted, GrB_Matrix places, GrB_BinaryOp before, GrB_Matrix u,
                         GrB_Descriptor desc) {
  return sort_lines(sorted, places, before, u, desc);
}
