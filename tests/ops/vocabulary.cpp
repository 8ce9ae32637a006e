// Gunrock's operators, from frontier.hpp.
#include "support/trial.hpp"

#include <dioid/frontier.hpp>

namespace dioid::test {
namespace {

bool passes(Value weight, Index source, Index destination) {
  return (weight + 2 * source + destination) % 3 > 0;
}

/// The same test, which also adds up the weights, each plus one, that reach each destination.
struct CountingTest {
  SharedValues<Value> received;
  DIOID_FUNCTION bool operator()(Index source, Index destination, Value weight) const {
    received.update(destination, op::Plus{}, weight + 1);
    return (weight + 2 * source + destination) % 3 > 0;
  }
};

struct CountingVertex {
  SharedValues<Value> received;
  DIOID_FUNCTION bool operator()(Index vertex, Value value) const {
    received.update(vertex, op::Plus{}, value + 1);
    return (vertex + value) % 2;
  }
};

struct EdgeScore {
  DIOID_FUNCTION Value operator()(Index source, Index destination, Value weight,
                                  Value label = 0) const {
    return 5 * source + 3 * destination + weight + label;
  }
};

/// What the counting functors add up for a table's entries, by column.
Table receipts(const Table& edges) {
  Table sums(edges.columns, 1, 0);
  for (const Entry& e : edges.entries()) sums.set(e.column, 0, *sums.get(e.column) + e.value + 1);
  return sums;
}

Table destinations(const Table& edges) {
  Table vertices(edges.columns, 1);
  for (const Entry& e : edges.entries()) vertices.set(e.column, 0, 1);
  return vertices;
}

template <class Frontier>
void check_advances(const Frontier& frontier, const Table& vertices, const Operand<TestMatrix>& A) {
  const Table leaving = reference::selected(
      [&](Value, Index i, Index) { return vertices.get(i).has_value(); }, A.table);
  const Table passing = reference::selected(passes, leaving);

  TestVector received(A.table.columns, 0);
  TestVector reached(A.table.columns, 7);
  advance(reached, frontier, A.actual, CountingTest{SharedValues(received)});
  check_equal(reached, destinations(passing));
  check_equal(received, receipts(leaving));

  received = TestVector(A.table.columns, 0);
  TestMatrix edges = A.actual;
  advance(edges, frontier, A.actual, CountingTest{SharedValues(received)});
  check_equal(edges, passing);
  check_equal(received, receipts(leaving));
}

}  // namespace

TEST_CASE("each kind of advance calls its functor once for each edge") {
  for_trials(30, [](Trial& trial) {
    const auto& A = trial.matrix(trial.rows, trial.columns);
    const auto& vertices = trial.vector(trial.rows);
    check_advances(vertices.actual, vertices.table, A);
    const auto& edges = trial.matrix(2, trial.rows);
    check_advances(edges.actual, destinations(edges.table), A);
  });
}

TEST_CASE("advance with a monoid, and reduce_neighbors") {
  for_trials(20, [](Trial& trial) {
    const auto& A = trial.matrix(trial.rows, trial.columns);
    const auto& frontier = trial.vector(trial.rows);
    constexpr Value start = 40;
    Table least(trial.columns, 1);
    Table sums(trial.rows, 1);
    for (const auto& [i, j, weight] : A.table.entries()) {
      if (!frontier.table.get(i)) continue;
      const Value offer = EdgeScore{}(i, j, weight, *frontier.table.get(i));
      if (offer < least.get(j).value_or(start)) least.set(j, 0, offer);
      sums.set(i, 0, sums.get(i).value_or(0) + EdgeScore{}(i, j, weight));
    }
    TestVector labels(trial.columns, start);
    TestVector moved(trial.columns);
    advance(moved, frontier.actual, A.actual, labels, op::min, EdgeScore{});
    check_equal(moved, least);
    check_equal(labels, reference::united(op::min, least, Table(trial.columns, 1, start)));

    TestVector result(trial.rows, 1);
    reduce_neighbors(result, frontier.actual, A.actual, op::plus, EdgeScore{});
    check_equal(result, sums);
  });
}

TEST_CASE("filter splits and compute visits, for vertices and edges") {
  for_trials(15, [](Trial& trial) {
    const auto& u = trial.vector(trial.rows);
    TestVector received(trial.rows, 0);
    TestVector kept = u.actual;
    TestVector rest(trial.rows, 1);
    filter(kept, rest, kept, CountingVertex{SharedValues(received)});
    for (const bool side : {true, false}) {
      const auto keep = [=](Value value, Index i, Index) { return (i + value) % 2 == side; };
      check_equal(side ? kept : rest, reference::selected(keep, u.table));
    }
    received = TestVector(trial.rows, 0);
    compute(u.actual, CountingVertex{SharedValues(received)});
    check_equal(received, receipts(reference::transposed(u.table)));

    const auto& A = trial.matrix(trial.rows, trial.columns);
    received = TestVector(trial.columns, 0);
    TestMatrix passing(trial.rows, trial.columns);
    TestMatrix failing = A.actual;
    filter(passing, failing, failing, CountingTest{SharedValues(received)});
    check_equal(passing, reference::selected(passes, A.table));
    check_equal(failing, reference::selected(std::not_fn(passes), A.table));
    received = TestVector(trial.columns, 0);
    compute(A.actual, CountingTest{SharedValues(received)});
    check_equal(received, receipts(A.table));
  });
}

TEST_CASE("intersect counts and lists common neighbours") {
  for_trials(20, [](Trial& trial) {
    const auto& A = trial.matrix(trial.shorter(), trial.longer());
    const auto& pairs = trial.matrix(trial.shorter(), trial.shorter());
    Table expected(trial.shorter(), trial.shorter());
    std::vector<std::tuple<Index, Index, Index>> triples;
    for (const auto& [i, j, value] : pairs.table.entries()) {
      for (Index k = 0; k < trial.longer(); ++k) {
        if (!A.table.get(i, k) || !A.table.get(j, k)) continue;
        expected.set(i, j, expected.get(i, j).value_or(0) + 1);
        triples.emplace_back(i, j, k);
      }
    }
    TestMatrix counts = pairs.actual;
    intersect(counts, pairs.actual, A.actual);
    check_equal(counts, expected);
    CHECK_EQ(intersect(pairs.actual, A.actual), triples.size());

    std::vector<std::tuple<Index, Index, Index>> listed;
    intersect(pairs.actual, A.actual, [&](const VertexTuples<>& batch) {
      for (Count t = 0; t < batch.size(); ++t) {
        listed.emplace_back(batch[t][0], batch[t][1], batch[t][2]);
      }
    });
    std::sort(listed.begin(), listed.end());
    CHECK((listed == triples));
  });
}

TEST_CASE("SharedValues needs a full vector") {
  TestVector sparse(3);
  CHECK_THROWS_AS(SharedValues<Value>{sparse}, DimensionMismatch);
}

}  // namespace dioid::test
