// Textbook serial loops, for the tasks that no peer has. Its arguments are a number and a task.
#include <algorithm>
#include <numeric>

#include "harness.hpp"

namespace dioid::bench {
namespace {

/// An undirected graph whose edges are numbered, and go one by one.
class Peeled {
 public:
  explicit Peeled(const Arrays& graph) : graph_(graph), edge_at_(graph.columns.size()) {
    std::vector<Count> next(graph.offsets);
    for (Index i = 0; i < graph.size(); ++i) {
      for (Count e = graph.offsets[i]; e < graph.offsets[i + 1] && graph.columns[e] < i; ++e) {
        ++next[i];
        edge_at_[e] = ends_.size();
        ends_.emplace_back(i, graph.columns[e]);
      }
    }
    for (Index edge = 0; edge < ends_.size(); ++edge) edge_at_[next[ends_[edge].second]++] = edge;
    is_gone_.resize(ends_.size());
    support.resize(ends_.size());
    for (Index edge = 0; edge < ends_.size(); ++edge) {
      for_each_common(edge, [&](Count, Count) { ++support[edge]; });
    }
  }

  /// Calls `lower(other)` for the other two edges of each triangle that goes with this one.
  template <class Lower>
  void remove(Index edge, const Lower& lower) {
    is_gone_[edge] = true;
    if (support[edge] == 0) return;
    for_each_common(edge, [&](Count a, Count b) {
      if (is_gone_[edge_at_[a]] || is_gone_[edge_at_[b]]) return;
      lower(edge_at_[a]);
      lower(edge_at_[b]);
    });
  }

  std::vector<Index> support;

 private:
  /// A merge, or searches where one row is much the longer.
  template <class Visit>
  void for_each_common(Index edge, const Visit& visit) const {
    auto [u, v] = ends_[edge];
    const auto length = [&](Index i) { return graph_.offsets[i + 1] - graph_.offsets[i]; };
    if (length(u) > length(v)) std::swap(u, v);
    const Index* columns = graph_.columns.data();
    const bool searches = length(v) > 8 * length(u);
    const Count last = graph_.offsets[v + 1];
    for (Count a = graph_.offsets[u], b = graph_.offsets[v]; a < graph_.offsets[u + 1]; ++a) {
      if (searches) b = std::lower_bound(columns + b, columns + last, columns[a]) - columns;
      while (b < last && columns[b] < columns[a]) ++b;
      if (b < last && columns[b] == columns[a]) visit(a, b);
    }
  }

  const Arrays& graph_;
  std::vector<Index> edge_at_;
  std::vector<std::pair<Index, Index>> ends_;
  std::vector<char> is_gone_;
};

/// The edges stay sorted by support (Wang and Cheng, "Truss decomposition in massive networks",
/// 2012).
Count max_truss(const Arrays& graph) {
  Peeled edges(graph);
  std::vector<Index>& support = edges.support;
  if (support.empty()) return 0;
  std::vector<Index> start(std::ranges::max(support) + 2);
  for (const Index count : support) ++start[count + 1];
  std::partial_sum(start.begin(), start.end(), start.begin());
  std::vector<Index> order(support.size());
  std::vector<Index> place(support.size());
  std::vector<Index> next = start;
  for (Index edge = 0; edge < support.size(); ++edge)
    order[place[edge] = next[support[edge]]++] = edge;
  for (const Index edge : order) {
    edges.remove(edge, [&](Index other) {
      if (support[other] <= support[edge]) return;
      const Index first = order[start[support[other]--]++];
      std::swap(order[place[first]], order[place[other]]);
      std::swap(place[first], place[other]);
    });
  }
  return support[order.back()] + 2;
}

Count edges_of_truss(const Arrays& graph, Index k) {
  Peeled edges(graph);
  std::vector<Index> weak;
  for (Index edge = 0; edge < edges.support.size(); ++edge) {
    if (edges.support[edge] < k - 2) weak.push_back(edge);
  }
  for (std::size_t next = 0; next < weak.size(); ++next) {
    edges.remove(weak[next], [&](Index other) {
      if (edges.support[other]-- == k - 2) weak.push_back(other);
    });
  }
  return edges.support.size() - weak.size();
}

/// Greedy, by falling degree.
Count colours(const Arrays& graph) {
  std::vector<Index> order(graph.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater{},
                           [&](Index v) { return graph.offsets[v + 1] - graph.offsets[v]; });
  std::vector<Index> colour(graph.size(), graph.size());
  std::vector<Index> taken_for(graph.size() + 1, no_index);
  for (const Index v : order) {
    for (Count e = graph.offsets[v]; e < graph.offsets[v + 1]; ++e)
      taken_for[colour[graph.columns[e]]] = v;
    for (colour[v] = 0; taken_for[colour[v]] == v;) ++colour[v];
  }
  return std::ranges::max(colour) + 1;
}

/// The labels that are left after some steps of synchronous propagation.
Count communities(const Arrays& graph, Index steps) {
  std::vector<Index> label(graph.size());
  std::iota(label.begin(), label.end(), 0);
  std::vector<Index> next = label;
  std::vector<Index> count(graph.size());
  for (Index step = 0; step < steps; ++step, label = next) {
    for (Index v = 0; v < graph.size(); ++v) {
      Index most = 0;
      for (Count e = graph.offsets[v]; e < graph.offsets[v + 1]; ++e) {
        const Index other = label[graph.columns[e]];
        if (++count[other] > most || (count[other] == most && other < next[v])) {
          most = count[next[v] = other];
        }
      }
      for (Count e = graph.offsets[v]; e < graph.offsets[v + 1]; ++e)
        count[label[graph.columns[e]]] = 0;
    }
  }
  for (const Index used : label) count[used] = 1;
  return std::ranges::count(count, 1);
}

}  // namespace

std::string library_version() { return "serial"; }

void run_benchmark(const Harness& harness) {
  const Arrays& graph = harness.graph();
  const Index k = std::stoul(harness.argument(0));
  const std::string& task = harness.argument(1);
  Count total = 0;
  const auto run = [&] {
    total = task == "truss"   ? max_truss(graph)
            : task == "color" ? colours(graph)
            : task == "cdlp"  ? communities(graph, k)
                              : edges_of_truss(graph, k);
  };
  harness.measure({task, [] {}, run, [&] { return Digest{total}; }});
}

}  // namespace dioid::bench
