// Dioid's operations for types that are known at run time, behind an interface. The rest of the
// library thus compiles without the kernels, and without nvcc.
#pragma once

#include "functors.hpp"

#include <dioid/containers/sparsity.hpp>

#include <algorithm>
#include <atomic>
#include <memory>
#include <optional>
#include <span>

namespace dioid::graphblas {

using detail::Shape;

enum class Layout {
  /// A `Vector` for each row. A vector is one such line, and a few long ones are a batch of
  /// frontiers: they change in place, and multiply by push or pull.
  lines,
  /// One `Matrix`.
  grid,
  /// A full matrix on the host, as one line that has its rows one after another.
  table
};

struct Form {
  Layout layout;
  bool on_device = false;
};

/// Entries in one form. The host has their values at their own width, and the GPU as cells.
class Block {
 public:
  virtual ~Block() = default;
  virtual Count nvals() const = 0;
  /// The value of all entries, if they are known to be equal.
  virtual MaybeCell uniform() const = 0;
  /// The copy shares the storage until one of the two changes.
  virtual std::unique_ptr<Block> copy() const = 0;
  /// For a grid. It shares the storage too.
  virtual std::unique_ptr<Block> transposed() const = 0;

  Domain domain;
};

using BlockPtr = std::unique_ptr<Block>;

struct Mask {
  /// Null allows everything. Its values are not complex.
  const Block* block = nullptr;
  bool by_value = false;
  bool complement = false;
};

/// The semiring of a product.
struct Product {
  Binary add;
  Binary multiply;
  /// The monoid is ANY. `add` is one that will do in its place.
  bool takes_any;
  /// Each term is its inner position, whatever `multiply` says. Only for ANY, on the host's lines.
  bool takes_inner_index;
  /// The work that products have done so far on the right operand without its transpose.
  std::atomic<Count>* spent;
  bool verbose;

  /// Whether the monoid has kernels of its own, on the CPU and on the GPU.
  bool is_tuned() const;
  /// Whether it is `plus_times` or `plus_second` on the reals of the right operand.
  bool is_real_sum(const Block& right) const;
  /// Whether the host's kernels for a layout can take this right operand, or need it widened.
  bool takes(const Block& right, Layout layout) const;
};

/// The operations on one form. Each result lies within the mask.
class Engine {
 public:
  virtual BlockPtr empty(Domain domain, Shape shape) const = 0;
  virtual BlockPtr filled(Domain domain, Shape shape, Cell value, Mask mask) const = 0;
  virtual BlockPtr restricted(const Block& x, Mask mask) const = 0;
  virtual BlockPtr applied(const Unary& f, const Block& x, Mask mask) const = 0;
  virtual BlockPtr selected(const Unary& keep, const Block& x, Mask mask) const = 0;
  virtual BlockPtr multiplied(const Binary& op, const Block& x, const Block& y,
                              Mask mask) const = 0;
  virtual BlockPtr united(const Uniting& how, const Block& x, const Block& y, Mask mask) const = 0;
  /// The first cast of `add` is for each term, and its second changes nothing.
  virtual MaybeCell total(const Binary& add, const Block& x) const = 0;
  /// `right` is a grid on the same back end.
  virtual BlockPtr product(const Product& semiring, const Block& left, const Block& right,
                           Mask mask) const = 0;
  /// These apply mask and replace to a result that lies within the mask. For `write`, it has the
  /// output's domain. `how.left` changes nothing.
  virtual void write(Block& out, Mask mask, bool replace, const Block& result) const = 0;
  virtual void accumulate(Block& out, Mask mask, bool replace, const Uniting& how,
                          const Block& result) const = 0;

 protected:
  ~Engine() = default;
};

const Engine& host_lines();
const Engine& host_grid();
const Engine& device_engine(Layout layout);

/// Copies of a block. On the host's side its domain is widened.
BlockPtr to_device(const Block& x, Layout layout);
BlockPtr from_device(const Block& x, Layout layout);

/// Why there is no GPU to run on, or null if there is.
const char* why_no_device();

/// Returns once the GPU has done all that it was given, and throws if some of that failed.
void wait_for_device();

/// Hands the memory that the back end keeps for reuse back.
void release_device_memory();

inline const Engine& engine(Form form) {
  if (form.on_device) return device_engine(form.layout);
  return form.layout == Layout::grid ? host_grid() : host_lines();
}

// ---- What only the host does. Blocks are grids, unless a layout is given.

namespace host {

BlockPtr cast(const Block& x, Layout layout, Domain to);

/// The entries of one row, by ascending column.
struct Run {
  Index row;
  /// The entries of the rows before it.
  Count before;
  Count count;
  /// Null for 0, 1, 2 and so on.
  const Index* columns;
  Elements values;

  Index column(Count e) const { return columns ? columns[e] : e; }
};

/// A block's entries, row by row. It keeps its arrays alive.
struct Rows {
  std::shared_ptr<const void> owner;
  Index nrows = 0;
  Count nvals = 0;
  /// Without columns, the rows are full.
  detail::EntrySearch entries = {};
  Elements values = {};

  Count begin(Count row) const {
    return entries.rows.columns ? entries.begin(row) : row * (nvals / std::max<Index>(nrows, 1));
  }
  Run run(Index row, Count first, Count last) const {
    const Index* columns = entries.rows.columns;
    return {row, first, last - first, columns ? columns + first : nullptr, values.from(first)};
  }
  Run operator[](Index row) const { return run(row, begin(row), begin(Count{row} + 1)); }

  /// For rows that have columns.
  MaybeCell get(Index row, Index column) const {
    const Index* columns = entries.rows.columns;
    const Index* end = columns + entries.end(row);
    const Index* found = std::lower_bound(columns + entries.begin(row), end, column);
    return found < end && *found == column ? MaybeCell(values[found - columns]) : std::nullopt;
  }

  /// Visits the rows that have entries, of those from `first` to before `last`.
  template <class Visit>
  void for_each(Count first, Count last, Visit visit) const {
    const Index* row_of = entries.row_of;
    for (Count i = first, e = begin(first), end = begin(last); e < end; ++i) {
      const Count start = e;
      if (row_of) {
        for (i = row_of[e]; e < end && row_of[e] == i;) ++e;
      } else {
        e = begin(i + 1);
      }
      if (e > start) visit(run(i, start, e));
    }
  }
};

Rows rows_of(const Block& x, Layout layout);

/// Whether `rows_of` would first have to merge a grid's edits, or to transpose it.
bool lacks_rows(const Block& grid);

BlockPtr to_lines(const Block& grid);
BlockPtr to_grid(const Block& lines);

/// One line, with the entries at an ascending list of columns or, without one, at all.
BlockPtr line_of(Index size, const Run& entries);
/// One line, with the entries of a full array that `present` flags.
BlockPtr line_of(Index size, const std::int8_t* present, Elements values);
/// Values in the order of a structure's entries.
BlockPtr grid_of(detail::SparsityPtr<Cpu> entries, Elements values);
/// A value at each position, row by row.
BlockPtr full_grid(Shape shape, Elements values);

/// Entries in any order. `rows` is empty for a single row.
BlockPtr built(Shape shape, std::span<const Index> rows, std::span<const Index> columns,
               Elements values, const Binary& duplicate);

/// Each row and column goes where its ascending list says: nowhere for `no_index`. An empty list
/// leaves all in place.
BlockPtr renumbered(const Block& x, Shape shape, std::span<const Index> rows,
                    std::span<const Index> columns);

MaybeCell get(const Block& x, Layout layout, Index row, Index column);
/// For lines. Without a value, it deletes the entry.
void set(Block& x, Index row, Index column, MaybeCell value);

/// A change to one entry.
struct Change {
  enum Action : std::uint8_t { store, remove, accumulate };
  Action action;
  Cell value;

  MaybeCell applied_to(MaybeCell old, const Binary& accum) const {
    if (action == remove) return std::nullopt;
    return action == accumulate && old ? accum(*old, value) : value;
  }
};

/// Makes the changes in their order, or none if it throws.
void edit(Block& x, std::span<const Index> rows, std::span<const Index> columns,
          std::span<const Change> changes, const Binary& accum);

/// Rows or columns: those in a list or, without one, the first `count`.
struct Picks {
  const Index* list;
  Index count;
};

// In these, lines must be a single one, which `rows` picks.

BlockPtr extracted(const Block& x, Layout layout, Picks rows, Picks columns);
/// Assigns a block or, if that is null, a scalar.
void assign(Block& out, Layout layout, Mask mask, bool replace, const Block* source, Cell scalar,
            Picks rows, Picks columns);

/// The table of `plus_times` on reals, with zeros for the empty rows of `left`. The right operand
/// is the array of a table that has the same domain.
BlockPtr table_product(const Block& left, Elements table, Index width);
/// That product's values without those zeros, or null if there are none.
BlockPtr rows_with_terms(const Block& left, Elements table, Index width);

BlockPtr kronecker(const Binary& op, const Block& x, const Block& y);

}  // namespace host
}  // namespace dioid::graphblas
