// Two sorted rows are compared in one pass over both, where a search for each entry would take many
// steps. The loops have no branch on the columns, which no processor could predict.
#include <dioid/cpu/backend.hpp>

#include <algorithm>
#include <numeric>

namespace dioid::detail {
namespace {

/// Stretches of whole rows, one for each thread, with about as many entries of two matrices each.
class Shares {
 public:
  Shares(const Sparsity<Cpu>& left, const Sparsity<Cpu>& right)
      : left_(left.rows()),
        right_(right.rows()),
        nrows_(left.nrows()),
        count_(cpu::workers_for((*this)[nrows_] + nrows_)) {}

  int count() const { return count_; }
  /// The entries of both before a row.
  Count operator[](Count row) const { return left_.begin(row) + right_.begin(row); }
  Count first_row(int share) const {
    if (share == count_) return nrows_;
    return lower_bound(*this, 0, nrows_, (*this)[nrows_] / count_ * share);
  }

  template <class Body>
  void run(const Body& body) const {
    cpu::run_tasks(count_, count_, [&](std::size_t share, int) {
      body(share, first_row(share), first_row(share + 1));
    });
  }

 private:
  Rows left_;
  Rows right_;
  Count nrows_;
  int count_;
};

struct MergedEntries {
  Index* columns;
  bool* in_left;
  bool* in_right;

  /// Writes a row from position `e` on, and returns where it ends.
  Count append(Count e, Rows left, Rows right, Count row) const {
    const Index* a = left.columns + left.begin(row);
    const Index* b = right.columns + right.begin(row);
    const Index* a_end = left.columns + left.end(row);
    const Index* b_end = right.columns + right.end(row);
    const auto put = [&, *this](Index column, bool from_left, bool from_right) {
      columns[e] = column;
      in_left[e] = from_left;
      in_right[e++] = from_right;
      a += from_left;
      b += from_right;
    };
    while (a < a_end && b < b_end) put(std::min(*a, *b), *a <= *b, *b <= *a);
    while (a < a_end) put(*a, true, false);
    while (b < b_end) put(*b, false, true);
    return e;
  }

  void move(Count from, Count count, Count to) const {
    if (from == to) return;
    std::copy_n(columns + from, count, columns + to);
    std::copy_n(in_left + from, count, in_left + to);
    std::copy_n(in_right + from, count, in_right + to);
  }
};

void mark_row(Rows rows, Rows other, Index row, bool complement, bool* verdicts) {
  Count e = rows.begin(row);
  Count f = other.begin(row);
  const Count end = rows.end(row);
  const Count other_end = other.end(row);
  if (8 * (end - e) < other_end - f) {
    for (; e < end; ++e) verdicts[e] = other.contains(row, rows.columns[e]) != complement;
  }
  while (e < end && f < other_end) {
    const Index x = rows.columns[e];
    const Index y = other.columns[f];
    verdicts[e] = (x == y) != complement;
    e += x <= y;
    f += y <= x;
  }
  std::fill(verdicts + e, verdicts + end, complement);
}

}  // namespace

Union<Cpu> CpuBackend::merge_rows(const SparsityPtr<Cpu>& left, const SparsityPtr<Cpu>& right) {
  if (left->is_hypersparse() && right->is_hypersparse()) {
    const SparsityPtr<Cpu> both = unite(left, right);
    return {both, select_shared(*both, *left, false), select_shared(*both, *right, false)};
  }
  const Count room = left->nvals() + right->nvals();
  auto offsets = OffsetArray<Cpu>::allocate(left->nrows(), room);
  Buffer<Index, Cpu> columns(room);
  Buffer<bool, Cpu> in_left(room);
  Buffer<bool, Cpu> in_right(room);
  const MergedEntries out{columns.data(), in_left.data(), in_right.data()};

  // Each share starts where it would if no entry were in both. Then the gaps are closed.
  const Shares shares(*left, *right);
  PooledVector<Count> ends(shares.count());
  shares.run([&, a = left->rows(), b = right->rows()](int share, Count first, Count last) {
    Count e = shares[first];
    for (Count i = first; i < last; ++i) {
      offsets.store(i, e);
      e = out.append(e, a, b, i);
    }
    ends[share] = e;
  });
  Count size = 0;
  for (int share = 0; share < shares.count(); ++share) {
    const Count first = shares.first_row(share);
    const Count start = shares[first];
    out.move(start, ends[share] - start, size);
    for (Count i = first, last = shares.first_row(share + 1); start != size && i < last; ++i) {
      offsets.store(i, offsets.view()[i] - (start - size));
    }
    size += ends[share] - start;
  }
  offsets.store(left->nrows(), size);
  columns.truncate(size);
  in_left.truncate(size);
  in_right.truncate(size);

  Union<Cpu> both{size == left->nvals() ? left : right, Selection<Cpu>::of_flags(in_left),
                  Selection<Cpu>::of_flags(in_right)};
  if (size == both.entries->nvals()) return both;
  if (size < room - room / 8) columns = columns.clone();
  if (offsets.wide.data()) offsets = OffsetArray<Cpu>::narrowed(std::move(offsets.wide), size);
  both.entries = Sparsity<Cpu>::make(left->shape(), std::move(offsets), std::move(columns));
  return both;
}

Selection<Cpu> CpuBackend::match_rows(const Sparsity<Cpu>& sparsity, const Sparsity<Cpu>& other,
                                      bool complement) {
  const Buffer<bool, Cpu> verdicts(sparsity.nvals());
  Shares(sparsity, sparsity)
      .run([&, a = sparsity.rows(), b = other.rows()](int, Count i, Count end) {
        for (; i < end; ++i) mark_row(a, b, i, complement, verdicts.data());
      });
  return Selection<Cpu>::of_flags(verdicts);
}

}  // namespace dioid::detail
