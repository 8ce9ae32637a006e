#include "support/trial.hpp"

#include <dioid/containers/graph.hpp>

#include <thread>

namespace dioid::test {
namespace {

/// Tuples in any order, many of them at the same position.
MatrixTuples<Value> random_tuples(Random& random, Index rows, Index columns) {
  MatrixTuples<Value> tuples;
  for (Index e = rows && columns ? random.below(4 * (rows + columns)) : 0; e > 0; --e) {
    tuples.rows.push_back(random.below(random.one_in(2) ? rows : 1));
    tuples.columns.push_back(random.below(columns));
    tuples.values.push_back(random.below(8));
  }
  return tuples;
}

Table folded(const MatrixTuples<Value>& tuples, Index rows, Index columns, bool mirrored) {
  Table table(rows, columns);
  for (Count e = 0; e < tuples.rows.size(); ++e) {
    const Index i = tuples.rows[e];
    const Index j = tuples.columns[e];
    table.set(i, j, table.get(i, j) ? Mix{}(*table.get(i, j), tuples.values[e]) : tuples.values[e]);
    if (mirrored) table.set(j, i, table.get(i, j));
  }
  return table;
}

Table resized(const Table& table, Index rows, Index columns) {
  Table result(rows, columns);
  for (const auto [i, j, value] : table.entries()) {
    if (i < rows && j < columns) result.set(i, j, value);
  }
  return result;
}

std::optional<Value> random_edit(Random& random) {
  return random.one_in(3) ? std::nullopt : std::optional(random.below(3));
}

}  // namespace

TEST_CASE("build folds duplicates in the order given") {
  for_trials(40, [](Trial& trial) {
    auto& A = trial.matrix(trial.rows, trial.columns);
    MatrixTuples<Value> tuples = random_tuples(trial.random, trial.rows, trial.columns);
    const bool mirrored = trial.rows == trial.columns && trial.random.one_in(2);
    const Symmetry symmetry = mirrored ? Symmetry::symmetric : Symmetry::general;
    if (trial.random.one_in(3)) {
      build(A.actual, tuples.rows, tuples.columns, Value{2}, Mix{}, symmetry);
      tuples.values.assign(tuples.values.size(), 2);
    } else {
      build(A.actual, tuples.rows, tuples.columns, tuples.values, Mix{}, symmetry);
    }
    A.table = folded(tuples, trial.rows, trial.columns, mirrored);
    check_equal(transpose(A.actual), reference::transposed(A.table));

    auto& u = trial.vector(trial.longer());
    tuples = random_tuples(trial.random, trial.longer(), 1);
    build(u.actual, tuples.rows, tuples.values, Mix{});
    u.table = folded(tuples, trial.longer(), 1, false);
    trial.verify();
    CHECK((to_dense(u.actual) == u.table.values));
  });
}

TEST_CASE("a vector's set, remove, get and resize") {
  for_trials(80, [](Trial& trial) {
    auto& u = trial.vector(trial.longer());
    for (Index edits = trial.longer() ? trial.random.below(8) : 0; edits > 0; --edits) {
      const Index i = trial.random.below(trial.longer());
      const std::optional<Value> value = random_edit(trial.random);
      value ? u.actual.set(i, *value) : u.actual.remove(i);
      u.table.set(i, 0, value);
      REQUIRE((u.actual.get(i) == value));
    }
    TestVector copy = u.actual;
    copy.resize(trial.random.below(2 * trial.longer() + 2));
    check_equal(copy, resized(u.table, copy.size(), 1));
    check_equal(u.actual.to<Cpu>().to<Backend>(), u.table);
    trial.verify();
  });
}

TEST_CASE("a matrix's set, remove, get and resize") {
  for_trials(40, [](Trial& trial) {
    auto& A = trial.matrix(trial.rows, trial.columns);
    for (Index edits = trial.shorter() ? trial.random.below(30) : 0; edits > 0; --edits) {
      const Index i = trial.random.below(trial.rows);
      const Index j = trial.random.below(trial.columns);
      REQUIRE((A.actual.get(i, j) == A.table.get(i, j)));
      const std::optional<Value> value = random_edit(trial.random);
      value ? A.actual.set(i, j, *value) : A.actual.remove(i, j);
      A.table.set(i, j, value);
    }
    TestMatrix copy = A.actual;
    copy.resize(trial.random.below(2 * trial.rows + 2), trial.random.below(2 * trial.columns + 2));
    check_equal(copy, resized(A.table, copy.nrows(), copy.ncols()));
    check_equal(A.actual.to<Cpu>().to<Backend>(), A.table);
    CHECK_EQ(A.actual.is_symmetric(),
             trial.rows == trial.columns &&
                 difference(A.table.entries(), reference::transposed(A.table)).empty());
    trial.verify();
  });
}

TEST_CASE("a million calls of set or remove take linear time") {
  const Index n = scaled(1000, 10);
  TestMatrix A(n, n);
  TestVector u(n * n);
  for (Index call = 0; call < n * n; ++call) {
    const Index cell = Count{call} * 7919 % (n * n);
    A.set(cell / n, cell % n, cell);
    u.set(cell, cell);
  }
  CHECK_EQ(A.nvals(), n * n);
  CHECK_EQ(u.nvals(), n * n);
  CHECK((A.get(n - 1, 3) == (n - 1) * n + 3));
  CHECK((u.get(n) == n));
  for (Index call = 1; call < n * n; ++call) {
    const Index cell = Count{call} * 7919 % (n * n);
    A.remove(cell / n, cell % n);
    u.remove(cell);
  }
  CHECK((A.nvals() == 1 && u.nvals() == 1));
}

TEST_CASE("copies are independent, and a vector that was moved from stays usable") {
  TestVector u(3, 7);
  TestVector v = u;
  u.clear();
  check_equal(v, Table(3, 1, 7));
  u = std::move(v);
  v.clear();  // NOLINT(bugprone-use-after-move)
  check_equal(u, Table(3, 1, 7));
  check_equal(v, Table(3, 1));

  TestMatrix A(1, 1);
  A.set(0, 0, 7);
  const TestMatrix B = A;
  A.clear();
  check_equal(A, Table(1, 1));
  check_equal(B, Table(1, 1, 7));
}

TEST_CASE("a bitmap's memory serves a longer one without stray bits") {
  using Words = detail::Buffer<detail::Word, Backend>;
  Words::upload(std::vector<detail::Word>(32, 1));  // leaves a dirty block in the pool
  detail::IndexSet<Backend>::of_bits(20 * 64, Words::upload(std::vector<detail::Word>(20)))
      ->slots();
  const Words longer = Words::zeroed(32);
  CHECK((detail::download<Backend>(longer.data(), 32) == std::vector<detail::Word>(32)));
}

TEST_CASE("const use from several threads builds each cache once") {
  for_trials(20, [](Trial& trial) {
    const auto& u = trial.vector(trial.longer());
    auto& A = trial.matrix(trial.rows, trial.columns);
    if (trial.shorter() == 0) return;
    A.actual.set(0, 0, 9);  // stays pending until the threads ask
    A.table.set(0, 0, 9);
    const Table flipped = reference::transposed(A.table);
    std::vector<std::jthread> readers(4);
    for (std::jthread& reader : readers) {
      reader = std::jthread([&] {
        CHECK((A.actual.get(0, 0) == 9U && u.actual.get(0) == u.table.get(0)));
        check_equal(transpose(A.actual), flipped);
        check_equal(u.actual, u.table);
      });
    }
  });
}

TEST_CASE("compressed rows go in and come out") {
  const auto offsets = detail::Buffer<Index, Backend>::upload(std::vector<Index>{0, 2, 3});
  const auto columns = detail::Buffer<Index, Backend>::upload(std::vector<Index>{0, 2, 1});
  const auto A =
      TestMatrix::wrap_csr(2, 3, {offsets.data(), 3}, {columns.data(), 3}, {columns.data(), 3});
  CHECK_EQ(A.csr().columns, columns.data());
  CHECK((A.get(0, 2) == 2U));
  CHECK((A.pattern().get(0, 0) == true));
  CHECK_FALSE(A.get(1, 0));
}

TEST_CASE("malformed compressed rows are refused") {
  const auto from_rows = [](const std::vector<Count>& offsets, const std::vector<Index>& columns) {
    return TestMatrix::from_csr(2, 3, offsets, columns, std::vector<Value>{1, 2});
  };
  CHECK_EQ(from_rows({0, 0, 2}, {0, 2}).nvals(), 2);
  CHECK_THROWS_AS(from_rows({0, 2}, {0, 2}), DimensionMismatch);
  CHECK_THROWS_AS(from_rows({0, 0, 3}, {0, 1, 2}), DimensionMismatch);
  CHECK_THROWS_AS(from_rows({1, 1, 2}, {0, 2}), InvalidArgument);
  CHECK_THROWS_AS(from_rows({0, 9, 2}, {0, 2}), InvalidArgument);
  CHECK_THROWS_AS(from_rows({0, 0, 2}, {2, 0}), InvalidArgument);
  CHECK_THROWS_AS(from_rows({0, 0, 2}, {1, 1}), InvalidArgument);
  CHECK_THROWS_AS(from_rows({0, 0, 2}, {0, 3}), InvalidArgument);
}

TEST_CASE("bad indices and tuples change nothing") {
  Trial trial(0);
  TestVector& u = trial.vector(2).actual;
  TestMatrix& A = trial.matrix(2, 3).actual;
  const std::vector<Index> fits{0, 1};
  const std::vector<Index> beyond{0, 3};
  const std::vector<Index> one{0};
  CHECK_THROWS_AS(u.get(2), IndexOutOfRange);
  CHECK_THROWS_AS(u.set(2, 1), IndexOutOfRange);
  CHECK_THROWS_AS(u.remove(no_index), IndexOutOfRange);
  CHECK_THROWS_AS(A.get(2, 0), IndexOutOfRange);
  CHECK_THROWS_AS(A.set(0, 3, 1), IndexOutOfRange);
  CHECK_THROWS_AS(build(u, beyond, fits, Mix{}), IndexOutOfRange);
  CHECK_THROWS_AS(build(u, fits, one, Mix{}), DimensionMismatch);
  CHECK_THROWS_AS(build(A, fits, beyond, fits, Mix{}), IndexOutOfRange);
  CHECK_THROWS_AS(build(A, fits, one, fits, Mix{}), DimensionMismatch);
  CHECK_THROWS_AS(build(A, fits, fits, fits, Mix{}, Symmetry::symmetric), DimensionMismatch);
  CHECK_THROWS_AS((detail::Buffer<Value, Backend>(Count{1} << 50)), OutOfMemory);
  trial.verify();
}

TEST_CASE("a graph knows its edges, degrees and weights") {
  using TestGraph = Graph<Value, Backend>;
  TestMatrix A(3, 3);
  A.set(0, 1, 4);
  A.set(1, 1, 0);
  const TestGraph directed(A, Orientation::directed);
  CHECK_THROWS_AS(TestGraph(A, Orientation::undirected), InvalidArgument);
  CHECK_THROWS_AS(TestGraph(TestMatrix(2, 3), Orientation::directed), DimensionMismatch);
  CHECK_THROWS_AS(TestGraph(A, Orientation::directed, VertexNames(2)), DimensionMismatch);

  A.set(1, 0, 4);
  const TestGraph undirected(A, Orientation::undirected);
  directed.prepare();
  for (const TestGraph& graph : {directed, undirected}) {
    CHECK_EQ(graph.edge_count(), 2);
    CHECK_EQ(graph.loop_count(), 1);
    CHECK_EQ(graph.weights().least, 0);
    CHECK_EQ(graph.weights().greatest, 4);
    CHECK_EQ(graph.weights().typical, 4);
  }
  CHECK((to_dense(directed.out_degrees()) == std::vector<Index>{1, 1, 0}));
  CHECK((to_dense(directed.in_degrees()) == std::vector<Index>{0, 2, 0}));
  CHECK((to_dense(undirected.in_degrees()) == std::vector<Index>{1, 2, 0}));
}

TEST_CASE("numbered vertices have no names beyond their count") {
  CHECK_THROWS_AS(VertexNames(3).name(3), IndexOutOfRange);
}

}  // namespace dioid::test
