#include <dioid/distributed/names.hpp>

#include <numeric>
#include <unordered_map>

#include "../io/name_table.hpp"
#include "../io/vertex_keys.hpp"

namespace dioid {
namespace detail {
namespace {

std::vector<Count> sorted_once(std::vector<Count> keys) {
  std::ranges::sort(keys);
  keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
  return keys;
}

/// Replaces each key by its place among the distinct keys of all ranks, and returns their number.
/// It is a sample sort: each rank gets a range of the keys, and tells their places.
Count replace_by_places(Grid& grid, std::vector<Count>& keys) {
  constexpr Count samples = 64;
  const std::vector<Count> own = sorted_once(keys);
  std::vector<Count> splitters;
  for (Count s = 0; s < samples && !own.empty(); ++s) {
    splitters.push_back(own[s * own.size() / samples]);
  }
  const auto gathered = gather_lists(grid, std::exchange(splitters, {}));
  for (const auto& list : gathered) splitters.insert(splitters.end(), list.begin(), list.end());
  std::ranges::sort(splitters);
  const auto holder = [&](Count key) {
    const Count below = std::ranges::upper_bound(splitters, key) - splitters.begin();
    return static_cast<int>(below * grid.size() / (splitters.size() + 1));
  };

  std::vector<std::vector<Count>> lists(grid.size());
  for (const Count key : own) lists[holder(key)].push_back(key);
  lists = exchange_lists(grid, grid.all(), std::move(lists));
  std::vector<Count> held;
  for (const auto& list : lists) held.insert(held.end(), list.begin(), list.end());
  held = sorted_once(std::move(held));
  const std::vector<Count> counts = gather_counts(grid, held.size());
  const Count before = std::accumulate(counts.begin(), counts.begin() + grid.rank(), Count{0});
  for (auto& list : lists) {
    for (Count& key : list) key = before + (std::ranges::lower_bound(held, key) - held.begin());
  }
  std::vector<Count> places;
  for (const auto& list : exchange_lists(grid, grid.all(), std::move(lists))) {
    places.insert(places.end(), list.begin(), list.end());
  }
  for (Count& key : keys) key = places[std::ranges::lower_bound(own, key) - own.begin()];
  return std::accumulate(counts.begin(), counts.end(), Count{0});
}

/// Replaces each appearance of a text by the first on any rank. Texts meet where their hashes say.
void replace_by_first(Grid& grid, std::vector<std::string> texts, std::vector<Count>& appearances) {
  std::vector<std::vector<std::string>> out(grid.size());
  std::vector<std::vector<Count>> places(grid.size());
  std::vector<Index> holders;
  for (Count k = 0; k < texts.size(); ++k) {
    const Index holder = holders.emplace_back(std::hash<std::string>{}(texts[k]) % grid.size());
    out[holder].push_back(std::move(texts[k]));
    places[holder].push_back(appearances[k]);
  }
  out = exchange_texts(grid, out);
  places = exchange_lists(grid, grid.all(), std::move(places));
  std::unordered_map<std::string_view, Count> first;
  for (int r = 0; r < grid.size(); ++r) {
    for (Count k = 0; k < out[r].size(); ++k) {
      Count& least = first.try_emplace(out[r][k], places[r][k]).first->second;
      least = std::min(least, places[r][k]);
    }
  }
  for (int r = 0; r < grid.size(); ++r) {
    for (Count k = 0; k < out[r].size(); ++k) places[r][k] = first.at(out[r][k]);
  }
  places = exchange_lists(grid, grid.all(), std::move(places));
  std::vector<Count> next(grid.size());
  for (Count k = 0; k < holders.size(); ++k)
    appearances[k] = places[holders[k]][next[holders[k]]++];
}

/// Gives, for each rank, the places here of the vertices in its list that this rank owns.
std::vector<std::vector<Index>> send_to_owners(const Dimension& dimension,
                                               std::span<const Count> vertices) {
  Grid& grid = *dimension.grid;
  const Ownership& owners = dimension.owners;
  std::vector<std::vector<Index>> places(grid.size());
  for (const Count vertex : vertices) places[owners.owner(vertex)].push_back(owners.local(vertex));
  return exchange_lists(grid, grid.all(), std::move(places));
}

std::optional<Count> number_of(const VertexNames& names, Index vertex) {
  if (names.first_number()) return *names.first_number() + vertex;
  return names.ids().empty() ? io::to_vertex_id(names.texts()[vertex]) : names.ids()[vertex];
}

}  // namespace

std::vector<std::vector<std::string>> exchange_texts(
    Grid& grid, const std::vector<std::vector<std::string>>& out) {
  std::vector<std::vector<Index>> sizes(grid.size());
  std::vector<std::vector<char>> bytes(grid.size());
  for (int r = 0; r < grid.size(); ++r) {
    for (const std::string& text : out[r]) {
      sizes[r].push_back(text.size());
      bytes[r].insert(bytes[r].end(), text.begin(), text.end());
    }
  }
  sizes = exchange_lists(grid, grid.all(), std::move(sizes));
  bytes = exchange_lists(grid, grid.all(), std::move(bytes));
  std::vector<std::vector<std::string>> in(grid.size());
  for (int r = 0; r < grid.size(); ++r) {
    auto next = bytes[r].begin();
    for (const Index size : sizes[r]) {
      in[r].emplace_back(next, next + size);
      next += size;
    }
  }
  return in;
}

std::vector<std::string> gather_texts(Grid& grid, const std::vector<std::string>& own) {
  std::vector<std::string> all;
  for (const auto& texts : exchange_texts(grid, {static_cast<std::size_t>(grid.size()), own})) {
    all.insert(all.end(), texts.begin(), texts.end());
  }
  return all;
}

DistributedNames number_vertices(Grid& grid, std::span<NamedPiece> pieces) {
  const auto for_each_name = [&](auto visit) {
    for (NamedPiece& piece : pieces) {
      for (Index v = 0; v < piece.names->size(); ++v) visit(piece, v, number_of(*piece.names, v));
    }
  };
  bool has_text = false;
  for_each_name([&](NamedPiece&, Index, std::optional<Count> number) { has_text |= !number; });
  has_text = over_ranks(grid, has_text, op::logical_or);
  const auto is_number = [&](std::optional<Count> number) {
    return number && (!has_text || *number < io::VertexKeys::small_numbers);
  };

  std::vector<Count> ids;
  std::vector<std::string> texts;
  std::vector<Count> appearances;
  for_each_name([&](NamedPiece& piece, Index v, std::optional<Count> number) {
    if (is_number(number)) return ids.push_back(*number);
    texts.push_back(piece.names->name(v));
    appearances.push_back(piece.order << 32 | v);
  });
  std::vector<Count> places = ids;
  const Count numbers = replace_by_places(grid, places);
  replace_by_first(grid, std::move(texts), appearances);
  const Count size = numbers + replace_by_places(grid, appearances);

  std::vector<Count> vertices;
  std::vector<std::string> spelled;
  for_each_name([&, next = std::array{places.begin(), appearances.begin()}](
                    NamedPiece& piece, Index v, std::optional<Count> number) mutable {
    piece.vertices.push_back(is_number(number) ? *next[0]++ : numbers + *next[1]++);
    vertices.push_back(piece.vertices.back());
    if (has_text) spelled.push_back(piece.names->name(v));
  });
  if (has_text) return {size, vertices, VertexNames::from_texts(std::move(spelled))};
  const Count least =
      over_ranks(grid, ids.empty() ? highest<Count>() : std::ranges::min(ids), op::min);
  const Count most = over_ranks(grid, ids.empty() ? 0 : std::ranges::max(ids), op::max);
  if (size == 0 || most - least == size - 1) return DistributedNames(size, size ? least : 0);
  return {size, vertices, VertexNames::from_ids(std::move(ids))};
}

}  // namespace detail

DistributedNames::DistributedNames(Count count, std::span<const Count> vertices,
                                   const VertexNames& names)
    : dimension_(count) {
  using namespace detail;
  Grid& grid = *dimension_.grid;
  const Ownership& owners = dimension_.owners;
  const auto places = send_to_owners(dimension_, vertices);
  const auto deal = [&]<class Name>(std::span<const Name> given, const auto& exchange) {
    std::vector<std::vector<Name>> lists(grid.size());
    for (Count k = 0; k < given.size(); ++k) lists[owners.owner(vertices[k])].push_back(given[k]);
    lists = exchange(std::move(lists));
    std::vector<Name> own(owners.local_size());
    for (int r = 0; r < grid.size(); ++r) {
      for (Count k = 0; k < lists[r].size(); ++k) own[places[r][k]] = std::move(lists[r][k]);
    }
    return own;
  };
  if (over_ranks(grid, names.texts().size()) > 0) {
    own_ = VertexNames::from_texts(
        deal(names.texts(), [&](const auto& lists) { return exchange_texts(grid, lists); }));
  } else {
    own_ = VertexNames::from_ids(deal(names.ids(), [&](auto lists) {
      return exchange_lists(grid, grid.all(), std::move(lists));
    }));
  }
}

std::optional<Count> DistributedNames::find(std::string_view name) const {
  if (first_) {
    const std::optional<Count> number = detail::io::to_vertex_id(name);
    return number && *number - *first_ < size() ? std::optional(*number - *first_) : std::nullopt;
  }
  const std::optional<Index> place = own_.find(name);
  const Count vertex = detail::over_ranks(
      *dimension_.grid, place ? dimension_.owners(*place) : highest<Count>(), op::min);
  return vertex < size() ? std::optional(vertex) : std::nullopt;
}

std::vector<std::string> DistributedNames::of(std::span<const Count> vertices) const {
  using namespace detail;
  std::vector<std::string> names;
  for (const Count vertex : vertices) {
    check_index("of", "vertex", vertex, size());
    if (first_) names.push_back(std::to_string(*first_ + vertex));
  }
  if (first_) return names;
  Grid& grid = *dimension_.grid;
  const Ownership& owners = dimension_.owners;
  std::vector<std::vector<std::string>> replies;
  for (const std::vector<Index>& asked : send_to_owners(dimension_, vertices)) {
    std::ranges::transform(asked, std::back_inserter(replies.emplace_back()),
                           [&](Index place) { return own_.name(place); });
  }
  replies = exchange_texts(grid, replies);
  std::vector<Count> next(grid.size());
  for (const Count vertex : vertices) {
    names.push_back(std::move(replies[owners.owner(vertex)][next[owners.owner(vertex)]++]));
  }
  return names;
}

}  // namespace dioid
