// Results by vertex or by edge, as rows of values and as text.
#pragma once

#include <algorithm>

#include "report.hpp"
#include "table_file.hpp"

namespace dioid::cli {

/// The first `count` of the rows that are offered. Of equals, the earlier comes first.
template <class T>
class BestRows {
 public:
  struct Entry {
    Count row;
    T score;
  };

  BestRows(Count count, catalogue::Ranking ranking)
      : count_(count), precedes_{ranking == catalogue::Ranking::nearest} {}

  void offer(Count row, T score) {
    if (heap_.size() == count_) {
      if (heap_.empty() || !precedes_({row, score}, heap_.front())) return;
      std::pop_heap(heap_.begin(), heap_.end(), precedes_);
      heap_.pop_back();
    }
    heap_.push_back({row, score});
    std::push_heap(heap_.begin(), heap_.end(), precedes_);
  }

  std::vector<Entry> take_entries() {
    std::sort_heap(heap_.begin(), heap_.end(), precedes_);
    return std::move(heap_);
  }

  std::vector<Count> take() {
    std::vector<Count> rows;
    for (const Entry& entry : take_entries()) rows.push_back(entry.row);
    return rows;
  }

 private:
  struct Precedes {
    bool ascending;
    bool operator()(Entry a, Entry b) const {
      return a.score == b.score ? a.row < b.row : ascending == (a.score < b.score);
    }
  };

  Count count_;
  Precedes precedes_;
  std::vector<Entry> heap_;
};

template <class T>
Value number_of(T number) {
  return std::conditional_t<std::is_same_v<T, Index>, Count, T>(number);
}

/// The number that a column shows for an entry, or for the lack of one.
template <class T>
Value cell_of(const catalogue::Column& column, detail::Maybe<T> entry) {
  using catalogue::Absent;
  if (entry.present || column.absent == Absent::zero)
    return number_of(entry.present ? entry.value : T{});
  if (column.absent == Absent::nothing) return {};
  return column.absent == Absent::infinity ? highest<double>() : lowest<double>();
}

/// The first `count` rows by the report's ranking. Of equals, the earlier row comes first.
Excerpt top_rows(const Report& report, Count count);

/// A header, and a row for every vertex or edge, or for those of the path if there is one.
void write_table(TableFile& file, const Report& report);
void write_table(TableFile& file, const Excerpt& excerpt);

/// A row for each tuple of vertices.
void write_tuples(TableFile& file, const VertexTuples<>& tuples, const VertexNames& names);

}  // namespace dioid::cli
