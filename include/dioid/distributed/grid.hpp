// The ranks as a two-dimensional grid, and the two ways in which they talk. MPI moves only bytes.
#pragma once

#include <dioid/algebra/error.hpp>
#include <dioid/containers/buffer.hpp>
#include <dioid/cpu/backend.hpp>

#include <array>
#include <cstring>
#include <functional>
#include <memory>
#include <span>
#include <vector>

namespace dioid::detail {

/// Evenly spaced ranks: a row of the grid, a column, or all.
struct Group {
  int first;
  int step;
  int size;

  DIOID_FUNCTION int rank(int member) const { return first + member * step; }
  /// The member that a rank is, or that is level with it in a parallel row or column.
  DIOID_FUNCTION int member(int rank) const { return rank / step % size; }
  bool operator==(const Group&) const = default;
};

class Grid {
 public:
  using Message = std::span<const std::byte>;
  /// Says where the message from a member goes.
  using Room = std::function<std::byte*(int member, Count bytes)>;
  using Frame = std::array<std::byte, 40>;

  /// That of the innermost `on_ranks`. Throws if there is none.
  static std::shared_ptr<Grid> current();

  virtual ~Grid() = default;

  int rank() const { return rank_; }
  int size() const { return size_; }
  Group all() const { return {0, 1, size_}; }
  Group row() const { return {rank_ - rank_ % columns_, 1, columns_}; }
  Group column() const { return {rank_ % columns_, columns_, size_ / columns_}; }
  bool takes_device_buffers() const { return takes_device_buffers_; }
  Count block_side() const { return block_side_; }

  /// Each member sends a message to each other one. Its own is left out.
  virtual void exchange(Group group, std::span<const Message> out, const Room& room) = 0;
  /// Each rank's frame, on all.
  virtual std::vector<Frame> gather_frames(const Frame& own) = 0;

 protected:
  int rank_ = 0;
  int size_ = 1;
  int columns_ = 1;
  bool takes_device_buffers_ = false;
  Count block_side_ = 0;
};

using GridPtr = std::shared_ptr<Grid>;

/// Sends `out[m]` to member m, and gives what each has sent here.
template <class T>
std::vector<std::vector<T>> exchange_lists(Grid& grid, Group group,
                                           std::vector<std::vector<T>> out) {
  std::vector<Grid::Message> messages(group.size);
  for (int m = 0; m < group.size; ++m) messages[m] = std::as_bytes(std::span(out[m]));
  std::vector<std::vector<T>> in(group.size);
  grid.exchange(group, messages, [&](int m, Count bytes) {
    in[m].resize(bytes / sizeof(T));
    return reinterpret_cast<std::byte*>(in[m].data());
  });
  std::swap(in[group.member(grid.rank())], out[group.member(grid.rank())]);
  return in;
}

template <class B>
using Packet = Buffer<std::byte, B>;

/// The same for a back end's memory, by way of the host if MPI cannot reach that.
template <class B>
std::vector<Packet<B>> exchange_packets(Grid& grid, Group group, std::vector<Packet<B>> out) {
  const int own = group.member(grid.rank());
  std::vector<Packet<B>> in(group.size);
  std::swap(in[own], out[own]);
  if constexpr (!std::is_same_v<B, Cpu>) {
    if (!grid.takes_device_buffers()) {
      std::vector<Packet<Cpu>> staged(group.size);
      for (int m = 0; m < group.size; ++m) {
        staged[m] = transfer<Cpu, B>(out[m].data(), out[m].size());
      }
      staged = exchange_packets<Cpu>(grid, group, std::move(staged));
      for (int m = 0; m < group.size; ++m) {
        if (m != own) in[m] = transfer<B, Cpu>(staged[m].data(), staged[m].size());
      }
      return in;
    }
  }
  std::vector<Grid::Message> messages(group.size);
  for (int m = 0; m < group.size; ++m) messages[m] = {out[m].data(), out[m].size()};
  B::synchronize();
  grid.exchange(group, messages, [&](int m, Count bytes) {
    in[m] = Packet<B>(bytes);
    B::synchronize();  // the memory's last user may still be at work
    return in[m].data();
  });
  return in;
}

/// Each rank's list, on all.
template <class T>
std::vector<std::vector<T>> gather_lists(Grid& grid, const std::vector<T>& own) {
  return exchange_lists(grid, grid.all(), std::vector<std::vector<T>>(grid.size(), own));
}

/// Folds each rank's value in the order of the ranks, so that all get the same bits.
template <class T, class Add>
Maybe<T> fold_ranks(Grid& grid, Add add, const Maybe<T>& own) {
  Maybe<T> sum;
  if constexpr (sizeof own <= sizeof(Grid::Frame)) {
    Grid::Frame frame{};
    std::memcpy(frame.data(), &own, sizeof own);
    for (const Grid::Frame& other : grid.gather_frames(frame)) {
      Maybe<T> term;
      std::memcpy(static_cast<void*>(&term), other.data(), sizeof term);
      sum.fold(add, term);
    }
  } else {
    for (const auto& term : gather_lists(grid, std::vector{own})) sum.fold(add, term[0]);
  }
  return sum;
}

template <class T, class Add = op::Plus>
T over_ranks(Grid& grid, const T& own, Add add = {}) {
  return fold_ranks(grid, add, Maybe<T>{own, true}).value;
}

/// Each rank's count, on all.
std::vector<Count> gather_counts(Grid& grid, Count own);

/// Sends each question to the rank that `owner(question)` names, and gives what `answer(question)`
/// is there. Recent questions are not asked twice, which spares the owner of a popular one.
template <class Owner, class Answer, class T = std::invoke_result_t<Answer, Count>>
std::vector<T> ask(Grid& grid, std::span<const Count> questions, Owner owner, Answer answer) {
  struct Place {
    Index rank;
    Index slot;
  };
  constexpr Count memory = 1 << 12;
  std::vector<std::pair<Count, Place>> recent(memory, {~Count{0}, {}});
  std::vector<std::vector<Count>> out(grid.size());
  std::vector<Place> places(questions.size());
  for (Count q = 0; q < questions.size(); ++q) {
    auto& [question, place] = recent[questions[q] % memory];
    if (std::exchange(question, questions[q]) != questions[q]) {
      const Index rank = owner(question);
      place = {rank, static_cast<Index>(out[rank].size())};
      out[rank].push_back(question);
    }
    places[q] = place;
  }
  std::vector<std::vector<T>> replies;
  for (const std::vector<Count>& asked : exchange_lists(grid, grid.all(), std::move(out))) {
    std::ranges::transform(asked, std::back_inserter(replies.emplace_back()), answer);
  }
  replies = exchange_lists(grid, grid.all(), std::move(replies));
  std::vector<T> answers(questions.size());
  for (Count q = 0; q < answers.size(); ++q) answers[q] = replies[places[q].rank][places[q].slot];
  return answers;
}

}  // namespace dioid::detail
