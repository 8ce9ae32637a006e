#include "table.hpp"

#include <algorithm>

namespace dioid::catalogue {
namespace {

void add_missing(std::vector<std::string_view>& words, const std::vector<std::string_view>& more) {
  for (const std::string_view word : more) {
    if (std::ranges::count(words, word) == 0) words.push_back(word);
  }
}

std::vector<Option> options_of(const std::vector<Form>& forms) {
  std::vector<Option> options;
  for (const Form& form : forms) {
    for (const Option& option : form.options) {
      const auto known = std::ranges::find(options, option.name, &Option::name);
      known == options.end() ? options.push_back(option) : add_missing(known->words, option.words);
    }
  }
  for (Option& option : options) {
    option.required = std::ranges::all_of(forms, [&](const Form& form) {
      const Option* own = find_option(form.options, option.name);
      return own && own->required;
    });
    for (const Option& other : options) {
      const auto has_both = [&](const Form& form) {
        return find_option(form.options, option.name) && find_option(form.options, other.name);
      };
      if (std::ranges::none_of(forms, has_both)) option.excludes.push_back(other.name);
    }
  }
  return options;
}

}  // namespace

void Table::declare(std::type_index descriptor, const About& about, const OptionList& options,
                    const Results& results) {
  forms_.push_back({descriptor, about, options.declared(), results.outcome()});
}

void Table::add_starter(std::string_view backend, Starter starter) {
  Form& form = forms_.at(started_[backend]++);
  if (starter) form.starters[backend] = starter;
}

std::vector<Command> Table::commands() const {
  std::vector<Command> commands;
  for (const Form& form : forms_) {
    auto command = std::ranges::find(commands, form.about.name,
                                     [](const Command& known) { return known.about.name; });
    if (command == commands.end()) command = commands.insert(command, {form.about});
    if (command->about.summary.empty()) command->about = form.about;
    command->forms.push_back(form);
  }
  for (Command& command : commands) command.options = options_of(command.forms);
  return commands;
}

const std::vector<Command>& commands() {
  static const std::vector<Command> all = [] {
    Table table;
    add_all_units(table);
    return table.commands();
  }();
  return all;
}

}  // namespace dioid::catalogue
