// What the benchmark programs share: the same operands, the timer, and the form of their output.
// Each is started as `PROGRAM GRAPH REPEATS [ARGUMENT...]`, and prints a JSON object for each task.
#pragma once

#include <dioid/algebra/types.hpp>

#include <functional>
#include <string>
#include <vector>

namespace dioid::bench {

/// A square matrix in compressed rows.
struct Arrays {
  std::vector<Count> offsets{0};
  std::vector<Index> columns;
  std::vector<float> values;

  Index size() const { return offsets.size() - 1; }
};

struct Entries {
  std::vector<Index> rows;
  std::vector<Index> columns;
  std::vector<float> values;
};

struct Frontier {
  std::string task;
  std::vector<Index> indices;
  std::vector<float> values;
};

/// Stands for a result when results are compared. It depends on where each value is.
struct Digest {
  Count entries = 0;
  double checksum = 0;

  void add(Count row, Count column, double value) {
    entries += value != 0;
    checksum += value * static_cast<double>(1 + (31 * row + 17 * column) % 97);
  }
};

/// Of a dense matrix that is stored by rows.
inline Digest digest_of_rows(const float* values, Count rows, Count width) {
  Digest digest;
  for (Count p = 0; p < rows * width; ++p) digest.add(p / width, p % width, values[p]);
  return digest;
}

struct Task {
  std::string name;
  /// Outside the timer: drops the last result, and whatever else a repeat must not reuse.
  std::function<void()> reset;
  std::function<void()> run;
  std::function<Digest()> digest;
};

class Harness {
 public:
  Harness(int argc, char** argv);

  const Arrays& graph() const { return graph_; }
  const std::string& argument(std::size_t position) const { return arguments_.at(position); }
  const std::vector<std::string>& arguments() const { return arguments_; }

  /// Random vectors, from very sparse to half full.
  std::vector<Frontier> frontiers() const;
  /// A full vector.
  Frontier dense() const;
  /// Small whole numbers, so many for each vertex in turn.
  std::vector<float> features(Index width) const;
  /// A tenth of the rows.
  std::vector<Index> mask() const;
  /// Random rows of the graph, whose product with it has about as many terms as it has entries.
  Arrays some_rows() const;
  Entries shuffled_entries() const;

  /// Runs the task once to warm up, then times it, less often if it is slow.
  void measure(const Task& task) const;

 private:
  Arrays graph_;
  std::size_t repeats_ = 0;
  std::vector<std::string> arguments_;
};

/// Each program defines these two.
std::string library_version();
void run_benchmark(const Harness& harness);

}  // namespace dioid::bench
