// Reading and writing matrices and graphs; link with dioid::io. docs/files.md describes the
// formats. A path may be `-`, for standard input or output. Failures are FileError, OutOfMemory
// or, for a bad option, InvalidArgument.
#pragma once

#include <dioid/io/options.hpp>
#include <dioid/io/output_file.hpp>
#include <dioid/io/typed.hpp>

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <variant>
#include <vector>

namespace dioid {

/// Reads a matrix from a file of any format. A value that T cannot hold is an error. Unless
/// `options.merge` is set, the repeated values of Matrix Market and `.npz` files add up, and the
/// repeated edges of the other formats merge to the least.
template <Element T>
Matrix<T> read_matrix(const std::string& path, const ReadOptions& options = {}) {
  using namespace detail::io;
  if (options.directed) throw InvalidArgument("read_matrix: only read_graph takes a direction");
  return to_matrix<T>(read_contents(path, options, {element_type<T>()}), options.merge);
}

/// Reads a graph from a file of any format. Repeated edges merge by `options.merge`. A `report`
/// receives what the user should be told.
template <class T>
requires std::is_arithmetic_v<T> Graph<T> read_graph(const std::string& path,
                                                     const ReadOptions& options = {},
                                                     ReadReport* report = nullptr) {
  using namespace detail::io;
  Contents contents = read_contents(path, options, {.type = element_type<T>(), .graph = true});
  Graph<T> graph = to_graph<T>(contents, options.directed, options.merge);
  if (report) *report = std::move(contents.report);
  return graph;
}

/// A graph whose weight type is chosen at run time.
using AnyGraph = std::variant<Graph<std::int32_t>, Graph<std::int64_t>, Graph<double>>;

/// Like `read_graph`, with the narrowest type that holds every weight exactly.
AnyGraph read_any_graph(const std::string& path, const ReadOptions& options = {},
                        ReadReport* report = nullptr);

namespace detail::io {

/// The same for a request that says how much memory must be left.
AnyGraph read_any_graph(const std::string& path, const ReadOptions& options, ReadReport* report,
                        Request request);

/// The graph of contents whose values have one of those types.
AnyGraph to_any_graph(Contents& contents, std::optional<bool> directed,
                      std::optional<MergeRule> merge);

}  // namespace detail::io

/// Writes a matrix, whole or not at all. Matrix Market and the binary format read back exactly.
template <class T, class Backend>
void write_matrix(const std::string& path, const Matrix<T, Backend>& A,
                  const WriteOptions& options = {}) {
  const auto rows = detail::io::host_rows(A);
  detail::io::write_view(path, detail::io::view_of(rows), options);
}

/// Writes a graph, whole or not at all. Returns a warning for each thing that the format cannot
/// hold, such as names or isolated vertices; the binary format holds everything.
template <class T, class Backend>
std::vector<std::string> write_graph(const std::string& path, const Graph<T, Backend>& graph,
                                     const WriteOptions& options = {}) {
  const auto rows = detail::io::host_rows(graph.matrix());
  detail::io::MatrixView view = detail::io::view_of(rows);
  view.directed = graph.directed();
  view.symmetric = view.symmetric || !view.directed;
  view.names = &graph.names();
  return detail::io::write_view(path, view, options);
}

/// The bytes that `serialize` needs.
template <class T, class Backend>
std::size_t serialized_size(const Matrix<T, Backend>& A) {
  const auto rows = detail::io::host_rows(A);
  return detail::io::serialized_size(detail::io::view_of(rows));
}

/// Writes A in the binary format to the start of `buffer`, and returns the bytes used.
template <class T, class Backend>
std::size_t serialize(const Matrix<T, Backend>& A, std::span<std::byte> buffer) {
  const auto rows = detail::io::host_rows(A);
  return detail::io::serialize_view(detail::io::view_of(rows), buffer);
}

/// The matrix at the start of `bytes`, which `serialize` or `GrB_Matrix_serialize` wrote, or which
/// are a binary file's. Damaged data is a FileError.
template <Element T>
Matrix<T> deserialize(std::span<const std::byte> bytes) {
  using namespace detail::io;
  return to_matrix<T>(deserialize_contents(bytes, {element_type<T>()}));
}

}  // namespace dioid
