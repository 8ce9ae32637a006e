// Products of a distributed vector and a matrix (Buluç and Madduri, "Parallel breadth-first search
// on distributed memory systems", 2011). The input goes to the blocks along one direction of the
// grid, each block runs the local product, and the partial sums go to their owners along the other.
#pragma once

#include <dioid/distributed/matrix_ops.hpp>

namespace dioid {
namespace detail {

/// A multiply that takes indices gets the global ones.
template <Side side, class Multiply>
struct MultiplyAtGlobalIndices {
  static constexpr bool ignores_first = IgnoresFirst<Multiply>;
  static constexpr bool ignores_second = IgnoresSecond<Multiply>;
  Multiply multiply;
  GlobalIndices inputs;
  GlobalIndices outputs;

  template <class X, class Y>
  DIOID_FUNCTION auto operator()(const X& x, const Y& y, Index i, Index k, Index j) const {
    if constexpr (std::is_same_v<Multiply, op::InnerIndex>) {
      return inputs(k);
    } else if constexpr (side == Side::left) {
      return multiply(x, y, Count{0}, inputs(k), outputs(j));
    } else {
      return multiply(x, y, outputs(i), inputs(k), Count{0});
    }
  }
};

/// The lengths of a matrix's rows: a full vector.
template <class T, class B>
Vector<Index, Distributed<B>> row_lengths(const MatrixParts<T, B>& A) {
  auto& known = A.counts->lengths[A.is_turned];
  if (!known) {
    Vector<Index, B> partial(A.block.nrows());
    if (const MatrixData<T, B>& stored = Access::data(A.block); stored.flipped) {
      mxv(partial, plus_pair, A.block.pattern(), Vector<bool, B>(A.block.ncols(), true));
    } else {
      partial = row_lengths(*stored.csr.sparsity);
    }
    Vector<Index, B> lengths(A.rows->dimension().owners.local_size(), 0);
    merge(Access::data(lengths), op::plus, A.rows->collect(op::plus, Access::data(partial)));
    known = lengths;
    reduce(A.counts->own_entries[A.is_turned], op::plus, lengths);
  }
  return {A.rows->dimension(), *known};
}

/// A product's input over all the ranks, from which each makes the same choices.
struct FrontierSize {
  Count vertices = 0;
  double edges = 0;
};

/// `A` has a row for each entry of `u`. A known count saves a collective, but only hints at edges.
template <class U, class T, class B>
FrontierSize measure(const Vector<U, Distributed<B>>& u, const Matrix<T, Distributed<B>>& A) {
  std::optional<Count>& count = Inside::known_nvals(u);
  const double mean = static_cast<double>(A.nvals()) / std::max<Count>(A.nrows(), 1);
  if (count) return {*count, *count * mean};
  const Vector<bool, B> entries(Access::data(u.local()).pattern());
  Count edges = 0;
  if (const MatrixParts<T, B>& parts = Inside::parts(A); parts.grid().size() > 1) {
    const Vector<Index, B> lengths = row_lengths(parts).local();
    if (entries.nvals() == entries.size()) {
      edges = parts.counts->own_entries[parts.is_turned];
    } else {
      reduce(edges, op::plus, zip(op::second, entries, lengths));
    }
  }
  const auto both = [](FrontierSize a, FrontierSize b) {
    return FrontierSize{a.vertices + b.vertices, a.edges + b.edges};
  };
  const FrontierSize size = over_ranks(
      *dimension_of(u).grid, FrontierSize{entries.nvals(), static_cast<double>(edges)}, both);
  count = size.vertices;
  return size;
}

/// A symmetric matrix is as good as its transpose, so its blocks can push or pull as they are
/// stored. Others choose for themselves.
template <Side side, class Add, class T, class B>
Direction orient(MatrixParts<T, B>& A, double share_of_edges, bool is_masked) {
  Direction direction = settings().direction;
  if (!A.is_symmetric || A.grid().size() == 1) return direction;
  if (direction == Direction::automatic) {
    const double least = !is_masked ? 1.0 / 3 : IsAny<Add> ? 1.0 / 24 : 1.0 / 6;
    direction = share_of_edges > least ? Direction::pull : Direction::push;
  }
  const bool pulls_as_stored = (side == Side::right) != A.is_turned;
  if (pulls_as_stored != (direction == Direction::pull)) A = A.turned();
  return direction;
}

/// This rank's part of a product for an output of type W, within `mask`, which is its own part too.
template <Side side, class W, class Add, class Multiply, class U, class T, class B>
auto spread_product(const char* operation, const Dimension& output, VectorMask<B>& mask,
                    bool is_masked, Semiring<Add, Multiply> semiring,
                    const Vector<U, Distributed<B>>& u, const Matrix<T, Distributed<B>>& matrix,
                    FrontierSize size) {
  constexpr bool left = side == Side::left;
  MatrixParts<T, B> A = Inside::parts(matrix);
  (left ? A.rows : A.columns)->dimension().check(operation, "the input vector", dimension_of(u));
  (left ? A.columns : A.rows)->dimension().check(operation, "the output", output);

  Settings chosen = settings();
  chosen.direction = orient<side, Add>(A, size.edges / (matrix.nvals() + 1.0), is_masked);
  const Margin<B>& inputs = left ? *A.rows : *A.columns;
  const Margin<B>& outputs = left ? *A.columns : *A.rows;

  // For a few edges, it costs less to send some sums in vain than to send the mask.
  const bool sends_mask =
      is_masked && (outputs.group().size == 1 || chosen.direction == Direction::pull ||
                    size.edges > static_cast<double>(output.size()) / 8);
  Vector<bool, B> named(outputs.size());
  VectorMask<B> block_mask;
  if (sends_mask) {
    const Filter<B> filter = mask.filter();
    Access::data(named) =
        outputs.spread(VectorData<bool, B>::uniform(filter.set->shared_from_this(), true));
    block_mask = VectorMask<B>(Mask<Vector<bool, B>, false>{named, filter.complement});
  }

  constexpr bool is_read = left ? !IgnoresFirst<Multiply> : !IgnoresSecond<Multiply>;
  const Vector x(inputs.spread(values_if<is_read>(Access::data(u.local()))));
  const auto multiply_block = [&](auto local_semiring) {
    const ScopedSettings scope(chosen);
    return multiply(
        operation,
        vector_step<side, W>(operation, outputs.size(), local_semiring, x, as_subset(A.block)),
        block_mask);
  };
  const auto partial = [&] {
    if constexpr (std::invocable<const Multiply&, std::conditional_t<left, U, T>,
                                 std::conditional_t<left, T, U>>) {
      return multiply_block(semiring);
    } else {
      return multiply_block(dioid::semiring(
          semiring.add,
          MultiplyAtGlobalIndices<side, Multiply>{semiring.multiply, inputs.ids(), outputs.ids()}));
    }
  }();
  const auto sums = outputs.collect(semiring.add, partial);
  return sends_mask ? sums : mask.restrict(sums);
}

template <Side side, class Out, class Accum, class S, class U, class T, class B>
void write_product(const char* operation, Out& out, Accum accum, S semiring,
                   const Vector<U, Distributed<B>>& u, const Matrix<T, Distributed<B>>& A) {
  constexpr bool is_masked = !is_spread_vector<Out>;
  // The output may be the input, whose count is forgotten once it is written to.
  const FrontierSize size = measure(u, side == Side::left ? A : transpose(A));
  auto&& own = local_output(operation, out);
  auto w = target(operation, own);
  write(w, accum,
        spread_product<side, OutputValue<Out&>>(operation, dimension_of(out), w.mask, is_masked,
                                                semiring, u, A, size));
}

/// Adds u A into `w`, and returns the entries that moved.
template <class W, class B, class Add, class Multiply, class U, class T>
Vector<W, Distributed<B>> relaxed(Vector<W, Distributed<B>>& w, Semiring<Add, Multiply> semiring,
                                  const Vector<U, Distributed<B>>& u,
                                  const Matrix<T, Distributed<B>>& A, FrontierSize size) {
  const auto terms = [&] {
    VectorMask<B> open = IsAny<Add> ? VectorMask<B>(!structure(w.local())) : VectorMask<B>();
    return spread_product<Side::left, W>("relax", dimension_of(w), open, IsAny<Add>, semiring, u, A,
                                         size);
  }();
  return {dimension_of(w),
          Vector<W, B>(merge_moved(Access::data(Inside::local(w)), semiring.add, terms))};
}

/// `note(moved, round)` is called for each round's entries.
template <class W, class B, class Add, class Multiply, class T, class V, class Note>
bool relax_rounds(Vector<W, Distributed<B>>& w, Semiring<Add, Multiply> semiring,
                  const Matrix<T, Distributed<B>>& A, const BasicRoundLimits<V>& limits,
                  const Note& note) {
  static_assert(Selects<Add>, "dioid: relax_until_stable needs a monoid that chooses a term");
  Vector<W, Distributed<B>> moved = w;
  for (Count round = 0;; ++round) {
    note(moved, round);
    Inside::known_nvals(moved).reset();
    const FrontierSize size = measure(moved, A);
    if (size.vertices == 0) return true;
    if (round == limits.rounds.value_or(w.size())) return false;
    if (limits.until && w.get(*limits.until)) return false;
    moved = relaxed(w, semiring, moved, A, size);
  }
}

}  // namespace detail

template <detail::SpreadOutput Out, class Accum, class Add, class Multiply, class U, class T,
          class B>
void vxm(Out&& w, Accum accum, Semiring<Add, Multiply> semiring, const Vector<U, Distributed<B>>& u,
         const Matrix<T, Distributed<B>>& A) {
  detail::write_product<detail::Side::left>("vxm", w, accum, semiring, u, A);
}

template <detail::SpreadOutput Out, class Add, class Multiply, class U, class T, class B>
void vxm(Out&& w, Semiring<Add, Multiply> semiring, const Vector<U, Distributed<B>>& u,
         const Matrix<T, Distributed<B>>& A) {
  vxm(w, detail::NoAccumulator{}, semiring, u, A);
}

template <detail::SpreadOutput Out, class Accum, class Add, class Multiply, class U, class T,
          class B>
void mxv(Out&& w, Accum accum, Semiring<Add, Multiply> semiring, const Matrix<T, Distributed<B>>& A,
         const Vector<U, Distributed<B>>& u) {
  detail::write_product<detail::Side::right>("mxv", w, accum, semiring, u, A);
}

template <detail::SpreadOutput Out, class Add, class Multiply, class U, class T, class B>
void mxv(Out&& w, Semiring<Add, Multiply> semiring, const Matrix<T, Distributed<B>>& A,
         const Vector<U, Distributed<B>>& u) {
  mxv(w, detail::NoAccumulator{}, semiring, A, u);
}

/// The sum of each row that has entries.
template <detail::SpreadOutput Out, class Accum, Monoid Add, class T, class B>
void reduce(Out&& w, Accum accum, Add add, const Matrix<T, Distributed<B>>& A) {
  mxv(w, accum, semiring(add, op::first), A, Vector<bool, Distributed<B>>(A.ncols(), true));
}

template <detail::SpreadOutput Out, Monoid Add, class T, class B>
void reduce(Out&& w, Add add, const Matrix<T, Distributed<B>>& A) {
  reduce(w, detail::NoAccumulator{}, add, A);
}

template <class W, class B, class Add, class Multiply, class U, class T>
void relax(Vector<W, Distributed<B>>& w, Vector<W, Distributed<B>>& changed,
           Semiring<Add, Multiply> semiring, const Vector<U, Distributed<B>>& u,
           const Matrix<T, Distributed<B>>& A) {
  if (&w == &changed) throw InvalidArgument("relax: `w` and `changed` must be different vectors");
  detail::check_size("relax", "`changed`", changed.size(), w.size());
  changed = detail::relaxed(w, semiring, u, A, detail::measure(u, A));
}

template <class W, class B, class Add, class Multiply, class T, class V = Count>
bool relax_until_stable(Vector<W, Distributed<B>>& w, Semiring<Add, Multiply> semiring,
                        const Matrix<T, Distributed<B>>& A,
                        const BasicRoundLimits<V>& limits = {}) {
  return detail::relax_rounds(w, semiring, A, limits, detail::Nothing{});
}

template <class W, class B, class Add, class Multiply, class T, class V = Count>
bool relax_until_stable(Vector<W, Distributed<B>>& w, Vector<Index, Distributed<B>>& round,
                        Semiring<Add, Multiply> semiring, const Matrix<T, Distributed<B>>& A,
                        const BasicRoundLimits<V>& limits = {}) {
  round.clear();
  return detail::relax_rounds(w, semiring, A, limits, [&](const auto& moved, Count number) {
    assign(round(structure(moved)), static_cast<Index>(number));
  });
}

}  // namespace dioid
