// What the operations hand to a back end's product kernels, and what comes back beside the result.
#pragma once

#include <dioid/algebra/terms.hpp>
#include <dioid/containers/matrix_data.hpp>
#include <dioid/containers/vector_data.hpp>
#include <dioid/schedule/settings.hpp>

#include <limits>
#include <vector>

namespace dioid::detail {

/// What a kernel did, for the observer. `edges` need only be right while there is one.
struct Effort {
  Count edges = 0;
  Strategy strategy = Strategy::automatic;
};

/// A masked vector-matrix product. The matrix has a row for each input in a push, and a row for
/// each output in a pull.
template <class Terms, class U, class A, class B>
struct VectorProduct {
  Terms terms;
  const VectorData<U, B>& u;
  Csr<A, B> matrix;
  Filter<B> mask;
  /// An estimate of the edges that the kernel will touch.
  Count edges;
};

/// A product from a vector's entries into those that it lacks, along some rows of a pattern. As
/// above, those are inputs in a push and outputs in a pull.
template <class Terms, class B>
struct ListingProduct {
  Terms terms;
  const Sparsity<B>& matrix;
  Slots rows;
  Direction direction;
};

/// A relaxation that is repeated, between two of its rounds.
template <class B>
struct Rounds {
  /// The entries that moved in the last round.
  IndexSetPtr<B> frontier;
  Count most = std::numeric_limits<Count>::max();
  /// No round follows one that gives this index an entry.
  Index until = no_index;
  /// Unless null, it gets `done` at each index of the frontier, and of every frontier after it.
  Index* numbers = nullptr;
  Count done = 0;
  /// An estimate of the frontier's edges.
  Count edges = 0;
  /// The back end has seen that the next round needs an ordinary product.
  bool needs_product = false;
};

/// Consecutive levels of a breadth-first search, of which all but the last have been pushed from.
template <class B>
struct LevelRun {
  /// Their vertices, one level after another.
  Buffer<Index, B> order;
  /// Where each level starts in that and where the last ends, with the back end and on the host.
  Buffer<Index, B> starts;
  std::vector<Index> host_starts;
  /// The step from the last level needs an ordinary product.
  bool needs_product = true;

  Count levels() const { return host_starts.size() - 1; }
};

/// Pairs of rows to intersect. It is quickest if the first is the longer, and if pairs with the
/// same first follow one another.
struct RowPairs {
  const Index* first;
  const Index* second;
  Count count;
};

/// A masked matrix-matrix product. For dot products, `right` has a row for each column of the
/// result. `mask` is null if there is none.
template <class Terms, class L, class R, class B>
struct MatrixProduct {
  Terms terms;
  Csr<L, B> left;
  Csr<R, B> right;
  SparsityPtr<B> mask;
  bool complement = false;
};

/// Sparse times dense. The dense operand and the result are stored by rows of `width` values.
template <class Terms, class L, class R, class B>
struct DenseProduct {
  Terms terms;
  Csr<L, B> sparse;
  const R* right;
  Index width;
  typename Terms::Sum* result;

  /// It is ordinary arithmetic on the dense operand's own reals, as libraries have it.
  static constexpr bool is_real =
      (std::is_same_v<R, float> || std::is_same_v<R, double>)&&std::is_arithmetic_v<L> &&
      (std::is_same_v<Terms, MatrixTerms<R, op::Plus, op::Times>> ||
       std::is_same_v<Terms, MatrixTerms<R, op::Plus, op::Second>>);
};

/// The dot products of rows of reals, at a mask's entries.
template <class T, class B>
struct SampledDots {
  const Sparsity<B>& mask;
  const T* left;
  const T* right;
  Index width;
  T* result;
};

}  // namespace dioid::detail
