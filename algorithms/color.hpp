// Greedy colouring by falling degree (Welsh and Powell, 1967). With each edge pointing at the later
// of its ends, the graph is acyclic, and one sweep gives each vertex the first colour that no
// earlier neighbour has (Jones and Plassmann, "A parallel graph coloring heuristic", 1993).
#pragma once

#include <dioid/ops.hpp>

#include <cstdint>
#include <optional>

namespace dioid {

/// How `color` orders vertices of equal degree.
struct ColorOptions {
  /// At random, which leaves more to do in parallel. Without a seed they go by index, which on a
  /// regular mesh needs fewer colours.
  std::optional<std::uint64_t> seed = {};
};

/// No edge joins two vertices of one colour.
template <class Backend = Cpu>
struct ColorResult {
  /// A full vector of colours from 0.
  Vector<Index, Backend> color;
  Index colors = 0;
};

namespace detail {

/// A set of 64 consecutive colours.
using Palette = std::uint64_t;

/// The first colour that is not taken, as a set; none if all are.
struct FirstFree {
  static constexpr bool ignores_second = true;
  DIOID_FUNCTION Palette operator()(Palette taken, bool /*edge*/ = true) const {
    return ~taken & (taken + 1);
  }
};

template <class Backend>
Matrix<bool, Backend> by_falling_degree(const Graph<bool, Backend>& graph,
                                        const ColorOptions& options) {
  const Lookup degree(graph.out_degrees());
  const RandomKeys key(options.seed.value_or(0));
  const bool is_random = options.seed.has_value();
  const auto precedes = [=] DIOID_FUNCTION(bool /*edge*/, Index i, Index j) {
    return (Count{degree[j]} << 32 | (is_random ? key(i) : i)) <
           (Count{degree[i]} << 32 | (is_random ? key(j) : j));
  };
  Matrix<bool, Backend> D(graph.vertex_count(), graph.vertex_count());
  select(D, precedes, graph.matrix());
  return D;
}

}  // namespace detail

/// It works on the simple undirected graph: directions, loops and weights are ignored.
template <class T, LocalBackend Backend>
ColorResult<Backend> color(const Graph<T, Backend>& graph, const ColorOptions& options = {}) {
  using detail::Palette;
  const Index n = graph.vertex_count();
  Matrix<bool, Backend> D = detail::by_falling_degree(simple_graph(graph), options);
  ColorResult<Backend> result{{n, 0}};
  // Each round gives out the next 64 colours, to the vertices that found the earlier ones taken.
  Vector<Palette, Backend> open(n, 0);
  for (Index first = 0; open.nvals() > 0; first += 64) {
    // taken = first_free(taken) D, over bitwise or
    Vector<Palette, Backend> taken(n, 0);
    sweep_forward(taken, semiring(op::bit_or, detail::FirstFree{}), Acyclic(D));
    const auto choose = [=] DIOID_FUNCTION(Index & color, Palette others, Palette /*open*/) {
      const Palette chosen = detail::FirstFree{}(others);
      color = first + detail::count_ones(chosen - 1);
    };
    compute(choose, in_place(result.color), taken, open);
    select(open(structure(open), replace), op::bind_second(op::equal, ~Palette{0}), taken);
    extract(D, rows_of(D, structure(open)));
    const Lookup is_open(open);
    const auto leads_to_open = [=] DIOID_FUNCTION(bool /*edge*/, Index /*i*/, Index j) {
      return is_open.contains(j);
    };
    select(D, leads_to_open, D);
  }
  reduce(result.colors, op::max, op::max, zip(op::bind_second(op::plus, Index{1}), result.color));
  return result;
}

}  // namespace dioid
