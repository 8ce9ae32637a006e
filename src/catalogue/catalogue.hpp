// Every algorithm as data and as a type-erased call, for front ends to walk. descriptor.hpp has the
// other side: how an algorithm describes itself.
#pragma once

#include <dioid/io/options.hpp>

#include <memory>
#include <typeindex>

#include "held_graph.hpp"
#include "option.hpp"

namespace dioid::catalogue {

/// `on_request` means under the flag `weighted`.
enum class WeightUse { ignored, on_request, used };

/// Which vertices are of most interest, going by the first column.
enum class Ranking { highest, nearest, largest_groups };

/// The least memory that a run on the CPU takes beside a graph's 8 bytes for each vertex, if there
/// is an edge and it takes a step. A graph is refused on the strength of it, so it must never be
/// too high: tests/catalogue measures it.
struct BytesPerVertex {
  double for_totals = 0;
  /// With a row for each vertex, if that takes more.
  double for_table = 0;
};

struct About {
  /// The command. Several descriptors with one name are its forms, of which one has the summary.
  std::string_view name;
  std::string_view summary = {};
  /// The words that follow the command in a typical use of the program.
  std::string_view example = {};
  WeightUse weights = WeightUse::ignored;
  /// Of an edge that is listed more than once, the weight that gives the right answer.
  MergeRule merge = MergeRule::least;
  Ranking ranking = Ranking::highest;
  BytesPerVertex memory = {};
  /// It refuses a graph with a cycle, and so any undirected edge.
  bool needs_acyclic = false;
};

/// An algorithm, bound to a graph and to its options. A step returns once the back end is done.
class Job {
 public:
  virtual ~Job() = default;

  /// Moves the graph to the back end, and builds what serves it as a whole. It is optional.
  virtual void prepare() = 0;
  /// One call of the algorithm. It may be repeated.
  virtual void run() = 0;
  /// Frees the last result.
  virtual void clear() = 0;
  /// The last result, with such rows.
  virtual Outcome outcome(Rows rows) const = 0;
};

using Starter = std::unique_ptr<Job> (*)(const HeldGraph&, const Arguments&, Rows wanted);

/// One way to run a command, such as `bfs` from one source or from many.
struct Form {
  std::type_index descriptor;
  About about;
  std::vector<Option> options;
  /// The names, kinds and types of the results, without their values.
  Outcome results;
  /// By the name of each back end that it is built for.
  std::map<std::string_view, Starter> starters = {};

  bool uses_weights(const Arguments& arguments) const;
  double bytes_per_vertex(const Arguments& arguments, Rows wanted) const;

  /// Throws InvalidArgument unless the arguments suit the options. What only a table would
  /// show and takes time to find, such as parents, is found only if that table is `wanted`.
  std::unique_ptr<Job> start(std::string_view backend, const HeldGraph& graph,
                             const Arguments& arguments, Rows wanted) const;
};

struct Command {
  About about;
  std::vector<Form> forms = {};
  /// Those of all its forms. Two that no form has together exclude each other.
  std::vector<Option> options = {};

  /// The rows of its table, unless others are asked for.
  Rows usual_rows() const;

  /// The first form that has the options given, needs no others, and gives such rows; or null.
  const Form* find_form(const Arguments& arguments, Rows needed) const;
  /// The same, or else it throws an InvalidArgument that says why there is none.
  const Form& form_for(const Arguments& arguments, Rows needed) const;
};

/// In the order of <dioid/algorithms.hpp>.
const std::vector<Command>& commands();

/// Null if there is none.
const Command* find_command(std::string_view name);
const Option* find_option(const std::vector<Option>& options, std::string_view name);

/// An argument for each required option, to try an algorithm on any graph of so many vertices.
/// A target is the vertex after the one given.
Arguments sample_arguments(const std::vector<Option>& options, Index vertex, Index vertices);

}  // namespace dioid::catalogue
