// What a command found, with its graph and its times.
#pragma once

#include <chrono>

#include "../catalogue/catalogue.hpp"

namespace dioid::cli {

using catalogue::Value;

/// A few rows of a table.
struct Excerpt {
  std::vector<std::string> header;
  std::vector<std::vector<Value>> rows;
};

struct Report {
  std::string file;
  VertexNames names;
  Count edges = 0;
  bool directed = false;
  int threads = 0;
  double load_seconds = 0;

  /// It has no table that nobody will see. If it has a path, only that is shown.
  catalogue::Outcome outcome = {};
  catalogue::Ranking ranking = catalogue::Ranking::highest;
  std::string backend = "cpu";
  /// Why `--backend auto` did not take a GPU.
  std::optional<std::string> why_cpu = {};
  double prepare_seconds = 0;
  std::vector<double> run_seconds = {};

  /// Where no process has the whole result, these two are given, and `names` only serve the path.
  std::optional<Count> vertices = {};
  std::optional<Excerpt> top = {};

  Count vertex_count() const { return vertices.value_or(names.size()); }
};

class Stopwatch {
 public:
  double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

}  // namespace dioid::cli
