#include <dioid/distributed/grid.hpp>
#include <dioid/distributed/ranks.hpp>
#include <dioid/distributed/read.hpp>

namespace dioid {

void share_jobs(const std::function<void()>& body) {
  using namespace detail;
  const GridPtr grid = Grid::current();
  const io::Share share = share_of(grid);
  // Each rank adds up a slice of the array, in the order of the ranks, and sends that to all.
  const auto add_up = [&](std::byte* array, Count size, std::size_t bytes, JobSharing::Add add) {
    const auto slice = [&](Count rank) {
      return std::span(array + share.start(size, rank) * bytes,
                       array + share.start(size, rank + 1) * bytes);
    };
    const std::span<std::byte> own = slice(share.part);
    std::vector<std::vector<std::byte>> terms(share.parts);
    for (Count r = 0; r < share.parts; ++r) terms[r].assign(slice(r).begin(), slice(r).end());
    terms = exchange_lists(*grid, grid->all(), std::move(terms));
    std::ranges::copy(terms[0], own.begin());
    for (Count r = 1; r < share.parts; ++r) add(own.data(), terms[r].data(), own.size() / bytes);
    grid->exchange(grid->all(), std::vector<Grid::Message>(share.parts, own),
                   [&](int rank, Count) { return slice(rank).data(); });
  };
  // The jobs' sizes follow the number of threads, and must be the same everywhere.
  Settings each = settings();
  each.threads = over_ranks(*grid, cpu::thread_count(), op::min);
  const ScopedSettings scope(each);
  const JobSharing sharing(share.part, share.parts, add_up);
  body();
}

}  // namespace dioid
