// Each random number is a function of the seed and of what it decides, and all geometry is done in
// integers. That makes a graph independent of threads, compiler and processor.

#include <dioid/generate.hpp>
#include <dioid/io/typed.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <functional>
#include <numbers>
#include <numeric>
#include <vector>

#include "fault.hpp"
#include "memory.hpp"
#include "scramble.hpp"

namespace dioid {
namespace {

using detail::io::Contents;
using detail::io::scramble;
using detail::io::Share;

constexpr Count edge_factor = 16;

/// The numbers of one SplitMix64 sequence, in any order.
class Random {
 public:
  enum Purpose { edges, vertices, weights, groups };

  Random(std::uint64_t seed, Purpose purpose) : start_(scramble(scramble(seed) + purpose)) {}

  std::uint64_t operator[](Count i) const { return scramble(start_ + i * 0x9e3779b97f4a7c15); }

 private:
  std::uint64_t start_;
};

/// The 32-bit random numbers below this come up with the given chance.
constexpr std::uint32_t percent(std::uint64_t chance) { return (chance << 32) / 100; }

struct Edge {
  Index from;
  Index to;
};

using Edges = std::vector<Edge>;

Index vertex_count(int scale, const Share& share, double edges_per_vertex) {
  if (scale < 0 || scale > 31) {
    throw InvalidArgument(detail::io::message("the scale must be from 0 to 31, not ", scale));
  }
  constexpr double bytes_per_edge = 36;
  const Index n = Index{1} << scale;
  detail::io::require_memory(n * edges_per_vertex * bytes_per_edge / double(share.parts),
                             detail::io::message("a graph of scale ", scale));
  return n;
}

/// What a graph's edges are like, wherever they lie.
struct EdgeKind {
  bool directed = false;
  std::uint64_t lightest = 1;
  std::uint64_t heaviest = 64;
};

/// The edges that `draw(item, edges)` adds for each of a share of the items, less the loops.
Contents collect(Index n, std::uint64_t seed, const Share& share, Count all_items,
                 const std::function<void(Count, Edges&)>& draw, EdgeKind kind = {}) {
  constexpr Count batch = 1 << 14;
  const std::uint64_t span = kind.heaviest - kind.lightest + 1;
  const int threads = detail::cpu::thread_count();
  const Random weights(seed, Random::weights);
  Contents contents;
  std::vector<Edges> drawn(8 * std::size_t(threads));
  const Count items = share.last(all_items);
  for (Count first = share.first(all_items); first < items; first += batch * drawn.size()) {
    const std::size_t tasks = std::min<Count>(drawn.size(), (items - first + batch - 1) / batch);
    detail::cpu::run_tasks(tasks, threads, [&](std::size_t task, int) {
      Edges edges = std::move(drawn[task]);  // neighbouring vectors share a cache line
      edges.clear();
      const Count start = first + task * batch;
      for (Count item = start; item < std::min(start + batch, items); ++item) draw(item, edges);
      std::erase_if(edges, [](Edge edge) { return edge.from == edge.to; });
      drawn[task] = std::move(edges);
    });
    std::vector<Count> starts{contents.rows.size()};
    for (std::size_t task = 0; task < tasks; ++task)
      starts.push_back(starts.back() + drawn[task].size());
    contents.rows.resize(starts.back());
    contents.columns.resize(starts.back());
    contents.values.resize(starts.back() * sizeof(std::int32_t));
    auto* const values = reinterpret_cast<std::int32_t*>(contents.values.data());
    detail::cpu::run_tasks(tasks, threads, [&](std::size_t task, int) {
      Count at = starts[task];
      for (const Edge edge : drawn[task]) {
        const auto [low, high] = std::minmax(edge.from, edge.to);
        contents.rows[at] = kind.directed ? edge.from : high;
        contents.columns[at] = kind.directed ? edge.to : low;
        values[at++] =
            kind.lightest + weights[Count(high) << 32 | low] % span;  // alike for repeats
      }
    });
  }
  contents.nrows = contents.ncols = n;
  contents.names = VertexNames(n, 1);
  contents.directed = kind.directed;
  contents.symmetric = !kind.directed;
  return contents;
}

std::vector<Index> shuffled_vertices(Index n, std::uint64_t seed) {
  const Random shuffle(seed, Random::vertices);
  std::vector<Index> shuffled(n);
  for (Index i = 0; i < n; ++i) {
    shuffled[i] = i;
    std::swap(shuffled[i], shuffled[shuffle[i] % (i + 1)]);
  }
  return shuffled;
}

/// A number below `size`, the likelier the smaller: it goes as the cube of an even one.
Index skewed_below(Count size, std::uint32_t even) {
  const Count cube = (Count{even} * even >> 32) * even >> 32;
  return cube * size >> 32;
}

/// A run of consecutive vertices.
struct Group {
  Index first;
  Index size;
};

/// Groups have from 16 to 16,384 vertices. They come from halving the largest, at random.
Group group_of(Index vertex, Index n, Random random) {
  Index size = std::min<Index>(n, 1 << 14);
  // The middle of a run tells it from all others.
  while (size > 16 && Index(random[vertex / size * size + size / 2]) < percent(80)) size /= 2;
  return {vertex / size * size, size};
}

/// Points in a square of side 2^31, sorted into a grid of cells row by row.
class PointGrid {
 public:
  struct Point {
    std::int32_t x;
    std::int32_t y;
  };

  PointGrid(Index n, Count side, Random random)
      : side_(side), points_(n), starts_(side * side + 2) {
    const auto point = [&](Index i) {
      return Point{std::int32_t(random[i] >> 33), std::int32_t(random[i] & INT32_MAX)};
    };
    const auto cell = [&](Point p) { return band(p.y) * side + band(p.x); };
    for (Index i = 0; i < n; ++i) ++starts_[cell(point(i)) + 2];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (Index i = 0; i < n; ++i) points_[starts_[cell(point(i)) + 1]++] = point(i);
  }

  /// Joins point i to the earlier points within reach, which is at most a cell's width.
  void join(Index i, std::int64_t squared_reach, Edges& edges) const {
    const Point p = points_[i];
    const Count left = std::max<Count>(band(p.x), 1) - 1;
    const Count right = std::min(band(p.x) + 2, side_);
    for (Count row = std::max<Count>(band(p.y), 1) - 1; row <= band(p.y); ++row) {
      for (Index j = starts_[row * side_ + left]; j < std::min(starts_[row * side_ + right], i);
           ++j) {
        const std::int64_t dx = p.x - points_[j].x;
        const std::int64_t dy = p.y - points_[j].y;
        if (dx * dx + dy * dy < squared_reach) edges.push_back({i, j});
      }
    }
  }

 private:
  Count band(std::int32_t coordinate) const { return Count(coordinate) * side_ >> 31; }

  Count side_;
  std::vector<Point> points_;
  std::vector<Index> starts_;
};

// Chakrabarti, Zhan and Faloutsos, "R-MAT: a recursive model for graph mining", 2004.
Contents draw_rmat(int scale, std::uint64_t seed, const Share& share) {
  const Index n = vertex_count(scale, share, edge_factor);
  const std::vector<Index> shuffled = shuffled_vertices(n, seed);
  const Random random(seed, Random::edges);
  return collect(n, seed, share, edge_factor * n, [&](Count edge, Edges& edges) {
    Index row = 0;
    Index column = 0;
    std::uint64_t bits = 0;
    for (int level = 0; level < scale; ++level) {
      bits = level % 2 == 0 ? random[16 * edge + level / 2] : bits >> 32;
      const auto x = static_cast<std::uint32_t>(bits);
      const Index quadrant =
          (x >= percent(57)) + (x >= percent(57 + 19)) + (x >= percent(57 + 19 + 19));
      row = 2 * row + quadrant / 2;
      column = 2 * column + quadrant % 2;
    }
    edges.push_back({shuffled[row], shuffled[column]});
  });
}

Contents draw_urand(int scale, std::uint64_t seed, const Share& share) {
  const Index n = vertex_count(scale, share, edge_factor);
  const Random random(seed, Random::edges);
  return collect(n, seed, share, edge_factor * n, [&](Count edge, Edges& edges) {
    edges.push_back({Index(random[edge] >> 32) & (n - 1), Index(random[edge]) & (n - 1)});
  });
}

Contents draw_rgg(int scale, std::uint64_t seed, const Share& share) {
  const double n_times_squared_radius = 0.55 * 0.55 * std::numbers::ln2 * scale;
  const Index n = vertex_count(scale, share, n_times_squared_radius * std::numbers::pi / 2);
  const double squared_radius = n_times_squared_radius / n;
  const Count side = scale == 0 ? 1 : Count(1 / std::sqrt(squared_radius));
  const auto squared_reach = static_cast<std::int64_t>(squared_radius * 0x1p62);
  const PointGrid grid(n, side, Random(seed, Random::vertices));
  return collect(n, seed, share, n,
                 [&](Count point, Edges& edges) { grid.join(point, squared_reach, edges); });
}

Contents draw_road(int scale, std::uint64_t seed, const Share& share) {
  const Index n = vertex_count(scale, share, 2 * 0.65);
  const Index width = Index{1} << (scale + 1) / 2;
  const Random random(seed, Random::edges);
  return collect(n, seed, share, n, [&](Index vertex, Edges& edges) {
    const std::uint64_t bits = random[vertex];
    if (vertex >= width && bits >> 32 >= percent(35)) edges.push_back({vertex, vertex - width});
    if (vertex % width > 0 && Index(bits) >= percent(35)) edges.push_back({vertex, vertex - 1});
  });
}

Contents draw_web(int scale, std::uint64_t seed, const Share& share) {
  const Index n = vertex_count(scale, share, edge_factor);
  const Random random(seed, Random::edges);
  const Random hosts(seed, Random::groups);
  const auto draw = [&](Index page, Edges& edges) {
    const Random links(random[page], Random::edges);
    if (Index(links[0]) < percent(12)) return;
    // One page in four has twice as many links, one in sixteen four times, and so on.
    const Count count = (4 + (links[0] >> 32) % 17) << std::countr_zero(links[1] | 1 << 14) / 2;
    const Group own = group_of(page, n, hosts);
    for (Count link = 0; link < count; ++link) {
      const std::uint64_t bits = links[2 + 2 * link];
      // An odd multiplier scatters the popular hosts.
      const Index elsewhere = skewed_below(n, Index(links[3 + 2 * link])) * 2654435761U & (n - 1);
      const Group host = bits >> 32 < percent(80) ? own : group_of(elsewhere, n, hosts);
      edges.push_back({page, host.first + skewed_below(host.size, Index(bits))});
    }
  };
  return collect(n, seed, share, n, draw, {.directed = true});
}

Contents draw_social(int scale, std::uint64_t seed, const Share& share) {
  const Index n = vertex_count(scale, share, edge_factor);
  const std::vector<Index> shuffled = shuffled_vertices(n, seed);
  const Random random(seed, Random::edges);
  const Random communities(seed, Random::groups);
  return collect(n, seed, share, edge_factor * n, [&](Count edge, Edges& edges) {
    const std::uint64_t places = random[2 * edge];
    const std::uint64_t members = random[2 * edge + 1];
    const Group own = group_of(edge / edge_factor, n, communities);
    const Group other =
        places >> 32 < percent(75) ? own : group_of(Index(places) & (n - 1), n, communities);
    edges.push_back({shuffled[own.first + (Index(members) & (own.size - 1))],
                     shuffled[other.first + skewed_below(other.size, members >> 32)]});
  });
}

// Each cube is cut into six tetrahedra around its long diagonal (Freudenthal, 1942).
Contents draw_mesh(int scale, std::uint64_t seed, const Share& share) {
  const Index n = vertex_count(scale, share, 7);
  const Index width = Index{1} << (scale + 2) / 3;
  const Index layer = width << (scale + 1) / 3;
  return collect(n, seed, share, n, [&](Index vertex, Edges& edges) {
    for (Index x = 0; x <= Index{vertex % width > 0}; ++x) {
      for (Index y = 0; y <= Index{vertex % layer >= width}; ++y) {
        for (Index z = 0; z <= Index{vertex >= layer}; ++z)
          edges.push_back({vertex, vertex - x - y * width - z * layer});
      }
    }
  });
}

// A crossing has seven vertices after it, which its streets to the west and to the north share.
Contents draw_streets(int scale, std::uint64_t seed, const Share& share) {
  const Index n = vertex_count(scale, share, 1.1);
  const Index stride = std::min<Index>(n, 8);
  const Index width = stride << std::max(scale - 2, 0) / 2;
  const std::vector<Index> shuffled = shuffled_vertices(n, seed);
  const Random random(seed, Random::edges);
  const auto draw = [&](Index item, Edges& edges) {
    const Index crossing = item * stride;
    const auto street = [&](Index first, Index last, bool leads_on, Index next_crossing) {
      Index previous = crossing;
      for (Index v = first; v < last; previous = v++)
        edges.push_back({shuffled[previous], shuffled[v]});
      if (leads_on) edges.push_back({shuffled[previous], shuffled[next_crossing]});
    };
    const std::uint64_t bits = random[2 * item];
    const Index split = crossing + 1 + random[2 * item + 1] % stride;
    street(crossing + 1, split, crossing % width > 0 && bits >> 32 >= percent(15),
           crossing - stride);
    street(split, crossing + stride, crossing >= width && Index(bits) >= percent(15),
           crossing - width);
  };
  return collect(n, seed, share, n / stride, draw, {.lightest = 200, .heaviest = 100000});
}

Graph<std::int32_t> whole(Contents contents) {
  return detail::io::to_graph<std::int32_t>(contents, {});
}

}  // namespace

Contents detail::io::generate_contents(int shape, int scale, std::uint64_t seed,
                                       const Share& share) {
  constexpr std::array shapes{draw_rmat, draw_urand,  draw_rgg,  draw_road,
                              draw_web,  draw_social, draw_mesh, draw_streets};
  return shapes.at(shape)(scale, seed, share);
}

Graph<std::int32_t> generate_rmat(int scale, std::uint64_t seed) {
  return whole(draw_rmat(scale, seed, {}));
}
Graph<std::int32_t> generate_urand(int scale, std::uint64_t seed) {
  return whole(draw_urand(scale, seed, {}));
}
Graph<std::int32_t> generate_rgg(int scale, std::uint64_t seed) {
  return whole(draw_rgg(scale, seed, {}));
}
Graph<std::int32_t> generate_road(int scale, std::uint64_t seed) {
  return whole(draw_road(scale, seed, {}));
}
Graph<std::int32_t> generate_web(int scale, std::uint64_t seed) {
  return whole(draw_web(scale, seed, {}));
}
Graph<std::int32_t> generate_social(int scale, std::uint64_t seed) {
  return whole(draw_social(scale, seed, {}));
}
Graph<std::int32_t> generate_mesh(int scale, std::uint64_t seed) {
  return whole(draw_mesh(scale, seed, {}));
}
Graph<std::int32_t> generate_streets(int scale, std::uint64_t seed) {
  return whole(draw_streets(scale, seed, {}));
}

}  // namespace dioid
