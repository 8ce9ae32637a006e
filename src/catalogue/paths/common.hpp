// What the searches share.
#pragma once

#include <dioid/algorithms/bfs.hpp>

#include "../descriptor.hpp"

namespace dioid::catalogue {

void add_source(OptionList& add, auto& options) {
  add.vertex("source", options.source, "Where paths start").required();
}

void add_ends(OptionList& add, auto& options) {
  add_source(add, options);
  add.vertex("target", options.target, "Stop at this vertex, and give the path to it");
}

void add_hops(OptionList& add, auto& options) {
  add.count("cutoff", options.cutoff, "Go no farther than this many edges");
}

void add_lengths(OptionList& add, auto& options) {
  add.real("cutoff", options.cutoff, "Go no farther than this distance", not_negative);
  add.real("delta", options.delta, "A bucket's width (default: from weights and degrees)",
           positive);
}

inline PrepareOptions for_lengths() {
  const bool pulls = settings().direction == Direction::pull;
  return {.dense_products = false, .searches = false, .transpose = pulls};
}

template <class D, class Backend>
void add_paths(Results& add, const Vector<D, Backend>& distance,
               const Vector<VertexId<Backend>, Backend>& parent,
               std::optional<VertexId<Backend>> target) {
  add.values("distance", distance, Absent::infinity);
  add.vertices("parent", parent);
  if (!target) return add.total("distance", {});
  using Length = std::conditional_t<std::is_integral_v<D>, std::int64_t, D>;
  const std::optional<Length> length = distance.get(*target);
  add.total("distance", length ? Value(*length) : Value(std::numeric_limits<double>::infinity()));
  if constexpr (LocalBackend<Backend>) {
    const std::vector<Index> path = path_to(on_host(parent), *target);
    add.path({path.begin(), path.end()});
  } else {
    add.path(path_to(parent, *target));
  }
}

}  // namespace dioid::catalogue
