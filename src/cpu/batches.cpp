#include <dioid/cpu/backend.hpp>

#include <algorithm>
#include <cstring>

namespace dioid::detail::cpu {

RowBatches::RowBatches(const RowTask& task, RawValues values, unsigned lines)
    : first_slot(task.task.is_slice() ? task.task.segment : task.task.first),
      task_(task),
      values_(values),
      lines_(task.slots.list ? lines : 0),
      last_slot_(task.task.is_slice() ? first_slot + 1 : task.task.last) {}

bool RowBatches::next() {
  pass_checkpoint();
  first_slot += size;
  const Count left = last_slot_ - first_slot;
  const unsigned count = size = std::min<Count>(left, capacity);
  const Offsets offsets = task_.rows.offsets;
  const Count heavy = task_.heavy;
  const Slots slots = task_.slots;
  const Count first = first_slot;
  consecutive = !slots.list && offsets.narrow && !task_.task.is_slice() && count == capacity;
  if (consecutive) {
    // Consecutive rows need no prefetching, and in this form the loop is vectorised.
    const Index first_row = slots[first];
    const std::uint32_t* starts = offsets.narrow + first_row;
    const std::uint32_t longest = std::min<Count>(heavy, UINT32_MAX);
#pragma omp simd
    for (std::size_t r = 0; r < capacity; ++r) {
      const std::uint32_t from = starts[r];
      const std::uint32_t to = starts[r + 1];
      row[r] = first_row + r;
      begin[r] = from;
      end[r] = to - from > longest ? from : to;
    }
    return true;
  }
  const Index* columns = task_.rows.columns;
  const RawValues values = values_;
  if (count == 0) return false;
  const Count reach = std::max(offsets[slots[first]], offsets[slots[first + count - 1]]);
  const unsigned lines = reach < cached_entries ? 0 : lines_;
  for (unsigned r = 0; r < count; ++r) {
    const Index index = slots[first + r];
    const Count from = offsets[index];
    const Count to = offsets[Count{index} + 1];
    row[r] = index;
    begin[r] = from;
    end[r] = to - from > heavy ? from : to;
    if (lines == 0) continue;
    if (r + capacity < left) prefetch(offsets.address(slots.list[first + r + capacity]));
    const Count second = std::min(to - (to > from), from + 16);
    prefetch(columns + from);
    if (lines > 1) prefetch(columns + second);
    if (!values.array) continue;
    prefetch(values.array + from * values.value_bytes);
    if (lines > 1) prefetch(values.array + second * values.value_bytes);
  }
  if (task_.task.is_slice()) {
    end[0] = begin[0] + task_.task.last;
    begin[0] += task_.task.first;
  }
  return true;
}

EdgeBatches::EdgeBatches(const RowTask& task, RawValues values, bool by_row)
    : rows(task, values, 2), columns_(task.rows.columns), values_(values), by_row_(by_row) {}

bool EdgeBatches::next() {
  if (next_row_ == rows.size) {
    next_row_ = 0;
    if (!rows.next()) return false;
  }
  constexpr unsigned chunk = 16;
  unsigned filled = 0;
  unsigned r = first_row_ = next_row_;
  for (const unsigned count = rows.size; r < count; ++r) {
    const Count begin = rows.begin[r];
    const Count length = rows.end[r] - begin;
    const unsigned taken = std::min<Count>(length, capacity - filled);
    shift[r] = begin - filled;
    // Writing a whole chunk, whatever the length, is what saves the branch.
    std::memset(row_of + filled, static_cast<int>(r), chunk);
    for (unsigned done = chunk; done < taken && !by_row_; done += chunk) {
      std::memset(row_of + filled + done, static_cast<int>(r), chunk);
      if (done > 8 * chunk) continue;  // from here on the processor has seen the stream
      const Count e = begin + std::min(done + chunk, taken - 1);
      prefetch(columns_ + e);
      if (values_.array) prefetch(values_.array + e * values_.value_bytes);
    }
    ends_[r] = filled += taken;
    if (taken < length) {
      rows.begin[r] += taken;
      break;
    }
  }
  next_row_ = r;
  size = filled;
  return true;
}

}  // namespace dioid::detail::cpu
