// What an algorithm found: on the host, by name, and in the storage that the algorithm left it in.
#pragma once

#include <dioid/containers/dense_matrix.hpp>
#include <dioid/containers/graph.hpp>
#include <dioid/cpu/backend.hpp>

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace dioid::catalogue {

/// `std::monostate` stands for no value.
using Value = std::variant<std::monostate, bool, std::int64_t, Count, float, double, std::string>;
using AnyVector =
    std::variant<Vector<Index>, Vector<std::int64_t>, Vector<Count>, Vector<float>, Vector<double>>;
using AnyMatrix = std::variant<Matrix<Index>, Matrix<std::int64_t>, Matrix<double>>;

/// The table that is wanted beside the totals.
enum class Rows { none, vertices, edges, walks };

/// What a vertex without an entry has.
enum class Absent { zero, infinity, minus_infinity, nothing };

/// A value that describes the whole graph or run. Under some options it has none.
struct Total {
  std::string name;
  Value value;
};

/// A number or a vertex for each vertex.
struct Column {
  std::string name;
  AnyVector values;
  Absent absent = Absent::zero;
  bool holds_vertices = false;
  /// A vertex whose entry stands for infinity, which an integer cannot say by itself.
  Index infinite_at = no_index;
};

/// A distance for each source and vertex, in a matrix with a row for each source.
struct SourceColumns {
  std::string name;
  AnyMatrix values;
  std::vector<Index> sources;
};

/// A number for each of some edges. An undirected edge has one entry.
struct EdgeColumn {
  std::string name;
  AnyMatrix values;
};

struct Outcome {
  std::vector<Total> totals;
  /// These two need `Rows::vertices`.
  std::vector<Column> columns;
  std::optional<SourceColumns> by_source;
  /// This needs `Rows::edges`.
  std::optional<EdgeColumn> by_edge;
  /// This needs `Rows::walks`. A row has the vertices of a walk, and then `no_index`.
  std::optional<DenseMatrix<Index>> walks;
  /// The vertices on the way to a target, if there is a target; none if it was not reached.
  std::optional<std::vector<Count>> path;

  bool has(Rows rows) const {
    if (rows == Rows::vertices) return !columns.empty() || by_source;
    return rows == Rows::none || (rows == Rows::edges ? by_edge.has_value() : walks.has_value());
  }

  /// No value if there is no such total.
  Value total(std::string_view name) const;
};

/// The vector with these entries, whose indices differ. It is compiled for the types of AnyMatrix.
template <class T>
Vector<T> vector_of(Index size, std::span<const Index> indices, const std::vector<T>& values);

}  // namespace dioid::catalogue
