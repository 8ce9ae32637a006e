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

BlockPtr zeros_at(const Block& x, Layout layout, Domain domain) {
  Unary zero = casting(domain, domain);
  zero.op.code = Opcode::second;
  return engine({layout}).applied(zero, x, {});
}

/// The value of all entries of some lines, if they have the same.
MaybeCell only_value(const Block& lines) {
  if (const MaybeCell known = lines.uniform()) return known;
  Binary fold = casting(lines.domain, lines.domain).op;
  fold.code = Opcode::min;
  const MaybeCell least = host_lines().total(fold, lines);
  fold.code = Opcode::max;
  return least == host_lines().total(fold, lines) ? least : std::nullopt;
}

/// A left operand as cells.
BlockPtr widened(const Product& semiring, const Block& left, Layout layout) {
  if (semiring.multiply.ignores_first()) return zeros_at(left, layout, {});
  return host::cast(left, layout, left.domain.widened());
}

/// Multiplies whose right operand is the bits of a T.
template <class T>
struct SecondAs {
  static constexpr bool ignores_first = true;
  T operator()(auto /*x*/, auto bits) const { return std::bit_cast<T>(bits); }
};

template <class T>
struct TimesAs {
  T operator()(T x, auto bits) const { return x * std::bit_cast<T>(bits); }
};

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

template <class W, class T>
LineData<W> copied_as(const Vector<T>& u) {
  const SetPtr& set = data_of(u).shared_set();
  const detail::SlotValues<T> stored = data_of(u).along(*set);
  if (!stored.values.array)
    return LineData<W>::uniform(set, std::bit_cast<W>(stored.values.uniform));
  const Count count = stored.by_slot ? set->count() : set->size();
  auto bits = Buffer<T>::borrow({stored.values.array, count}).clone().template reinterpreted<W>();
  return stored.by_slot ? LineData<W>::packed(set, std::move(bits))
                        : LineData<W>::dense(set, std::move(bits));
}

/// A grid of reals times a table of them, as one.
template <class T, class W>
BlockPtr dense_product(const Block& left, Elements table, Index width) {
  const Csr<W> rows = entries_of(parts_of<Matrix<W>>(left)[0]);
  const Shape shape = rows.shape();
  auto values = Buffer<T>::borrow({reinterpret_cast<const T*>(rows.values().array), rows.nvals()});
  const Csr<T> A{rows.sparsity, detail::EntryValues<T, Cpu>::make(std::move(values)),
                 std::bit_cast<T>(rows.uniform)};
  Buffer<T> sums(Count{shape.rows} * width);
  using Terms = detail::MatrixTerms<T, op::Plus, op::Times>;
  Cpu::spmm(detail::DenseProduct<Terms, T, T, Cpu>{
      {}, A, static_cast<const T*>(table.array), width, sums.data()});
  const SetPtr all = Set::all(sums.size());
  return Parts<Vector<W>>::of(
      left.domain, Vector<W>(LineData<W>::dense(all, std::move(sums).template reinterpreted<W>())));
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
    if (semiring_.is_real_sum(right_)) {
      return domain_.spare_bits ? real_products<float, std::uint32_t>(left)
                                : real_products<double, Cell>(left);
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
    if (encoding.sum == Sum::least && domain_.width() == sizeof(std::uint32_t) &&
        !domain_.is_real() && !semiring_.takes_any && !terms.uniform()) {
      return least_words(terms);
    }
    const BlockPtr cells = host::cast(terms, Layout::lines, domain_.widened());
    // Booleans are seldom mixed, and then the first term settles a sum.
    const MaybeCell only = domain_.kind == Kind::boolean ? only_value(terms) : std::nullopt;
    return each<Cell>(*cells, [&](const auto& step, Vector<Cell> u) {
      if (const auto term = only ? *only : uniform_of(u); term && encoding.sum == Sum::least) {
        return with_value(step.template run<bool>(any_pair, u), *term);
      }
      if (semiring_.takes_any) return step.template run<Cell>(any_first, u);
      if (encoding.changes_terms()) u = step.mapped([&](Cell x) { return encoding.encode(x); }, u);
      return step.decoded(encoding.sum == Sum::least ? step.template run<Cell>(min_first, u)
                                                     : step.template run<Cell>(plus_first, u));
    });
  }

  /// `min` or `max` of 32-bit integers, as the least of unsigned ones.
  BlockPtr least_words(const Block& terms) const {
    using W = std::uint32_t;
    const W flip = (semiring_.add.code == Opcode::max ? ~W{0} : 0) ^ (W{domain_.is_signed()} << 31);
    const auto flipped = [flip](Vector<W> u) {
      if (flip)
        apply(
            u, [flip](W x) { return x ^ flip; }, u);
      return u;
    };
    return each<W>(terms, [&](const auto& step, const Vector<W>& u) {
      return flipped(step.template run<W>(min_first, flipped(u)));
    });
  }

  template <class T, class W>
  BlockPtr real_sums(const Block& terms) const {
    return each<W>(terms, [](const auto& step, const Vector<W>& u) {
      return copied_as<W>(step.template run<T>(plus_first, viewed_as<T>(u)));
    });
  }

  template <class T, class W>
  BlockPtr real_products(const Block& left) const {
    const Matrix<W>& right = parts_of<Matrix<W>>(right_)[0];
    if (semiring_.multiply.code == Opcode::second) {
      return each<W>(
          *zeros_at(left, Layout::lines, domain_), right, [](const auto& step, const Vector<W>& u) {
            return copied_as<W>(step.template run<T>(semiring(op::plus, SecondAs<T>{}), u));
          });
    }
    return each<W>(*host::cast(left, Layout::lines, domain_), right,
                   [](const auto& step, const Vector<W>& u) {
                     return copied_as<W>(
                         step.template run<T>(semiring(op::plus, TimesAs<T>{}), viewed_as<T>(u)));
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

bool Product::is_real_sum(const Block& right) const {
  return add.code == Opcode::plus && add.domain.is_real() && multiply.plain &&
         multiply.domain == add.domain && right.domain == add.domain &&
         (multiply.code == Opcode::times || multiply.code == Opcode::second);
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

BlockPtr host::table_product(const Block& left, Elements table, Index width) {
  return left.domain.spare_bits ? dense_product<float, std::uint32_t>(left, table, width)
                                : dense_product<double, Cell>(left, table, width);
}

BlockPtr host::rows_with_terms(const Block& left, Elements table, Index width) {
  const Structure rows = with_grid(left, [](const auto& A) { return entries_of(A).sparsity; });
  const Set& occupied = *rows->occupied_rows();
  if (occupied.known_full()) return nullptr;
  const Structure entries =
      detail::block_entries(occupied, *Set::all(width), detail::MatrixMask<Cpu>());
  const std::size_t bytes = width * table.domain.width();
  const Buffer<std::byte> kept(occupied.count() * bytes);
  const Buffer<Index> list = occupied.list_from_bits();
  Cpu::for_each(list.size(), [&](Count p) {
    std::memcpy(kept.data() + p * bytes, table.from(Count{list.data()[p]} * width).array, bytes);
  });
  return grid_of(entries, {table.domain, kept.data()});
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
