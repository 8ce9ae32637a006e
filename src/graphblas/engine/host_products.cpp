#include "host.hpp"
#include "products.hpp"

#include <bit>
#include <cinttypes>
#include <cstdio>

namespace dioid::graphblas {
namespace {

using LineMask = detail::VectorMask<Cpu>;

bool reads_right(const Product& semiring, const Block& right) {
  return !semiring.multiply.ignores_second() && !right.uniform();
}

/// A right operand that has cells, or whose array of values is not read.
Matrix<Cell> cells_of(const Product& semiring, const Block& right) {
  if (reads_right(semiring, right)) return parts_of<Matrix<Cell>>(right)[0];
  return with_grid(right,
                   [&](const auto& A) { return with_value(A, right.uniform().value_or(0)); });
}

/// A left operand as cells.
BlockPtr widened(const Product& semiring, const Block& left, Layout layout) {
  if (!semiring.multiply.ignores_first()) return host::cast(left, layout, left.domain.widened());
  Unary zero = casting({}, {});
  zero.op.code = Opcode::second;
  return engine({layout}).applied(zero, left, {});
}

template <class Step, class C>
C under_any_monoid(const Product& semiring, const Step& step, const C& left) {
  const auto general =
      dioid::semiring(OpaqueOperator{semiring.add}, OpaqueOperator{semiring.multiply});
  return step.mapped(DecodeOpaque{}, step.template run<Opaque>(general, left));
}

/// The same bits as another type. It borrows the array.
template <class T, class W>
Vector<T> viewed_as(const Vector<W>& u) {
  const SetPtr& set = data_of(u).shared_set();
  const detail::SlotValues<W> stored = data_of(u).along(*set);
  const auto* array = reinterpret_cast<const T*>(stored.values.array);
  if (!array) return with_value(u, std::bit_cast<T>(stored.values.uniform));
  return Vector<T>(stored.by_slot
                       ? LineData<T>::packed(set, Buffer<T>::borrow({array, set->count()}))
                       : LineData<T>::dense(set, Buffer<T>::borrow({array, set->size()})));
}

/// The products of a block's lines.
class LineProducts {
 public:
  LineProducts(const Product& semiring, const Block& right, Mask mask)
      : semiring_(semiring), right_(right), mask_(mask), domain_(semiring.add.domain) {}

  BlockPtr of(const Block& left) const {
    if (semiring_.takes_inner_index) return inner_indices(left);
    const bool is_tuned = semiring_.is_tuned();
    if (is_tuned && !reads_right(semiring_, right_)) {
      // The terms are made once for each of the vector's entries, and not once for each edge.
      const Unary term{semiring_.multiply, right_.uniform().value_or(0)};
      return sums_of(*host_lines().applied(term, left, {}));
    }
    const BlockPtr cells = widened(semiring_, left, Layout::lines);
    if (is_tuned && right_.domain.width() == sizeof(std::uint32_t)) {
      return each<Cell>(*cells, parts_of<Matrix<std::uint32_t>>(right_)[0],
                        [](const auto& step, const Vector<Cell>& u) { return step.of(u); });
    }
    return each<Cell>(*cells, [&](const auto& step, const Vector<Cell>& u) {
      return is_tuned ? step.of(u) : under_any_monoid(semiring_, step, u);
    });
  }

 private:
  BlockPtr inner_indices(const Block& left) const {
    return each<Cell>(*widened(semiring_, left, Layout::lines),
                      [](const auto& step, const Vector<Cell>& u) {
                        return step.template run<Cell>(any_index, u);
                      });
  }

  BlockPtr sums_of(const Block& terms) const {
    const Encoding encoding(semiring_.add);
    if (encoding.sum == Sum::real) {
      return domain_.spare_bits ? real_sums<float, std::uint32_t>(terms)
                                : real_sums<double, Cell>(terms);
    }
    const BlockPtr cells = host::cast(terms, Layout::lines, domain_.widened());
    return each<Cell>(*cells, [&](const auto& step, Vector<Cell> u) {
      if (const auto term = uniform_of(u); term && encoding.sum == Sum::least) {
        return with_value(step.template run<bool>(any_pair, u), *term);
      }
      if (semiring_.takes_any) return step.template run<Cell>(any_first, u);
      if (encoding.changes_terms()) u = step.mapped([&](Cell x) { return encoding.encode(x); }, u);
      return step.decoded(encoding.sum == Sum::least ? step.template run<Cell>(min_first, u)
                                                     : step.template run<Cell>(plus_first, u));
    });
  }

  template <class T, class W>
  BlockPtr real_sums(const Block& terms) const {
    return each<W>(terms, [](const auto& step, const Vector<W>& u) {
      const Vector<T> sums = step.template run<T>(plus_first, viewed_as<T>(u));
      const Vector<W> bits = viewed_as<W>(sums);
      return LineData<W>::generate(data_of(bits).shared_set(),
                                   data_of(bits).along(data_of(bits).set()));
    });
  }

  template <class W, class F>
  BlockPtr each(const Block& left, F multiply) const {
    return each<W>(left, cells_of(semiring_, right_), multiply);
  }

  /// W holds the values of the lines, and those that `multiply` gives.
  template <class W, class R, class F>
  BlockPtr each(const Block& left, const Matrix<R>& right, F multiply) const {
    const auto& lines = parts_of<Vector<W>>(left);
    const Domain domain = sizeof(W) == sizeof(Cell) ? domain_.widened() : domain_;
    const BlockPtr sums = Parts<Vector<W>>::make(domain, lines.size(), [&](Index p) {
      Vector<bool> copy;
      return multiply(Multiplication(semiring_, right, mask_for(p, copy), right_.domain), lines[p]);
    });
    return host::cast(*sums, Layout::lines, domain_);
  }

  /// A mask keeps the bitmap that a product makes for it. Programs hold on to thousands of sparse
  /// masks, one for each level of a search, so the product gets a copy to work on.
  LineMask mask_for(Index line, Vector<bool>& copy) const {
    LineMask allowed = line_mask<Cpu>(mask_, line);
    const detail::Filter<Cpu> filter = allowed.structure();
    if (mask_.by_value || !filter.is_sparse() || filter.set->has_bits()) return allowed;
    const detail::Slots slots = filter.set->slots();
    copy = Vector<bool>(LineData<bool>::uniform(
        Set::of_list(filter.set->size(), Buffer<Index>::upload({slots.list, slots.count})), true));
    return LineMask(structure(copy));
  }

  const Product& semiring_;
  const Block& right_;
  Mask mask_;
  Domain domain_;
};

}  // namespace

bool Product::takes(const Block& right, Layout layout) const {
  const std::size_t width = right.domain.width();
  return width == sizeof(Cell) || !reads_right(*this, right) ||
         (width == sizeof(std::uint32_t) && layout == Layout::lines && is_tuned());
}

bool Product::is_tuned() const { return Encoding(add).sum != Sum::general; }

Settings product_settings(Direction direction, bool verbose) {
  Settings chosen = settings();
  chosen.direction = direction;
  if (!verbose) return chosen;
  chosen.observer = [](const Step& step) {
    std::printf("%s: %s from %" PRIu64 " entries over %" PRIu64 " edges, %.3g s\n",
                std::string(step.operation).c_str(), std::string(to_string(step.direction)).c_str(),
                step.frontier, step.edges, step.seconds);
  };
  return chosen;
}

BlockPtr host_line_products(const Product& semiring, const Block& left, const Block& right,
                            Mask mask) {
  return LineProducts(semiring, right, mask).of(left);
}

BlockPtr host_grid_product(const Product& semiring, const Block& left, const Block& right,
                           Mask mask) {
  const Matrix<Cell> A = parts_of<Matrix<Cell>>(*widened(semiring, left, Layout::grid))[0];
  const Matrix<Cell> B = cells_of(semiring, right);
  const Multiplication step(semiring, B, grid_mask<Cpu>(mask));
  const Domain domain = semiring.add.domain;
  const Matrix<Cell> sums = semiring.is_tuned() ? step.of(A) : under_any_monoid(semiring, step, A);
  return host::cast(*as_block(domain.widened(), sums), Layout::grid, domain);
}

}  // namespace dioid::graphblas
