// Every form of every command, on each back end that the build has. The right answers are the
// business of tests/algorithms; here they must be whole, and the same however they are reached.
#include "catalogue/catalogue.hpp"

#include <dioid/ops/build.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <set>

namespace dioid::catalogue {
namespace {

constexpr Index vertices = 10;

/// Cliques of five and of four that one edge joins, and a leaf at the first vertex. No weight
/// repeats, and directed edges lead upwards.
template <class T>
AnyGraph sample_graph(Orientation orientation) {
  const auto joined = [](Index u, Index v) {
    return v == 9 ? u == 0 : (u < 5) == (v < 5) || v == u + 1;
  };
  std::vector<Count> offsets{0};
  std::vector<Index> columns;
  std::vector<T> weights;
  for (Index u = 0; u < vertices; ++u) {
    for (Index v = orientation == Orientation::directed ? u : 0; v < vertices; ++v) {
      const auto [low, high] = std::minmax(u, v);
      if (u == v || !joined(low, high)) continue;
      columns.push_back(v);
      weights.push_back(100 + vertices * low + high);
    }
    offsets.push_back(columns.size());
  }
  return Graph(Matrix<T>::from_csr(vertices, vertices, offsets, columns, weights), orientation);
}

Outcome run(const Form& form, std::string_view backend, const HeldGraph& graph,
            const Arguments& arguments, Rows rows) {
  const auto job = form.start(backend, graph, arguments, rows);
  job->prepare();
  job->run();
  return job->outcome(rows);
}

std::vector<std::string> names_in(const Outcome& outcome, Rows rows) {
  std::vector<std::string> names;
  std::ranges::transform(outcome.totals, std::back_inserter(names), &Total::name);
  if (rows == Rows::edges) names.push_back(outcome.by_edge.value().name);
  if (rows != Rows::vertices) return names;
  for (const Column& column : outcome.columns) names.push_back(column.name);
  if (outcome.by_source) names.push_back(outcome.by_source->name);
  return names;
}

/// All of an outcome but what may differ between right answers: a choice of parents, and a step
/// more.
std::vector<double> numbers_in(const Outcome& outcome) {
  std::vector<double> numbers;
  const auto add_total = [&]<class T>(const T& value) {
    if constexpr (std::is_arithmetic_v<T>) numbers.push_back(value);
  };
  const auto add_entries = [&](const auto& container) {
    const auto values = extract_tuples(container).values;
    CHECK(!values.empty());
    numbers.insert(numbers.end(), values.begin(), values.end());
  };
  for (const Total& total : outcome.totals) {
    if (total.name != "iterations") std::visit(add_total, total.value);
  }
  for (const Column& column : outcome.columns) {
    CHECK(std::visit([](const auto& u) { return u.size(); }, column.values) == vertices);
    const std::size_t first = numbers.size();
    std::visit(add_entries, column.values);
    for (std::size_t e = first; e < numbers.size(); ++e) {
      if (column.holds_vertices) CHECK(numbers[e] < vertices);
      if (column.name == "parent" || numbers[e] > 1e18) numbers[e] = 0;
    }
  }
  if (outcome.by_source) std::visit(add_entries, outcome.by_source->values);
  if (outcome.by_edge) std::visit(add_entries, outcome.by_edge->values);
  if (outcome.walks) std::ranges::copy(outcome.walks->values(), std::back_inserter(numbers));
  return numbers;
}

void check_everywhere(const Form& form, const Arguments& arguments, Orientation orientation,
                      Rows rows) {
  const auto expected =
      numbers_in(run(form, "cpu", sample_graph<double>(orientation), arguments, rows));
  CHECK(!expected.empty());
  for (const auto& starter : form.starters) {
    INFO(std::string(starter.first));
    for (const AnyGraph& graph :
         {sample_graph<std::int32_t>(orientation), sample_graph<std::int64_t>(orientation),
          sample_graph<double>(orientation)}) {
      const Outcome outcome = run(form, starter.first, graph, arguments, rows);
      CHECK(names_in(outcome, rows) == names_in(form.results, rows));
      CHECK((outcome.total("converged") != Value(false)));
      const std::vector<double> numbers = numbers_in(outcome);
      REQUIRE(numbers.size() == expected.size());
      for (std::size_t i = 0; i < numbers.size(); ++i)
        CHECK(numbers[i] == doctest::Approx(expected[i]));
      if (!form.uses_weights(arguments)) break;
    }
  }
}

TEST_CASE(
    "each form gives the results that it declares, alike for all weight types and back ends") {
  for (const Command& command : commands()) {
    for (const Form& form : command.forms) {
      INFO(std::string(form.about.name), ", form ", &form - command.forms.data());
#ifdef DIOID_WITH_CUDA
      CHECK(form.starters.contains("cuda"));
#endif
      Arguments arguments = sample_arguments(form.options, 1, vertices);
      if (find_option(form.options, "alpha")) arguments["alpha"] = 0.001;
      const Rows rows = Command{form.about, {form}}.usual_rows();
      if (!form.about.needs_acyclic)
        check_everywhere(form, arguments, Orientation::undirected, rows);
      if (form.about.weights == WeightUse::on_request) arguments["weighted"] = true;
      check_everywhere(form, arguments, Orientation::directed,
                       form.results.by_edge ? Rows::edges : rows);
    }
  }
}

TEST_CASE("the descriptors are whole") {
  for (const Command& command : commands()) {
    INFO(std::string(command.about.name));
    CHECK(!command.about.summary.empty());
    CHECK(!command.about.example.empty());
    for (const Form& form : command.forms) {
      const bool has_flag = find_option(form.options, "weighted") != nullptr;
      CHECK(has_flag == (form.about.weights == WeightUse::on_request));
      std::set<std::string_view> names;
      for (const Option& option : form.options) {
        CHECK(names.insert(option.name).second);
        for (const auto other : option.excludes) CHECK(find_option(form.options, other));
        for (const auto other : option.needs) CHECK(find_option(form.options, other));
      }
    }
  }
}

TEST_CASE("the arguments and the table that is needed choose the form") {
  const Command& bfs = *find_command("bfs");
  CHECK(bfs.find_form({{"source", {}}}, Rows::none) == &bfs.forms[0]);
  CHECK(bfs.find_form({{"sources", {}}}, Rows::none) == &bfs.forms[1]);
  CHECK(!bfs.find_form({}, Rows::none));
  CHECK(!bfs.find_form({{"sources", {}}, {"target", {}}}, Rows::none));
  CHECK(!bfs.find_form({{"source", {}}}, Rows::edges));

  const Command& tc = *find_command("tc");
  CHECK(tc.find_form({}, Rows::none)->results.columns.empty());
  CHECK(tc.find_form({}, Rows::vertices)->results.columns.size() == 1);

  const Form* single =
      find_command("pagerank")->find_form({{"precision", std::string("single")}}, Rows::none);
  CHECK(std::holds_alternative<Vector<float>>(single->results.columns[0].values));
}

TEST_CASE("arguments that do not suit the options are refused") {
  const AnyGraph graph = sample_graph<double>(Orientation::directed);
  const auto start = [&](const char* command, const Arguments& arguments) {
    find_command(command)->forms[0].start("cpu", graph, arguments, Rows::none);
  };
  CHECK_THROWS_WITH(start("bfs", {}), "bfs: source is required");
  CHECK_THROWS_WITH(start("bfs", {{"source", 0.5}}), "bfs: source takes a vertex");
  CHECK_THROWS_WITH(start("cc", {{"seed", Count{1}}}), "cc: there is no option seed");
  CHECK_THROWS_WITH(start("bc", {{"seed", Count{1}}}), "bc: seed requires samples");
  CHECK_THROWS_WITH(start("bc", {{"samples", Count{1} << 32}}),
                    "bc: samples takes a whole number from 1 up");
  CHECK_THROWS_WITH(start("hits", {{"iterations", Count{1}}, {"tolerance", 0.1}}),
                    "hits: iterations excludes tolerance");
  CHECK_THROWS_WITH(start("pagerank", {{"damping", 1.5}}),
                    "pagerank: damping takes a number from 0 to 1");
  CHECK_THROWS_AS(find_command("cc")->forms[0].start("tpu", graph, {}, Rows::none),
                  InvalidArgument);
}

TEST_CASE("a job that is stopped at any checkpoint leaves its graph and the library sound") {
  struct Stopped {};
  for (const Command& command : commands()) {
    for (const Form& form : command.forms) {
      INFO(std::string(form.about.name), ", form ", &form - command.forms.data());
      Arguments arguments = sample_arguments(form.options, 1, vertices);
      if (find_option(form.options, "alpha")) arguments["alpha"] = 0.001;
      if (form.about.weights == WeightUse::on_request) arguments["weighted"] = true;
      const Rows rows = Command{form.about, {form}}.usual_rows();
      const auto numbers = [&](const HeldGraph& graph) {
        return numbers_in(run(form, "cpu", graph, arguments, rows));
      };
      const auto expected = numbers(sample_graph<double>(Orientation::directed));
      std::atomic<Count> passed = 1;
      for (Count allowed = 0; passed > allowed; allowed += 1 + allowed / 32) {
        const HeldGraph graph(sample_graph<double>(Orientation::directed));
        passed = 0;
        try {
          const auto checkpoint = [&] {
            if (++passed > allowed) throw Stopped();
          };
          // The finest grain shares even this graph among threads.
          const Tuning tuning{.grain = allowed % 2 ? 1 : Tuning{}.grain};
          const ScopedSettings scope({.tuning = tuning, .checkpoint = checkpoint});
          const auto job = form.start("cpu", graph, arguments, rows);
          job->run();
          job->outcome(rows);
        } catch (const Stopped&) {
          REQUIRE(numbers(graph) == expected);
        }
        CHECK(passed > 0);
      }
    }
  }
}

TEST_CASE("a held graph makes each copy once") {
  const HeldGraph graph(sample_graph<std::int32_t>(Orientation::directed));
  CHECK(&graph.as<double, Cpu>() == &HeldGraph(graph).as<double, Cpu>());
  CHECK(graph.as<double, Cpu>().matrix().get(0, 1) == 101);
  CHECK(graph.unweighted().as<double, Cpu>().matrix().get(0, 1) == 1);
}

TEST_CASE("an outcome shares the result's storage, and outlives its job") {
  auto job = find_command("pagerank")
                 ->forms[0]
                 .start("cpu", sample_graph<double>(Orientation::directed), {}, Rows::vertices);
  job->run();
  const auto ranks = [&] {
    return std::get<Vector<double>>(job->outcome(Rows::vertices).columns[0].values);
  };
  const Vector<double> first = ranks();
  const Vector<double> second = ranks();
  job.reset();
  CHECK(detail::Access::data(first).by_index().array ==
        detail::Access::data(second).by_index().array);
  CHECK(*first.get(8) > *first.get(0));
}

}  // namespace
}  // namespace dioid::catalogue
