// Faults, and sizes beyond 32 bits.
#include <dioid/algorithms/bfs.hpp>

#include <unistd.h>

#include <filesystem>
#include <fstream>

#include "compare.hpp"

namespace dioid::test {
namespace {

/// The path through these vertices, of which each rank gives some edges.
Graph<bool, Spread> path_through(Count size, const std::vector<Count>& vertices) {
  std::vector<Count> from;
  std::vector<Count> to;
  for (Count k = this_rank(); k + 1 < vertices.size(); k += rank_count()) {
    from.push_back(vertices[k]);
    to.push_back(vertices[k + 1]);
  }
  Matrix<int, Spread> A(size, size);
  build_from_shares(A, from, to, std::vector<int>(from.size(), 1));
  return {A.pattern(), Orientation::directed};
}

int world_size() {
  int ranks = 0;
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  return ranks;
}

}  // namespace

TEST_CASE("each index has one owner, who keeps their order") {
  on_each_grid([] {
    for (const Count size : {0, 1, 5, 64, 1000, 100'003}) {
      const Vector<int, Spread> u(size, 1);
      CHECK(u.nvals() == size);
      const detail::Ownership owners(*detail::Grid::current(), size);
      Count wrong = 0;
      for (Index place = 0; place < u.local().size(); ++place) {
        const Count i = u.global_index(place);
        wrong += i >= size || !owners.is_own(i) || owners.local(i) != place ||
                 (place > 0 && u.global_index(place - 1) >= i);
      }
      CHECK(wrong == 0);
    }
  });
}

// On fewer ranks, a block is as wide or as tall as the graph.
TEST_CASE("a graph may be larger than any block, and no larger than the grid allows" *
          doctest::test_suite("square")) {
  const auto search = [](Count size) {
    const auto tree = bfs(path_through(size, {0, size - 1, 700}));
    CHECK(tree.parent.get(700) == size - 1);
  };
  on_ranks(MPI_COMM_WORLD, [&] { search(1500); }, {.grid_rows = 2, .block_side = 1000});
  CHECK_THROWS_WITH_AS(
      on_ranks(MPI_COMM_WORLD, [&] { search(2500); }, {.grid_rows = 2, .block_side = 1000}),
      "a dimension of 2500 needs a grid with more rows and columns", InvalidArgument);
}

TEST_CASE("a file may have more vertices than a rank can number" * doctest::test_suite("square")) {
  const auto body = [] {
    const Count process = detail::over_ranks(*detail::Grid::current(), getpid(), op::first);
    const auto path = std::filesystem::temp_directory_path() / ("dioid-" + std::to_string(process));
    if (this_rank() == 0) {
      std::ofstream file(path);
      for (int v = 1; v < 1500; ++v) file << 'v' << v - 1 << " v" << v << '\n';
    }
    detail::over_ranks(*detail::Grid::current(), 0);
    const auto input = read_distributed_graph<bool>(path);
    if (this_rank() == 0) std::filesystem::remove(path);
    const auto tree =
        bfs(input.graph, BasicBfsOptions<Count>{.source = *input.names.find("v1490")});
    CHECK(tree.reached == 10);
    CHECK(input.names.of(std::array{*tree.parent.get(1499)})[0] == "v1498");
  };
  on_ranks(MPI_COMM_WORLD, body, {.grid_rows = 2, .block_side = 1000});
}

// It takes some gigabytes on four ranks, and so runs only when it is asked for. Its vectors stay
// sparse, as a value for each vertex would take far more.
TEST_CASE("vertices beyond 2^32" * doctest::skip()) {
  const auto body = [] {
    const Count far = Count{1} << 32;
    const std::vector<Count> path{far + 5, 5, no_index, far, 0};
    const auto graph = path_through(far + 9, path);
    Vector<bool, Spread> frontier(far + 9);
    frontier.set(path[0], true);
    for (Count k = 1; k < path.size(); ++k) {
      CHECK(frontier.nvals() == 1);
      Vector<Count, Spread> parent(far + 9);
      vxm(parent, any_index, frontier, graph.matrix());
      vxm(frontier, any_pair, frontier, graph.matrix());
      Count ends[2] = {};
      reduce(ends[0], op::plus, parent);
      reduce(ends[1], op::plus, indices_of(frontier));
      CHECK(ends[0] == path[k - 1]);
      CHECK(ends[1] == path[k]);
    }
  };
  on_ranks(MPI_COMM_WORLD, body, {.grid_rows = 2});
}

TEST_CASE("a fault on one rank is the same error on all, whatever they are doing") {
  for (int step = 0; step < 4; ++step) {
    const auto body = [&] {
      const auto fail_at = [&](int when) {
        if (when == step && this_rank() == rank_count() - 1) throw OutOfMemory("no room here");
      };
      fail_at(0);
      const auto graph = path_through(1000, {0, 999, 500, 3});
      fail_at(1);
      Vector<int, Spread> u(1000, 1);
      vxm(u, plus_times, u, graph.matrix());
      fail_at(2);
      u.nvals();
      fail_at(3);
    };
    CHECK_THROWS_WITH_AS(on_ranks(MPI_COMM_WORLD, body, {.message_bytes = 16}), "no room here",
                         OutOfMemory);
  }
}

TEST_CASE("misuse is refused") {
  CHECK_THROWS_WITH((Vector<int, Spread>(3)), doctest::Contains("only within on_ranks"));
  CHECK_THROWS_WITH(on_ranks(MPI_COMM_WORLD, [] {}, {.grid_rows = 7}), doctest::Contains("7 rows"));
  std::optional<Vector<int, Spread>> kept;
  on_ranks(MPI_COMM_WORLD, [&] {
    kept.emplace(8, 1);
    CHECK_THROWS_AS(assign(*kept, Vector<int, Spread>(9)), DimensionMismatch);
    CHECK_THROWS_AS(kept->get(8), IndexOutOfRange);
    CHECK_THROWS_WITH(Graph(path_through(9, {1, 2}).matrix(), Orientation::undirected),
                      doctest::Contains("symmetric"));
  });
  if (world_size() > 1) CHECK_THROWS_WITH(kept->nvals(), doctest::Contains("outlived"));
}

}  // namespace dioid::test
