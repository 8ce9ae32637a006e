// The commands and their options. Only this file is compiled with CLI11.
#include "algorithm_options.hpp"

namespace dioid::cli {
namespace {

char parse_separator(const std::string& value) {
  if (value == "tab" || value == "\\t") return '\t';
  if (value == "space") return ' ';
  if (value.size() == 1) return value[0];
  throw UsageError("--separator takes one character, tab or space, not '" + value + "'");
}

char parse_decimal_mark(const std::string& value) {
  if (value == "." || value == ",") return value[0];
  throw UsageError("--decimal takes a point or a comma, not '" + value + "'");
}

void add_reading(CLI::App& command, Request& request) {
  ReadOptions& read = request.read;
  Options add(command, "Reading");
  add.format("--format", "The input's format", read.format);
  add.flag("--directed", "Take the graph as directed", read.directed)
      ->excludes(add.flag("--undirected", "Let every edge go both ways", read.directed, false));
  add.flag("--reverse", "Turn each edge round", request.reverse);
  add.flag("--unweighted", "Let every edge weigh 1", read.weighted, false);
  add.choice<MergeRule>("--merge", "The weight of an edge that is listed more than once",
                        read.merge, {"least", "greatest", "sum", "count"});
  add.word("--member", "NAME", "The file to read inside a zip or tar archive", read.member);
  add.word("--encoding", "NAME", "The text's encoding, such as latin1", read.encoding);

  Options table(command, "Reading edge lists and CSV");
  table.text("--separator", "CHAR", "What stands between fields: a character, tab or space",
             [&read](const std::string& value) { read.separator = parse_separator(value); });
  table.text("--decimal", "CHAR", "The decimal mark: a point or a comma",
             [&read](const std::string& value) { read.decimal = parse_decimal_mark(value); });
  table.flag("--header", "The first row names the columns", read.header)
      ->excludes(table.flag("--no-header", "The first row is an edge", read.header, false));
  table.word("--source-column", "COLUMN", "A name, or a number from 1", read.source_column);
  table.word("--target-column", "COLUMN", "Likewise", read.target_column);
  table.word("--weight-column", "COLUMN", "Likewise", read.weight_column)->excludes("--unweighted");
  table.flag("--bipartite", "Keep the two columns' vertices apart, as COLUMN:NAME", read.bipartite)
      ->excludes("--directed");
  table.flag("--skip-bad-rows", "Count malformed rows, and read on", read.skip_bad_rows);
}

void add_verbatim(CLI::App& command, Request& request) {
  Options(command, "Output")
      .flag("--verbatim", "In CSV, put no apostrophe before a name like a formula",
            request.write.verbatim);
}

void add_common(CLI::App& command, Request& request) {
  Options(command, "Output").flag("--json", "Print one JSON object, not the summary", request.json);
  Options(command, "Running")
      .count("--threads", "CPU threads (default: all)", request.settings.threads, {1, 4096});
}

void add_analysis(CLI::App& command, Request& request) {
  Options(command, "Options")
      .word("FILE", "", "The graph, or - for standard input", request.input)
      ->required();
  Options output(command, "Output");
  output.word("--output", "PATH|-", "Write a table with all rows", request.output);
  output.count("--top", "Print this many rows (default: 10)", request.top, {0});
  add_verbatim(command, request);
  add_common(command, request);

  Options add(command, "Running");
  add.choice<BackendChoice>("--backend", "Where to compute", request.backend,
                            {"auto", "cpu", "cuda"});
  add.count("--repeat", "Run this many times, timing each", request.repeat, {1});
  add.flag("--trace", "Show each step on standard error", request.trace);
  Settings& settings = request.settings;
  add.choice<Direction>("--direction", "How vector products run", settings.direction,
                        {"auto", "push", "pull"});
  add.choice<Strategy>("--strategy", "The load-balancing strategy", settings.strategy,
                       {"auto", "thread-mapped", "grouped", "merge-input", "merge-output"});
  add.flag("--no-idempotence", "No early exit under an idempotent monoid", settings.idempotence,
           false);
  add.action("--no-reorder", "Save memory: make no reordered copy of a large graph",
             [&settings] { settings.tuning.reorder_from = no_index; });
  add_reading(command, request);
}

void add_generate(CLI::App& command, Request& request) {
  Options add(command, "Options");
  add.choice<GraphShape>("SHAPE", "The kind of graph", request.shape,
                         {"rmat", "urand", "rgg", "road", "web", "social", "mesh", "streets"})
      ->required();
  add.count("--scale", "The graph has 2^N vertices", request.scale, {0, 31})->required();
  add.count("--seed", "Chooses the graph (default: 0)", request.seed, {0});
  Options output(command, "Output");
  output.word("--output", "PATH|-", "The file to write", request.output)->required();
  output.format("--to,--format", "Its format", request.write.format, true);
  add_common(command, request);
}

void add_convert(CLI::App& command, Request& request) {
  Options add(command, "Options");
  add.word("IN", "", "The graph, or - for standard input", request.input)->required();
  add.word("OUT", "", "The file to write, or - for standard output", request.output)->required();
  Options(command, "Output").format("--to", "The output's format", request.write.format, true);
  add_verbatim(command, request);
  add_common(command, request);
  add_reading(command, request);
}

void add_subgraph(CLI::App& command, Request& request) {
  add_convert(command, request);
  Cuts& cuts = request.cuts;
  Options add(command, "What to keep, in this order");
  add.word("--vertices", "FILE", "The vertices that it names, one on each line", cuts.vertices);
  add.word("--around", "VERTEX", "What this vertex reaches within the radius", cuts.around);
  add.count("--radius", "In edges (default: 1)", cuts.radius, {0})->needs("--around");
  add.count("--core", "The N-core: each vertex has at least N neighbours in it", cuts.core, {0});
  add.flag("--largest-component", "The largest weakly connected component", cuts.largest_component);
}

/// CLI11 would only say that a command is required.
void check_command_name(CLI::App& app, const std::string& word) {
  std::string names;
  for (const CLI::App* command : app.get_subcommands(nullptr)) {
    if (word == command->get_name()) return;
    names += (names.empty() ? "" : ", ") + command->get_name();
  }
  throw UsageError((word.empty() ? "no command" : "unknown command '" + word + "'") +
                   "; the commands are " + names);
}

void add_commands(CLI::App& app, Request& request) {
  std::string examples;
  const auto add = [&](const catalogue::About& about, Action action) -> CLI::App& {
    const std::string name(about.name);
    const std::string example = "  dioid " + name + " " + std::string(about.example);
    examples += example + "\n";
    return *app.add_subcommand(name, std::string(about.summary))
                ->group("Commands")
                ->footer("Example:\n" + example)
                ->callback([&request, action] { request.action = action; });
  };
  add_analysis(add({"info", "Size, weights and degrees", "web.mtx"}, Action::info), request);
  for (const catalogue::Command& algorithm : catalogue::commands()) {
    CLI::App& command = add(algorithm.about, Action::algorithm);
    add_analysis(command, request);
    add_algorithm(command, algorithm, request);
  }
  add_generate(
      add({"generate", "Write a synthetic graph", "rmat --scale 12 --seed 1 --output rmat.mtx"},
          Action::generate),
      request);
  add_convert(
      add({"convert", "Write a graph in another format", "web.mtx.gz web.dioid"}, Action::convert),
      request);
  add_subgraph(add({"subgraph", "Write a part of a graph, with its names",
                    "web.mtx giant.dioid --largest-component"},
                   Action::subgraph),
               request);
  app.footer("Examples:\n" + examples + "\n'dioid COMMAND --help' lists a command's options.");
}

Request text_request(std::string text) {
  Request request;
  request.text = std::move(text);
  return request;
}

}  // namespace

Request parse_arguments(int argc, const char* const* argv) {
  Request request;
  CLI::App app("Dioid: graph algorithms as masked semiring operations.", "dioid");
  app.set_version_flag("--version", "dioid " DIOID_VERSION);
  app.require_subcommand(1)->get_formatter()->column_width(32);
  app.get_formatter()->label("SUBCOMMAND", "COMMAND");
  add_commands(app, request);

  if (argc < 2 || argv[1][0] != '-') check_command_name(app, argc < 2 ? "" : argv[1]);
  try {
    app.parse(argc, argv);
  } catch (const CLI::CallForVersion& version) {
    return text_request(version.what() + std::string("\n"));
  } catch (const CLI::CallForHelp&) {
    return text_request(app.help());
  } catch (const std::runtime_error& error) {
    throw UsageError(error.what());
  }
  if (request.action == Action::algorithm) {
    const std::string& name = app.get_subcommands().front()->get_name();
    const catalogue::Command& algorithm = *catalogue::find_command(name);
    request.rows = algorithm.usual_rows();
    request.form = &choose_form(algorithm, request);
    // A table alone has only the path's rows, and no count of what was reached.
    if (request.writes_to_standard_output() && request.arguments.contains("target") &&
        !request.arguments.contains("cutoff") &&
        catalogue::find_option(request.form->options, "path_only")) {
      request.arguments["path_only"] = true;
    }
  }
  if (request.action == Action::subgraph && !request.cuts.any()) {
    throw UsageError("--vertices, --around, --core or --largest-component is required");
  }
  if (request.json && request.writes_to_standard_output()) {
    throw UsageError("--json needs standard output to itself: name a file as the output");
  }
  return request;
}

}  // namespace dioid::cli
