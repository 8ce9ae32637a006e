// Highway includes this file once for each instruction set.
#include <dioid/cpu/dense_products.hpp>
#include <dioid/cpu/instances.hpp>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dense_products.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace dioid::detail::cpu::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// The rows of a dense matrix that a sparse one's entries name.
template <class T>
struct NamedRows {
  const Index* columns;
  Count nvals;
  const T* cells;
  Count width;
  /// About 4 KiB are kept on their way.
  Count ahead = std::clamp<Count>(4096 / (width * sizeof(T)), 2, 32);

  HWY_INLINE const T* operator[](Count e) const { return cells + columns[e] * width; }

  HWY_INLINE void prefetch_after(Count e) const {
    const T* row = (*this)[std::min(e + ahead, nvals - 1)];
    for (Count j = 0; j < width; j += 64 / sizeof(T)) prefetch(row + j);
  }
};

/// Adds up so many registers of columns, from column j on, over the entries [begin, end).
template <Count registers, class D, class T>
HWY_INLINE void sum_columns(D d, const NamedRows<T>& X, Values<T> values, Count begin, Count end,
                            Count j, T* out) {
  const Count lanes = hn::Lanes(d);
  // Some instruction sets allow no arrays of registers.
  auto a = hn::Zero(d);
  auto b = a;
  auto c = a;
  auto last = a;
  for (Count e = begin; e < end; ++e) {
    // The first pass over the entries fetches for the others.
    if (j == 0) X.prefetch_after(e);
    const T* x = X[e] + j;
    const auto weight = hn::Set(d, values[e]);
    a = hn::MulAdd(weight, hn::LoadU(d, x), a);
    if (registers > 1) b = hn::MulAdd(weight, hn::LoadU(d, x + lanes), b);
    if (registers > 2) c = hn::MulAdd(weight, hn::LoadU(d, x + 2 * lanes), c);
    if (registers > 2) last = hn::MulAdd(weight, hn::LoadU(d, x + 3 * lanes), last);
  }
  hn::StoreU(a, d, out + j);
  if (registers > 1) hn::StoreU(b, d, out + j + lanes);
  if (registers > 2) hn::StoreU(c, d, out + j + 2 * lanes);
  if (registers > 2) hn::StoreU(last, d, out + j + 3 * lanes);
}

/// A row that is too wide for four registers is added up in the cache, so that each row of X is
/// read once and in order.
template <class D, class T>
HWY_INLINE void sum_wide_row(D d, const NamedRows<T>& X, Values<T> values, Count begin, Count end,
                             T* out) {
  const Count lanes = hn::Lanes(d);
  std::fill_n(out, X.width, T{});
  for (Count e = begin; e < end; ++e) {
    X.prefetch_after(e);
    const T* x = X[e];
    const auto weight = hn::Set(d, values[e]);
    Count j = 0;
    for (; j + lanes <= X.width; j += lanes) {
      hn::StoreU(hn::MulAdd(weight, hn::LoadU(d, x + j), hn::LoadU(d, out + j)), d, out + j);
    }
    for (; j < X.width; ++j) out[j] += values[e] * x[j];
  }
}

/// It takes the widest registers that a row fills.
template <class T, Count most_lanes = 64 / sizeof(T)>
void sum_run(const Csr<T, Cpu>& A, RowRun run, const T* cells, Count width, T* out) {
  const hn::CappedTag<T, most_lanes> d;
  const Count lanes = hn::Lanes(d);
  if constexpr (most_lanes > 1) {
    if (width < lanes) return sum_run<T, most_lanes / 2>(A, run, cells, width, out);
  }
  const Rows rows = A.rows();
  const Values<T> values = A.values();
  const NamedRows<T> X{rows.columns, A.nvals(), cells, width};
  for (Count i = run.first; i < run.last; ++i, out += width) {
    const Count begin = std::max(rows.begin(i), run.begin);
    const Count end = std::min(rows.end(i), run.end);
    if (width > 4 * lanes) {
      sum_wide_row(d, X, values, begin, end, out);
    } else if (width == 4 * lanes) {
      sum_columns<4>(d, X, values, begin, end, 0, out);
    } else {
      const Count done = width >= 2 * lanes ? 2 * lanes : 0;
      if (done > 0) sum_columns<2>(d, X, values, begin, end, 0, out);
      // The last register overlaps the one before it.
      for (Count j = done; j < width; j += lanes) {
        sum_columns<1>(d, X, values, begin, end, std::min(j, width - lanes), out);
      }
    }
  }
}

template <class T>
HWY_INLINE void dot_rows(const SampledDots<T, Cpu>& dots, const RowBatches& batch) {
  const hn::ScalableTag<T> d;
  const Count lanes = hn::Lanes(d);
  const NamedRows<T> Y{dots.mask.columns(), dots.mask.nvals(), dots.right, dots.width};
  for (unsigned r = 0; r < batch.size; ++r) {
    const T* x = dots.left + batch.row[r] * Y.width;
    for (Count e = batch.begin[r]; e < batch.end[r]; ++e) {
      Y.prefetch_after(e);
      const T* y = Y[e];
      auto sums = hn::Zero(d);
      Count j = 0;
      for (; j + lanes <= Y.width; j += lanes) {
        sums = hn::MulAdd(hn::LoadU(d, x + j), hn::LoadU(d, y + j), sums);
      }
      T sum = hn::GetLane(hn::SumOfLanes(d, sums));
      for (; j < Y.width; ++j) sum += x[j] * y[j];
      dots.result[e] = sum;
    }
  }
}

// Highway exports no templates.

void sum_floats(const Csr<float, Cpu>& A, RowRun run, const float* X, Count width, float* out) {
  sum_run(A, run, X, width, out);
}

void sum_doubles(const Csr<double, Cpu>& A, RowRun run, const double* X, Count width, double* out) {
  sum_run(A, run, X, width, out);
}

void dot_floats(const void* dots, const RowBatches& batch) {
  dot_rows(*static_cast<const SampledDots<float, Cpu>*>(dots), batch);
}

void dot_doubles(const void* dots, const RowBatches& batch) {
  dot_rows(*static_cast<const SampledDots<double, Cpu>*>(dots), batch);
}

}  // namespace dioid::detail::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dioid::detail::cpu {

HWY_EXPORT(dot_doubles);
HWY_EXPORT(dot_floats);
HWY_EXPORT(sum_doubles);
HWY_EXPORT(sum_floats);

template <class T>
void sum_scaled_rows(const Csr<T, Cpu>& A, RowRun run, const T* X, Index width, T* out) {
  if constexpr (std::is_same_v<T, float>) {
    HWY_DYNAMIC_DISPATCH(sum_floats)(A, run, X, width, out);
  } else {
    HWY_DYNAMIC_DISPATCH(sum_doubles)(A, run, X, width, out);
  }
}

template <class T>
void sampled_dots(const SampledDots<T, Cpu>& dots) {
  const auto by_row = std::is_same_v<T, float> ? HWY_DYNAMIC_DISPATCH(dot_floats)
                                               : HWY_DYNAMIC_DISPATCH(dot_doubles);
  expand(dots.mask, {nullptr, dots.mask.nrows()}, {by_row, nullptr, &dots});
}

template void sum_scaled_rows(const Csr<float, Cpu>&, RowRun, const float*, Index, float*);
template void sum_scaled_rows(const Csr<double, Cpu>&, RowRun, const double*, Index, double*);
template void sampled_dots(const SampledDots<float, Cpu>&);
template void sampled_dots(const SampledDots<double, Cpu>&);

}  // namespace dioid::detail::cpu
#endif
