// What the command line asks for.
#pragma once

#include <dioid/schedule/settings.hpp>

#include "../catalogue/catalogue.hpp"

namespace dioid::cli {

/// The command line is at fault, not the data.
class UsageError : public Error {
 public:
  using Error::Error;
};

enum class Action { print_text, info, algorithm, generate, convert, subgraph };
enum class BackendChoice { automatic, cpu, cuda };
enum class GraphShape { rmat, urand, rgg, road, web, social, mesh, streets };

/// What `subgraph` keeps. Each of these applies to what those before it have left.
struct Cuts {
  std::optional<std::string> vertices;
  std::optional<std::string> around;
  Count radius = 1;
  std::optional<Count> core;
  bool largest_component = false;

  bool any() const { return vertices || around || core || largest_component; }
};

struct Request {
  Action action = Action::print_text;
  /// The help or the version, for `print_text`.
  std::string text;

  std::string input;
  ReadOptions read;
  bool reverse = false;

  std::optional<std::string> output;
  WriteOptions write;
  bool json = false;
  std::optional<Count> top;
  /// What the table has a row for.
  catalogue::Rows rows = catalogue::Rows::vertices;
  bool edges = false;
  /// Where an algorithm's listing goes.
  std::optional<std::string> list;

  BackendChoice backend = BackendChoice::automatic;
  Settings settings;
  Count repeat = 1;
  bool trace = false;

  const catalogue::Form* form = nullptr;
  /// Those that stand in `words` have no value until there is a graph.
  catalogue::Arguments arguments;
  /// The names of vertices and files, by their option's name.
  std::map<std::string_view, std::vector<std::string>> words;

  Cuts cuts;

  GraphShape shape = GraphShape::rmat;
  int scale = 0;
  std::uint64_t seed = 0;

  static bool is_standard_output(const std::optional<std::string>& path) {
    return path == "-" || path == "/dev/stdout";
  }

  bool writes_to_standard_output() const {
    return is_standard_output(output) || is_standard_output(list);
  }

  /// The table that an option asks for.
  catalogue::Rows asked_rows() const {
    if (edges) return catalogue::Rows::edges;
    return output || top ? rows : catalogue::Rows::none;
  }

  /// The summary shows the top of a table too, if the algorithm has one.
  catalogue::Rows shown_rows() const { return json || edges ? asked_rows() : rows; }

  /// The file that was named for the algorithm's option of this kind.
  std::optional<std::string> file_for(catalogue::OptionKind kind) const {
    if (!form) return std::nullopt;
    for (const catalogue::Option& option : form->options) {
      if (option.kind == kind && words.contains(option.name)) return words.at(option.name).back();
    }
    return std::nullopt;
  }
};

/// Throws UsageError.
Request parse_arguments(int argc, const char* const* argv);

}  // namespace dioid::cli
