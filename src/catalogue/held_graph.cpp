#include "held_graph.hpp"

#include <map>
#include <mutex>

namespace dioid::catalogue {

struct HeldGraph::Shared {
  explicit Shared(AnyGraph given) : graph(std::move(given)) {}

  AnyGraph graph;
  std::mutex mutex;
  std::map<std::pair<std::type_index, bool>, std::shared_ptr<const void>> copies;
};

HeldGraph::HeldGraph(AnyGraph graph) : shared_(std::make_shared<Shared>(std::move(graph))) {}

const AnyGraph& HeldGraph::given() const { return shared_->graph; }

HeldGraph HeldGraph::unweighted() const {
  HeldGraph same = *this;
  same.is_weighted_ = false;
  return same;
}

const void* HeldGraph::find(std::type_index type, bool is_weighted,
                            const std::function<std::shared_ptr<const void>()>& make) const {
  auto& copies = shared_->copies;
  const std::pair key(type, is_weighted);
  std::unique_lock lock(shared_->mutex);
  if (const auto found = copies.find(key); found != copies.end()) return found->second.get();
  lock.unlock();  // one copy may need another
  const std::shared_ptr<const void> made = make();
  lock.lock();
  return copies.emplace(key, made).first->second.get();
}

template <class T>
Graph<T> HeldGraph::on_host() const {
  const auto converted = [this](const auto& graph) -> Graph<T> {
    const auto rows = detail::Access::data(graph.matrix()).by_rows();
    const bool has_weights = is_weighted_ && !std::is_same_v<T, bool>;
    return {Matrix<T>(has_weights ? detail::convert<T>(rows) : detail::convert<T>(rows.pattern())),
            graph.orientation(), graph.names()};
  };
  return std::visit(converted, given());
}

template Graph<bool> HeldGraph::on_host() const;
template Graph<std::int32_t> HeldGraph::on_host() const;
template Graph<std::int64_t> HeldGraph::on_host() const;
template Graph<float> HeldGraph::on_host() const;
template Graph<double> HeldGraph::on_host() const;

}  // namespace dioid::catalogue
