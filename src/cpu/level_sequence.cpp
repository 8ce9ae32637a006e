// A breadth-first search on one thread that lists the edges between its levels. Each loop writes
// every candidate and keeps it by moving on, so that there is no branch to guess.
#include <dioid/cpu/backend.hpp>
#include <dioid/cpu/edge_sequence.hpp>
#include <dioid/schedule/observed_step.hpp>

#include <algorithm>
#include <span>
#include <utility>

namespace dioid::detail::cpu {
namespace {

Count entries_in(Rows matrix, std::span<const Index> rows) {
  const std::uint32_t* offsets = matrix.offsets.narrow;
  Count entries = 0;
  for (const Count row : rows) entries += offsets[row + 1] - offsets[row];
  return entries;
}

class LevelSearch {
 public:
  LevelSearch(const Sparsity<Cpu>& outgoing, Slots sources)
      : n_(outgoing.nrows()),
        unseen_(n_),
        queue_(Count{n_} + 1),
        queued_(sources.count),
        edges_(EdgeSequence::with_room(outgoing.nvals() + 1)) {
    std::fill_n(unseen_.data(), n_, 1);
    for (Count s = 0; s < sources.count; ++s) {
      queue_.data()[s] = sources[s];
      unseen_.data()[sources[s]] = 0;
    }
  }

  bool is_done() const { return level().empty() || queued_ == n_; }
  std::span<const Index> level() const {
    return {queue_.data() + level_start_, queued_ - level_start_};
  }

  /// The unseen vertices that an edge leads to, until the next step.
  std::span<const Index> unseen_heads(Rows incoming) {
    const std::uint32_t* offsets = incoming.offsets.narrow;
    const std::uint8_t* unseen = unseen_.data();
    Index* heads = queue_.data() + queued_;  // the rest of the queue has just the room
    Count count = 0;
    for (Count v = 0, n = n_; v < n; ++v) {
      heads[count] = v;
      count += unseen[v] & static_cast<std::uint8_t>(offsets[v] < offsets[v + 1]);
    }
    return {heads, count};
  }

  /// Lists the edges of these rows that lead from a seen vertex, which can only be on the latest
  /// level, to an unseen one. Their heads become the next level.
  template <Direction direction>
  void step(Rows matrix, std::span<const Index> rows) {
    constexpr bool pushes = direction == Direction::push;
    constexpr Count rows_ahead = 8;
    const std::uint32_t* offsets = matrix.offsets.narrow;
    const Index* columns = matrix.columns;
    std::uint8_t* unseen = unseen_.data();
    Index* row_end = (pushes ? edges_.from : edges_.to).data();
    Index* column_end = (pushes ? edges_.to : edges_.from).data();
    std::uint32_t* entry = edges_.entry.data();
    const Count first = edges_.size;

    Count kept = first;
    for (Count r = 0; r < rows.size(); ++r) {
      if (r + rows_ahead < rows.size()) prefetch(columns + offsets[rows[r + rows_ahead]]);
      const Count row = rows[r];
      for (Count e = offsets[row], end = offsets[row + 1]; e < end; ++e) {
        row_end[kept] = row;
        entry[kept] = e;
        kept += pushes ? unseen[columns[e]] : 1 - unseen[columns[e]];
      }
    }

    Index* queue = queue_.data();
    Count queued = queued_;
    for (Count s = first; s < kept; ++s) {
      const Index column = column_end[s] = columns[entry[s]];
      const Index head = pushes ? column : row_end[s];
      queue[queued] = head;
      queued += std::exchange(unseen[head], 0);
    }
    level_start_ = std::exchange(queued_, queued);
    edges_.size = kept;
  }

  SequencedLevels result() && {
    queue_.truncate(queued_);
    return {IndexSet<Cpu>::of_list(n_, std::move(queue_)), std::move(edges_)};
  }

 private:
  Index n_;
  Buffer<std::uint8_t, Cpu> unseen_;
  Buffer<Index, Cpu> queue_;
  Count level_start_ = 0;
  Count queued_;
  EdgeSequence edges_;
};

}  // namespace

SequencedLevels sequence_levels(const Sparsity<Cpu>& outgoing, const Sparsity<Cpu>* incoming,
                                Slots sources) {
  LevelSearch search(outgoing, sources);
  Count unseen_edges = outgoing.nvals();
  while (!search.is_done()) {
    ObservedStep<Cpu> observed("level_graph");
    const std::span<const Index> level = search.level();
    observed.effort = {entries_in(outgoing.rows(), level), Strategy::thread_mapped};
    unseen_edges -= observed.effort.edges;
    const bool pulls = incoming && observed.effort.edges > unseen_edges + outgoing.nrows();
    if (pulls) {
      const std::span<const Index> heads = search.unseen_heads(incoming->rows());
      if (observed.active()) observed.effort.edges = entries_in(incoming->rows(), heads);
      search.step<Direction::pull>(incoming->rows(), heads);
    } else {
      search.step<Direction::push>(outgoing.rows(), level);
    }
    if (observed.active()) observed.report(level.size(), pulls ? Direction::pull : Direction::push);
  }
  return std::move(search).result();
}

}  // namespace dioid::detail::cpu
