// Products with a dense operand. A row of the result is a sum of whole rows of that operand, so
// the time goes into fetching those, and each is asked for well before it is needed.
#pragma once

#include <dioid/cpu/expand.hpp>

namespace dioid::detail {
namespace cpu {

/// Some consecutive rows, whole or else only the entries [begin, end) of one.
struct RowRun {
  Count first;
  Count last;
  Count begin = 0;
  Count end = ~Count{0};
};

/// Writes the run's rows of A X to `out`, in vector registers. T is float or double.
template <class T>
void sum_scaled_rows(const Csr<T, Cpu>& A, RowRun run, const T* X, Index width, T* out);

template <class T>
void sampled_dots(const SampledDots<T, Cpu>& dots);

/// The same for any semiring.
template <class Terms, class L, class R, class Z = typename Terms::Sum>
void sum_rows(const DenseProduct<Terms, L, R, Cpu>& product, RowRun run, Z* out) {
  const Terms terms = product.terms;
  const Rows rows = product.sparse.rows();
  const Values<L> values = product.sparse.values();
  const Count width = product.width;
  const Count nvals = product.sparse.nvals();
  for (Count i = run.first; i < run.last; ++i, out += width) {
    const Count begin = std::max(rows.begin(i), run.begin);
    const Count end = std::min(rows.end(i), run.end);
    if (begin == end) std::fill_n(out, width, terms.add.template identity<Z>());
    for (Count e = begin; e < end; ++e) {
      if (e + 8 < nvals) prefetch(product.right + rows.columns[e + 8] * width);
      const Index k = rows.columns[e];
      const L a = values[e];
      const R* x = product.right + k * width;
      const auto add_term = [&](Count j) {
        out[j] = static_cast<Z>(terms.add(out[j], terms(a, x[j], i, k, j)));
      };
      Count j = 0;
      for (; e == begin && j < width; ++j) out[j] = terms(a, x[j], i, k, j);
      // A loop of constant length is vectorised.
      for (; j + 16 <= width; j += 16) {
        DIOID_INDEPENDENT
        for (Count lane = 0; lane < 16; ++lane) add_term(j + lane);
      }
      for (; j < width; ++j) add_term(j);
    }
  }
}

/// Calls `sum(run, out)` by the scheduler's plan. The slices of a long row are added up at the end.
template <class Z, class Add, class Sum>
void sum_by_plan(const Sparsity<Cpu>& sparsity, Count width, Z* result, Add add, const Sum& sum) {
  const Rows rows = sparsity.rows();
  const Plan plan = plan_rows(sparsity, {nullptr, sparsity.nrows()},
                              sparsity.nvals() + sparsity.nrows(), 1, divide_up(width, 4));
  const Count slices = std::ranges::count_if(plan.tasks, &Task::is_slice);
  const Buffer<Z, Cpu> partial(slices * width);
  run_tasks(plan.tasks.size(), plan.workers, [&](std::size_t t, int) {
    const Task task = plan.tasks[t];
    if (task.is_slice()) {
      const Count i = task.segment;
      return sum({i, i + 1, rows.begin(i) + task.first, rows.begin(i) + task.last},
                 task.first == 0 ? result + i * width : partial.data() + t * width);
    }
    for (Count first = task.first, last = 0; first < task.last; first = last + 1) {
      last = slices == 0 ? task.last : first;
      while (last < task.last && rows.length(last) <= plan.heavy) ++last;
      sum({first, last}, result + first * width);
    }
  });
  for (Count t = 0; t < slices; ++t) {
    if (plan.tasks[t].first == 0) continue;
    Z* row = result + plan.tasks[t].segment * width;
    const Z* part = partial.data() + t * width;
    for (Count j = 0; j < width; ++j) row[j] = static_cast<Z>(add(row[j], part[j]));
  }
}

}  // namespace cpu

template <class Terms, class L, class R>
bool CpuBackend::spmm(const DenseProduct<Terms, L, R, Cpu>& product) {
  using Z = typename Terms::Sum;
  const auto by_plan = [&](const auto& sum) {
    cpu::sum_by_plan(*product.sparse.sparsity, product.width, product.result, product.terms.add,
                     sum);
  };
  if constexpr (DenseProduct<Terms, L, R, Cpu>::is_real) {
    const Csr<R, Cpu> A = convert<R>(product.sparse);
    by_plan([&](cpu::RowRun run, Z* out) {
      cpu::sum_scaled_rows(A, run, product.right, product.width, out);
    });
  } else {
    by_plan([&](cpu::RowRun run, Z* out) { cpu::sum_rows(product, run, out); });
  }
  return true;
}

template <class T>
bool CpuBackend::sddmm(const SampledDots<T, Cpu>& dots) {
  cpu::sampled_dots(dots);
  return true;
}

}  // namespace dioid::detail
