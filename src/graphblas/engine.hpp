// Dioid's operations on cells, behind an interface. The rest of the library thus compiles without
// the kernels, and without nvcc.
#pragma once

#include "functors.hpp"

#include <dioid/containers/checks.hpp>

#include <atomic>
#include <functional>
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
  grid
};

struct Form {
  Layout layout;
  bool on_device = false;
};

/// Entries in one form.
class Block {
 public:
  virtual ~Block() = default;
  virtual Count nvals() const = 0;
  /// The value of all entries, if they are known to be equal.
  virtual std::optional<Cell> uniform() const = 0;
  /// The copy shares the storage until one of the two changes.
  virtual std::unique_ptr<Block> copy() const = 0;
  /// For a grid. It shares the storage too.
  virtual std::unique_ptr<Block> transposed() const = 0;
  virtual std::unique_ptr<Block> to_host() const = 0;
};

using BlockPtr = std::unique_ptr<Block>;

struct Mask {
  /// Null allows everything.
  const Block* block = nullptr;
  bool by_value = false;
  bool is_real = false;
  bool complement = false;
};

/// The semiring of a product.
struct Product {
  Binary add;
  Binary multiply;
  /// The work that products have done so far on the right operand without its transpose.
  std::atomic<Count>* spent;
  bool verbose;

  /// Whether the monoid has kernels of its own, on the CPU and on the GPU.
  bool is_tuned() const;
};

/// The operations on one form. Each result lies within the mask.
class Engine {
 public:
  virtual BlockPtr empty(Shape shape) const = 0;
  virtual BlockPtr from_host(const Block& x) const = 0;
  virtual BlockPtr filled(Shape shape, Cell value, Mask mask) const = 0;
  virtual BlockPtr restricted(const Block& x, Mask mask) const = 0;
  virtual BlockPtr applied(const Unary& f, const Block& x, Mask mask) const = 0;
  virtual BlockPtr selected(const Unary& keep, const Block& x, Mask mask) const = 0;
  virtual BlockPtr multiplied(const Binary& op, const Block& x, const Block& y,
                              Mask mask) const = 0;
  virtual BlockPtr added(const Binary& op, const Block& x, const Block& y, Mask mask) const = 0;
  virtual std::optional<Cell> total(const Binary& add, const Block& x) const = 0;
  /// `right` is a grid on the same back end.
  virtual BlockPtr product(const Product& semiring, const Block& left, const Block& right,
                           Mask mask) const = 0;
  /// Applies mask, replace and the accumulator, which may be null.
  virtual void write(Block& out, Mask mask, bool replace, const Binary* accum,
                     const Block& result) const = 0;

 protected:
  ~Engine() = default;
};

const Engine& host_lines();
const Engine& host_grid();
const Engine& device_engine(Layout layout);

/// Why there is no GPU to run on, or null if there is.
const char* why_no_device();

/// Returns once the GPU has done all that it was given, and throws if some of that failed.
void wait_for_device();

/// Hands the memory that the back end keeps for reuse back.
void release_device_memory();

inline const Engine& engine(Form form) {
  if (form.on_device) return device_engine(form.layout);
  return form.layout == Layout::lines ? host_lines() : host_grid();
}

// ---- What only the host does. Blocks are grids, unless a layout is given.

namespace host {

/// The entries of one row, by ascending column.
struct Run {
  Index row;
  Count count;
  /// Null for 0, 1, 2 and so on.
  const Index* columns;
  /// Null if all are `uniform`.
  const Cell* cells;
  Cell uniform;

  Index column(Count e) const { return columns ? columns[e] : e; }
  Cell cell(Count e) const { return cells ? cells[e] : uniform; }
};

void for_each_run(const Block& x, Layout layout, const std::function<void(const Run&)>& visit);

BlockPtr to_lines(const Block& grid);
BlockPtr to_grid(const Block& lines, Shape shape);

/// One full line.
BlockPtr dense_line(std::span<const Cell> cells);

/// Entries in any order. A single cell stands for all.
BlockPtr built(Shape shape, std::span<const Index> rows, std::span<const Index> columns,
               std::span<const Cell> cells, const Binary& duplicate);

/// Each row and column goes where its ascending list says: nowhere for `no_index`. An empty list
/// leaves all in place.
BlockPtr renumbered(const Block& x, Shape shape, std::span<const Index> rows,
                    std::span<const Index> columns);

std::optional<Cell> get(const Block& x, Layout layout, Index row, Index column);
/// Without a value, it deletes the entry.
void set(Block& x, Layout layout, Index row, Index column, std::optional<Cell> value);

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

BlockPtr kronecker(const Binary& op, const Block& x, const Block& y);

}  // namespace host
}  // namespace dioid::graphblas
