// Random neighbours. A choice follows from a counter and whole numbers alone, so a seed gives the
// same one on any thread and on every back end.
#pragma once

#include <dioid/algebra/random_numbers.hpp>
#include <dioid/graph_ops/weights.hpp>
#include <dioid/ops/lookup.hpp>

#include <memory>

namespace dioid {
namespace detail {

/// Each entry has a share of its row's tickets.
struct Tickets {
  Rows rows;
  /// The tickets before each entry, modulo 2^64. Null if each has one.
  const Count* before;

  DIOID_FUNCTION Count between(Count first, Count last) const {
    return before ? before[last] - before[first] : last - first;
  }

  /// An entry of a row that has some, by 64 random bits.
  DIOID_FUNCTION Count draw(Index row, std::uint64_t bits) const {
    Count first = rows.begin(row);
    const Count start = first;
    const auto ticket = high_product(bits, between(first, rows.end(row)));
    if (!before) return first + ticket;
    for (Count last = rows.end(row); last - first > 1;) {
      const Count middle = first + (last - first) / 2;
      (between(start, middle) <= ticket ? first : last) = middle;
    }
    return first;
  }

  /// The same where each entry's chance is multiplied by `bias(column)`, from 0 to 1. Rejection
  /// costs no pass over the row, unless it keeps failing.
  template <class Bias>
  DIOID_FUNCTION Count draw(Index row, RandomNumbers random, const Bias& bias) const {
    const Count tries = rows.length(row);
    for (Count t = 0; t < tries; ++t) {
      const Count e = draw(row, random(2 * t));
      if (random.real(2 * t + 1) < bias(rows.columns[e])) return e;
    }
    const auto chance = [&](Count e) {
      return static_cast<double>(between(e, e + 1)) * bias(rows.columns[e]);
    };
    double total = 0;
    for (Count e = rows.begin(row); e < rows.end(row); ++e) total += chance(e);
    Count chosen = draw(row, random(2 * tries));
    double left = total * random.real(2 * tries + 1);
    for (Count e = rows.begin(row); e < rows.end(row) && left >= 0; ++e) {
      if (const double own = chance(e); own > 0) {
        chosen = e;
        left -= own;
      }
    }
    return chosen;
  }

 private:
  DIOID_FUNCTION static Count high_product(Count a, Count b) {
#ifdef __CUDA_ARCH__
    return __umul64hi(a, b);
#else
    return static_cast<Count>(__extension__ static_cast<unsigned __int128>(a) * b >> 64);
#endif
  }
};

struct NoBias {};

template <class Bias>
struct Draw {
  Tickets tickets;
  RandomNumbers random;
  Bias bias;

  DIOID_FUNCTION Index operator()(Index v, Index i) const {
    if constexpr (std::is_same_v<Bias, NoBias>) {
      return tickets.rows.columns[tickets.draw(v, random(i))];
    } else {
      const auto of_neighbour = [&](Index j) -> double { return bias(i, j); };
      return tickets.rows.columns[tickets.draw(v, random.stream(i), of_neighbour)];
    }
  }
};

/// The heaviest entry of a row has 2^32 tickets, and each other at least one.
template <class T, class B>
Buffer<Count, B> tickets_before(const Matrix<T, B>& A) {
  Vector<T, B> heaviest(A.nrows());
  reduce(heaviest, op::max, A);
  const Lookup most(heaviest);
  const Csr<T, B> rows = Access::data(A).by_rows();
  const Values<T> weights = rows.values();
  const Buffer<Count, B> shares(rows.nvals());
  Count* tickets = shares.data();
  B::expand(*rows.sparsity, {nullptr, A.nrows()}, [=] DIOID_FUNCTION(Index i, Count e) {
    const double share = static_cast<double>(weights[e]) / static_cast<double>(most[i]);
    tickets[e] = op::Max{}(static_cast<Count>(share * 0x1p32), Count{1});
  });
  Buffer<Count, B> sums(rows.nvals() + 1);
  B::scan(
      rows.nvals(), [=] DIOID_FUNCTION(Count e) { return tickets[e]; }, sums.data());
  return sums;
}

}  // namespace detail

/// Lets a functor ask whether a matrix has an entry, by a search in its row. It is valid until the
/// matrix changes or goes.
class HasEntry {
 public:
  template <class T, class B>
  explicit HasEntry(const Matrix<T, B>& A)
      : rows_(detail::Access::data(A).pattern().by_rows().rows()) {}

  DIOID_FUNCTION bool operator()(Index i, Index j) const { return rows_.contains(i, j); }

 private:
  detail::Rows rows_;
};

/// Draws columns from the rows of a matrix: evenly or, if `weighted`, in proportion to the values,
/// which must be finite and not negative. Copies share their storage.
template <class Backend = Cpu>
class NeighbourSampler {
 public:
  /// Errors are in the name of `caller`.
  template <class T>
  NeighbourSampler(const Matrix<T, Backend>& A, bool weighted,
                   const char* caller = "NeighbourSampler")
      : edges_(A.pattern()) {
    if (!weighted) return;
    const WeightSummary<T> weights = detail::summarise(detail::Access::data(A).csr);
    detail::check_strengths(caller, weights);
    Matrix<T, Backend> positive = A;
    if (!(weights.least > T{})) select(positive, op::bind_second(op::greater, T{}), A);
    edges_ = positive.pattern();
    if (weights.least < weights.greatest) {
      before_ = std::make_shared<detail::Buffer<Count, Backend>>(detail::tickets_before(positive));
    }
  }

  /// Sets each w(i) to a random neighbour of the vertex at(i), if that has one, by `random(i)`.
  /// With `bias(i, neighbour)`, from 0 to 1, each chance is also in proportion to that.
  template <class Bias = detail::NoBias>
  void sample(Vector<Index, Backend>& w, const Vector<Index, Backend>& at, RandomNumbers random,
              Bias bias = {}) const {
    using namespace detail;
    check_size("sample", "the output", w.size(), at.size());
    Index last = 0;
    reduce(last, op::max, at);
    if (at.nvals() > 0) check_index("sample", "vertex", last, edges_.nrows());
    const Tickets tickets{Access::data(edges_).by_rows().rows(),
                          before_ ? before_->data() : nullptr};
    const auto has_neighbour = [=] DIOID_FUNCTION(Index v) { return tickets.rows.length(v) > 0; };
    Vector<Index, Backend> from(at.size());
    select(from, has_neighbour, at);
    apply(w, Draw<Bias>{tickets, random, bias}, from);
  }

 private:
  Matrix<bool, Backend> edges_;
  std::shared_ptr<const detail::Buffer<Count, Backend>> before_;
};

}  // namespace dioid
