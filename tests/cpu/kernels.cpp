// The CPU's methods that only large matrices of a particular make reach.
#include "cpu/rows.hpp"

#include <dioid/algorithms/bc.hpp>
#include <dioid/algorithms/sssp.hpp>
#include <dioid/cpu/simd.hpp>

#include <algorithm>
#include <iterator>
#include <map>

namespace dioid::test {
namespace {

std::map<Index, float> as_map(const Vector<float>& u) {
  const auto [indices, values] = extract_tuples(u);
  std::map<Index, float> entries;
  for (Count e = 0; e < indices.size(); ++e) entries[indices[e]] = values[e];
  return entries;
}

bool is_scattered(const Matrix<int>& A) {
  return Cpu::is_scattered(*detail::Access::data(A).csr.sparsity);
}

void check_common_counts(const RowLists& mask, const RowLists& rows, Index ncols) {
  std::vector<int> expected;
  Count expected_total = 0;
  for (Index i = 0; i < mask.size(); ++i) {
    for (const Index j : mask[i]) {
      std::vector<Index> common;
      std::set_intersection(rows[i].begin(), rows[i].end(), rows[j].begin(), rows[j].end(),
                            std::back_inserter(common));
      if (!common.empty()) expected.push_back(common.size());
      expected_total += common.size();
    }
  }
  REQUIRE_GT(expected_total, 0);
  const Matrix<int> M = matrix_of(mask, mask.size());
  const Matrix<int> A = matrix_of(rows, ncols);
  for (const int threads : {1, 3}) {
    Settings chosen = on_threads(threads);
    chosen.direction = Direction::pull;
    const ScopedSettings scope(chosen);
    Matrix<int> C(M.nrows(), M.ncols());
    mxm(C(structure(M)), plus_pair, A, transpose(A));
    CHECK(extract_tuples(C).values == expected);
    mxm(C(structure(M)), plus_pair, A, transpose(matrix_of(rows, ncols)));
    CHECK(extract_tuples(C).values == expected);
    Count total = 0;
    reduce(total, op::plus, masked_product(structure(M), plus_pair, A, transpose(A)));
    CHECK_EQ(total, expected_total);
  }
}

}  // namespace

TEST_CASE("each method of counting common columns is right") {
  constexpr Index n = 6000;
  constexpr Index wide = 300000;
  Random random(2);
  const auto fixed = [](Index length) { return [=](Index) { return length; }; };
  const auto nearby = [&](Index i) { return (i + random.below(12)) % n; };

  SUBCASE("short rows, compared all at once")
  {
    const auto length = [&](Index i) { return i % 50 == 0 ? 9 : random.below(4); };
    check_common_counts(draw_rows(n, fixed(3), nearby), draw_rows(n, length, nearby), n);
  }
  SUBCASE("rows of one register, and of several")
  {
    const auto around = [&](Index i) { return (i + random.below(70)) % n; };
    const auto varied = [&](Index i) { return i % 20 == 19 ? 60 : random.below(14); };
    check_common_counts(draw_rows(n, fixed(3), nearby), draw_rows(n, fixed(7), nearby), n);
    check_common_counts(draw_rows(n, fixed(3), nearby), draw_rows(n, varied, around), n);
  }
  SUBCASE("nearby columns, marked in bytes")
  {
    const auto around = [&](Index i) { return (i + random.below(70)) % n; };
    check_common_counts(draw_rows(n, fixed(3), nearby), draw_rows(n, fixed(16), around), n);
  }
  SUBCASE("scattered columns, marked in a bitmap")
  {
    const auto spread = [&](Index) { return random.below(1000) * (wide / 1000); };
    check_common_counts(draw_rows(n, fixed(3), nearby), draw_rows(n, fixed(14), spread), wide);
  }
  SUBCASE("a few long rows that all others meet, packed in words")
  {
    const auto hub = [&](Index) { return random.below(20); };
    const auto length = [&](Index i) { return i < 20 ? 200 : random.below(6); };
    const auto spread = [&](Index) { return random.below(1000) * 100; };
    check_common_counts(draw_rows(n, fixed(10), hub), draw_rows(n, length, spread), 100000);
  }
}

TEST_CASE_TEMPLATE("lists of each short length are sorted", Key, Index, std::uint64_t) {
  for (Count count = 0; count < 140; ++count) {
    std::vector<Key> keys(count);
    // Some repeat, some are zero, and some have the highest bit.
    for (Count k = 0; k < count; ++k) keys[k] = (k * k + count) % 31 * (highest<Key>() / 30);
    std::vector<Key> expected = keys;
    std::ranges::sort(expected);
    detail::cpu::sort_ascending(keys.data(), count);
    CHECK(keys == expected);
  }
}

TEST_CASE("a triangle of a pattern is right on each side of each diagonal") {
  constexpr Index n = 100000;
  Random random(3);
  const RowLists rows = draw_rows(
      n, [&](Index i) { return random.below(i % 10 == 0 ? 40 : 9); },
      [&](Index i) { return (i + n - 15 + random.below(30)) % n; });
  const Matrix<int> A = matrix_of(rows, n);
  const ScopedSettings scope(on_threads(3));
  for (const std::int64_t diagonal : {INT64_MIN, -3L, 0L, 2L, INT64_MAX}) {
    std::vector<Index> below;
    std::vector<Index> above;
    for (Index i = 0; i < n; ++i) {
      for (const Index j : rows[i]) {
        if (std::int64_t{j} - i <= diagonal) below.push_back(j);
        if (std::int64_t{j} - i >= diagonal) above.push_back(j);
      }
    }
    Matrix<int> C(n, n);
    select(C, op::tril(diagonal), A);
    CHECK(extract_tuples(C).columns == below);
    select(C, op::triu(diagonal), A);
    CHECK(extract_tuples(C).columns == above);
  }
}

TEST_CASE("a wide push gives each open output one of its own terms") {
  constexpr Index n = 20000;
  Random random(8);
  const RowLists rows = draw_rows(
      n, [](Index i) { return i == 0 ? n : 3; }, [&](Index) { return random.below(n); });
  const Matrix<int> A = matrix_of(rows, n);
  Vector<Index> frontier(n);
  std::vector<bool> reached(n);
  for (Index i = 0; i < n; i += 2) {
    frontier.set(i, i);
    for (const Index j : rows[i]) reached[j] = j % 2 == 1;
  }
  for (const int threads : {1, 3}) {
    Settings chosen = on_threads(threads);
    chosen.direction = Direction::push;
    const ScopedSettings scope(chosen);
    Vector<Index> parent = frontier;
    Vector<Index> found(n);
    relax(parent, found, any_index, frontier, A.pattern());
    CHECK_EQ(found.nvals(), std::ranges::count(reached, true));
    CHECK_EQ(parent.nvals(), found.nvals() + frontier.nvals());
    const auto [children, parents] = extract_tuples(found);
    for (Count c = 0; c < children.size(); ++c) {
      REQUIRE(reached[children[c]]);
      REQUIRE_EQ(parents[c] % 2, 0);
      REQUIRE(std::ranges::binary_search(rows[parents[c]], children[c]));
      REQUIRE_EQ(parent.get(children[c]), parents[c]);
    }
  }
}

TEST_CASE("products with mostly short rows are right, and so is their transpose") {
  constexpr Index n = 20000;
  Random random(4);
  const RowLists rows = draw_rows(
      n, [&](Index i) { return i % 5000 == 99 ? 900 : random.below(7); },
      [&](Index i) { return (i + random.below(2000)) % n; });
  const auto weight = [](int, Index i, Index j) { return 1.0F + (i + 3 * j) % 5; };
  Matrix<float> A(n, n);
  apply(A, weight, matrix_of(rows, n));

  for (const Index gaps : {n, 3U}) {
    Vector<float> x(n, 2);
    for (Index i = gaps; i < n; i += gaps) x.remove(i);
    std::map<Index, float> right;
    std::map<Index, float> left;
    for (Index i = 0; i < n; ++i) {
      for (const Index j : rows[i]) {
        if (x.get(j)) right[i] += 2 * weight(1, i, j);
        if (x.get(i)) left[j] += 2 * weight(1, i, j);
      }
    }
    for (const Direction direction : {Direction::push, Direction::pull}) {
      Settings chosen = on_threads(3);
      chosen.direction = direction;
      const ScopedSettings scope(chosen);
      Vector<float> y(n);
      mxv(y, plus_times, A, x);
      CHECK(as_map(y) == right);
      vxm(y, plus_times, x, A);
      CHECK(as_map(y) == left);
    }
  }
}

TEST_CASE("pushes and searches that go row by row are right") {
  constexpr Index n = 3000;
  Random random(9);
  PlainGraph plain("long rows", n, true);
  for (Index v = 0; v < n; ++v) {
    const Index length = v == 1 ? 2 * n : v % 7 == 0 ? 0 : random.below(40);
    for (Index e = 0; e < length; ++e) plain.add({v, random.below(n), 1.0 + random.below(50)});
  }
  const std::vector<double> shares = serial::dependencies(plain, {2});
  for (const int threads : {1, 3}) {
    Settings chosen = on_threads(threads);
    chosen.direction = Direction::push;
    chosen.tuning.grain = 256;
    const ScopedSettings scope(chosen);
    const Graph<int> graph = graph_of(plain);
    check_values(bfs(graph, {.source = 2}).depth, serial::distances(plain, 2, false));
    check_values(sssp(graph, {.source = 2}).distance, serial::distances(plain, 2, true));
    check_values(bc(graph, {.sources = {{2}}}).centrality, shares, 1e-9);
  }
}

TEST_CASE("loops in blocks reach each entry of a full vector once") {
  for (const Index n : {1U, 64U, 65U, 129U, 20001U}) {
    const ScopedSettings scope(on_threads(3));
    Vector<float> x(n);
    apply(
        x, [](bool, Index i) { return static_cast<float>(i); }, Vector<bool>(n, true));
    double sum = 0;
    reduce(sum, op::plus, zip([](float& value) { return ++value; }, in_place(x)));
    CHECK_EQ(sum, n * (n + 1.0) / 2);
    Index most = 0;
    reduce(most, op::max, zip(op::identity, indices_of(x)));
    CHECK_EQ(most, n - 1);
    select(
        x, [](float value, Index i) { return value == i + 1.0F && i % 3 == 0; }, x);
    CHECK_EQ(x.nvals(), (n + 2) / 3);
    CHECK_EQ(x.get((n - 1) / 3 * 3), (n - 1) / 3 * 3 + 1);
  }
}

TEST_CASE("a lattice has good locality, however far its rows reach") {
  constexpr Index n = 200000;
  const RowLists lattice = draw_rows(
      n, [](Index) { return 3; }, [e = 0U](Index v) mutable { return (v + e++ % 3 * 40000) % n; });
  CHECK_FALSE(is_scattered(matrix_of(lattice, n)));
  Random random(1);
  const RowLists drawn = draw_rows(
      n, [](Index) { return 3; }, [&](Index) { return random.below(n); });
  CHECK(is_scattered(matrix_of(drawn, n)));
}

TEST_CASE("distances that outgrow a narrow type are found in a wider one") {
  // Most weights are small, so the estimate misses the few that make the path long.
  for (const double heavy : {20000.0, 2e9}) {
    PlainGraph path("path", 200, true);
    for (Index v = 1; v < path.size(); ++v) path.add({v - 1, v, v % 10 == 0 ? heavy : 1});
    check_values(sssp(graph_of(path)).distance, serial::distances(path, 0, true));
  }
}

TEST_CASE("a mesh's frontier is right while it stays grouped by thread") {
  constexpr Index side = 120;
  PlainGraph mesh("mesh", side * side, false);
  for (Index v = 0; v < mesh.size(); ++v) {
    if (v % side > 0) mesh.add({v, v - 1});
    if (v >= side) mesh.add({v, v - side});
  }
  const Graph<int> graph = graph_of(mesh);
  const Index centre = mesh.size() / 2 + side / 2;
  for (const int threads : {2, 3}) {
    Settings chosen = on_threads(threads);
    chosen.tuning.grain = 64;
    const ScopedSettings scope(chosen);
    for (const bool parents : {false, true}) {
      check_values(bfs(graph, {.source = centre, .parents = parents}).depth,
                   serial::distances(mesh, centre, false));
    }
  }
}

}  // namespace dioid::test
