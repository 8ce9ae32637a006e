// Gathers what the compiled units hold into commands.
#pragma once

#include "descriptor.hpp"

namespace dioid::catalogue {

class Table {
 public:
  void declare(std::type_index descriptor, const About& about, const OptionList& options,
               const Results& results);

  /// Each back end gives a starter, or null, for every form in the order of their declarations.
  void add_starter(std::string_view backend, Starter starter);

  std::vector<Command> commands() const;

 private:
  std::vector<Form> forms_;
  std::map<std::string_view, std::size_t> started_;
};

/// CMakeLists.txt generates it.
void add_all_units(Table& table);

}  // namespace dioid::catalogue
