// The grid on MPI. A rank never blocks: while it waits, it listens for an alarm from any rank that
// has failed. All then receive what is still on its way, and agree on one error.
#include <dioid/containers/system_memory.hpp>
#include <dioid/distributed/grid.hpp>
#include <dioid/distributed/ranks.hpp>
#include <dioid/io/options.hpp>

#if __has_include(<mpi-ext.h>)
#include <mpi-ext.h>
#endif

#include <chrono>
#include <numeric>
#include <thread>

namespace dioid {
namespace detail {
namespace {

enum Tag : int { whole_message, long_message, piece, alarm };

/// Unwinds a rank that has heard the alarm. It is no `std::exception`, so that nothing catches it.
struct Stopped {};

bool mpi_takes_device_buffers() {
#if defined(MPIX_CUDA_AWARE_SUPPORT) || defined(MPIX_GPU_SUPPORT_CUDA)
  return MPIX_Query_cuda_support() == 1;
#else
  return false;
#endif
}

/// A square grid sends the fewest values. But a search that pulls looks through a row once for
/// each column of the grid, so that a taller one does less work.
int usual_rows(int ranks) {
  int columns = 1;
  for (int divisor = 2; 2 * divisor * divisor <= ranks; ++divisor) {
    if (ranks % divisor == 0) columns = divisor;
  }
  return ranks / columns;
}

/// An error as it travels: a letter for its kind, and its message.
std::string text_of(const std::exception_ptr& fault) try {
  std::rethrow_exception(fault);
} catch (const OutOfMemory& error) {
  return 'M' + std::string(error.what());
} catch (const std::bad_alloc&) {
  return "Mout of memory";
} catch (const FileError& error) {
  return 'F' + std::string(error.what());
} catch (const InvalidArgument& error) {
  return 'A' + std::string(error.what());
} catch (const std::exception& error) {
  return 'E' + std::string(error.what());
} catch (...) {
  return "Ean unknown exception was thrown";
}

[[noreturn]] void throw_from(const std::string& text) {
  const std::string message = text.substr(1);
  if (text[0] == 'M') throw OutOfMemory(message);
  if (text[0] == 'F') throw FileError(message);
  if (text[0] == 'A') throw InvalidArgument(message);
  throw Error(message);
}

class MpiGrid final : public Grid {
 public:
  MpiGrid(MPI_Comm communicator, const RankOptions& options)
      : piece_bytes_(std::clamp<Count>(options.message_bytes, 16, 1 << 30)) {
    MPI_Comm_rank(communicator, &rank_);
    MPI_Comm_size(communicator, &size_);
    const int rows = options.grid_rows.value_or(usual_rows(size_));
    if (rows < 1 || size_ % rows != 0) {
      throw InvalidArgument("a grid of " + std::to_string(size_) + " ranks cannot have " +
                            std::to_string(rows) + " rows");
    }
    columns_ = size_ / rows;
    block_side_ = std::min<Count>(options.block_side, no_index - 1);
    takes_device_buffers_ =
        options.device_buffers ? *options.device_buffers : mpi_takes_device_buffers();
    sent_.resize(size_);
    received_.resize(size_);
    frames_.resize(size_);
    MPI_Comm_dup(communicator, &data_);
    MPI_Comm_dup(communicator, &control_);
  }

  Traffic traffic() const { return traffic_; }

  void exchange(Group group, std::span<const Message> out, const Room& room) override {
    if (group.size == 1) return;
    begin_collective();
    std::vector<Count> sizes(group.size);
    try {
      for (int m = 0; m < group.size; ++m) {
        sizes[m] = out[m].size();
        if (group.rank(m) != rank_) send(group.rank(m), out[m], sizes[m]);
      }
      // In the order of the members, so that what is received never depends on who is first.
      for (int m = 0; m < group.size; ++m) {
        if (group.rank(m) != rank_)
          receive(group.rank(m), [&](Count size) { return room(m, size); });
      }
      wait_for_requests();
    } catch (const Stopped&) {
      throw;
    } catch (...) {
      // The messages must outlive their requests.
      stop(std::current_exception());
      throw;
    }
  }

  std::vector<Frame> gather_frames(const Frame& own) override {
    if (size_ == 1) return {own};
    begin_collective();
    traffic_.messages += size_ - 1;
    traffic_.bytes += (size_ - 1) * sizeof own;
    own_frame_ = own;
    start_gathering();
    wait_for_requests();
    return frames_;
  }

  /// Waits for all ranks to end their bodies, and throws if any has failed.
  void finish(const std::exception_ptr& fault) {
    try {
      fault ? stop(fault) : void(gather_frames({}));
    } catch (const Stopped&) {  // NOLINT(bugprone-empty-catch): the error is agreed on
    }
    MPI_Comm_free(&data_);
    MPI_Comm_free(&control_);
    has_ended_ = true;
    if (error_.empty()) return;
    if (own_fault_ && text_of(own_fault_) == error_) std::rethrow_exception(own_fault_);
    throw_from(error_);
  }

 private:
  void begin_collective() {
    if (has_ended_) throw Error("a distributed container has outlived its on_ranks");
    if (!error_.empty()) throw Stopped();
    ++traffic_.collectives;
  }

  void start_gathering() {
    requests_.reserve(requests_.size() + 1);
    ++gatherings_;
    MPI_Iallgather(&own_frame_, sizeof(Frame), MPI_BYTE, frames_.data(), sizeof(Frame), MPI_BYTE,
                   data_, &requests_.emplace_back());
  }

  void post(int rank, Tag tag, const void* bytes, Count size) {
    MPI_Isend(bytes, static_cast<int>(size), MPI_BYTE, rank, tag, data_, &requests_.emplace_back());
    ++sent_[rank];
    ++traffic_.messages;
    traffic_.bytes += size;
  }

  void send(int rank, Message message, const Count& size) {
    if (size <= piece_bytes_) return post(rank, whole_message, message.data(), size);
    post(rank, long_message, &size, sizeof size);
    for (Count first = 0; first < size; first += piece_bytes_) {
      post(rank, piece, message.data() + first, std::min(piece_bytes_, size - first));
    }
  }

  /// Waits for the next message from a rank to begin, and gives its tag and its size.
  std::pair<int, Count> probe(int rank) {
    MPI_Status status;
    wait_until([&](int* done) { MPI_Iprobe(rank, MPI_ANY_TAG, data_, done, &status); });
    int size = 0;
    MPI_Get_count(&status, MPI_BYTE, &size);
    return {status.MPI_TAG, size};
  }

  void take(int rank, void* bytes, Count size) {
    MPI_Irecv(bytes, static_cast<int>(size), MPI_BYTE, rank, MPI_ANY_TAG, data_,
              &requests_.emplace_back());
    ++received_[rank];
  }

  void receive(int rank, const std::function<std::byte*(Count)>& room) {
    auto [tag, size] = probe(rank);
    if (tag == whole_message) return take(rank, room(size), size);
    MPI_Recv(&size, sizeof size, MPI_BYTE, rank, tag, data_, MPI_STATUS_IGNORE);
    ++received_[rank];
    std::byte* bytes = room(size);
    for (Count first = 0; first < size; first += piece_bytes_) {
      take(rank, bytes + first, probe(rank).second);
    }
  }

  bool requests_are_done() {
    int done = 0;
    MPI_Testall(static_cast<int>(requests_.size()), requests_.data(), &done, MPI_STATUSES_IGNORE);
    if (done) requests_.clear();
    return done;
  }

  void wait_for_requests() {
    wait_until([&](int* done) { *done = requests_are_done(); });
  }

  /// A long wait leaves the core to others, as ranks may share one.
  template <class Test>
  void wait_until(const Test& test) {
    constexpr Count eager_tries = 256;
    for (Count tries = 0;; ++tries) {
      int flag = 0;
      test(&flag);
      if (flag) return;
      if (tries < eager_tries) {
        std::this_thread::yield();
        continue;
      }
      if (!is_stopping_) MPI_Iprobe(MPI_ANY_SOURCE, alarm, control_, &flag, MPI_STATUS_IGNORE);
      if (flag) {
        stop(nullptr);
        throw Stopped();
      }
      std::this_thread::sleep_for(std::chrono::microseconds(20));
    }
  }

  /// Every rank comes here once, with its own fault or on hearing of another's.
  void stop(const std::exception_ptr& fault) {
    if (std::exchange(is_stopping_, true)) return;
    own_fault_ = fault;
    for (int rank = 0; fault && rank < size_; ++rank) {
      MPI_Isend(nullptr, 0, MPI_BYTE, rank, alarm, control_, &requests_.emplace_back());
    }
    // For each rank: the messages sent to it, the gatherings begun, and whether the fault is here.
    std::vector<std::array<Count, 3>> told(size_);
    for (int rank = 0; rank < size_; ++rank) told[rank] = {sent_[rank], gatherings_, !!fault};
    MPI_Alltoall(MPI_IN_PLACE, 0, MPI_BYTE, told.data(), sizeof told[0], MPI_BYTE, control_);

    int first_failed = -1;
    std::vector<std::byte> scratch;
    for (int rank = 0; rank < size_; ++rank) {
      const auto [messages, gatherings, has_failed] = told[rank];
      for (; received_[rank] < messages; ++received_[rank]) {
        scratch.resize(probe(rank).second);
        MPI_Recv(scratch.data(), static_cast<int>(scratch.size()), MPI_BYTE, rank, MPI_ANY_TAG,
                 data_, MPI_STATUS_IGNORE);
      }
      if (gatherings_ < gatherings) start_gathering();
      if (has_failed) MPI_Recv(nullptr, 0, MPI_BYTE, rank, alarm, control_, MPI_STATUS_IGNORE);
      if (has_failed && first_failed < 0) first_failed = rank;
    }
    wait_for_requests();

    error_ = rank_ == first_failed ? text_of(fault) : "";
    int length = static_cast<int>(error_.size());
    MPI_Bcast(&length, 1, MPI_INT, first_failed, control_);
    error_.resize(length);
    MPI_Bcast(error_.data(), length, MPI_CHAR, first_failed, control_);
  }

  MPI_Comm data_ = MPI_COMM_NULL;
  MPI_Comm control_ = MPI_COMM_NULL;
  Count piece_bytes_;
  Traffic traffic_;
  std::vector<MPI_Request> requests_;
  /// The messages to and from each rank so far.
  std::vector<Count> sent_;
  std::vector<Count> received_;
  Count gatherings_ = 0;
  Frame own_frame_{};
  std::vector<Frame> frames_;
  bool is_stopping_ = false;
  bool has_ended_ = false;
  std::exception_ptr own_fault_;
  std::string error_;
};

thread_local std::shared_ptr<MpiGrid> innermost;

}  // namespace

GridPtr Grid::current() {
  if (!innermost) throw Error("a distributed container can be made only within on_ranks");
  return innermost;
}

Machine machine_of(MPI_Comm communicator) {
  MPI_Comm neighbours = MPI_COMM_NULL;
  MPI_Comm_split_type(communicator, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &neighbours);
  Machine machine{};
  MPI_Comm_rank(neighbours, &machine.place);
  MPI_Comm_size(neighbours, &machine.ranks);
  MPI_Comm_free(&neighbours);
  return machine;
}

std::vector<Count> gather_counts(Grid& grid, Count own) {
  Grid::Frame frame{};
  std::memcpy(frame.data(), &own, sizeof own);
  std::vector<Count> counts;
  for (const Grid::Frame& other : grid.gather_frames(frame)) {
    std::memcpy(&counts.emplace_back(), other.data(), sizeof own);
  }
  return counts;
}

}  // namespace detail

void on_ranks(MPI_Comm communicator, const std::function<void()>& body,
              const RankOptions& options) {
  using namespace detail;
  const auto grid = std::make_shared<MpiGrid>(communicator, options);
  const auto outer = std::exchange(innermost, grid);
  const int sharers = memory_sharers.exchange(machine_of(communicator).ranks);
  std::exception_ptr fault;
  try {
    body();
  } catch (...) {
    fault = std::current_exception();
  }
  innermost = outer;
  memory_sharers = sharers;
  grid->finish(fault);
}

int this_rank() { return detail::Grid::current()->rank(); }
int rank_count() { return detail::Grid::current()->size(); }
Traffic traffic() { return static_cast<detail::MpiGrid&>(*detail::Grid::current()).traffic(); }

}  // namespace dioid
