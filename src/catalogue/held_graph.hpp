// A graph with the copies that algorithms have needed of it, by weight type and back end. Later
// jobs find them, and so the caches that earlier ones have built.
#pragma once

#include <dioid/containers/graph.hpp>
#include <dioid/cpu/backend.hpp>

#include <cstdint>
#include <functional>
#include <memory>
#include <typeindex>
#include <variant>

namespace dioid::catalogue {

using AnyGraph = std::variant<Graph<std::int32_t>, Graph<std::int64_t>, Graph<double>>;

/// Copies of this object share all that it holds. It is safe from several threads at once.
class HeldGraph {
 public:
  HeldGraph(AnyGraph graph);

  const AnyGraph& given() const;

  /// The same edges, each with the weight 1.
  HeldGraph unweighted() const;

  /// Whether T holds the weights exactly.
  template <class T>
  bool fits() const {
    return !is_weighted_ || std::holds_alternative<Graph<T>>(given()) ||
           std::holds_alternative<Graph<std::int32_t>>(given());
  }

  /// All copies on one back end share their edges.
  template <class T, class Backend>
  const Graph<T, Backend>& as() const {
    using Copy = Graph<T, Backend>;
    const auto make = [this] { return std::make_shared<const Copy>(copy<T, Backend>()); };
    return *static_cast<const Copy*>(
        find(typeid(Copy), is_weighted_ && !std::is_same_v<T, bool>, make));
  }

 private:
  struct Shared;

  const void* find(std::type_index type, bool is_weighted,
                   const std::function<std::shared_ptr<const void>()>& make) const;

  template <class T>
  Graph<T> on_host() const;

  template <class T, class Backend>
  Graph<T, Backend> copy() const {
    using namespace detail;
    if constexpr (std::is_same_v<Backend, Cpu>) {
      return on_host<T>();
    } else if constexpr (std::is_same_v<T, bool>) {
      return as<bool, Cpu>().template to<Backend>();
    } else {
      const Graph<bool, Backend>& edges = as<bool, Backend>();
      const Csr<T, Cpu> host = Access::data(as<T, Cpu>().matrix()).by_rows();
      auto weights = transfer<Backend, Cpu>(host.values().array, host.stored ? host.nvals() : 0);
      const Csr<T, Backend> rows{Access::data(edges.matrix()).by_rows().sparsity,
                                 EntryValues<T, Backend>::make(std::move(weights)), host.uniform};
      if (host.known_symmetric()) rows.mark_symmetric();
      return {Matrix<T, Backend>(rows), edges.orientation(), edges.names()};
    }
  }

  std::shared_ptr<Shared> shared_;
  bool is_weighted_ = true;
};

}  // namespace dioid::catalogue
