#include "harness.hpp"

#include <dioid/graph_ops/sample.hpp>
#include <dioid/io.hpp>

#include <algorithm>
#include <chrono>
#include <iomanip>
#include <iostream>
#include <numeric>
#include <random>

namespace dioid::bench {
namespace {

constexpr double seconds_per_task = 2;

template <class T>
Arrays arrays_of(const Graph<T>& graph) {
  const CsrView<T> rows = graph.matrix().csr();
  const Count entries = graph.matrix().nvals();
  Arrays arrays{{0}, {rows.columns, rows.columns + entries}, std::vector<float>(entries)};
  for (Index i = 0; i < graph.vertex_count(); ++i) arrays.offsets.push_back(rows.offsets[i + 1]);
  for (Count e = 0; e < entries; ++e) arrays.values[e] = rows.values[e];
  return arrays;
}

Frontier random_vector(std::string task, Index size, double density) {
  Frontier vector{std::move(task), sample_indices(size, std::max(1.0, size * density), 1), {}};
  for (const Index i : vector.indices) vector.values.push_back(1 + i % 3);
  return vector;
}

std::vector<Count> shuffled_numbers(Count count) {
  std::vector<Count> numbers(count);
  std::iota(numbers.begin(), numbers.end(), Count{0});
  std::shuffle(numbers.begin(), numbers.end(), std::mt19937_64(1));
  return numbers;
}

}  // namespace

Harness::Harness(int argc, char** argv) {
  if (argc < 3) throw InvalidArgument("usage: PROGRAM GRAPH REPEATS [ARGUMENT...]");
  graph_ = std::visit([](const auto& graph) { return arrays_of(graph); }, read_any_graph(argv[1]));
  repeats_ = std::stoul(argv[2]);
  arguments_.assign(argv + 3, argv + argc);
}

std::vector<Frontier> Harness::frontiers() const {
  std::vector<Frontier> result;
  for (const std::string percent : {"0.01", "0.1", "1", "10", "50"}) {
    result.push_back(
        random_vector("SpMSpV " + percent + " %", graph_.size(), std::stod(percent) / 100));
  }
  return result;
}

Frontier Harness::dense() const { return random_vector("SpMV", graph_.size(), 1); }

std::vector<Index> Harness::mask() const {
  return sample_indices(graph_.size(), graph_.size() / 10 + 1, 2);
}

Arrays Harness::some_rows() const {
  const auto& [offsets, columns, values] = graph_;
  std::vector<bool> chosen(graph_.size());
  Count terms = 0;
  for (const Count i : shuffled_numbers(graph_.size())) {
    if (terms >= columns.size()) break;
    chosen[i] = true;
    for (Count e = offsets[i]; e < offsets[i + 1]; ++e) {
      terms += offsets[columns[e] + 1] - offsets[columns[e]];
    }
  }
  Arrays rows;
  for (Index i = 0; i < graph_.size(); ++i) {
    for (Count e = offsets[i]; chosen[i] && e < offsets[i + 1]; ++e) {
      rows.columns.push_back(columns[e]);
      rows.values.push_back(values[e]);
    }
    rows.offsets.push_back(rows.columns.size());
  }
  return rows;
}

std::vector<float> Harness::features(Index width) const {
  std::vector<float> values(Count{graph_.size()} * width);
  for (Count p = 0; p < values.size(); ++p) values[p] = (7 * (p / width) + 3 * (p % width)) % 5;
  return values;
}

Entries Harness::shuffled_entries() const {
  const std::vector<Count> place = shuffled_numbers(graph_.columns.size());
  Entries entries{graph_.columns, graph_.columns, graph_.values};
  for (Index i = 0; i < graph_.size(); ++i) {
    for (Count e = graph_.offsets[i]; e < graph_.offsets[i + 1]; ++e) {
      entries.rows[place[e]] = i;
      entries.columns[place[e]] = graph_.columns[e];
      entries.values[place[e]] = graph_.values[e];
    }
  }
  return entries;
}

void Harness::measure(const Task& task) const {
  using Clock = std::chrono::steady_clock;
  task.reset();
  task.run();
  std::cout << std::setprecision(17) << R"({"task": ")" << task.name << R"(", "seconds": [)";
  double spent = 0;
  for (std::size_t repeat = 0; repeat < repeats_ && spent < seconds_per_task; ++repeat) {
    task.reset();
    const Clock::time_point start = Clock::now();
    task.run();
    const double seconds = std::chrono::duration<double>(Clock::now() - start).count();
    std::cout << (repeat > 0 ? ", " : "") << seconds;
    spent += seconds;
  }
  const Digest digest = task.digest();
  std::cout << R"(], "entries": )" << digest.entries << R"(, "checksum": )" << digest.checksum
            << "}" << std::endl;
}

}  // namespace dioid::bench

int main(int argc, char** argv) try {
  if (argc == 2 && std::string(argv[1]) == "--version") {
    std::cout << dioid::bench::library_version() << "\n";
  } else {
    dioid::bench::run_benchmark({argc, argv});
  }
} catch (const std::exception& error) {
  std::cerr << argv[0] << ": " << error.what() << "\n";
  return 1;
}
