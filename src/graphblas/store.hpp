#pragma once

#include "axis.hpp"
#include "engine.hpp"

#include <initializer_list>

namespace dioid::graphblas {

/// Entries with their indices, row by row if they come from a store.
struct Tuples {
  std::array<Array<Key>, 2> keys;
  Array<Cell> cells;

  void add(Key i, Key j, Cell cell) {
    keys[by_row].push_back(i);
    keys[by_column].push_back(j);
    cells.push_back(cell);
  }
};

/// The entries of a matrix. A vector is a matrix of one row, and a scalar has one column too. Each
/// form is made when first asked for and kept until the entries change, so an operand that stays
/// the same is converted, or sent to the GPU, only once. Const use from several threads is safe.
class Store {
 public:
  /// These two have no entries, and take no memory for their dimensions.
  Store(Domain domain, Dimensions size);
  Store(Domain domain, Axes axes) : domain_(domain), axes_(std::move(axes)) {}

  Store(Axes axes, Form form, BlockPtr block);

  Store(Store&& other) noexcept;
  Store& operator=(Store&& other) noexcept;
  ~Store() = default;

  /// Entries in any order, whose indices lie within `size`. `rows` is empty for a single row.
  static Store build(Dimensions size, std::span<const Key> rows, std::span<const Key> columns,
                     Elements values, const Binary& duplicate = {});
  static Store build(Domain domain, Dimensions size, const Tuples& tuples);
  /// A value at each position, row by row.
  static Store full(Dimensions size, Elements values);

  /// It shares the memory until one of the two changes.
  Store copy() const;
  Store transposed() const;

  Domain domain() const { return domain_; }
  const Axes& axes() const { return axes_; }
  Shape shape() const { return shape_of(axes_); }
  Dimensions size() const { return {axes_[by_row].size(), axes_[by_column].size()}; }
  Count nvals() const;
  /// It has had no entries yet, so that any axes suit it.
  bool is_blank() const { return blank_; }
  bool is_on_device() const;
  bool is_full() const { return nvals() == area_of(size()); }
  bool has_table() const { return has(slot({Layout::table})); }

  const Block& view(Form form) const { return has(slot(form)) ? *blocks_[slot(form)] : made(form); }
  /// The grid on the host, with cells for values.
  const Block& widened() const;
  /// The other forms are dropped.
  Block& edit(Form form);
  /// A layout that is at hand, or is the usual one for this shape.
  Layout host_layout() const;

  MaybeCell get(Key i, Key j) const;
  host::Rows rows() const;
  /// Visits the rows that have entries.
  template <class Visit>
  void for_each_run(Visit visit) const {
    if (blank_) return;
    const host::Rows all = rows();
    all.for_each(0, all.nrows, visit);
  }
  Tuples tuples() const;
  /// The indices of the entries in one dimension, in any order and perhaps repeated.
  Array<Key> used_keys(int dimension) const;

  /// The same entries on other axes, without those whose indices have no position there.
  Store moved_to(const Axes& axes) const;
  /// The entries that lie within other dimensions.
  Store resized(Dimensions size) const;

  std::atomic<Count>& spent_on_products() const { return spent_on_products_; }

 private:
  static constexpr int widened_slot = 5;
  static int slot(Form form) { return static_cast<int>(form.layout) + 3 * form.on_device; }
  bool has(int slot) const { return filled_.load(std::memory_order_acquire) >> slot & 1; }
  const Block& fill(int slot, BlockPtr block) const;

  /// Whether a pass over so many positions costs no more than a search for each entry.
  bool is_in_proportion(Count positions) const { return positions / 32 < nvals(); }
  const Block& made(Form form) const;
  BlockPtr converted(Form form) const;

  Domain domain_;
  Axes axes_;
  mutable std::array<BlockPtr, widened_slot + 1> blocks_;
  /// A bit for each block that exists, so that readers need no lock.
  mutable std::atomic<unsigned> filled_ = 0;
  /// The grid's arrays, once single entries have been looked up there.
  detail::Cached<host::Rows> searched_;
  bool blank_ = true;
  mutable std::recursive_mutex mutex_;
  mutable std::atomic<Count> spent_on_products_ = 0;
};

/// The layout in which operations on this shape run.
inline Layout layout_for(Shape shape) {
  const bool is_batch = shape.rows > 0 && shape.rows <= 64 && shape.columns >= 16 * shape.rows;
  return shape.rows == 1 || is_batch ? Layout::lines : Layout::grid;
}

/// The layout for a full matrix of this shape.
inline Layout full_layout_for(Shape shape) {
  const bool fits = Count{shape.rows} * shape.columns - 1 < no_index - 1;
  return fits && layout_for(shape) == Layout::grid ? Layout::table : layout_for(shape);
}

/// Copies between the host and the device so far.
Count device_transfers();

/// One dimension of a store, or of none.
struct Use {
  const Store* store;
  int dimension;
};

/// An axis that has the indices of some stores, and `more`. If it can, it is the axis of one that
/// is costly to move.
Axis common_axis(Key size, std::initializer_list<Use> uses, std::span<const Key> more = {});

}  // namespace dioid::graphblas
