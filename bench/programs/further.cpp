// Dioid's side of the further algorithms. Each command of the catalogue is a task, unless it has
// tasks of its own below. Without the names of tasks, the program lists them with their reductions.
#include "further.hpp"

#include <dioid/ops/build.hpp>

#include <iostream>
#include <numeric>

#include "../../src/catalogue/catalogue.hpp"

namespace dioid::bench {
namespace {

using catalogue::Arguments;
using catalogue::Outcome;

/// What is compared with a peer's answer. The first is the first column, where there is one.
enum class Check { values, total, eigenvalue };

// By how many scales a task's graphs are smaller. The peers are serial, and some take n^2 steps.
constexpr int usual = 3;
constexpr int slow_to_converge = 8;
constexpr int quadratic = 11;

struct Variant {
  std::string task;
  std::string_view command;
  /// Those that are required, and not given here, get samples.
  Arguments arguments = {};
  int reduction = usual;
  Check check = Check::values;
};

std::vector<Variant> variants(const Further& tasks, const TupleVisitor& keep) {
  const Arguments::value_type weighted{"weighted", true};
  const Arguments::value_type tolerance{"tolerance", rank_tolerance};
  const std::vector<Variant> own{
      {"bfs from 16", "bfs", {{"sources", tasks.sources(16)}}},
      {"weighted bc from 4", "bc", {weighted, {"sources", tasks.sources(4)}}},
      {"exact bc", "bc", {}, quadratic},
      {"exact weighted bc", "bc", {weighted}, quadratic},
      {"mst", "mst", {}, usual, Check::total},
      {"hits", "hits", {tolerance}, slow_to_converge, Check::eigenvalue},
      {"weighted pagerank", "pagerank", {weighted, tolerance}},
      {"ppr", "ppr", {tolerance}},
      {"list triangles", "tc", {{"list", keep}}, usual, Check::total},
      {"match", "match", {}, quadratic, Check::total},
      {"eigenvector", "eigenvector", {}, slow_to_converge},
      {"katz", "katz", {{"alpha", 1e-4}}},
      {"walks", "walks", {{"per_vertex", Count{1}}}, usual, Check::total}};
  std::vector<Variant> all;
  for (const catalogue::Command& command : catalogue::commands()) {
    const std::string_view name = command.about.name;
    const auto is_its = [&](const Variant& variant) { return variant.command == name; };
    std::ranges::copy_if(own, std::back_inserter(all), is_its);
    if (std::ranges::none_of(own, is_its)) all.push_back({std::string(name), name});
  }
  return all;
}

Digest digest_of(const Outcome& outcome, Check check, const Further& tasks) {
  if (outcome.by_source) {
    const auto total = [](const auto& A) {
      const auto values = extract_tuples(A).values;
      return std::accumulate(values.begin(), values.end(), 0.0);
    };
    return total_digest(std::visit(total, outcome.by_source->values));
  }
  if (outcome.columns.empty()) {
    const catalogue::Value& total = outcome.totals.at(0).value;
    const auto* real = std::get_if<double>(&total);
    return total_digest(real ? *real : std::get<Count>(total));
  }
  const auto as_reals = [](const auto& u) {
    const auto values = to_dense(u);
    return std::vector<double>(values.begin(), values.end());
  };
  const std::vector<double> scores = std::visit(as_reals, outcome.columns[0].values);
  return check == Check::eigenvalue ? tasks.eigenvalue(scores) : scores_digest(scores);
}

Graph<double> graph_of(const Arrays& arrays, bool weighted) {
  const std::vector<double> weights =
      weighted ? std::vector<double>(arrays.values.begin(), arrays.values.end()) : std::vector{1.0};
  return {Matrix<double>::from_csr(arrays.size(), arrays.size(), arrays.offsets, arrays.columns,
                                   weights),
          Orientation::undirected};
}

}  // namespace

std::string library_version() { return DIOID_VERSION; }

void run_benchmark(const Harness& harness) {
  const Further tasks(harness);
  std::vector<std::vector<Index>> tuples;  // kept, as igraph keeps them
  const auto keep = [&](const VertexTuples<>& batch) {
    tuples.emplace_back(batch.data(), batch.data() + batch.width() * batch.size());
  };
  for (Variant& variant : variants(tasks, keep)) {
    if (harness.arguments().empty()) std::cout << variant.reduction << " " << variant.task << "\n";
    if (!tasks.is_asked_for(variant.task)) continue;

    const catalogue::Command& command = *catalogue::find_command(variant.command);
    Arguments& arguments = variant.arguments;
    const catalogue::Form* form = command.find_form(arguments, catalogue::Rows::none);
    if (!form) form = &command.forms.front();
    arguments.merge(
        catalogue::sample_arguments(form->options, tasks.source(), harness.graph().size()));
    const auto rows =
        variant.check == Check::total ? catalogue::Rows::none : catalogue::Rows::vertices;
    // igraph's HITS gets no weights.
    const catalogue::AnyGraph graph = graph_of(harness.graph(), variant.check != Check::eigenvalue);
    // The peers find no parents, which a job does only if it is started for a table.
    const auto job = form->start("cpu", graph, arguments, catalogue::Rows::none);
    job->prepare();
    const auto reset = [&] {
      job->clear();
      tuples.clear();
    };
    harness.measure({variant.task, reset, [&] { job->run(); },
                     [&] { return digest_of(job->outcome(rows), variant.check, tasks); }});
  }
}

}  // namespace dioid::bench
