#include "arrays.hpp"

#include "../api/fields.hpp"
#include "../api/tuples.hpp"
#include "../context.hpp"

#include <bit>

namespace dioid::graphblas {
namespace {

Loaded values_in(const Arrays& arrays, const Type& type, Count count) {
  const Count stored = arrays.iso ? std::min<Count>(count, 1) : count;
  require(arrays.values.size() / type.size >= stored, GrB_INVALID_VALUE,
          "the array of values is too short");
  if (arrays.iso && count > 0) return {{type.domain, nullptr, load(type, arrays.values.data())}};
  return load(type, arrays.values.data(), stored, type);
}

Store from_lists(const Type& type, Dimensions size, const Arrays& arrays) {
  const bool is_hyper = arrays.format == GxB_HYPERSPARSE;
  const Key nlines = is_hyper ? arrays.nlines : size[by_row];
  require(nlines <= size[by_row] && arrays.offsets.size() > nlines &&
              (!is_hyper || arrays.lines.size() >= nlines),
          GrB_INVALID_VALUE, "the offsets or the list of lines are too short");
  const std::span<const Key> lines = arrays.lines.first(is_hyper ? nlines : 0);
  require(std::ranges::adjacent_find(lines, std::greater_equal{}) == lines.end(), GrB_INVALID_VALUE,
          "the list of lines must rise");
  const Compressed lists{arrays.offsets.first(nlines + 1), is_hyper ? arrays.lines.data() : nullptr,
                         arrays.indices};
  return from_compressed(size, lists, values_in(arrays, type, count_entries(lists)));
}

Store from_table(const Type& type, Dimensions size, const Arrays& arrays) {
  const Key area = area_of(size);
  const bool is_bitmap = arrays.format == GxB_BITMAP;
  require(!is_bitmap || arrays.present.size() >= area, GrB_INVALID_VALUE,
          "the bitmap is too short");
  if (area == 0 || (is_bitmap && arrays.nvals == 0 && arrays.values.empty()))
    return {type.domain, size};
  const Loaded values = values_in(arrays, type, area);
  require(area <= Key{1} << 40, GrB_OUT_OF_MEMORY, "the result would have more than 2^40 entries");
  if (!is_bitmap) return Store::full(size, values);
  const Axes axes{Axis::direct(size[by_row]), Axis::direct(size[by_column])};
  const Form form{size[by_row] == 1 ? Layout::lines : Layout::grid};
  const auto of_all = [&](Elements elements) { return host::full_grid(shape_of(axes), elements); };
  BlockPtr block =
      form.layout == Layout::lines
          ? host::line_of(area, arrays.present.data(), values)
          : host_grid().restricted(*of_all(values),
                                   {of_all({GrB_INT8->domain, arrays.present.data()}).get(), true});
  require(block->nvals() == arrays.nvals, GrB_INVALID_VALUE,
          "nvals differs from the entries in the bitmap");
  return {axes, form, std::move(block)};
}

void write_bitmap(const Store& store, const Type& type, Exported& out) {
  out.present = {area_of(store.size()), 1};
  std::memset(out.present.as<void>(), 0, out.present.bytes());
  if (!out.iso) std::memset(out.values.as<void>(), 0, out.values.bytes());
  store.for_each_run([&](const host::Run& run) {
    const Key start = store.axes()[by_row].key(run.row) * store.size()[by_column];
    for (Count e = 0; e < run.count; ++e) {
      const Key p = start + store.axes()[by_column].key(run.column(e));
      out.present.as<std::int8_t>()[p] = 1;
      if (!out.iso) save(type, run.values[e], out.values.as<std::byte>() + p * type.size);
    }
  });
}

void write_lines_in_use(const Store& store, Exported& out) {
  out.nlines = count_lines_in_use(store);
  out.lines = {out.nlines, sizeof(Key)};
  out.offsets = {out.nlines + 1, sizeof(Key)};
  Count p = 0;
  store.for_each_run([&](const host::Run& run) {
    out.lines.as<Key>()[p] = store.axes()[by_row].key(run.row);
    out.offsets.as<Key>()[p++] = run.before;
  });
  out.offsets.as<Key>()[p] = out.nvals;
}

}  // namespace

constinit Switches switches;

Store store_from(const Type& type, Dimensions size, const Arrays& arrays) {
  return arrays.format <= GxB_SPARSE ? from_lists(type, size, arrays)
                                     : from_table(type, size, arrays);
}

// As in SuiteSparse, an array has room for at least one element, and so is never null.
UserArray::UserArray(Key count, std::size_t element_bytes)
    : data_(nullptr, context.allocator.free), bytes_(std::max<Key>(count, 1) * element_bytes) {
  if (count <= (Key{1} << 44) / element_bytes) data_.reset(context.allocator.malloc(bytes_));
  if (!data_) throw std::bad_alloc();
  detail::prefer_huge_pages(data_.get(), bytes_);
}

void UserArray::grow_to(Key bytes) {
  if (bytes <= bytes_) return;
  UserArray larger(bytes, 1);
  std::memcpy(larger.as<void>(), as<void>(), bytes_);
  *this = std::move(larger);
}

Exported exported(const Store& store, const Type& type, int format, bool may_be_iso) {
  require(format != GxB_FULL || store.is_full(), GrB_INVALID_VALUE,
          "not every position has an entry");
  Exported out{format, may_be_iso && is_iso(store), store.size()[by_row], store.nvals()};
  out.values = {out.iso ? 1 : format == GxB_BITMAP ? area_of(store.size()) : out.nvals, type.size};
  if (out.iso) save(type, *store.view({store.host_layout()}).uniform(), out.values.as<void>());
  if (format == GxB_BITMAP) {
    write_bitmap(store, type, out);
    return out;
  }
  if (format == GxB_HYPERSPARSE) write_lines_in_use(store, out);
  if (format == GxB_SPARSE) {
    out.offsets = {out.nlines + 1, sizeof(Key)};
    write_offsets(store, out.offsets.as<Key>());
  }
  if (format != GxB_FULL) out.indices = {out.nvals, sizeof(Key)};
  write_tuples(store, nullptr, out.indices.as<Key>(), type,
               out.iso ? nullptr : out.values.as<void>());
  return out;
}

Count count_lines_in_use(const Store& store) {
  Count count = 0;
  store.for_each_run([&](const host::Run&) { ++count; });
  return count;
}

bool is_iso(const Store& store) {
  return store.nvals() > 0 && store.view({store.host_layout()}).uniform();
}

bool is_transposed(const Collection& collection) {
  return collection.tag == Tag::matrix && orientation_of(collection) == GrB_COLMAJOR;
}

float hyper_switch_of(const Collection& collection) {
  return collection.hints().hyper_switch.value_or(switches.hyper);
}

float bitmap_switch_of(const Collection& collection) {
  const Key side = std::max<Key>(std::ranges::min(collection.size()), 1);
  const auto level = std::min<std::size_t>(std::bit_width(side - 1), GxB_NBITMAP_SWITCH - 1);
  return collection.hints().bitmap_switch.value_or(switches.bitmap[level]);
}

int format_of(Collection& collection) {
  if (collection.packed.version == collection.version()) return collection.packed.format;
  const int allowed = collection.hints().sparsity;
  const int listed = allowed & (GxB_HYPERSPARSE | GxB_SPARSE);
  const auto nvals = static_cast<double>(collection.nvals());
  const bool transposed = is_transposed(collection);
  const auto nlines = static_cast<double>(collection.size()[transposed]);
  if (allowed & GxB_FULL && nvals > 0 && collection.store().is_full()) return GxB_FULL;
  const double area = static_cast<double>(area_of(collection.size()));
  if (!listed || (allowed & GxB_BITMAP && nvals > bitmap_switch_of(collection) * area))
    return GxB_BITMAP;
  if (nlines <= 1 || listed == GxB_SPARSE) return GxB_SPARSE;
  const double most = hyper_switch_of(collection) * nlines;
  const bool is_hyper =
      listed == GxB_HYPERSPARSE || nvals <= most ||
      static_cast<double>(count_lines_in_use(lines_of(collection, transposed))) <= most;
  return is_hyper ? GxB_HYPERSPARSE : GxB_SPARSE;
}

int listed_format_of(Collection& collection) {
  const int format = format_of(collection);
  if (format == GxB_FULL || format == GxB_HYPERSPARSE) return format;
  const Key nlines = collection.size()[is_transposed(collection)];
  return Axis::may_be_direct(nlines, collection.nvals()) ? GxB_SPARSE : GxB_HYPERSPARSE;
}

}  // namespace dioid::graphblas
