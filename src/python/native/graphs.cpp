// Graphs from arrays, from each other, and as arrays. The package keeps the vertices' names.
#include <dioid/graph_ops/subgraphs.hpp>
#include <dioid/io.hpp>
#include <dioid/ops/dense.hpp>

#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>

#include <algorithm>

#include "call.hpp"
#include "module.hpp"

namespace dioid::python {
namespace {

using catalogue::HeldGraph;
using Vertices = InputArray<std::int32_t>;

/// Calls `use` with the weights as a span of their type. Without any, each is 1.
template <class Use>
auto with_weights(const AnyInputArray* weights, Count edges, const Use& use) {
  static constexpr std::int32_t one[] = {1};
  if (!weights) return use(std::span<const std::int32_t>(one));
  detail::check_size("Graph", "the array of weights", weights->size(), edges);
  if (weights->dtype() == nb::dtype<std::int32_t>()) return use(span_of<std::int32_t>(*weights));
  if (weights->dtype() == nb::dtype<std::int64_t>()) return use(span_of<std::int64_t>(*weights));
  if (weights->dtype() == nb::dtype<double>()) return use(span_of<double>(*weights));
  throw InvalidArgument("Graph: weights must be int32, int64 or float64");
}

template <class T>
detail::io::RawArray<T> copy_of(std::span<const T> values) {
  detail::io::RawArray<T> copy(values.size());
  if (!values.empty()) detail::cpu::copy_bytes(copy.data(), values.data(), values.size_bytes());
  return copy;
}

detail::io::RawArray<Index> checked_copy(const Vertices& given, Count count) {
  auto copy = copy_of(span_of<Index>(given));
  const Index* vertex = copy.data();
  const auto is_outside = [=](Count e) { return vertex[e] >= count; };
  if (const auto e = detail::find_first<Cpu>(copy.size(), is_outside)) {
    throw InvalidArgument("entry " + std::to_string(*e) + " lies outside the matrix");
  }
  return copy;
}

std::pair<HeldGraph, Count> from_edges(Count count, const Vertices& sources,
                                       const Vertices& targets,
                                       const std::optional<AnyInputArray>& weights, bool directed,
                                       const std::optional<std::string>& merge) {
  check_vertex_count(count);
  detail::check_size("Graph", "the array of targets", targets.size(), sources.size());
  const std::optional<MergeRule> rule = merge_rule(merge);
  return without_gil([&] {
    detail::io::Contents contents;
    contents.nrows = contents.ncols = count;
    contents.names = VertexNames(count);
    contents.label = "Graph";
    contents.rows = checked_copy(sources, count);
    contents.columns = checked_copy(targets, count);
    const AnyInputArray* used = weights && rule != MergeRule::count ? &*weights : nullptr;
    contents.uniform = !used;
    with_weights(used, sources.size(), [&]<class T>(std::span<const T> values) {
      contents.type = detail::io::element_type<T>();
      contents.values = copy_of(std::as_bytes(values));
    });
    const HeldGraph graph(detail::io::to_any_graph(contents, directed, rule));
    return std::pair(graph, contents.report.merged_edges);
  });
}

HeldGraph wrap_rows(const AnyInputArray& offsets, const Vertices& columns,
                    const std::optional<AnyInputArray>& weights, bool directed) {
  const Count count = offsets.size() - 1;
  check_vertex_count(count);
  const auto wrap = [&]<class T>(std::span<const T> values) -> AnyGraph {
    const auto import = [&]<class Offset>(std::span<const Offset> starts) {
      return detail::import_rows<T, Cpu>(
          {Index(count), Index(count)}, HostBuffer<Offset>::borrow(starts),
          HostBuffer<Index>::borrow(span_of<Index>(columns)), HostBuffer<T>::borrow(values));
    };
    auto rows = offsets.itemsize() == sizeof(Count) ? import(span_of<Count>(offsets))
                                                    : import(span_of<std::uint32_t>(offsets));
    rows.sparsity = detail::io::holding(rows.sparsity, offsets, columns);
    rows.stored = detail::io::holding(rows.stored, weights);
    return Graph(Matrix<T>(rows), directed ? Orientation::directed : Orientation::undirected);
  };
  if (offsets.dtype() != nb::dtype<std::int32_t>() && offsets.dtype() != nb::dtype<std::int64_t>())
    throw InvalidArgument("Graph: offsets must be int32 or int64");
  return without_gil(
      [&] { return with_weights(weights ? &*weights : nullptr, columns.size(), wrap); });
}

template <class T>
nb::tuple rows_of(const Graph<T>& graph) {
  const Matrix<T>& A = graph.matrix();
  const CsrView<T> rows = without_gil([&] { return A.csr(); });
  const Count starts = Count{A.nrows()} + 1;
  const nb::object offsets = rows.offsets.narrow && A.nvals() <= INT32_MAX
                                 ? array_over(rows.offsets.narrow, {starts}, A)
                                 : array_of(detail::tabulate<Count, Cpu>(
                                       starts, [&](Count i) { return rows.offsets[i]; }));
  const nb::object weights = rows.values.array ? array_over(rows.values.array, {A.nvals()}, A)
                                               : array_of(std::vector{rows.values.uniform});
  return nb::make_tuple(offsets, array_over(rows.columns, {A.nvals()}, A), weights);
}

/// The graph that `make` gives for the typed one.
template <class Make>
HeldGraph derived(const HeldGraph& graph, const Make& make) {
  const auto any = [&](const auto& typed) -> AnyGraph { return make(typed); };
  return without_gil([&] { return std::visit(any, graph.given()); });
}

HeldGraph induced_by(const HeldGraph& graph, const InputArray<bool>& is_kept) {
  const std::span<const std::uint8_t> kept = span_of<std::uint8_t>(is_kept);
  return derived(graph, [&](const auto& typed) {
    return induced(typed, from_dense(std::vector<Index>(kept.begin(), kept.end())));
  });
}

template <class T>
nb::object multiply(
    const HeldGraph& graph,
    const nb::ndarray<const T, nb::ndim<2>, nb::c_contig, nb::device::cpu>& features,
    bool transposed) {
  check_vertex_count(std::max(features.shape(0), features.shape(1)));
  const auto X =
      DenseMatrix<T>::wrap_rows(features.shape(0), features.shape(1), span_of<T>(features));
  const DenseMatrix<T> product = without_gil([&] {
    const Matrix<T>& A = graph.as<T, Cpu>().matrix();
    const detail::Shape shape{A.nrows(), X.ncols()};
    DenseMatrix<T> Y(
        detail::DenseData<T, Cpu>::of(shape, HostBuffer<T>(Count{A.nrows()} * X.ncols())));
    mxm(Y, plus_times, transposed ? transpose(A) : A, X);
    return Y;
  });
  return array_over(const_cast<T*>(product.values().data()), {product.nrows(), product.ncols()},
                    product);
}

const Graph<bool>& edges_of(const HeldGraph& graph) { return graph.as<bool, Cpu>(); }

}  // namespace

void check_vertex_count(Count count) {
  if (count <= most_vertices) return;
  throw InvalidArgument("in Python a graph has at most " + std::to_string(most_vertices) +
                        " vertices, not " + std::to_string(count));
}

std::optional<MergeRule> merge_rule(const std::optional<std::string>& word) {
  if (!word) return std::nullopt;
  constexpr std::array<std::string_view, 4> words{"least", "greatest", "sum", "count"};
  const auto place = std::ranges::find(words, *word) - words.begin();
  if (place < std::ssize(words)) return static_cast<MergeRule>(place);
  throw InvalidArgument("merge takes least, greatest, sum or count, not '" + *word + "'");
}

void bind_graphs(nb::module_& module) {
  using namespace nb::literals;
  module.def("from_edges", from_edges, "count"_a, "sources"_a, "targets"_a, "weights"_a.none(),
             "directed"_a, "merge"_a.none());
  module.def("wrap_rows", wrap_rows, "offsets"_a, "columns"_a, "weights"_a.none(), "directed"_a);
  nb::class_<HeldGraph>(module, "Graph")
      .def("directed", [](const HeldGraph& graph) { return edges_of(graph).directed(); })
      .def("edge_count",
           [](const HeldGraph& graph) {
             return without_gil([&] { return edges_of(graph).edge_count(); });
           })
      .def("rows",
           [](const HeldGraph& graph) {
             return std::visit([](const auto& typed) { return rows_of(typed); }, graph.given());
           })
      .def("reversed",
           [](const HeldGraph& graph) {
             return derived(graph, [](const auto& typed) { return reversed(typed); });
           })
      .def("induced", induced_by)
      .def("multiply", multiply<float>)
      .def("multiply", multiply<double>);
}

}  // namespace dioid::python
