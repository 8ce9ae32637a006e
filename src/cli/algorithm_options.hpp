// An algorithm's options on the command line, from its entry in the catalogue.
#pragma once

#include "options.hpp"
#include "table_file.hpp"

namespace dioid::cli {

/// `--max-iterations` for `max_iterations`. A pattern needs no flag, and follows the graph's file.
inline std::string flag_of(const catalogue::Option& option) {
  const bool positional = option.kind == catalogue::OptionKind::pattern;
  std::string flag = positional ? "" : "--";
  for (const char c : option.name) flag += c == '_' ? '-' : positional ? std::toupper(c) : c;
  return flag;
}

inline CLI::Option* add_option(CLI::App& command, const catalogue::Option& option,
                               Request& request) {
  using Kind = catalogue::OptionKind;
  const std::string flag = flag_of(option);
  std::string help(option.help);
  if (!option.required && option.initial != Value()) {
    help += " (default: " + exact_text(option.initial) + ")";
  }
  const auto give = [&](const catalogue::Argument& value) {
    request.arguments[std::string(option.name)] = value;
  };
  const auto keep = [&, give](const std::string& word) {
    give({});
    request.words[option.name].push_back(word);
  };
  Options add(command, option.kind == Kind::listing ? "Output" : "Options");
  switch (option.kind) {
    case Kind::flag:
      return add.action(flag, help, [give] { give(true); });
    case Kind::count:
      return add.text(flag, "N", help, [&, flag, give](const std::string& word) {
        give(parse_number(flag, word, option.counts));
      });
    case Kind::real:
      return add.text(flag, "X", help, [&, flag, give](const std::string& word) {
        give(parse_number(flag, word, option.reals));
      });
    case Kind::choice:
      return add.text(flag, joined(option.words), help, [&, flag, give](const std::string& word) {
        give(std::string(option.words[parse_choice(flag, word, option.words)]));
      });
    case Kind::vertex:
      return add.text(flag, "VERTEX", help, keep);
    case Kind::vertices:
      return add.text(flag, "A,B,C", help, keep)->take_all();
    case Kind::vertex_weights:
      return add.text(flag, "FILE", help + ": a vertex and its weight on each line", keep);
    case Kind::pairs:
      return add.text(flag, "FILE", help + ": two vertices on each line", keep);
    case Kind::pattern:
      return add.text(flag, "", help, keep);
    case Kind::labels:
    case Kind::pattern_labels:
      return add.text(flag, "FILE", help + ": a vertex and its label on each line", keep);
    case Kind::listing:
      break;
  }
  const auto list = [&, give](const std::string& path) {
    give({});
    request.list = path;
  };
  return add.text(flag, "PATH|-", help + ", as a table", list)
      ->excludes("--repeat")
      ->excludes("--output")
      ->excludes("--top");
}

/// The command has the options of any analysis already.
inline void add_algorithm(CLI::App& command, const catalogue::Command& algorithm,
                          Request& request) {
  std::map<std::string_view, CLI::Option*> added;
  for (const catalogue::Option& option : algorithm.options) {
    added[option.name] = add_option(command, option, request)->required(option.required);
  }
  for (const catalogue::Option& option : algorithm.options) {
    for (const auto other : option.excludes) added[option.name]->excludes(added.at(other));
    for (const auto other : option.needs) added[option.name]->needs(added.at(other));
  }
  if (added.contains("weighted")) added["weighted"]->excludes("--unweighted");
  const auto has_edges = [](const auto& form) { return form.results.has(catalogue::Rows::edges); };
  if (algorithm.usual_rows() != catalogue::Rows::edges &&
      std::ranges::any_of(algorithm.forms, has_edges)) {
    Options(command, "Output").flag("--edges", "Give a row to every edge instead", request.edges);
  }
}

inline const catalogue::Form& choose_form(const catalogue::Command& algorithm,
                                          const Request& request) {
  if (const auto* form = algorithm.find_form(request.arguments, request.asked_rows())) return *form;
  std::string flags;
  for (const catalogue::Form& form : algorithm.forms) {
    const auto missing = std::ranges::find_if(form.options, [&](const catalogue::Option& option) {
      return option.required && !request.arguments.contains(option.name);
    });
    if (missing != form.options.end()) flags += (flags.empty() ? "" : " or ") + flag_of(*missing);
  }
  throw UsageError(flags.empty() ? "these options give no such table" : flags + " is required");
}

}  // namespace dioid::cli
