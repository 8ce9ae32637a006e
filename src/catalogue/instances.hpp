// From descriptors to forms and jobs. The units that CMakeLists.txt generates instantiate this.
#pragma once

#include "descriptor.hpp"
#include "table.hpp"

namespace dioid::catalogue {

template <class D, class T, class Backend>
using ResultOf = decltype(D::run(std::declval<const Graph<T, Backend>&>(),
                                 std::declval<const typename D::Options&>()));

template <class D, class T, class Backend>
class JobOf final : public Job {
 public:
  JobOf(HeldGraph graph, const Arguments& arguments, Rows wanted) : held_(std::move(graph)) {
    held_.as<T, Cpu>();
    OptionList list(arguments, wanted);
    D::options(list, options_);
  }

  void prepare() override {
    graph().prepare(D::preparation(options_));
    Backend::synchronize();
  }

  void run() override {
    result_ = D::run(graph(), options_);
    Backend::synchronize();
  }

  void clear() override { result_.reset(); }

  Outcome outcome(Rows rows) const override {
    Results results(rows);
    D::results(results, result_.value(), options_);
    return results.outcome();
  }

 private:
  const Graph<T, Backend>& graph() const { return held_.as<T, Backend>(); }

  HeldGraph held_;
  typename D::Options options_;
  std::optional<ResultOf<D, T, Backend>> result_;
};

template <class D, class Backend, class T, class... Wider>
Starter starter_for(Types<T, Wider...> /*weights*/) {
  return [](const HeldGraph& graph, const Arguments& arguments, Rows wanted) {
    if constexpr (sizeof...(Wider) > 0) {
      if (!graph.fits<T>()) {
        return starter_for<D, Backend>(Types<Wider...>{})(graph, arguments, wanted);
      }
    }
    return std::unique_ptr<Job>(new JobOf<D, T, Backend>(graph, arguments, wanted));
  };
}

/// Null if the descriptor does not have this back end.
template <class D, class Backend, class... Supported>
Starter starter_on(Types<Supported...> /*backends*/) {
  if constexpr ((std::is_same_v<Backend, Supported> || ...)) {
    return starter_for<D, Backend>(typename D::Weights{});
  } else {
    return nullptr;
  }
}

template <class D, class T, class... Wider>
void declare_form(Table& table, Types<T, Wider...> /*weights*/) {
  typename D::Options options;
  OptionList list;
  D::options(list, options);
  Results results;
  D::results(results, ResultOf<D, T, Cpu>(), options);
  table.declare(typeid(D), D::about, list, results);
}

/// Gives the table each form of these descriptors on one back end. The CPU's also declare them.
template <class Backend, class... D>
void add_forms(Table& table, Types<D...> /*descriptors*/) {
  const auto add = [&]<class One>(Types<One> /*descriptor*/) {
    if constexpr (requires { typename One::List; }) {
      add_forms<Backend>(table, typename One::List{});
    } else {
      if constexpr (std::is_same_v<Backend, Cpu>) declare_form<One>(table, typename One::Weights{});
      table.add_starter(Backend::name, starter_on<One, Backend>(typename One::Backends{}));
    }
  };
  (add(Types<D>{}), ...);
}

}  // namespace dioid::catalogue
