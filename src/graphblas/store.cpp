#include "store.hpp"

namespace dioid::graphblas {
namespace {

std::atomic<Count> transfers = 0;

bool counts_up(std::span<const Key> keys) {
  for (Count e = 0; e < keys.size(); ++e) {
    if (keys[e] != e) return false;
  }
  return true;
}

/// The indices of a graph's rows and columns are its vertices. With one axis for both, the result
/// of a product is ready to be the operand of the next.
Axes axes_for(Dimensions size, std::span<const Key> rows, std::span<const Key> columns) {
  if (size[by_row] != size[by_column] || Axis::may_be_direct(size[by_row], columns.size())) {
    return {Axis::holding(size[by_row], rows), Axis::holding(size[by_column], columns)};
  }
  Array<Key> both(rows.begin(), rows.end());
  both.insert(both.end(), columns.begin(), columns.end());
  const Axis vertices = Axis::compact(size[by_row], both);
  return {vertices, vertices};
}

/// A compact axis with the indices of a store's entries, and perhaps a few more.
Axis covering(Use use) {
  const Axis& own = use.store->axes()[use.dimension];
  if (!own.is_direct() && own.extent() <= 2 * use.store->nvals()) return own;
  return Axis::compact(own.size(), use.store->used_keys(use.dimension));
}

/// The union of two ascending lists. Which of them comes next is too random for a branch.
Array<Key> merged(std::span<const Key> a, std::span<const Key> b) {
  Array<Key> all(a.size() + b.size());
  Count p = 0;
  Count q = 0;
  Key* out = all.data();
  while (p < a.size() && q < b.size()) {
    const Key x = a[p];
    const Key y = b[q];
    *out++ = std::min(x, y);
    p += x <= y;
    q += y <= x;
  }
  out = std::copy(b.data() + q, b.data() + b.size(),
                  std::copy(a.data() + p, a.data() + a.size(), out));
  all.resize(out - all.data());
  return all;
}

std::span<const Key> keys_of(const Axis& compact) { return {compact.keys(), compact.extent()}; }

}  // namespace

Count device_transfers() { return transfers; }

Store::Store(Domain domain, Dimensions size)
    : Store(domain, {Axis::holding(size[by_row], {}), Axis::holding(size[by_column], {})}) {}

Store::Store(Axes axes, Form form, BlockPtr block)
    : domain_(block->domain), axes_(std::move(axes)), blank_(false) {
  fill(slot(form), std::move(block));
}

Store::Store(Store&& other) noexcept
    : domain_(other.domain_),
      axes_(std::move(other.axes_)),
      blocks_(std::move(other.blocks_)),
      filled_(other.filled_.load()),
      blank_(other.blank_) {}

Store& Store::operator=(Store&& other) noexcept {
  domain_ = other.domain_;
  axes_ = std::move(other.axes_);
  blocks_ = std::move(other.blocks_);
  filled_ = other.filled_.load();
  blank_ = other.blank_;
  spent_on_products_ = 0;
  searched_.reset();
  return *this;
}

Store Store::build(Dimensions size, std::span<const Key> rows, std::span<const Key> columns,
                   Elements values, const Binary& duplicate) {
  if (columns.empty()) return {values.domain, size};
  const Axes axes = axes_for(size, rows, columns);
  values = condensed(values, columns.size());
  if (size[by_row] == 1 && columns.size() == size[by_column] && counts_up(columns)) {
    return full(size, values);
  }
  Store built(axes, {Layout::grid},
              host::built(shape_of(axes), axes[by_row].find(rows), axes[by_column].find(columns),
                          values, duplicate));
  return built.is_full() ? full(size, built.rows().values) : std::move(built);
}

Store Store::full(Dimensions size, Elements values) {
  const Axes axes{Axis::direct(size[by_row]), Axis::direct(size[by_column])};
  const Layout layout = full_layout_for(shape_of(axes));
  if (layout != Layout::table && size[by_row] > 1) {
    return {axes, {Layout::grid}, host::full_grid(shape_of(axes), values)};
  }
  return {axes, {layout}, host::line_of(area_of(size), {0, 0, area_of(size), nullptr, values})};
}

Store Store::build(Domain domain, Dimensions size, const Tuples& tuples) {
  if (tuples.cells.empty()) return {domain, size};
  return build(size, tuples.keys[by_row], tuples.keys[by_column], narrowed(tuples.cells, domain));
}

Store Store::copy() const {
  Store other(domain_, axes_);
  other.blank_ = blank_;
  for (int b = 0; b < widened_slot; ++b) {
    if (has(b)) other.fill(b, blocks_[b]->copy());
  }
  return other;
}

Store Store::transposed() const {
  const Axes axes{axes_[by_column], axes_[by_row]};
  if (blank_) return {domain_, axes};
  const Form form{Layout::grid, !has(slot({Layout::grid})) && has(slot({Layout::grid, true}))};
  return {axes, form, view(form).transposed()};
}

Count Store::nvals() const {
  for (int b = 0; b < widened_slot; ++b) {
    if (has(b)) return blocks_[b]->nvals();
  }
  return 0;
}

bool Store::is_on_device() const {
  return !blank_ && (has(slot({Layout::lines, true})) || has(slot({Layout::grid, true})));
}

Layout Store::host_layout() const {
  if (has_table()) return Layout::table;
  const Layout usual = layout_for(shape());
  const Layout other = usual == Layout::lines ? Layout::grid : Layout::lines;
  if (has(slot({usual}))) return usual;
  return has(slot({other})) || has(slot({other, true})) ? other : usual;
}

const Block& Store::fill(int slot, BlockPtr block) const {
  blocks_[slot] = std::move(block);
  filled_.store(filled_.load(std::memory_order_relaxed) | 1 << slot, std::memory_order_release);
  return *blocks_[slot];
}

const Block& Store::made(Form form) const {
  const std::lock_guard lock(mutex_);
  return has(slot(form)) ? *blocks_[slot(form)] : fill(slot(form), converted(form));
}

const Block& Store::widened() const {
  const std::lock_guard lock(mutex_);
  if (has(widened_slot)) return *blocks_[widened_slot];
  return fill(widened_slot, host::cast(view({Layout::grid}), Layout::grid, domain_.widened()));
}

BlockPtr Store::converted(Form form) const {
  const Layout layout = form.layout;
  if (blank_) return engine(form).empty(domain_, shape());
  if (layout == Layout::table)
    return host::line_of(nvals(), {0, 0, nvals(), nullptr, rows().values});
  if (form.on_device) {
    ++transfers;
    BlockPtr block = to_device(*host::cast(view({layout}), layout, domain_.widened()), layout);
    block->domain = domain_;
    return block;
  }
  if (has(slot({layout, true}))) {
    ++transfers;
    return host::cast(*from_device(view({layout, true}), layout), layout, domain_);
  }
  if (layout == Layout::lines) return host::to_lines(view({Layout::grid}));
  return has_table() ? host::full_grid(shape(), rows().values)
                     : host::to_grid(view({Layout::lines}));
}

Block& Store::edit(Form form) {
  if (searched_.ready()) searched_.reset();
  const int kept = slot(form);
  if (filled_.load(std::memory_order_relaxed) != 1U << kept) {
    view(form);
    filled_ = 1U << kept;
    for (int b = 0; b <= widened_slot; ++b) {
      if (b != kept) blocks_[b].reset();
    }
  }
  blank_ = false;
  spent_on_products_.store(0, std::memory_order_relaxed);
  return *blocks_[kept];
}

MaybeCell Store::get(Key i, Key j) const {
  const Index row = axes_[by_row].find(i);
  const Index column = axes_[by_column].find(j);
  if (blank_ || row == no_index || column == no_index) return std::nullopt;
  if (searched_.ready()) return searched_->get(row, column);
  const Layout layout = host_layout();
  if (layout == Layout::grid && !host::lacks_rows(view({layout}))) {
    return searched_.get([this] { return rows(); }).get(row, column);
  }
  if (layout != Layout::table) return host::get(view({layout}), layout, row, column);
  return host::get(view({layout}), layout, 0, row * shape().columns + column);
}

host::Rows Store::rows() const {
  const Layout layout = has(slot({Layout::grid})) ? Layout::grid : host_layout();
  host::Rows all = host::rows_of(view({layout}), layout);
  all.nrows = shape().rows;
  return all;
}

Tuples Store::tuples() const {
  Tuples all;
  all.keys[by_row].reserve(nvals());
  all.keys[by_column].reserve(nvals());
  all.cells.reserve(nvals());
  for_each_run([&](const host::Run& run) {
    for (Count e = 0; e < run.count; ++e) {
      all.add(axes_[by_row].key(run.row), axes_[by_column].key(run.column(e)), run.values[e]);
    }
  });
  return all;
}

Array<Key> Store::used_keys(int dimension) const {
  const Axis& axis = axes_[dimension];
  Array<Key> keys;
  if (dimension == by_column && is_in_proportion(axis.extent())) {
    Array<std::uint8_t> is_used(axis.extent(), false);
    for_each_run([&](const host::Run& run) {
      for (Count e = 0; e < run.count; ++e) is_used[run.column(e)] = true;
    });
    for (Index j = 0; j < is_used.size(); ++j) {
      if (is_used[j]) keys.push_back(axis.key(j));
    }
    return keys;
  }
  for_each_run([&](const host::Run& run) {
    if (dimension == by_row) return keys.push_back(axis.key(run.row));
    for (Count e = 0; e < run.count; ++e) keys.push_back(axis.key(run.column(e)));
  });
  return keys;
}

Store Store::moved_to(const Axes& axes) const {
  if (blank_) return {domain_, axes};
  const Shape to = shape_of(axes);
  const auto walked = [&](int d) {
    return Count{axes_[d].extent()} + (axes[d].is_direct() ? 0 : axes[d].extent());
  };
  if (host_layout() != Layout::lines && is_in_proportion(walked(by_row) + walked(by_column))) {
    return {axes,
            {Layout::grid},
            host::renumbered(view({Layout::grid}), to, axes_[by_row].moves_to(axes[by_row]),
                             axes_[by_column].moves_to(axes[by_column]))};
  }
  Array<Index> rows;
  Array<Index> columns;
  Array<Cell> cells;
  const auto add = [&](Index i, Index j, Cell cell) {
    if (i == no_index || j == no_index) return;
    rows.push_back(i);
    columns.push_back(j);
    cells.push_back(cell);
  };
  for_each_run([&](const host::Run& run) {
    const Index i = axes[by_row].find(axes_[by_row].key(run.row));
    const Axis& old = axes_[by_column];
    if (!run.columns && old.is_direct() && to.columns < run.count) {
      // A full vector may be far longer than what is wanted of it.
      for (Index j = 0; j < to.columns; ++j) add(i, j, run.values[axes[by_column].key(j)]);
      return;
    }
    for (Count e = 0; e < run.count; ++e) {
      add(i, axes[by_column].find(old.key(run.column(e))), run.values[e]);
    }
  });
  if (cells.empty()) return {domain_, axes};
  return {axes, {Layout::grid}, host::built(to, rows, columns, narrowed(cells, domain_), {})};
}

Store Store::resized(Dimensions size) const {
  if (Axis::may_be_direct(std::max(size[by_row], size[by_column]), nvals())) {
    return moved_to({Axis::direct(size[by_row]), Axis::direct(size[by_column])});
  }
  Tuples kept;
  for_each_run([&](const host::Run& run) {
    const Key i = axes_[by_row].key(run.row);
    for (Count e = 0; i < size[by_row] && e < run.count; ++e) {
      const Key j = axes_[by_column].key(run.column(e));
      if (j >= size[by_column]) break;
      kept.add(i, j, run.values[e]);
    }
  });
  return build(domain_, size, kept);
}

Axis common_axis(Key size, std::initializer_list<Use> uses, std::span<const Key> more) {
  if (Axis::may_be_direct(size, more.size())) return Axis::direct(size);
  const auto matters = [](Use use) { return use.store && !use.store->is_blank(); };
  const auto axis_of = [](Use use) -> const Axis& { return use.store->axes()[use.dimension]; };

  const Use* largest = nullptr;
  for (const Use& use : uses) {
    if (!matters(use) || axis_of(use).size() != size) continue;
    if (axis_of(use).is_direct()) return axis_of(use);
    if (!largest || use.store->nvals() > largest->store->nvals()) largest = &use;
  }

  const Axis of_more = Axis::compact(size, more);
  Array<Key> keys(of_more.keys(), of_more.keys() + of_more.extent());
  const auto gather = [&](bool on_largest) {
    for (const Use use : uses) {
      if (!matters(use) || (largest && axis_of(use) == axis_of(*largest)) != on_largest) continue;
      keys = merged(keys, keys_of(covering(use)));
    }
  };
  gather(false);
  if (largest) {
    const Axis& axis = axis_of(*largest);
    const auto is_there = [&](Key key) { return axis.find(key) != no_index; };
    if (std::all_of(keys.begin(), keys.end(), is_there)) return axis;
  }
  gather(true);
  if (Axis::may_be_direct(size, keys.size())) return Axis::direct(size);
  return Axis::of_sorted(size, std::move(keys));
}

}  // namespace dioid::graphblas
