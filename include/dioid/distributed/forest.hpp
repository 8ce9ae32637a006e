// Disjoint sets over the ranks. Each block first joins its own edges, with the local forest. Then,
// until no root moves, each root hooks under the least root that shares a set of some block with
// it, and all vertices jump to their roots (Shiloach and Vishkin, "An O(log n) parallel
// connectivity algorithm", 1982). So the rounds cost time for the vertices, and not for the edges.
#pragma once

#include <dioid/distributed/matrix_ops.hpp>

#include <map>

namespace dioid {
namespace detail {

/// A view of each rank's block, which only `hook` takes.
template <class View, class B>
struct SpreadEdges {
  MarginPtr<B> rows;
  MarginPtr<B> columns;
  View view;
};

/// The parents of a rank's own vertices, on the host.
class OwnParents {
 public:
  OwnParents(Dimension dimension, PooledVector<Count> parents)
      : dimension_(std::move(dimension)), parents_(std::move(parents)) {}

  const PooledVector<Count>& parents() const { return parents_; }

  /// Hooks each of some roots under the least of those with the same number in `sets`. Returns
  /// false if no rank had any to hook.
  bool hook(std::span<const Count> roots, std::span<const Index> sets);
  void jump_to_roots();

 private:
  Dimension dimension_;
  PooledVector<Count> parents_;
};

}  // namespace detail

template <class B>
class Forest<Distributed<B>> {
  using Roots = Vector<Count, Distributed<B>>;

 public:
  explicit Forest(Count size) : roots_(size, 0) { assign(roots_, indices_of(roots_)); }

  Count size() const { return roots_.size(); }
  const Roots& roots() const { return roots_; }

  /// The root of the largest tree, judging by a sample of each rank's vertices.
  Count likely_largest() const {
    using namespace detail;
    std::map<Count, Count> votes;
    const auto own =
        even_sample<Count, B>(Access::data(roots_.local()).by_index(), roots_.local().size());
    for (const Count root : own) ++votes[root];
    std::array<Count, 2> best{0, 0};
    for (const auto& [root, count] : votes) best = std::max(best, {count, root});
    const auto more = [](auto a, auto b) { return std::max(a, b); };
    return over_ranks(*dimension_of(roots_).grid, best, more)[1];
  }

  template <class View>
  void join(const detail::SpreadEdges<View, B>& edges) {
    using namespace detail;
    const Dimension& dimension = dimension_of(roots_);
    dimension.check("hook", "the matrix", edges.rows->dimension());
    dimension.check("hook", "the matrix", edges.columns->dimension());
    check_index("hook", "the size of a block,", Count{edges.rows->size()} + edges.columns->size(),
                no_index);
    if (dimension.grid->size() == 1) {
      hook(alone_ ? *alone_ : alone_.emplace(size()), edges.view);
      return assign(Inside::local(roots_), alone_->roots());
    }
    Forest<B> block(edges.rows->size() + edges.columns->size());
    for_each_edge(as_edges(edges.view), JoinSides{Access::data(block), edges.rows->size()});
    const auto sets = on_host(Access::data(block.roots()));

    OwnParents own(dimension, on_host(Access::data(roots_.local())));
    PooledVector<Count> ends(sets.size());
    for (;;) {
      download_to(ends.data(), edges.rows->spread(Access::data(roots_.local())));
      download_to(ends.data() + edges.rows->size(),
                  edges.columns->spread(Access::data(roots_.local())));
      if (!own.hook(ends, sets)) return;
      own.jump_to_roots();
      Access::data(Inside::local(roots_)) = VectorData<Count, B>::dense(
          IndexSet<B>::all(own.parents().size()), Buffer<Count, B>::upload(own.parents()));
    }
  }

 private:
  template <class T>
  static void download_to(T* out, const detail::VectorData<T, B>& full) {
    const detail::Values<T> values = full.by_index();
    if (!values.array) return void(std::fill_n(out, full.size(), values.uniform));
    B::download(out, values.array, full.size() * sizeof(T));
  }

  template <class T>
  static detail::PooledVector<T> on_host(const detail::VectorData<T, B>& full) {
    detail::PooledVector<T> values(full.size());
    download_to(values.data(), full);
    return values;
  }

  Roots roots_;
  /// A single rank's block is the whole matrix, and so its forest is the whole one.
  std::optional<Forest<B>> alone_;
};

template <class B, class View>
void hook(Forest<Distributed<B>>& forest, const detail::SpreadEdges<View, B>& edges) {
  forest.join(edges);
}

template <class B, class T>
void hook(Forest<Distributed<B>>& forest, const Matrix<T, Distributed<B>>& A) {
  const auto& parts = detail::Inside::parts(A);
  forest.join(
      detail::SpreadEdges<Matrix<bool, B>, B>{parts.rows, parts.columns, parts.block.pattern()});
}

/// The first few entries of each row in each block.
template <class T, class B>
auto leading_entries(const Matrix<T, Distributed<B>>& A, Index per_row) {
  const auto& parts = detail::Inside::parts(A);
  const auto view = leading_entries(parts.block, per_row);
  return detail::SpreadEdges<decltype(view), B>{parts.rows, parts.columns, view};
}

template <class T, class M, class B>
auto rows_of(const Matrix<T, Distributed<B>>& A,
             detail::Mask<Vector<M, Distributed<B>>, false> mask) {
  using namespace detail;
  const auto& parts = Inside::parts(A);
  const auto& own = local_input("rows_of", parts.rows->dimension(), mask.source);
  const Vector<bool, B> named(parts.rows->spread(Access::data(own).pattern()));
  const auto view = rows_of(parts.block, Mask<Vector<bool, B>, false>{named, mask.complement});
  return SpreadEdges<decltype(view), B>{parts.rows, parts.columns, view};
}

}  // namespace dioid
