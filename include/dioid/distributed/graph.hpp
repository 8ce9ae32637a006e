#pragma once

#include <dioid/distributed/products.hpp>

namespace dioid {

/// Its vertices have no names. Each member but the first few is collective the first time.
template <Element T, class B>
class Graph<T, Distributed<B>> {
  using Degrees = Vector<Index, Distributed<B>>;

 public:
  using value_type = T;
  using backend_type = Distributed<B>;

  Graph(const Matrix<T, Distributed<B>>& A, Orientation orientation)
      : matrix_(A), orientation_(orientation) {
    if (A.nrows() != A.ncols()) {
      throw DimensionMismatch("a graph needs a square matrix, but this one is " +
                              std::to_string(A.nrows()) + " x " + std::to_string(A.ncols()));
    }
    if (directed() || parts().is_symmetric) return;
    Matrix<bool, Distributed<B>> mirrored(A.nrows(), A.ncols());
    ewise_mult(mirrored, op::equal, A, transpose(A));
    Count equal = 0;
    reduce(equal, op::plus, mirrored);
    if (equal < A.nvals()) throw InvalidArgument("an undirected graph needs a symmetric matrix");
    detail::Inside::parts(matrix_).is_symmetric = true;
  }

  const Matrix<T, Distributed<B>>& matrix() const { return matrix_; }
  Orientation orientation() const { return orientation_; }
  bool directed() const { return orientation_ == Orientation::directed; }
  Count vertex_count() const { return matrix_.nrows(); }

  void check_vertex(const char* algorithm, Count vertex) const {
    detail::check_index(algorithm, "vertex", vertex, vertex_count());
  }

  Count edge_count() const {
    return directed() ? matrix_.nvals() : (matrix_.nvals() + loop_count()) / 2;
  }

  Count loop_count() const {
    return caches_->loops.get([this] { return count_loops(); });
  }

  const Degrees& out_degrees() const { return degrees(0, parts()); }
  const Degrees& in_degrees() const {
    return directed() ? degrees(1, parts().turned()) : out_degrees();
  }

  bool has_hubs() const {
    Index most = 0;
    reduce(most, op::max, out_degrees());
    return detail::is_hub(
        most, static_cast<double>(matrix_.nvals()) / std::max<Count>(vertex_count(), 1));
  }

  /// The typical weight is that of the rank with the most entries.
  const WeightSummary<T>& weights() const {
    return caches_->weights.get([this] { return summarise(); });
  }

  /// Builds now what algorithms would otherwise build on first use. There is no reordered copy.
  void prepare(PrepareOptions options = {}) const {
    using namespace detail;
    if constexpr (std::is_arithmetic_v<T>) weights();
    out_degrees();
    const MatrixData<T, B>& block = Access::data(parts().block);
    if (directed() && !options.transpose && !options.dense_products) return;
    const auto pulled = (directed() ? block.by_columns() : block.by_rows()).sparsity;
    if (options.searches) pulled->likely_columns();
    if constexpr (PreparesProducts<B>) {
      if (options.dense_products) B::prepare_pulls(*pulled);
    }
  }

  /// Public only because nvcc allows no device lambdas in private functions.
  Count count_loops() const {
    using namespace detail;
    // A vertex's own rank is the only one that has both its row and its column.
    const auto [rows, columns] = std::pair(parts().rows, parts().columns);
    const Ownership& owners = rows->dimension().owners;
    const GroupIndices row_numbers(rows->dimension(), rows->group());
    const GroupIndices column_numbers(rows->dimension(), columns->group());
    const int rank = parts().grid().rank();
    const bool flipped = Access::data(parts().block).flipped;
    const Csr<bool, Cpu> block = transfer<Cpu>(Access::data(parts().block).csr.pattern());
    const auto has_loop = [&, stored = block.rows()](Count place) -> Count {
      const Count vertex = owners(place);
      const Index i = rows->find(row_numbers(rank, vertex));
      const Index j = columns->find(column_numbers(rank, vertex));
      return i != no_index && j != no_index && stored.contains(flipped ? j : i, flipped ? i : j);
    };
    return over_ranks(parts().grid(),
                      Cpu::reduce<Count>(owners.local_size(), op::plus, has_loop).value);
  }

 private:
  struct Caches {
    detail::Cached<Count> loops;
    std::array<std::optional<Degrees>, 2> degrees;
    detail::Cached<WeightSummary<T>> weights;
  };

  const detail::MatrixParts<T, B>& parts() const { return detail::Inside::parts(matrix_); }

  const Degrees& degrees(int which, const detail::MatrixParts<T, B>& edges) const {
    std::optional<Degrees>& known = caches_->degrees[which];
    if (!known) known = detail::row_lengths(edges);
    return *known;
  }

  WeightSummary<T> summarise() const {
    struct Part {
      WeightSummary<T> weights;
      Count entries;
    };
    const auto join = [](Part a, const Part& b) {
      auto& [least, greatest, typical] = a.weights;
      if (b.weights.least < least || !detail::same_value(b.weights.least, b.weights.least))
        least = b.weights.least;
      greatest = std::max(greatest, b.weights.greatest);
      if (b.entries > a.entries) typical = b.weights.typical;
      return Part{a.weights, std::max(a.entries, b.entries)};
    };
    const auto& block = detail::Access::data(parts().block).csr;
    const detail::Maybe<Part> own{{detail::summarise(block), block.nvals()}, block.nvals() > 0};
    return detail::fold_ranks(parts().grid(), join, own).value.weights;
  }

  Matrix<T, Distributed<B>> matrix_;
  Orientation orientation_;
  std::shared_ptr<Caches> caches_ = std::make_shared<Caches>();
};

/// Spreads the graph that rank 0 gives, without its names. What the others give is ignored.
template <class B = Cpu, class T>
Graph<T, Distributed<B>> distribute(const Graph<T>& whole) {
  const Orientation orientation =
      detail::over_ranks(*detail::Grid::current(), whole.orientation(), op::first);
  return {distribute<B>(whole.matrix()), orientation};
}

template <class T, class B>
Graph<bool, Distributed<B>> simple_graph(const Graph<T, Distributed<B>>& graph) {
  Matrix<bool, Distributed<B>> edges = graph.matrix().pattern();
  if (graph.loop_count() > 0) select(edges, op::offdiag(), edges);
  if (graph.directed()) ewise_add(edges, op::any, edges, transpose(edges));
  detail::Inside::parts(edges).is_symmetric = true;
  return {edges, Orientation::undirected};
}

/// The blocks have numbers of their own already.
template <class T, class B>
class Reordered<T, Distributed<B>> {
 public:
  explicit Reordered(const Graph<T, Distributed<B>>& original, Count /*searches*/ = 0)
      : graph_(original) {}

  const Graph<T, Distributed<B>>& graph() const { return graph_; }
  auto to_new(const auto& x) const { return x; }
  auto to_original(const auto& x) const { return x; }

 private:
  Graph<T, Distributed<B>> graph_;
};

}  // namespace dioid
