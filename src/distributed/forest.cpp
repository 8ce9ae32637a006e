#include <dioid/distributed/forest.hpp>

namespace dioid::detail {

bool OwnParents::hook(std::span<const Count> roots, std::span<const Index> sets) {
  struct Link {
    Count root;
    Count parent;
  };
  PooledVector<Count> least(sets.size(), highest<Count>());
  for (Count x = 0; x < sets.size(); ++x) least[sets[x]] = std::min(least[sets[x]], roots[x]);

  // Most of a large tree's vertices would ask for the same link.
  constexpr Count memory = 1 << 12;
  std::vector<Link> recent(memory, {highest<Count>(), 0});
  Grid& grid = *dimension_.grid;
  std::vector<std::vector<Link>> out(grid.size());
  bool has_links = false;
  for (Count x = 0; x < sets.size(); ++x) {
    const Link link{roots[x], least[sets[x]]};
    Link& last = recent[link.root % memory];
    if (link.parent == link.root || (last.root == link.root && last.parent <= link.parent))
      continue;
    out[dimension_.owners.owner(link.root)].push_back(last = link);
    has_links = true;
  }
  if (!over_ranks(grid, has_links, op::logical_or)) return false;
  for (const std::vector<Link>& links : exchange_lists(grid, grid.all(), std::move(out))) {
    for (const auto [root, parent] : links) {
      Count& own = parents_[dimension_.owners.local(root)];
      own = std::min(own, parent);
    }
  }
  return true;
}

void OwnParents::jump_to_roots() {
  const Ownership& owners = dimension_.owners;
  std::vector<Index> moving;
  for (Index v = 0; v < parents_.size(); ++v) {
    if (parents_[v] != owners(v)) moving.push_back(v);
  }
  do {
    std::vector<Count> above(moving.size());
    std::ranges::transform(moving, above.begin(), [&](Index v) { return parents_[v]; });
    above = ask(
        *dimension_.grid, above, [&](Count v) { return owners.owner(v); },
        [&](Count v) { return parents_[owners.local(v)]; });
    Count kept = 0;
    for (Count k = 0; k < moving.size(); ++k) {
      if (std::exchange(parents_[moving[k]], above[k]) != above[k]) moving[kept++] = moving[k];
    }
    moving.resize(kept);
  } while (over_ranks(*dimension_.grid, moving.size()) > 0);
}

}  // namespace dioid::detail
