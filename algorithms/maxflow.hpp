// Maximum flow by push and relabel (Goldberg and Tarjan, "A new approach to the maximum-flow
// problem", 1988). A search from the sink sets the heights, and a wave carries the excess down
// them. Then all vertices push at once, and those that are stuck rise, until that has cost about as
// much as a search.
#pragma once

#include <dioid/algorithms/mst.hpp>

#include <cmath>

namespace dioid {

/// Between which vertices `maxflow` sends, and what it returns.
struct MaxflowOptions {
  Index source = 0;
  Index target = 1;
  /// Whether to fill `on_edge`, which takes up to twice as long.
  bool flows = true;
};

/// Integer capacities add up exactly, in 64 bits.
template <class T, class Backend = Cpu>
struct MaxflowResult {
  /// A full vector. It has 1 on the target's side of a least cut, which is the smallest such side,
  /// and 0 on the source's.
  Vector<Index, Backend> side;
  /// Each edge's flow. An undirected edge has one entry, in the direction of its flow.
  Matrix<TotalWeight<T>, Backend> on_edge;
  TotalWeight<T> flow = 0;
};

namespace detail {

template <class C>
struct CutDown {
  double limit;

  template <class T>
  DIOID_FUNCTION C operator()(C /*room*/, T capacity) const {
    return static_cast<double>(capacity) > limit ? static_cast<C>(limit) : static_cast<C>(capacity);
  }
};

struct Spend {
  template <class C>
  DIOID_FUNCTION C operator()(C excess, C room) const {
    return excess - op::Min{}(excess, room);
  }
};

/// Sends as much of i's excess along an edge as that has room for, and returns how much.
template <class C>
struct Push {
  static constexpr bool ignores_first = true;
  static constexpr bool ignores_second = true;
  SharedEntries<C> residual;
  SharedValues<C> excess;

  DIOID_FUNCTION C operator()(bool /*active*/, bool /*edge*/, Index /*row*/, Index i,
                              Index j) const {
    const C room = residual(i, j);
    const C sent = room > 0 ? op::Min{}(excess.update(i, Spend{}, room), room) : 0;
    if (sent > 0) {
      residual.update(i, j, op::Minus{}, sent);
      residual.update(j, i, op::Plus{}, sent);
    }
    return sent;
  }
};

/// Keeps the edges that lead to the next lower height.
struct Downhill {
  Lookup<Index> height;
  DIOID_FUNCTION bool operator()(bool /*edge*/, Index i, Index j) const {
    return height[i] == height[j] + 1;
  }
};

/// Keeps the edges with room on them.
template <class C>
struct HasRoom {
  SharedEntries<C> residual;
  DIOID_FUNCTION bool operator()(bool /*edge*/, Index i, Index j) const {
    return residual(i, j) > 0;
  }
};

/// Keeps the vertices that have an excess, and may have a way to the sink.
struct IsActive {
  Lookup<Index> height;
  Index unreachable;
  template <class C>
  DIOID_FUNCTION bool operator()(C excess, Index v) const {
    return excess > 0 && height[v] > 0 && height[v] < unreachable;
  }
};

template <class C, class Backend>
struct Preflow {
  /// Each edge both ways.
  Graph<bool, Backend> edges;
  SharedEntries<C> residual;
  Vector<C, Backend> excess;
  /// The number of vertices stands for infinity.
  Vector<Index, Backend> height = Vector<Index, Backend>();

  IsActive is_active() const { return {Lookup(height), height.size()}; }
};

/// Returns what each vertex is to receive.
template <class C, class Backend>
Vector<C, Backend> push_from(const Vector<bool, Backend>& active, Preflow<C, Backend>& flow) {
  Vector<C, Backend> received(active.size());
  vxm(received, semiring(op::plus, Push<C>{flow.residual, SharedValues(flow.excess)}), active,
      subset(flow.edges.matrix(), Downhill{Lookup(flow.height)}));
  return received;
}

/// Each vertex pushes once, from the highest down, so that what meets goes on together.
template <class C, class Backend>
void push_in_one_wave(Vector<C, Backend> arrived, Preflow<C, Backend>& flow) {
  const Index n = arrived.size();
  Buckets<Index, Backend> queue(n, 1, BucketOrder::falling);
  Vector<Index, Backend> level(n);
  Vector<bool, Backend> active(n);
  while (true) {
    assign(level(structure(arrived), replace), flow.height);
    queue.insert(level);
    if (!queue.take_nearest(level, flow.height)) return;
    assign(active(structure(level), replace), true);
    arrived = push_from(active, flow);
    assign(flow.excess, op::plus, arrived);
    select(arrived, flow.is_active(), arrived);
  }
}

/// All active vertices push at once, and those that are stuck rise, for about the time of a search.
template <class C, class Backend>
void push_and_relabel(Preflow<C, Backend>& flow) {
  constexpr Count round_cost = 300;  // in edges
  const Index n = flow.height.size();
  const Matrix<bool, Backend>& A = flow.edges.matrix();
  const Count patience = n + A.nvals() / 4;
  Vector<C, Backend> holding(n);
  Vector<bool, Backend> active(n);
  Vector<Index, Backend> lowest(n);
  select(holding, flow.is_active(), flow.excess);
  for (Count work = 0; holding.nvals() > 0 && work < patience; work += round_cost) {
    assign(active(structure(holding), replace), true);
    reduce(work, op::plus, op::plus, zip(op::first, flow.edges.out_degrees(), active));
    const Vector<C, Backend> received = push_from(active, flow);
    // height(v) = 1 + the least height that v has room to, if it has kept some of its excess
    select(holding(structure(active), replace), flow.is_active(), flow.excess);
    mxv(lowest(structure(holding), replace), min_second, subset(A, HasRoom<C>{flow.residual}),
        flow.height);
    const auto rise = [=] DIOID_FUNCTION(Index & own, C /*excess*/, Index below) {
      own = op::Min{}(below, n - 1) + 1;
    };
    compute(rise, in_place(flow.height), holding, or_else(lowest, n));
    assign(flow.excess, op::plus, received);
    ewise_add(holding, op::plus, holding, received);
    select(holding, flow.is_active(), holding);
  }
}

/// Moves all excess that can get there to `sink`, and not by way of `barred`. Returns the vertices
/// from which there is still room to the sink.
template <class C, class Backend>
Vector<bool, Backend> drain(Preflow<C, Backend>& flow, Index sink, Index barred) {
  const Index n = flow.edges.vertex_count();
  const HasRoom<C> has_room{flow.residual};
  const auto has_room_back = [=] DIOID_FUNCTION(bool edge, Index i, Index j) {
    return j != barred && has_room(edge, j, i);
  };
  for (Vector<C, Backend> holding(n);;) {
    // height = the distance to the sink along edges with room
    Vector<bool, Backend> connected(n);
    Vector<Index, Backend> distance(n);
    connected.set(sink, true);
    relax_until_stable(connected, distance, any_pair, subset(flow.edges.matrix(), has_room_back));
    flow.height = {n, n};
    assign(flow.height, op::second, distance);
    select(holding, flow.is_active(), flow.excess);
    if (holding.nvals() == 0) return connected;
    push_in_one_wave(holding, flow);
    push_and_relabel(flow);
  }
}

template <class T, class Backend>
double row_total(const Matrix<T, Backend>& A, Index v) {
  Vector<T, Backend> row(A.nrows());
  extract(row, transpose(A), all, v);
  double sum = 0;
  reduce(sum, op::plus, row);
  return sum;
}

/// More than any finite least cut has. An edge may be cut down to it, as it is in no such cut.
template <class T, class Backend>
double beyond_any_cut(const Matrix<T, Backend>& A, const MaxflowOptions& options) {
  double cut = op::min(row_total(A, options.source), row_total(transpose(A), options.target));
  if constexpr (std::is_floating_point_v<T>) {
    if (std::isinf(cut)) reduce(cut, op::plus, subset(A, op::bind_second(op::less, highest<T>())));
  }
  return cut > 0 ? 2 * cut : 1;
}

}  // namespace detail

/// The most that can flow from the source to the target, with each weight as its edge's capacity.
template <class T, LocalBackend Backend>
MaxflowResult<T, Backend> maxflow(const Graph<T, Backend>& graph,
                                  const MaxflowOptions& options = {}) {
  using C = TotalWeight<T>;
  const Index n = graph.vertex_count();
  const Index source = options.source;
  const Index target = options.target;
  graph.check_vertex("maxflow", source);
  graph.check_vertex("maxflow", target);
  if (source == target)
    throw InvalidArgument("maxflow: the source and the target are the same vertex");
  if (!(graph.weights().least >= 0))
    throw InvalidArgument("maxflow: a capacity is negative or NaN");
  const double limit = detail::beyond_any_cut(graph.matrix(), options);
  const detail::CutDown<C> capacity{limit};

  // R = the room that is left on each edge, and on its way back
  const Graph<bool, Backend> edges = simple_graph(graph);
  Matrix<C, Backend> R(n, n);
  assign(R(structure(edges.matrix())), C{0});
  assign(R, capacity, graph.matrix());
  // The source's edges start full.
  Vector<C, Backend> excess(n, 0);
  extract(excess, op::plus, transpose(R), all, source);
  double supply = 0;
  reduce(supply, op::plus, excess);
  if (!(op::max(supply, limit) < (std::is_integral_v<C> ? 0x1p62 : 0x1p1022))) {
    throw InvalidArgument("maxflow: the capacities add up to more than can be held");
  }
  const SharedEntries residual(R);
  const auto fill = [=] DIOID_FUNCTION(C amount, Index v) {
    residual.update(source, v, op::Minus{}, amount);
    residual.update(v, source, op::Plus{}, amount);
  };
  Vector<C, Backend> first(n);
  select(first, op::bind_second(op::greater, C{0}), excess);
  compute(fill, first, indices_of(first));

  MaxflowResult<T, Backend> result{{n, 0}, {n, n}};
  detail::Preflow<C, Backend> preflow{edges, residual, excess};
  assign(result.side(structure(detail::drain(preflow, target, source))), Index{1});
  result.flow = *preflow.excess.get(target);
  if (result.flow > 0.75 * limit) {
    throw InvalidArgument("maxflow: a path of infinite capacity leads to the target");
  }
  if (!options.flows) return result;
  // What could not get through goes back. The flow is then what the edges have lost of their room.
  detail::drain(preflow, source, target);
  const auto used = [=] DIOID_FUNCTION(T weight, Index i, Index j) {
    return op::Max{}(i == j ? 0 : capacity(0, weight) - residual(i, j), C{0});
  };
  const bool directed = graph.directed();
  const auto leads = [=] DIOID_FUNCTION(T /*weight*/, Index i, Index j) {
    return directed || residual(i, j) < residual(j, i) ||
           (residual(i, j) == residual(j, i) && j <= i);
  };
  apply(result.on_edge, used, subset(graph.matrix(), leads));
  return result;
}

}  // namespace dioid
