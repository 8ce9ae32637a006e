#pragma once

#include <dioid/containers/vertex_names.hpp>
#include <dioid/distributed/ownership.hpp>

namespace dioid {

/// What the vertices of a distributed graph are called. Each rank keeps the names of its own, so
/// the calls are collective.
class DistributedNames {
 public:
  /// The `count` numbers from `first` on.
  explicit DistributedNames(Count count = 0, Count first = 0) : dimension_(count), first_(first) {}

  /// From each rank's names for any of the vertices. Together they name all.
  DistributedNames(Count count, std::span<const Count> vertices, const VertexNames& names);

  Count size() const { return dimension_.size(); }
  /// The number of vertex 0, if the names are consecutive numbers.
  std::optional<Count> first_number() const { return first_; }

  /// The first vertex of this name, if there is one. All ranks give the same.
  std::optional<Count> find(std::string_view name) const;

  /// The names of some vertices. Each rank gives its own list.
  std::vector<std::string> of(std::span<const Count> vertices) const;

 private:
  detail::Dimension dimension_;
  std::optional<Count> first_;
  VertexNames own_;
};

namespace detail {

/// Like `exchange_lists`, for strings.
std::vector<std::vector<std::string>> exchange_texts(
    Grid& grid, const std::vector<std::vector<std::string>>& out);

/// Each rank's strings, on all, in the order of the ranks.
std::vector<std::string> gather_texts(Grid& grid, const std::vector<std::string>& own);

/// One piece of an edge list, with a table of its own for its vertices.
struct NamedPiece {
  /// Where it stands in the whole list.
  Count order;
  const VertexNames* names;
  /// `number_vertices` fills in the vertex that each name stands for.
  std::vector<Count> vertices = {};
};

/// Numbers the vertices of all the ranks' pieces as the reader of a whole list does: numbers in
/// ascending order, and then text in order of appearance.
DistributedNames number_vertices(Grid& grid, std::span<NamedPiece> pieces);

}  // namespace detail
}  // namespace dioid
