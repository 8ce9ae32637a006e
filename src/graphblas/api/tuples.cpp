#include "tuples.hpp"

#include <dioid/cpu/primitives.hpp>

#include <numeric>

namespace dioid::graphblas {
namespace {

void check_keys(GrB_Info code, const char* what, std::span<const Key> keys, Key size) {
  std::atomic<bool> fit = true;
  detail::cpu::Ranges(keys.size()).run([&](std::size_t, Count first, Count last) {
    // Sizes are below 2^63, so a top bit tells. That needs no branch.
    Key tops = 0;
    for (Count e = first; e < last; ++e) tops |= keys[e] | (size - 1 - keys[e]);
    if (tops >> 63) fit = false;
  });
  if (!fit) fail_index(code, what, *std::ranges::max_element(keys), size);
}

/// The usual case, in one pass: null unless all rows are there, with ascending columns in range.
detail::SparsityPtr<Cpu> structure_in_order(Shape shape, const Compressed& lists, Count count) {
  auto offsets = detail::OffsetArray<Cpu>::allocate(shape.rows, count);
  Buffer<Index> columns(count);
  std::atomic<bool> in_order = true;
  const Key* given = lists.columns.data();
  detail::cpu::Ranges(shape.rows, count / shape.rows + 1)
      .run([&](std::size_t, Count first, Count last) {
        const Count begin = lists.offsets[first];
        const Count end = lists.offsets[last];
        if (begin == end) {
          for (Count i = first; i < last; ++i) offsets.store(i, begin);
          return;
        }
        // The columns may fall only where a row begins. No loop here has a branch.
        Index* out = columns.data();
        const Key highest = shape.columns - Key{1};
        Key tops = given[begin] | (highest - given[begin]);
        Count falls = 0;
        out[begin] = static_cast<Index>(given[begin]);
        DIOID_INDEPENDENT
        for (Count e = begin + 1; e < end; ++e) {
          out[e] = static_cast<Index>(given[e]);
          tops |= given[e] | (highest - given[e]);
          falls += (given[e] - given[e - 1] - 1) >> 63;
        }
        for (Count i = first; i < last; ++i) {
          const Count e = lists.offsets[i];
          offsets.store(i, e);
          const bool follows = (e > begin) & (e < lists.offsets[i + 1]);
          const Count at = follows ? e : begin;
          falls -= follows & (given[at] <= given[at - follows]);
        }
        if (falls || tops >> 63) in_order = false;
      });
  offsets.store(shape.rows, count);
  return in_order ? detail::Sparsity<Cpu>::make(shape, std::move(offsets), std::move(columns))
                  : nullptr;
}

}  // namespace

Store from_tuples(Dimensions size, std::span<const Key> rows, std::span<const Key> columns,
                  Elements values, const std::optional<Binary>& dup) {
  check_keys(GrB_INDEX_OUT_OF_BOUNDS, "row", rows, size[by_row]);
  check_keys(GrB_INDEX_OUT_OF_BOUNDS, rows.empty() ? "index" : "column", columns, size[by_column]);
  Store entries = Store::build(size, rows, columns, values, dup.value_or(Binary{}));
  require(dup || entries.nvals() == columns.size(), GrB_INVALID_VALUE,
          "a position is given twice, and there is no operator to combine its values");
  return entries;
}

Count count_entries(const Compressed& lists) {
  require(lists.offsets[0] == 0 && std::ranges::is_sorted(lists.offsets), GrB_INVALID_VALUE,
          "the offsets must rise from 0");
  require(lists.offsets.back() <= lists.columns.size(),
          follows_suitesparse ? GrB_INVALID_VALUE : GrB_INDEX_OUT_OF_BOUNDS,
          "an offset lies beyond the arrays");
  return lists.offsets.back();
}

Store from_compressed(Dimensions size, const Compressed& lists, Elements values) {
  const Count count = lists.offsets.back();
  if (count > 0 && !lists.rows && size[by_row] > 1 &&
      Axis::may_be_direct(std::max(size[by_row], size[by_column]), count)) {
    const Axes axes{Axis::direct(size[by_row]), Axis::direct(size[by_column])};
    if (const auto structure = structure_in_order(shape_of(axes), lists, count)) {
      if (count == area_of(size)) return Store::full(size, condensed(values, count));
      return {axes, {Layout::grid}, host::grid_of(structure, condensed(values, count))};
    }
  }
  const Buffer<Key> rows(size[by_row] == 1 && !lists.rows ? 0 : count);
  for (Count p = 0; rows.size() > 0 && p + 1 < lists.offsets.size(); ++p) {
    std::fill(rows.data() + lists.offsets[p], rows.data() + lists.offsets[p + 1],
              lists.rows ? lists.rows[p] : p);
  }
  if (follows_suitesparse)
    check_keys(GrB_INVALID_OBJECT, "index", lists.columns.first(count), size[by_column]);
  return from_tuples(size, {rows.data(), rows.size()}, lists.columns.first(count), values, {});
}

void write_tuples(const Store& store, Key* rows, Key* columns, const Type& to, void* values) {
  if (store.nvals() == 0) return;
  const host::Rows all = store.rows();
  if (values) save(all.values, all.nvals, to, values);
  const Index* listed = all.entries.rows.columns;
  if (const Key* keys = store.axes()[by_column].keys(); columns) {
    detail::cpu::Ranges(all.nvals).run([&](std::size_t, Count first, Count last) {
      if (listed) std::copy(listed + first, listed + last, columns + first);
      for (Count e = first, width = all.begin(1), j = listed ? 0 : first % width;
           !listed && e < last; ++e) {
        columns[e] = j;
        j = j + 1 < width ? j + 1 : 0;
      }
      for (Count e = first; keys && e < last; ++e) columns[e] = keys[columns[e]];
    });
  }
  if (!rows) return;
  detail::cpu::Ranges(all.nrows, all.nvals / all.nrows + 1)
      .run([&](std::size_t, Count first, Count last) {
        all.for_each(first, last, [&, end = rows + all.begin(last)](const host::Run& run) {
          // Writing a whole chunk, whatever the length, saves a branch that is hard to predict.
          constexpr Count chunk = 16;
          const Key key = store.axes()[by_row].key(run.row);
          Key* out = rows + run.before;
          Key* const stop = out + run.count;
          for (; out < stop && end - out >= std::ptrdiff_t{chunk}; out += chunk)
            std::fill_n(out, chunk, key);
          if (out < stop) std::fill(out, stop, key);
        });
      });
}

void write_offsets(const Store& store, Key* offsets) {
  if (store.nvals() > 0 && store.axes()[by_row].is_direct()) {
    const host::Rows all = store.rows();
    if (!all.entries.row_of) {
      return Cpu::for_each(all.nrows + Count{1}, [&](Count i) { offsets[i] = all.begin(i); });
    }
  }
  Key* next = offsets;
  store.for_each_run([&](const host::Run& run) {
    next = std::fill_n(next, offsets + store.axes()[by_row].key(run.row) + 1 - next, run.before);
  });
  std::fill(next, offsets + store.size()[by_row] + 1, store.nvals());
}

Store on_diagonal(const Store& vector, std::int64_t k) {
  const Key offset = k < 0 ? -static_cast<Key>(k) : k;
  const Key side = vector.size()[by_column] + offset;
  const Dimensions size = checked_size(side, side);
  Tuples tuples = vector.tuples();
  tuples.keys[by_row] = tuples.keys[by_column];
  for (Key& key : tuples.keys[k < 0 ? by_row : by_column]) key += offset;
  return Store::build(vector.domain(), size, tuples);
}

}  // namespace dioid::graphblas
