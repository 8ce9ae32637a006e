// Each rank also has the whole input, on the CPU, and compares its own part of each result.
#pragma once

#include <dioid/distributed.hpp>

#include <doctest/doctest.h>

#include <random>

namespace dioid::test {

#ifdef __CUDACC__
using Local = Cuda;
#else
using Local = Cpu;
#endif
using Spread = Distributed<Local>;

/// On a grid of two columns, and on the usual one. With the second, nearly every message is cut up.
inline void on_each_grid(const std::function<void()>& body) {
  int ranks = 0;
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  on_ranks(MPI_COMM_WORLD, body, {.grid_rows = ranks % 2 == 0 ? ranks / 2 : 1});
  if (std::is_same_v<Local, Cpu>) on_ranks(MPI_COMM_WORLD, body, {.message_bytes = 100});
}

template <class T, class U>
void check_same(const Vector<T, Spread>& got, const Vector<U>& wanted, double tolerance = 0) {
  CHECK(got.size() == wanted.size());
  CHECK(got.nvals() == wanted.nvals());
  const Vector<T> own = got.local().template to<Cpu>();
  Count wrong = 0;
  for (Index place = 0; place < own.size(); ++place) {
    const std::optional<T> x = own.get(place);
    const std::optional<U> y = wanted.get(got.global_index(place));
    wrong += x.has_value() != y.has_value() ||
             (x && !(std::abs(double(*x) - double(*y)) <= tolerance * std::abs(double(*y))));
  }
  CHECK(wrong == 0);
}

template <class T>
Vector<T, Spread> spread(const Vector<T>& whole) {
  const auto [indices, values] = extract_tuples(whole);
  Vector<T, Spread> u(whole.size());
  build(u, indices, values);
  return u;
}

/// Whole values from 0 to 3.
template <class T>
Vector<T> random_vector(Index size, double density, unsigned seed) {
  std::mt19937 random(seed);
  Vector<T> u(size);
  for (Index i = 0; i < size; ++i) {
    if (random() < density * 0x1p32) u.set(i, static_cast<T>(random() % 4));
  }
  return u;
}

/// Whole values from 1 to 9, in rows and columns that are the fuller the earlier they are.
template <class T>
Matrix<T> random_matrix(Index nrows, Index ncols, Count count, Symmetry symmetry) {
  std::mt19937 random(count);
  const auto skewed = [&](Index size) { return random() % (1 + random() % size); };
  std::vector<Index> rows(count);
  std::vector<Index> columns(count);
  std::vector<T> values(count);
  for (Count e = 0; e < count; ++e) {
    rows[e] = skewed(nrows);
    columns[e] = skewed(ncols);
    values[e] = static_cast<T>(1 + random() % 9);
  }
  Matrix<T> A(nrows, ncols);
  build(A, rows, columns, values, op::min, symmetry);
  return A;
}

}  // namespace dioid::test
