// A pair's first row is marked once for all the pairs that share it, and their second rows stream
// past the marks. Where that would not repay the marking, the rows are searched or, if all of them
// are short, merged.
#include <dioid/cpu/backend.hpp>

#include <algorithm>
#include <atomic>

namespace dioid::detail::cpu {
namespace {

/// One task's intersections.
class Matcher {
 public:
  Matcher(const Sparsity<Cpu>& sparsity, RowPairs pairs, MatchLoop loop, EntryList& out)
      : rows_(sparsity.rows()),
        pairs_(pairs),
        loop_(loop),
        out_(out),
        marks_(Buffer<Word, Cpu>::zeroed(words_for(sparsity.ncols()))),
        places_(sparsity.ncols()) {}

  /// Returns the entries that were read.
  Count run(Count first, Count last) {
    for (Count end = first; first < last; first = end) {
      Count streamed = 0;
      for (; end < last && pairs_.first[end] == pairs_.first[first]; ++end) {
        streamed += rows_.length(pairs_.second[end]) + 2;
      }
      constexpr Count search_cost = 16;  // in entries marked
      const Count length = rows_.length(pairs_.first[first]);
      const bool merges = length + streamed <= most_merged;
      const bool marks = !merges && length <= search_cost * streamed;
      if (marks) {
        pass_checkpoint();
        mark(pairs_.first[first]);
      }
      for (Count p = first; p < end; ++p) {
        prefetch_rows<Index>(rows_, nullptr, pairs_.first, p, last);
        prefetch_rows<Index>(rows_, nullptr, pairs_.second, p, last);
        if (marks) {
          stream(p);
        } else {
          merges ? merge(p) : search(p);
        }
      }
      if (marks) mark_row(rows_, pairs_.first[first], marks_.data(), false);
    }
    flush();
    marks_.release_zeroed();
    return read_;
  }

 private:
  static constexpr Count batch = 256;
  /// The entries of a first row and its second rows together.
  static constexpr Count most_merged = 32;

  void mark(Index row) {
    Word* marks = marks_.data();
    Index* places = places_.data();
    const Index* columns = rows_.columns + rows_.begin(row);
    const Count length = rows_.length(row);
    for (Count place = 0; place < length; ++place) {
      marks[columns[place] / word_bits] |= bit_of(columns[place]);
      places[columns[place]] = place;
    }
    read_ += length;
  }

  void stream(Count pair) {
    const Word* marks = marks_.data();
    const Index* places = places_.data();
    const Count origin = rows_.begin(pairs_.first[pair]);
    const Count last = rows_.end(pairs_.second[pair]);
    for (Count start = rows_.begin(pairs_.second[pair]); start < last; start += batch) {
      const Index* columns = rows_.columns + start;
      const Count length = std::min(batch, last - start);
      // Each entry is written, and kept by moving on, so that there is no branch to guess.
      Index hits[batch];
      Count count = 0;
      for (Count e = 0; e < length; ++e) {
        hits[count] = e;
        count += test_bit(marks, columns[e]);
      }
      Match* next = matches_ + size_;
      for (Count h = 0; h < count; ++h) {
        next[h] = {pair, origin + places[columns[hits[h]]], start + hits[h]};
      }
      read_ += length;
      size_ += count;
      if (size_ >= batch) flush();
    }
  }

  void merge(Count pair) {
    const Count a_end = rows_.end(pairs_.first[pair]);
    const Count b_end = rows_.end(pairs_.second[pair]);
    Count a = rows_.begin(pairs_.first[pair]);
    Count b = rows_.begin(pairs_.second[pair]);
    read_ += a_end - a + b_end - b;
    while (a < a_end && b < b_end) {
      const Index x = rows_.columns[a];
      const Index y = rows_.columns[b];
      if (x == y) matches_[size_++] = {pair, a, b};
      a += x <= y;
      b += y <= x;
    }
    if (size_ >= batch) flush();
  }

  void search(Count pair) {
    read_ += search_common(rows_, pairs_.first[pair], rows_, pairs_.second[pair],
                           [&](Count a, Count b, Index /*column*/) {
                             matches_[size_++] = {pair, a, b};
                             if (size_ >= batch) flush();
                             return true;
                           });
  }

  void flush() {
    out_.reserve_more(2 * size_);
    Index* list = out_.indices.data();
    out_.size = loop_.run(loop_.context, {matches_, size_}, list + out_.size) - list;
    size_ = 0;
  }

  Rows rows_;
  RowPairs pairs_;
  MatchLoop loop_;
  EntryList& out_;
  Buffer<Word, Cpu> marks_;
  /// Where in the marked row each of its columns is.
  Buffer<Index, Cpu> places_;
  Match matches_[2 * batch];
  Count size_ = 0;
  Count read_ = 0;
};

}  // namespace

Buffer<Index, Cpu> list_matches(const Sparsity<Cpu>& sparsity, RowPairs pairs, MatchLoop loop,
                                Effort& effort) {
  const Rows rows = sparsity.rows();
  const Buffer<Count, Cpu> starts(pairs.count + 1);
  const auto cost = [=](Count p) { return rows.length(pairs.second[p]) + 8; };
  const Count total = Cpu::scan(pairs.count, cost, starts.data());
  const Workload work{pairs.count, total, total};
  const int workers = workers_for(total);
  const Plan plan =
      make_plan(work, workers, choose_strategy(work, workers), {nullptr, starts.data()}, 1, true);
  PooledVector<EntryList> lists = make_lists(plan.tasks.size(), 0);
  std::atomic<Count> read = 0;
  run_tasks(plan.tasks.size(), plan.workers, [&](std::size_t t, int) {
    read += Matcher(sparsity, pairs, loop, lists[t]).run(plan.tasks[t].first, plan.tasks[t].last);
  });
  effort = {read, plan.strategy};
  return std::move(concatenate(std::move(lists)).indices);
}

}  // namespace dioid::detail::cpu
