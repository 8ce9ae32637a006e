#include "store.hpp"

namespace dioid::graphblas {
namespace {

std::atomic<Count> transfers = 0;

constexpr Form all_forms[] = {
    {Layout::lines, false}, {Layout::grid, false}, {Layout::lines, true}, {Layout::grid, true}};

bool counts_up(std::span<const Key> keys) {
  for (Count e = 0; e < keys.size(); ++e) {
    if (keys[e] != e) return false;
  }
  return true;
}

/// One cell, if they are all equal.
std::span<const Cell> condensed(std::span<const Cell> cells) {
  const bool equal =
      std::adjacent_find(cells.begin(), cells.end(), std::not_equal_to{}) == cells.end();
  return equal ? cells.first(1) : cells;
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

}  // namespace

Layout layout_for(Shape shape) {
  const bool is_batch = shape.rows > 0 && shape.rows <= 64 && shape.columns >= 16 * shape.rows;
  return shape.rows == 1 || is_batch ? Layout::lines : Layout::grid;
}

Count device_transfers() { return transfers; }

Store::Store(Dimensions size)
    : axes_{Axis::holding(size[by_row], {}), Axis::holding(size[by_column], {})} {}

Store::Store(Axes axes, Form form, BlockPtr block) : axes_(std::move(axes)), blank_(false) {
  blocks_[slot(form)] = std::move(block);
}

Store::Store(Store&& other) noexcept
    : axes_(std::move(other.axes_)), blocks_(std::move(other.blocks_)), blank_(other.blank_) {}

Store& Store::operator=(Store&& other) noexcept {
  axes_ = std::move(other.axes_);
  blocks_ = std::move(other.blocks_);
  blank_ = other.blank_;
  spent_on_products_ = 0;
  return *this;
}

Store Store::build(Dimensions size, std::span<const Key> rows, std::span<const Key> columns,
                   std::span<const Cell> cells, const Binary& duplicate) {
  if (columns.empty()) return Store(size);
  const Axes axes = axes_for(size, rows, columns);
  cells = condensed(cells);
  if (size[by_row] == 1 && cells.size() == size[by_column] && cells.size() == columns.size() &&
      counts_up(columns)) {
    return {axes, {Layout::lines}, host::dense_line(cells)};
  }
  return {axes,
          {Layout::grid},
          host::built(shape_of(axes), axes[by_row].find(rows), axes[by_column].find(columns), cells,
                      duplicate)};
}

Store Store::build(Dimensions size, const Tuples& tuples) {
  return build(size, tuples.keys[by_row], tuples.keys[by_column], tuples.cells);
}

Store Store::copy() const {
  const std::lock_guard lock(mutex_);
  Store other(axes_);
  other.blank_ = blank_;
  for (std::size_t b = 0; b < blocks_.size(); ++b) {
    if (blocks_[b]) other.blocks_[b] = blocks_[b]->copy();
  }
  return other;
}

const Block* Store::any_block() const {
  const std::lock_guard lock(mutex_);
  for (const BlockPtr& block : blocks_) {
    if (block) return block.get();
  }
  return nullptr;
}

Count Store::nvals() const {
  const Block* block = any_block();
  return block ? block->nvals() : 0;
}

bool Store::is_on_device() const {
  const std::lock_guard lock(mutex_);
  return !blank_ && (blocks_[slot({Layout::lines, true})] || blocks_[slot({Layout::grid, true})]);
}

Layout Store::host_layout() const {
  const Layout usual = layout_for(shape());
  const std::lock_guard lock(mutex_);
  if (blocks_[slot({usual})]) return usual;
  for (const Form form : all_forms) {
    if (blocks_[slot(form)]) return form.layout;
  }
  return usual;
}

const Block& Store::view(Form form) const {
  const std::lock_guard lock(mutex_);
  return locked_view(form);
}

const Block& Store::locked_view(Form form) const {
  BlockPtr& block = blocks_[slot(form)];
  if (!block) block = converted(form);
  return *block;
}

BlockPtr Store::converted(Form form) const {
  if (blank_) return engine(form).empty(shape());
  if (form.on_device) {
    ++transfers;
    return engine(form).from_host(locked_view({form.layout}));
  }
  if (const BlockPtr& on_device = blocks_[slot({form.layout, true})]) {
    ++transfers;
    return on_device->to_host();
  }
  return form.layout == Layout::lines ? host::to_lines(locked_view({Layout::grid}))
                                      : host::to_grid(locked_view({Layout::lines}), shape());
}

Block& Store::edit(Form form) {
  locked_view(form);
  for (const Form other : all_forms) {
    if (slot(other) != slot(form)) blocks_[slot(other)].reset();
  }
  blank_ = false;
  spent_on_products_ = 0;
  return *blocks_[slot(form)];
}

std::optional<Cell> Store::get(Key i, Key j) const {
  const Index row = axes_[by_row].find(i);
  const Index column = axes_[by_column].find(j);
  if (blank_ || row == no_index || column == no_index) return std::nullopt;
  const Layout layout = host_layout();
  return host::get(view({layout}), layout, row, column);
}

void Store::for_each_run(const std::function<void(const host::Run&)>& visit) const {
  if (blank_) return;
  const Layout layout = host_layout();
  host::for_each_run(view({layout}), layout, visit);
}

Tuples Store::tuples() const {
  Tuples all;
  all.keys[by_row].reserve(nvals());
  all.keys[by_column].reserve(nvals());
  all.cells.reserve(nvals());
  for_each_run([&](const host::Run& run) {
    for (Count e = 0; e < run.count; ++e) {
      all.add(axes_[by_row].key(run.row), axes_[by_column].key(run.column(e)), run.cell(e));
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
  const Shape to = shape_of(axes);
  const auto walked = [&](int d) {
    return Count{axes_[d].extent()} + (axes[d].is_direct() ? 0 : axes[d].extent());
  };
  if (host_layout() == Layout::grid && is_in_proportion(walked(by_row) + walked(by_column))) {
    return {axes,
            {Layout::grid},
            host::renumbered(view({Layout::grid}), to, axes_[by_row].positions_on(axes[by_row]),
                             axes_[by_column].positions_on(axes[by_column]))};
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
      for (Index j = 0; j < to.columns; ++j) add(i, j, run.cell(axes[by_column].key(j)));
      return;
    }
    for (Count e = 0; e < run.count; ++e) {
      add(i, axes[by_column].find(old.key(run.column(e))), run.cell(e));
    }
  });
  if (cells.empty()) return Store(axes);
  return {axes, {Layout::grid}, host::built(to, rows, columns, condensed(cells), {})};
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
      kept.add(i, j, run.cell(e));
    }
  });
  return build(size, kept);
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

  Array<Key> keys(more.begin(), more.end());
  const auto gather = [&](bool on_largest) {
    for (const Use use : uses) {
      if (!matters(use) || (largest && axis_of(use) == axis_of(*largest)) != on_largest) continue;
      const Array<Key> used = use.store->used_keys(use.dimension);
      keys.insert(keys.end(), used.begin(), used.end());
    }
  };
  gather(false);
  if (largest) {
    const Axis& axis = axis_of(*largest);
    const auto is_there = [&](Key key) { return axis.find(key) != no_index; };
    if (std::all_of(keys.begin(), keys.end(), is_there)) return axis;
  }
  gather(true);
  return Axis::holding(size, keys);
}

}  // namespace dioid::graphblas
