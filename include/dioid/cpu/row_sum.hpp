#pragma once

#include <dioid/algebra/graphblas_operators.hpp>
#include <dioid/cpu/batches.hpp>
#include <dioid/cpu/primitives.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>

namespace dioid::detail::cpu {

/// Sums one row of a pull, or a part of one, by the cheapest loop that the semiring allows.
template <class Terms, class U, class A>
struct RowSum {
  using Z = typename Terms::Sum;
  using Add = typename Terms::Monoid;
  using Multiply = typename Terms::Multiplier;
  using Bits = std::conditional_t<sizeof(Z) == 4, std::uint32_t, std::uint64_t>;

  /// An absent input may be multiplied all the same and its term zeroed, which needs no branch.
  static constexpr bool can_zero_terms =
      (std::is_same_v<Add, op::Plus> || std::is_same_v<Add, op::BitOr>)&&!Terms::filtered &&
      std::is_arithmetic_v<Z> && (sizeof(Z) == 4 || sizeof(Z) == 8) &&
      (!Terms::reads_vector || (std::is_arithmetic_v<U> && !std::is_same_v<U, bool>)) &&
      (std::is_same_v<Multiply, op::First> || std::is_same_v<Multiply, op::Second> ||
       std::is_same_v<Multiply, op::Times> || std::is_same_v<Multiply, op::Pair>);

  /// Zeros in place of the absent inputs leave a sum as it is, unless it comes out as NaN.
  static constexpr bool can_pad =
      can_zero_terms && Terms::reads_vector && std::is_same_v<U, Z> && std::is_floating_point_v<Z>;

  /// A loop over a row this short would be mispredicted, which costs more than the spare terms.
  static constexpr Count window = 4;

  Terms terms;
  Rows rows;
  Values<A> weights;
  /// Null if the input is full.
  const Word* present;
  Values<U> inputs;
  bool stops_early;
  /// Most rows fit in a `window`.
  bool short_rows;
  /// `inputs` has those zeros.
  bool padded = false;
  Count edges = 0;

  explicit RowSum(const VectorProduct<Terms, U, A, Cpu>& product)
      : terms(product.terms),
        rows(product.matrix.rows()),
        weights(product.matrix.values()),
        present(product.u.set().known_full() ? nullptr : product.u.set().bits()),
        inputs(product.u.by_index()),
        stops_early(HasTerminal<Add, Z> && settings().idempotence),
        short_rows(product.matrix.sparsity->mean_length() < window - 0.5) {}

  [[gnu::always_inline]] Maybe<Z> operator()(Index to, Count begin, Count end) {
    if constexpr (can_zero_terms) {
      if (short_rows && end - begin <= window) return sum_window(to, begin, end);
    }
    if constexpr (!Terms::filtered && !HasTerminal<Add, Z>) {
      if (!present || (can_pad && padded)) {
        const Maybe<Z> sum = sum_all(to, begin, end);
        if (!present || shows_terms(sum.value)) return sum;
        edges -= end - begin;
      }
    }
    if constexpr (can_zero_terms) {
      return sum_zeroing(to, begin, end);
    } else {
      return sum_present(to, begin, end);
    }
  }

  /// Whether a sum over padded inputs is right, and has a term from a real one.
  static bool shows_terms([[maybe_unused]] const Z& sum) {
    if constexpr (can_pad) return std::abs(sum) > 0;
    return false;
  }

  Z term(Index to, Count e) const {
    const Index from = rows.columns[e];
    return terms(inputs[from], weights[e], from, to);
  }

  [[gnu::always_inline]] Maybe<Z> sum_all(Index to, Count begin, Count end) {
    if (begin == end) return {};
    edges += end - begin;
    Z sum = term(to, begin);
    Count e = begin + 1;
    if (Terms::reads_vector && Terms::reads_matrix && inputs.array && weights.array) {
      // The plain SpMV, two terms at a time and without a test for equal values in its loop.
      for (; e + 1 < end; e += 2) {
        const Z two = static_cast<Z>(terms.add(term(to, e), term(to, e + 1)));
        sum = static_cast<Z>(terms.add(sum, two));
      }
    }
    for (; e < end; ++e) sum = static_cast<Z>(terms.add(sum, term(to, e)));
    return {sum, true};
  }

  /// The plain SpMV over consecutive short rows: one flat loop makes all their terms, and each row
  /// then adds a window of those. Returns false for any other batch.
  bool sum_flat(const RowBatches& batch, Z* sums) {
    constexpr Count most = 2 * window * RowBatches::capacity;
    const Count first = batch.begin[0];
    const Count count = batch.end[batch.size - 1] - first;
    if (!short_rows || !batch.consecutive || count > most) return false;
    if (present || !inputs.array || !weights.array) return false;

    Bits flat[most + window];
    for (Count t = 0; t < count; ++t) flat[t] = std::bit_cast<Bits>(term(0, first + t));
    std::fill_n(flat + count, window, 0);
    static constexpr Bits masks[2 * window] = {~Bits{}, ~Bits{}, ~Bits{}, ~Bits{}};
    for (unsigned r = 0, size = batch.size; r < size; ++r) {
      const Bits* own = flat + (batch.begin[r] - first);
      const Count length = batch.end[r] - batch.begin[r];
      const Bits* keep = masks + window - std::min(length, window);
      Z kept[window];
      for (Count k = 0; k < window; ++k) kept[k] = std::bit_cast<Z>(own[k] & keep[k]);
      Z sum = terms.add(terms.add(kept[0], kept[2]), terms.add(kept[1], kept[3]));
      for (Count k = window; k < length; ++k) sum = terms.add(sum, std::bit_cast<Z>(own[k]));
      sums[r] = sum;
      edges += length;
    }
    return true;
  }

  [[gnu::always_inline]] Maybe<Z> sum_window(Index to, Count begin, Count end) {
    edges += end - begin;
    Z sum{};
    Bits any = 0;
    DIOID_UNROLL
    for (Count k = 0; k < window; ++k) {
      const Count inside = -Count{begin + k < end};
      const Count e = (begin + k) & inside;
      const Index from = rows.columns[e];
      const Bits keep = present ? inside & -Bits{test_bit(present, from)} : inside;
      const Z value = terms(inputs[from], weights[e], from, to);
      sum = terms.add(sum, std::bit_cast<Z>(std::bit_cast<Bits>(value) & keep));
      any |= keep;
    }
    return {sum, any != 0};
  }

  [[gnu::always_inline]] Maybe<Z> sum_zeroing(Index to, Count begin, Count end) {
    edges += end - begin;
    Z sum{};
    Bits any = 0;
    for (Count e = begin; e < end; ++e) {
      const Index from = rows.columns[e];
      const Bits keep = -Bits{test_bit(present, from)};
      // Absent inputs all read element 0, and so miss no cache.
      const Z value = terms(inputs[from & keep], weights[e], from, to);
      sum = terms.add(sum, std::bit_cast<Z>(std::bit_cast<Bits>(value) & keep));
      any |= keep;
    }
    return {sum, any != 0};
  }

  [[gnu::always_inline]] Maybe<Z> sum_present(Index to, Count begin, Count end) {
    Maybe<Z> sum;
    Count e = begin;
    while (e < end) {
      const Index from = rows.columns[e++];
      if ((present && !test_bit(present, from)) || !terms.keeps(weights[e - 1], from, to)) continue;
      sum.fold(terms.add, term(to, e - 1));
      if (is_terminal(terms.add, sum.value) && stops_early) break;
    }
    edges += e - begin;
    return sum;
  }
};

}  // namespace dioid::detail::cpu
